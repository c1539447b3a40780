import { type CallContext, configsOf, gitFolder, repositoryOf } from "../../effects/git-run.ts";
import type { Effect, Run } from "../../effects/types.ts";
import type { GitConfig } from "../../git/config.ts";
import { Refs } from "../../git/refs.ts";
import type { Files } from "../../host/files.ts";
import { defaultRefspecs, defaultRemote, withDestination } from "./push-config.ts";

/** What a push does to one ref on the remote. A branch of `*` is every branch; an empty one is not known. */
export interface RefUpdate {
  branch: string;
  kind: "update" | "lease" | "force" | "delete";
}

/** A ref without its `refs/heads/`. */
export function branchName(ref: string): string {
  return ref.replace(/^(refs\/)?heads\//, "");
}

/** The branch that a git command checks out, if it does. */
function switchesTo({ line }: Run): string | undefined {
  const [verb, named, ...more] = line.operands;
  if (verb !== "checkout" && verb !== "switch") return undefined;
  return line.value("-b", "-B", "--create", "--force-create", "--orphan") ??
    (more.length || line.dashes === 1 || named?.includes(".") ? undefined : named);
}

const switchedIn = new WeakMap<readonly Effect[], Map<Run, string | undefined>>();

/** For each git command of a call, the branch that the call last switched to in that folder. */
function switchesBefore(effects: readonly Effect[]): Map<Run, string | undefined> {
  const found = new Map<Run, string | undefined>();
  const branches = new Map<string, string | undefined>();
  for (const run of effects) {
    if (run.kind !== "run" || run.program !== "git") continue;
    const folder = `${run.remote}:${gitFolder(run)}`;
    found.set(run, branches.get(folder));
    branches.set(folder, switchesTo(run) ?? branches.get(folder));
  }
  return found;
}

/** The branch that the repository is on. Where its refs cannot be read, that may be any. */
function checkedOut(run: Run, files: Files): string {
  const repository = repositoryOf(run, files);
  try {
    return (repository && new Refs(files, repository).branch()) ?? "";
  } catch {
    return "*";
  }
}

/** The branch that is checked out when a run starts. */
function currentBranch(run: Run, { effects, files }: CallContext): string {
  if (!switchedIn.has(effects)) switchedIn.set(effects, switchesBefore(effects));
  return switchedIn.get(effects)?.get(run) ?? checkedOut(run, files);
}

function remoteOf({ line }: Run, branch: string, config: GitConfig): string {
  return line.operands[1] ?? line.value("--repo") ?? defaultRemote(config, branch);
}

/** The remote that a push names or falls back on, with every address that git's config may give it. */
export function destinationsOf(run: Run, context: CallContext): { remote: string; urls: string[] } {
  const configs = configsOf(run, context);
  const remote = remoteOf(run, currentBranch(run, context), configs[0]);
  return {
    remote,
    urls: configs.flatMap((config) => ["pushurl", "url"].flatMap((key) => config.all(`remote.${remote}.${key}`))),
  };
}

/** A push's effective refspecs, from its operands and git's config. */
function refspecsOf(run: Run, named: readonly string[], branch: string, config: GitConfig): readonly string[] {
  const { line } = run;
  const remote = remoteOf(run, branch, config);
  if (line.has("--all")) return [":"];
  if (line.has("--delete")) return named;
  if (named.length || line.has("--tags")) return named.map((refspec) => withDestination(config, remote, refspec));
  return config.isTrue(`remote.${remote}.mirror`) ? ["+:"] : defaultRefspecs(config, remote, branch);
}

/** The remote branch that a refspec's target names. */
function targetBranch(target: string, branch: string): string {
  if (target === "HEAD" || target === "@") return branch;
  return target === "" || target === "refs/*" ? "*" : branchName(target);
}

function findUpdates(run: Run, context: CallContext, isProtected: (branch: string) => boolean): RefUpdate[] {
  const { line } = run;
  if (line.has("--mirror")) return [{ branch: "*", kind: "force" }];
  const branch = currentBranch(run, context);
  const [, remote = "", ...named] = line.operands;
  // `git push --force main` strictly names a remote called main, but the branch is meant.
  if (!named.length && (line.has("--repo") || isProtected(remote)) && remote) named.push(remote);
  const refspecs = configsOf(run, context).flatMap((config) => refspecsOf(run, named, branch, config));
  const usual = line.has("--force") ? "force" : line.has("--force-with-lease") ? "lease" : "update";
  const updates = refspecs.filter((refspec) => refspec[0] !== "^").map((refspec): RefUpdate => {
    const [source, target] = refspec.replace(/^\+/, "").split(":");
    const name = targetBranch(target || source, branch);
    if (line.has("--delete") || (!source && target)) return { branch: name, kind: "delete" };
    return { branch: name, kind: refspec[0] === "+" ? "force" : usual };
  });
  if (line.has("--tags") && usual === "force") updates.push({ branch: "", kind: "force" });
  return line.has("--prune") ? [...updates, { branch: "", kind: "delete" }] : updates;
}

// Cached, as several rules ask about each push.
const updatesIn = new WeakMap<CallContext, Map<Run, RefUpdate[]>>();

/** What a `git push` does on the remote. */
export function updatesOf(run: Run, context: CallContext, isProtected: (branch: string) => boolean): RefUpdate[] {
  const known = updatesIn.get(context) ?? new Map<Run, RefUpdate[]>();
  const updates = known.get(run) ?? findUpdates(run, context, isProtected);
  updatesIn.set(context, known.set(run, updates));
  return updates;
}
