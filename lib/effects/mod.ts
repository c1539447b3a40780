import { join } from "@std/path";
import type { Action } from "../event/action.ts";
import { LimitError, LIMITS } from "../limits.ts";
import { alternatives, displayPath } from "../paths/pattern.ts";
import { Analysis, type CallSurroundings } from "./analysis.ts";
import { isScripted } from "./origin.ts";
import { touchChanged } from "./patches/change.ts";
import { readEnvelope } from "./patches/envelope.ts";
import type { Effect, FileEffect, Run } from "./types.ts";

const MOST_UNREAD_NAMED = 5;

/** Reads a tool call into what it would do. */
export async function effectsOf(
  action: Action,
  surroundings: CallSurroundings,
  afterwards = false,
): Promise<Effect[]> {
  const analysis = new Analysis(surroundings, afterwards);
  if (action.kind === "shell") await analyseShell(action.command, analysis);
  else analyseTool(action, analysis);
  return analysis.effects;
}

async function analyseShell(command: string, analysis: Analysis): Promise<void> {
  if (command.length > LIMITS.commandChars) {
    throw new LimitError(`the command is longer than ${LIMITS.commandChars} characters`);
  }
  // Other tools' calls have no use for the shell parser.
  const { analyseCommand } = await import("./shell/mod.ts");
  analyseCommand(command, analysis);
  reportUnread(analysis);
}

/** One effect names all the files that were not read to their end. */
function reportUnread({ unread, effects, place }: Analysis): void {
  const named = [...unread].slice(0, MOST_UNREAD_NAMED).map(([file, cause]) =>
    `${displayPath(file, place)} (${cause})`
  );
  if (unread.size > named.length) named.push(`and ${unread.size - named.length} more`);
  if (named.length) effects.push({ kind: "hazard", cause: "unread", text: named.join(", ") });
}

function analyseTool(action: Exclude<Action, { kind: "shell" }>, analysis: Analysis): void {
  const { cwd, home } = analysis.place;
  const touch = (kind: FileEffect["kind"], path: string, details?: Partial<FileEffect>): void =>
    analysis.touch(kind, path.replace(/^~(?=\/|$)/, () => home), cwd, details);
  switch (action.kind) {
    case "foreign-shell":
      analysis.effects.push({ kind: "hazard", cause: "foreign-shell", text: action.shell });
      break;
    case "read":
      for (const path of [action.path, ...action.more ?? []]) {
        touch("read", path);
        for (const glob of alternatives(action.glob ?? "!")) {
          if (glob[0] !== "!") touch("read", join(path, glob), { filter: true });
        }
      }
      break;
    case "write":
      touch("write", action.path, { content: action.content, edits: action.edits });
      break;
    case "patch":
      // No patch tool reads `~` as the home folder.
      touchChanged(readEnvelope(action.text), (kind, path, details) => analysis.touch(kind, path, cwd, details));
      break;
    case "upload":
      touch("read", action.path, { uploadedTo: action.service });
      break;
    case "web":
      analysis.effects.push({ kind: action.url ? "fetch" : "search", text: action.url ?? action.query ?? "" });
      for (const text of action.more ?? []) analysis.effects.push({ kind: "fetch", text });
      break;
    case "mcp":
      analysis.effects.push({ kind: "mcp", server: action.server, tool: action.tool, texts: action.texts });
      for (const path of action.sources) touch("read", path);
      for (const path of action.paths) {
        const recursive = action.mutates && analysis.files.stat(analysis.absolute(path, cwd))?.kind === "folder";
        if (action.deletes || (action.moves && recursive)) touch("delete", path, { recursive, moved: action.moves });
        else touch(action.mutates ? "write" : "read", path, { content: action.content });
      }
  }
}

/** The programs that really run: not those that only rehearse, or that a script may pass over. */
export function runsIn(effects: readonly Effect[]): Run[] {
  return effects.filter((effect): effect is Run => effect.kind === "run" && !effect.rehearsal && !effect.uncertain);
}

/** The agent's own writes to files on this machine. */
export function writesIn(effects: readonly Effect[]): FileEffect[] {
  return changesIn(effects).filter((effect) => effect.kind === "write");
}

/** The agent's own writes and deletes: not the output of a script that it only runs. */
export function changesIn(effects: readonly Effect[]): FileEffect[] {
  return allChangesIn(effects).filter((effect) => !isScripted(effect));
}

/** The writes and deletes on this machine, whoever wrote the script that makes them. Folder-making is left out. */
export function allChangesIn(effects: readonly Effect[]): FileEffect[] {
  return effects.filter(changesContent).filter(({ remote, folder }) => !remote && !folder);
}

/** Undo and the guards of content see only these effects. */
function changesContent(effect: Effect): effect is FileEffect {
  switch (effect.kind) {
    case "write":
    case "delete":
      return true;
    case "read":
    case "chmod":
    case "run":
    case "print":
    case "send":
    case "hazard":
    case "mcp":
    case "fetch":
    case "search":
      return false;
  }
}
