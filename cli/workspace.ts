import { resolve } from "@std/path";
import { findPlace } from "../lib/place/place.ts";
import { describeProblem } from "../lib/policy/layer.ts";
import { loadPolicy } from "../lib/policy/load.ts";
import type { Workspace } from "../lib/rules/context.ts";
import { type Engine, sessionStart } from "../lib/engine.ts";
import type { Arguments } from "./command.ts";

/** The option by which a command is pointed at a project. */
export const PROJECT_OPTION = { "--project DIR": "The project. Default: the one that this folder is in." };

/** The option of a command that reports. */
export const JSON_OPTION = { "--json": "Print JSON." };

/** Finds the project, and loads its policy, broken or not. */
export async function openWorkspace(args: Arguments, host: Engine): Promise<Workspace & Engine> {
  const given = args.value("project")?.replace(/^~(?=\/|$)/, () => host.env.HOME ?? "~");
  const folder = resolve(given ?? ".");
  if (host.files.stat(folder)?.kind !== "folder") throw new Error(`${folder} is not a folder.`);
  const where = { ...host, place: findPlace(host, folder, given ? folder : sessionStart(host)) };
  return { ...where, policy: await loadPolicy(where, host.catalog) };
}

/** The same, for a command that would mislead if it went on with a broken policy. */
export async function openSoundWorkspace(args: Arguments, host: Engine): Promise<Workspace & Engine> {
  const workspace = await openWorkspace(args, host);
  if (workspace.policy.problems.length) throw new Error(workspace.policy.problems.map(describeProblem).join("\n"));
  return workspace;
}
