import type { FileEffect } from "../../effects/types.ts";
import { attempt } from "../../host/files.ts";
import type { RuleContext } from "../context.ts";
import { textAfter } from "../text-after.ts";
import { onFile } from "./on.ts";

/** Lines with a `!` that can expose no secret. */
const KEEPS_PLACEHOLDER =
  /^!(?:[\w./-]*\/)?(?:\.gitignore|\.gitkeep|\.keep|README\.md|\.env\.(?:example|sample|template))$/;

/** Whether git puts a file back as it is committed or staged, and not as some other commit has it. */
function isRestored({ kind, by }: FileEffect): boolean {
  if (kind !== "write" || by?.family !== "git") return false;
  const { line } = by;
  const [verb, first] = line.operands;
  if (line.has("--ours", "--theirs", "--git-dir", "--work-tree") || Object.keys(by.env).length) return false;
  const isHead = (commit: string | undefined): boolean => /^(HEAD|@)$/.test(commit ?? "HEAD");
  if (verb === "restore") return isHead(line.value("--source", "-s"));
  return verb === "checkout" && (line.dashes === 1 || isHead(first));
}

function patternsIn(text: string): string[] {
  return text.split(/\r?\n/).filter((line) => line.trim() && line[0] !== "#");
}

/** Whether a write keeps each line of an ignore file in its order, and adds none that takes a path back in. */
function onlyAddsIgnores(effect: FileEffect, context: RuleContext): boolean {
  if (effect.kind !== "write" || effect.remote || effect.link) return false;
  const before = attempt(() => context.files.read(effect.path) ?? "");
  const after = attempt(() => textAfter(effect, before?.replaceAll("\r\n", "\n"), context));
  if (before === undefined || after === undefined) return false;
  const old = patternsIn(before);
  let kept = 0;
  for (const line of patternsIn(after)) {
    if (line === old[kept]) kept++;
    else if (line[0] === "!" && !KEEPS_PLACEHOLDER.test(line)) return false;
  }
  return kept === old.length;
}

/** Conditions on a change to a file that people own. */
export const GUARDED_FILE_CONDITIONS = {
  "restored": onFile(isRestored),
  "only-adds-ignores": onFile(onlyAddsIgnores),
  "deleted": onFile(({ kind }) => kind === "delete"),
};
