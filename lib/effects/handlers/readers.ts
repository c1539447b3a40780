import { alternatives } from "../../paths/pattern.ts";
import { isSecretName } from "../../secret-detection/redact.ts";
import type { Call } from "../call.ts";
import { unknownOutput } from "../unknown.ts";
import { interpret } from "./interpreters.ts";
import type { Handlers } from "./types.ts";

/** Whether a search of the environment for this pattern could show a secret. */
function findsSecrets(call: Call, pattern: string): boolean {
  if (
    call.line.has("-v") || !/\w\w/.test(pattern) || /key|token|secret|pass|cred|auth|aws|api|database/i.test(pattern)
  ) return true;
  const wanted = pattern.toUpperCase().match(/\w{2,}/g) ?? [];
  return Object.keys(call.analysis.env).some((name) =>
    wanted.some((word) => name.includes(word)) && isSecretName(name)
  );
}

function grep(call: Call): string {
  const { line, operands } = call;
  const inline = !line.has("-e", "-f", "--files");
  const files = operands.slice(inline ? 1 : 0);
  // These show no line of the file.
  if (line.has("-q", "-c", "-l", "--files-without-match", "--files")) return unknownOutput(call.run.program);
  const globs = line.values("--include", "--glob", "--iglob").filter((glob) => glob[0] !== "!");
  call.touch("read", line.values("-f"));
  call.touch("read", globs.flatMap(alternatives), { filter: true });
  const input = call.read(files);
  const hidesSecrets = input.includes(unknownOutput("env")) &&
    !findsSecrets(call, inline ? operands[0] ?? "" : line.values("-e").join("|"));
  return call.derivedFrom(hidesSecrets ? input.replaceAll(unknownOutput("env"), "") : input);
}

function awk(call: Call): string {
  const inline = !call.line.has("-f");
  const files = call.operands.slice(inline ? 1 : 0).filter((operand) => !/^\w+=/.test(operand));
  if (inline) interpret(call, "awk", call.operands[0] ?? "");
  if (call.line.value("-i") === "inplace") call.touch("write", files);
  return call.derivedFrom(call.read(files));
}

function query(call: Call): string {
  // Each of these options takes a name and a value, and neither is an input file.
  const named = call.args.flatMap((arg, index) => /^--arg(json)?$/.test(arg) ? [index + 1, index + 2] : []);
  const operands = call.operands.filter((operand, index) =>
    !named.includes(call.line.positions[index]) && !/^(e|eval)$/.test(operand)
  );
  const files = operands.slice(call.line.has("-f") ? 0 : 1);
  if (call.line.has("--inplace")) call.touch("write", files);
  return call.derivedFrom(call.read(files) + (/^(env|\$ENV)$/.test(operands[0] ?? "") ? unknownOutput("env") : ""));
}

function base64(call: Call): string {
  const input = call.read(call.operands);
  const decodable = call.line.has("-d") && /^[\w+/=\s]+$/.test(input);
  try {
    return decodable ? atob(input) : call.derivedFrom(input);
  } catch {
    return call.derivedFrom(input);
  }
}

/** Programs that show what they read. */
export const READERS: Handlers = {
  "cat": (call) => call.read(call.operands),
  "sort": (call) => {
    call.touch("write", call.line.values("-o"));
    call.touch("read", call.line.values("--files0-from"));
    return call.derivedFrom(call.read(call.operands));
  },
  "rev": (call) => {
    const input = call.read(call.operands);
    return /^[ -~\n]*$/.test(input)
      ? input.split("\n").map((line) => [...line].reverse().join("")).join("\n")
      : call.derivedFrom(input);
  },
  "filter": (call) => call.derivedFrom(call.run.stdin),
  "grep": grep,
  "query": query,
  "openssl": (call) => {
    const input = call.args[call.args.indexOf("-in") + 1 || -1];
    const showsInput = /^(enc|base64|rsa|ec|pkey|pkcs\d+|aes.*)$/.test(call.args[0] ?? "") &&
      !call.args.includes("-pubout");
    return showsInput ? call.derivedFrom(call.read(input ? [input] : [])) : undefined;
  },
  awk,
  base64,
};
