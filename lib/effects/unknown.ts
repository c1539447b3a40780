// A value that cannot be known beforehand travels as a mark within ordinary text. The marks hold no shell syntax,
// so they survive assignment, pipes and nested shells, and say at the end where the value came from.
const OPEN = "\uE000";
const CLOSE = "\uE001";
const MARK = /\uE000([^\uE000\uE001]*)\uE001/g;
const FILE_MARK = /\uE000:file@(\d+)\uE001/g;

/** The mark for a variable's value. Without a name: for anything at all. */
export function unknownValue(variable = ""): string {
  return OPEN + variable.replace(/\W/g, "") + CLOSE;
}

/** The mark for a program's output. */
export function unknownOutput(program: string): string {
  return `${OPEN}:${program.replace(/[^\w.-]/g, "").slice(0, 40)}${CLOSE}`;
}

/** The mark for a file's content, which is read only if something needs it. It counts as output of `file`. */
export function fileContent(index: number): string {
  return `${OPEN}:file@${index}${CLOSE}`;
}

/** Whether text is one file's mark, and no more. */
export function isFileContent(text: string): boolean {
  return /^\uE000:file(@\d+)?\uE001$/.test(text);
}

/** The text with each file's mark replaced by its content, where `read` gives that. */
export function fillFiles(text: string, read: (index: number) => string | undefined): string {
  return text.replace(FILE_MARK, (mark, index: string) => read(Number(index)) ?? mark);
}

/** Whether text is known in full. */
export function isKnown(text: string): boolean {
  return !text.includes(OPEN);
}

/** Whether text starts with an unknown value. */
export function startsUnknown(text: string): boolean {
  return text[0] === OPEN;
}

/** The text's marks alone, once each. */
export function marksIn(text: string | undefined): string {
  return [...new Set(text?.match(MARK))].join("");
}

function labels(text: string): string[] {
  return isKnown(text) ? [] : [...text.matchAll(MARK)].map((match) => match[1].split("@")[0]);
}

/** The variables whose values are in the text. */
export function variablesIn(text: string): string[] {
  return labels(text).filter((label) => label && label[0] !== ":");
}

/** The programs whose output is in the text. */
export function outputsIn(text: string): string[] {
  return labels(text).filter((label) => label[0] === ":").map((label) => label.slice(1));
}

/** The text without the marks for these programs' output. */
export function withoutOutputs(text: string, programs: readonly string[]): string {
  return text.replace(MARK, (mark) => programs.includes(outputsIn(mark)[0]) ? "" : mark);
}

/** The text with each mark replaced. */
export function withUnknownAs(text: string, replacement: string): string {
  return text.replace(MARK, replacement);
}

/** The text for people to read. */
export function showUnknown(text: string): string {
  return text.replace(
    MARK,
    (_, label: string) => !label ? "…" : label[0] === ":" ? `$(${label.slice(1).split("@")[0]})` : `$${label}`,
  );
}

/** The marks of files' content in the text, once each. */
export function fileMarksIn(text: string): string {
  return [...new Set(text.match(FILE_MARK))].join("");
}
