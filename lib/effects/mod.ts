import { join } from "@std/path";
import type { Action } from "../event/action.ts";
import { LimitError, LIMITS } from "../limits.ts";
import { alternatives } from "../paths/pattern.ts";
import type { Surroundings } from "../place/place.ts";
import { Analysis } from "./analysis.ts";
import { isScripted } from "./origin.ts";
import { touchChanged } from "./patches/change.ts";
import { readEnvelope } from "./patches/envelope.ts";
import type { Effect, FileEffect, Run } from "./types.ts";

/** Reads a tool call into what it would do. */
export async function effectsOf(action: Action, surroundings: Surroundings, afterwards = false): Promise<Effect[]> {
  const analysis = new Analysis(surroundings, afterwards);
  const { cwd, home } = surroundings.place;
  const touch = (kind: FileEffect["kind"], path: string, details?: Partial<FileEffect>): void =>
    analysis.touch(kind, path.replace(/^~(?=\/|$)/, () => home), cwd, details);
  switch (action.kind) {
    case "shell":
      if (action.command.length > LIMITS.commandChars) {
        throw new LimitError(`the command is longer than ${LIMITS.commandChars} characters`);
      }
      // Loaded late: a file tool's call has no use for the shell parser.
      (await import("./shell/mod.ts")).analyseCommand(action.command, analysis);
      break;
    case "foreign-shell":
      analysis.effects.push({ kind: "hazard", cause: "foreign-shell", text: action.shell });
      break;
    case "read":
      touch("read", action.path);
      for (const glob of alternatives(action.glob ?? "!")) if (glob[0] !== "!") touch("read", join(action.path, glob));
      break;
    case "write":
      touch("write", action.path, { content: action.content, edits: action.edits });
      break;
    case "patch":
      touchChanged(readEnvelope(action.text), touch);
      break;
    case "web":
      analysis.effects.push({ kind: action.url ? "fetch" : "search", text: action.url ?? action.query ?? "" });
      break;
    case "mcp":
      analysis.effects.push({ kind: "mcp", server: action.server, tool: action.tool, texts: action.texts });
      for (const path of action.sources) touch("read", path);
      for (const path of action.paths) {
        const recursive = action.mutates && surroundings.files.stat(analysis.absolute(path, cwd))?.kind === "folder";
        if (action.deletes || (action.moves && recursive)) touch("delete", path, { recursive, moved: action.moves });
        else touch(action.mutates ? "write" : "read", path, { content: action.content });
      }
  }
  return analysis.effects;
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
  return effects.filter((effect): effect is FileEffect =>
    (effect.kind === "write" || effect.kind === "delete") && !effect.remote && !effect.folder
  );
}
