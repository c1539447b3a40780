import { basename, dirname } from "@std/path";
import { isFileEffect } from "../../effects/describe.ts";
import { gitFolder } from "../../effects/git-run.ts";
import { chainOf, isScripted } from "../../effects/origin.ts";
import type { Effect, FileEffect, Origin, Run } from "../../effects/types.ts";
import { isKnown } from "../../effects/unknown.ts";
import { isWithin, matchesPath } from "../../paths/pattern.ts";
import { matchesWildcard } from "../../paths/wildcard.ts";
import type { Rule } from "../../policy/rule.ts";
import { words } from "../../text/format.ts";
import type { RuleContext } from "../context.ts";
import { isInTemp } from "./paths.ts";

// These rules apply even to a script's own output.
const APPLY_TO_OUTPUT = /^(self\.|files\.settings$|git\.delete-repository$)/;
// Folders that no build makes again.
const HANDMADE = words("src source app apps packages test tests data db uploads storage backup backups migrations");
const PACKAGE_MANAGERS = words("npm pnpm yarn bun");

/** Whether a policy's entry, such as `db:reset`, `make clean` or `scripts/*.sh`, names a script. */
function names(entry: string, { name, file, run }: Origin, { place }: RuleContext): boolean {
  if (name === undefined) return matchesPath([entry, entry.replace(/^\S+ +/, "")], file, place);
  const [program, ...rest] = words(entry);
  const sameRunner = program === run.family || [program, run.family].every((one) => PACKAGE_MANAGERS.includes(one));
  return matchesWildcard(rest.at(-1) ?? program, name) && (!rest.length || sameRunner);
}

/** A script that a trusted one runs is trusted too, unless the session wrote it or one in between. */
function isTrusted(origin: Origin | undefined, context: RuleContext): boolean {
  const entries = context.policy.settings("bash-guard").trusted_scripts;
  const decisive = chainOf(origin).find((one) => one.authored || entries.some((entry) => names(entry, one, context)));
  return decisive?.authored === false;
}

/** Whether a script only makes or clears its own output. */
function isOutput({ kind, path, remote, recursive, partial, by }: FileEffect, { place, files }: RuleContext): boolean {
  if (kind === "read" || remote || !isWithin(path, place.project)) return false;
  if (kind !== "delete" || !recursive) return true;
  if (path === place.project) return !!partial;
  const isTop = dirname(path) === place.project || dirname(path) === by?.cwd;
  return !(isTop && !partial && HANDMADE.includes(basename(path)) && files.stat(path));
}

/** Whether git clears a build's output, or works in a clone that the script makes for itself. */
function isHousekeeping(run: Run, context: RuleContext): boolean {
  const [verb, ...paths] = run.line.operands;
  if (run.program !== "git" || verb === "push" || run.remote) return false;
  const path = gitFolder(run);
  if (!isKnown(path) || !context.files.stat(path) || isInTemp({ path }, context)) return true;
  if (matchesPath(context.policy.settings("bash-guard").regenerable, path, context.place)) return true;
  const isNarrow = paths.length > 0 && !paths.some((one) => /^[.:/*]+$/.test(one) || HANDMADE.includes(basename(one)));
  return verb === "clean" ? isNarrow || run.line.has("-X") : isNarrow && /^(checkout|restore|rm)$/.test(verb);
}

/** Whether an effect is exempt from a rule that matches it: it is a script's routine work, or the script is trusted. */
export function isExemptInScript(rule: Rule, effect: Effect, context: RuleContext): boolean {
  if (!isScripted(effect) || rule.catastrophic) return false;
  if (!context.policy.isLocked(rule) && isTrusted(effect.origin, context)) return true;
  if (isFileEffect(effect)) return !APPLY_TO_OUTPUT.test(rule.id) && isOutput(effect, context);
  return effect.kind === "run" && rule.pack === "git" && isHousekeeping(effect, context);
}

/** Conditions on the script that an effect comes from. */
export const SCRIPT_CONDITIONS = { "scripted": isScripted };
