import type { RuleContext } from "../../rules/context.ts";
import { sourceWrites } from "../../rules/source-writes.ts";

const MOST_FILES = 20;

/** After a call: the files that it wrote, as many as are worth running a tool on. */
export function writtenFiles(context: RuleContext): string[] {
  return [...new Set(sourceWrites(context).map(({ path }) => path))].filter((path) =>
    context.files.stat(path)?.kind === "file"
  ).slice(0, MOST_FILES);
}
