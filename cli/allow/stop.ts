import { isAllowable } from "../../lib/audit/grants.ts";
import { type LogEntry, readLog } from "../../lib/audit/log.ts";
import type { Policy } from "../../lib/policy/policy.ts";
import type { Workspace } from "../../lib/rules/context.ts";

/** A call that was stopped. */
export interface Stop {
  entry: LogEntry;
  /** One call may have broken several rules, each with an entry of its own. */
  rules: LogEntry[];
  /** Why it cannot be allowed. */
  refusal?: string;
}

function refusalOf(id: string, policy: Policy): string {
  const rule = policy.rules.get(id);
  if (!rule) return `${id} is no rule of the policy, and cannot be allowed. To find the cause: belay doctor`;
  return `${id} is ${
    rule.catastrophic ? "catastrophic" : "locked"
  }, and cannot be allowed. To see it: belay rules ${id}`;
}

/** The stopped call with an id, which throws if there is none; or else the latest denial. */
export async function findStop(workspace: Workspace, id: number | undefined): Promise<Stop | undefined> {
  const { policy } = workspace;
  const isStop = ({ fingerprint, decision }: LogEntry): boolean => !!fingerprint && decision !== "warn";
  const entry = (await readLog(workspace, id === undefined ? { decision: "deny" } : { id }))
    .findLast((one) => isStop(one) && (id !== undefined || one.outcome === "enforced"));
  if (!entry && id !== undefined) throw new Error(`Entry ${id} is not a stopped call. To find one: belay log`);
  if (!entry) return undefined;
  const related = (await readLog(workspace, { session: entry.session }))
    .filter((one) => isStop(one) && one.fingerprint === entry.fingerprint)
    .filter(({ rule, time }) => time === entry.time || isAllowable(policy, rule));
  const rules = [...new Map(related.map((one) => [one.rule, one])).values()];
  const firm = rules.find(({ rule }) => !isAllowable(policy, rule));
  return { entry, rules, refusal: firm && refusalOf(firm.rule, policy) };
}
