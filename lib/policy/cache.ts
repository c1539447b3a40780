// A layer as last validated, which saves parsing YAML on every call.
import { attempt } from "../host/files.ts";
import type { Surroundings } from "../place/place.ts";
import { isEnrolled, keptPolicyOf } from "../place/user.ts";
import { stateFile } from "../state/folder.ts";
import { quickHash } from "../state/quick-hash.ts";
import { parseObject } from "../text/json.ts";
import { redact } from "../secret-detection/redact.ts";
import { VERSION } from "../version.ts";
import type { Layer, Source } from "./layer.ts";
import type { Policy } from "./policy.ts";

/** A layer, and all that decided how it was read. */
export interface Cached {
  key: string;
  layer: Layer;
}

/** What a source is cached under. The earlier layers decide which rule ids exist. */
export function cacheKey(source: Source, before: Policy): string {
  return quickHash([VERSION, before.rules.size, ...[...before.sources, source].map(({ text }) => text)].join("\0"));
}

function isMain({ place }: Surroundings, file: string): boolean {
  return file.startsWith(`${place.repository}/.claude/belay.y`);
}

/** The name of a project policy's cache in the state folder, which all of a repository's worktrees share. */
export function cacheName(where: Surroundings, file: string): string {
  return isMain(where, file) ? "policy-cache.json" : `policy-caches/${quickHash(file)}.json`;
}

/** A project policy's cache, if it has one. */
export function readCache(where: Surroundings, file: string): Cached | undefined {
  const text = attempt(() => where.files.read(`${where.place.stateDir}/${cacheName(where, file)}`));
  return parseObject(text) as Cached | undefined;
}

/** The cache's own text, which leaves out what no call needs. */
export function cacheText(cached: Cached): string {
  return JSON.stringify(cached, (name, value) => name === "examples" ? undefined : value);
}

/** Saves a project policy that has changed. A failure only makes the next call slower. */
export function saveCache(where: Surroundings, { file, text }: Source, cached: Cached): void {
  const { files, env } = where;
  const json = cacheText(cached);
  // A policy that holds a secret is parsed each time instead of being copied.
  if (redact(json, env) === json) attempt(() => files.write(stateFile(where, cacheName(where, file)), json));
  keepPolicy(where, file, text);
}

/** Keeps a copy of an enrolled repository's policy. */
export function keepPolicy(where: Surroundings, file: string, text: string): void {
  const { files, env, place } = where;
  if (!isMain(where, file) || !isEnrolled(where)) return;
  const kept = redact(text, env);
  attempt(() => files.read(keptPolicyOf(place)) === kept || files.write(keptPolicyOf(place), kept));
}
