import type { Effect } from "../../effects/types.ts";
import { isOn } from "../../env.ts";
import { locksName } from "../../policy/locks.ts";
import { onRun } from "../../rules/conditions/on.ts";

const CLIMBS = /^\S*?\.\.\/+\.\.\/+\.\.(\/|$)/;

function climbsFar(effect: Effect): boolean {
  if (effect.kind !== "run") return "typed" in effect && CLIMBS.test(effect.typed ?? "");
  // The first words of these are text. The files that they are given have effects of their own.
  return !/^(echo|printf|grep|rg|sed|awk|git)$/.test(effect.family) && effect.args.some((arg) => CLIMBS.test(arg));
}

/** Questions that the governance packs ask. */
export const GOVERNANCE_CONDITIONS = {
  "climbs-far": climbsFar,
  "holds-password": onRun(({ args }) => args.some((arg) => /passw(or)?d=/i.test(arg))),
  "only-lists": onRun(({ line }) => {
    const [verb, next] = line.operands;
    if (verb === "stash") return next === "list" || next === "show";
    return verb === "tag" && !line.has("--delete") &&
      (!next || line.has("--list", "-n", "--verify", "--contains", "--points-at", "--merged", "--no-merged"));
  }),
  "api-changes-git": onRun(({ line, args }) =>
    line.operands[1] === "graphql"
      ? args.some((arg) => /\b(createCommitOnBranch|(create|update|delete)Refs?|mergeBranch)\b/.test(arg))
      : (line.value("--method") ?? (line.has("-f", "-F", "--input") ? "POST" : "GET")).toUpperCase() !== "GET"
  ),
  "in-container": onRun(({ via, env }, { policy: { programs } }) =>
    "DOCKER_HOST" in env || via.some((wrapper) => ["docker", "kubectl"].includes(programs.find(wrapper).family))
  ),
  // The hook's own environment, never the command's.
  "container-bypass": onRun((_, { env, policy }) =>
    isOn(env.ADLC_CONTAINER_FIRST_BYPASS) &&
    !["bash-guard", "container.validate"].some((name) => locksName(policy.locks, name))
  ),
};
