import type { Effect, Run } from "../types.ts";
import { type Frame, isSelectionMark, merge, type World } from "./world.ts";

/** Follows part of a script. If it is `uncertain` whether that part runs, its effects say so. */
export function perhaps<T>(frame: Frame, uncertain: boolean, follow: () => T): T {
  if (!uncertain || !frame.jumps) return follow();
  const { effects } = frame.analysis;
  const start = effects.length;
  try {
    return follow();
  } finally {
    for (let at = start; at < effects.length; at++) effects[at].uncertain = true;
  }
}

/** Why a script that ran out of steps is left unread. */
export const TOO_MUCH_WORK = "too much work";

/**
 * Follows one command of a script, with steps kept back for the `later` ones. If it is left unfinished, the script goes
 * on from the worlds in which it began. What is typed is read whole.
 */
export function withinShare(frame: Frame, later: number, worlds: World[], follow: () => World[]): World[] {
  const { analysis, origin } = frame;
  if (origin?.authored !== false) return follow();
  let after: World[] = [];
  if (analysis.budget.share(later, () => void (after = follow()))) return after;
  analysis.leaveUnread(origin.file, TOO_MUCH_WORK);
  return worlds.map((world) => ({ ...world, status: "unknown" }));
}

/** Follows one command in each world. It runs only once, so what it does alike in several worlds is kept once. */
export function inEachWorld(
  worlds: readonly World[],
  frame: Frame,
  follow: (world: World, frame: Frame) => World[],
): World[] {
  if (worlds.length === 1 && !worlds[0].strayed) return follow(worlds[0], frame);
  const { effects } = frame.analysis;
  const first = effects.length;
  // For each effect, the number of worlds that have it.
  const earlier = new Map<string, number>();
  const outputs = new Set<string>();
  const ends = worlds.flatMap((world) => {
    const start = effects.length;
    const stdout: string[] = [];
    const after = follow(world, { ...frame, stdout });
    const own = effects.splice(start).filter((effect) => !world.strayed || isTreeDelete(effect));
    for (const effect of own) if (!earlier.has(identity(effect))) effects.push(effect);
    for (const key of new Set(own.map(identity))) earlier.set(key, (earlier.get(key) ?? 0) + 1);
    if (!world.strayed) outputs.add(stdout.join(""));
    return after;
  });
  for (const effect of frame.jumps ? effects.slice(first) : []) {
    if (earlier.get(identity(effect)) !== worlds.length) effect.uncertain = true;
  }
  frame.stdout.push(...outputs);
  return merge(ends);
}

function isTreeDelete(effect: Effect): boolean {
  return effect.kind === "delete" && effect.recursive === true && !effect.moved;
}

/** A text that is the same for effects that are judged alike. */
export function identity(effect: Effect): string {
  return [effect.uncertain, effect.origin?.authored, ...judgedFields(effect)].join("\0");
}

/** All else that may decide the place on which a run acts. */
function placeFields({ line: { command }, cwd, env, shellVariables, startedBy }: Run): unknown[] {
  const outer = startedBy ? [...startedBy.args, ...placeFields(startedBy)] : [];
  if (!command.inherited("place") && !command.inherited("place_config")) return outer;
  return [cwd, JSON.stringify(env), ...[...shellVariables.keys()].filter(isSelectionMark), ...outer];
}

function judgedFields(effect: Effect): unknown[] {
  switch (effect.kind) {
    case "run": {
      // Git and script runners act on the folder that they run in without naming it.
      const folder = (effect.program === "git" || effect.loaded) && effect.cwd;
      return [folder, effect.remote, effect.program, effect.stdin, ...effect.args, ...placeFields(effect)];
    }
    case "read":
    case "write":
    case "delete":
    case "chmod":
      return [effect.kind, effect.remote, effect.path, effect.recursive, effect.content];
    case "print":
    case "send":
    case "hazard":
    case "fetch":
    case "search":
      return [effect.kind, effect.text];
    case "mcp":
      return [effect.kind, effect.server, effect.tool, effect.texts];
  }
}
