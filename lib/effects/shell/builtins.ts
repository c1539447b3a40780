import { resolve } from "@std/path";
import { contentOf, followCode, startProgram, touch } from "../call.ts";
import { isKnown, marksIn, unknownOutput, unknownValue } from "../unknown.ts";
import { valuesOf } from "./parameters.ts";
import { deeper } from "./walk.ts";
import { assign, type Frame, type World } from "./world.ts";

/** Follows a builtin that changes the shell's own state. Gives undefined for any other command. */
export function runBuiltin(argv: readonly string[], before: World, frame: Frame): World[] | undefined {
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
      return [declare(name === "export" || args.includes("-x"), args, operands, world, frame)];
    case "unset":
      return [operands.reduce((state, variable) => assign(state, frame, variable, [""], false), world)];
    case "set":
      if (!args.length) frame.stdout.push(unknownOutput("env"));
      return [
        args[0] === "--" || operands[0] === args[0] && args.length
          ? { ...world, params: ["sh", ...args.slice(args[0] === "--" ? 1 : 0)] }
          : world,
      ];
    case "shift":
      return [{ ...world, params: world.params?.toSpliced(1, Number(args[0] ?? 1)) }];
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
      if (operands.length > 1 && operands[0] !== "-") followCode(operands[0], world, frame);
      return [world];
    case "alias":
      for (const definition of operands) {
        if (definition.includes("=")) followCode(definition.slice(definition.indexOf("=") + 1), world, frame);
      }
      return [world];
    case "source":
    case ".":
      touch("read", args[0] ?? "", world, frame);
      return followCode(contentOf(args[0] ?? "", world, frame), world, frame);
    default:
      return undefined;
  }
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
  return exists ? [moved] : [moved, { ...world, status: "failed", strayed: true }];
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
