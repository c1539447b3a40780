import type { RuleContext } from "../rules/context.ts";
import { isSecretFile } from "../rules/conditions/secret-names.ts";
import { messageOf } from "../text/format.ts";
import { GitHoldings } from "./git-holdings.ts";
import { objectsOf, type Orphan } from "./git-objects.ts";
import { type Haul, MB, omit } from "./haul.ts";
import type { GitState } from "./record.ts";
import { type Exposed, exposureOf } from "./exposure.ts";
import type { Threat } from "./threats.ts";

const MOST_OPTIONAL_BYTES = 16 * MB;
// What is past these sizes is not read into memory, but streamed into the store.
const [MOST_HELD_FILE_BYTES, MOST_HELD_BYTES] = [8 * MB, 24 * MB];
const BATCH = 64;
// The parts of the time by which the search and the reading must end. Storing gets the rest.
const [SEARCH_SHARE, READING_SHARE] = [0.4, 0.6];

/** Notes what needs no copy, and gives the rest: first what must be kept, and the small before the large. */
async function sortOut(
  exposed: Exposed[],
  git: GitHoldings,
  haul: Haul,
  context: RuleContext,
  isLate: () => boolean,
): Promise<Exposed[]> {
  const toCopy: Exposed[] = [];
  const sortOne = async (one: Exposed): Promise<unknown> => {
    const { path, inode: { kind, mode } } = one;
    if (kind === "folder") return haul.entries.push({ kind, path, mode });
    if (kind === "link") {
      const target = context.files.readLink(path);
      return target ? haul.entries.push({ kind, path, target }) : omit(haul, one, "its target is not UTF-8");
    }
    const blob = isLate() ? undefined : await git.asBlob(path, one.inode);
    if (blob) haul.entries.push(blob);
    else if (isSecretFile(path, context)) haul.omitted.push({ path, why: "it is a secret file" });
    else toCopy.push(one);
  };
  for (let from = 0; from < exposed.length; from += BATCH) {
    await Promise.all(exposed.slice(from, from + BATCH).map(sortOne));
  }
  return toCopy.sort((a, b) => Number(!!a.optional) - Number(!!b.optional) || a.inode.size - b.inode.size);
}

async function readInto(
  haul: Haul,
  toCopy: readonly Exposed[],
  git: GitHoldings,
  { files, policy }: RuleContext,
  isLate: () => boolean,
): Promise<void> {
  const { call_mb, total_mb } = policy.settings("undo");
  const most = Math.min(call_mb, total_mb);
  let [room, optionalRoom, memory] = [most * MB, MOST_OPTIONAL_BYTES, MOST_HELD_BYTES];
  const read = async (one: Exposed): Promise<unknown> => {
    const { path, inode: { size }, optional } = one;
    if (size > room) {
      const inLfs = !optional && await git.asLfsObject(path, one.inode);
      return inLfs ? haul.entries.push(inLfs) : omit(haul, one, `it would take the call's copies past ${most} MB`);
    }
    if (optional && size > optionalRoom) return omit(haul, one, "it is large, and the call may only move it");
    if (isLate()) return omit(haul, one, "copying takes too long");
    room -= size;
    if (optional) optionalRoom -= size;
    if (size > Math.min(MOST_HELD_FILE_BYTES, memory)) {
      // An unreadable file must be known now.
      files.raw.open(path).close();
      return haul.files.push(one);
    }
    memory -= size;
    haul.files.push({ ...one, bytes: files.raw.bytes(path) });
  };
  for (const one of toCopy) await read(one).catch((error) => omit(haul, one, messageOf(error)));
}

/**
 * Reads what the threats would destroy, and what git would lose, within the settings' bounds. It writes nothing.
 * Keeping may take so many seconds in all.
 */
export async function gather(
  threats: readonly Threat[],
  state: GitState & { orphans?: Orphan[] },
  context: RuleContext,
  seconds: number,
): Promise<Haul> {
  const started = context.now().getTime();
  const isPast = (share: number): boolean => context.now().getTime() > started + share * seconds * 1000;
  const isLate = (): boolean => isPast(READING_SHARE);
  const haul: Haul = { entries: [], files: [], objects: [], omitted: [], lost: [], isPast };
  const git = new GitHoldings(context.files, threats, isLate);
  const { exposed, unfinished, misnamed, hasSkipped } = exposureOf(threats, context, git, () => isPast(SEARCH_SHARE));
  // Git would give a file back without its other hard links.
  const plain = exposed.filter(({ inode, despiteGit }) => inode.kind === "file" && inode.names === 1 && !despiteGit);
  await git.lookUp([...plain, ...misnamed].map(({ path }) => path));
  for (const threat of unfinished) omit(haul, threat, threat.why);
  for (const { path, optional } of misnamed) {
    omit(haul, { path, optional: optional || git.isCommitted(path) }, "its name is not UTF-8");
  }
  await readInto(haul, await sortOut(exposed, git, haul, context, isLate), git, context, isLate);
  const { objects, isWhole } = await objectsOf(state, context, isLate);
  return { ...haul, objects, isPartial: hasSkipped || !isWhole };
}
