import type { Env } from "../env.ts";
import { POLICY_FILES } from "../place/checkout.ts";
import type { Place } from "../place/place.ts";
import { keptPolicyOf } from "../place/user.ts";
import { LOCAL_POLICY_FILES } from "./local.ts";
import type { LayerName } from "./rule.ts";

/** The folder of the user's own policy. */
export function userPolicyFolder(env: Env, home: string): string {
  return `${env.XDG_CONFIG_HOME?.startsWith("/") ? env.XDG_CONFIG_HOME : `${home}/.config`}/belay`;
}

/** Where each layer's file may be. The first that exists is read. */
export function policyLocations(env: Env, place: Place): [LayerName, string[]][] {
  const { home, project, repository } = place;
  const inCheckouts = (names: readonly string[]): string[] =>
    [...new Set([project, repository])].flatMap((root) => names.map((name) => `${root}/${name}`));
  const spellings = (stem: string): string[] => [`${stem}.yaml`, `${stem}.yml`];
  return [
    // A project's settings can set variables, so this one never displaces an administrator's file.
    ["managed", [...spellings("/etc/belay/policy"), ...env.BELAY_MANAGED_POLICY ? [env.BELAY_MANAGED_POLICY] : []]],
    ["user", spellings(`${userPolicyFolder(env, home)}/policy`)],
    ["project", [...inCheckouts(POLICY_FILES), keptPolicyOf(place)]],
    ["local", inCheckouts(LOCAL_POLICY_FILES)],
  ];
}
