import type { ParameterExpansionPart, ParameterOperation, Word } from "unbash";
import { matchesWildcard } from "../../paths/wildcard.ts";
import { isSecretName } from "../../secret-detection/redact.ts";
import { isKnown, marksIn, unknownValue } from "../unknown.ts";
import type { Frame, World } from "./world.ts";

// Trimming tries each cut of the value, so it is done for short ones only.
const LONGEST_TRIMMED = 512;

/** A parameter's values; undefined if it is set nowhere that Belay can see. */
function lookUp(name: string, world: World, { analysis, remote }: Frame): readonly string[] | undefined {
  if (name === "@" || name === "*") return world.params?.slice(1) ?? [unknownValue()];
  if (/^\d+$/.test(name)) return world.params && [world.params[Number(name)] ?? ""];
  if (name === "#" && world.params) return [String(world.params.length - 1)];
  if (/^\W$/.test(name) || name === "RANDOM") return [unknownValue()];
  const assigned = world.variables.get(name);
  if (assigned) return assigned.values;
  if (name === "PWD") return [world.cwd];
  if (name === "HOME") return [analysis.place.home];
  if (name === "IFS") return [" \t\n"];
  // A secret's value never enters an effect. Its mark shows where it goes.
  if (isSecretName(name)) return [unknownValue(name)];
  const inherited = remote || name === "OLDPWD" || !Object.hasOwn(analysis.env, name) ? undefined : analysis.env[name];
  return inherited === undefined ? undefined : [inherited];
}

/** The values of `$name`. */
export function valuesOf(name: string, world: World, frame: Frame): readonly string[] {
  return lookUp(name, world, frame) ?? [unknownValue(name)];
}

/** The values of `${…}`. `text` expands an operand. */
export function expandParameter(
  part: ParameterExpansionPart,
  world: World,
  frame: Frame,
  text: (word: Word) => string,
): readonly string[] {
  const { parameter, prefix, operation } = part;
  const index = part.index && (/^[@*]$/.test(part.index.text) ? "@" : text(part.index));
  let values = lookUp(parameter, world, frame);
  if (prefix === "!") {
    values = values && isKnown(values[0] ?? "") ? valuesOf(values[0] ?? "", world, frame) : [unknownValue()];
  }
  if (values && index !== "@" && !/^[@*]$/.test(parameter)) {
    values = [/^-?\d*$/.test(index ?? "") ? values.at(Number(index ?? 0)) ?? "" : unknownValue()];
  }
  // Every operand is expanded, used or not, for the commands that it may hold.
  const operands = Object.values(operation ?? {}).filter((field): field is Word => field?.type === "Word").map(text);
  if (prefix === "#") return [unknownValue()];
  if (operation?.type === "Default") {
    const missing = !values || (operation.operator[0] === ":" && !values.join(""));
    if (operation.operator.endsWith("+")) return values && missing ? [""] : operands;
    if (missing && !operation.operator.endsWith("?")) return operands;
  }
  values ??= [unknownValue(parameter)];
  if (operation?.type === "Slice" && (index === "@" || parameter === "@")) {
    return values.slice(Number(operands[0]) - (index ? 0 : 1) || 0);
  }
  return !operation ? values : values.map((value) => {
    frame.analysis.budget.spend(operation.type === "Remove" ? Math.min(value.length, LONGEST_TRIMMED) ** 2 >> 7 : 1);
    return transform(value, operation, operands);
  });
}

function transform(value: string, operation: ParameterOperation, [first = "", second = ""]: string[]): string {
  if (operation.type === "Default") return value;
  // A few characters of a secret are no leak, so a slice drops the mark's name.
  if (!isKnown(value + first + second)) {
    return (operation.type === "Slice" && second ? "" : marksIn(value)) || unknownValue();
  }
  switch (operation.type) {
    case "Remove":
      return value.length > LONGEST_TRIMMED || first.length > LONGEST_TRIMMED
        ? unknownValue()
        : trim(value, first, operation.operator);
    case "Replace":
      if (/[*?[]/.test(first) || !first || /[#%]/.test(operation.operator) || value.length * second.length > 1e6) {
        return unknownValue();
      }
      return operation.operator === "//" ? value.replaceAll(first, () => second) : value.replace(first, () => second);
    case "Slice":
      return /^ *-?\d+$/.test(first) && /^\d*$/.test(second)
        ? value.slice(Number(first)).slice(0, second ? Number(second) : undefined)
        : unknownValue();
    case "CaseModification":
      return operation.operator === "^^"
        ? value.toUpperCase()
        : operation.operator === ",,"
        ? value.toLowerCase()
        : unknownValue();
    default:
      return unknownValue();
  }
}

function trim(value: string, pattern: string, operator: string): string {
  const fromStart = operator[0] === "#";
  for (let step = 0; step <= value.length; step++) {
    const size = operator.length === 2 ? value.length - step : step;
    const cut = fromStart ? size : value.length - size;
    const [head, tail] = [value.slice(0, cut), value.slice(cut)];
    if (matchesWildcard(pattern, fromStart ? head : tail)) return fromStart ? tail : head;
  }
  return value;
}
