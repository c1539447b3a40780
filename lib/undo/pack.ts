import type { Scene } from "../rules/scene.ts";
import { allOf, knownSecrets } from "../secrets/known.ts";
import { secretsIn } from "../secrets/masks.ts";
import { timestamp } from "../text/format.ts";
import { sha256 } from "../text/hash.ts";
import { type Haul, MB } from "./gather.ts";
import type { Entry, KeptCall } from "./record.ts";
import { seal, sealingKey } from "./seal.ts";
import { deposit } from "./store.ts";
import type { Threat } from "./threats.ts";

/** What a record says of its call, besides the files. */
export type About = Pick<KeptCall, "session" | "call" | "staged" | "stashes" | "byUndo">;

const [BATCH, MOST_OMISSIONS] = [64, 200];
// Encrypting is far quicker than searching, so what comes after this much is sealed unseen.
const MOST_SEARCHED_BYTES = 8 * MB;

async function copiesOf({ files }: Haul, where: Scene): Promise<[Entry[], Map<string, Uint8Array>]> {
  const [entries, contents] = [[] as Entry[], new Map<string, Uint8Array>()];
  const decoder = new TextDecoder();
  const known = files.length ? allOf(knownSecrets(where)) : [];
  const holdsSecret = (bytes: Uint8Array): boolean => secretsIn(decoder.decode(bytes), known, where).length > 0;
  let [searched, key]: [number, Uint8Array<ArrayBuffer>?] = [0];
  const copy = async ({ bytes, ...file }: Haul["files"][number]): Promise<void> => {
    const sealed = (searched += bytes.length) > MOST_SEARCHED_BYTES || holdsSecret(bytes);
    const content = sealed ? await seal(bytes, key ??= sealingKey(where)) : bytes;
    const name = await sha256(content);
    contents.set(name, content);
    entries.push({ kind: "file", ...file, size: bytes.length, copy: name, ...sealed && { sealed } });
  };
  for (let from = 0; from < files.length; from += BATCH) await Promise.all(files.slice(from, from + BATCH).map(copy));
  return [entries, contents];
}

/** Puts a haul into the store, and gives its id there. A call that is delivered twice is stored once. */
export async function packAway(
  haul: Haul,
  about: About,
  threats: readonly Threat[],
  where: Scene,
  callId?: string,
): Promise<number> {
  const [copied, contents] = await copiesOf(haul, where);
  // A folder then comes before what it holds.
  const entries = [...haul.entries, ...copied].sort((a, b) => a.path < b.path ? -1 : 1);
  const call = {
    ...about,
    repository: where.place.repository,
    entries,
    omitted: haul.omitted.slice(0, MOST_OMISSIONS),
  };
  const time = timestamp(where.now());
  // Some clients give a call no id. The same copies within one second are then taken for one call's.
  const key = about.byUndo ? undefined : await sha256(JSON.stringify([callId || time, call]));
  return deposit(where, { call: { time, ...call }, contents, threats, key, isOverdue: haul.isOverdue });
}
