import type { Scene } from "../../rules/scene.ts";
import { sourceWrites } from "../../rules/source-writes.ts";

const MOST_FILES = 20;

/** After a call: the files that it wrote, as many as are worth running a tool on. */
export function writtenFiles(scene: Scene): string[] {
  return [...new Set(sourceWrites(scene).map(({ path }) => path))].filter((path) =>
    scene.files.stat(path)?.kind === "file"
  ).slice(0, MOST_FILES);
}
