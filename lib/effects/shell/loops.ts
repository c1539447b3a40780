import { type ArithmeticFor, type For, forEachChild, type Select, type SyntaxNode, type While } from "unbash";
import { isKnown, unknownValue } from "../unknown.ts";
import { valuesOf } from "./parameters.ts";
import { walk } from "./walk.ts";
import { expandWord, visitSubstitutions } from "./words.ts";
import { assign, type Frame, merge, sameState, type World } from "./world.ts";

/** Follows a `for` loop once for each of its words. */
export function walkFor(node: For | Select, start: World, frame: Frame): World[] {
  const items = node.wordlist?.flatMap((word) => expandWord(word, start, frame)) ?? valuesOf("@", start, frame);
  const leavesEarly = calls(node.body, ["break", "continue"], frame);
  let worlds = [start];
  for (const item of items.length ? items : [unknownValue()]) {
    const turn = { ...frame, repeats: frame.repeats || !isKnown(item) || node.type === "Select" };
    const after = walk(node.body, worlds.map((world) => assign(world, frame, node.name.value, [item])), turn);
    worlds = leavesEarly || !after.length ? merge([...worlds, ...after]) : after;
  }
  return worlds;
}

/** Follows a loop of unknown length: once, and again if the first turn changed anything. */
export function walkWhile(node: While | ArithmeticFor, start: World[], outer: Frame): World[] {
  const endless = neverEnds(node) && !calls(node.body, ["break", "exit", "return", "wait", "sleep"], outer);
  const frame = { ...outer, repeats: true, endless };
  const turn = (worlds: World[]): World[] => {
    if (node.type === "While") return walk(node.body, walk(node.clause, worlds, frame), frame);
    for (const part of [node.initialize, node.test, node.update]) {
      if (part && worlds[0]) visitSubstitutions(part, worlds[0], frame);
    }
    return walk(node.body, worlds, frame);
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
