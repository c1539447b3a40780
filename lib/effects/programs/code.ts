import type { Hazard } from "../types.ts";
import { outputsIn, variablesIn } from "../unknown.ts";

const DOWNLOADS = /^(curl|wget|fetch|https?|xh|aria2c|nc|ncat|netcat|socat|lynx|gh)$/;

// A script on disk is past what a hook can judge, and these tools print set-up code meant for `eval`.
const TRUSTED_OUTPUT =
  /^(file|ssh-agent|direnv|mise|rtx|asdf|brew|conda|(micro)?mamba|fnm|nvm|(py|rb|nod|go|j)env|opam|zoxide|starship|dircolors|minikube|docker-machine|go|luarocks|poetry|kubectl)$/;

const TOOL_VARIABLE = /^(PYTHON\w*|PY|PIP|NODE|NPM|GO|CC|CXX|MAKE|CARGO|JAVA|RUBY|EDITOR|VISUAL|PAGER|BROWSER)$/;

/** What is wrong, if anything, with running code whose text holds unknown values. */
export function codeHazard(code: string): Hazard["cause"] | undefined {
  const outputs = outputsIn(code);
  if (outputs.some((program) => DOWNLOADS.test(program))) return "downloaded-code";
  const variables = variablesIn(code);
  const trusted = outputs.length + variables.length > 0 &&
    outputs.every((program) => TRUSTED_OUTPUT.test(program)) && variables.every((name) => TOOL_VARIABLE.test(name));
  return trusted ? undefined : "unknown-code";
}
