import { basename, resolve } from "@std/path";
import { isSecretName } from "../secret-detection/redact.ts";
import type { Analysis, FileDetails } from "./analysis.ts";
import type { CommandLine } from "../programs/command-line.ts";
import { parseCommandLine } from "../programs/parse.ts";
import { codeHazard } from "./handlers/code.ts";
import { listsNames } from "./names-only.ts";
import { handlerFor } from "./handlers/follow.ts";
import { enterScript } from "./scripts/enter.ts";
import { findScript, loadScript, type Script } from "./scripts/load.ts";
import { perhaps } from "./shell/fan-out.ts";
import { deeper, walkSource } from "./shell/walk.ts";
import { PIPE_PATH } from "./shell/words.ts";
import { apart, type Frame, newWorld, type World } from "./shell/world.ts";
import type { FileEffect, Hazard, Run } from "./types.ts";
import { isKnown, marksIn, unknownOutput, unknownValue, withoutOutputs } from "./unknown.ts";

/** How a wrapped command's circumstances differ from its wrapper's. */
export interface Changes extends Partial<Pick<Frame, "stdin" | "remote" | "machine" | "mounts" | "repeats" | "turns">> {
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
  const { analysis, mounts, remote, machine, startedBy } = frame;
  if (kind === "write" && !frame.jumps && !remote) analysis.authored.add(resolve(analysis.absolute(typed, world.cwd)));
  if (!mounts) {
    return analysis.touch(kind, typed, world.cwd, { remote, machine, startedBy, strayed: world.strayed, ...details });
  }
  const path = resolve(analysis.absolute(typed, world.cwd));
  for (const [inside, outside] of mounts) {
    if (`${path}/`.startsWith(`${inside}/`)) {
      analysis.touch(kind, outside + path.slice(inside.length), "/", { machine, ...details });
    }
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

/** Records that a program runs. */
export function beginRun(argv: readonly string[], world: World, frame: Frame, env: Record<string, string>): Run {
  const { analysis, stdin, via, remote, machine, repeats, turns } = frame;
  analysis.budget.spend(5 + argv.length);
  const [name, args] = [basename(argv[0]), argv.slice(1)];
  const program = isKnown(name) ? name.toLowerCase() : name;
  const line = parseCommandLine(analysis.programs.find(program), args);
  const { cwd } = world;
  const run: Run = {
    kind: "run",
    program,
    executable: argv[0],
    shadowed: world.functions.has(argv[0]),
    family: line.program.family,
    args,
    line,
    cwd,
    env,
    stdin,
    via,
    startedBy: frame.startedBy,
    shellVariables: world.variables,
    remote,
    machine,
    repeats,
    turns,
    rehearsal: rehearses(line),
  };
  analysis.effects.push(run);
  return run;
}

/** Records that a program runs, with all that it does in turn, and gives its output. */
export function startProgram(argv: readonly string[], world: World, frame: Frame, env: Record<string, string>): string {
  const { analysis } = frame;
  if (!argv[0]) return "";
  const name = basename(argv[0]);
  const cause = isKnown(name) ? undefined : codeHazard(name, analysis.programs);
  if (cause) analysis.effects.push({ kind: "hazard", cause, text: argv.join(" ") });
  const call = new Call(beginRun(argv, world, frame, env), world, frame);
  const output = handlerFor(argv[0])(call) ?? "";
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
  readonly operands: readonly string[];
  readonly analysis: Analysis;

  constructor(
    readonly run: Run,
    private readonly world: World,
    private readonly frame: Frame,
    readonly line: CommandLine = run.line,
  ) {
    [this.args, this.operands, this.analysis] = [run.args, line.operands, frame.analysis];
  }

  /** The same run, with its arguments read another way. */
  readAs(line: CommandLine): Call {
    return new Call(this.run, this.world, this.frame, line);
  }

  /** The same run, after it has changed its own working folder. */
  movedTo(folder: string): Call {
    return new Call(this.run, { ...this.world, cwd: this.absolute(folder) }, this.frame, this.line);
  }

  /** The script at a path, if it is on this machine and Belay reads it. */
  scriptAt(path: string): Script | undefined {
    return this.run.remote ? undefined : loadScript(this.analysis, this.absolute(path));
  }

  /** The script with one of these names that this program would find from a folder. */
  findScript(folder: string, names: readonly string[], upward = true): Script | undefined {
    return this.run.remote ? undefined : findScript(this.analysis, this.absolute(folder), names, upward);
  }

  /** Follows a script that this program runs. What `follow` does through the call that it is given is the script's doing. */
  enter(script: Script, follow: (inside: Call) => string | void): string {
    return enterScript(
      script,
      this.run,
      this.frame,
      (frame) => follow(new Call(this.run, this.world, frame, this.line)),
    );
  }

  /** Whether this is part of a script that the session did not write. */
  get isScripted(): boolean {
    return !!this.frame.jumps;
  }

  /** Follows something that, if `uncertain`, such a script may pass over. */
  perhaps<T>(uncertain: boolean, follow: () => T): T {
    return perhaps(this.frame, uncertain, follow);
  }

  /** A variable of the program's environment. A secret's value is not given. */
  variable(name: string): string | undefined {
    const { env } = this.analysis;
    if (Object.hasOwn(this.run.env, name)) return this.run.env[name];
    if (isSecretName(name)) return unknownValue(name);
    return this.run.remote || !Object.hasOwn(env, name) ? undefined : env[name];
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
  load(paths: readonly string[], mostBytes?: number): string {
    this.touch("read", paths);
    const text = (paths.length ? paths : ["-"]).map((path) => this.analysis.withFiles(this.contentOf(path), mostBytes))
      .join("\n");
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
    const kept = input && listsNames(this.run) ? withoutOutputs(input, ["env", "file"]) : input;
    return marksIn(unknownOutput(this.run.program) + (kept ?? ""));
  }

  absolute(path: string): string {
    return resolve(this.analysis.absolute(path, this.world.cwd));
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
    const world = { ...newWorld(cwd ? this.absolute(cwd) : this.world.cwd), variables, functions, strayed, params };
    return [
      world,
      deeper(apart(this.frame), {
        ...changes,
        stdout: [],
        via: [...this.run.via, this.run.program],
        startedBy: this.run,
      }),
      env,
    ];
  }
}
