import { basename } from "@std/path";
import { askGit } from "../../../git/query.ts";
import type { Context } from "../../../hook/hook.ts";
import { matchesPath } from "../../../paths/pattern.ts";
import { TEST_FILES } from "../../../paths/test-files.ts";
import { walkTree } from "../../../paths/walk.ts";
import type { Surroundings } from "../../../place/place.ts";
import { sha256 } from "../../../text/hash.ts";
import { USUAL_REPORTS } from "../coverage.ts";
import { foldersAbove } from "../tdd/language.ts";

// Paths here are from the project's root, which is itself the empty one.

/** What hooks and test runs themselves write is no change to the work. */
const NOT_WORK = ["./.claude/", "./tmp/", ".ccc-*", ".git/", "node_modules/", ".coverage", ...USUAL_REPORTS];
const PROSE = [
  "*.{md,markdown,rst,adoc}",
  "{README,LICENSE,LICENCE,COPYING,NOTICE,AUTHORS,CHANGELOG,CHANGES}{,.txt}",
  "**/{doc,docs}/**/*.{txt,png,jpg,jpeg,gif,svg,webp,pdf}",
];
const MANIFEST = /^(package\.json|deno\.jsonc?|go\.mod|Cargo\.toml|pyproject\.toml|setup\.py|pytest\.ini)$/;
const MOST_FILES = 100_000;

/** For each package, a hash of its files' names, sizes and times. A commit does not change it; an edit by any means does. */
export type Fingerprints = Record<string, string>;

/** A checkout's files, as far as the checks depend on them. */
export interface Work {
  paths: string[];
  fingerprints: Fingerprints;
  /** Whether a change to this path calls for the checks. */
  counts(path: string): boolean;
  packageOf(path: string): string;
  /** One hash for them all, prose included, as version 0.1 stored it. */
  whole(): Promise<string>;
}

/** Differs whenever the file has changed; empty if there is none. */
export function stampOf({ files }: Surroundings, path: string): string {
  const found = files.stat(path);
  return found?.kind === "file" ? `${found.size}\0${found.modified}` : "";
}

/** The files in a folder that git does not know, without what an install or a build has made. */
export function filesOnDisk({ files, place, policy }: Context): string[] {
  const { regenerable } = policy.settings("bash-guard");
  return walkTree(files, place.project, MOST_FILES, (name) => name === "node_modules" || name[0] === ".")
    .filter((path) => !matchesPath(regenerable, path, place)).map((path) => path.slice(place.project.length + 1));
}

async function listFiles(context: Context): Promise<string[]> {
  const { place, policy } = context;
  const listed = await askGit(context, place.project, "ls-files", "-zt", "--cached", "--others", "--exclude-standard");
  const isOutput = (entry: string): boolean =>
    entry[0] === "?" &&
    matchesPath(policy.settings("bash-guard").regenerable, `${place.project}/${entry.slice(2)}`, place);
  return listed?.split("\0").filter((entry) => entry && !isOutput(entry)).map((entry) => entry.slice(2)) ??
    filesOnDisk(context);
}

/** Lists and fingerprints a checkout's files. */
export async function readWork(context: Context): Promise<Work> {
  const { place, policy } = context;
  const is = (patterns: readonly string[], path: string): boolean =>
    matchesPath(patterns, `${place.project}/${path}`, place);
  const all = (await listFiles(context)).filter((path) => !is(NOT_WORK, path)).sort();
  // A test's own Markdown is its data.
  const free = [...PROSE, ...TEST_FILES.map((pattern) => `!${pattern}`), ...policy.settings("test-validator").exempt];
  const paths = all.filter((path) => !is(free, path));
  const manifests = paths.filter((path) => MANIFEST.test(basename(path)) && !is(["{fixtures,testdata,vendor}/"], path));
  const packages = new Set(["", ...manifests.map((path) => foldersAbove(path)[0])]);
  const packageOf = (path: string): string => foldersAbove(path).find((folder) => packages.has(folder)) ?? "";
  const hash = (some: readonly string[]): Promise<string> =>
    sha256(
      some.map((path) => `${place.project}/${path}\0${stampOf(context, `${place.project}/${path}`)}`)
        .filter((line) => !line.endsWith("\0")).join("\n"),
    );
  const fingerprints: Fingerprints = { "": await hash([]) };
  for (const [folder, own] of Map.groupBy(paths, packageOf)) fingerprints[folder] = await hash(own);
  const listed = new Set(paths);
  const counts = (path: string): boolean =>
    listed.has(path) || !(context.files.raw.inode(`${place.project}/${path}`) || is(NOT_WORK, path) || is(free, path));
  return { paths, fingerprints, counts, packageOf, whole: () => hash(all) };
}

/** The packages that differ. The loss of one is a change to the package around it. */
export function changedPackages({ fingerprints, packageOf }: Work, settled: Fingerprints): string[] {
  const folders = Object.keys({ ...settled, ...fingerprints });
  const changed = folders.filter((folder) => settled[folder] !== fingerprints[folder]);
  return [...new Set(changed.map((folder) => folder && packageOf(`${folder}/.`)))];
}
