import { resolve } from "@std/path";
import { beginRun, contentOf, followCode, startProgram, touch } from "../call.ts";
import { isKnown, marksIn, unknownOutput, unknownValue } from "../unknown.ts";
import { steer } from "./control.ts";
import { perhaps } from "./fan-out.ts";
import { valuesOf } from "./parameters.ts";
import { sourceFile } from "./source.ts";
import { deeper } from "./walk.ts";
import { apart, assign, type Frame, hashed, type World } from "./world.ts";

// Kept among the variables, under a name that no script can use.
const ERREXIT = "-e";

/** Follows a builtin that changes the shell's own state. Gives undefined for any other command. */
export function runBuiltin(argv: readonly string[], before: World, frame: Frame): World[] | undefined {
  const steered = steer(argv, before, frame);
  if (steered) return steered;
  const [name, ...args] = argv;
  const world: World = { ...before, status: "ok" };
  const operands = args.filter((arg) => arg === "-" || arg[0] !== "-");
  switch (name) {
    case "builtin":
    case "command":
      return args[0]?.[0] === "-" ? undefined : runBuiltin(args, world, deeper(frame));
    case "cd":
    case "pushd":
    case "popd":
      startProgram(argv, world, frame, {});
      return changeFolder(name === "popd" ? "-" : operands[0], world, frame);
    case "exit":
      // After a failure, the usual `cd x || exit`. Elsewhere the rest is still read, as the exit may be skipped.
      return before.status === "failed" && before.strayed ? [] : [world];
    case "export":
    case "declare":
    case "typeset":
    case "local":
    case "readonly":
      if (name !== "export" && name !== "readonly") {
        for (const word of operands) {
          frame.locals?.add(word.split("=")[0]);
        }
      }
      return [declare(name === "export" || args.includes("-x"), args, operands, world, frame)];
    case "unset":
      return [operands.reduce((state, variable) => assign(state, frame, variable, [""], false), world)];
    case "set":
      if (!args.length) frame.stdout.push(unknownOutput("env"));
      if (frame.origin && args.some((arg) => /^(-\w*e\w*|errexit)$/.test(arg))) {
        return [assign(world, frame, ERREXIT, ["on"], false)];
      }
      return [
        args[0] === "--" || operands[0] === args[0] && args.length
          ? { ...world, params: [world.params?.[0] ?? "sh", ...args.slice(args[0] === "--" ? 1 : 0)] }
          : world,
      ];
    case "shift":
      return [{
        ...world,
        params: isKnown(args[0] ?? "") ? world.params?.toSpliced(1, Number(args[0] ?? 1)) : undefined,
      }];
    case "read":
    case "mapfile":
    case "readarray":
      return [{ ...readInto(operands, world, frame), status: "unknown" }];
    case "printf":
      return args[0] === "-v"
        ? [assign(world, frame, args[1] ?? "", [marksIn(args.join("")) || unknownValue()])]
        : undefined;
    case "eval":
      return followCode(args.join(" "), world, frame);
    case "trap":
      if (operands.length > 1 && operands[0] !== "-") followTrap(operands[0], world, frame);
      return [world];
    case "hash":
      // `hash -p FILE NAME` makes the name stand for the file.
      return [
        args[0] === "-p"
          ? args.slice(2).reduce((state, one) => assign(state, frame, hashed(one), [args[1]], false), world)
          : world,
      ];
    case "alias":
      for (const definition of operands) {
        if (definition.includes("=")) followCode(definition.slice(definition.indexOf("=") + 1), world, frame);
      }
      return [world];
    case "source":
    case ".":
      return source(argv, world, frame);
    default:
      return undefined;
  }
}

function source(argv: readonly string[], world: World, frame: Frame): World[] {
  const [run, typed = ""] = [beginRun(argv, world, frame, {}), argv[1]];
  touch("read", typed, world, frame);
  const path = resolve(frame.analysis.absolute(typed, world.cwd));
  const isFile = !frame.remote &&
    (frame.analysis.written.has(path) || frame.analysis.files.stat(path)?.kind === "file");
  return isFile ? sourceFile(path, run, world, frame) : followCode(contentOf(typed, world, frame), world, frame);
}

function followTrap(code: string, world: World, frame: Frame): void {
  // A script's trap runs later, when the variables that are empty now have been set.
  const empty = frame.origin ? [...world.variables].filter(([, { values }]) => !values.join("")) : [];
  const later = empty.reduce((state, [name]) => assign(state, frame, name, [unknownValue(name)]), world);
  perhaps(frame, true, () => followCode(code, later, apart(frame)));
}

function changeFolder(typed: string | undefined, world: World, frame: Frame): World[] {
  const { analysis } = frame;
  const target = typed === undefined || typed === "-"
    ? valuesOf(typed ? "OLDPWD" : "HOME", world, frame)[0] ?? ""
    : typed;
  const cwd = resolve(analysis.absolute(target, world.cwd));
  analysis.budget.spend(20 + (cwd.length >> 1));
  const moved = { ...assign(world, frame, "OLDPWD", [world.cwd]), cwd };
  const exists = !isKnown(cwd) || frame.remote || analysis.made.has(cwd) || analysis.files.stat(cwd)?.kind === "folder";
  if (!exists && analysis.afterwards && world.cwd.endsWith(resolve("/", target))) return [world];
  // Another's script is taken to work, and one that stops at an error goes nowhere after a failed `cd`.
  return exists || frame.jumps || world.variables.has(ERREXIT)
    ? [moved]
    : [moved, { ...world, status: "failed", strayed: true }];
}

function declare(
  exports: boolean,
  args: readonly string[],
  names: readonly string[],
  world: World,
  frame: Frame,
): World {
  if (!names.length && !args.some((arg) => /^-[fF]/.test(arg))) frame.stdout.push(unknownOutput("env"));
  return names.reduce((state, word) => {
    const [name, ...value] = word.split("=");
    const values = value.length ? [value.join("=")] : valuesOf(name, state, frame);
    if (args.includes("-p")) frame.stdout.push(values.join(" "));
    return assign(state, frame, name, values, exports || undefined);
  }, world);
}

function readInto(names: readonly string[], world: World, frame: Frame): World {
  const line = frame.stdin?.trim() ?? "\n";
  const value = names.length === 1 && !line.includes("\n") ? line : marksIn(line) || unknownValue();
  return names.reduce((state, name) => assign(state, frame, name, [value]), world);
}
