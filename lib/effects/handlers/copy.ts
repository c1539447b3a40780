import { basename, dirname, resolve } from "@std/path";
import { isWithin } from "../../paths/pattern.ts";
import type { Call } from "../call.ts";
import type { Handlers } from "./types.ts";

const REMOTE = /^[^/]+:/;

/** Each source with the path at which it lands. */
function destinations(
  call: Call,
  operands: readonly string[] = call.operands,
): [source: string, target: string][] {
  const folder = call.line.value("--target-directory");
  const sources = folder ? operands : operands.slice(0, -1);
  const target = folder ?? operands[operands.length - 1];
  const intoFolder = sources.length && !call.line.has("--no-target-directory") &&
    (folder || sources.length > 1 || target.endsWith("/") || call.isFolder(target));
  const contentsOnly = (source: string): boolean => call.run.program === "rsync" && source.endsWith("/");
  return sources.map((
    source,
  ) => [
    source,
    intoFolder && !contentsOnly(source) ? `${target}/${basename(source.replace(REMOTE, "") || ".")}` : target,
  ]);
}

/** Notes that a run changes `host:path`. A path on this machine is passed over. */
export function noteUpload({ run }: Call, target: string): void {
  const machine = REMOTE.exec(target)?.[0].slice(0, -1);
  if (machine) (run.uploads ??= []).push({ machine, path: target.replace(REMOTE, "") });
}

function copy(call: Call, source: string, target: string): void {
  const recursive = call.isFolder(source) || source.endsWith("/");
  if (!REMOTE.test(source)) call.touch("read", [source], { recursive });
  if (REMOTE.test(target)) return;
  call.touch("write", [target], { recursive, source: call.absolute(source), content: call.contentOf(source) });
}

/** A copy by a program that reaches other machines. */
function send(call: Call, source: string, target: string): void {
  copy(call, source, target);
  noteUpload(call, target);
}

/** Records that each source leaves its place for its target. */
export function move(call: Call, operands: readonly string[] = call.operands): void {
  for (const [source, target] of destinations(call, operands)) {
    call.touch("delete", [source], { recursive: true, moved: !/^\/dev\/null(\/|$)/.test(target) });
    copy(call, source, target);
  }
}

function link(call: Call, source: string, target: string): void {
  const kind = call.line.has("-s") ? "symbolic" : "hard";
  const isRelative = kind === "symbolic" && !call.line.has("--relative");
  const origin = isRelative ? resolve(dirname(call.absolute(target)), source) : call.absolute(source);
  const tree = call.line.has("--recursive", "--archive") && call.isFolder(source);
  call.touch("write", [target], { recursive: tree || call.isFolder(target), link: { kind, target: origin } });
  // A hard link is a second name that no later call could tell from another file.
  if (kind === "hard") call.touch("chmod", [source], { recursive: tree });
  call.analysis.links.set(call.absolute(target), origin);
}

/** Copies or links each source to its place. */
function each(call: Call, action: typeof copy, operands?: readonly string[]): void {
  for (const [source, target] of destinations(call, operands)) action(call, source, target);
}

function ln(call: Call): void {
  const [source, target, ...more] = call.operands;
  if (target === undefined) return each(call, link, call.line.has("-t") ? call.operands : [source ?? "", "."]);
  const path = call.absolute(target);
  const isPlace = target.endsWith("/") || isWithin(call.run.cwd, path) || path === call.analysis.place.home;
  // `-n` is typed to put the link in the place of the last operand, though a real folder still takes it in.
  if (call.line.has("-n", "-h") && !call.line.has("-t", "-T") && !more.length && !isPlace) {
    link(call, source, target);
    if (!call.isFolder(target) || call.analysis.files.readLink(path)) return;
  }
  each(call, link);
}

function sync(call: Call): void {
  if (call.run.rehearsal) return;
  const mirrors = [...call.line.options.keys()].some((option) => option.startsWith("--del"));
  for (const [source, target] of destinations(call)) {
    send(call, source, target);
    const remote = REMOTE.exec(target)?.[0].slice(0, -1);
    if (mirrors) {
      call.touch("delete", [target.replace(REMOTE, "") || "."], {
        recursive: true,
        partial: true,
        ...remote && { remote },
      });
    }
    if (!call.line.has("--remove-source-files")) continue;
    call.touch("delete", [source], { recursive: true, moved: true });
    noteUpload(call, source);
  }
}

function tar(call: Call): string | void {
  // The first word may be options without a dash, as in `tar czf`.
  if (/^[a-zA-Z]+$/.test(call.args[0] ?? "")) {
    return call.start([
      "tar",
      `-${call.args[0].replace("f", "")}${call.args[0].includes("f") ? "f" : ""}`,
      ...call.args.slice(1),
    ]);
  }
  for (const code of call.line.values("--to-command", "-I")) call.script(code);
  const folder = call.line.value("-C") ?? ".";
  const members = call.operands.map((member) => member[0] === "/" ? member : `${folder}/${member}`);
  if (call.line.has("-x") && !call.line.has("-O")) {
    return call.touch("write", members.length ? members : [folder], { recursive: true });
  }
  if (!call.line.has("-c", "-r", "-u")) return;
  call.touch("read", members, { recursive: true });
  call.touch("write", call.line.values("-f"));
  if (call.line.has("--remove-files")) call.touch("delete", members, { recursive: true, moved: true });
}

/** Programs that copy, move, link or pack files. */
export const COPY_PROGRAMS: Handlers = {
  "cp": (call) => each(call, call.line.has("-l", "-s") ? link : copy),
  "copy": (call) => each(call, copy),
  "scp": (call) => each(call, send),
  "install": (call) => call.line.has("-d") ? call.touch("write", call.operands, { folder: true }) : each(call, copy),
  "mv": (call) => move(call),
  "ln": ln,
  "rsync": sync,
  tar,
  "zip": (call) => {
    const excluded = call.args.indexOf("-x");
    const [archive = "", ...members] = call.operands.filter((_, index) =>
      excluded < 0 || call.line.positions[index] < excluded
    );
    call.touch("write", [archive]);
    call.touch("read", members, { recursive: true });
  },
  "unzip": (call) =>
    call.line.has("-l", "-p", "-t")
      ? undefined
      : call.touch("write", [call.line.value("-d") ?? "."], { recursive: true }),
};
