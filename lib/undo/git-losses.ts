import { resolve } from "@std/path";
import { selectedBy } from "../effects/git-pathspecs.ts";
import { gitFolder, repositoryOf } from "../effects/git-run.ts";
import type { Run } from "../effects/types.ts";
import { Commits } from "../git/commits.ts";
import { parseConfig } from "../git/config-syntax.ts";
import { readIndex } from "../git/index-file.ts";
import { Refs } from "../git/refs.ts";
import type { Repository } from "../git/repository.ts";
import { attempt, type Files } from "../host/files.ts";
import { isWithin } from "../paths/pattern.ts";
import type { Surroundings } from "../place/place.ts";
import { holdsBlob, isAsStaged } from "./compare.ts";
import { isMisnamed } from "./dangers.ts";
import { type Checkout, checkoutOf } from "./git-checkouts.ts";
import { cleaned } from "./git-clean.ts";
import type { GitState } from "./record.ts";
import { asMadeBy, type Threat } from "./threats.ts";

/** What git's own commands would destroy: files, and what only the index or the stash list points to. */
export interface GitLosses extends GitState {
  threats: Threat[];
}

async function overwritten(
  { pathspecs, revision, sparesIndex }: Checkout,
  run: Run,
  repository: Repository,
  { files, env }: Surroundings,
  losses: GitLosses,
): Promise<void> {
  const { root } = repository;
  const { has: isNamed, starts } = selectedBy(run, pathspecs, root, env);
  const index = readIndex(files, repository);
  const commits = revision ? await Commits.open(files, repository) : undefined;
  const committed = commits?.filesAt("HEAD");
  const target = revision === "HEAD" ? committed : commits?.filesAt(revision ?? "");
  const arriving = new Set(target?.keys());
  commits?.close();
  for (const entry of index?.entries.all() ?? []) {
    const { id, mode, placeholder } = entry;
    const path = `${root}/${entry.path}`;
    arriving.delete(entry.path);
    if (!index || !isNamed(path)) continue;
    if (isMisnamed(files, path)) {
      // Whether it has changed cannot be seen, so it is only noted.
      losses.threats.push({ path, optional: true });
      continue;
    }
    const onlyStaged = !!revision && !sparesIndex && committed?.get(entry.path) !== id;
    if (onlyStaged && !placeholder) losses.staged.push({ root, path, id, mode });
    const inode = files.raw.inode(path);
    if (!inode || inode.kind === "folder") continue;
    if (onlyStaged || !await isAsStaged(files, path, inode, entry, index)) {
      losses.threats.push({ path, despiteGit: true });
    } else if (target && target.get(entry.path) !== id && !await holdsBlob(files, path, inode, id)) {
      // Git sees no change, yet it lacks what a filter left out, such as a notebook's outputs.
      losses.threats.push({ path, despiteGit: true, optional: true });
    }
  }
  // Where the index lists no files, any that is named may be tracked.
  for (const folder of index?.entries.unlisted ?? []) {
    const enters = (inner: string): boolean =>
      !inner.endsWith("/.git") && starts.some((start) => isWithin(inner, start) || isWithin(start, inner));
    losses.threats.push({
      path: resolve(root, folder),
      deep: true,
      despiteGit: true,
      only: { enters, takes: isNamed },
    });
  }
  // An untracked file gives way to the one that the commit has in its place.
  for (const path of [...arriving].map((one) => `${root}/${one}`).filter(isNamed)) {
    losses.threats.push({ path, deep: true, despiteGit: true });
  }
}

/** A repository's stashes, oldest first. */
export function stashesOf(files: Files, repository: Repository): GitState["stashes"] {
  const log = attempt(() => new Refs(files, repository).log("refs/stash")) ?? [];
  return log.map(({ id, message }) => ({ root: repository.root, id, message }));
}

function droppedStashes({ line }: Run, repository: Repository, files: Files): GitState["stashes"] {
  const [, action, name = "0"] = line.operands;
  if (action !== "drop" && action !== "clear") return [];
  const all = stashesOf(files, repository);
  const position = /^(?:stash@\{)?(\d+)\}?$/.exec(name)?.[1];
  const one = all.at(-1 - Number(position));
  return action === "drop" && position ? [one ?? []].flat() : all;
}

/** The checkouts that `git worktree remove -f` and `git submodule deinit -f` delete. */
function removedCheckouts(run: Run, { root }: Repository, files: Files): Threat[] {
  const [verb, action, ...named] = run.line.operands;
  if (!run.line.has("--force") || !/^(worktree remove|submodule (deinit|update))$/.test(`${verb} ${action}`)) return [];
  const listed = (): string[] =>
    parseConfig(attempt(() => files.read(`${root}/.gitmodules`)) ?? "").settings
      .flatMap(({ key, value }) => /^submodule\..+\.path$/.test(key) && value ? `${root}/${value}` : []);
  const paths = named.map((path) => resolve(gitFolder(run), path));
  return (verb === "submodule" && (!paths.length || paths.includes(root)) ? listed() : paths)
    .map((path) => ({ path, deep: true }));
}

/** What these runs of git would destroy. */
export async function gitLossesOf(runs: readonly Run[], where: Surroundings): Promise<GitLosses> {
  const { files } = where;
  const losses: GitLosses = { threats: [], staged: [], stashes: [] };
  for (const run of runs) {
    const checkout = checkoutOf(run, files);
    const [verb] = run.line.operands;
    const repository = (checkout || /^(clean|stash|worktree|submodule)$/.test(verb)) && repositoryOf(run, files);
    if (!repository) continue;
    const known = losses.threats.length;
    if (checkout) await overwritten(checkout, run, repository, where, losses);
    else if (verb === "clean") losses.threats.push(cleaned(run, repository, where));
    else if (verb === "stash") losses.stashes.push(...droppedStashes(run, repository, files));
    else losses.threats.push(...removedCheckouts(run, repository, files));
    for (const threat of asMadeBy(run, losses.threats.splice(known))) losses.threats.push(threat);
  }
  return losses;
}
