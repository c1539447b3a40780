import { runBehind } from "../../../effects/describe.ts";
import type { Effect } from "../../../effects/types.ts";
import type { RuleContext } from "../../context.ts";
import { stops } from "../guessed-stops.ts";
import { onRun } from "../on.ts";
import { hasChangingVerb } from "./change-verbs.ts";
import { CHANGES, OWN_SETTINGS, PROJECT_TOOLS, REACHES_OUT } from "./change-words.ts";
import { changesData, writesSql } from "./data-changes.ts";
import { killsRuntime } from "./kills.ts";
import { changesMachine, machineOf } from "./machines.ts";
import { createsBilledThing } from "./purchases.ts";

/** Whether the command behind an effect is stopped anyway, by a rule that does not itself give way to others. */
function isAlreadyStopped(effect: Effect, context: RuleContext): boolean {
  const { effects, policy } = context;
  const run = runBehind(effect);
  const ofCommand = run ? effects.filter((one) => (one.kind === "run" ? one : one.by) === run) : [effect];
  return [...policy.rulesOf("bash-guard"), ...policy.rulesOf("file-guard")].some((rule) =>
    !rule.unless?.includes("already-stopped") && ofCommand.some((one) => stops(rule, one, context))
  );
}

/** Whether an effect changes the container that it is in, or the service that its program connects to. */
function changesItsPlace(effect: Effect, context: RuleContext): boolean {
  if (effect.kind === "mcp") return writesSql(effect);
  if ("remote" in effect && effect.remote) return changesMachine(effect, context);
  if (effect.kind !== "run" || OWN_SETTINGS.has(effect.line.operands[0])) return false;
  // `NODE_ENV=production npm start` starts nothing in production.
  const { family, line } = effect;
  const worksOnCode = PROJECT_TOOLS.has(family) || line.program.description.language;
  const verbs = worksOnCode ? REACHES_OUT : CHANGES;
  return changesData(effect) || hasChangingVerb(effect, (word) => verbs.has(word));
}

/** Conditions on changes to live systems. */
export const LIVE_CONDITIONS = {
  "on-other-machine": (effect: Effect) => !!machineOf(effect),
  "changes-machine": changesMachine,
  "changes-its-place": changesItsPlace,
  "creates-billed-thing": onRun(createsBilledThing),
  "kills-runtime": onRun(killsRuntime),
  "already-stopped": isAlreadyStopped,
};
