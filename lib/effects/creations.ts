// Which files and folders a session has made, so that it may delete them again.
import { basename, dirname, resolve } from "@std/path";
import { attempt } from "../host/files.ts";
import { isWithin } from "../paths/pattern.ts";
import type { Surroundings } from "../place/place.ts";
import { prune, stateFile } from "../state/folder.ts";
import { fileName } from "../text/format.ts";
import { parseLines } from "../text/json.ts";
import { gitFolder } from "./git-run.ts";
import { isScripted } from "./origin.ts";
import type { Effect, FileEffect, Run } from "./types.ts";
import { isKnown } from "./unknown.ts";

/** A path that a call made, or, if `foreign`, one to which it moved or mounted what the session did not make. */
export interface Creation {
  path: string;
  foreign?: boolean;
}

const FOLDER = "created";
const MOUNTS = /^(mount.*|sshfs|bindfs|s3fs|gcsfuse|rclone|hdiutil)$/;

/** Whether the session made a path, and all that lies beneath it. */
export function isMadeBy(creations: readonly Creation[], path: string): boolean {
  // A folder whose name differs only in case may be another one.
  const holdsPath = (folder: string): boolean => `${path}/`.startsWith(`${folder}/`);
  const last = creations.findLast((one) =>
    one.foreign ? isWithin(one.path, path) || isWithin(path, one.path) : holdsPath(one.path)
  );
  return !!last && !last.foreign;
}

/** The outermost path that has to be made for this one to exist; none if it is there. */
function madeFor(path: string, where: Surroundings): Creation[] {
  const { files, place } = where;
  // Other programs fill a folder such as ~/.config too, whoever makes it.
  const isShared = dirname(path) === place.home && basename(path)[0] === ".";
  if (!isKnown(path) || isShared || path === "/" || files.raw.inode(path)) return [];
  const [outer = { path }] = madeFor(dirname(path), where);
  return [outer];
}

function madeByRun(run: Run, where: Surroundings): Creation[] {
  const { operands } = run.line;
  if (MOUNTS.test(run.program)) return operands.map((operand) => ({ path: resolve(run.cwd, operand), foreign: true }));
  const [verb, url, folder] = operands;
  if (run.family !== "git" || verb !== "clone" || !url || operands.length > 3) return [];
  return madeFor(resolve(gitFolder(run), folder ?? basename(url, ".git")), where);
}

/** What a call's effects add to the `earlier` creations of its session. */
export function creationsIn(effects: readonly Effect[], earlier: readonly Creation[], where: Surroundings): Creation[] {
  const all = [...earlier];
  const movers = new Set<FileEffect["by"]>();
  for (const effect of effects) {
    if ("remote" in effect && effect.remote) continue;
    if (effect.kind === "run") all.push(...madeByRun(effect, where));
    else if (effect.kind === "delete" && effect.moved && !isMadeBy(all, effect.path)) movers.add(effect.by);
    else if (effect.kind !== "write") continue;
    else if (movers.has(effect.by)) all.push({ path: effect.path, foreign: true });
    else if (!effect.edits && !isScripted(effect) && !isMadeBy(all, effect.path)) {
      all.push(...madeFor(effect.path, where));
    }
  }
  return all.slice(earlier.length);
}

function recordOf(session: string): string {
  return `${FOLDER}/${fileName(session)}.jsonl`;
}

/** What a session has made so far, oldest first. */
export function createdBy({ files, place }: Surroundings, session: string): Creation[] {
  return parseLines(attempt(() => files.read(`${place.stateDir}/${recordOf(session)}`)))
    .map(({ path, foreign }) => ({ path: String(path), foreign: !!foreign }));
}

/** Notes what a call makes, before it runs. */
export function noteCreations(where: Surroundings, session: string, effects: readonly Effect[], now: Date): void {
  if (!creationsIn(effects, [], where).length) return;
  const earlier = createdBy(where, session);
  if (!earlier.length) prune(where, `${where.place.stateDir}/${FOLDER}`, now);
  const lines = creationsIn(effects, earlier, where).map((creation) => `${JSON.stringify(creation)}\n`);
  if (lines.length) where.files.append(stateFile(where, recordOf(session)), lines.join(""));
}
