// What git's config adds to a push: https://git-scm.com/docs/git-push
import type { GitConfig } from "../../git/config.ts";

const UPSTREAM = /^(upstream|tracking)$/;

/** The remote of a push that names none. */
export function defaultRemote(config: GitConfig, branch: string): string {
  const remotes = new Set(config.settings.flatMap(({ key }) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []));
  return config.get(`branch.${branch}.pushRemote`) ?? config.get("remote.pushDefault") ??
    config.get(`branch.${branch}.remote`) ?? (remotes.size === 1 ? [...remotes][0] : "origin");
}

/** The refspecs of a push that names none. */
export function defaultRefspecs(config: GitConfig, remote: string, branch: string): string[] {
  const configured = config.all(`remote.${remote}.push`);
  if (configured.length) return configured;
  const mode = config.get("push.default") ?? "simple";
  if (mode === "matching") return [":"];
  const upstream = UPSTREAM.test(mode) && config.get(`branch.${branch}.merge`);
  return [upstream ? `HEAD:${upstream}` : "HEAD"];
}

/** Where a refspec sends a ref, if its source matches. */
function mappedBy(refspec: string, ref: string): string | undefined {
  const [, force, source, target] = /^(\+?)(.*):(.*)$/.exec(refspec) ?? [];
  if (!target) return undefined;
  const [before, after] = source.split("*");
  if (after === undefined) return source === ref ? `${force}${ref}:${target}` : undefined;
  if (!ref.startsWith(before) || !ref.slice(before.length).endsWith(after)) return undefined;
  return `${force}${ref}:${target.replace("*", () => ref.slice(before.length, ref.length - after.length))}`;
}

/** A refspec that names only a branch, with the destination that the config gives that branch. */
export function withDestination(config: GitConfig, remote: string, refspec: string): string {
  if (/^\+|:|^(HEAD|@)$/.test(refspec)) return refspec;
  const branch = refspec.replace(/^(refs\/)?heads\//, "");
  const [mapped] = config.all(`remote.${remote}.push`).flatMap((one) => mappedBy(one, `refs/heads/${branch}`) ?? []);
  const upstream = UPSTREAM.test(config.get("push.default") ?? "") && config.get(`branch.${branch}.merge`);
  return mapped ?? (upstream ? `${refspec}:${upstream}` : refspec);
}
