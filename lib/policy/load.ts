import { attempt } from "../host/files.ts";
import { LIMITS } from "../limits.ts";
import type { Surroundings } from "../place/place.ts";
import { stateFile } from "../state/folder.ts";
import { messageOf } from "../text/format.ts";
import { parseObject } from "../text/json.ts";
import { redact } from "../text/redact.ts";
import { VERSION } from "../version.ts";
import { applyLayer } from "./apply.ts";
import type { Layer, Source } from "./layer.ts";
import { policyLocations } from "./locations.ts";
import { Policy } from "./policy.ts";
import { readProfiles } from "./profiles.ts";
import type { Vocabulary } from "./settings.ts";

/** The project layer as last validated, in the state folder. It saves parsing YAML on every call. */
export const POLICY_CACHE = "policy-cache.json";

/** The policy in force. It stops at the first broken file, so that nothing after it can loosen what that file meant. */
export async function loadPolicy(
  where: Surroundings,
  vocabulary: Vocabulary,
  { keepCache = false } = {},
): Promise<Policy> {
  const policy = new Policy(vocabulary);
  for (const [name, candidates] of policyLocations(where.env, where.place)) {
    for (const file of candidates) {
      try {
        const text = where.files.read(file, LIMITS.policyBytes);
        if (text === undefined) continue;
        const source = { name, file, text };
        const layer = await layerOf(source, policy, where, keepCache && name === "project");
        if (!layer) return policy;
        applyLayer(policy, layer, source);
        break;
      } catch (error) {
        policy.problems.push({ file, cause: `it cannot be read: ${messageOf(error)}.` });
        return policy;
      }
    }
  }
  try {
    // Last, so that the locks of every file hold.
    for (const profile of readProfiles(where.env.BELAY_PROFILES)) policy.addProfile(profile);
  } catch (error) {
    policy.problems.push({ file: "BELAY_PROFILES", cause: messageOf(error) });
  }
  return policy;
}

async function layerOf(
  source: Source,
  policy: Policy,
  where: Surroundings,
  cached: boolean,
): Promise<Layer | undefined> {
  const { files, place } = where;
  // The earlier layers decide which rule ids exist.
  const key = fingerprint(
    [VERSION, policy.rules.size, ...[...policy.sources, source].map(({ text }) => text)].join("\0"),
  );
  const cache = cached ? parseObject(attempt(() => files.read(`${place.stateDir}/${POLICY_CACHE}`))) : undefined;
  if (cache?.key === key) return cache.layer as Layer;
  const { layer, problems } = (await import("./read-layer.ts")).readLayer(source, policy);
  policy.problems.push(...problems);
  if (problems.length) return undefined;
  if (cached) {
    saveCache(JSON.stringify({ key, layer }, (name, value) => name === "examples" ? undefined : value), where);
  }
  return layer;
}

function saveCache(json: string, where: Surroundings): void {
  // A policy that holds a secret is parsed each time instead of being copied.
  if (redact(json, where.env) === json) {
    attempt(() => where.files.write(stateFile(where, POLICY_CACHE), json));
  }
}

function fingerprint(text: string): string {
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    a = Math.imul(a ^ code, 0x01000193);
    b = Math.imul(b ^ code, 0x5bd1e995) ^ (b >>> 15);
  }
  return `${text.length}:${a}:${b}`;
}
