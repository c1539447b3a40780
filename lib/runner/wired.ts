// What the wired command has one process do with an event.
import type { Answer, Reply } from "../event/answer.ts";
import { type HookEvent, isBeforeCall, PROBE_SESSION } from "../event/event.ts";
import { type Hook, LOCAL } from "../hook/hook.ts";
import { parseObject } from "../text/json.ts";
import type { Delivery } from "./claims.ts";
import type { Engine } from "../engine.ts";
import { answerPlan, replyWith } from "./respond.ts";
import { withCoverageNotices } from "./coverage-notices.ts";
import { type Chooser, planRuns, type RunPlan } from "./plan.ts";
import { needsPrivilege, nextOf, type NextStage, shareOf, type Stage, suitsResident } from "./stages.ts";

/** One process's share of an event. */
export interface StageRequest extends Delivery {
  stage: Stage;
  /** Whether the event was wired as one before a call. If it cannot be read, that decides whether it is denied. */
  guards: boolean;
  choose: Chooser;
  /** Gives up each permission that none of these holds. */
  restrict(hooks: readonly Pick<Hook, "permissions">[]): void;
  /** The event's text. It may throw. */
  event(): string;
  /** In the stage `privileged`: what the stage before printed. */
  earlier?(): string;
}

/** What came of a request. */
export interface StageResult {
  reply: Reply;
  /** The stage that must follow. With `fresh` the reply is void; with `privileged` it is for that stage to read. */
  next?: NextStage;
  /** Whether the policy lets a resident process serve. False if the stage failed. */
  mayReside: boolean;
}

type StageAnswer = { answer: Answer; next?: NextStage };

function joined(earlier: Answer, later: Answer): Answer {
  const both = (a?: string, b?: string): string | undefined => [...new Set([a, b])].filter(Boolean).join("\n\n");
  const hold = later.hold && earlier.hold && later.hold.decision === earlier.hold.decision
    ? { ...later.hold, reason: both(earlier.hold.reason, later.hold.reason) ?? "" }
    : later.hold ?? earlier.hold;
  return { hold, context: both(earlier.context, later.context), notice: both(earlier.notice, later.notice) };
}

/** Runs a stage's own hooks, once the process has given up the permissions that they do not need. */
function answerShare(share: RunPlan, request: StageRequest): Promise<Answer> {
  const holdsPrivilege = request.stage !== "resident" && share.runs.some(needsPrivilege);
  request.restrict(holdsPrivilege ? share.runs.map(({ hook }) => hook) : [{ permissions: LOCAL }]);
  // Work that an earlier hook leaves for a privileged one waits for the next event.
  return answerPlan(share, request, (run) => holdsPrivilege || !needsPrivilege(run));
}

async function runFresh(plan: RunPlan, request: StageRequest): Promise<StageAnswer> {
  const answer = await withCoverageNotices(await answerShare(shareOf(plan, "fresh"), request), plan.context, request);
  const isDenied = answer.hold?.decision === "deny";
  return { answer, next: nextOf(plan, isDenied ? ["background"] : ["privileged", "background"]) };
}

async function runResident(plan: RunPlan, request: StageRequest): Promise<StageAnswer> {
  return suitsResident(shareOf(plan, "fresh")) ? await runFresh(plan, request) : { answer: {}, next: "fresh" };
}

async function runPrivileged(plan: RunPlan, request: StageRequest): Promise<StageAnswer> {
  const own = await answerShare(shareOf(plan, "privileged"), request);
  return { answer: joined(parseObject(request.earlier?.()) ?? {}, own), next: nextOf(plan, ["background"]) };
}

async function runBackground(plan: RunPlan, request: StageRequest): Promise<StageAnswer> {
  return { answer: await answerShare(shareOf(plan, "background"), request) };
}

const STAGES = { resident: runResident, fresh: runFresh, privileged: runPrivileged, background: runBackground };

/** Runs the hooks that belong to a stage. It never throws. */
export async function runRequest(request: StageRequest, host: Engine): Promise<StageResult> {
  const { stage, guards, choose, restrict } = request;
  let done: StageAnswer & { mayReside: boolean } = { answer: {}, mayReside: false };
  const answerTo = async (event: HookEvent): Promise<Answer> => {
    // The guards' process holds no privilege even while it reads the call.
    if (stage === "fresh" && isBeforeCall(event.name)) restrict([{ permissions: LOCAL }]);
    const plan = await planRuns(choose, event, host, event.session === PROBE_SESSION);
    done = { ...await STAGES[stage](plan, request), mayReside: plan.context.policy.resident !== "off" };
    return done.answer;
  };
  const reply = await replyWith(answerTo, { names: "hooks", guards }, request.event, host);
  const { answer, next, mayReside } = done;
  if (next !== "privileged") return { reply, next, mayReside };
  return { reply: { stdout: JSON.stringify(answer), stderr: "", code: 0 }, next, mayReside };
}
