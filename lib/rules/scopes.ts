// What a yes to an ask covers. A rule names one of these under `remember`.
import { commandText, isFileEffect, runBehind } from "../effects/describe.ts";
import { repositoryOf } from "../effects/git-run.ts";
import type { Effect } from "../effects/types.ts";
import { isKnown, unknownValue } from "../effects/unknown.ts";
import { displayPath } from "../paths/pattern.ts";
import { exactPattern } from "../policy/command-pattern.ts";
import type { Remember, Rule } from "../policy/rule.ts";
import { redact } from "../secret-detection/redact.ts";
import { describeTarget, namesIn, targetOf } from "../target/target.ts";
import type { Site } from "../target/types.ts";
import { isProtected } from "./conditions/git.ts";
import { repositoryReached } from "./conditions/outward/repository.ts";
import { destinationsOf, updatesOf } from "./conditions/push.ts";
import type { RuleContext } from "./context.ts";

/** One thing that a yes covers. Its text is redacted. */
export interface Scope {
  /** The same for every call that the yes covers. */
  key: string;
  /** In words, to follow "Yes also covers". */
  covers: string;
}

/** The scopes of an effect. None if it cannot be told what a yes would cover, or if it must ask each time. */
type ScopeReader = (effect: Effect, context: RuleContext) => Scope[];

const PUSH_WORDS = { update: "plain pushes", lease: "pushes with --force-with-lease", force: "forced pushes" };
const ON_A_MACHINE = ["container", "database", "file", "environment"];

const sameFile: ScopeReader = (effect, { place }) => {
  if (!isFileEffect(effect) || effect.recursive || (effect.kind !== "write" && effect.kind !== "read")) return [];
  const file = (effect.remote ? `${effect.remote}:` : "") + displayPath(effect.path, place);
  const covers = `${effect.kind === "read" ? "reading" : "further edits to"} ${file}`;
  return [{ key: `${effect.kind} ${effect.remote ?? ""}:${effect.path}`, covers }];
};

const samePush: ScopeReader = (run, context) => {
  if (run.kind !== "run" || run.family !== "git" || run.line.operands[0] !== "push") return [];
  const repository = repositoryOf(run, context.files);
  const all = updatesOf(run, context, (branch) => isProtected(branch, context));
  // A plain push to a topic branch needs no yes, so one beside the others changes nothing.
  const notable = all.filter(({ kind, branch }) => kind !== "update" || isProtected(branch, context));
  const { remote, urls } = destinationsOf(run, context);
  const scopes: Scope[] = [];
  for (const { kind, branch } of notable.length ? notable : all) {
    if (!repository || kind === "delete" || !branch || branch.includes("*")) return [];
    scopes.push({
      key: `${kind} ${remote} ${urls.join(" ")} ${branch}`,
      covers: `${PUSH_WORDS[kind]} to ${remote}/${branch}`,
    });
  }
  return scopes;
};

const sameRepository: ScopeReader = (effect, context) => {
  const { host, path } = repositoryReached(effect, context) ?? {};
  return path ? [{ key: `${host ?? ""}/${path}`.toLowerCase(), covers: `more of this in ${path}` }] : [];
};

/** Whether a site names only what lies on the machine that carries it, and no further host, cluster or account. */
function liesOnCarrier(site: Site): boolean {
  return namesIn(site).every(([kind, name]) => ON_A_MACHINE.includes(kind) || name === unknownValue());
}

const samePlace: ScopeReader = (effect, context) => {
  const sites = targetOf(effect, context);
  const isOnMachine = "machine" in effect && effect.machine && sites.slice(0, -1).every(liesOnCarrier);
  const target = isOnMachine ? sites.slice(-1) : sites;
  const named = target.flatMap(namesIn).every(([, name]) => isKnown(name)) && describeTarget(target);
  return named ? [{ key: named, covers: `more of this on ${named}` }] : [];
};

const sameCommand: ScopeReader = (effect) => {
  const run = runBehind(effect);
  const exact = run && exactPattern(run);
  return exact
    ? [{ key: JSON.stringify([exact, run.cwd, run.env]), covers: `\`${commandText(run)}\` in this folder` }]
    : [];
};

const READERS: Readonly<Record<Exclude<Remember, "off">, ScopeReader>> = {
  file: sameFile,
  push: samePush,
  repository: sameRepository,
  place: samePlace,
  command: sameCommand,
  session: () => [{ key: "", covers: "all that this rule asks about" }],
};

/** What a yes to this rule's ask about an effect would cover. None if it is not remembered. */
export function scopesOf(rule: Rule, effect: Effect | undefined, context: RuleContext): Scope[] {
  const remember = context.policy.remembers(rule);
  const scopes = effect && remember !== "off" ? READERS[remember](effect, context) : [];
  if (!scopes.every(({ key }) => isKnown(key))) return [];
  return scopes.map(({ key, covers }) => ({
    key: redact(`${rule.id} ${key}`, context.env),
    covers: redact(covers, context.env),
  }));
}
