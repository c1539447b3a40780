import { basename, dirname } from "@std/path";
import { isSecretName } from "../../secret-detection/redact.ts";
import type { Call } from "../call.ts";
import { range } from "../shell/braces.ts";
import { isKnown, unknownOutput, unknownValue } from "../unknown.ts";
import type { Handlers } from "./types.ts";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", "\\": "\\" };

function withEscapes(text: string): string {
  return text.replace(
    /\\(?:x([\da-f]{1,2})|(0?[0-7]{1,3})|([ntr\\]))/gi,
    (whole, hex?: string, octal?: string, letter = "") =>
      hex || octal ? String.fromCharCode(parseInt(hex ?? octal ?? "", hex ? 16 : 8)) : ESCAPES[letter] ?? whole,
  );
}

function echo({ args }: Call): string {
  const first = args.findIndex((arg) => !/^-[neE]+$/.test(arg));
  const flags = args.slice(0, first < 0 ? undefined : first).join("");
  const text = first < 0 ? "" : args.slice(first).join(" ");
  return (flags.includes("e") ? withEscapes(text) : text) + (flags.includes("n") ? "" : "\n");
}

function printf(call: Call): string {
  const [format = "", ...values] = call.args[0] === "--" ? call.args.slice(1) : call.args;
  let output = "";
  let used = 0;
  do {
    call.analysis.budget.spend(1 + (format.length >> 4));
    output += withEscapes(format).replace(
      /%[-+ #\d.]{0,12}([a-zA-Z%])/g,
      (_, kind: string) => kind === "%" ? "%" : kind === "b" ? withEscapes(values[used++] ?? "") : values[used++] ?? "",
    );
  } while (used > 0 && used < values.length);
  return output;
}

function mktemp(call: Call): string {
  const [template] = call.operands;
  const folder = call.line.value("-p", "--tmpdir") ??
    (template && !call.line.has("-t", "--tmpdir") ? dirname(template) : "/tmp");
  return `${folder}/tmp.${unknownValue()}\n`;
}

/** Programs whose output can be worked out, so that it can be followed into substitutions and pipes. */
export const OUTPUT_PROGRAMS: Handlers = {
  echo,
  printf,
  mktemp,
  "pwd": (call) => `${call.run.cwd}\n`,
  "which": (call) => call.operands.join("\n"),
  "dirname": ({ operands: [path] }) => path && isKnown(path) ? dirname(path) : undefined,
  "basename": ({ operands: [path, suffix] }) => path && isKnown(path) ? basename(path, suffix) : undefined,
  "realpath": (call) => call.operands.length === 1 ? call.absolute(call.operands[0]) : undefined,
  "seq": ({ operands }) =>
    operands.length < 3 ? range(`${operands.at(-2) ?? 1}..${operands.at(-1)}`)?.join("\n") : undefined,
  "printenv": ({ operands }) =>
    operands.length
      ? operands.map((name) => unknownValue(isSecretName(name) ? name : "")).join("\n")
      : unknownOutput("env"),
};
