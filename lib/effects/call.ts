import { basename, resolve } from "@std/path";
import type { Analysis, FileDetails } from "./analysis.ts";
import { type CommandLine, parseCommandLine } from "./options/parse.ts";
import { codeHazard } from "./programs/code.ts";
import { familyOf } from "./families.ts";
import { programFor } from "./programs/mod.ts";
import { deeper, walkSource } from "./shell/walk.ts";
import { PIPE_PATH } from "./shell/words.ts";
import { type Frame, newWorld, type World } from "./shell/world.ts";
import type { FileEffect, Hazard, Run } from "./types.ts";
import { isKnown, marksIn, unknownOutput } from "./unknown.ts";

/** How a wrapped command's circumstances differ from its wrapper's. */
export interface Changes extends Partial<Pick<Frame, "stdin" | "remote" | "mounts" | "repeats">> {
  cwd?: string;
  env?: Record<string, string>;
  params?: readonly string[];
}

/** Records an effect on a path that a command names. */
export function touch(
  kind: FileEffect["kind"],
  typed: string,
  world: World,
  frame: Frame,
  details?: FileDetails,
): void {
  if (typed.startsWith(PIPE_PATH)) return;
  const { analysis, mounts, remote } = frame;
  if (!mounts) return analysis.touch(kind, typed, world.cwd, { remote, ...details });
  const path = resolve(analysis.absolute(typed, world.cwd));
  for (const [inside, outside] of mounts) {
    if (`${path}/`.startsWith(`${inside}/`)) analysis.touch(kind, outside + path.slice(inside.length), "/", details);
  }
}

/** What reading a path gives: known if it is a stream, or a file that this call wrote. */
export function contentOf(typed: string, world: World, frame: Frame): string {
  if (typed.startsWith(PIPE_PATH)) return typed.slice(PIPE_PATH.length);
  if (typed === "-" || typed === "/dev/stdin") return frame.stdin ?? "";
  if (typed === "/dev/null") return "";
  return frame.analysis.contentAt(resolve(frame.analysis.absolute(typed, world.cwd)), !!frame.remote);
}

/** Follows text that a shell takes as code. */
export function followCode(code: string, world: World, frame: Frame): World[] {
  return walkSource(code, world, deeper(frame));
}

/** Records that a program runs, with all that it does in turn, and gives its output. */
export function startProgram(argv: readonly string[], world: World, frame: Frame, env: Record<string, string>): string {
  const { analysis, stdin, via, remote, repeats } = frame;
  if (!argv[0]) return "";
  analysis.budget.spend(5 + argv.length);
  const name = basename(argv[0]);
  const args = argv.slice(1);
  const cause = isKnown(name) ? undefined : codeHazard(name);
  if (cause) analysis.effects.push({ kind: "hazard", cause, text: argv.join(" ") });
  const program = isKnown(name) ? name.toLowerCase() : name;
  const family = familyOf(program);
  const line = parseCommandLine(family, args);
  const run: Run = {
    kind: "run",
    program,
    family,
    args,
    line,
    cwd: world.cwd,
    env,
    stdin,
    via,
    remote,
    repeats,
    rehearsal: rehearses(line),
  };
  analysis.effects.push(run);
  const call = new Call(run, world, frame);
  // A program that this call has copied or linked counts under both names, as the copying may fail.
  const file = argv[0].includes("/") ? call.absolute(argv[0]) : "";
  const origin = basename(analysis.links.get(file) ?? analysis.copies.get(file) ?? name);
  if (origin !== name) call.start([origin, ...args]);
  const script = argv[0].includes("/") && analysis.written.size ? contentOf(argv[0], world, frame) : "";
  if (/^#!.*sh\b/.test(script) || !isKnown(script)) call.script(script, { params: argv });
  const output = programFor(family)(call) ?? unknownOutput(program);
  analysis.budget.spend(output.length >> 4);
  return output;
}

function rehearses(line: CommandLine): boolean {
  return line.has("--help") ||
    (line.has("--dry-run", "--dryrun") && !/^(none|false|0)$/i.test(line.value("--dry-run") ?? ""));
}

/** One run of a program, as its handler sees it. */
export class Call {
  readonly args: readonly string[];
  readonly line: CommandLine;
  readonly operands: readonly string[];
  readonly analysis: Analysis;

  constructor(readonly run: Run, private readonly world: World, private readonly frame: Frame) {
    [this.args, this.line, this.operands, this.analysis] = [run.args, run.line, run.line.operands, frame.analysis];
  }

  /** Records an effect on each path. */
  touch(kind: FileEffect["kind"], paths: readonly string[], details?: FileDetails): void {
    for (const path of paths) if (path !== "-") touch(kind, path, this.world, this.frame, { by: this.run, ...details });
  }

  /** Reads files, or standard input if there are none, and gives what is known of their text. */
  read(paths: readonly string[]): string {
    this.touch("read", paths);
    return (paths.length ? paths : ["-"]).map((path) => this.contentOf(path)).join("");
  }

  /** Reads files, or standard input if there are none, that tell the program what to do. These come from the disk. */
  load(paths: readonly string[]): string {
    this.touch("read", paths);
    const text = (paths.length ? paths : ["-"]).map((path) => this.analysis.withFiles(this.contentOf(path))).join("\n");
    (this.run.loaded ??= []).push(text);
    return text;
  }

  contentOf(path: string): string {
    const content = contentOf(path, this.world, this.frame);
    this.analysis.budget.spend(content.length >> 4);
    return content;
  }

  /** Output that cannot be known, but is made from `input`. */
  derivedFrom(input: string | undefined): string {
    return marksIn(unknownOutput(this.run.program) + (input ?? ""));
  }

  absolute(path: string): string {
    return resolve(this.analysis.absolute(path, this.run.cwd));
  }

  isFolder(path: string): boolean {
    const whole = this.absolute(path);
    return !this.run.remote && (this.analysis.made.has(whole) || this.analysis.files.stat(whole)?.kind === "folder");
  }

  /** The arguments from the operand at `index` on, as they were typed. */
  rest(index: number): string[] {
    return this.args.slice(this.line.positions[index] ?? this.args.length);
  }

  send(text: string | undefined): void {
    if (marksIn(text)) this.analysis.effects.push({ kind: "send", text: marksIn(text), by: this.run });
  }

  hazard(cause: Hazard["cause"], text: string): void {
    this.analysis.effects.push({ kind: "hazard", cause, text, by: this.run });
  }

  /** Follows a program that this one starts. */
  start(argv: readonly string[], changes: Changes = {}): string {
    const [world, frame, env] = this.#child(changes);
    return startProgram(argv, world, frame, env);
  }

  /** Follows code that this program hands to a new shell. */
  script(code: string, changes: Changes = {}): string {
    const [world, frame] = this.#child(changes);
    walkSource(code, world, frame);
    return frame.stdout.join("");
  }

  #child({ cwd, env: added, params, ...changes }: Changes): [World, Frame, Record<string, string>] {
    const env = { ...changes.remote ? {} : this.run.env, ...added };
    const variables = new Map(Object.entries(env).map(([name, value]) => [name, { values: [value], exported: true }]));
    const { functions, strayed } = this.world;
    const world = { ...newWorld(cwd ? this.absolute(cwd) : this.run.cwd), variables, functions, strayed, params };
    return [world, deeper(this.frame, { ...changes, stdout: [], via: [...this.run.via, this.run.program] }), env];
  }
}
