import { judgeWrites } from "../code/content-guard.ts";
import { effectsOf } from "../effects/mod.ts";
import { diskFiles, type Files } from "../host/files.ts";
import type { Place } from "../host/place.ts";
import type { Policy } from "../policy/policy.ts";
import type { Example, Rule } from "../policy/rule.ts";
import type { Action } from "../protocol/action.ts";
import { isExcepted } from "./match.ts";
import { objectionsUnder } from "./objections.ts";

// Examples are judged in an empty, made-up project, so that they mean the same on every machine.
const PLACE: Place = {
  project: "/home/user/project",
  cwd: "/home/user/project",
  home: "/home/user",
  installDir: "/home/user/project/.claude/hooks",
  stateDir: "/home/user/project/.claude/belay",
};
const NO_FILES: Files = {
  ...diskFiles,
  stat: () => undefined,
  list: () => [],
  read: () => undefined,
  readLink: () => undefined,
  realPath: () => undefined,
};

function actionOf({ run, read, write = "", content }: Example): Action {
  return run
    ? { kind: "shell", command: run }
    : read
    ? { kind: "read", path: read }
    : { kind: "write", path: write, content };
}

/** A line for each of a rule's examples that does not come out as it says. */
export async function failedExamples(rule: Rule, policy: Policy): Promise<string[]> {
  const failures: string[] = [];
  const surroundings = { files: NO_FILES, env: {}, place: PLACE };
  for (const expected of ["stop", "pass"] as const) {
    for (const example of rule.examples?.[expected] ?? []) {
      const effects = await effectsOf(actionOf(example), surroundings);
      const scene = { ...surroundings, policy, effects };
      const objections = rule.in ? judgeWrites([rule], scene).objections : objectionsUnder([rule], scene);
      const stopped = objections.some(({ effect }) => !effect || !isExcepted(rule, effect, PLACE));
      if (stopped !== (expected === "stop")) {
        const call = example.run ?? `${example.read ? "read" : "write"} ${example.read ?? example.write}`;
        failures.push(
          `${rule.id} should ${expected}: ${call}`,
        );
      }
    }
  }
  return failures;
}
