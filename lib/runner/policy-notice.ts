import { once, wasSaid } from "../hook/once.ts";
import { tellUser } from "../hook/outcome.ts";
import { describeProblem } from "../policy/layer.ts";
import type { Judgement } from "./judge.ts";

const MOST_SHOWN = 3;

/** Tells the user, once a session and after an edit, of what in the policy does nothing. Later calls cost one read. */
export async function noteDeadRules({ context, hooks, messages }: Judgement): Promise<void> {
  const { sources, problems } = context.policy;
  if (!sources.length || problems.length || !hooks.some((hook) => hook.guard)) return;
  const key = `policy ${sources.map(({ text }) => text.length)}`;
  if (wasSaid(context, key) || !once(context, key, tellUser("")).length) return;
  // A rule that cannot even be tried must not hold up the call. `belay test` shows the failure.
  const warnings = await (await import("./policy-warnings.ts")).warningsOf(context).catch(() => []);
  if (!warnings.length) return;
  const shown = warnings.slice(0, MOST_SHOWN).map(describeProblem).join("\n");
  messages.push(tellUser(`Part of Belay's policy does nothing. The rest applies.\n${shown}\nTo check it: belay test`));
}
