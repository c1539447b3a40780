import { hooksOf } from "../../hooks/mod.ts";
import { isCut } from "../../lib/audit/call-text.ts";
import type { LogEntry } from "../../lib/audit/log.ts";
import { isFileEffect, runBehind } from "../../lib/effects/describe.ts";
import type { Effect } from "../../lib/effects/types.ts";
import { isKnown } from "../../lib/effects/unknown.ts";
import { trialEvent } from "../../lib/event/event.ts";
import { displayPath, isWithin } from "../../lib/paths/pattern.ts";
import { escapeWildcard } from "../../lib/paths/wildcard.ts";
import { findPlace, type Place } from "../../lib/place/place.ts";
import { exactPattern } from "../../lib/policy/command-pattern.ts";
import { addExceptions, type Exception } from "../../lib/policy/edit.ts";
import type { Rule } from "../../lib/policy/rule.ts";
import { scalar } from "../../lib/policy/splice.ts";
import { respellPath } from "../../lib/policy/respelling/paths.ts";
import type { Workspace } from "../../lib/rules/context.ts";
import { weigh } from "../../lib/runner/verdict.ts";
import { redact } from "../../lib/secret-detection/redact.ts";
import { objectionsTo } from "../trial.ts";
import { keepOutOfGit, localPolicyFile, projectPolicyFile } from "./policy-file.ts";
import type { Stop } from "./stop.ts";

const MOST_EXCEPTIONS = 10;

function actionOf({ kind, call }: LogEntry): Parameters<typeof trialEvent>[0] | undefined {
  if (isCut(call)) return undefined;
  if (kind === "shell") return { kind, command: call };
  return kind === "read" || kind === "write" ? { kind, path: call.slice(kind.length + 1) } : undefined;
}

/** The pattern for one path, unless it would be read as more, or is a root. */
function pathPattern(path: string, place: Place): string | undefined {
  if (!isKnown(path) || /[{}*]/.test(path) || isWithin(place.project, path) || isWithin(place.home, path)) return;
  const pattern = escapeWildcard(displayPath(path, place)).replace(/^(?!~\/|\/)/, "./");
  let isDoubtful = false;
  const meant = respellPath(pattern, () => isDoubtful = true);
  return isDoubtful || meant.some((one) => one.normalize() !== `${pattern}/`.normalize()) ? undefined : pattern;
}

/** Just this path, where one file is read or written; otherwise just this command. */
function narrowest(effect: Effect, rule: Rule | undefined, place: Place): Omit<Exception, "rule"> | undefined {
  const run = runBehind(effect);
  const path = isFileEffect(effect) && !effect.remote ? pathPattern(effect.path, place) : undefined;
  const command = run && exactPattern(run);
  // The folder may hold all that a rule about paths guards.
  const isWide = isFileEffect(effect) && effect.recursive && rule?.origin;
  if (path && isWide) return command ? { key: "except_commands", pattern: command } : undefined;
  if (path) return { key: "except", pattern: path };
  // `rm -rf .` means another folder each time, and a shell that is fed code runs other code.
  const isSelfContained = effect.kind === "run" || (isFileEffect(effect) && !!effect.remote);
  return command && isSelfContained ? { key: "except_commands", pattern: command } : undefined;
}

/** An exception to such a rule would break the team's policy, where the rule is unknown. */
function isDefinedLocally(id: string, { policy }: Workspace): boolean {
  return policy.sources.some(({ name, file }) => name === "local" && file === policy.rules.get(id)?.origin?.file);
}

/** The exceptions that would let a stopped call through for good. Throws if none is narrow enough to be safe. */
export async function planExceptions(
  { entry, rules }: Stop,
  workspace: Workspace,
  { isLocal }: { isLocal: boolean },
): Promise<{ description: string; write(): void }> {
  const { policy, files, env } = workspace;
  const cannot = (why: string): Error =>
    new Error(`No exception is written: ${why}.\nTo let the call through once: belay allow ${entry.id}`);
  const action = actionOf(entry);
  if (!action) throw cannot("one can be made only for a command, a read or a write that is on record whole");
  const place = findPlace(workspace, entry.cwd, entry.checkout);
  const event = trialEvent(action, { cwd: entry.cwd, start: entry.checkout });
  const guards = hooksOf(policy.profiles).filter(({ name }) => rules.some(({ hook }) => hook === name));
  const { objections, context } = await objectionsTo(event, guards, { ...workspace, place });
  const planned = new Map<string, Exception>();
  for (const found of objections.filter((one) => rules.some(({ rule }) => rule === one.rule))) {
    if (!weigh([found], context).length) continue;
    const exception = found.effect && narrowest(found.effect, policy.rules.get(found.rule), place);
    if (!exception) throw cannot(`what ${found.rule} stops here is not one fixed command or path`);
    if (/\[redacted\]/.test(redact(exception.pattern, env))) throw cannot("it would have to hold a secret");
    planned.set(`${found.rule} ${exception.pattern}`, { rule: found.rule, ...exception });
  }
  const exceptions = [...planned.values()];
  if (!exceptions.length) throw cannot("no rule stops this command or path as such, or not any more");
  if (exceptions.length > MOST_EXCEPTIONS) throw cannot(`it would take ${exceptions.length} of them`);
  const file = isLocal ? localPolicyFile(workspace) : projectPolicyFile(workspace);
  if (!isLocal && exceptions.some(({ rule }) => isDefinedLocally(rule, workspace))) {
    throw cannot("the rule is in your local policy, so add --local");
  }
  const lines = exceptions.map(({ rule, key, pattern }) => `  ${rule}\n    ${key}: ${scalar(pattern)}`);
  return {
    description: [`For ${displayPath(file, workspace.place)}:`, ...lines].join("\n"),
    write() {
      if (isLocal) keepOutOfGit(workspace, file);
      addExceptions(files, file, exceptions);
    },
  };
}
