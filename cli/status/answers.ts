import { alwaysApproved } from "../../lib/audit/always-approved.ts";
import { rememberedIn } from "../../lib/audit/approvals.ts";
import type { LogEntry } from "../../lib/audit/log.ts";
import type { Workspace } from "../../lib/rules/context.ts";
import { counted, localMinute } from "../../lib/text/format.ts";
import { wrapped } from "../layout.ts";
import { table } from "../output.ts";

const LATEST = 10;
const SESSION_CHARS = 8;

/** What `belay status` says of the person's answers: those that are remembered, and the rules that never got a no. */
export function answersOf(
  workspace: Workspace,
  log: readonly LogEntry[],
  session?: string,
): { data: object; paragraphs: string[] } {
  const remembered = rememberedIn(workspace, session).map(({ key: _, ...approval }) => approval);
  const approved = alwaysApproved(log, workspace.policy);
  const rows = remembered.slice(-LATEST).map((
    one,
  ) => [localMinute(one.since), one.session.slice(0, SESSION_CHARS), one.rule, one.covers]);
  const more = remembered.length > LATEST
    ? ` These are the last ${LATEST} of ${remembered.length}; --json lists all.`
    : "";
  const paragraphs = [
    ...rows.length
      ? [
        `${wrapped(`Remembered, each for its own session.${more} To drop one: belay forget RULE`)}\n` +
        table(rows, { headings: ["since", "session", "rule", "a yes covers"], wraps: true }),
      ]
      : [],
    ...approved.map(({ rule, asks, relax }) =>
      wrapped(
        `${rule} was approved every time, in ${
          counted(asks, "ask")
        }.\nTo stop asking about calls like the last: ${relax}`,
      )
    ),
  ];
  return { data: { remembered, always_approved: approved }, paragraphs };
}
