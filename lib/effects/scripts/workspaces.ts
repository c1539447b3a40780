import { ancestors } from "../../place/checkout.ts";
import { isWithin } from "../../paths/pattern.ts";
import { escapeWildcard, matchesWildcard } from "../../paths/wildcard.ts";
import { isObject } from "../../text/json.ts";
import type { Call } from "../call.ts";
import { expandGlob } from "../shell/glob.ts";
import { findManifest, type Manifest } from "./packages.ts";

/** The patterns that name a workspace's members, if the folder is the root of one. */
function patternsAt(call: Call, folder: string): string[] | undefined {
  const yaml = call.findScript(folder, ["pnpm-workspace.yaml"], false)?.text.replace(/(^|\s)#.*/g, "");
  const listed = /^packages:((?:.*\n(?=[\s-]))*.*)/m.exec(yaml ?? "")?.[1];
  if (listed) return listed.match(/[^\s'",[\]-][^\s'",[\]]*/g) ?? [];
  const { workspaces, workspace } = findManifest(call, folder, false)?.fields ?? {};
  const given = workspaces ?? workspace;
  const patterns = isObject(given) ? given.packages ?? given.members : given;
  return Array.isArray(patterns) ? patterns.map(String) : undefined;
}

/** The root of the workspace that holds a folder. */
export function workspaceRoot(call: Call, folder: string): string | undefined {
  return [...ancestors(call.absolute(folder))].find((parent) => patternsAt(call, parent));
}

function membersOf(call: Call, root: string): Manifest[] {
  const folders = (patternsAt(call, root) ?? []).filter((pattern) => pattern[0] !== "!")
    .flatMap((pattern) =>
      pattern.includes("**") ? ["*", "*/*"].map((depth) => pattern.replace(/\*\*(\/\*)?/, depth)) : pattern
    )
    .flatMap((pattern) => expandGlob(`${escapeWildcard(root)}/${pattern}`, root, call.analysis));
  return [...new Set(folders)].flatMap((folder) => findManifest(call, folder, false) ?? []);
}

/** Whether a selector names a member: by its name, with or without its scope, or by a folder. */
function selects(selector: string, { name, folder }: Manifest, bases: readonly string[], call: Call): boolean {
  // Dependents, dependencies and "changed since" are left out.
  const plain = selector.replace(/\.\.\.|\^|\[.*\]|[{}]/g, "") || "*";
  if (matchesWildcard(plain, name) || matchesWildcard(plain, name.replace(/^@[^/]*\//, ""))) return true;
  return bases.map((base) => call.absolute(`${base}/${plain}`)).some((path) =>
    isWithin(folder, path) || matchesWildcard(path, folder)
  );
}

/** The members of the workspace around a folder that the selectors name; all of them if there are no selectors. */
export function selectMembers(call: Call, folder: string, selectors: readonly string[]): Manifest[] {
  const root = workspaceRoot(call, folder);
  if (!root) return [];
  const [unwanted, wanted] = [true, false].map((negated) =>
    selectors.filter((selector) => selector.startsWith("!") === negated).map((selector) => selector.replace(/^!/, ""))
  );
  return membersOf(call, root).filter((member) => {
    const named = (selector: string): boolean => selects(selector, member, [root, folder], call);
    return (!wanted.length || wanted.some(named)) && !unwanted.some(named);
  });
}
