import { type AndOr, type If, parse, type ParsedScript, type Pipeline, type Statement, type SyntaxNode } from "unbash";
import { LimitError, LIMITS } from "../../limits.ts";
import { walkCommand } from "./command.ts";
import { inEachWorld } from "./fan-out.ts";
import { walkFor, walkWhile } from "./loops.ts";
import { redirected } from "./redirects.ts";
import { visitSubstitutions } from "./words.ts";
import { type Frame, merge, type World } from "./world.ts";

/** The frame one level further in. Throws past the limit. */
export function deeper(frame: Frame, changes?: Partial<Frame>): Frame {
  if (frame.depth >= LIMITS.nesting) throw new LimitError(`the command nests more than ${LIMITS.nesting} levels deep`);
  return { ...frame, ...changes, depth: frame.depth + 1 };
}

/** Follows shell source from one world, and gives the worlds in which it may end. */
export function walkSource(source: string, world: World, frame: Frame): World[] {
  // The parser cannot be stopped, so it is paid for first. Its work grows with the square of the number of heredocs.
  const [heredocs, expansions] = [/<</g, /[$<>][({]/g].map((opener) => source.match(opener)?.length ?? 0);
  frame.analysis.budget.spend(5 + (source.length >> 4) + 10 * expansions + Math.floor(heredocs ** 2 / 512));
  return walkScript(parse(source), world, frame);
}

/** Follows a substitution, and gives what it prints. */
export function captureScript(script: ParsedScript | undefined, world: World, frame: Frame): string {
  if (!script) throw new LimitError("the command nests substitutions too deeply to parse");
  const stdout: string[] = [];
  walkScript(script, world, { ...frame, stdout });
  return stdout.join("");
}

function walkScript(script: ParsedScript, world: World, frame: Frame): World[] {
  const error = script.errors?.[0];
  // What did parse is still followed, so that a denial stays a denial.
  if (error) frame.analysis.effects.push({ kind: "hazard", cause: "unparsed", text: error.message });
  return walkList(script.commands, [world], frame);
}

function walkList(statements: readonly Statement[], start: World[], outer: Frame): World[] {
  const frame = deeper(outer);
  let worlds = start;
  for (const { command, background } of statements) {
    if (background && frame.endless) {
      frame.analysis.effects.push({ kind: "hazard", cause: "fork-bomb", text: "an endless loop of background jobs" });
    }
    if (background) walk(command, worlds, { ...frame, forked: true });
    else worlds = walk(command, worlds, frame);
  }
  return worlds;
}

/** Follows one node through every world. */
export function walk(node: SyntaxNode, worlds: World[], frame: Frame): World[] {
  frame.analysis.budget.spend(worlds.length);
  const undecided = (after: World[]): World[] => merge(after.map((world) => ({ ...world, status: "unknown" })));
  switch (node.type) {
    case "Command":
      return inEachWorld(worlds, frame, (world, own) => walkCommand(node, world, own));
    case "Redirected":
      return inEachWorld(
        worlds,
        frame,
        (world, own) => redirected(node.redirects, world, own, (inner) => walk(node.command, [world], inner)),
      );
    case "CompoundList":
      return walkList(node.commands, worlds, frame);
    case "BraceGroup":
      return walk(node.body, worlds, frame);
    case "Subshell":
    case "Coproc":
      walk(node.body, worlds, frame);
      return undecided(worlds);
    case "Pipeline":
      return undecided(walkPipeline(node, worlds, frame));
    case "AndOr":
      return walkAndOr(node, worlds, frame);
    case "If":
      return walkIf(node, worlds, frame);
    case "Case":
      for (const word of [node.word, ...node.items.flatMap((item) => item.pattern)]) {
        worlds.forEach((world) => visitSubstitutions(word, world, frame));
      }
      return undecided([...worlds, ...node.items.flatMap((item) => walk(item.body, worlds, frame))]);
    case "For":
    case "Select":
      return undecided(inEachWorld(worlds, frame, (world, own) => walkFor(node, world, own)));
    case "While":
    case "ArithmeticFor":
      return undecided(walkWhile(node, worlds, frame));
    case "Function":
      return worlds.map((world) => {
        frame.analysis.budget.spend(world.functions.size >> 4);
        return { ...world, functions: new Map(world.functions).set(node.name.value, node.body), status: "ok" };
      });
    default:
      worlds.forEach((world) => visitSubstitutions(node, world, frame));
      return undecided(worlds);
  }
}

function walkPipeline({ commands }: Pipeline, worlds: World[], frame: Frame): World[] {
  if (commands.length === 1) return walk(commands[0], worlds, frame);
  let stdin = frame.stdin;
  for (const [index, command] of commands.entries()) {
    const stdout = index === commands.length - 1 ? frame.stdout : [];
    walk(command, worlds, { ...frame, stdin, stdout, forked: true });
    if (stdout !== frame.stdout) stdin = stdout.join("");
  }
  return worlds;
}

/** Splits worlds by how their last command ended. One that may have gone either way is on both sides. */
function byStatus(worlds: World[], status: "ok" | "failed"): World[] {
  return worlds.filter((world) => world.status === status || world.status === "unknown").map((world) => ({
    ...world,
    status,
  }));
}

/** Follows a branch. One that seems never to run is still read, in case Belay is wrong about that. */
function branch(node: SyntaxNode, taken: World[], all: World[], frame: Frame): World[] {
  if (taken.length) return walk(node, taken, frame);
  walk(node, all, { ...frame, stdout: frame.stdout === frame.terminal ? frame.stdout : [] });
  return [];
}

function walkAndOr({ commands, operators }: AndOr, start: World[], frame: Frame): World[] {
  let worlds = walk(commands[0], start, frame);
  for (const [index, operator] of operators.entries()) {
    const [goesOn, skips] = operator === "&&" ? ["ok", "failed"] as const : ["failed", "ok"] as const;
    const next = commands[index + 1];
    if (next) worlds = merge([...branch(next, byStatus(worlds, goesOn), worlds, frame), ...byStatus(worlds, skips)]);
  }
  return worlds;
}

function walkIf(node: If, start: World[], frame: Frame): World[] {
  const ends: World[] = [];
  let rest = start;
  for (const { clause, then } of [node, ...node.elif]) {
    const tested = branch(clause, rest, start, frame);
    ends.push(...branch(then, byStatus(tested, "ok"), start, frame));
    rest = byStatus(tested, "failed");
  }
  const otherwise = node.else
    ? branch(node.else, rest, start, frame)
    : rest.map((world): World => ({ ...world, status: "ok" }));
  return merge([...ends, ...otherwise]);
}
