import type { CommandLine } from "./command-line.ts";
import { PLACE_KINDS, type PlaceKind, type PlaceSources } from "./description.ts";

/** The place that a command names, by the first source of each kind that it gives: `{ context: "prod" }`. */
export function namedPlace(
  sources: PlaceSources,
  line: CommandLine,
  variable: (name: string) => string | undefined,
): Partial<Record<PlaceKind, string>> {
  const valueOf = (source: string): string | undefined => {
    if (source === "operand") return line.ownOperands[0];
    return source[0] === "$" ? variable(source.slice(1)) : line.value(source);
  };
  const named = PLACE_KINDS.map((kind) => [kind, sources[kind]?.map(valueOf).find(Boolean)]);
  return Object.fromEntries(named.filter(([, name]) => name));
}

/** The options with which another command of the same program would reach the same place, as the same user. */
export function optionsToReach({ command }: CommandLine): string[] {
  const naming = Object.values(command.inherited("place") ?? {}).flat().filter((source) => source[0] === "-");
  return [...naming, ...command.inherited("connection_options") ?? []];
}
