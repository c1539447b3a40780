import { countDenials, LONGEST_STREAK } from "../audit/violations.ts";
import { tellUser } from "../hook/outcome.ts";
import type { Judgement } from "./judge.ts";

/** A rule's first denial in a session explains, the second reminds, and later ones call for a person. Gives the counts. */
export function escalate({ context, verdicts, messages }: Judgement): Record<string, number> {
  const denials = verdicts.filter(({ decision, audited }) => decision === "deny" && !audited);
  if (!denials.length) return {};
  const { counts, blocked, streaks } = countDenials(context, denials);
  const hasOperator = context.catalog.profiles.some(({ operator }) => operator?.isListening(context));
  for (const denial of denials) {
    const count = counts[denial.rule];
    if (count === 2) {
      denial.notes.push(
        "Reminder: this rule has stopped you once already. Another spelling will not pass; take the other way.",
      );
    }
    if (count < 3) continue;
    if (count === 3 && hasOperator) denial.alert ??= { service: null };
    denial.notes.push(`This rule has now stopped you ${count} times. Stop, and ask a person how to go on.`);
  }
  if (blocked && denials.some(({ hook }) => hook === blocked.hook) && streaks[blocked.hook] === blocked.attempts) {
    const options = blocked.options.map((option, index) => `${"abc"[index]}) ${option}`).join("; ");
    const text =
      `This session is marked blocked: ${blocked.hook} denied ${blocked.attempts} calls in a row. A person chooses: ${options}.`;
    denials[0].notes.push(text);
    if (hasOperator && blocked.attempts === LONGEST_STREAK + 1) denials[0].alert ??= { service: null };
    messages.push(tellUser(`${text} To lift the mark: belay status --clear`));
  }
  return counts;
}
