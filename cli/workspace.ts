import { resolve } from "@std/path";
import type { Surroundings } from "../lib/effects/analysis.ts";
import type { Host } from "../lib/host/mod.ts";
import { findPlace } from "../lib/host/place.ts";
import { describeProblem } from "../lib/policy/layer.ts";
import { loadPolicy } from "../lib/policy/load.ts";
import type { Policy } from "../lib/policy/policy.ts";
import type { Arguments } from "./command.ts";

/** The project that a command works on. */
export type Workspace = Host & Surroundings & { policy: Policy };

/** The option by which a command is pointed at a project. */
export const PROJECT_OPTION = { "--project DIR": "The project. Default: the one that this folder is in." };

/** The option of a command that reports. */
export const JSON_OPTION = { "--json": "Print JSON." };

/** Finds the project, and loads its policy, broken or not. */
export async function openWorkspace(args: Arguments, host: Host): Promise<Workspace> {
  const given = args.value("project")?.replace(/^~(?=\/|$)/, () => host.env.HOME ?? "~");
  const folder = resolve(given ?? ".");
  if (host.files.stat(folder)?.kind !== "folder") throw new Error(`${folder} is not a folder.`);
  const env = given ? { ...host.env, CLAUDE_PROJECT_DIR: folder } : host.env;
  const where = { ...host, env, place: findPlace({ ...host, env }, folder) };
  return { ...where, policy: await loadPolicy(where) };
}

/** The same, for a command that would mislead if it went on with a broken policy. */
export async function openSoundWorkspace(args: Arguments, host: Host): Promise<Workspace> {
  const workspace = await openWorkspace(args, host);
  if (workspace.policy.problems.length) throw new Error(workspace.policy.problems.map(describeProblem).join("\n"));
  return workspace;
}
