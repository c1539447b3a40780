import { loadedBy } from "../effects/origin.ts";
import { callKey } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import type { Surroundings } from "../place/place.ts";
import type { Policy } from "../policy/policy.ts";
import { readState, updateState } from "../state/json-file.ts";
import { sha256 } from "../text/hash.ts";
import { grantKeyOf } from "./grant-key.ts";

interface Grant {
  fingerprint: string;
  /** What it covers. Versions up to 0.2 have only the fingerprint, which fits one exact call. */
  key?: string;
  rules: string[];
  expires: number;
  /** The call that used it. Each hook process that sees that call honours it. */
  usedBy?: string;
}

const FILE = "grants.json";
const LIFE_MS = 10 * 60_000;

/** Whether a person may let a call through past this rule. */
export function isAllowable(policy: Policy, id: string): boolean {
  const rule = policy.rules.get(id);
  return !!rule && !rule.catastrophic && !policy.isLocked(rule);
}

/** A hash of the exact call, its folder and the scripts that it runs. Every release computes it alike. */
export function fingerprintOf({ place, event, effects }: Context): Promise<string> {
  return sha256(JSON.stringify([place.cwd, event.call?.action, ...loadedBy(effects)]));
}

function isOpenTo({ expires, usedBy }: Grant, callId: string, now: Date): boolean {
  return expires > now.getTime() && (usedBy === undefined || (callId !== "" && usedBy === callId));
}

/** Tells which grants are for a call. */
async function grantsFor(context: Context): Promise<(grant: Grant) => boolean> {
  const [fingerprint, key] = [await fingerprintOf(context), await grantKeyOf(context)];
  return (grant) => grant.key ? grant.key === key : grant.fingerprint === fingerprint;
}

/** Whether a person has granted this call. This check does not use the grant up. */
export async function isGranted(context: Context): Promise<boolean> {
  const { files, place, event } = context;
  const open = readState<{ grants: Grant[] }>(files, `${place.stateDir}/${FILE}`)?.grants
    .filter((one) => isOpenTo(one, callKey(event), context.now())) ?? [];
  return open.length > 0 && open.some(await grantsFor(context));
}

/** Lets one call past these rules, once, within ten minutes. */
export function grant(where: Surroundings, fingerprint: string, rules: string[], now: Date, key?: string): void {
  updateState(where, `${where.place.stateDir}/${FILE}`, { grants: [] as Grant[] }, (state) => {
    const isReplaced = (one: Grant): boolean => key && one.key ? one.key === key : one.fingerprint === fingerprint;
    const live = state.grants.filter((one) => one.expires > now.getTime() && !isReplaced(one));
    state.grants = [...live, { fingerprint, key, rules, expires: now.getTime() + LIFE_MS }];
  });
}

/** Uses up a grant for this call that covers all the rules, if there is one. */
export async function useGrant(context: Context, rules: readonly string[]): Promise<boolean> {
  const [path, callId] = [`${context.place.stateDir}/${FILE}`, callKey(context.event)];
  if (!context.files.stat(path)) return false;
  const isForCall = await grantsFor(context);
  return updateState(context, path, { grants: [] as Grant[] }, ({ grants }) => {
    // A client may announce one call in two forms: a patch typed into the shell, and then the patch alone.
    const isSame = (one: Grant): boolean => isForCall(one) || (!!callId && one.usedBy === callId);
    const found = grants.find((one) =>
      isSame(one) && isOpenTo(one, callId, context.now()) && rules.every((rule) => one.rules.includes(rule))
    );
    if (found) found.usedBy = callId;
    return found !== undefined;
  });
}
