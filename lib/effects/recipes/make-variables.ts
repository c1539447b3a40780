import { isSecretName } from "../../secret-detection/redact.ts";
import type { Call } from "../call.ts";
import { isKnown, unknownValue } from "../unknown.ts";
import { TEXT_FUNCTIONS } from "./make-functions.ts";

/** Variables that hold for one recipe, or one `$(call …)`. */
export type Locals = Readonly<Record<string, string>>;

const DEFAULTS: Locals = { RM: "rm -f", CC: "cc", CXX: "c++", AR: "ar", SHELL: "/bin/sh" };
const DEEPEST = 32;

/** The pieces of a text between those separators that are outside every bracket. */
export function splitOutside(text: string, separators: string, most = Infinity): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = 0, depth = 0; at < text.length && pieces.length < most - 1; at++) {
    if (!depth && separators.includes(text[at])) {
      pieces.push(text.slice(start, at));
      start = at + 1;
    } else if ("({".includes(text[at])) depth++;
    else if (depth && ")}".includes(text[at])) depth--;
  }
  return [...pieces, text.slice(start)];
}

/** The variables of one run of make. Each value is kept as text that is still to be expanded. */
export class MakeVariables {
  readonly #values = new Map<string, { text: string; authored: boolean }>();
  readonly exported = new Set<string>();
  /** Whether a value that the session wrote has been used since this was last cleared. */
  usedAuthored = false;
  /** Whether `$(error …)` was reached, which ends make. */
  failed = false;
  #depth = 0;

  /** `given` holds what the command line and make itself set, which a Makefile cannot change. */
  constructor(private readonly call: Call, private readonly folder: string, readonly given: Locals) {}

  /** Follows an assignment. A value that is written in the file under a secret's name is not kept. */
  assign(name: string, operator: string, value: string, authored: boolean): void {
    const before = this.#textOf(name);
    if (operator === "?=" && before !== undefined) return;
    this.usedAuthored = false;
    const now = operator === "!=" ? `$(shell ${value})` : value;
    const text = /^[:!]/.test(operator) ? this.expand(now).replaceAll("$", "$$$$") : value;
    this.#values.set(name, {
      text: isSecretName(name) && text ? unknownValue() : `${operator === "+=" && before ? `${before} ` : ""}${text}`,
      authored: authored || this.usedAuthored,
    });
  }

  /** The text with its variables and functions expanded. */
  expand(text: string, locals: Locals = {}): string {
    this.call.analysis.budget.spend(1 + (text.length >> 5));
    if (this.#depth > DEEPEST) return unknownValue();
    this.#depth++;
    let [result, rest] = ["", text];
    for (let at; (at = rest.indexOf("$")) >= 0 && at < rest.length - 1;) {
      const next = rest[at + 1];
      const [inner, after = ""] = "({".includes(next)
        ? splitOutside(rest.slice(at + 2), ")}", 2)
        : [next, rest.slice(at + 2)];
      const value = next === "$" ? "$" : this.#reference(inner, locals);
      // A variable that is set nowhere in sight is empty, but no path is taken to start at the root for that.
      result += rest.slice(0, at) + (value ?? (after[0] === "/" ? unknownValue(inner) : ""));
      this.call.analysis.budget.spend(1 + ((value?.length ?? 0) >> 5));
      rest = after;
    }
    this.#depth--;
    return result + rest;
  }

  #textOf(name: string): string | undefined {
    if (Object.hasOwn(this.given, name)) return this.given[name];
    const own = this.#values.get(name);
    this.usedAuthored ||= !!own?.authored;
    return own?.text ?? this.call.variable(name) ?? (Object.hasOwn(DEFAULTS, name) ? DEFAULTS[name] : undefined);
  }

  #valueOf(name: string, locals: Locals): string | undefined {
    if (Object.hasOwn(locals, name)) return locals[name];
    const text = isKnown(name) ? this.#textOf(name) : unknownValue();
    return text && this.expand(text, locals);
  }

  #reference(inner: string, locals: Locals): string | undefined {
    const [, name, rest] = /^([a-z-]+)\s+([^]*)/.exec(inner) ?? [];
    if (name) return this.#apply(name, rest, locals);
    const [variable, change] = this.expand(inner, locals).split(":");
    const value = this.#valueOf(variable, locals);
    if (!change || !value) return value;
    const [from, to = ""] = change.split("=").map((side) => change.includes("%") ? side : `%${side}`);
    return TEXT_FUNCTIONS.patsubst([from, to, value], this.folder);
  }

  #apply(name: string, rest: string, locals: Locals): string {
    const expand = (text = "", more: Locals = {}): string => this.expand(text, { ...locals, ...more });
    const args = splitOutside(rest, ",");
    this.failed ||= name === "error";
    if (/^(error|warning|info|eval)$/.test(name)) return "";
    if (name === "shell") return this.call.script(expand(rest), { cwd: this.folder }).trim().replaceAll("\n", " ");
    if (name === "call") {
      const values = args.map((arg) => expand(arg));
      return this.#valueOf(values[0].trim(), { ...locals, ...Object.fromEntries(values.entries()) }) ?? "";
    }
    if (name === "foreach") {
      const items = expand(args[1]).match(/\S+/g) ?? [];
      return items.map((item) => expand(args.slice(2).join(), { [args[0].trim()]: item })).join(" ");
    }
    if (name === "if") {
      const test = expand(args[0]).trim();
      return isKnown(test) ? expand(test ? args[1] : args.slice(2).join()) : unknownValue();
    }
    const values = Object.hasOwn(TEXT_FUNCTIONS, name) ? args.map((arg) => expand(arg)) : [unknownValue()];
    return values.every(isKnown) ? TEXT_FUNCTIONS[name](values, this.folder) : unknownValue();
  }
}
