import { callKey } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import { sessionPath } from "../state/folder.ts";
import { readState, updateSession } from "../state/json-file.ts";
import { timestamp } from "../text/format.ts";

/** A session's denials. */
export interface Violations {
  session: string;
  /** By rule. */
  counts: Record<string, number>;
  /** By hook: denials with no passing call between them. */
  streaks: Record<string, number>;
  /** The rules that were last counted, and for which call: a call that is wired twice counts once. */
  last?: { call: string; rules: string[] };
  blocked?: { since: string; hook: string; rule: string; attempts: number; subject: string; options: string[] };
}

/** The state subfolder of these records. */
export const VIOLATIONS = "violations";

/** One more denial in a row than this marks the session blocked. */
export const LONGEST_STREAK = 3;

/** What a person can do about a blocked session. */
const OPTIONS = ["Fix it by hand", "Override the hook (not recommended)", "Skip this task"];

function update<R>(context: Context, change: (state: Violations) => R): R {
  const { session } = context.event;
  return updateSession(context, VIOLATIONS, session, { session, counts: {}, streaks: {} }, change);
}

/** Counts a call's denials, and marks the session blocked after more than three in a row. */
export function countDenials(
  context: Context,
  denials: readonly { hook: string; rule: string; subject: string }[],
): Violations {
  const call = callKey(context.event);
  return update(context, (state) => {
    const counted = call && state.last?.call === call ? state.last.rules : [];
    const fresh = denials.filter(({ rule }) => !counted.includes(rule));
    for (const { rule } of fresh) state.counts[rule] = (state.counts[rule] ?? 0) + 1;
    for (const [hook, { rule, subject }] of new Map(fresh.toReversed().map((denial) => [denial.hook, denial]))) {
      const attempts = state.streaks[hook] = (state.streaks[hook] ?? 0) + 1;
      if (attempts > LONGEST_STREAK) {
        state.blocked = {
          since: state.blocked?.since ?? timestamp(context.now()),
          hook,
          rule,
          attempts,
          subject,
          options: OPTIONS,
        };
      }
    }
    state.last = { call, rules: [...counted, ...fresh.map(({ rule }) => rule)] };
    return state;
  });
}

/** Ends the streaks of the hooks that had no objection to a call. */
export function endStreaks(context: Context, hooks: readonly string[]): void {
  const known = readState<Violations>(context.files, sessionPath(context, VIOLATIONS, context.event.session));
  if (hooks.some((hook) => known?.streaks[hook])) {
    update(context, ({ streaks }) => hooks.forEach((hook) => delete streaks[hook]));
  }
}
