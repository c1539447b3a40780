import type { Call } from "../call.ts";
import { otherReadings } from "../../programs/parse.ts";
import { identity } from "../shell/fan-out.ts";
import type { Effect } from "../types.ts";
import { marksIn } from "../unknown.ts";
import type { Handler } from "./types.ts";

/** A word that is only taken for a command by a guess is no reason to ask what that command might be. */
function isGuesswork(effect: Effect): boolean {
  return effect.kind === "hazard" && (effect.cause === "unknown-code" || effect.cause === "unparsed");
}

/** Follows a program with each unknown option as a flag, and again with it taking a value, so that none hides a command. */
export function inEveryReading(call: Call, program: Handler): string | void {
  const { effects } = call.analysis;
  const start = effects.length;
  let output = program(call);
  for (const line of otherReadings(call.args, call.line)) {
    call.analysis.budget.spend(call.args.length + effects.length - start);
    const seen = new Set(effects.slice(start).map(identity));
    const end = effects.length;
    const printed = program(call.readAs(line));
    if (printed) output = (output ?? "") + marksIn(printed);
    for (const effect of effects.splice(end)) {
      if (!seen.has(identity(effect)) && !isGuesswork(effect)) effects.push(effect);
    }
  }
  return output;
}
