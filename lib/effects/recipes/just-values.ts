import { dirname } from "@std/path";
import { shellQuote } from "../../text/format.ts";
import { isSecretName } from "../../secret-detection/redact.ts";
import type { Call } from "../call.ts";
import { unknownValue } from "../unknown.ts";
import type { Justfile } from "./justfile.ts";

/** Where an expression of a justfile is evaluated. `values` holds the parameters, and the variables worked out so far. */
export interface Scope {
  call: Call;
  justfile: Justfile;
  values: Map<string, string>;
}

const TERM = /"((?:[^"\\]|\\.)*)"|'([^']*)'|`([^`]*)`|([\w-]+)(?:\(((?:[^()]|\([^()]*\))*)\))?|(#.*)|(\S)/g;

function apply(name: string, [first = "", second]: string[], { call, justfile }: Scope): string {
  if (/^env(_var(_or_default)?)?$/.test(name)) return call.variable(first) ?? second ?? unknownValue(first);
  if (/^(justfile|source)_dir(ectory)?$/.test(name)) return dirname(justfile.file);
  if (/^invocation_dir/.test(name)) return call.run.cwd;
  if (/^home_dir/.test(name)) return call.analysis.place.home;
  if (name === "just_executable") return "just";
  return name === "quote" ? shellQuote(first) : unknownValue();
}

/** A variable's or a parameter's value. One that is written in the file under a secret's name is not given. */
export function valueOf(name: string, scope: Scope): string {
  const { values, justfile } = scope;
  const expression = justfile.variables.get(name)?.expression;
  if (!values.has(name)) {
    // Set first, so that a variable which is defined by itself comes to an end.
    values.set(name, unknownValue());
    if (expression && !isSecretName(name)) values.set(name, evaluate(expression, scope));
  }
  return values.get(name) ?? "";
}

/** The value of an expression made of strings, variables, backticks, `+`, `/` and a few functions. */
export function evaluate(expression: string, scope: Scope): string {
  scope.call.analysis.budget.spend(1 + (expression.length >> 3));
  if (expression.length > 2000 || /^\W*if\b/.test(expression)) return unknownValue();
  return [...expression.matchAll(TERM)].map(([, cooked, raw, command, name, args, _comment, sign]) => {
    if (command) return scope.call.script(command, { cwd: dirname(scope.justfile.file) }).trim();
    if (args !== undefined) return apply(name, args.split(",").map((arg) => evaluate(arg, scope)), scope);
    if (name) return valueOf(name, scope);
    return cooked?.replace(/\\(["\\])/g, "$1") ?? raw ?? (sign === "/" ? "/" : "");
  }).join("");
}
