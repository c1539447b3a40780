import { selectedBy } from "../effects/git-pathspecs.ts";
import { configsOf } from "../effects/git-run.ts";
import type { Run } from "../effects/types.ts";
import { Commits } from "../git/commits.ts";
import type { IndexEntry } from "../git/index-entries.ts";
import { looksUnchanged, readIndex } from "../git/index-file.ts";
import type { Repository } from "../git/repository.ts";
import { isWithin } from "../paths/pattern.ts";
import type { RuleContext } from "../rules/context.ts";
import { isAsStaged } from "./compare.ts";
import type { Checkout } from "./git-checkouts.ts";

/** Charges for work, in units of about one look at a file. It throws once there has been too much. */
export type Spend = (units: number) => void;

const [SUBMODULE, EXECUTABLE] = [0o160000, 0o100];
const [UNITS_A_READ, BYTES_A_UNIT] = [10, 2048];

/** The files whose uncommitted state a checkout destroys. It throws if that cannot be told. */
export async function uncommittedUnder(
  { pathspecs, revision, sparesIndex }: Checkout,
  run: Run,
  repository: Repository,
  context: RuleContext,
  spend: Spend,
): Promise<string[]> {
  const { files, env } = context;
  const { root, gitDir } = repository;
  const { has: isNamed, starts } = selectedBy(run, pathspecs, root, env);
  spend((files.stat(`${gitDir}/index`)?.size ?? 0) / BYTES_A_UNIT);
  const index = readIndex(files, repository);
  const [config] = configsOf(run, context);
  if (!index || index.entries.unlisted.size || config.isTrue("core.sparseCheckout")) {
    throw new Error("the index does not show which files are there");
  }
  const filesAt = async (commit: string): Promise<Map<string, string> | undefined> => {
    const commits = await Commits.open(files, repository);
    const found = commits.filesAt(commit, (folder) => {
      const path = `${root}/${folder}`;
      const isWanted = starts.some((start) => isWithin(path, start) || isWithin(start, path));
      if (isWanted) spend(UNITS_A_READ);
      return isWanted;
    });
    commits.close();
    return found;
  };
  const isEdited = async (path: string, entry: IndexEntry): Promise<boolean> => {
    spend(1);
    const inode = files.raw.inode(path);
    if (!inode || entry.placeholder) return true;
    if (looksUnchanged(inode, entry, index)) return false;
    if (inode.kind === "file" && (inode.mode ^ entry.mode) & EXECUTABLE && config.isTrue("core.fileMode")) return true;
    spend(UNITS_A_READ + (inode.size === entry.size ? inode.size / BYTES_A_UNIT : 0));
    return !await isAsStaged(files, path, inode, entry, index);
  };
  const losesStaged = !!revision && !sparesIndex;
  const committed = losesStaged ? await filesAt("HEAD") : undefined;
  if (losesStaged && !committed) throw new Error("the last commit cannot be read");
  const arriving = revision && revision !== "HEAD" ? await filesAt(revision) : undefined;
  const changed = new Set<string>();
  const tracked = new Set<string>();
  for (const entry of index.entries.all()) {
    const path = `${root}/${entry.path}`;
    tracked.add(entry.path);
    if (entry.mode === SUBMODULE || !isNamed(path)) continue;
    if ((committed && committed.get(entry.path) !== entry.id) || await isEdited(path, entry)) changed.add(path);
  }
  const untrackedIn = (commit?: Map<string, string>): string[] =>
    [...commit?.keys() ?? []].filter((name) => !tracked.has(name)).map((name) => `${root}/${name}`).filter(isNamed);
  const inTheWay = untrackedIn(arriving).filter((path) => files.raw.inode(path));
  return [...new Set([...changed, ...untrackedIn(committed), ...inTheWay])];
}
