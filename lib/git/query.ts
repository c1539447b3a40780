import type { Host } from "../host/mod.ts";

/** What git prints for a question about a folder; undefined outside a repository, or without git. */
export async function askGit(host: Host, cwd: string, ...args: string[]): Promise<string | undefined> {
  // A hook must neither take git's locks from the agent, nor run a monitor that the repository names.
  const { code, stdout } = await host.spawn({
    argv: ["git", "--no-optional-locks", "-c", "core.fsmonitor=false", ...args],
    cwd,
    timeoutMs: 8000,
  });
  return code ? undefined : stdout;
}

/** The paths with uncommitted changes, untracked ones included. */
export async function uncommittedFiles(host: Host, cwd: string): Promise<string[] | undefined> {
  const status = await askGit(host, cwd, "status", "--porcelain", "-z", "--untracked-files=all", "--no-renames");
  return status?.split("\0").filter(Boolean).map((entry) => entry.slice(3));
}
