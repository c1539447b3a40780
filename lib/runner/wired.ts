// What the wired command has a process do. An event may pass through several, as no guard shares one with a hook that
// holds the network or may start programs.
import type { Answer, Reply } from "../event/answer.ts";
import { isAboutCalls, isBeforeCall, PROBE_SESSION } from "../event/event.ts";
import { type Hook, isPrivileged, LOCAL } from "../hook/hook.ts";
import { attempt } from "../host/files.ts";
import { parseObject } from "../text/json.ts";
import type { Delivery } from "./claims.ts";
import type { Engine } from "../engine.ts";
import { answerPlan, replyWith } from "./respond.ts";
import { withCoverageNotices } from "./coverage-notices.ts";
import { type Chooser, type HookRun, planRuns, type RunPlan } from "./plan.ts";

/**
 * `resident` and `fresh` are two ways to take an event first. `apart` follows for privileged hooks before a call, and
 * `background` for those that nobody waits for.
 */
export type Stage = "resident" | "fresh" | "apart" | "background";

/** One process's share of an event. */
export interface Errand extends Delivery {
  stage: Stage;
  /** Whether the event was wired as one before a call. If it cannot be read, that decides whether it is denied. */
  guards: boolean;
  choose: Chooser;
  /** Gives up each permission that none of these holds. */
  restrict(hooks: readonly Pick<Hook, "permissions">[]): void;
  /** In the stage `apart`: what the stage before printed. */
  earlier?: string;
}

/** What came of an errand. */
export interface Result {
  reply: Reply;
  /** The stage that must follow. After `fresh` the reply is void; after `apart` it is for that stage to read. */
  next?: Exclude<Stage, "resident">;
  /** Whether the policy lets a resident process serve. Undefined if it was never read. */
  mayReside?: boolean;
}

// A call with more effects than this may take long, and would hold up the resident process's other calls.
const MOST_EFFECTS_IN_RESIDENT = 500;

function needsPrivilege({ hook, context }: HookRun): boolean {
  return isPrivileged(hook) && attempt(() => hook.concerns?.(context)) !== false;
}

function stageOf({ hook, context }: HookRun): Stage {
  // After a stop or a session's end, the machine may not last for a process that nobody waits for.
  if (hook.background && isAboutCalls(context.event.name)) return "background";
  return isPrivileged(hook) && isBeforeCall(context.event.name) ? "apart" : "fresh";
}

/** Stops and prompts are rare, and a process that died in the midst of one could not say which gates had run. */
function suitsResident({ context, runs }: RunPlan): boolean {
  return context.policy.resident !== "off" && (!runs.length || isAboutCalls(context.event.name)) &&
    context.effects.length <= MOST_EFFECTS_IN_RESIDENT && !runs.some(needsPrivilege);
}

function joined(earlier: Answer, later: Answer): Answer {
  const both = (a?: string, b?: string): string | undefined => [...new Set([a, b])].filter(Boolean).join("\n\n");
  const hold = later.hold && earlier.hold && later.hold.decision === earlier.hold.decision
    ? { ...later.hold, reason: both(earlier.hold.reason, later.hold.reason) ?? "" }
    : later.hold ?? earlier.hold;
  return { hold, context: both(earlier.context, later.context), notice: both(earlier.notice, later.notice) };
}

/** Runs the hooks that belong to a stage. It never throws. */
export async function runErrand(errand: Errand, input: () => string, host: Engine): Promise<Result> {
  const { stage, choose, restrict } = errand;
  const isFirst = stage === "resident" || stage === "fresh";
  const result: Omit<Result, "reply"> = {};
  let handedOn: string | undefined;
  const answer = async (plan: RunPlan): Promise<Answer> => {
    const byStage = Map.groupBy(plan.runs, stageOf);
    const own = { ...plan, runs: byStage.get(isFirst ? "fresh" : stage) ?? [] };
    result.mayReside = plan.context.policy.resident !== "off";
    if (stage === "resident" && !suitsResident(own)) {
      result.next = "fresh";
      return {};
    }
    const holdsPrivilege = stage !== "resident" && own.runs.some(needsPrivilege);
    restrict(holdsPrivilege ? own.runs.map(({ hook }) => hook) : [{ permissions: LOCAL }]);
    // Work that an earlier hook leaves for a privileged one waits for the next event.
    const said = await answerPlan(own, errand, (run) => holdsPrivilege || !needsPrivilege(run));
    const whole = isFirst
      ? await withCoverageNotices(said, plan.context, errand)
      : joined(parseObject(errand.earlier) ?? {}, said);
    if (isFirst && whole.hold?.decision !== "deny" && byStage.get("apart")?.some(needsPrivilege)) {
      [result.next, handedOn] = ["apart", JSON.stringify(whole)];
    } else if (stage !== "background" && byStage.get("background")?.some(needsPrivilege)) result.next = "background";
    return whole;
  };
  const reply = await replyWith(
    async (event) => {
      if (isFirst && isBeforeCall(event.name)) restrict([{ permissions: LOCAL }]);
      return await answer(await planRuns(choose, event, host, event.session === PROBE_SESSION));
    },
    { names: "hooks", guards: errand.guards },
    input,
    host,
  );
  return { ...result, reply: handedOn ? { stdout: handedOn, stderr: "", code: 0 } : reply };
}
