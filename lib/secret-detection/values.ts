import type { Span } from "./spans.ts";

/** A secret whose value Belay knows. It is only ever held in memory. */
export interface Secret {
  name: string;
  value: string;
  /** The value is too short or too like a word to be known alone, and counts only after one of these. */
  after?: readonly string[];
}

/** A way in which programs spell text, and how to undo it. */
interface Spelling {
  escape: RegExp;
  plain(escape: string): string;
}

const SPELLINGS: readonly Spelling[] = [
  // In a URL.
  {
    escape: /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi,
    plain: fromPercent,
  },
  // In a string of JSON, of source code or of a shell.
  { escape: /\\u[\da-fA-F]{4}|\\[^a-zA-Z\d]|\\n/g, plain: fromBackslash },
  // Between a shell's single quotes.
  { escape: /'\\''|'"'"'/g, plain: () => "'" },
  // As base64 or hex that is wrapped into lines.
  { escape: /\r?\n(?<=[\w+/]{60}\r?\n)/g, plain: () => "" },
];

function fromPercent(escape: string): string {
  try {
    return decodeURIComponent(escape);
  } catch {
    return escape;
  }
}

function fromBackslash(escape: string): string {
  return escape[1] === "u" ? String.fromCharCode(parseInt(escape.slice(2), 16)) : escape[1].replace("n", "\n");
}

/** Base64 spells a value in three ways, by its offset. The characters that it shares with its neighbours are left out. */
function base64Forms(bytes: Uint8Array): string[] {
  return [0, 1, 2].flatMap((offset) => {
    const whole = btoa("\0".repeat(offset) + Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    const own = whole.slice(Math.ceil(offset * 4 / 3), Math.floor((offset + bytes.length) * 4 / 3));
    return [...offset ? [] : [whole], own, own.replaceAll("+", "-").replaceAll("/", "_")];
  });
}

const knownForms = new WeakMap<Secret, string[]>();

function formsOf(secret: Secret): string[] {
  let forms = knownForms.get(secret);
  if (!forms) {
    const { value, after } = secret;
    const bytes = new TextEncoder().encode(value);
    const encoded = after
      ? []
      : [...base64Forms(bytes), Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")];
    forms = [...new Set([value, value.replaceAll(" ", "+"), ...encoded.filter((form) => form.length >= 7)])];
    knownForms.set(secret, forms);
  }
  return forms;
}

function occurrences(text: string, secrets: readonly Secret[]): Span[] {
  const spans: Span[] = [];
  for (const secret of secrets) {
    for (const form of formsOf(secret)) {
      for (let start = text.indexOf(form); start >= 0; start = text.indexOf(form, start + form.length)) {
        const end = start + form.length;
        const counts = !secret.after ||
          (secret.after.some((lead) => text.endsWith(lead, start)) && !/\w/.test(text[end] ?? ""));
        if (counts) spans.push({ start, end, name: secret.name });
      }
    }
  }
  return spans;
}

function occurrencesSpelled(text: string, secrets: readonly Secret[], { escape, plain }: Spelling): Span[] {
  // After each escape: its end in the plain text, and how much longer the spelled text is up to there.
  const ends: number[] = [], gains: number[] = [];
  const undone = text.replace(escape, (found, at: number) => {
    const char = plain(found);
    gains.push((gains.at(-1) ?? 0) + found.length - char.length);
    ends.push(at + found.length - gains[gains.length - 1]);
    return char;
  });
  const spelledAt = (index: number): number => {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle] <= index) low = middle + 1;
      else high = middle;
    }
    return index + (gains[low - 1] ?? 0);
  };
  return (ends.length ? occurrences(undone, secrets) : []).map(({ start, end, name }) => {
    const stop = spelledAt(end);
    // A line break that was only taken out is no part of the value.
    return {
      start: spelledAt(start),
      end: undone[end - 1] !== "\n" && text[stop - 1] === "\n" ? stop - 1 : stop,
      name,
    };
  });
}

/** Where the secrets' values stand in a text: as they are, escaped, URL-encoded, or in base64 or hex. */
export function valuesIn(text: string, secrets: readonly Secret[]): Span[] {
  if (!secrets.length) return [];
  return occurrences(text, secrets).concat(...SPELLINGS.map((spelling) => occurrencesSpelled(text, secrets, spelling)));
}
