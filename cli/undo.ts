import { displayPath } from "../lib/paths/pattern.ts";
import type { Workspace } from "../lib/rules/context.ts";
import { counted, localMinute } from "../lib/text/format.ts";
import { keptPathFor, lastUndoable, latestPlans } from "../lib/undo/overview.ts";
import { hasWork, type Plan, planFor, restore } from "../lib/undo/restore.ts";
import { forget, readKept } from "../lib/undo/store.ts";
import { type Summary, summaryOf } from "../lib/undo/summary.ts";
import { type Arguments, type Command, UsageError } from "./command.ts";
import { indented } from "./layout.ts";
import { report, table } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

const [SHOWN, LISTED_FILES] = [20, 4];
const UNCHECKED = "Belay 0.2 noted only the size, which matches.\nA git filter may still have changed the content.";

/** Rows of a label and a path, cut to about `most`. */
function firstRows(rows: string[][], most = Infinity): string[][] {
  const shown = rows.length > most + 1 ? [...rows.slice(0, most), ["…", `${rows.length - most} more`]] : rows;
  return shown.map((row) => ["", ...row]);
}

/** A call's files with how each stands, and those that were not kept. The first never crowd out the second. */
function filesText(files: readonly { path: string; now: string }[], { omitted }: Summary, most?: number): string {
  return table([
    ...firstRows(files.map(({ now, path }) => [now, path]), most),
    ...firstRows(omitted.map(({ path, why }) => ["not kept", `${path}: ${why}`]), most),
  ], { wraps: true });
}

/** The kept calls, oldest first, each with its first files. */
function listText(calls: readonly Summary[]): string {
  if (!calls.length) return "Nothing is kept: no call has deleted or overwritten a file lately.";
  const rows = calls.map(({ id, time, state, call }) => [id, localMinute(time), state, call]);
  const [headings, ...lines] = table(rows, { headings: ["id", "time", "state", "call"] }).split("\n");
  return [
    headings,
    ...lines.flatMap((line, at) => [line, filesText(calls[at].files, calls[at], LISTED_FILES)]).filter(Boolean),
    "\nTo see all of a call: belay undo ID --dry-run\nTo restore it: belay undo ID",
  ].join("\n");
}

/** The first line about one call: what is done to how many files, and the call. */
function headline(verb: string, files: Summary["files"], { id, call }: Summary): string {
  const noun = files.some(({ path }) => /^(branch|stash): /.test(path)) ? "item" : "file";
  return `${verb} ${counted(files.length, noun)} from before call ${id}:\n${indented(call)}`;
}

async function chosenPlan({ words: [id, ...typed], flag }: Arguments, where: Workspace): Promise<Plan> {
  if (flag("last")) {
    if (id) throw new UsageError("Give an id or --last, not both.");
    const last = await lastUndoable(where);
    if (!last) throw new Error("No call is left to undo. See `belay undo`.");
    return last;
  }
  if (!/^\d+$/.test(id)) throw new UsageError(`"${id}" is no id. Find the call with \`belay undo\`.`);
  const kept = readKept(where, Number(id));
  if (!kept) throw new Error(`No call is kept under ${id}; it may have expired. See \`belay undo\`.`);
  return await planFor(kept, where, typed.map((word) => keptPathFor(word, kept, where)));
}

async function carryOut(plan: Plan, args: Arguments, where: Workspace): Promise<number> {
  const summary = summaryOf(plan, where.place);
  const differing = summary.files.filter(({ now }) => now !== "same");
  if (args.flag("dry-run") || !hasWork(plan)) {
    const first = hasWork(plan)
      ? headline("This would restore", differing, summary)
      : `Nothing to restore: ${
        summary.omitted.length ? "all that was kept is" : "it is all"
      } as it was before call ${summary.id}.`;
    report(args, summary, () => [first, filesText(differing, summary)].filter(Boolean).join("\n\n"));
    return 0;
  }
  const { failed, unchecked, replaced } = await restore(plan, where, args.flag("force"));
  const failures = failed.map(({ path, why }) => ({ path: displayPath(path, where.place), why }));
  const failedPaths = new Set(failures.map(({ path }) => path));
  const doubtful = new Set(unchecked.map((path) => displayPath(path, where.place)));
  const files = differing.filter(({ path }) => !failedPaths.has(path.replace(/\/$/, "")));
  const rows = files.map(({ path }) => ({ path, now: doubtful.has(path) ? "unchecked" : "restored" }));
  const { id, omitted } = summary;
  report(args, { id, restored: files, unchecked: [...doubtful], failed: failures, omitted, replaced }, () =>
    [
      headline("Restored", files, summary),
      filesText(rows, summary, SHOWN),
      doubtful.size && `${counted(doubtful.size, "file")} came from git unchecked. ${UNCHECKED}`,
      failures.map(({ path, why }) => `Could not restore ${path}: ${why}.`).join("\n"),
      replaced && `What this replaced is kept. To go back: belay undo ${replaced}`,
    ].filter(Boolean).join("\n\n"));
  return failed.length ? 1 : 0;
}

export const undoCommand: Command = {
  usage: "undo [ID [PATH...] | --last] [--dry-run]",
  summary: "List the files that calls deleted or overwrote, or restore them.\nWhat a restore replaces is kept first.",
  words: ["", "ID", "ID PATH..."],
  options: {
    "--last": "The latest call that has not been undone.",
    "--dry-run": "Only show what would be restored.",
    "--force": "Restore even over something that cannot be kept.",
    "--forget": "Delete the call's copies instead.",
    "--all": `List every call, not only the last ${SHOWN}.`,
    ...PROJECT_OPTION,
    ...JSON_OPTION,
  },
  async run(args, host) {
    const where = await openWorkspace(args, host);
    if (!args.words.length && !args.flag("last")) {
      const stray = ["force", "forget"].find(args.flag);
      if (stray) throw new UsageError(`--${stray} needs an id, or --last.`);
      const plans = await latestPlans(where, args.flag("all") ? Infinity : SHOWN);
      const calls = plans.reverse().map((plan) => summaryOf(plan, where.place));
      report(args, calls, () => listText(calls));
      return 0;
    }
    const plan = await chosenPlan(args, where);
    if (!args.flag("forget") || args.flag("dry-run")) return await carryOut(plan, args, where);
    if (!plan.whole) throw new UsageError("--forget takes a whole call, and no paths.");
    forget(where, plan.kept.id);
    report(args, { forgotten: plan.kept.id }, () => `Call ${plan.kept.id} is forgotten.`);
    return 0;
  },
};
