// Commands such as `kubectl config use-context`, which choose the place for those that follow.
import { selectionMark } from "../effects/shell/world.ts";
import type { Run } from "../effects/types.ts";
import { unknownValue } from "../effects/unknown.ts";
import { PLACE_KINDS, type PlaceConfig } from "../programs/description.ts";
import { namedPlace } from "../programs/place.ts";
import { Lookup, wrappersOf } from "./lookup.ts";
import type { Site } from "./types.ts";

function selectionOf(selector: Run, { run }: Lookup): Site {
  const sources = selector.line.command.description.selects ?? {};
  const unnamed = PLACE_KINDS.filter((kind) => sources[kind]?.length === 0).map((kind) => [kind, unknownValue()]);
  // Without the shell's mark, it lies in a branch or a subshell, and may not have run.
  const hasRun = [run, ...wrappersOf(run)].some(({ shellVariables }) => shellVariables.has(selectionMark(selector)));
  return { ...Object.fromEntries(unnamed), ...namedPlace(sources, selector.line, () => undefined), unsure: !hasRun };
}

/** What the call's earlier commands chose in the same config, in order. `filesOf` tells one config from another. */
export function selectionsBefore(lookup: Lookup, config: PlaceConfig, filesOf: (lookup: Lookup) => string): Site[] {
  const { run, context } = lookup;
  const selections: Site[] = [];
  for (const earlier of context.effects) {
    if (earlier === run) break;
    if (earlier.kind !== "run" || earlier.line.command.description.selects?.config !== config) continue;
    const isSameConfig = earlier.remote === run.remote && filesOf(new Lookup(earlier, context)) === filesOf(lookup);
    if (isSameConfig && !earlier.rehearsal) selections.push(selectionOf(earlier, lookup));
  }
  return selections;
}

/** The last choice of each kind. */
export function lastSelected(lookup: Lookup, config: PlaceConfig, filesOf: (lookup: Lookup) => string): Site {
  return Object.assign({}, ...selectionsBefore(lookup, config, filesOf));
}
