import { basename } from "@std/path";
import { selectedBy } from "../effects/git-pathspecs.ts";
import { gitFolder, gitSurroundings, repositoryOf } from "../effects/git-run.ts";
import { writesIn } from "../effects/mod.ts";
import type { FileEffect, Run } from "../effects/types.ts";
import { isKnown, showUnknown, unknownValue } from "../effects/unknown.ts";
import { isBlob, looksUnchanged } from "../git/index-file.ts";
import { type Objection, objection } from "../hook/outcome.ts";
import type { Files } from "../host/files.ts";
import { displayPath, isWithin } from "../paths/pattern.ts";
import type { RuleContext } from "../rules/context.ts";
import { sourceTest } from "./files.ts";
import { type GitView, unborn, viewOf } from "./git.ts";
import { secretsAt } from "./known.ts";

const MOST_ENTRIES = 100_000;
const LARGEST = 1024 * 1024;
/** These are private whatever they hold today, or cannot be looked into. */
const PRIVATE = /^\.env(?:\.[\w-]+)*\.local$|^\.env$|\.(?:p12|pfx|jks|kdbx|ppk|tfstate)$/i;

/** The files that git would come upon, nearest first. It does not enter another repository. */
function* filesUnder(
  start: string,
  { root, ignores }: GitView,
  forced: boolean,
  { files }: RuleContext,
): Generator<string> {
  const folders = [start];
  for (let [at, seen] = [0, 0]; at < folders.length && seen < MOST_ENTRIES; at++) {
    const entries = files.list(folders[at]);
    if (folders[at] !== root && entries.some(({ name }) => name === ".git")) continue;
    seen += entries.length;
    for (const { name, isDirectory, isFile } of entries) {
      const path = `${folders[at]}/${name}`;
      if (isFile) yield path;
      else if (isDirectory && name !== ".git" && (forced || !ignores(path, true))) folders.push(path);
    }
  }
}

function candidates(run: Run, view: GitView, context: RuleContext): string[] {
  const { line } = run;
  const isWanted = sourceTest(context);
  const isAdd = line.operands[0] !== "commit";
  const isBroad = line.has("--all", ...isAdd ? ["-A", "-u", "--update"] : ["-a"]);
  if (line.operands.length < 2 && !isBroad && !line.has("--pathspec-from-file")) return [];
  // `git add "$file"` is everyday work, so a value that is not known is taken to name no file.
  const specs = line.operands.slice(1).map(showUnknown);
  const named = selectedBy(run, specs, view.root, context.env, asOf(run, context));
  const starts = named.starts.filter((path) => isWithin(path, view.root));
  const tracksNew = isAdd && !line.has("-u", "--update");
  const forced = isAdd && line.has("-f");
  const found = starts.flatMap((start) => [start, ...filesUnder(start, view, forced, context)]).filter(isWanted);
  return [...new Set(found)].filter(named.has).filter((path) =>
    view.index?.entries.mayTrack(path.slice(view.root.length + 1)) ||
    (tracksNew && (forced || !view.ignores(path, false)))
  );
}

async function isNewSecret(path: string, { root, index }: GitView, context: RuleContext): Promise<boolean> {
  const inode = context.files.raw.inode(path);
  if (inode?.kind !== "file" || !inode.size) return false;
  const entry = index?.entries.find(path.slice(root.length + 1));
  if (index && entry && looksUnchanged(inode, entry, index)) return false;
  const holdsSecret = secretsAt(path, context, LARGEST).some(({ after }) => !after);
  if (!entry) return holdsSecret || PRIVATE.test(basename(path));
  return holdsSecret && (entry.placeholder || !await isBlob(entry.id, context.files.raw.bytes(path)));
}

/** The disk, with what the call writes before this run, so that a line just added to an ignore file counts. */
function asOf(run: Run, { effects, files }: RuleContext): Files {
  const writes = writesIn(effects.slice(0, effects.indexOf(run)));
  const read = (path: string): string | undefined =>
    writes.filter((write) => write.path === path)
      .reduce((text, { appends, content = unknownValue() }) => (appends ? text ?? "" : "") + content, files.read(path));
  return { ...files, read };
}

/** Objects to each secret file, new or changed, that a run of `git add` or `git commit` would take in. */
export async function checkStaging(run: Run, context: RuleContext): Promise<Objection[]> {
  if (run.remote || !isKnown(gitFolder(run))) return [];
  const where = gitSurroundings(run, { files: asOf(run, context), env: context.env });
  const view = viewOf(repositoryOf(run, context.files) ?? unborn(gitFolder(run)), where);
  const taken: string[] = [];
  for (const path of candidates(run, view, context)) if (await isNewSecret(path, view, context)) taken.push(path);
  // Only one of these is shown, so each names the files that come after it too.
  return taken.slice(0, 100).map((path, index) => {
    const effect: FileEffect = { kind: "read", path, spelled: path, by: run };
    const names = taken.slice(index, index + 5).map((one) => displayPath(one, context.place)).join(", ");
    return objection("secrets.file-staged", `git ${run.line.operands[0]}, with ${names}`, { effect });
  });
}
