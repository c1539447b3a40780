import { dirname } from "@std/path";
import { isWithin } from "../paths/pattern.ts";
import { walkTree } from "../paths/walk.ts";
import type { Workspace } from "../rules/context.ts";
import { stateFile } from "../state/folder.ts";
import { words } from "../text/format.ts";
import { prettyJson } from "../text/json.ts";
import { isDotenv } from "../secret-detection/entries.ts";
import { LIST, listed, MOST_FILES, sourceTest } from "./files.ts";
import { secretsAt } from "./known.ts";

const MOST_ENTRIES = 20_000;
const FOREIGN = new Set(
  words(`.git .claude node_modules vendor venv .venv .tox __pycache__ .terraform .next .cache dist build
  target fixtures __fixtures__ testdata`),
);

/** Searches the project for secret files, and notes the paths of those that lie deeper than a call looks. */
export function noteSources(where: Workspace): void {
  const { files, place } = where;
  if (isWithin(place.home, place.project)) return;
  // A dotenv file may get its first secret during the session.
  const isWorthReading = (path: string): boolean =>
    files.stat(path)?.kind === "file" && (isDotenv(path) || secretsAt(path, where).length > 0);
  const found = [...new Set([place.repository, place.project])].flatMap((root) =>
    walkTree(files, root, MOST_ENTRIES, (name) => FOREIGN.has(name))
      .filter(sourceTest({ ...where, place: { ...place, project: root } }))
      .filter((path) => dirname(path) !== root && isWorthReading(path))
      .map((path) => path.slice(root.length + 1))
  );
  const paths = [...new Set(found)].slice(0, MOST_FILES).sort();
  if (paths.join() !== listed(where).join()) files.write(stateFile(where, LIST), prettyJson({ paths }));
}
