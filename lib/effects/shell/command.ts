import type { Assignment, Command } from "unbash";
import { displayPath } from "../../paths/pattern.ts";
import { isSecretName } from "../../secret-detection/redact.ts";
import { beginRun, startProgram } from "../call.ts";
import type { Effect } from "../types.ts";
import { isFileContent, isKnown, unknownValue } from "../unknown.ts";
import { runBuiltin } from "./builtins.ts";
import { callFunction } from "./functions.ts";
import { valuesOf } from "./parameters.ts";
import { redirected } from "./redirects.ts";
import { sourceFile } from "./source.ts";
import { expandText, expandWord, visitSubstitutions } from "./words.ts";
import { assign, exportedBy, type Frame, hashed, selectionMark, type World } from "./world.ts";

const DECLARES = ["export", "declare", "typeset", "local", "readonly"];

// Taken to succeed, so that `mkdir x && cd x` does not leave a world in which the `cd` was skipped.
const SUCCEEDS = ["true", ":", "echo", "printf", "mkdir", "touch", "rm"];

/** Follows a simple command: its assignments, its redirections, and the builtin, function or program that it names. */
export function walkCommand(node: Command, world: World, frame: Frame): World[] {
  frame.analysis.budget.spend(3 + (world.variables.size >> 4));
  const assignments = node.prefix.filter((item) => item.type === "Assignment");
  const name = node.name ? expandWord(node.name, world, frame) : [];
  let declared = world;
  const args = node.args.flatMap((arg) => {
    if (arg.type === "Word") return expandWord(arg, world, frame);
    declared = applyAssignment(arg, declared, frame);
    return DECLARES.includes(name[0]) ? arg.name : `${arg.name}=${declared.variables.get(arg.name)?.values[0]}`;
  });
  const argv = name.concat(args);
  const prefixed = assignments.reduce(
    (before, item) => applyAssignment(item, before, frame, argv.length ? true : undefined),
    declared,
  );
  return redirected(node.redirects, world, frame, (inner) => {
    if (!argv.length) {
      return [{
        ...prefixed,
        status: assignments.some((item) => /\$\(|`/.test(item.text) && !item.text.includes("mktemp"))
          ? "unknown"
          : "ok",
      }];
    }
    const body = world.functions.get(argv[0]);
    // A function may be gone by the time that it is called, so the program of its name counts as well.
    const called = body && callFunction(argv, prefixed, inner);
    if (called && frame.jumps) return called;
    // A file's content that is taken as a command, as in `cat x.sh | sh`.
    const [file] = isFileContent(argv[0]) ? frame.analysis.filesIn(argv[0]) : [];
    if (file) {
      return sourceFile(
        file,
        beginRun(["source", displayPath(file, frame.analysis.place)], prefixed, inner, {}),
        prefixed,
        inner,
      );
    }
    const changed = runBuiltin(argv, argv[0] === "eval" ? prefixed : declared, inner);
    if (changed) return changed;
    const meant = world.variables.get(hashed(argv[0]))?.values[0];
    if (meant) startProgram([meant, ...argv.slice(1)], prefixed, inner, exportedBy(prefixed));
    const first = frame.analysis.effects.length;
    const output = startProgram(argv, prefixed, inner, exportedBy(prefixed));
    if (called) return called;
    inner.stdout.push(output);
    const after = withSelection(frame.analysis.effects[first], world, frame);
    return [{ ...after, status: SUCCEEDS.includes(argv[0]) ? "ok" : argv[0] === "false" ? "failed" : "unknown" }];
  });
}

/** Notes a command that chooses the place for later ones, so that they can tell whether it has surely run. */
function withSelection(run: Effect | undefined, world: World, frame: Frame): World {
  const selects = run?.kind === "run" && run.line.command.description.selects;
  return selects ? assign(world, frame, selectionMark(run), [], false) : world;
}

function applyAssignment(
  { name, value, append, index }: Assignment,
  world: World,
  frame: Frame,
  exported?: boolean,
): World {
  const before = append ? valuesOf(name, world, frame) : [];
  if (index) visitSubstitutions(index, world, frame);
  if (value.type === "ArrayValue") {
    return assign(
      world,
      frame,
      name,
      before.concat(value.elements.flatMap((word) => expandWord(word, world, frame))),
      exported,
    );
  }
  const text = (before[0] ?? "") + expandText(value, world, frame);
  // A secret that is written in a script must not enter an effect.
  const isHidden = frame.origin && text && isKnown(text) && isSecretName(name);
  return assign(world, frame, name, [index || isHidden ? unknownValue() : text], exported);
}
