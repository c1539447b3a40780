import { resolve } from "@std/path";
import { hooksOf } from "../hooks/mod.ts";
import { describe } from "../lib/effects/describe.ts";
import { showUnknown } from "../lib/effects/unknown.ts";
import { trialEvent } from "../lib/event/event.ts";
import { attempt } from "../lib/host/files.ts";
import { displayPath } from "../lib/paths/pattern.ts";
import { describeProblem } from "../lib/policy/layer.ts";
import { placeOf } from "../lib/rules/places.ts";
import { commandFrom, exitCodeOf } from "../lib/runner/by-hand.ts";
import { judge } from "../lib/runner/judge.ts";
import { warningsOf } from "../lib/policy-check/warnings.ts";
import { explain, type Verdict } from "../lib/runner/verdict.ts";
import { redact } from "../lib/secret-detection/redact.ts";
import { asWired } from "./as-wired.ts";
import { type Command, UsageError } from "./command.ts";
import { wrapped } from "./layout.ts";
import { coloured, problemLines, report } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

function withOrigin(verdict: Verdict): string {
  const audit = verdict.audited ? `; ${verdict.paused ? "a pause" : "audit mode"} only records it` : "";
  const quiet = verdict.quiet ? "; it is only logged" : "";
  return wrapped(`${explain(verdict)}\n(${verdict.hook}, ${verdict.layer} layer${audit || quiet})`);
}

function effectLine(
  { kind, text, via, script, place, placeClass }: {
    kind: string;
    text: string;
    via?: readonly string[];
    script?: string;
    place?: string;
    placeClass?: string;
  },
): string {
  const label = kind === "run" || kind === "hazard" ? `${kind} ` : "";
  const notes = [via?.length && `via ${via.join(", ")}`, script && `in ${script}`, place && `on ${place}`, placeClass];
  return `  ${label}${text}${notes.filter(Boolean).map((note) => `  (${note})`).join("")}`;
}

export const check: Command = {
  usage: "check COMMAND | --read PATH | --write PATH",
  words: ["", "COMMAND..."],
  takesCommandLine: true,
  summary:
    "Show what Belay would do with a call, and why. Nothing is run.\nExits 0 if it passes, 2 if it is denied, 3 if it needs approval.",
  options: { "--read PATH": "Check a read.", "--write PATH": "Check a write.", ...PROJECT_OPTION, ...JSON_OPTION },
  async run(args, host) {
    const [read, write] = [args.value("read"), args.value("write")];
    if ([read, write, args.words[0]].filter(Boolean).length !== 1) {
      throw new UsageError("Give one command, or --read PATH, or --write PATH: belay check git push --force");
    }
    const workspace = await openWorkspace(args, host);
    const { cwd } = workspace.place;
    const content = write && attempt(() => host.files.read(resolve(cwd, write)));
    const event = trialEvent(
      write
        ? { kind: "write", path: write, content }
        : read
        ? { kind: "read", path: read }
        : { kind: "shell", command: commandFrom(args.words) },
      { cwd, start: workspace.place.project },
    );
    const { verdicts, context } = await judge(
      asWired(hooksOf(workspace.policy.profiles), workspace),
      event,
      host,
      true,
    );
    const decision = verdicts.find(({ quiet }) => !quiet)?.decision ?? "pass";
    // A file that may not be read must not be shown here as a script.
    const hidesScripts = verdicts.some(({ hook }) => hook === "file-guard");
    const effects = context.effects.filter(({ kind, origin }) => kind !== "print" && !(origin && hidesScripts)).map((
      effect,
    ) => ({
      kind: effect.kind,
      text: redact(describe(effect, context.place), context.env),
      ...effect.origin && { script: displayPath(effect.origin.file, context.place), uncertain: !!effect.uncertain },
      ...effect.kind === "run" &&
        {
          via: effect.via,
          remote: effect.remote && showUnknown(effect.remote),
          place: placeOf(effect, context)?.name,
          placeClass: placeOf(effect, context)?.class,
        },
    }));
    const refused = context.policy.refused.map(describeProblem);
    const warnings = await warningsOf(workspace);
    report(
      args,
      {
        decision,
        verdicts: verdicts.map(({ notes: _, scopes: __, ...verdict }) => verdict),
        effects,
        refused,
        warnings: warnings.map(describeProblem),
      },
      () =>
        [
          coloured(decision),
          ...verdicts.map(withOrigin),
          effects.length && wrapped(["Effects:", ...effects.map(effectLine)].join("\n"), "    "),
          problemLines([...context.policy.refused, ...warnings], workspace.place).join("\n"),
          context.policy.rules.has(verdicts[0]?.rule) && `To see the rule: belay rules ${verdicts[0].rule}`,
        ].filter(Boolean).join("\n\n"),
    );
    return exitCodeOf(verdicts);
  },
};
