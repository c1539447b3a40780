import { dirname } from "@std/path";
import type { Call } from "../call.ts";
import { outputsIn } from "../unknown.ts";
import type { Handlers } from "./types.ts";

/** The folders whose every entry the operands name, by a glob such as `dir/*`. */
function emptiedFolders(call: Call, paths: readonly string[]): string[] {
  const globs = new Set(paths.map((path) => call.analysis.globbed.get(path) ?? (call.run.remote ? path : "")));
  return [...globs].filter((glob) => /(^|\/)(\*+|\.\*|\.\[[!^]\.\]\*)\/?$/.test(glob)).map(dirname);
}

function remove(call: Call, recursive: boolean): string {
  const emptied = emptiedFolders(call, call.operands);
  call.touch("delete", emptied, { recursive: true, partial: !recursive });
  call.touch("delete", call.operands, { recursive });
  // A listing may name any number of files, as `find -delete` does.
  const listed = recursive ? [] : call.operands.filter((path) => outputsIn(path).some((by) => /^(find|git)$/.test(by)));
  call.touch("delete", listed, { recursive: true, partial: true });
  return "";
}

function changeMode(call: Call): void {
  const recursive = call.line.has("-R");
  // A mode such as `-x` looks like an option, and then every operand is a path.
  const modeIsOption = call.line.has("--reference", "-r", "-w", "-x", "-i", "-m", "-b");
  const paths = call.operands.slice(modeIsOption ? 0 : 1);
  call.touch("chmod", recursive ? [...emptiedFolders(call, paths), ...paths] : paths, { recursive });
}

function dd(call: Call): string {
  const values = (key: string): string[] =>
    call.args.filter((arg) => arg.startsWith(key)).map((arg) => arg.slice(key.length));
  const input = call.read(values("if="));
  call.touch("write", values("of="));
  return values("of=").length ? "" : input;
}

function sed(call: Call): string {
  const inPlace = call.line.has("-i", "-I");
  // On macOS, -i takes the backup suffix as a word of its own.
  const operands = inPlace && /^(\.\w+)?$/.test(call.operands[0] ?? "x") && call.operands.length > 2
    ? call.operands.slice(1)
    : call.operands;
  const inline = !call.line.has("-e", "-f");
  const files = operands.slice(inline ? 1 : 0);
  for (const script of inline ? operands.slice(0, 1) : call.line.values("-e")) {
    call.touch(
      "write",
      /(?:^|[;/\d$])g?w +([^\s/;][^\s;]*|\/[^\s;]+[^/\s;g])$/.exec(script.slice(-500))?.slice(1) ?? [],
    );
  }
  if (!inPlace) return call.derivedFrom(call.read(files));
  call.touch("write", files);
  return "";
}

function compress(call: Call): string | void {
  const input = call.read(call.operands);
  if (!call.operands.length || call.line.has("-c", "--stdout", "-l", "-t")) return call.derivedFrom(input);
  if (!call.line.has("-k", "--keep")) call.touch("delete", call.operands, { moved: true });
}

/** Programs that delete files, or change them where they are. */
export const FILE_PROGRAMS: Handlers = {
  "remove": (call) => remove(call, call.line.has("-r")),
  "remove-tree": (call) => remove(call, true),
  "trash": (call) => call.touch("delete", call.operands, { recursive: true, moved: true }),
  "mkdir": (call) => call.touch("write", call.operands, { folder: true }),
  "touch": (call) => call.touch("write", call.operands, { appends: true, content: "" }),
  "tee": (call) => {
    call.touch("write", call.operands, { content: call.run.stdin, appends: call.line.has("-a") });
    return call.run.stdin ?? "";
  },
  "editor": (call) => {
    for (const arg of call.args) if (/^\+?:?(silent )?!./.test(arg)) call.script(arg.slice(arg.indexOf("!") + 1));
    call.touch("read", call.operands);
    call.touch(
      "write",
      call.operands.filter((operand, index) =>
        operand[0] !== "+" && !(call.line.doubtful.has(index) && /[ |]|^w?q/.test(operand))
      ),
    );
  },
  "change-mode": changeMode,
  "compress": compress,
  dd,
  sed,
};
