import { attempt } from "../host/files.ts";
import { LIMITS } from "../limits.ts";
import type { Surroundings } from "../place/place.ts";
import { messageOf } from "../text/format.ts";
import { applyLayer } from "./apply.ts";
import { type Cached, cacheKey, readCache, saveCache } from "./cache.ts";
import { isInProject, type Layer, type Problem, type Source } from "./layer.ts";
import { refusalOfLocal } from "./local.ts";
import { policyLocations } from "./locations.ts";
import { Policy } from "./policy.ts";
import { PROFILES, readProfiles } from "./profiles.ts";
import type { Vocabulary } from "./settings.ts";
import { saysAskDeny } from "./unattended.ts";

// By file, for the resident process. The file is still read on each call, and its text is the key.
const remembered = new Map<string, Cached>();
const MOST_REMEMBERED = 32;

/** The policy in force. It stops at the first broken file, so that nothing after it can loosen what that file meant. */
export async function loadPolicy(
  where: Surroundings,
  vocabulary: Vocabulary,
  { keepCache = false } = {},
): Promise<Policy> {
  const policy = new Policy(vocabulary);
  for (const [name, candidates] of policyLocations(where.env, where.place)) {
    const before = new Set(policy.profiles);
    for (const file of candidates) {
      try {
        const text = where.files.read(file, LIMITS.policyBytes);
        if (text === undefined) continue;
        const refusal = name === "local" && refusalOfLocal(where.files, file);
        if (refusal) {
          policy.skipped.push(notApplied({ file, cause: refusal }));
          continue;
        }
        const source = { name, file, text };
        const layer = await (keepCache ? cachedLayerOf(source, policy, where) : layerOf(source, policy));
        if (layer) applyLayer(policy, layer, source);
      } catch (error) {
        policy.problems.push({ file, cause: `it cannot be read: ${messageOf(error)}.` });
      }
      if (name === "project" && policy.problems.length) addLastProfiles(policy, where, file);
      break;
    }
    if (name === "local") policy.skipped.push(...policy.problems.splice(0).map(notApplied));
    if (isInProject(name)) {
      for (const profile of policy.profiles.difference(before)) policy.fromProject.add(profile);
    }
    if (policy.problems.length) return broken(policy, where);
  }
  try {
    // Last, so that the locks of every file hold.
    for (const profile of readProfiles(where.env.BELAY_PROFILES)) policy.addProfile(profile);
  } catch (error) {
    policy.problems.push({ file: "BELAY_PROFILES", cause: messageOf(error) });
  }
  return policy;
}

/** A local file that cannot be used stops no call: nothing comes after it, and versions up to 0.2 ignored it. */
function notApplied(problem: Problem): Problem {
  return { ...problem, cause: `this file is not applied: ${problem.cause}` };
}

/** Where nobody is there to approve, a broken policy must deny, though the file that says so was not applied. */
function broken(policy: Policy, { env, place, files }: Surroundings): Policy {
  const unapplied = policyLocations(env, place).flatMap(([name, candidates]) =>
    name === "local" || policy.sources.some((source) => source.name === name) ? [] : candidates
  );
  policy.asksDeny ||= unapplied.some((file) => saysAskDeny(attempt(() => files.read(file, LIMITS.policyBytes)) ?? ""));
  return policy;
}

/** The policy chooses the hooks, so a slip of the pen in it would otherwise lift the budgets and the gates. */
function addLastProfiles(policy: Policy, where: Surroundings, file: string): void {
  const last = [readCache(where, file)?.layer?.profiles].flat();
  for (const profile of PROFILES) if (last.includes(profile)) policy.addProfile(profile);
}

async function layerOf(source: Source, policy: Policy): Promise<Layer | undefined> {
  // Most calls find their layers in the cache, and need not load the YAML parser.
  const { layer, problems } = (await import("./read-layer.ts")).readLayer(source, policy);
  policy.problems.push(...problems);
  return problems.length ? undefined : layer;
}

async function cachedLayerOf(source: Source, policy: Policy, where: Surroundings): Promise<Layer | undefined> {
  const key = cacheKey(source, policy);
  const known = remembered.get(source.file);
  if (known?.key === key) return known.layer;
  // Only the project's are kept on disk, where the agent's user could change them.
  const saved = isInProject(source.name) ? readCache(where, source.file) : undefined;
  const layer = saved?.key === key ? saved.layer : await layerOf(source, policy);
  if (!layer) return undefined;
  if (isInProject(source.name) && saved?.key !== key) saveCache(where, source, { key, layer });
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(source.file, { key, layer });
  return layer;
}
