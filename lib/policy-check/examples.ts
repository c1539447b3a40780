import { effectsOf } from "../effects/mod.ts";
import type { Action } from "../event/action.ts";
import { readMcpCall } from "../event/mcp.ts";
import { objectionsUnder } from "../hook/objections.ts";
import { diskFiles, type Files } from "../host/files.ts";
import type { Place } from "../place/place.ts";
import type { Policy } from "../policy/policy.ts";
import type { Example, Rule } from "../policy/rule.ts";
import { isExcepted } from "../rules/match.ts";
import type { RuleContext } from "../rules/context.ts";
import type { Engine } from "../engine.ts";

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

function actionOf({ run, read, write = "", content, mcp, url }: Example): Action {
  if (run) return { kind: "shell", command: run };
  if (read) return { kind: "read", path: read };
  if (url) return { kind: "web", url };
  if (!mcp) return { kind: "write", path: write, content };
  const [server, tool = ""] = mcp.split(/\.(.*)/);
  return readMcpCall(server, tool, { query: content });
}

/** An example as one would say it: a command, or `read PATH`. */
export function describeExample({ run, read, write, mcp, url, content }: Example): string {
  if (mcp) return `call ${mcp}${content ? ` ${content}` : ""}`;
  return run ?? (url ? `fetch ${url}` : `${read ? "read" : "write"} ${read ?? write}`);
}

/** What an example would do in the made-up project. */
export async function contextOfExample(example: Example, policy: Policy, engine: Engine): Promise<RuleContext> {
  const surroundings = { ...engine, files: NO_FILES, env: {}, place: PLACE, policy };
  return { ...surroundings, effects: await effectsOf(actionOf(example), surroundings) };
}

/** A line for each of a rule's examples that does not come out as it says. */
export async function failedExamples(rule: Rule, policy: Policy, engine: Engine): Promise<string[]> {
  const failures: string[] = [];
  const match = engine.catalog.profiles.find((profile) => profile.matching?.isFor(rule))?.matching?.objections ??
    objectionsUnder;
  for (const expected of ["stop", "pass"] as const) {
    for (const example of rule.examples?.[expected] ?? []) {
      const objections = await match([rule], await contextOfExample(example, policy, engine));
      const stopped = objections.some(({ effect }) => !effect || !isExcepted(rule, effect, PLACE));
      if (stopped !== (expected === "stop")) {
        failures.push(`${rule.id} should ${expected}: ${describeExample(example)}`);
      }
    }
  }
  return failures;
}
