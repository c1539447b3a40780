import { loadedBy } from "../effects/origin.ts";
import { callKey } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import type { Surroundings } from "../place/place.ts";
import type { Policy } from "../policy/policy.ts";
import { readState, updateState } from "../state/json-file.ts";
import { sha256 } from "../text/hash.ts";

interface Grant {
  fingerprint: string;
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

/** A hash of the call, its folder and the scripts that it runs, by which a grant recognises it. */
export function fingerprintOf({ place, event, effects }: Context): Promise<string> {
  return sha256(JSON.stringify([place.cwd, event.call?.action, ...loadedBy(effects)]));
}

function isOpenTo({ expires, usedBy }: Grant, callId: string, now: Date): boolean {
  return expires > now.getTime() && (usedBy === undefined || (callId !== "" && usedBy === callId));
}

/** Whether a person has granted this call. This check does not use the grant up. */
export async function isGranted(context: Context): Promise<boolean> {
  const { files, place, event } = context;
  const open = readState<{ grants: Grant[] }>(files, `${place.stateDir}/${FILE}`)?.grants
    .filter((one) => isOpenTo(one, callKey(event), context.now())) ?? [];
  const own = open.length > 0 && await fingerprintOf(context);
  return open.some(({ fingerprint }) => fingerprint === own);
}

/** Lets one call past these rules, once, within ten minutes. */
export function grant(where: Surroundings, fingerprint: string, rules: string[], now: Date): void {
  updateState(where, `${where.place.stateDir}/${FILE}`, { grants: [] as Grant[] }, (state) => {
    const live = state.grants.filter((one) => one.expires > now.getTime() && one.fingerprint !== fingerprint);
    state.grants = [...live, { fingerprint, rules, expires: now.getTime() + LIFE_MS }];
  });
}

/** Uses up a grant that covers all the rules, if there is one. */
export function useGrant(
  where: Surroundings,
  fingerprint: string,
  rules: readonly string[],
  callId: string,
  now: Date,
): boolean {
  const path = `${where.place.stateDir}/${FILE}`;
  return !!where.files.stat(path) && updateState(where, path, { grants: [] as Grant[] }, ({ grants }) => {
    // A client may announce one call in two forms: a patch typed into the shell, and then the patch alone.
    const isSame = (one: Grant): boolean => one.fingerprint === fingerprint || (!!callId && one.usedBy === callId);
    const found = grants.find((one) =>
      isSame(one) && isOpenTo(one, callId, now) && rules.every((rule) => one.rules.includes(rule))
    );
    if (found) found.usedBy = callId;
    return found !== undefined;
  });
}
