import { describeCall } from "../audit/call-text.ts";
import { isGranted } from "../audit/grants.ts";
import { isKnown, withUnknownAs } from "../effects/unknown.ts";
import { callKey } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import { once } from "../hook/once.ts";
import { objection, type Outcome, tellUser } from "../hook/outcome.ts";
import { LIMITS } from "../limits.ts";
import { displayPath, isWithin } from "../paths/pattern.ts";
import { commandName } from "../place/command-name.ts";
import { clip, counted, messageOf } from "../text/format.ts";
import { redact } from "../secret-detection/redact.ts";
import type { Dangers } from "./dangers.ts";
import { foreseenDeletes } from "./foresight.ts";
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

async function store(
  haul: Haul,
  { staged, stashes, branches }: GitLosses,
  threats: Threat[],
  context: Context,
): Promise<number> {
  const { event, env } = context;
  const about = {
    session: event.session,
    call: callText(context),
    staged,
    branches,
    stashes: stashes.map((stash) => ({ ...stash, message: redact(stash.message, env) })),
  };
  return await packAway(haul, about, threats, context, callKey(event));
}

/** Nobody looks for a copy that they do not know of, so a session's first is announced. */
function firstKeptDeletion(id: number, haul: Haul, changes: Dangers["changes"], context: Context): Outcome {
  const deleted = changes.filter(({ kind, moved }) => kind === "delete" && !moved).map(({ path }) => path);
  const kept = [...haul.files, ...haul.entries.filter(({ kind }) => kind !== "folder")]
    .find(({ path }) => deleted.some((one) => !isKnown(one) || isWithin(path, one)));
  if (!kept) return [];
  const text = `Belay keeps a copy of what the agent deletes, such as ${displayPath(kept.path, context.place)}. ` +
    `To get it back: ! ${commandName(context)} undo ${id}`;
  return once(context, "first kept deletion", tellUser(text));
}

/** Keeps what these changes and runs of git would destroy, and says which are kept whole, or objects. */
export async function keep({ changes, gitRuns }: Dangers, context: Context): Promise<Outcome> {
  const git = await gitLossesOf(gitRuns, context);
  // A search for files that nobody would miss need not be repeated here.
  const worthwhile = changes.filter(({ path }) => isKnown(path) || !isRegenerable(withUnknownAs(path, "x"), context));
  const threats = [...threatsIn(worthwhile, context.files), ...git.threats];
  const haul = await gather(threats, git, context, context.deadline?.secondsLeft ?? LIMITS.seconds);
  const outcome = cannotKeep(haul.lost, context);
  // A file tool's work on a committed file is too common to be worth a record.
  const worthRecord = git.staged.length || git.stashes.length || git.branches.length || haul.files.length ||
    haul.lost.length ||
    haul.entries.some(({ kind }) => kind !== "git" || context.event.call?.action.kind !== "write");
  const stopsTheCall = !context.isHeld() && context.isHeld(outcome) && !await isGranted(context);
  const held = (): Outcome =>
    haul.omitted.length || haul.isPartial
      ? []
      : [{ kind: "kept", effects: [...foreseenDeletes(changes, context), ...git.foreseen] }];
  if (!worthRecord || context.trial || stopsTheCall) return [...outcome, ...held()];
  try {
    const id = await store(haul, git, threats, context);
    if (haul.lost.length) return cannotKeep(haul.lost, context);
    return [...firstKeptDeletion(id, haul, changes, context), ...held()];
  } catch (error) {
    const atStake = haul.files.filter(({ optional }) => !optional);
    return cannotKeep([...haul.lost, ...atStake.map(({ path }) => ({ path, why: messageOf(error) }))], context);
  }
}
