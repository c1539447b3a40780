import { BUILT_IN_PROGRAMS, type Programs } from "../programs/registry.ts";
import { splitCommands, type TypedCommand, type TypedWord } from "./shell-words.ts";
import { type Part, readsSecret, secretParts, valueAfterName } from "./arguments.ts";
import { merged, type Span } from "./spans.ts";

/** The secrets of a command line. */
export interface CommandSecrets {
  /** Where they were typed. No span holds a quote that is part of the command's own syntax. */
  spans: Span[];
  /** What the programs get, of those that their place in the command gives away. */
  values: string[];
}

/** Commands within words within commands. Deeper ones are searched as plain text. */
const DEEPEST = 4;
const REFERENCE = /^["']?(\$\w*|\$\{\w+\}|`[^`]*`)["']?$/;

/** Whether the word is handed to another shell, so that it is a command line and no single value. */
function isScript(word: string, before: string, isHandedOn: boolean): boolean {
  return /\s/.test(word) && (/^-[a-z]*c$/.test(before) || (isHandedOn && /^\w+=/.test(word) && before[0] !== "-"));
}

function assignmentLines(text: string): Part[] {
  let offset = 0;
  return text.split("\n").flatMap((line) => {
    const [start, part] = [offset, valueAfterName(line)];
    offset += line.length + 1;
    return part ? { start: start + part.start, end: start + line.length } : [];
  });
}

/** Each word of a command, with the parts that its place gives away. */
function placed(
  { words, input, asides, piped }: TypedCommand,
  next: TypedCommand | undefined,
  programs: Programs,
): [TypedWord, Part[]][] {
  const values = words.map(({ value }) => value);
  const parts = secretParts(values, programs);
  const isHandedOn = /^(ssh|eval|watch)$/.test(values[0]);
  const feeds = piped && /^(echo|printf)$/.test(values[0]) &&
    readsSecret(next?.words.map(({ value }) => value) ?? [], programs);
  const partsOf = (index: number): Part[] => {
    if (feeds) return index && !/^(-[ne]+|%s(\\n)?)$/.test(values[index]) ? [{ start: 0 }] : [];
    return parts[index] && !isScript(values[index], values[index - 1] ?? "", isHandedOn) ? [parts[index]] : [];
  };
  const takesSecret = input.length > 0 && readsSecret(values, programs);
  return [
    ...words.map((word, index): [TypedWord, Part[]] => [word, partsOf(index)]),
    ...input.map((word): [TypedWord, Part[]] => [word, takesSecret ? [{ start: 0 }] : assignmentLines(word.value)]),
    ...asides.map((word): [TypedWord, Part[]] => [word, []]),
  ];
}

/** Where a part of a word's value was typed: in several pieces, if quotes come between. */
function typedSpans({ starts, ends }: TypedWord, { start, end, name }: Span): Span[] {
  const spans: Span[] = [];
  for (let at = start; at < end; at++) {
    const last = spans.at(-1);
    if (last?.end === starts[at]) last.end = ends[at];
    else spans.push({ start: starts[at], end: ends[at], name });
  }
  return spans;
}

/** The secrets in a command line, word by word, however they are quoted or nested. */
export function commandSecrets(text: string, programs: Programs = BUILT_IN_PROGRAMS, depth = 0): CommandSecrets {
  const found: CommandSecrets = { spans: [], values: [] };
  splitCommands(text).forEach((command, index, commands) => {
    for (const [word, parts] of placed(command, commands[index + 1], programs)) {
      const { value, expands } = word;
      const own = parts.map(({ start, end = value.length }) => ({ start, end, name: "" }))
        .filter(({ start, end }) => start < end && !(expands && REFERENCE.test(value.slice(start, end))));
      for (const { start, end } of own) found.values.push(value.slice(start, end));
      const nests = depth < DEEPEST && /\s/.test(value);
      const inner = nests ? commandSecrets(value, programs, depth + 1) : { spans: [], values: [] };
      for (const one of inner.values) found.values.push(one);
      for (const span of merged(own.concat(inner.spans))) {
        for (const piece of typedSpans(word, span)) found.spans.push(piece);
      }
    }
  });
  return found;
}
