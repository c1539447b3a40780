import { basename, dirname } from "@std/path";
import type { Effect, FileEffect } from "../../effects/types.ts";
import { isKnown } from "../../effects/unknown.ts";
import { attempt } from "../../host/files.ts";
import { matchesPath } from "../../paths/pattern.ts";
import type { RuleContext } from "../context.ts";
import { onFile } from "./on.ts";
import { isSessionMade } from "./scratch.ts";

const TEMPLATE = ["{,*[._-]}{example,sample,template,defaults,dist,tpl,tmpl}{,[._-]*}"];
const LARGEST = 64 * 1024;

function writesTo(path: string, effects: readonly Effect[]): FileEffect[] {
  return effects.filter((effect): effect is FileEffect => effect.kind === "write" && effect.path === path);
}

/** Whether a write only copies a template to where there is no file yet, or leaves the one that is there alone. */
function isFreshFromTemplate({ kind, path, source, remote, by }: FileEffect, context: RuleContext): boolean {
  const { files, place, effects } = context;
  if (kind !== "write" || !source || remote || !isKnown(path) || !matchesPath(TEMPLATE, source, place)) return false;
  const keepsTarget = by?.family === "cp" && by.line.has("-n", "--no-clobber");
  return !writesTo(source, effects).length && (keepsTarget || !files.raw.inode(path));
}

/** Whether a file says the same as a template beside it. */
function equalsTemplate(path: string, { files, place }: RuleContext): boolean {
  const read = (file: string): string | undefined => attempt(() => files.read(file, LARGEST));
  const text = read(path);
  return text !== undefined && files.list(dirname(path)).some(({ name }) => {
    const other = `${dirname(path)}/${name}`;
    return name !== basename(path) && matchesPath(TEMPLATE, other, place) && read(other) === text;
  });
}

/** Whether an env file is the session's own, and nobody can have put a secret in it. */
function isOwnEnvFile(effect: FileEffect, context: RuleContext): boolean {
  const { kind, path, remote } = effect;
  const isThere = !!context.files.raw.inode(path);
  if (kind === "delete") return isSessionMade(effect, context) && (!isThere || equalsTemplate(path, context));
  const writes = writesTo(path, context.effects);
  const isTyped = ({ content, source }: FileEffect): boolean => !source && content !== undefined && isKnown(content);
  return kind === "read" && !remote && !isThere && isKnown(path) && writes.length > 0 && writes.every(isTyped);
}

/** Conditions on env files that hold no more than the agent already knows. */
export const ENV_COPY_CONDITIONS = {
  "fresh-from-template": onFile(isFreshFromTemplate),
  "own-env-file": onFile(isOwnEnvFile),
};
