// The installer of any client that a `ClientSetup` describes.
import { dirname } from "@std/path";
import type { ClientSetup, Level } from "../../agents/shared/setup.ts";
import type { Surroundings } from "../../place/place.ts";
import { userFolders } from "../../place/user.ts";
import type { Workspace } from "../../rules/context.ts";
import { readState } from "../../state/json-file.ts";
import { messageOf } from "../../text/format.ts";
import { prettyJson } from "../../text/json.ts";
import { checkAgent } from "./doctor.ts";
import { userHas, wiredLevels, wireFor } from "./levels.ts";
import { type Before, type Change, changeFor, takeOut } from "./parts.ts";
import type { Installer, InstallPlan, InstallRequest } from "../installer.ts";
import { scopeOf } from "../scope.ts";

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
function enrol(where: Surroundings, setup: ClientSetup): string[] {
  try {
    const parts = setup.parts(where, "user", wireFor(setup, "user"));
    apply(where, "user", parts.map((part) => changeFor(where.files, part)));
    return [];
  } catch (error) {
    return [`Warning: your own settings for ${setup.title} are left as they are. ${messageOf(error)}`];
  }
}

async function describe(where: Workspace, setup: ClientSetup): Promise<string[]> {
  const paths = wiredLevels(where, setup).map((level) => setup.files(where)[level]);
  const steps = (await checkAgent(where, setup)).filter(({ fix }) => fix);
  return [
    `${setup.title} is wired in ${paths.join(" and ")}.`,
    ...steps.map(({ detail, fix }) => `  ${detail}.\n  ${fix}`),
  ];
}

/** A client is wired if it is named, or is wired at this level already. */
function plan(where: Workspace, setup: ClientSetup, request: InstallRequest): InstallPlan | undefined {
  const { scope: { name: level }, agents, fixed, hooks } = request;
  const isNamed = agents.includes(setup.name);
  if (!isNamed && !wiredLevels(where, setup).includes(level)) return undefined;
  const wire = wireFor(setup, level, fixed && { fixed, hooks: hooks.map(({ name }) => name) });
  const parts = [...setup.parts(where, level, wire), ...isNamed && setup.hardening?.(where, level) || []];
  const changes = parts.map((part) => changeFor(where.files, part));
  return {
    executables: [],
    write() {
      apply(where, level, changes);
      return [];
    },
    enrol: () => isNamed || userHas(where, setup) ? enrol(where, setup) : [],
    describe: () => describe(where, setup),
  };
}

function unwire(where: Surroundings, setup: ClientSetup, level: Level, keepWiring = false): void {
  const { files } = where;
  const [, receipt] = receiptOf(where, level);
  const parts = [
    ...keepWiring ? [] : setup.parts(where, level, wireFor(setup, level)),
    ...setup.hardening?.(where, level) ?? [],
  ];
  const emptied = parts.filter((part) => takeOut(files, part, receipt.files[part.path])).map((part) => part.path);
  const unrecorded = emptied.filter((file) => !receipt.files[file]).map((file) => dirname(file));
  for (const folder of [...receipt.folders, ...unrecorded].sort().reverse()) {
    if (files.raw.inode(folder)?.kind === "folder" && !files.list(folder).length) files.remove(folder);
  }
}

/** Removes the receipt that these installers share, once all of them have removed their wiring. */
export function removeReceipt(where: Surroundings, level: Level): void {
  where.files.remove(receiptOf(where, level)[0]);
}

/** The installer for a client's setup. */
export function installerFrom(setup: ClientSetup): Installer {
  return {
    name: setup.name,
    plan: (where, request) => plan(where, setup, request),
    remove: (where, scope, keptHooks) => unwire(where, setup, scope.name, !!keptHooks),
    removeUserEntry: (where) => unwire(where, setup, "user"),
    check: (where) => checkAgent(where, setup),
  };
}
