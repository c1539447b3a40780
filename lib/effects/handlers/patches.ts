import type { Call } from "../call.ts";
import { repositoryOf } from "../git-run.ts";
import { type FileChange, reversed, touchChanged } from "../patches/change.ts";
import { readDiff } from "../patches/diff.ts";
import { readEnvelope } from "../patches/envelope.ts";
import type { Handlers } from "./types.ts";

function apply(call: Call, changes: readonly FileChange[], folder: string): void {
  touchChanged(
    call.line.has("--reverse") ? changes.map(reversed) : changes,
    (kind, path, details) => call.touch(kind, [path[0] === "/" ? path : `${folder}/${path}`], details),
  );
}

/** `git apply` and `git am`, whose patches are in `files` or on standard input. */
export function applyWithGit(call: Call, files: readonly string[], folder: string): void {
  const { line } = call;
  if (line.has("--cached") || (line.has("--check", "--stat", "--numstat", "--summary") && !line.has("--apply"))) return;
  const diff = call.load(files);
  // Git's own diffs name files from the top of the checkout, wherever they are applied.
  const base = /^diff --git /m.test(diff) ? repositoryOf(call.run, call.analysis.files)?.root ?? folder : folder;
  apply(call, readDiff(diff, Number(line.value("-p") ?? 1) || 0), [base, ...line.values("--directory")].join("/"));
}

function patch(call: Call): void {
  if (call.run.rehearsal) return;
  const { line, operands } = call;
  const folder = line.value("-d") ?? ".";
  const files = [...line.values("-i"), ...operands.slice(1)].map((path) =>
    path[0] === "/" ? path : `${folder}/${path}`
  );
  const diff = call.load(files);
  const named = line.value("-o") ?? operands[0];
  // With no -p, GNU patch keeps only a file's name, and others keep the folders that exist.
  const strips = line.has("-p") ? [Number(line.value("-p")) || 0] : [/^\+\+\+ b\//m.test(diff) ? 1 : 0, Infinity];
  const readings = strips.flatMap((strip) => readDiff(diff, strip));
  const changes = [...new Map(readings.map((change) => [`${change.from}\0${change.to}`, change])).values()];
  const hunks = changes.slice(0, 1).flatMap((change) => change.hunks);
  apply(call, named ? [{ from: named, to: named, hunks }] : changes, folder);
}

/** Programs that change files as a patch says. */
export const PATCH_PROGRAMS: Handlers = {
  patch,
  "apply-patch": (call) => apply(call, readEnvelope(call.args[0] ?? call.load([])), "."),
};
