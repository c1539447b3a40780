import type { CallContext } from "../effects/git-run.ts";
import type { Effect, Run } from "../effects/types.ts";
import { showUnknown } from "../effects/unknown.ts";
import { PLACE_KINDS } from "../programs/description.ts";
import { namedPlace } from "../programs/place.ts";
import type { Site, Target } from "./types.ts";

function siteOf(run: Run, { env }: CallContext): Site {
  return Object.fromEntries(namedPlace(run.line, (name) => run.env[name] ?? (run.remote ? undefined : env[name])));
}

/** The place that an effect acts on. That of a file or a message is the place of the program behind it. */
export function targetOf(effect: Effect, context: CallContext): Target {
  const run = effect.kind === "run" ? effect : effect.by;
  return run ? [siteOf(run, context), ...run.remote ? [{ host: run.remote }] : []] : [];
}

/** A place in words, as "database shop on host web". Empty if nothing is known of it. */
export function describeTarget(target: Target): string {
  const describeSite = (site: Site): string =>
    PLACE_KINDS.flatMap((kind) => site[kind] ? `${kind} ${showUnknown(site[kind])}` : []).join(", ");
  return target.map(describeSite).filter(Boolean).join(" on ");
}
