// What can be said of a dotenv file without giving a secret away. A value is shown only if it is known to be harmless.
import { words } from "../text/format.ts";
import { readName } from "./name-kinds.ts";
import { suggestsSecret } from "./names.ts";
import { looksRandom } from "./plausible.ts";

/** A name, with its value if that is harmless. */
export interface OutlineEntry {
  name: string;
  value?: string;
}

/** A quoted value may span lines, and one that is never closed takes the rest of the file. */
const ASSIGNMENT =
  /^[ \t]*(?:export[ \t]+)?([A-Za-z_][\w.]{0,79})[ \t]*=(?!=)[ \t]*("(?:[^"\\]|\\[^])*"?|'[^']*'?|`[^`]*`?|(?:\\\r?\n|.)*)(.*)/gm;
const KEY_BLOCK = /-----BEGIN[^]*?(?:-----END|$)/g;
const SETTING_WORDS = new Set(
  words(`true false yes no on off 0 1 enabled disabled development dev production prod staging test local
  trace debug info warn warning error silent json text pretty utc localhost 127.0.0.1 0.0.0.0`),
);
const COUNTS =
  /(?:^|_)(?:port|timeout|ttl|interval|retries|workers|threads|concurrency|size|limit|count|max|min|ms|seconds)(?:_|$)/i;
const LOOPBACK_URL = /^[a-z]{2,12}:\/\/(?:localhost|127\.0\.0\.1)(?::\d{1,5})?\/?$/;
const SENSITIVE_WORD = /secret|passw|token|cred|(?:^|_)(?:key|pass|pwd?|pin|otp|code|seed|salt)(?:_|$)/i;

function isHarmless(name: string, value: string): boolean {
  if (!value) return true;
  if (/^(?:secret|key)$/.test(readName(name)) || suggestsSecret(name) || SENSITIVE_WORD.test(name)) return false;
  return SETTING_WORDS.has(value.toLowerCase()) || LOOPBACK_URL.test(value) ||
    (COUNTS.test(name) && /^\d{1,6}(?:ms|[smhd])?$/.test(value));
}

/** A stray line of base64 that ends in `=` reads like a name with no value. */
function isName(name: string, value: string): boolean {
  const isOneCase = name === name.toUpperCase() || name === name.toLowerCase();
  return (isOneCase || !!value) && !name.split("_").some(looksRandom);
}

/** The variables that a dotenv file sets. Comments are left out, as they may hold old secrets. */
export function outlineOf(text: string): OutlineEntry[] {
  const entries = new Map<string, OutlineEntry>();
  for (const [, name, first, rest] of text.replace(KEY_BLOCK, "key").matchAll(ASSIGNMENT)) {
    const value = (first + rest).replace(/\s#.*/, "").trim().replace(/^(["'])(.*)\1$/, "$2");
    if (isName(name, value)) entries.set(name, isHarmless(name, value) ? { name, value } : { name });
  }
  return [...entries.values()];
}
