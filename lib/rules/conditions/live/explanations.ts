import { runBehind } from "../../../effects/describe.ts";
import type { Explanation } from "../../context.ts";

/** A sentence, and after it how often a loop repeats the effect. */
function inLoop(sentence: string): Explanation {
  return (effect) => {
    const { repeats, turns = 1 } = runBehind(effect) ?? {};
    if (repeats) return `${sentence}, in a loop with an unknown number of turns.`;
    return turns > 1 ? `${sentence}, in a loop of ${turns} turns.` : undefined;
  };
}

/** Reasons that give a loop's number of turns. */
export const LIVE_EXPLANATIONS = {
  "looped-remote-change": inLoop("This changes another machine"),
  "looped-production-change": inLoop("This changes production"),
  "looped-purchase": inLoop("This creates something that costs money"),
};
