import type { Function as ShellFunction } from "unbash";
import type { Analysis } from "../analysis.ts";
import type { Origin, Run } from "../types.ts";
import { unknownValue } from "../unknown.ts";

/** A variable. A plain one is an array of one. */
export interface Variable {
  values: readonly string[];
  exported: boolean;
}

/** One state that the shell may be in. Where a script branches, each way is followed in a world of its own. */
export interface World {
  cwd: string;
  variables: ReadonlyMap<string, Variable>;
  functions: ReadonlyMap<string, ShellFunction["body"]>;
  /** `$0`, `$1` and so on; undefined where they are not known. */
  params: readonly string[] | undefined;
  status: "ok" | "failed" | "unknown";
  /** A `cd` to a missing folder failed. That is unlikely, so only recursive deletes are taken from here. */
  strayed: boolean;
}

/** The worlds that have left the usual order of commands, by the builtin that took them out of it. */
export type Jumps = Record<"exit" | "return" | "break" | "continue", World[]>;

/** Where and how a piece of script runs. */
export interface Frame {
  analysis: Analysis;
  stdin: string | undefined;
  /** Collects what is written to standard output. */
  stdout: string[];
  /** Collects what reaches the model. */
  terminal: string[];
  via: readonly string[];
  startedBy?: Run;
  remote: string | undefined;
  machine?: string;
  /** In a throwaway container: its folders that are really this machine's. Other paths do not matter. */
  mounts?: ReadonlyMap<string, string>;
  repeats: boolean;
  turns?: number;
  /** In a loop that never ends by itself. */
  endless: boolean;
  /** In a pipeline or in the background. */
  forked: boolean;
  /** The functions that are being called. */
  calling: readonly string[];
  depth: number;
  /** The script that this is part of. */
  origin?: Origin;
  /**
   * Present in a script that the session did not write. There, tests are decided where they can be, and a branch that
   * is ruled out is not read. What is typed is read whole.
   */
  jumps?: Jumps;
  /** The variables that the running function has declared its own. */
  locals?: Set<string>;
}

const MAX_WORLDS = 8;

/** The state in which a shell starts. */
export function newWorld(cwd: string): World {
  return { cwd, variables: new Map(), functions: new Map(), params: undefined, status: "ok", strayed: false };
}

/** No jumps yet. */
export function newJumps(): Jumps {
  return { exit: [], return: [], break: [], continue: [] };
}

/** The frame of a child shell, whose jumps end only itself. */
export function apart(frame: Frame): Frame {
  return frame.jumps ? { ...frame, jumps: newJumps() } : frame;
}

/** The world with a variable set. */
export function assign(world: World, frame: Frame, name: string, values: readonly string[], exported?: boolean): World {
  frame.analysis.budget.spend(1 + ((world.variables.size + values.length) >> 4));
  const inherited = world.variables.get(name)?.exported ?? frame.analysis.env[name] !== undefined;
  return { ...world, variables: new Map(world.variables).set(name, { values, exported: exported ?? inherited }) };
}

/** The variables that a program started here would get from the command. */
export function exportedBy(world: World): Record<string, string> {
  const env: Record<string, string> = {};
  for (const [name, { values, exported }] of world.variables) if (exported) env[name] = values[0] ?? "";
  return env;
}

function sameValue(a: Variable | undefined, b: Variable | undefined): boolean {
  return a === b || (a?.exported === b?.exported && a?.values.join("\0") === b?.values.join("\0"));
}

/** Whether two worlds differ in nothing but the last exit status. */
export function sameState(a: World, b: World): boolean {
  if (a.cwd !== b.cwd || a.functions !== b.functions || a.strayed !== b.strayed) return false;
  if (a.params !== b.params && a.params?.join("\0") !== b.params?.join("\0")) return false;
  if (a.variables === b.variables) return true;
  return a.variables.size === b.variables.size &&
    [...a.variables].every(([name, value]) => sameValue(value, b.variables.get(name)));
}

/** Drops repeats. If too many worlds remain, they become one, in which whatever differed is unknown. */
export function merge(worlds: readonly World[]): World[] {
  let kept: World[] = [];
  for (const world of worlds) {
    const twin = kept.findIndex((other) => sameState(world, other));
    if (twin < 0) kept.push(world);
    else if (kept[twin].status !== world.status) kept[twin] = { ...world, status: "unknown" };
    // Each world is compared with all that are kept, so they cannot wait for the end.
    if (kept.length > 4 * MAX_WORLDS) kept = fewer(kept);
  }
  return kept.length > MAX_WORLDS ? fewer(kept) : kept;
}

function fewer(worlds: World[]): World[] {
  const likely = worlds.filter((world) => !world.strayed);
  return likely.length && likely.length <= MAX_WORLDS ? likely : [(likely.length ? likely : worlds).reduce(blur)];
}

function blur(a: World, b: World): World {
  const variables = new Map([...a.variables, ...b.variables]);
  for (const [name, { exported }] of variables) {
    if (!sameValue(a.variables.get(name), b.variables.get(name))) {
      variables.set(name, { values: [unknownValue()], exported });
    }
  }
  return {
    cwd: a.cwd === b.cwd ? a.cwd : `/${unknownValue()}`,
    variables,
    functions: new Map([...a.functions, ...b.functions]),
    params: a.params === b.params ? a.params : undefined,
    status: "unknown",
    strayed: a.strayed && b.strayed,
  };
}

/** The name under which `hash -p` notes the file that a command's name stands for. No script can use it. */
export function hashed(command: string): string {
  return `hash ${command}`;
}

/** The name under which a world notes that a command such as `use-context` has run. No script can use it. */
export function selectionMark({ program, args }: Run): string {
  return `selected ${program} ${args.join(" ")}`;
}

/** Whether a variable's name is such a note. */
export function isSelectionMark(name: string): boolean {
  return name.startsWith("selected ");
}
