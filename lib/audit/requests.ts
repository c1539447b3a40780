// The protected files that the person has named in a session's prompts. A denial to change one becomes an ask.
import { basename } from "@std/path";
import { isFileEffect } from "../effects/describe.ts";
import { typedByPerson } from "../event/prompt.ts";
import type { Context } from "../hook/hook.ts";
import type { Objection } from "../hook/outcome.ts";
import { attempt } from "../host/files.ts";
import { sessionPath } from "../state/folder.ts";
import { readState, updateSession } from "../state/json-file.ts";

const ANY_LOCKFILE = /\block[- ]?files?\b/i;

/** By rule and file name in lower case: how people name the file, and the commands that are meant to write it. */
const MENTIONS: Readonly<Record<string, Readonly<Record<string, readonly RegExp[]>>>> = {
  "files.instructions": {
    "claude.md": [/(?<![a-z])claude[-. ]?md(?![a-z])/i, /^\/init(\s|$)/],
    "claude.local.md": [/(?<![a-z])claude[-. ]local[-. ]md(?![a-z])/i],
  },
  "files.gitignore": { ".gitignore": [/(?<![a-z])git[- ]?ignore(?![a-z])/i] },
  "files.lockfile": {
    "package-lock.json": [/\bpackage[- ]lock\b/i, ANY_LOCKFILE],
    "npm-shrinkwrap.json": [/\bshrinkwrap\b/i, ANY_LOCKFILE],
    "yarn.lock": [/\byarn[. ]lock\b/i, ANY_LOCKFILE],
    "pnpm-lock.yaml": [/\bpnpm[- ]lock\b/i, ANY_LOCKFILE],
  },
};

const KIND = "requests";

/** A session's record. It holds file names from the table, and no text of a prompt. */
interface Requests {
  /** By file name: the ids of the prompts that named it, or "" where a client gives none. */
  named: Record<string, string[]>;
}

/** On a prompt: notes the files that the person names. */
export function noteRequests(context: Context): void {
  const typed = typedByPerson(context.event);
  const names = Object.values(MENTIONS).flatMap((files) =>
    Object.keys(files).filter((name) => files[name].some((mention) => mention.test(typed)))
  );
  if (!names.length) return;
  const { session, promptId = "" } = context.event;
  updateSession<Requests, void>(context, KIND, session, { named: {} }, ({ named }) => {
    for (const name of names) named[name] = [...new Set(named[name]).add(promptId)];
  });
}

function isRequested({ rule, effect }: Objection, context: Context): boolean {
  if (!Object.hasOwn(MENTIONS, rule) || !effect || !isFileEffect(effect)) return false;
  const { event, files } = context;
  // With a damaged record the denial stands.
  const named = attempt(() => readState<Requests>(files, sessionPath(context, KIND, event.session))?.named) ?? {};
  return [effect.path, effect.spelled].map((path) => basename(path).toLowerCase())
    .flatMap((name) => Object.hasOwn(MENTIONS[rule], name) ? named[name] ?? [] : [])
    .some((promptId) => !event.wasAutomatic?.(promptId, files));
}

/** The objection, as an ask if the person has named its file. A locked rule's decision, or a policy's, stays. */
export function askingIfRequested(found: Objection, context: Context): Objection {
  const rule = context.policy.rules.get(found.rule);
  return rule && isRequested(found, context) && !context.policy.isLocked(rule) ? { ...found, decision: "ask" } : found;
}
