import { basename, dirname, resolve } from "@std/path";
import { isScripted } from "../effects/origin.ts";
import type { Effect, FileEffect } from "../effects/types.ts";
import { isKnown, unknownOutput } from "../effects/unknown.ts";
import type { Files } from "../host/files.ts";
import { isWithin } from "../paths/pattern.ts";
import { throughLinks } from "../paths/real.ts";
import { matchesWildcard } from "../paths/wildcard.ts";
import { isListed } from "./dangers.ts";

/** A path whose present content a call may destroy. */
export interface Threat {
  path: string;
  /** What lies beneath it is destroyed too. */
  deep?: boolean;
  /** Only some of that: the folders to look in, and the files to take. */
  only?: { enters(folder: string): boolean; takes(file: string): boolean };
  /** Keeping it is a courtesy, as for a file that is only moved. It gets a small allowance, and never asks. */
  optional?: boolean;
  /** It stands for the files that a search will find, so most of it will stay. */
  guessed?: boolean;
  /** Git's index is no help, as the call rewrites that too. */
  despiteGit?: boolean;
  /** It is a checkout's work, which is kept in a temp folder too. */
  evenInTemp?: boolean;
}

const FOUND = `/${unknownOutput("find")}`;
// Steps are compared only with so many others, which keeps the cost linear.
const NEAR = 200;

/** Whether a threat takes a folder with all that it holds. */
export function engulfs({ path, deep, only, guessed }: Threat, folder: string): boolean {
  if (!deep || guessed || !isWithin(folder, path)) return false;
  const isEntered = (one: string): boolean =>
    one.length <= path.length || (!!only?.enters(one) && isEntered(dirname(one)));
  return !only || (isEntered(folder) && only.takes(`${folder}/any`));
}

const outsideGit = (folder: string): boolean => basename(folder) !== ".git";

/** What a search would hand on. That of `find` is known by where it starts, and perhaps by a name. */
function searched({ path, by }: FileEffect): Threat[] {
  const [root, rest] = path.split(FOUND);
  if (rest === undefined || !isKnown(root + rest)) {
    const only = { enters: outsideGit, takes: () => true };
    return by && isKnown(by.cwd) && isListed(path)
      ? [{ path: by.cwd, deep: true, optional: true, guessed: true, only }]
      : [];
  }
  const name = rest.slice(1).toLowerCase();
  const takes = (file: string): boolean =>
    !name || file.slice(root.length + 1).toLowerCase().split("/").some((part) => matchesWildcard(name, part));
  return [{ path: root, deep: true, optional: !name, guessed: true, only: { enters: outsideGit, takes } }];
}

function deleted(effect: FileEffect, later: readonly FileEffect[]): Threat[] {
  const { path, recursive, moved, by, typed = "" } = effect;
  // `rm dir/*` also counts as a delete of the folder, though each entry has an effect of its own.
  if (recursive && by?.family === "rm" && !by.line.operands.includes(typed)) return [];
  const [arrival, ...rest] = later;
  const lostLater = arrival?.by === by && arrival?.source &&
    rest.some((step) => isWithin(step.path, arrival.path) || isWithin(arrival.path, step.path));
  return [{ path, deep: recursive, optional: moved && !lostLater }];
}

function written({ path, spelled, source, edits, by }: FileEffect, files: Files): Threat[] {
  const replacesLink = /^(mv|ln)$/.test(by?.family ?? "");
  const link = spelled !== path && files.raw.inode(spelled)?.kind === "link" ? [{ path: spelled }] : [];
  if (link.length && replacesLink) return link;
  // An edit names the text that it replaces, so it can be taken back without a copy.
  if (files.raw.inode(path)?.kind !== "folder") return [...link, { path, optional: !!edits }];
  if (!source) return link;
  const arrives = (inner: string): boolean => !!files.raw.inode(source + inner.slice(path.length));
  return [{ path, deep: true, only: { enters: arrives, takes: arrives } }];
}

/** The earlier backup that `sed -i.bak` writes over. */
function backupOf({ spelled, by }: FileEffect): Threat[] {
  const suffix = /^(sed|perl|ruby)$/.test(by?.family ?? "") && by?.line.value("-i");
  return suffix ? [{ path: spelled + suffix }] : [];
}

/** What a write reaches through a link that an earlier step moved or copied to its path. */
function throughCarriedLink({ path }: FileEffect, earlier: readonly FileEffect[], files: Files): Threat[] {
  let origin = path;
  for (const { path: arrival, source } of earlier.toReversed()) {
    if (source && isWithin(origin, arrival)) origin = source + origin.slice(arrival.length);
  }
  const target = origin === path ? undefined : files.readLink(origin);
  return target ? [{ path: throughLinks(files, resolve(dirname(path), target)) }] : [];
}

/** Ordinary scripts clean up and write their output all day, so what one of them threatens never asks. */
export function asMadeBy(step: Effect, threats: Threat[]): Threat[] {
  return isScripted(step) ? threats.map((threat) => ({ ...threat, optional: true })) : threats;
}

/** What a call's writes and deletes threaten. All are read against the disk as it is before the first step. */
export function threatsIn(changes: readonly FileEffect[], files: Files): Threat[] {
  const threatsOf = (effect: FileEffect, index: number): Threat[] => {
    if (!isKnown(effect.path)) return searched(effect);
    if (effect.kind === "delete") return deleted(effect, effect.moved ? changes.slice(index + 1, index + NEAR) : []);
    const earlier = changes.slice(Math.max(0, index - NEAR), index);
    return [...written(effect, files), ...backupOf(effect), ...throughCarriedLink(effect, earlier, files)];
  };
  return changes.flatMap((effect, index) => asMadeBy(effect, threatsOf(effect, index)));
}
