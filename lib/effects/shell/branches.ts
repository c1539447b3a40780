import type { AndOr, Case, If, SyntaxNode } from "unbash";
import { perhaps, withinShare } from "./fan-out.ts";
import { fits, some } from "./tests.ts";
import { walk } from "./walk.ts";
import { expandPattern, expandText } from "./words.ts";
import { type Frame, merge, type World } from "./world.ts";

// After any other program, `&&` only means "and then".
const ASKS = /^(\[|test|[ef]?grep|command|which|type|hash|read|cmp|diff)$/;

/** Splits worlds by how their last command ended. One that may have gone either way is on both sides. */
export function byStatus(worlds: World[], status: "ok" | "failed"): World[] {
  return worlds.filter((world) => world.status === status || world.status === "unknown").map((world) => ({
    ...world,
    status,
  }));
}

/** Whether the last command may have ended either way. */
export function isOpen(worlds: World[]): boolean {
  return byStatus(worlds, "ok").length > 0 && byStatus(worlds, "failed").length > 0;
}

/** Follows a branch. A typed one that seems never to run is still read, in case Belay is wrong about that. */
function branch(node: SyntaxNode, taken: World[], all: World[], frame: Frame, uncertain: boolean): World[] {
  if (taken.length) return perhaps(frame, uncertain, () => walk(node, taken, frame));
  if (!frame.jumps) walk(node, all, { ...frame, stdout: frame.stdout === frame.terminal ? frame.stdout : [] });
  return [];
}

function isQuestion(node: SyntaxNode, worlds: World[]): boolean {
  if (node.type === "Pipeline") return node.prefixes.length > 0 || node.commands.some((one) => isQuestion(one, worlds));
  if (node.type !== "Command") return node.type !== "Subshell" && node.type !== "BraceGroup";
  const name = node.name?.value ?? "";
  return ASKS.test(name) || !/^[\w./-]*$/.test(name) || !!worlds[0]?.functions.has(name);
}

/** Follows commands joined by `&&` and `||`. */
export function walkAndOr({ commands, operators }: AndOr, start: World[], frame: Frame): World[] {
  let worlds = withinShare(frame, operators.length, start, () => walk(commands[0], start, frame));
  let uncertain = false;
  for (const [index, operator] of operators.entries()) {
    const [goesOn, skips] = operator === "&&" ? ["ok", "failed"] as const : ["failed", "ok"] as const;
    const next = commands[index + 1];
    if (!next) break;
    uncertain ||= isOpen(worlds) && (operator === "||" || isQuestion(commands[index], worlds));
    const [before, taken] = [worlds, byStatus(worlds, goesOn)];
    const after = withinShare(
      frame,
      operators.length - index - 1,
      taken,
      () => branch(next, taken, before, frame, uncertain),
    );
    worlds = merge([...after, ...byStatus(before, skips)]);
  }
  return worlds;
}

/** Follows an `if` with its `elif`s and `else`. */
export function walkIf(node: If, start: World[], frame: Frame): World[] {
  const ends: World[] = [];
  let rest = start;
  let uncertain = false;
  for (const { clause, then } of [node, ...node.elif]) {
    const tested = branch(clause, rest, start, frame, uncertain);
    uncertain ||= isOpen(tested);
    ends.push(...branch(then, byStatus(tested, "ok"), start, frame, uncertain));
    rest = byStatus(tested, "failed");
  }
  const otherwise = node.else
    ? branch(node.else, rest, start, frame, uncertain)
    : rest.map((world): World => ({ ...world, status: "ok" }));
  return merge([...ends, ...otherwise]);
}

/** Follows a `case` in one world. */
export function walkCase(node: Case, world: World, frame: Frame): World[] {
  const subject = expandText(node.word, world, frame);
  const ends: World[] = [];
  let uncertain = false;
  let falling: World[] = [];
  for (const { pattern, body, terminator } of node.items) {
    const matched = some(pattern.map((word) => fits(subject, expandPattern(word, world, frame))));
    const truth = frame.jumps ? matched : undefined;
    uncertain ||= truth === undefined;
    const after = branch(body, truth === false ? falling : [world, ...falling], [], frame, uncertain);
    falling = frame.jumps && terminator === ";&" ? after : [];
    ends.push(...after);
    if (truth && (terminator ?? ";;") === ";;") return ends;
  }
  return [world, ...ends];
}
