import type { Effect } from "../../effects/types.ts";
import { outputsIn, variablesIn } from "../../effects/unknown.ts";
import { isSecretName } from "../../secret-detection/redact.ts";
import { onRun } from "./on.ts";

function disclosed(effect: Effect): string {
  return effect.kind === "print" || effect.kind === "send" ? effect.text : "";
}

/** Conditions on processes, and about what they show. */
export const PROCESS_CONDITIONS = {
  "holds-secret-variable": (effect: Effect): boolean => variablesIn(disclosed(effect)).some(isSecretName),
  "holds-environment": (effect: Effect): boolean => outputsIn(disclosed(effect)).includes("env"),
  "output-is-shown": onRun((run, { effects }) =>
    effects.some((effect) => effect.kind === "print" && outputsIn(effect.text).includes(run.program))
  ),
  "kills-everything": onRun(({ program, args, line }) => {
    if (program !== "kill") return program === "killall5" || line.operands.length === line.doubtful.size;
    return !line.has("-0", "-l") &&
      args.some((arg, index) => arg === "1" && args[index - 1] !== "-s" || (arg === "-1" && index > 0));
  }),
};
