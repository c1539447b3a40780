import { effectsOf } from "../effects/mod.ts";
import type { Action } from "../event/action.ts";
import { objectionsUnder } from "../hook/objections.ts";
import { diskFiles, type Files } from "../host/files.ts";
import type { Place } from "../place/place.ts";
import type { Policy } from "../policy/policy.ts";
import type { Example, Rule } from "../policy/rule.ts";
import { isExcepted } from "../rules/match.ts";
import type { Engine } from "./engine.ts";

// Examples are judged in an empty, made-up project, so that they mean the same on every machine.
const PLACE: Place = {
  project: "/home/user/project",
  repository: "/home/user/project",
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
export async function failedExamples(rule: Rule, policy: Policy, engine: Engine): Promise<string[]> {
  const failures: string[] = [];
  const surroundings = { ...engine, files: NO_FILES, env: {}, place: PLACE };
  const match = engine.catalog.profiles.find((profile) => profile.matching?.isFor(rule))?.matching?.objections ??
    objectionsUnder;
  for (const expected of ["stop", "pass"] as const) {
    for (const example of rule.examples?.[expected] ?? []) {
      const effects = await effectsOf(actionOf(example), surroundings);
      const scene = { ...surroundings, policy, effects };
      const objections = await match([rule], scene);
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
