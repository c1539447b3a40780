import { BUILT_IN, offeredPacks } from "../../lib/policy/builtin.ts";

/** The packs of an installation, before `init` ran. */
interface PackChoice {
  isNewPolicy: boolean;
  /** Those that its own policy lists. */
  listed: readonly string[];
  /** Those, and the ones that the layers above it list. */
  inForce: readonly string[];
}

/** The lines that say which packs a new policy has, or that offer an existing one those that it lacks. */
export function packsNotice({ isNewPolicy, listed, inForce }: PackChoice): string[] {
  const described = (names: string[]): string[] => names.map((name) => `  ${name}: ${BUILT_IN.packs[name].summary}`);
  if (isNewPolicy) return ["The policy turns on these packs, which ask a person first:", ...described(offeredPacks())];
  const missing = offeredPacks().filter((name) => !inForce.includes(name));
  if (!missing.length) return [];
  return [
    "These packs are off. They ask a person first, so they can stop a job that runs without one:",
    ...described(missing),
    listed.length ? "To turn them on, change `packs` in the policy to:" : "To turn them on, put this in the policy:",
    `  packs: [${[...listed, ...missing].join(", ")}]`,
  ];
}
