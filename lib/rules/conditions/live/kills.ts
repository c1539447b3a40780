// Kills that pick their processes by the name of a runtime, which many programs share.
import type { Run } from "../../../effects/types.ts";
import { outputsIn } from "../../../effects/unknown.ts";
import { words } from "../../../text/format.ts";
import type { RuleContext } from "../../context.ts";

const RUNTIMES = words("node nodejs bun deno npm npx pnpm yarn tsx python ruby java php perl dotnet electron");

/** Options that narrow the match to one parent, group, session, terminal or process. */
const NARROWING = ["--parent", "--pgroup", "--session", "--terminal", "--pidfile", "--newest"];

/** Whether one of a pattern's alternatives is a runtime and no more: `^node.*`, `[n]ode`, `/usr/bin/python3.12`. */
function namesRuntime(pattern: string): boolean {
  return pattern.toLowerCase().split("|").some((alternative) => {
    const name = alternative.replace(/\.\*|\\b|[\\^$()[\]]/g, "").trim().replace(/^\S*\//, "");
    return RUNTIMES.includes(name.replace(/[\d.]*(exe)?$/, ""));
  });
}

function selectsRuntime({ line }: Run): boolean {
  return line.operands.some(namesRuntime) && !line.has(...NARROWING);
}

/** Whether the ids that `kill` gets come from a search for a runtime, and no other search narrows them. */
function killsSearchResult({ args }: Run, { effects }: RuleContext): boolean {
  const sources = outputsIn(args.join());
  const runsOf = (...programs: string[]): Run[] =>
    effects.filter((one): one is Run => one.kind === "run" && programs.includes(one.program));
  if (runsOf("pgrep", "pidof").some((run) => sources.includes(run.program) && selectsRuntime(run))) return true;
  const filters = runsOf("grep", "egrep").filter(({ line, stdin = "" }) =>
    outputsIn(stdin).includes("ps") && !line.has("-v")
  );
  return sources.includes("ps") && filters.length > 0 && filters.every(selectsRuntime);
}

/** Whether a run kills every process of a runtime on this machine. In a container, they are all the container's own. */
export function killsRuntime(run: Run, context: RuleContext): boolean {
  if (run.remote || run.args.includes("-0")) return false;
  return run.program === "kill" ? killsSearchResult(run, context) : selectsRuntime(run);
}
