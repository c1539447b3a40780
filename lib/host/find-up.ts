import { dirname, join } from "@std/path";
import type { Files } from "./files.ts";

/** The nearest folder, from `start` upwards, that holds one of the names. */
export function findUp(files: Files, start: string, names: readonly string[], limit = "/"): string | undefined {
  for (let folder = start;; folder = dirname(folder)) {
    if (names.some((name) => files.stat(join(folder, name)))) return folder;
    if (folder === limit || folder === "/") return undefined;
  }
}
