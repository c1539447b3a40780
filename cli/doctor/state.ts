import { type Finding, findings } from "../../lib/doctor-finding.ts";
import { cacheKey, cacheName, cacheText, readCache } from "../../lib/policy/cache.ts";
import { applyLayer } from "../../lib/policy/apply.ts";
import { isInProject } from "../../lib/policy/layer.ts";
import { Policy } from "../../lib/policy/policy.ts";
import { readLayer } from "../../lib/policy/read-layer.ts";
import type { Workspace } from "../../lib/rules/context.ts";
import { messageOf } from "../../lib/text/format.ts";

async function logFaults({ files, place }: Workspace): Promise<string[]> {
  const path = `${place.stateDir}/log.db`;
  if (!files.stat(path)) return [];
  let database;
  try {
    database = new (await import("node:sqlite")).DatabaseSync(path, { readOnly: true, timeout: 2000 });
    const result = String(database.prepare("PRAGMA quick_check(1)").get()?.quick_check);
    return result === "ok" ? [] : [`${path} is damaged: ${result.split("\n").at(-1)}`];
  } catch (error) {
    return [`${path} is damaged: ${messageOf(error)}`];
  } finally {
    database?.close();
  }
}

/** Hooks trust a cache whose key fits. One with another key is only out of date, and the next call replaces it. */
function cacheFaults(where: Workspace): string[] {
  const before = new Policy(where.catalog);
  return where.policy.sources.flatMap((source) => {
    const [key, { layer }] = [cacheKey(source, before), readLayer(source, before)];
    applyLayer(before, layer, source);
    const cache = isInProject(source.name) ? readCache(where, source.file) : undefined;
    const disagrees = cache?.key === key && cacheText(cache) !== cacheText({ key, layer });
    return disagrees ? `${where.place.stateDir}/${cacheName(where, source.file)} disagrees with ${source.file}` : [];
  });
}

/** Whether what the engine has stored is sound. A profile checks its own. */
export async function checkState(where: Workspace): Promise<Finding[]> {
  return [
    ...findings("log", await logFaults(where), "Move the file away, and Belay starts a new one.", "sound"),
    ...findings(
      "cache",
      cacheFaults(where),
      "Run `belay init`, and find out who changed it.",
      "agrees with the policy",
    ),
  ];
}
