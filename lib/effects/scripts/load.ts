import { basename, dirname, extname, join } from "@std/path";
import { attempt, type Files } from "../../host/files.ts";
import { LIMITS } from "../../limits.ts";
import { isWithin } from "../../paths/pattern.ts";
import { ancestors } from "../../place/checkout.ts";
import { RELAY, RUNTIME } from "../../place/layout.ts";
import { decodeText } from "../../text/decode.ts";
import type { Analysis } from "../analysis.ts";
import { isKnown, unknownValue } from "../unknown.ts";
import { markOf, piecesOf } from "./authorship.ts";

/** Code that a call runs by name: a whole file, or one entry of it. */
export interface Script {
  file: string;
  name?: string;
  /** Unknown, if the session wrote more than Belay reads. */
  text: string;
  /** The session wrote or changed it. */
  authored: boolean;
  /** What the caller hands to it. */
  args?: readonly string[];
}

const PACKAGE_FOLDER = /\/(node_modules|site-packages|\.?venv|\.yarn|\.belay-parts)\//;
const SYSTEM_FOLDER =
  /^\/(s?bin|usr|lib\w*|etc|opt|nix|snap|proc|sys|dev|System|Library|Applications|home\/linuxbrew)\//;
// Their values must not enter an effect, and they hold no commands.
const HOLDS_SECRETS =
  /^\.env|\.env$|^\.dev\.vars$|^[^.]*(secret|credential|password)s?(\.(?!(sh|py|[cm]?[jt]s)$)\w+)?$/i;

/** Whether a file is part of some installed program, which is judged by its name and arguments. */
function isInstalled(path: string, { files, place: { project, home, installDir } }: Analysis): boolean {
  // In the shared form, Belay's executables start as shell scripts.
  const beside = (name: string): boolean => !!files.stat(join(dirname(files.realPath(path) ?? path), name));
  if (!extname(path) && beside(RELAY) && beside(RUNTIME)) return true;
  if (isWithin(path, project)) return PACKAGE_FOLDER.test(path.slice(project.length)) || isWithin(path, installDir);
  return PACKAGE_FOLDER.test(path) || SYSTEM_FOLDER.test(path) || path.startsWith(`${home}/.`);
}

/** Says whether the session wrote a file or, in a file of many scripts, any of the given texts or lines. */
export function authorshipOf(analysis: Analysis, path: string): (pieces?: readonly string[]) => boolean {
  const real = analysis.files.realPath(path) ?? path;
  const earlier = analysis.writtenEarlier();
  if (!earlier.has(real) && !analysis.authored.has(path) && !analysis.authored.has(real)) return () => false;
  const before = earlier.has(real) ? earlier.get(real) : piecesOf(analysis.files, real);
  const marks = new Set(before);
  return (pieces) => !before || !pieces || pieces.some((piece) => !marks.has(markOf(piece)));
}

function firstBytes({ raw }: Files, path: string, count: number): Uint8Array {
  using file = raw.open(path);
  const head = new Uint8Array(count);
  return head.subarray(0, file.readSync(head) ?? 0);
}

/** What is read of a file that is too large: nothing is known of the session's own, and of another's the first lines. */
function fromLargeFile(analysis: Analysis, path: string, authored: boolean): string | undefined {
  if (firstBytes(analysis.files, path, 256).includes(0)) return undefined;
  if (authored) return unknownValue();
  analysis.leaveUnread(path, "too large");
  const text = decodeText(firstBytes(analysis.files, path, LIMITS.scriptBytes));
  return text.slice(0, text.lastIndexOf("\n") + 1);
}

function fromDisk(analysis: Analysis, path: string, authored: boolean): string | undefined {
  const { files, budget } = analysis;
  if (!authored && (isInstalled(path, analysis) || HOLDS_SECRETS.test(basename(path)))) return undefined;
  const stat = files.stat(path);
  if (stat?.kind !== "file") return undefined;
  budget.spend(20 + (Math.min(stat.size, LIMITS.scriptBytes) >> 8));
  return attempt(() => stat.size > LIMITS.scriptBytes ? fromLargeFile(analysis, path, authored) : files.read(path));
}

/** The script at an absolute path, as it will be when it runs. Undefined for one that Belay does not read. */
export function loadScript(analysis: Analysis, path: string): Script | undefined {
  const written = analysis.written.get(path);
  if (written === undefined && !isKnown(path)) return undefined;
  const authored = authorshipOf(analysis, path)();
  const file = analysis.links.get(path) ?? path;
  const text = written === undefined
    ? fromDisk(analysis, file, authored)
    : analysis.withFiles(written, LIMITS.commandChars);
  return text === undefined || text.includes("\0")
    ? undefined
    : { file, text: text.replaceAll("\r\n", "\n"), authored };
}

/** The first script with one of these names in a folder or, with `upward`, in the nearest above it that has one. */
export function findScript(
  analysis: Analysis,
  folder: string,
  names: readonly string[],
  upward = true,
): Script | undefined {
  if (!isKnown(folder)) return undefined;
  const { files, written } = analysis;
  for (const parent of upward ? ancestors(folder) : [folder]) {
    const path = names.map((name) => join(parent, name)).find((one) => written.has(one) || files.stat(one));
    if (path) return loadScript(analysis, path);
  }
}
