import type { FileEffect } from "../../effects/types.ts";
import { isKnown } from "../../effects/unknown.ts";
import { standingOf } from "../../git/standing.ts";
import { isWithin, matchesPath } from "../../paths/pattern.ts";
import { walkTree } from "../../paths/walk.ts";
import type { RuleContext, Workspace } from "../context.ts";
import { onFile } from "./on.ts";

/** The rules whose `read` patterns say what a secret file is. That holds even where a policy lets the agent read one. */
const RULES = ["files.env", "files.private-key", "files.credential-store", "files.secret-name"];
const FIXTURE = ["./**/{fixtures,__fixtures__,testdata,__snapshots__}/", "./**/{test,fake,dummy,mock}[_-]*"];
const MOST_ENTRIES = 500;

/** Whether a path is that of a file which is there to hold secrets. */
export function isSecretFile(path: string, { policy, place }: Workspace): boolean {
  return [...RULES.map((id) => policy.rules.get(id)?.read ?? []), policy.settings("secret-mask").files]
    .some((patterns) => matchesPath(patterns, path, place));
}

/** Whether a read is of a pathspec of `git diff` that git does not track, and so shows nothing of. */
function isUntrackedInDiff({ by, path }: FileEffect, context: RuleContext): boolean {
  if (by?.family !== "git" || by.line.operands[0] !== "diff" || by.line.has("--no-index")) return false;
  // With two operands, one of them outside the checkout, git compares the files themselves.
  const paths = by.line.operands.slice(by.line.dashes ?? Infinity);
  return paths.length > 2 && /^(ignored|untracked)$/.test(standingOf(path, false, context) ?? "");
}

/** Whether a search also looks in ordinary files. It then shows no more than one without a filter, which is masked. */
function isAmongOthers(effect: FileEffect, context: RuleContext): boolean {
  if (effect.kind !== "read" || effect.remote) return false;
  if (!effect.filter) return isUntrackedInDiff(effect, context);
  return context.effects.some((other) =>
    other.kind === "read" && other.filter && other.by === effect.by &&
    ![other.path, other.path.replaceAll("*", "")].some((path) => isSecretFile(path, context))
  );
}

/** Whether a folder such as `internal/secrets` holds source and prose alone. */
function isSourceFolder({ kind, path, source, remote }: FileEffect, context: RuleContext): boolean {
  const { files } = context;
  if (remote) return false;
  const inside = walkTree(files, kind === "write" && source || path, MOST_ENTRIES, (name) => name === "__pycache__");
  const guarded = context.policy.rules.get("files.secret-name")?.write ?? [];
  const isGuarded = (file: string): boolean => matchesPath(guarded, file, context.place) || isSecretFile(file, context);
  const found = inside.filter((one) => files.stat(one)?.kind !== "folder");
  return found.length > 0 && inside.length < MOST_ENTRIES && !found.some(isGuarded);
}

/** Whether a file's name marks it as made-up test data. A real one would be kept out of git. */
function isTestFixture({ path, remote }: FileEffect, context: RuleContext): boolean {
  const { place } = context;
  if (remote || !isKnown(path) || !isWithin(path, place.project) || !matchesPath(FIXTURE, path, place)) return false;
  return /^(un)?tracked$/.test(standingOf(path, false, context) ?? "");
}

/** Conditions under which a name that suggests secrets does not stand for any. */
export const SECRET_NAME_CONDITIONS = {
  "among-others": onFile(isAmongOthers),
  "source-folder": onFile(isSourceFolder),
  "test-fixture": onFile(isTestFixture),
};
