import { isFileEffect } from "../../effects/describe.ts";
import type { FileEffect, Run } from "../../effects/types.ts";
import type { Condition, Scene } from "../scene.ts";

/** A condition that holds only for runs. */
export function onRun(test: (run: Run, scene: Scene) => boolean): Condition {
  return (effect, scene) => effect.kind === "run" && test(effect, scene);
}

/** A condition that holds only for effects on paths. */
export function onFile(test: (effect: FileEffect, scene: Scene) => boolean): Condition {
  return (effect, scene) => isFileEffect(effect) && test(effect, scene);
}
