import { type ArithmeticFor, type For, forEachChild, type Select, type SyntaxNode, type While } from "unbash";
import { isKnown, unknownValue } from "../unknown.ts";
import { byStatus, isOpen } from "./branches.ts";
import { perhaps } from "./fan-out.ts";
import { valuesOf } from "./parameters.ts";
import { walk } from "./walk.ts";
import { expandWord, visitSubstitutions } from "./words.ts";
import { assign, type Frame, merge, sameState, type World } from "./world.ts";

// Enough for a loop over a script's arguments.
const MOST_TURNS = 32;

/** Follows one turn of a loop's body. The worlds that `break` takes out of it are added to `left`. */
function walkBody(body: SyntaxNode, worlds: World[], frame: Frame, left: World[]): World[] {
  if (!frame.jumps) return walk(body, worlds, frame);
  const jumps = { ...frame.jumps, break: left, continue: [] };
  return merge([...walk(body, worlds, { ...frame, jumps }), ...jumps.continue]);
}

/** Follows a `for` loop once for each of its words. */
export function walkFor(node: For | Select, start: World, frame: Frame): World[] {
  const items = node.wordlist?.flatMap((word) => expandWord(word, start, frame)) ?? valuesOf("@", start, frame);
  const leavesEarly = !frame.jumps && calls(node.body, ["break", "continue"], frame);
  const turns = (frame.turns ?? 1) * items.length;
  let worlds = [start];
  const left: World[] = [];
  for (const item of items.length || frame.jumps ? items : [unknownValue()]) {
    const turn = { ...frame, turns, repeats: frame.repeats || !isKnown(item) || node.type === "Select" };
    const after = perhaps(
      frame,
      !isKnown(item) || node.type === "Select",
      () => walkBody(node.body, worlds.map((world) => assign(world, frame, node.name.value, [item])), turn, left),
    );
    const mayBeSkipped = frame.jumps ? !isKnown(item) : leavesEarly || !after.length;
    worlds = mayBeSkipped ? merge([...worlds, ...after]) : after;
  }
  return merge([...worlds, ...left]);
}

/** Follows a `while` or `until` loop turn by turn for as long as its test can be decided, as when it reads arguments. */
export function walkWhile(node: While | ArithmeticFor, start: World[], frame: Frame): World[] {
  const left: World[] = [];
  let worlds = start;
  for (let turn = 0; frame.jumps && node.type === "While" && turn < MOST_TURNS && worlds.length; turn++) {
    const tested = walk(node.clause, worlds, frame);
    if (isOpen(tested)) break;
    const [goesOn, ends] = node.kind === "while" ? ["ok", "failed"] as const : ["failed", "ok"] as const;
    left.push(...byStatus(tested, ends));
    const before = worlds;
    worlds = walkBody(node.body, byStatus(tested, goesOn), frame, left);
    if (neverEnds(node) && worlds.every((world) => before.some((one) => one.params === world.params))) break;
  }
  return merge([...perhaps(frame, true, () => walkUnbounded(node, worlds, frame, left)), ...left]);
}

/** Follows a loop of unknown length: once, and again if the first turn changed anything. */
function walkUnbounded(node: While | ArithmeticFor, start: World[], outer: Frame, left: World[]): World[] {
  const endless = neverEnds(node) && !calls(node.body, ["break", "exit", "return", "wait", "sleep"], outer);
  const frame = { ...outer, repeats: true, endless };
  const turn = (worlds: World[]): World[] => {
    if (node.type === "While") return walkBody(node.body, walk(node.clause, worlds, frame), frame, left);
    for (const part of [node.initialize, node.test, node.update]) {
      if (part && worlds[0]) visitSubstitutions(part, worlds[0], frame);
    }
    return walkBody(node.body, worlds, frame, left);
  };
  const once = turn(start);
  const changed = once.filter((world) => !start.some((before) => sameState(world, before)));
  return merge([...start, ...once, ...changed.length ? turn(changed) : []]);
}

function neverEnds(node: While | ArithmeticFor): boolean {
  if (node.type === "ArithmeticFor") return !node.test;
  const test = node.clause.commands.at(-1)?.command;
  return test?.type === "Command" &&
    (node.kind === "while" ? ["true", ":"] : ["false"]).includes(test.name?.value ?? "");
}

function calls(node: SyntaxNode, names: readonly string[], frame: Frame): boolean {
  frame.analysis.budget.spend(1);
  if (node.type === "Command") return names.includes(node.name?.value ?? "");
  let found = false;
  forEachChild(node, (child) => found ||= calls(child, names, frame));
  return found;
}
