import type { RuleContext } from "../rules/context.ts";
import { allOf, knownSecrets } from "../secret-guard/known.ts";
import { secretsIn } from "../secret-guard/masks.ts";
import { messageOf, timestamp } from "../text/format.ts";
import { sha256 } from "../text/hash.ts";
import { type Chunks, chunksOf, timed } from "./chunks.ts";
import { type Contents, draftCopy, removeDrafts } from "./copies.ts";
import { type Haul, MB, omit } from "./haul.ts";
import { storeFolder, withStore } from "./location.ts";
import type { CopiedFile, Copy, KeptCall } from "./record.ts";
import { seal, sealInChunks, sealingKey } from "./seal.ts";
import { deposit } from "./store.ts";
import type { Exposed } from "./exposure.ts";
import type { Threat } from "./threats.ts";

/** What a record says of its call, besides the files. */
export type About = Pick<KeptCall, "session" | "call" | "staged" | "stashes" | "branches" | "byUndo">;

const [BATCH, MOST_OMISSIONS] = [64, 200];
// Encrypting is far quicker than searching, so what comes after this much is sealed unseen.
const MOST_SEARCHED_BYTES = 8 * MB;
// Large files must leave some time to store the small ones.
const STREAMING_SHARE = 0.85;

async function inBatches<T, R>(items: readonly T[], convert: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (let from = 0; from < items.length; from += BATCH) {
    results.push(...await Promise.all(items.slice(from, from + BATCH).map(convert)));
  }
  return results;
}

/** A function that names the copy of some bytes, sealed if need be, and adds it to `contents`. */
function copyMaker(contents: Contents, where: RuleContext): (bytes: Uint8Array<ArrayBuffer>) => Promise<Copy> {
  const decoder = new TextDecoder();
  let known: ReturnType<typeof allOf> | undefined;
  let key: Uint8Array<ArrayBuffer> | undefined;
  let searched = 0;
  return async (bytes) => {
    searched += bytes.length;
    const sealed = searched > MOST_SEARCHED_BYTES ||
      secretsIn(decoder.decode(bytes), known ??= allOf(knownSecrets(where)), where).length > 0;
    const content = sealed ? await seal(bytes, key ??= sealingKey(where)) : bytes;
    const copy = await sha256(content);
    contents.set(copy, content);
    return { size: bytes.length, copy, ...sealed && { sealed } };
  };
}

function entryFor({ path, inode }: Exposed, copy: Copy): CopiedFile {
  return { kind: "file", path, mode: inode.mode, inode: inode.names > 1 ? inode.number : undefined, ...copy };
}

/** Streams the large files into drafts. One that fails is noted in the haul, and the others are still kept. */
async function copyLarge(
  haul: Haul,
  threats: readonly Threat[],
  contents: Contents,
  where: RuleContext,
): Promise<CopiedFile[]> {
  const large = haul.files.filter(({ bytes }) => !bytes);
  if (!large.length) return [];
  const key = sealingKey(where);
  // The store's lock is not held meanwhile, so other sessions need not wait.
  const folder = withStore(where, threats, (folder) => folder);
  const entries: CopiedFile[] = [];
  for (const file of large) {
    const { size } = file.inode;
    // What a running program appends meanwhile is left out.
    const read = (): Chunks => timed(chunksOf(where.files, file.path, 0, size), () => haul.isPast(STREAMING_SHARE));
    try {
      const copy = await draftCopy(where.files, folder, await sealInChunks(read, size, key), contents);
      entries.push(entryFor(file, { size, copy, sealed: true }));
    } catch (error) {
      omit(haul, file, messageOf(error));
    }
  }
  return entries;
}

/** Puts a haul into the store, and gives its id there. A call that is delivered twice is stored once. */
export async function packAway(
  haul: Haul,
  about: About,
  threats: readonly Threat[],
  where: RuleContext,
  callId?: string,
): Promise<number> {
  const contents: Contents = new Map();
  const copyOf = copyMaker(contents, where);
  const held = haul.files.flatMap((file) => file.bytes ? { file, bytes: file.bytes } : []);
  const small = await inBatches(held, async ({ file, bytes }) => entryFor(file, await copyOf(bytes)));
  const objects = await inBatches(haul.objects, async ({ bytes, ...name }) => ({ ...name, ...await copyOf(bytes) }));
  const large = await copyLarge(haul, threats, contents, where);
  const call = {
    ...about,
    repository: where.place.repository,
    // A folder then comes before what it holds.
    entries: [...haul.entries, ...small, ...large].sort((a, b) => a.path < b.path ? -1 : 1),
    objects,
    omitted: haul.omitted.slice(0, MOST_OMISSIONS),
  };
  const time = timestamp(where.now());
  // Some clients give a call no id. The same copies within one second are then taken for one call's.
  const key = about.byUndo ? undefined : await sha256(JSON.stringify([callId || time, call]));
  try {
    return deposit(where, { call: { time, ...call }, contents, threats, key, isOverdue: () => haul.isPast(1) });
  } finally {
    removeDrafts(where.files, storeFolder(where), contents);
  }
}
