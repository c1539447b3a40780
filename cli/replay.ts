import { join } from "@std/path";
import { callsIn, type PastCall } from "../lib/agents/claude/transcript.ts";
import { effectsOf } from "../lib/effects/mod.ts";
import { objectionsUnder } from "../lib/hook/objections.ts";
import { scopeOf } from "../lib/install/scope.ts";
import { walkTree } from "../lib/paths/walk.ts";
import { findPlace } from "../lib/place/place.ts";
import type { Workspace } from "../lib/rules/scene.ts";
import { weigh } from "../lib/runner/verdict.ts";
import { counted, messageOf } from "../lib/text/format.ts";
import type { Command } from "./command.ts";
import { report, table, tally } from "./output.ts";
import { JSON_OPTION, openSoundWorkspace, PROJECT_OPTION } from "./workspace.ts";

async function* linesOf(path: string): AsyncGenerator<string> {
  let rest = "";
  for await (const chunk of (await Deno.open(path)).readable.pipeThrough(new TextDecoderStream())) {
    const lines = chunk.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    yield* lines;
  }
  yield rest;
}

/** The strongest verdict of the two core guards on a past call, judged in the project where it was made. */
async function judgePast(
  { call, cwd }: PastCall,
  project: string,
  workspace: Workspace,
): Promise<{ decision: string; rule: string; subject: string } | undefined> {
  const where = { ...workspace, place: findPlace(workspace, cwd ?? project, project) };
  try {
    const scene = { ...where, effects: await effectsOf(call.action, where) };
    const rules = [...workspace.policy.rulesOf("bash-guard"), ...workspace.policy.rulesOf("file-guard")];
    return weigh(objectionsUnder(rules, scene), scene).find(({ decision }) => decision !== "warn");
  } catch (error) {
    return { decision: "deny", rule: "belay.limit", subject: messageOf(error) };
  }
}

export const replay: Command = {
  usage: "replay [TRANSCRIPT or FOLDER...]",
  summary:
    "Show what the two core guards would have stopped in your past sessions.\nIt runs nothing and records nothing, and needs no installation. Default: all transcripts.",
  options: { ...PROJECT_OPTION, ...JSON_OPTION },
  async run(args, host) {
    const workspace = await openSoundWorkspace(args, host);
    const transcripts = (args.words.length ? args.words : [join(scopeOf(workspace, "user").folder, "projects")])
      .flatMap((path) => {
        const kind = host.files.stat(path)?.kind;
        if (!kind) throw new Error(`There are no transcripts at ${path}.`);
        return kind === "folder"
          ? walkTree(host.files, path, Infinity, () => false).filter((file) => file.endsWith(".jsonl")).sort()
          : path;
      });
    const stopped = [];
    // A resumed session repeats the calls of the one before.
    const seen = new Set<string>();
    for (const [index, transcript] of transcripts.entries()) {
      let project: string | undefined;
      for await (const line of linesOf(transcript)) {
        for (const past of callsIn(line).filter(({ call }) => !seen.has(call.id))) {
          seen.add(past.call.id || `${seen.size}`);
          const verdict = await judgePast(past, project ??= past.cwd ?? workspace.place.project, workspace);
          if (verdict) {
            stopped.push({
              time: past.time ?? "",
              decision: verdict.decision,
              rule: verdict.rule,
              subject: verdict.subject,
              transcript,
            });
          }
        }
      }
      const done = index + 1;
      const progress = `${done}/${transcripts.length} transcripts, ${counted(seen.size, "call")}`;
      if (Deno.stderr.isTerminal()) {
        Deno.stderr.writeSync(new TextEncoder().encode(`\r${progress}${done === transcripts.length ? "\n" : ""}`));
      } else if (done % 100 === 0 || done === transcripts.length) console.error(progress);
    }
    const counts = tally(stopped.map(({ rule }) => rule));
    const rows = stopped.map(({ time, decision, rule, subject }) => [time, decision, rule, subject]);
    const summary = `${stopped.length} of ${counted(seen.size, "call")} would have been stopped.`;
    report(
      args,
      { calls: seen.size, stopped, counts: Object.fromEntries(counts) },
      () => [table(rows), table(counts.map(([rule, count]) => [count, rule])), summary].filter(Boolean).join("\n\n"),
    );
    return 0;
  },
};
