import { merged, type Span } from "./spans.ts";
import { tokensIn } from "./tokens.ts";
import { readName } from "./name-kinds.ts";
import { isDistinctive, isExample, isPlaceholder, looksRandom } from "./plausible.ts";
import { privateKeysIn } from "./private-keys.ts";

// After the colon, digits and a slash are a port and a path. Only database drivers take a slash in a password.
const URL_PASSWORD =
  /:\/\/([^\s:/@"'`<>]{0,100}:)(?!(?:\d{1,5}|port)[/?#])((?:[^\s"`<>:]|:(?!\/\/)){1,200})@(?=[\w[$])/g;
const DESCRIBED = /^[a-z_-]*(?:pass(?:word)?|secret|token|key)$/i;
const ASSIGNED =
  /(?:secret|token|pass(?:wo?r?d|phrase)?|pwd|key(?:_base)?|auth)(\\?["']\]?)? {0,20}(?::=|=>|[:=]) {0,3}(\\?["'`])?/gi;
const QUOTED_VALUE = /[^\s"'`\\]{10,500}(?=\\?["'`])/y;
// Without quotes or a digit, it is an identifier.
const BARE_VALUE = /(?=[^\s\d]{0,40}\d)[\w+/~!@#%^*-]{10,500}={0,2}(?![^\s"'`&;,\\])/y;
const HEADER = /\b(?:Bearer|Authorization: Basic) ([\w.~+/-]{16,2000}={0,2})/g;

/** The password of each URL in a text, whatever it is. `lead` is the user's name, with its colon. */
export function urlPasswordsIn(text: string): (Span & { lead: string })[] {
  return [...text.matchAll(URL_PASSWORD)].flatMap(({ 1: lead, 2: reach, index }) => {
    const start = index + "://".length + lead.length;
    const isWeb = text.endsWith("http", index) || text.endsWith("https", index);
    const length = isWeb ? `${reach}@`.split("/", 1)[0].lastIndexOf("@") : reach.length;
    return length > 0 ? { start, end: start + length, name: "url-password", lead } : [];
  });
}

function isLivePassword(password: string): boolean {
  return isDistinctive(password) && !isPlaceholder(password) && !DESCRIBED.test(password);
}

/** Random values that are given to a name such as `apiKey` or `DB_PASSWORD`. */
function assignedIn(text: string): Span[] {
  const spans: Span[] = [];
  for (const { 0: whole, 2: quote, index } of text.matchAll(ASSIGNED)) {
    const [start, pattern] = [index + whole.length, quote ? QUOTED_VALUE : BARE_VALUE];
    pattern.lastIndex = start;
    const value = pattern.exec(text)?.[0];
    if (!value || !looksRandom(value) || isPlaceholder(value) || /^[./~]+\w+\/|^\w+:\/\//.test(value)) continue;
    const name = (/[\w-]*$/.exec(text.slice(Math.max(0, index - 40), index))?.[0] ?? "") + /^\w+/.exec(whole)?.[0];
    if (readName(name) === "secret") spans.push({ start, end: start + value.length, name: name.replace(/^-+/, "") });
  }
  return spans;
}

function headersIn(text: string): Span[] {
  return [...text.matchAll(HEADER)].filter(([, value]) => looksRandom(value) && !isPlaceholder(value))
    .map(({ 0: whole, 1: value, index }) => {
      const end = index + whole.length;
      return { start: end - value.length, end, name: "authorization" };
    });
}

/** The credentials that a text gives away by their shape. Unlike redaction, this errs towards leaving text alone. */
export function credentialsIn(text: string): Span[] {
  const valueOf = ({ start, end }: Span): string => text.slice(start, end);
  return merged([
    ...tokensIn(text).filter((span) => !isExample(valueOf(span))),
    ...privateKeysIn(text),
    ...urlPasswordsIn(text).filter((span) => isLivePassword(valueOf(span))),
    ...assignedIn(text),
    ...headersIn(text),
  ]);
}
