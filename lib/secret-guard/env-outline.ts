import type { Objection } from "../hook/outcome.ts";
import { attempt } from "../host/files.ts";
import { displayPath } from "../paths/pattern.ts";
import { matchesWildcard } from "../paths/wildcard.ts";
import type { RuleContext } from "../rules/context.ts";
import { outlineOf } from "../secret-detection/outline.ts";

const LARGEST = 64 * 1024;
const [MOST_NAMES, MOST_FILES] = [100, 3];

/** What an env file sets, in words for the agent. */
function describeEnvFile(path: string, { files, place, policy }: RuleContext): string[] {
  const entries = outlineOf(attempt(() => files.read(path, LARGEST)) ?? "");
  const { names } = policy.settings("secret-mask");
  const shown = entries.slice(0, MOST_NAMES).map(({ name, value }) => {
    if (value === undefined || names.some((pattern) => matchesWildcard(pattern, name))) return `${name} (hidden)`;
    return value ? `${name}=${value}` : `${name} (empty)`;
  });
  if (entries.length > MOST_NAMES) shown.push(`and ${entries.length - MOST_NAMES} more`);
  return shown.length ? [`${displayPath(path, place)} sets: ${shown.join(", ")}`] : [];
}

/** Adds the names and harmless values of an env file to the denial of its read, so that work can go on. */
export function withEnvOutlines(objections: readonly Objection[], context: RuleContext): Objection[] {
  // A file that a policy's own rule guards is told nothing of.
  const ownRules = objections.filter(({ rule }) => context.policy.rules.get(rule)?.origin);
  const paths = objections.flatMap(({ rule, effect }) =>
    rule === "files.env" && effect?.kind === "read" && !effect.remote && !ownRules.some((one) => one.effect === effect)
      ? effect.path
      : []
  );
  const notes = [...new Set(paths)].slice(0, MOST_FILES).flatMap((path) => describeEnvFile(path, context));
  return objections.map((found) => found.rule === "files.env" ? { ...found, notes } : found);
}
