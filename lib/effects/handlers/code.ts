import type { Programs } from "../../programs/registry.ts";
import type { Hazard } from "../types.ts";
import { outputsIn, variablesIn } from "../unknown.ts";

const TOOL_VARIABLE = /^(PYTHON\w*|PY|PIP|NODE|NPM|GO|CC|CXX|MAKE|CARGO|JAVA|RUBY|EDITOR|VISUAL|PAGER|BROWSER)$/;

/** What is wrong, if anything, with running code whose text holds unknown values. */
export function codeHazard(code: string, programs: Programs): Hazard["cause"] | undefined {
  const outputs = outputsIn(code);
  const kindOf = (program: string): string | undefined => programs.find(program).description.output;
  if (outputs.some((program) => kindOf(program) === "download")) return "downloaded-code";
  const variables = variablesIn(code);
  // A script on disk is past what a hook can judge.
  const trusted = outputs.length + variables.length > 0 &&
    outputs.every((program) => program === "file" || kindOf(program) === "setup") &&
    variables.every((name) => TOOL_VARIABLE.test(name));
  return trusted ? undefined : "unknown-code";
}
