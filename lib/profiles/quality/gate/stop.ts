import { workspaceFor } from "../../../hook/checkouts.ts";
import type { Context } from "../../../hook/hook.ts";
import { objection, type Outcome, tellUser } from "../../../hook/outcome.ts";
import { gatePassed, mayHoldStop } from "../../../hook/rounds.ts";
import { checkoutsAtStop } from "./checkouts.ts";
import { judgeCheckout, type Judged } from "./judge.ts";

/** Holds a stop while a checkout that the agent has changed fails its checks. */
export async function judgeStop(context: Context): Promise<Outcome> {
  const stop = { from: context.place, started: performance.now() };
  const all: Judged[] = [];
  for (const project of checkoutsAtStop(context)) {
    const there = await workspaceFor(context, { project, repository: context.place.repository });
    const judged = there.policy.runs("test-validator") && await judgeCheckout(there, stop);
    if (judged) all.push(judged);
  }
  if (!all.length) return [];
  const [failures, fixed] = [all.flatMap(({ failures }) => failures), all.flatMap(({ fixed }) => fixed)];
  const fixes = fixed.length ? [`The linter's fixes changed ${fixed.join(", ")}.`] : [];
  const { max_rounds } = context.policy.settings("test-validator");
  if (failures.length && mayHoldStop(context, "test-validator", max_rounds, "quality.gate")) {
    return [objection("quality.gate", "finishing", { reason: [...failures, ...fixes].join("\n\n") })];
  }
  gatePassed(context, "test-validator");
  for (const { settle } of all) settle();
  const summary = failures.map((failure) => failure.split("\n")[0].replace(/:$/, ".")).join(" ");
  const letGo = `test-validator let the agent stop after ${max_rounds} rounds, but the checks still fail. ${summary}`;
  const remarks = [...fixes, ...all.flatMap(({ remarks }) => remarks)].map((remark) => `test-validator: ${remark}`);
  return [...failures.length ? [letGo] : [], ...remarks].map(tellUser);
}
