import type { Scene } from "../rules/scene.ts";
import { isSecretFile } from "../secrets/files.ts";
import { messageOf } from "../text/format.ts";
import { GitHoldings } from "./git-holdings.ts";
import type { CopiedFile, Entry, Omission } from "./record.ts";
import { type Exposed, survey } from "./survey.ts";
import type { Threat } from "./threats.ts";

/** What is to be kept of a call, read into memory. */
export interface Haul {
  /** What needs no copy. */
  entries: Entry[];
  files: (Pick<CopiedFile, "path" | "mode" | "inode"> & { bytes: Uint8Array<ArrayBuffer> })[];
  omitted: Omission[];
  /** The omissions that a person should agree to. */
  lost: Omission[];
  /** The files whose only copy is among those read. */
  atStake: string[];
  /** Whether the time for storing it has run out. */
  isOverdue(): boolean;
}

/** Bytes in a megabyte, as the settings count them. */
export const MB = 1024 * 1024;
const MOST_OPTIONAL_BYTES = 16 * MB;
const BATCH = 64;
// Storing takes longer than reading.
const READING_SHARE = 0.4;

function omit(haul: Haul, { path, optional }: Pick<Threat, "path" | "optional">, why: string): void {
  haul.omitted.push({ path, why });
  if (!optional) haul.lost.push({ path, why });
}

/** Notes what needs no copy, and gives the rest: first what must be kept, and the small before the large. */
async function sortOut(
  exposed: Exposed[],
  git: GitHoldings,
  haul: Haul,
  scene: Scene,
  isLate: () => boolean,
): Promise<Exposed[]> {
  const toCopy: Exposed[] = [];
  for (let from = 0; from < exposed.length; from += BATCH) {
    await Promise.all(
      exposed.slice(from, from + BATCH).map(async (one) => {
        const { path, inode, inode: { kind, mode, size } } = one;
        if (kind === "folder") return haul.entries.push({ kind, path, mode });
        if (kind === "link") return haul.entries.push({ kind, path, target: scene.files.readLink(path) ?? "" });
        // Git would give a file back without its other hard links.
        const blob = one.despiteGit || inode.names > 1 || isLate() ? undefined : await git.blobOf(path, inode);
        if (blob) haul.entries.push({ kind: "git", path, mode, size, ...blob });
        else if (isSecretFile(path, scene)) haul.omitted.push({ path, why: "it is a secret file" });
        else toCopy.push(one);
      }),
    );
  }
  return toCopy.sort((a, b) => Number(!!a.optional) - Number(!!b.optional) || a.inode.size - b.inode.size);
}

function readInto(haul: Haul, toCopy: readonly Exposed[], scene: Scene, isLate: () => boolean): void {
  const { call_mb, total_mb } = scene.policy.settings("undo");
  const most = Math.min(call_mb, total_mb);
  let [room, optionalRoom] = [most * MB, MOST_OPTIONAL_BYTES];
  const read = (one: Exposed): void => {
    const { path, inode, optional } = one;
    if (inode.size > room) return omit(haul, one, `it would take the call's copies past ${most} MB`);
    if (optional && inode.size > optionalRoom) return omit(haul, one, "it is large, and the call may only move it");
    if (isLate()) return omit(haul, one, "copying takes too long");
    room -= inode.size;
    if (optional) optionalRoom -= inode.size;
    const bytes = scene.files.raw.bytes(path);
    haul.files.push({ path, mode: inode.mode, bytes, inode: inode.names > 1 ? inode.number : undefined });
    if (!optional) haul.atStake.push(path);
  };
  for (const one of toCopy) {
    try {
      read(one);
    } catch (error) {
      omit(haul, one, messageOf(error));
    }
  }
}

/** Reads what the threats would destroy, within the settings' bounds. It writes nothing. Keeping may take so many seconds in all. */
export async function gather(threats: readonly Threat[], scene: Scene, seconds: number): Promise<Haul> {
  const started = scene.now().getTime();
  const isPast = (share: number) => (): boolean => scene.now().getTime() > started + share * seconds * 1000;
  const isLate = isPast(READING_SHARE);
  const haul: Haul = { entries: [], files: [], omitted: [], lost: [], atStake: [], isOverdue: isPast(1) };
  const git = new GitHoldings(scene.files, threats);
  const { exposed, unfinished } = survey(threats, scene, git, isLate);
  for (const threat of unfinished) omit(haul, threat, threat.why);
  readInto(haul, await sortOut(exposed, git, haul, scene, isLate), scene, isLate);
  return haul;
}
