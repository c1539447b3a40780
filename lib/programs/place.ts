import type { CommandLine } from "./command-line.ts";
import { PLACE_KINDS, type PlaceKind } from "./description.ts";

/** The place that a command names, by its options or else by its variables: `[["context", "prod"]]`. */
export function namedPlace(line: CommandLine, variable: (name: string) => string | undefined): [PlaceKind, string][] {
  const sources = line.command.inherited("place") ?? {};
  const valueOf = (source: string): string | undefined =>
    source[0] === "$" ? variable(source.slice(1)) : line.value(source);
  return PLACE_KINDS.flatMap((kind): [PlaceKind, string][] => {
    const value = sources[kind]?.map(valueOf).find(Boolean);
    return value ? [[kind, value]] : [];
  });
}

/** The options with which another command of the same program would reach the same place, as the same user. */
export function optionsToReach({ command }: CommandLine): string[] {
  const naming = Object.values(command.inherited("place") ?? {}).flat().filter((source) => source[0] !== "$");
  return [...naming, ...command.inherited("connection_options") ?? []];
}
