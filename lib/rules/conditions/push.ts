import { gitFolder, repositoryOf } from "../../effects/git-run.ts";
import type { Effect, Run } from "../../effects/types.ts";
import { readGitConfig } from "../../git/repository.ts";
import type { Surroundings } from "../../place/place.ts";

/** What a push does to one ref on the remote. A branch of `*` is every branch; an empty one is not known. */
export interface RefUpdate {
  branch: string;
  kind: "update" | "lease" | "force" | "delete";
}

type Where = Surroundings & { effects: readonly Effect[] };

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

/** The branch that is checked out when a run starts. */
function currentBranch(run: Run, { effects, files }: Where): string {
  if (!switchedIn.has(effects)) switchedIn.set(effects, switchesBefore(effects));
  return switchedIn.get(effects)?.get(run) ?? repositoryOf(run, files)?.branch ?? "";
}

/** The refspecs that a push without any uses, by the repository's config. */
function defaultRefspecs(run: Run, branch: string, { files, place }: Where): string[] {
  const config = readGitConfig(files, place.home, repositoryOf(run, files));
  for (const [key, value] of run.line.values("-c").map((setting) => setting.split("="))) {
    config.set(key.toLowerCase(), value);
  }
  const configured = config.get(`remote.${run.line.operands[1] ?? "origin"}.push`);
  const mode = config.get("push.default") ?? "";
  const upstream = /^(upstream|tracking)$/.test(mode) ? config.get(`branch.${branch}.merge`) : undefined;
  return [configured ?? upstream ?? (mode === "matching" ? "*" : "HEAD")];
}

/** What a `git push` does on the remote. */
export function updatesOf(run: Run, where: Where, isProtected: (branch: string) => boolean): RefUpdate[] {
  const { line } = run;
  if (line.has("--mirror")) return [{ branch: "*", kind: "force" }];
  const branch = currentBranch(run, where);
  const [, remote = "", ...named] = line.operands;
  // `git push --force main` names a remote, strictly, but what is meant is plain.
  if (!named.length && (line.has("--repo") || isProtected(remote)) && remote) named.push(remote);
  const refspecs = line.has("--all")
    ? ["*"]
    : named.length || line.has("--tags")
    ? named
    : defaultRefspecs(run, branch, where);
  const usual = line.has("--force") ? "force" : line.has("--force-with-lease") ? "lease" : "update";
  const updates = refspecs.map((refspec): RefUpdate => {
    const [source, target = source] = refspec.replace(/^\+/, "").split(":");
    const name = !source && !target ? "*" : /^(HEAD|@)$/.test(target) ? branch : branchName(target);
    return {
      branch: name,
      kind: line.has("--delete") || (!source && target) ? "delete" : refspec[0] === "+" ? "force" : usual,
    };
  });
  if (line.has("--tags") && usual === "force") updates.push({ branch: "", kind: "force" });
  return line.has("--prune") ? [...updates, { branch: "", kind: "delete" }] : updates;
}
