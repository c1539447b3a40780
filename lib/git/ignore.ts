import type { Files } from "../host/files.ts";

const START = "# Belay: start";
const END = "# Belay: end";

/** Sets Belay's block in an ignore file, keeping the user's own lines. With no patterns, the block goes. */
export function setIgnored(files: Files, path: string, patterns: readonly string[]): void {
  const before = files.read(path) ?? "";
  const theirs = before.replace(new RegExp(`${START}\\n[^]*?${END}\\n?`), "");
  const block = patterns.length ? `${[START, ...patterns, END].join("\n")}\n` : "";
  const after = theirs + (block && theirs && !theirs.endsWith("\n") ? "\n" : "") + block;
  if (after === before) return;
  if (after) files.write(path, after);
  else files.remove(path);
}
