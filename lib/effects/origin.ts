import { displayPath } from "../paths/pattern.ts";
import type { Place } from "../place/place.ts";
import { clip } from "../text/format.ts";
import { commandText, describe, runBehind } from "./describe.ts";
import type { Effect, Origin } from "./types.ts";

const LONGEST_STEP = 200;

/** Whether the effect is the doing of a script that the session did not write. */
export function isScripted({ origin }: Effect): boolean {
  return origin?.authored === false;
}

/** A script and those that it is run from, innermost first. */
export function chainOf(origin: Origin | undefined): Origin[] {
  return origin ? [origin, ...chainOf(origin.outer)] : [];
}

/** The text of every script, patch and SQL file that a call was read with. */
export function loadedBy(effects: readonly Effect[]): string[] {
  return effects.flatMap((effect) => effect.kind === "run" ? effect.loaded ?? [] : []);
}

/** How a call comes to an effect: "`npm run db:sync` runs `drizzle-kit push --force` (package.json)". */
export function wayTo(effect: Effect, place: Place): string | undefined {
  // A target and its prerequisites are one step, as one command names them all.
  const steps = chainOf(effect.origin).filter(({ run }, index, all) => run !== all[index - 1]?.run).reverse();
  if (!steps.length) return undefined;
  const quoted = (text: string): string => `\`${clip(text, LONGEST_STEP)}\``;
  const run = runBehind(effect);
  const last = run && run !== effect.origin?.run
    ? `${effect.uncertain ? "may run" : "runs"} ${quoted(commandText(run))}`
    : `${effect.uncertain ? "may" : "would"} ${effect.kind === "hazard" ? "run " : ""}${
      clip(describe(effect, place), LONGEST_STEP)
    }`;
  const deeds = steps.map(({ file }, index) => {
    const next = steps[index + 1];
    return `${next ? `runs ${quoted(commandText(next.run))}` : last} (${displayPath(file, place)})`;
  });
  return `${quoted(commandText(steps[0].run))} ${deeds.join(", which ")}`;
}
