import { join } from "@std/path";
import type { Context } from "../../../hook/hook.ts";
import { attempt } from "../../../host/files.ts";
import { asText, isObject, parseObject } from "../../../text/json.ts";
import { type Command, commandsIn, givenCommand, type Kind, KINDS } from "../gate-commands.ts";
import { foldersAbove } from "../tdd/language.ts";

/** A command to run in a package. */
export interface Check extends Command {
  kind: Kind;
  folder: string;
}

/** A script that only runs the same script of every package. */
const FANS_OUT = /\b(turbo|lerna|nx|workspaces foreach)\b|\bpnpm .*-r\b| --(workspaces|recursive)\b| -ws\b/;

/** The packages, and those of the workspace that depend on them. */
function withDependents(changed: readonly string[], packages: readonly string[], { files, place }: Context): string[] {
  const manifests = new Map(
    packages.filter(Boolean).map((folder) => [
      folder,
      parseObject(attempt(() => files.read(join(place.project, folder, "package.json")))) ?? {},
    ]),
  );
  const affected = new Set(changed);
  for (const folder of affected) {
    const name = asText(manifests.get(folder)?.name);
    for (const [other, { dependencies, devDependencies }] of name ? manifests : []) {
      if ([dependencies, devDependencies].some((list) => isObject(list) && Object.hasOwn(list, name ?? ""))) {
        affected.add(other);
      }
    }
  }
  return [...affected];
}

/** The checks for a change to some packages. One that lacks a command of some kind takes that of the package around it. */
export function planChecks(changed: readonly string[], packages: readonly string[], context: Context): Check[] {
  const commands = new Map(
    packages.map((folder) => [folder, commandsIn(context, join(context.place.project, folder))]),
  );
  // A file that all share, such as a lockfile, is checked by all if the root has no tests to say more.
  const isShared = changed.includes("") && !commands.get("")?.test;
  const affected = isShared ? packages : withDependents(changed, packages, context);
  const checkFor = (kind: Kind, start: string): Check[] => {
    for (const folder of [start, ...foldersAbove(start)]) {
      const command = commands.get(folder)?.[kind];
      if (!command) continue;
      return folder !== start && FANS_OUT.test(command.script ?? "") ? [] : [{ ...command, kind, folder }];
    }
    return [];
  };
  return KINDS.flatMap((kind) => {
    const given = givenCommand(context.policy, kind);
    if (given !== undefined) return given ? [{ kind, folder: "", run: given }] : [];
    const checks = new Map(affected.flatMap((folder) => checkFor(kind, folder)).map((check) => [check.folder, check]));
    const root = checks.get("");
    return root && FANS_OUT.test(root.script ?? "") ? [root] : [...checks.values()];
  });
}
