import { addLine, emptyHunk, type FileChange } from "./change.ts";

const HEADER = /^\s*\*\*\* (Add File|Update File|Delete File|Move to):(.+)/;

/** The changes in a patch of the `*** Begin Patch` format, which `apply_patch` takes. */
export function readEnvelope(text: string): FileChange[] {
  const changes: FileChange[] = [];
  for (const line of text.trimEnd().split(/\r?\n/)) {
    const [, verb, name] = HEADER.exec(line) ?? [];
    const [path, current] = [name?.trim(), changes.at(-1)];
    if (verb === "Add File") changes.push({ to: path, hunks: [] });
    else if (verb === "Update File") changes.push({ from: path, to: path, hunks: [] });
    else if (verb === "Delete File") changes.push({ from: path, hunks: [] });
    else if (current && verb) current.to = path;
    else if (current && line.startsWith("@@")) current.hunks.push(emptyHunk());
    else if (current && /^([-+ ]|$)/.test(line)) addLine(current, line);
  }
  return changes;
}
