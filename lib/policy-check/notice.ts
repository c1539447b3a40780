import type { Engine } from "../engine.ts";
import type { Context } from "../hook/hook.ts";
import { once, wasSaid } from "../hook/once.ts";
import { type Message, tellUser } from "../hook/outcome.ts";
import { describeProblem } from "../policy/layer.ts";
import { warningsOf } from "./warnings.ts";

const MOST_SHOWN = 3;

/** Tells the user which parts of the policy do nothing: once a session, and again after an edit. */
export async function policyNotices(context: Context & Engine): Promise<Message[]> {
  const { sources, problems, skipped } = context.policy;
  if (!sources.length || problems.length) return [];
  const key = `policy ${sources.map(({ text }) => text.length)}`;
  if (wasSaid(context, key) || !once(context, key, tellUser("")).length) return [];
  // A rule that cannot even be tried must not hold up the call. `belay test` shows the failure.
  const all = await warningsOf(context).catch(() => []);
  // A file that is left out whole has a notice of its own.
  const warnings = all.filter((one) => !skipped.includes(one));
  if (!warnings.length) return [];
  const shown = warnings.slice(0, MOST_SHOWN).map(describeProblem).join("\n");
  return [tellUser(`Part of Belay's policy does nothing. The rest applies.\n${shown}\nTo check it: belay test`)];
}
