import { resolve } from "@std/path";
import { parse } from "@std/yaml";
import { attempt } from "../../host/files.ts";
import { ancestors } from "../../place/checkout.ts";
import { isWithin } from "../../paths/pattern.ts";
import { escapeWildcard, matchesSegments, matchesWildcard } from "../../paths/wildcard.ts";
import { words } from "../../text/format.ts";
import { isObject } from "../../text/json.ts";
import type { Call } from "../call.ts";
import { expandGlob } from "../shell/glob.ts";
import { findManifest, type Manifest } from "./packages.ts";

const DEPENDENCY_FIELDS = words("dependencies devDependencies optionalDependencies peerDependencies");

/** The patterns that name a workspace's members, if the folder is the root of one. */
function patternsAt(call: Call, folder: string): string[] | undefined {
  const yaml = call.findScript(folder, ["pnpm-workspace.yaml"], false);
  const settings = yaml && attempt(() => parse(yaml.text));
  if (isObject(settings) && Array.isArray(settings.packages)) return settings.packages.map(String);
  const { workspaces, workspace } = findManifest(call, folder, false)?.fields ?? {};
  const given = workspaces ?? workspace;
  const patterns = isObject(given) ? given.packages ?? given.members : given;
  return Array.isArray(patterns) ? patterns.map(String) : undefined;
}

/** The root of the workspace that holds a folder. */
export function workspaceRoot(call: Call, folder: string): string | undefined {
  return [...ancestors(call.absolute(folder))].find((parent) => patternsAt(call, parent));
}

/** The patterns without a leading `!`, and those with one, less that sign. */
function splitNegated(patterns: readonly string[]): [plain: string[], negated: string[]] {
  return [
    patterns.filter((one) => one[0] !== "!"),
    patterns.filter((one) => one[0] === "!").map((one) => one.slice(1)),
  ];
}

function membersOf(call: Call, root: string): Manifest[] {
  const [included, excluded] = splitNegated(patternsAt(call, root) ?? []);
  const folders = included
    .flatMap((pattern) =>
      pattern.includes("**") ? ["*", "*/*"].map((depth) => pattern.replace(/\*\*(\/\*)?/, depth)) : pattern
    )
    .flatMap((pattern) => expandGlob(`${escapeWildcard(root)}/${pattern}`, root, call.analysis));
  const isExcluded = ({ folder }: Manifest): boolean =>
    excluded.some((pattern) => matchesSegments(resolve(escapeWildcard(root), pattern).split("/"), folder.split("/")));
  return [...new Set(folders)].flatMap((folder) => findManifest(call, folder, false) ?? []).filter((member) =>
    !isExcluded(member)
  );
}

/** Whether a selector names a member: by its name, with or without its scope, or by a folder. */
function selects(selector: string, { name, folder }: Manifest, bases: readonly string[], call: Call): boolean {
  // "Changed since", as in `[main]`, is taken to hold for every member.
  const plain = selector.replace(/\.\.\.|\^|\[.*\]|[{}]/g, "") || "*";
  if (matchesWildcard(plain, name) || matchesWildcard(plain, name.replace(/^@[^/]*\//, ""))) return true;
  return bases.map((base) => call.absolute(`${base}/${plain}`)).some((path) =>
    isWithin(folder, path) || matchesWildcard(path, folder)
  );
}

/** For each member, the others that it depends on or, with `reversed`, that depend on it. */
function dependencyGraph(members: readonly Manifest[], reversed: boolean): Map<Manifest, Manifest[]> {
  const byName = new Map(members.map((member) => [member.name, member]));
  const graph = new Map(members.map((member): [Manifest, Manifest[]] => [member, []]));
  for (const member of members) {
    const names = DEPENDENCY_FIELDS.map((field) => member.fields[field]).filter(isObject).flatMap(Object.keys);
    for (const dependency of names.flatMap((name) => byName.get(name) ?? [])) {
      if (reversed) graph.get(dependency)?.push(member);
      else graph.get(member)?.push(dependency);
    }
  }
  return graph;
}

function reachable(starts: readonly Manifest[], graph: Map<Manifest, Manifest[]>): Manifest[] {
  const reached = new Set(starts.flatMap((start) => graph.get(start) ?? []));
  for (const member of reached) for (const next of graph.get(member) ?? []) reached.add(next);
  return [...reached];
}

/** `x...` adds the dependencies of `x`, and `...x` its dependents. With `^` beside the dots, `x` itself is left out. */
function withRelatives(selector: string, named: readonly Manifest[], members: readonly Manifest[]): Manifest[] {
  return [
    ...selector.includes("^") ? [] : named,
    ...selector.endsWith("...") ? reachable(named, dependencyGraph(members, false)) : [],
    ...selector.startsWith("...") ? reachable(named, dependencyGraph(members, true)) : [],
  ];
}

/** The members of the workspace around a folder that the selectors name; all of them if there are no selectors. */
export function selectMembers(call: Call, folder: string, selectors: readonly string[]): Manifest[] {
  const root = workspaceRoot(call, folder);
  if (!root) return [];
  const members = membersOf(call, root);
  const selectedBy = (selector: string): Manifest[] =>
    withRelatives(selector, members.filter((member) => selects(selector, member, [root, folder], call)), members);
  const [plain, negated] = splitNegated(selectors);
  const wanted = new Set(plain.length ? plain.flatMap(selectedBy) : members);
  const unwanted = new Set(negated.flatMap(selectedBy));
  return members.filter((member) => wanted.has(member) && !unwanted.has(member));
}
