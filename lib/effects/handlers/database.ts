import { dirname } from "@std/path";
import { LIMITS } from "../../limits.ts";
import type { Call } from "../call.ts";
import { isKnown, withUnknownAs } from "../unknown.ts";
import type { Handlers } from "./types.ts";

const SHELL_ESCAPE = /^[ \t]*(?:\\!|\.shell|\.system)[ \t]+(.+)/gm;
const INCLUDE = /^[ \t]*(?:\\(?:ir?|include(?:_relative)?|\.)[ \t]+|\.read[ \t]+|source[ \t]+|@@?)['"]?([^\s;'"]+)/gim;
const SCRIPT_NAME = /^(?:--?[\w-]+=|-[fi]|@)?(.+\.(?:[cp]?sql|ddl|cypher|[cm]?js))$/i;
const MOST_FILES = 50;

/** Loads all that a client is told to run from files: by an option, on its input, or by an include in either. */
function sqlClient(call: Call): void {
  const { args, line, analysis, run } = call;
  const output = line.values("--output", "-o");
  const named = args.flatMap((arg) =>
    /\s/.test(arg) && !call.analysis.files.stat(call.absolute(arg)) ? [] : SCRIPT_NAME.exec(arg)?.[1] ?? []
  );
  const given = [...args.map((arg) => arg.replace(/^(--[\w-]+=|-[ce])/, "")), run.stdin ?? ""];
  const paths = new Set([...line.values("--file"), ...named].filter((path) => path !== "-" && !output.includes(path)));
  const follow = (text: string, folder: string): void => {
    for (const [, code] of text.matchAll(SHELL_ESCAPE)) call.script(code, { stdin: undefined });
    for (const [, path] of text.matchAll(INCLUDE)) {
      for (const one of path[0] === "/" ? [path] : [path, `${folder}/${path}`]) {
        if (paths.size < MOST_FILES) paths.add(call.absolute(one));
      }
    }
  };
  for (const text of given) {
    const whole = analysis.withFiles(text, LIMITS.sqlBytes);
    if (whole !== text) (run.loaded ??= []).push(withUnknownAs(whole, " "));
    follow(whole, ".");
  }
  for (const path of paths) follow(call.load([path], LIMITS.sqlBytes), dirname(path));
}

/** Each line of its input is a command, as its arguments would be. */
function redis(call: Call): void {
  call.touch("read", call.line.values("--eval"));
  const lines = call.operands.length ? [] : call.run.stdin?.split("\n") ?? [];
  for (const line of lines.filter((one) => one.trim() && isKnown(one))) {
    call.start([call.run.program, ...line.trim().split(/\s+/)], { stdin: undefined });
  }
}

/** Database clients: the files and shell commands that they are told to run. */
export const DATABASE_CLIENTS: Handlers = {
  "sql-client": sqlClient,
  "sql-subcommand": (call) => /^(execute|query)$/.test(call.operands[1] ?? "") ? sqlClient(call) : undefined,
  "redis": redis,
};
