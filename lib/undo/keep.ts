import { describeCall } from "../audit/call-text.ts";
import { isGranted } from "../audit/grants.ts";
import { isKnown, withUnknownAs } from "../effects/unknown.ts";
import { callKey } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import { objection, type Outcome } from "../hook/outcome.ts";
import { LIMITS } from "../limits.ts";
import { displayPath } from "../paths/pattern.ts";
import { clip, counted, messageOf } from "../text/format.ts";
import { redact } from "../secret-detection/redact.ts";
import type { Dangers } from "./dangers.ts";
import { gather } from "./gather.ts";
import { type GitLosses, gitLossesOf } from "./git-losses.ts";
import type { Haul } from "./haul.ts";
import { packAway } from "./pack.ts";
import type { Omission } from "./record.ts";
import { isRegenerable } from "./exposure.ts";
import { type Threat, threatsIn } from "./threats.ts";

const CALL_CHARS = 500;

function cannotKeep([first, ...others]: readonly Omission[], { place }: Context): Outcome {
  if (!first) return [];
  const { path } = first;
  const subject = displayPath(path, place) + (others.length ? ` and ${counted(others.length, "other")}` : "");
  const reason = `This could not be undone. Belay cannot keep a copy: ${first.why}.`;
  return [objection("undo.cannot-keep", subject, { reason, effect: { kind: "delete", path, spelled: path } })];
}

function callText({ event: { call }, place, env }: Context): string {
  if (call?.action.kind === "write") return redact(`write ${displayPath(call.action.path, place)}`, env);
  return call ? clip(describeCall(call, env), CALL_CHARS) : "";
}

async function store(haul: Haul, { staged, stashes }: GitLosses, threats: Threat[], context: Context): Promise<void> {
  const { event, env } = context;
  const about = {
    session: event.session,
    call: callText(context),
    staged,
    stashes: stashes.map((stash) => ({ ...stash, message: redact(stash.message, env) })),
  };
  await packAway(haul, about, threats, context, callKey(event));
}

/** Keeps what these changes and runs of git would destroy, and objects if that cannot be done. */
export async function keep({ changes, gitRuns }: Dangers, context: Context): Promise<Outcome> {
  const git: GitLosses = gitRuns.length
    ? await gitLossesOf(gitRuns, context)
    : { threats: [], staged: [], stashes: [] };
  // A search for files that nobody would miss need not be repeated here.
  const worthwhile = changes.filter(({ path }) => isKnown(path) || !isRegenerable(withUnknownAs(path, "x"), context));
  const threats = [...threatsIn(worthwhile, context.files), ...git.threats];
  const haul = await gather(threats, git, context, context.deadline?.secondsLeft ?? LIMITS.seconds);
  const outcome = cannotKeep(haul.lost, context);
  // A file tool's work on a committed file is too common to be worth a record.
  const worthRecord = git.staged.length || git.stashes.length || haul.files.length || haul.lost.length ||
    haul.entries.some(({ kind }) => kind !== "git" || context.event.call?.action.kind !== "write");
  const stopsTheCall = !context.isHeld() && context.isHeld(outcome) && !await isGranted(context);
  if (!worthRecord || context.trial || stopsTheCall) return outcome;
  try {
    await store(haul, git, threats, context);
    return cannotKeep(haul.lost, context);
  } catch (error) {
    const atStake = haul.files.filter(({ optional }) => !optional);
    return cannotKeep([...haul.lost, ...atStake.map(({ path }) => ({ path, why: messageOf(error) }))], context);
  }
}
