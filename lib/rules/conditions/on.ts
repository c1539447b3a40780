import { isFileEffect } from "../../effects/describe.ts";
import type { FileEffect, Run } from "../../effects/types.ts";
import type { Condition, RuleContext } from "../context.ts";

/** A condition that holds only for runs. */
export function onRun(test: (run: Run, context: RuleContext) => boolean): Condition {
  return (effect, context) => effect.kind === "run" && test(effect, context);
}

/** A condition that holds only for effects on paths. */
export function onFile(test: (effect: FileEffect, context: RuleContext) => boolean): Condition {
  return (effect, context) => isFileEffect(effect) && test(effect, context);
}
