import { parse, type ParsedScript, type Pipeline, type Statement, type SyntaxNode } from "unbash";
import { LimitError, LIMITS } from "../../limits.ts";
import { fillFiles, unknownOutput } from "../unknown.ts";
import { walkAndOr, walkCase, walkIf } from "./branches.ts";
import { walkCommand } from "./command.ts";
import { inEachWorld, perhaps, withinShare } from "./fan-out.ts";
import { walkFor, walkWhile } from "./loops.ts";
import { redirected } from "./redirects.ts";
import { decide, statusOf } from "./tests.ts";
import { visitSubstitutions } from "./words.ts";
import { apart, type Frame, merge, type World } from "./world.ts";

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
  walkScript(script, world, { ...apart(frame), stdout });
  // What another's script takes from a file into a word, it has not shown.
  return frame.jumps ? fillFiles(stdout.join(""), () => unknownOutput("file")) : stdout.join("");
}

function walkScript(script: ParsedScript, world: World, frame: Frame): World[] {
  const error = script.errors?.[0];
  // What did parse is still followed, so that a denial stays a denial.
  if (error) frame.analysis.effects.push({ kind: "hazard", cause: "unparsed", text: error.message });
  return walkList(script.commands, [world], frame);
}

function walkList(statements: readonly Statement[], start: World[], outer: Frame): World[] {
  const frame = deeper(outer);
  const jumped = (): number => Object.values(frame.jumps ?? {}).reduce((count, { length }) => count + length, 0);
  const before = jumped();
  let worlds = start;
  for (const [index, { command, background }] of statements.entries()) {
    if (background && frame.endless) {
      frame.analysis.effects.push({ kind: "hazard", cause: "fork-bomb", text: "an endless loop of background jobs" });
    }
    // After a possible `exit`, the rest only may run.
    perhaps(frame, jumped() > before, () => {
      const own = background ? { ...apart(frame), forked: true } : frame;
      const after = withinShare(frame, statements.length - index - 1, worlds, () => walk(command, worlds, own));
      if (!background) worlds = after;
    });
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
      walk(node.body, worlds, apart(frame));
      return undecided(worlds);
    case "Pipeline": {
      const ends = walkPipeline(node, worlds, frame);
      if (!frame.jumps || node.commands.length > 1) return undecided(ends);
      return node.prefixes.filter(({ type }) => type === "Negation").reduce((after) => after.map(negated), ends);
    }
    case "AndOr":
      return walkAndOr(node, worlds, frame);
    case "If":
      return walkIf(node, worlds, frame);
    case "Case":
      return undecided(inEachWorld(worlds, frame, (world, own) => walkCase(node, world, own)));
    case "For":
    case "Select":
      return undecided(inEachWorld(worlds, frame, (world, own) => walkFor(node, world, own)));
    case "While":
    case "ArithmeticFor":
      return undecided(walkWhile(node, worlds, frame));
    case "TestCommand":
      return merge(worlds.map((world) => {
        const truth = decide(node.expression, world, frame);
        return { ...world, status: statusOf(frame.jumps && truth) };
      }));
    case "Function":
      if (frame.origin) frame.analysis.definedIn.set(node.body, frame.origin);
      return worlds.map((world) => {
        frame.analysis.budget.spend(world.functions.size >> 4);
        return { ...world, functions: new Map(world.functions).set(node.name.value, node.body), status: "ok" };
      });
    default:
      worlds.forEach((world) => visitSubstitutions(node, world, frame));
      return undecided(worlds);
  }
}

function negated(world: World): World {
  return { ...world, status: ({ ok: "failed", failed: "ok", unknown: "unknown" } as const)[world.status] };
}

function walkPipeline({ commands }: Pipeline, worlds: World[], frame: Frame): World[] {
  if (commands.length === 1) return walk(commands[0], worlds, frame);
  let stdin = frame.stdin;
  for (const [index, command] of commands.entries()) {
    const stdout = index === commands.length - 1 ? frame.stdout : [];
    walk(command, worlds, { ...apart(frame), stdin, stdout, forked: true });
    if (stdout !== frame.stdout) stdin = stdout.join("");
  }
  return worlds;
}
