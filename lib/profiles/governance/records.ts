import { describe, isFileEffect } from "../../effects/describe.ts";
import { type Objection, objection } from "../../hook/outcome.ts";
import { escapeWildcard } from "../../paths/wildcard.ts";
import { touchesPath } from "../../rules/path.ts";
import type { RuleContext } from "../../rules/context.ts";
import { evidenceFolders } from "./variables.ts";

/** Objections to the agent changing what the hooks keep in these subfolders of the evidence folder. */
export function guardRecords(rule: string, subfolders: readonly string[], context: RuleContext): Objection[] {
  const changes = context.effects.filter(isFileEffect).filter(({ kind, folder, remote }) =>
    kind !== "read" && !folder && !remote
  );
  if (!changes.length) return [];
  const { records } = evidenceFolders(context);
  const patterns = [...new Set([records, context.files.realPath(records) ?? records])].flatMap((root) =>
    subfolders.map((name) => `${escapeWildcard(root)}/${name}/`)
  );
  return changes.filter((effect) => touchesPath(patterns, effect, context)).map((effect) =>
    objection(rule, describe(effect, context.place), { effect })
  );
}
