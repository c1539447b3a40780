// Wires Belay into the clients other than Claude Code, and out again.
import { dirname } from "@std/path";
import { INSTALLERS } from "../agents/installers.ts";
import type { Installer, Level, Part } from "../agents/shared/installer.ts";
import type { Surroundings } from "../place/place.ts";
import { userFolders } from "../place/user.ts";
import type { Workspace } from "../rules/context.ts";
import { readState } from "../state/json-file.ts";
import { messageOf } from "../text/format.ts";
import { prettyJson } from "../text/json.ts";
import { checkAgent } from "./other-agents/doctor.ts";
import { initCommand, type Managed, unwiredAgents, userHas, wiredLevels, wireFor } from "./other-agents/levels.ts";
import { type Before, type Change, changeFor, takeOut } from "./other-agents/parts.ts";
import { scopeOf } from "./scope.ts";

/** The names that `--agent` takes. */
export const AGENT_NAMES: readonly string[] = INSTALLERS.map(({ name }) => name);

/** The files that Belay changed at one level, and the folders that it made for them. */
interface Receipt {
  files: Record<string, Before>;
  folders: string[];
}

function receiptOf(where: Surroundings, level: Level): [path: string, receipt: Receipt] {
  const folder = level === "user" ? userFolders(where.place.home).data : scopeOf(where, level).executables;
  const path = `${folder}/.belay-agents.json`;
  return [path, readState<Receipt>(where.files, path) ?? { files: {}, folders: [] }];
}

function apply(where: Surroundings, level: Level, changes: readonly Change[]): void {
  const [path, receipt] = receiptOf(where, level);
  for (const change of changes.filter(({ isNeeded }) => isNeeded)) {
    if (change.before) receipt.files[change.path] = change.before;
    for (let up = dirname(change.path); !where.files.stat(up); up = dirname(up)) receipt.folders.push(up);
    change.make();
    where.files.write(path, prettyJson(receipt));
  }
}

/** Writes the user's own entry, which fires in subfolders and worktrees too. Gives a warning if it cannot. */
function spread(where: Surroundings, installer: Installer): string[] {
  try {
    const parts = installer.parts(where, "user", wireFor(installer, "user"));
    apply(where, "user", parts.map((part) => changeFor(where.files, part)));
    return [];
  } catch (error) {
    return [`Warning: your own settings for ${installer.title} are left as they are. ${messageOf(error)}`];
  }
}

async function describe(where: Workspace, installer: Installer): Promise<string[]> {
  const paths = wiredLevels(where, installer).map((level) => installer.files(where)[level]);
  const steps = (await checkAgent(where, installer)).filter(({ fix }) => fix);
  return [
    `${installer.title} is wired in ${paths.join(" and ")}.`,
    ...steps.map(({ detail, fix }) => `  ${detail}.\n  ${fix}`),
  ];
}

/**
 * Works out the wiring of the named clients, and of those that are wired already. Throws on what it would refuse.
 * Gives the function that writes it, which gives the lines to print.
 */
export function planAgents(
  where: Workspace,
  names: readonly string[],
  level: Level,
  managed?: Managed,
): (options: { usesHome: boolean }) => Promise<string[]> {
  const chosen = INSTALLERS.filter((one) => names.includes(one.name) || wiredLevels(where, one).includes(level));
  const parts = chosen.flatMap((one): Part[] => [
    ...one.parts(where, level, wireFor(one, level, managed)),
    ...names.includes(one.name) && one.hardening?.(where, level) || [],
  ]);
  const changes = parts.map((part) => changeFor(where.files, part));
  const isUsers = (one: Installer): boolean => names.includes(one.name) || userHas(where, one);
  return async ({ usesHome }) => {
    apply(where, level, changes);
    const warnings = level === "project" && usesHome ? chosen.filter(isUsers).flatMap((one) => spread(where, one)) : [];
    const others = unwiredAgents(where);
    const hint = `Also in use here: ${others.map(({ title }) => title).join(", ")}. To wire Belay in, run: ${
      initCommand(level, ...others)
    }`;
    const described = await Promise.all(chosen.map((one) => describe(where, one)));
    return [...warnings, ...described.flat(), ...others.length ? [hint] : []];
  };
}

/** Takes Belay out of every other client's files at one level. The wiring may stay, for repositories that need it. */
export function unwireAgents(where: Surroundings, level: Level, { keepWiring = false } = {}): void {
  const { files } = where;
  const [path, receipt] = receiptOf(where, level);
  const parts = INSTALLERS.flatMap((one) => [
    ...keepWiring ? [] : one.parts(where, level, wireFor(one, level)),
    ...one.hardening?.(where, level) ?? [],
  ]);
  const emptied = parts.filter((part) => takeOut(files, part, receipt.files[part.path])).map((part) => part.path);
  const unrecorded = emptied.filter((file) => !receipt.files[file]).map((file) => dirname(file));
  for (const folder of [...receipt.folders, ...unrecorded].sort().reverse()) {
    if (files.raw.inode(folder)?.kind === "folder" && !files.list(folder).length) files.remove(folder);
  }
  if (!keepWiring) files.remove(path);
}
