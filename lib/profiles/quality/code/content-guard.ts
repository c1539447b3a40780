import { isBeforeCall } from "../../../event/event.ts";
import type { Context } from "../../../hook/hook.ts";
import { type Objection, objection } from "../../../hook/outcome.ts";
import { displayPath, matchesPath } from "../../../paths/pattern.ts";
import type { Rule } from "../../../policy/rule.ts";
import type { HookName } from "../../../policy/settings.ts";
import type { RuleContext } from "../../../rules/context.ts";
import { sourceWrites } from "../../../rules/source-writes.ts";
import { sessionPath } from "../../../state/folder.ts";
import { updateSession } from "../../../state/json-file.ts";
import { redact } from "../../../secret-detection/redact.ts";
import { newViolations, type Violation, violationsOf } from "./content-rule.ts";
import { textAfter } from "../../../rules/text-after.ts";

/** A write whose result must be checked once it has happened, with the violations that the file had before. */
interface Deferred {
  call: string;
  rule: string;
  path: string;
  before: string[];
}

function objectionTo(rule: Rule, path: string, found: readonly Violation[], { place }: RuleContext): Objection[] {
  const lines = found.slice(0, 10).map(({ what, line }) =>
    line ? `Line ${line}: ${what}` : what[0].toUpperCase() + what.slice(1)
  );
  const reason = [`${rule.adr ? `${rule.adr}: ` : ""}${rule.reason}`, ...lines].join("\n");
  return found.length
    ? [objection(rule.id, displayPath(path, place), { effect: { kind: "write", path, spelled: path }, reason })]
    : [];
}

/** Judges each written file as it would be after the call. With `whole`, what it already breaks counts too. */
export function judgeWrites(
  rules: readonly Rule[],
  context: RuleContext,
  whole = false,
): { objections: Objection[]; deferred: Omit<Deferred, "call">[] } {
  const result = { objections: [] as Objection[], deferred: [] as Omit<Deferred, "call">[] };
  for (const [path, writes] of rules.length ? Map.groupBy(sourceWrites(context), (write) => write.path) : []) {
    const applying = rules.filter((rule) => rule.in && matchesPath(rule.in, path, context.place));
    if (!applying.length || context.files.stat(path)?.kind === "folder") continue;
    const before = context.files.read(path);
    const after = writes.reduce<string | undefined>((text, write) => textAfter(write, text, context), before ?? "");
    for (const rule of applying) {
      // An empty file breaks no rule, so that one cannot be used to excuse what is written into it later.
      const broken = (text: string | undefined): Violation[] =>
        text?.trim() ? violationsOf(rule, path, text, context) : [];
      const old = whole ? [] : broken(before).map(({ what }) => what);
      if (after === undefined) result.deferred.push({ rule: rule.id, path, before: old });
      else result.objections.push(...objectionTo(rule, path, newViolations(broken(after), old), context));
    }
  }
  return result;
}

/** The whole of a content guard: it judges a write before the call, or afterwards if its content was not known. */
export function guardContent(hook: HookName, context: Context): Objection[] {
  const { event, policy, files, env } = context;
  const call = event.call?.id ?? "";
  const change = <R>(action: (state: { waiting: Deferred[] }) => R): R =>
    updateSession(context, hook, event.session, { waiting: [] }, action);
  if (isBeforeCall(event.name)) {
    const { objections, deferred } = judgeWrites(policy.rulesOf(hook), context, context.trial);
    const entries = deferred.map((entry) => ({
      ...entry,
      call,
      before: entry.before.map((what) => redact(what, env)),
    }));
    if (entries.length && !context.trial) change((state) => state.waiting = [...state.waiting.slice(-200), ...entries]);
    return objections;
  }
  if (!files.stat(sessionPath(context, hook, event.session))) return [];
  const due = change((state) => {
    // Where a client gives calls no id, the path tells them apart.
    const isOwn = (entry: Deferred): boolean =>
      entry.call === call && (call !== "" || sourceWrites(context).some(({ path }) => path === entry.path));
    const { own = [], others = [] } = Object.groupBy(state.waiting, (entry) => isOwn(entry) ? "own" : "others");
    state.waiting = others;
    return own;
  });
  return due.flatMap(({ rule: id, path, before }) => {
    const [rule, text] = [policy.rules.get(id), files.read(path)];
    if (!rule || !text?.trim()) return [];
    const found = violationsOf(rule, path, text, context).map((one) => ({ ...one, what: redact(one.what, env) }));
    return objectionTo(rule, path, newViolations(found, before), context)
      .map((one) => ({
        ...one,
        advisory: true,
        instead: `the write has happened, so mend the file now${rule.instead ? `: ${rule.instead}` : "."}`,
      }));
  });
}
