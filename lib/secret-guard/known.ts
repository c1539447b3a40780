import { dirname } from "@std/path";
import { attempt } from "../host/files.ts";
import { displayPath } from "../paths/pattern.ts";
import { matchesWildcard } from "../paths/wildcard.ts";
import type { RuleContext, Workspace } from "../rules/context.ts";
import type { Secret } from "../secret-detection/values.ts";
import { entriesIn, isDotenv } from "../secret-detection/entries.ts";
import { sourcesOf } from "./files.ts";
import { secretOf, secretsOfEntry, secretsOfFile } from "../secret-detection/named-values.ts";

/** Secrets, by where they were found: a file as people read its path, or the environment. */
export type Known = Map<string, readonly Secret[]>;

/** A larger file would slow each call. It is only searched for shapes, when it is shown. */
const LARGEST_SOURCE = 64 * 1024;
const TEMPLATES = [".env.example", ".env.sample", ".env.template"];
const LIKELY_NAME = /SECRET|TOKEN|PASS|_PWD?$|KEY|CRED|AUTH|_PAT$|SALT|DSN|WEBHOOK|APPRISE|_HEADERS$/i;

// Keyed by the whole input, so it cannot go stale. It spares a long-lived process the parsing.
const harvested = new Map<string, readonly Secret[]>();
const REMEMBERED = 256;

function remembered(key: string, harvest: () => readonly Secret[]): readonly Secret[] {
  const secrets = harvested.get(key) ?? harvest();
  if (harvested.size >= REMEMBERED) harvested.clear();
  if (key.length <= 2 * LARGEST_SOURCE) harvested.set(key, secrets);
  return secrets;
}

function isAmong(patterns: readonly string[], name: string): boolean {
  return patterns.some((pattern) => matchesWildcard(pattern, name));
}

/** Whether the policy says that what goes by this name is no secret. */
export function isWaived(name: string, { policy }: Workspace): boolean {
  return isAmong(policy.settings("secret-mask").not_secret, name.replace(/\.password$/, ""));
}

/** The secrets in a file. A value that the template beside it has too is a default, and no secret. */
export function secretsAt(path: string, where: Workspace, largest = LARGEST_SOURCE): readonly Secret[] {
  const read = (file: string): string => attempt(() => where.files.read(file, largest)) ?? "";
  const text = read(path);
  if (!text || text.includes("\0")) return [];
  const { names } = where.policy.settings("secret-mask");
  const chosen = names.length ? entriesIn(text).filter(([name]) => isAmong(names, name)) : [];
  const found = remembered(`${path}\0${text}`, () => secretsOfFile(path, text));
  let template = "";
  for (const name of found.length && isDotenv(path) ? TEMPLATES : []) template ||= read(`${dirname(path)}/${name}`);
  const defaults = remembered(`\0\0${template}`, () => secretsOfFile(".env", template));
  return found.filter(({ value }) => !defaults.some((one) => one.value === value))
    .concat(chosen.flatMap(([name, value]) => secretOf(name, value)))
    .filter(({ name }) => !isWaived(name, where));
}

function secretVariables(where: Workspace): Secret[] {
  const { names } = where.policy.settings("secret-mask");
  return Object.entries(where.env).flatMap(([name, value = ""]) => {
    if (isAmong(names, name)) return secretOf(name, value);
    const isLikely = LIKELY_NAME.test(name) || (value.includes("://") && value.includes("@"));
    if (!isLikely || isWaived(name, where)) return [];
    return remembered(`\0${name}=${value}`, () => secretsOfEntry([name, value], "mixed"));
  });
}

/** The secrets in variables. */
export function knownVariables(where: Workspace): Known {
  return new Map([["the environment", secretVariables(where)]]);
}

/** The secrets whose values Belay can know during a call. They are read for each call, and never written anywhere. */
export function knownSecrets(context: RuleContext, output: readonly string[] = []): Known {
  const known = knownVariables(context);
  for (const path of sourcesOf(context, output)) known.set(displayPath(path, context.place), secretsAt(path, context));
  return known;
}

/** All of them, each value once. */
export function allOf(known: Known): Secret[] {
  const byValue = new Map<string, Secret>();
  for (const secret of [...known.values()].flat()) {
    const key = secret.after ? `${secret.after[0]}\0${secret.value}` : secret.value;
    if (!byValue.has(key)) byValue.set(key, secret);
  }
  return [...byValue.values()];
}

/** Secrets by name, with where each is kept, for people to read. */
export function describeSecrets(names: Iterable<string>, known: Known): string {
  const all = [...new Set(names)];
  const described = all.slice(0, 10).map((name) => {
    const source = [...known].find(([, secrets]) => secrets.some((secret) => secret.name === name))?.[0];
    return source ? `${name} (from ${source})` : name;
  });
  return described.join(", ") + (all.length > 10 ? ` and ${all.length - 10} more` : "");
}
