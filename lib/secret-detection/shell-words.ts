// The shell parser is too heavy to load for a log line, and gives up on text that is cut short or only quotes a
// command. This splitter takes any text, and tells where each character of a word was typed.

/** A word with its quotes taken off. */
export interface TypedWord {
  value: string;
  /** For each character of the value, where its spelling starts and ends in the text. */
  starts: number[];
  ends: number[];
  /** It holds a `$` that the shell would expand. */
  expands: boolean;
}

/** A simple command. */
export interface TypedCommand {
  words: TypedWord[];
  /** Its heredocs and here-strings. */
  input: TypedWord[];
  /** Its substitutions and its comment. */
  asides: TypedWord[];
  /** Its output is the next command's input. */
  piped: boolean;
}

const PLAIN = /[^\s;&|()<>`'"\\$]+|\$(?![('])/y;
const OPERATOR = /<<<|<<-?|[<>]&|&>|\|\||\\\n|[\s;&|()<>`]/y;
const QUOTED = /'[^']*'|\\[^]/y;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function add(word: TypedWord, text: string, start: number, end: number, escaped = false): TypedWord {
  word.value += text.slice(escaped ? end - 1 : start, end);
  for (let at = start; at < end; at += escaped ? 2 : 1) {
    word.starts.push(at);
    word.ends.push(escaped ? end : at + 1);
  }
  return word;
}

function wordOf(text: string, start: number, end: number, expands = false): TypedWord {
  return add({ value: "", starts: [], ends: [], expands }, text, start, end);
}

function indexOrEnd(text: string, wanted: string, from: number): number {
  const at = text.indexOf(wanted, from);
  return at < 0 ? text.length : at;
}

function readSubstitution(text: string, start: number, word: TypedWord, command: TypedCommand): number {
  let at = start + 2;
  for (let depth = 1; at < text.length; at += matchAt(QUOTED, text, at)?.length ?? 1) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && !--depth) break;
  }
  command.asides.push(wordOf(text, start + 2, at));
  // It stands in the word as a bare `$`, so that hiding the word cannot leave half of it.
  add(word, text, start, start + 1).ends[word.ends.length - 1] = Math.min(at + 1, text.length);
  word.expands = true;
  return at + 1;
}

/** Reads between quotes in which a backslash escapes: `"…"` and `$'…'`. */
function readEscaping(text: string, start: number, word: TypedWord, command: TypedCommand): number {
  const quote = text[start];
  let at = start + 1;
  while (at < text.length && text[at] !== quote) {
    const escaped = text[at] === "\\" && (quote === '"' ? /["\\$`]/ : /['"\\]/).test(text[at + 1] ?? "");
    if (quote === '"' && text.startsWith("$(", at)) at = readSubstitution(text, at, word, command);
    else {
      word.expands ||= quote === '"' && text[at] === "$";
      add(word, text, at, at += escaped ? 2 : 1, escaped);
    }
  }
  return at + 1;
}

/** Reads one part of a word, and gives the place after it. */
function readPart(text: string, at: number, word: TypedWord, command: TypedCommand): number {
  const plain = matchAt(PLAIN, text, at);
  if (plain) {
    add(word, text, at, at + plain.length).expands ||= plain === "$";
    return at + plain.length;
  }
  if (text.startsWith("$(", at)) return readSubstitution(text, at, word, command);
  if (text[at] === '"' || text[at] === "$") return readEscaping(text, text[at] === "$" ? at + 1 : at, word, command);
  const end = text[at] === "'" ? indexOrEnd(text, "'", at + 1) : at + 1;
  if (text[at] === "'") add(word, text, at + 1, end);
  else if (end < text.length && text[end] !== "\n") add(word, text, at, end + 1, true);
  return end + 1;
}

function readHeredoc(text: string, start: number, delimiter: TypedWord, command: TypedCommand): number {
  let [line, end] = [start, indexOrEnd(text, "\n", start)];
  while (line < text.length && text.slice(line, end).trim() !== delimiter.value) {
    [line, end] = [end + 1, indexOrEnd(text, "\n", end + 1)];
  }
  command.input.push(wordOf(text, start, line - 1, true));
  return end + 1;
}

/** Splits a text into commands and words as a shell would, expanding nothing. */
export function splitCommands(text: string): TypedCommand[] {
  const commands: TypedCommand[] = [];
  const next = (): TypedCommand => commands[commands.push({ words: [], input: [], asides: [], piped: false }) - 1];
  const heredocs: [TypedWord, TypedCommand][] = [];
  let [command, redirection] = [next(), ""];
  for (let at = 0; at < text.length;) {
    const operator = matchAt(OPERATOR, text, at);
    if (operator) {
      at += operator.length;
      if (operator.startsWith("<<")) redirection = operator;
      if (operator === "\n") { for (const heredoc of heredocs.splice(0)) at = readHeredoc(text, at, ...heredoc); }
      command.piped ||= operator === "|";
      if (/^[;&|\n]\|?$/.test(operator) && command.words.length) command = next();
    } else if (text[at] === "#") command.asides.push(wordOf(text, at + 1, at = indexOrEnd(text, "\n", at)));
    else {
      const word = wordOf(text, at, at);
      do at = readPart(text, at, word, command); while (at < text.length && !/[\s;&|()<>`]/.test(text[at]));
      if (redirection === "<<<") command.input.push(word);
      else if (redirection) heredocs.push([word, command]);
      else command.words.push(word);
      redirection = "";
    }
  }
  return commands;
}
