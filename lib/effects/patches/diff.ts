import { addLine, emptyHunk, type FileChange } from "./change.ts";

const HUNK = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/;
const GIT_HEADER = /^diff --git ("[^"]*"|\S+|.{1,4096}?(?= b\/)) ("[^"]*"|\S+|b\/.+)$/;
const ESCAPES: Readonly<Record<string, string>> = { t: "\t", n: "\n" };

/** A name as git writes it: in quotes, with octal bytes, if it holds anything unusual. */
function unquoted(name: string): string {
  if (name[0] !== '"') return name.replace(/\t.*| +\d{4}-\d\d-\d\d \d\d:.*/, "").trimEnd();
  const bytes = (run: string): string =>
    new TextDecoder().decode(Uint8Array.from(run.split("\\").slice(1), (octal) => parseInt(octal, 8)));
  return name.slice(1, name.lastIndexOf('"')).replace(
    /(?:\\[0-7]{3})+|\\(.)/g,
    (run, char?: string) => char ? ESCAPES[char] ?? char : bytes(run),
  );
}

/** The changes in a unified, context or git diff. `strip` leading folders are taken off each name, as by `-p`. */
export function readDiff(text: string, strip: number): FileChange[] {
  const pathOf = (name: string): string | undefined => {
    const parts = unquoted(name).split(/\/+/);
    return parts.join("/") === "/dev/null" ? undefined : parts.slice(Math.min(strip, parts.length - 1)).join("/");
  };
  const changes: FileChange[] = [];
  const lines = text.split(/\r?\n/);
  let current: FileChange = { hunks: [] };
  // The lines of the hunk that are still to come. Until then, `--- x` is a removed line and no header.
  let [older, newer] = [0, 0];
  let afterGitHeader = false;
  for (const [index, line] of lines.entries()) {
    if ((older > 0 || newer > 0) && /^([-+ ]|$)/.test(line)) {
      addLine(current, line);
      older -= Number(line[0] !== "+");
      newer -= Number(line[0] !== "-");
      continue;
    }
    const [hunk, names, next] = [HUNK.exec(line), GIT_HEADER.exec(line), lines[index + 1] ?? ""];
    const [, verb, side, name] = /^(rename|copy) (from|to) (.+)/.exec(line) ?? [];
    if (hunk) {
      [older, newer, afterGitHeader] = [Number(hunk[1] ?? 1), Number(hunk[2] ?? 1), false];
      current.hunks.push(emptyHunk());
    } else if (names) {
      changes.push(current = { from: pathOf(names[1]), to: pathOf(names[2]), hunks: [] });
      [older, newer, afterGitHeader] = [0, 0, true];
    } else if (/^(---\+\+\+|\*\*\*---) $/.test(line.slice(0, 3) + next.slice(0, 4)) && !line.endsWith("****")) {
      const [from, to] = [pathOf(line.slice(4)), pathOf(next.slice(4))];
      // Outside git's format, two names are two guesses at one file, and no rename.
      if (!afterGitHeader && from && to && from !== to) changes.push({ from, to: from, hunks: [] });
      if (afterGitHeader) Object.assign(current, { from, to });
      else changes.push(current = { from: from && (to ?? from), to, hunks: [] });
    } else if (afterGitHeader && verb) {
      Object.assign(current, { [side]: unquoted(name), copies: verb === "copy" });
    } else if (afterGitHeader && /^(new|deleted) file mode/.test(line)) {
      current[line[0] === "n" ? "from" : "to"] = undefined;
    }
  }
  return changes;
}
