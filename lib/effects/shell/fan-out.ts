import type { Effect } from "../types.ts";
import { type Frame, merge, type World } from "./world.ts";

/** Follows one command in each world. It runs only once, so what it does alike in several worlds is kept once. */
export function inEachWorld(
  worlds: readonly World[],
  frame: Frame,
  follow: (world: World, frame: Frame) => World[],
): World[] {
  if (worlds.length === 1 && !worlds[0].strayed) return follow(worlds[0], frame);
  const { effects } = frame.analysis;
  const earlier = new Set<string>();
  const outputs = new Set<string>();
  const ends = worlds.flatMap((world) => {
    const start = effects.length;
    const stdout: string[] = [];
    const after = follow(world, { ...frame, stdout });
    const fresh = effects.splice(start).filter((effect) =>
      !earlier.has(identity(effect)) && (!world.strayed || isTreeDelete(effect))
    );
    for (const effect of fresh) {
      effects.push(effect);
      earlier.add(identity(effect));
    }
    if (!world.strayed) outputs.add(stdout.join(""));
    return after;
  });
  frame.stdout.push(...outputs);
  return merge(ends);
}

function isTreeDelete(effect: Effect): boolean {
  return effect.kind === "delete" && effect.recursive === true && !effect.moved;
}

function identity(effect: Effect): string {
  // Git alone acts on the folder that it runs in without naming it.
  if (effect.kind === "run") {
    return [effect.program === "git" && effect.cwd, effect.remote, effect.program, effect.stdin, ...effect.args].join(
      "\0",
    );
  }
  return "path" in effect
    ? [effect.kind, effect.path, effect.recursive, effect.content].join("\0")
    : effect.kind + ("text" in effect ? effect.text : "");
}
