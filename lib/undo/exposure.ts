import { basename, dirname } from "@std/path";
import type { Inode } from "../host/raw-files.ts";
import { isWithin, matchesPath } from "../paths/pattern.ts";
import { RUNTIME } from "../place/layout.ts";
import type { RuleContext } from "../rules/context.ts";
import { isMisnamed } from "./dangers.ts";
import type { GitHoldings } from "./git-holdings.ts";
import { SHELTER } from "./location.ts";
import type { Omission } from "./record.ts";
import type { Threat } from "./threats.ts";

/** Something on disk that a call would destroy. */
export interface Exposed extends Pick<Threat, "path" | "optional" | "despiteGit"> {
  inode: Inode;
}

/** What threats come to on the disk. */
export interface Exposure {
  exposed: Exposed[];
  /** The threats that could not be followed to their end. */
  unfinished: (Omission & Pick<Threat, "optional">)[];
  /** What Deno cannot open, as its name is not UTF-8. */
  misnamed: Pick<Threat, "path" | "optional">[];
  /** The policy's `skip` left something out. */
  hasSkipped: boolean;
}

const MOST_OPTIONAL_FILES = 2000;

function holds(condition: string, path: string, context: RuleContext): boolean {
  return context.catalog.conditions[condition]({ kind: "delete", path, spelled: path, recursive: true }, context);
}

/** Whether a build or an install makes a path again, to go by its name. */
export function isRegenerable(path: string, context: RuleContext): boolean {
  return holds("regenerable", path, context);
}

/** Whether a path is one that nobody would miss, or that is Belay's own. */
function isExpendable(path: string, kind: Inode["kind"] | undefined, context: RuleContext, git: GitHoldings): boolean {
  const { place, catalog } = context;
  const [folder, name] = [dirname(path), basename(path)];
  const isOwn = isWithin(path, place.stateDir) || path.endsWith(`/.git/${SHELTER}`) ||
    (folder === place.installDir && (name === RUNTIME || /^\.?belay/.test(name) || name in catalog.settings));
  if (isOwn || /^\/(dev|proc|sys)(\/|$)/.test(path)) return true;
  // A folder such as `tools/build` holds source for all its name, and git knows that.
  return isRegenerable(path, context) && !git.tracks(kind === "file" && isRegenerable(folder, context) ? folder : path);
}

/** Finds what lies at and beneath each threat's path, without following links. `isLate` ends the search. */
export function exposureOf(
  threats: readonly Threat[],
  context: RuleContext,
  git: GitHoldings,
  isLate: () => boolean,
): Exposure {
  const { files, policy, place } = context;
  const exposed = new Map<string, Exposed>();
  const unfinished: Exposure["unfinished"] = [];
  const misnamed = new Map<string, Exposure["misnamed"][number]>();
  const { call_files, skip } = policy.settings("undo");
  let hasSkipped = false;
  for (const { path: start, deep, only, despiteGit, evenInTemp, ...threat } of threats) {
    const optional = threat.optional || isRegenerable(start, context);
    const most = optional ? Math.min(exposed.size + MOST_OPTIONAL_FILES, call_files) : call_files;
    // In a process of its own, the hook does not know that a guard denies this, and must not start on a home folder.
    if (deep && !only && holds("vital-tree", start, context)) {
      unfinished.push({ path: start, why: "it is far too large", optional });
      continue;
    }
    const todo = [start];
    for (let path; (path = todo.pop());) {
      const inode = files.raw.inode(path);
      if (inode ? inode.kind === "other" : !isMisnamed(files, path)) continue;
      if ((!evenInTemp && holds("in-temp", path, context)) || isExpendable(path, inode?.kind, context, git)) continue;
      if (matchesPath(skip, path, place)) {
        hasSkipped = true;
        continue;
      }
      if (!inode) {
        misnamed.set(path, { path, optional });
        continue;
      }
      const known = exposed.get(path);
      const full = !known && exposed.size >= most;
      if (full || isLate()) {
        const why = full ? `the call reaches more than ${most} files` : "looking through it takes too long";
        unfinished.push({ path: start, why, optional });
        break;
      }
      if (!(only && inode.kind === "folder")) {
        const stillOptional = optional && (!known || known.optional);
        exposed.set(path, { path, inode, optional: stillOptional, despiteGit: despiteGit || known?.despiteGit });
      }
      if (!deep || inode.kind !== "folder") continue;
      for (const { name, isDirectory } of files.list(path)) {
        const inner = `${path === "/" ? "" : path}/${name}`;
        if (!only || (isDirectory ? only.enters(inner) : only.takes(inner))) todo.push(inner);
      }
    }
  }
  return { exposed: [...exposed.values()], unfinished, misnamed: [...misnamed.values()], hasSkipped };
}
