import { resolve } from "@std/path";
import { walkTree } from "../../paths/walk.ts";
import type { Workspace } from "../../rules/scene.ts";
import { claimIn } from "./claims.ts";
import { evidenceFolders, governanceSettings } from "./variables.ts";

const MOST_PATHS = 50;

/** A folder is evidence only if it holds a file, as the empty ones are made at each session's start. */
function exists(where: Workspace, name: string): boolean {
  const { files, place } = where;
  return [place.cwd, place.project, evidenceFolders(where).folder].map((base) => resolve(base, name))
    .some((path) => [path, ...walkTree(files, path, 100, () => false)].some((one) => files.stat(one)?.kind === "file"));
}

/** What is wrong with a text that claims completion; undefined if it claims none, or has its evidence. */
export function unprovenClaim(text: string, where: Workspace): { keyword: string; fault: string } | undefined {
  const { keywords, evidence, strict } = governanceSettings(where, "evidence-gate");
  const keyword = claimIn(text, keywords);
  if (!keyword) return undefined;
  const isEvidence = (word: string): boolean =>
    evidence.some((sign) => word.toLowerCase().includes(sign.toLowerCase()));
  // A quoted path may hold spaces, so it is taken whole if it exists.
  const words = (text.match(/`[^`\n]{1,300}`|"[^"\n]{1,300}"|[^\s`"'()<>[\],;*]+/g) ?? [])
    .filter(isEvidence).slice(0, MOST_PATHS)
    .flatMap((word) =>
      !/^[`"]/.test(word) ? word : exists(where, word.slice(1, -1)) ? word.slice(1, -1) : word.slice(1, -1).split(" ")
    );
  const cited = words.filter(isEvidence).map((word) => word.replace(/(:\d+)?[.:!?]?$/, ""));
  const paths = cited.filter((word) => /[/.]/.test(word));
  if (!(strict ? paths : cited).length) return { keyword, fault: "names no evidence" };
  const missing = strict ? paths.filter((path) => !exists(where, path)) : [];
  return missing.length ? { keyword, fault: `names evidence that does not exist: ${missing.join(", ")}` } : undefined;
}
