// The ways in which git may store a repository, and change a file on its way in.
import { assert, assertEquals } from "@std/assert";
import { CURRENT_GIT, projectWith, SYSTEM_GIT } from "../support/gits.ts";
import { shell } from "./support.ts";

const indexOf = (project) => Deno.readFileSync(project.path(".git/index"));
const hasExtension = (name) => (project) => new TextDecoder("latin1").decode(indexOf(project)).includes(name);
const isVersion = (version) => (project) => indexOf(project)[7] === version;

/** For each format: the commands that switch to it, and the sign that git uses it. */
const FORMATS = {
  "index v2": ["git update-index --index-version 2", isVersion(2)],
  "index v3": ["git update-index --skip-worktree outside/kept.txt", isVersion(3)],
  "index v4": ["git update-index --index-version 4", isVersion(4)],
  "a split index": ["git config core.splitIndex true; git update-index --split-index", hasExtension("link")],
  "a sparse index": ["git sparse-checkout set --cone --sparse-index d g empty fresh", hasExtension("sdir")],
  "loose refs": ["git config gc.packRefs false", (project) => project.has(".git/refs/heads/feature/work")],
  "packed refs": ["git pack-refs --all", (project) => !project.has(".git/refs/heads/feature/work")],
  "reftable": ["true", (project) => project.has(".git/reftable/tables.list")],
  "SHA-256": ["true", (project) => project.git("rev-parse", "HEAD").trim().length === 64],
  "LFS": ["true", (project) => project.has(".git/lfs/objects")],
};
const INIT = { "reftable": "--ref-format=reftable", "SHA-256": "--object-format=sha256" };

/** Each git with the formats that one repository combines. */
export const REPOSITORIES = [
  [SYSTEM_GIT, ["index v2", "loose refs", "LFS"]],
  [SYSTEM_GIT, ["index v3", "packed refs"]],
  [SYSTEM_GIT, ["index v4", "loose refs", "SHA-256"]],
  [SYSTEM_GIT, ["a split index", "packed refs"]],
  [CURRENT_GIT, ["a sparse index", "loose refs"]],
  [CURRENT_GIT, ["index v2", "reftable"]],
  [CURRENT_GIT, ["a split index", "reftable", "SHA-256"]],
];

/** Attributes under which git stores other bytes, with content that shows it. Those without go by `core.autocrlf`. */
const CONVERSIONS = [
  ["text=auto", (text) => `${text}\r\nend\r\n`],
  ["text eol=crlf", (text) => `${text}\r\nend\n`],
  ["!text", (text) => `${text}\r\n`],
  ["filter=strip", (text) => `${text}\noutput\n`],
  ["filter=upper", (text) => `${text}\n`],
  ["ident", (text) => `${text}\n$Id: from elsewhere $\n`],
  ["working-tree-encoding=ISO-8859-1", (text) => Uint8Array.of(...new TextEncoder().encode(text), 0xe9)],
];
const UNCONVERTED = ["-text", (text) => `${text}\n`];
const CONFIG = `git config core.autocrlf input; git config user.name Test; git config user.email test@example.com
  git config filter.strip.clean 'sed /output/d'; git config filter.upper.clean 'tr a-z A-Z'`;

/** A repository with these paths committed, each under another conversion, and a function that edits one. */
export function repositoryWith(git, formats, paths, { below }) {
  const project = projectWith(git, { init: formats.flatMap((format) => INIT[format] ?? []) });
  const hasLfs = formats.includes("LFS");
  const kinds = [...CONVERSIONS, UNCONVERTED, hasLfs ? ["filter=lfs -text", UNCONVERTED[1]] : UNCONVERTED];
  const shift = below(kinds.length);
  const kindOf = (path) => kinds[(paths.indexOf(path) + shift) % kinds.length];
  const edit = (path, text) => project.write(path, kindOf(path)[1](text));
  assert(shell(project, CONFIG + (hasLfs ? "; git lfs install --local" : "")).success);
  project.write(".git/info/attributes", paths.map((path) => `"/${path}" ${kindOf(path)[0]}\n`).join(""));
  project.write("outside/kept.txt", "never touched\n");
  for (const path of paths) edit(path, `old ${path}`);
  project.commit();
  for (const format of formats) assert(shell(project, FORMATS[format][0]).success, format);
  assertEquals(formats.filter((format) => !FORMATS[format][1](project)), []);
  return { project, edit };
}
