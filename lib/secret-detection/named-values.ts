import { basename } from "@std/path";
import type { Secret } from "./values.ts";
import { credentialsIn, urlPasswordsIn } from "./credentials.ts";
import { entriesIn, type Entry, isDotenv } from "./entries.ts";
import { readName } from "./name-kinds.ts";
import { isDistinctive, isPlaceholder, looksRandom } from "./plausible.ts";

const PATH = /^(?:[.~$]\w*)?\/[\w.-]+\/|^[\w./~-]+\.(?:json|pem|key|p12|txt|ya?ml)$|^[.~]\.?\//;
const URL_START = /^[\w+:.-]{1,40}:\/\//;
const SHORTEST = 4;

/** Base64 may start with a slash too. */
function isPath(value: string): boolean {
  return PATH.test(value) && /^[\w ./~$@-]+$/.test(value) && !/^[A-Za-z\d/]{32,}$/.test(value);
}

function leadsOf(name: string): string[] {
  return ["=", " = ", ": ", '": ', '":', "': "].flatMap((sign) => ["", '"', "'"].map((quote) => name + sign + quote));
}

/** A secret that could be taken for an ordinary word is known only after one of its leads. */
export function secretOf(name: string, value: string, leads: readonly string[] = leadsOf(name)): Secret[] {
  if (value.length < SHORTEST || isPlaceholder(value)) return [];
  return [isDistinctive(value) ? { name, value } : { name, value, after: leads }];
}

function decoded(password: string): string {
  try {
    return decodeURIComponent(password);
  } catch {
    return password;
  }
}

/** The secrets within a value. Of a URL, only the password is hidden, so that the agent still sees where it leads. */
function secretsWithin(name: string, value: string): Secret[] {
  const passwords = urlPasswordsIn(value).flatMap(({ start, end, lead }) =>
    [value.slice(start, end), decoded(value.slice(start, end))].flatMap((one) =>
      secretOf(`${name}.password`, one, [lead])
    )
  );
  return passwords.concat(credentialsIn(value).map(({ start, end }) => ({ name, value: value.slice(start, end) })));
}

/** The secrets in a named value. In a place that is `private`, a random value is one whatever its name. */
export function secretsOfEntry([name, value]: Entry, place: "private" | "mixed"): Secret[] {
  const says = readName(name);
  if (URL_START.test(value)) {
    const within = secretsWithin(name, value);
    const isKey = says === "key" && !within.length && value.split(/[/@?=]/).some(looksRandom);
    return isKey ? secretOf(name, value) : within;
  }
  if (says === "harmless" || isPath(value)) return [];
  if (/^[{[]\s*"|^-----BEGIN/.test(value)) return secretsWithin(name, value);
  const isSecret = says === "secret" ||
    (says === "key" && (looksRandom(value) || /^(?=.*\d)[^/:]{12,}$/.test(value))) ||
    (place === "private" && value.length >= 16 && looksRandom(value));
  if (isSecret) return secretOf(name, value);
  // A key that reads like words may be a cache's or a table's.
  const isDoubtful = says === "key" && place === "private" && value.length >= 12 && !isPlaceholder(value);
  return isDoubtful ? [{ name, value, after: leadsOf(name) }] : secretsWithin(name, value);
}

/** The secrets in a file's text. */
export function secretsOfFile(path: string, text: string): Secret[] {
  const file = basename(path);
  if (file === ".pgpass") {
    return [...text.matchAll(/^(?:[^:\n]*:){3}([^:\n]*:)(.+)/gm)].flatMap(([, user, value]) =>
      secretOf(file, value, [user])
    );
  }
  const isBareValue = /^[^\s={][^\s=]*=*\s*$/.test(text) && !isDotenv(path) && !text.includes("://");
  if (isBareValue) return secretOf(file, text.trim());
  const entries = entriesIn(text);
  const named = entries.flatMap((entry) => secretsOfEntry(entry, isDotenv(path) ? "private" : "mixed"));
  const judged = new Set([...entries.map(([, value]) => value), ...named.map(({ value }) => value)]);
  const shaped = credentialsIn(text).map(({ start, end }) => ({ name: file, value: text.slice(start, end) }))
    .filter(({ value }) => value.length >= 8 && !judged.has(value));
  // A password that is also the name of the user or the database is met everywhere.
  const open = new Set(
    entries.filter(([name]) => /(?:user|name|_db|database|host)$/i.test(name)).map(([, value]) => value),
  );
  return named.map((secret) => open.has(secret.value) ? { ...secret, after: leadsOf(secret.name) } : secret).concat(
    shaped,
  );
}
