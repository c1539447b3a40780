// These tests run their calls for real. Each names only paths inside its throwaway project.
import { assertEquals } from "@std/assert";
import { diskFiles } from "../../lib/host/files.ts";
import { findPlace } from "../../lib/place/place.ts";
import { loadPolicy } from "../../lib/policy/load.ts";
import { latestPlans } from "../../lib/undo/overview.ts";
import { planFor, restore } from "../../lib/undo/restore.ts";
import { keptIds, readKept } from "../../lib/undo/store.ts";
import { bash } from "../support/project.ts";

export const STORE = ".claude/belay/undo";

export async function workspaceOf(project) {
  const where = { ...project.host, place: findPlace(project.host, project.dir) };
  return { ...where, policy: await loadPolicy(where, where.catalog) };
}

export function shell(project, command) {
  return new Deno.Command("/bin/sh", { args: ["-c", command], cwd: project.dir, env: project.env, clearEnv: true })
    .outputSync();
}

/** Shows a command to the hook, which must have nothing to say, and then runs it. */
export async function run(project, command) {
  const { decision, reason, notice } = await project.answer(bash(command), ["undo"]);
  // A session's first kept deletion is announced.
  assertEquals([decision, reason, notice.replace(/^Belay keeps a copy .*/, "")], [undefined, "", ""], command);
  return shell(project, command);
}

/** Restores one call, by default the latest. */
export async function undo(project, id) {
  const where = await workspaceOf(project);
  return await restore(await planFor(readKept(where, id ?? keptIds(where).at(-1)), where), where);
}

/** The files and links of each kept call, oldest first. */
export async function keptPaths(project) {
  return (await latestPlans(await workspaceOf(project), Infinity)).reverse().map(({ kept }) =>
    kept.entries.filter(({ kind }) => kind !== "folder").map(({ path }) => path.replace(`${project.dir}/`, ""))
  );
}

export function copiesIn(project) {
  return diskFiles.list(project.path(`${STORE}/copies`)).map(({ name }) => project.path(`${STORE}/copies/${name}`));
}

/** Each path in the project with its kind, mode and content. */
export function treeOf(project, folder = "", found = {}) {
  for (const { name } of diskFiles.list(project.path(folder || "."))) {
    const path = folder + name;
    if (path === ".git" || path === ".claude") continue;
    const { kind, mode } = diskFiles.raw.inode(project.path(path));
    if (kind === "link") found[path] = `link to ${diskFiles.readLink(project.path(path))}`;
    else if (kind === "file") found[path] = `${mode.toString(8)} ${Deno.readFileSync(project.path(path)).toBase64()}`;
    else treeOf(project, `${path}/`, Object.assign(found, { [path]: `folder ${mode.toString(8)}` }));
  }
  return found;
}

/** Whatever was in the tree before is there again. What a call only added stays. */
export function assertBack(project, before, message) {
  const now = treeOf(project);
  assertEquals(Object.fromEntries(Object.keys(before).map((path) => [path, now[path]])), before, message);
}

/** Git trusts a file's times only if the index is from a later second. This spares the wait. */
export function settle(project) {
  const later = new Date(Date.now() + 5000);
  Deno.utimeSync(project.path(".git/index"), later, later);
}
