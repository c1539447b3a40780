import { resolve } from "@std/path";
import { hooksOf } from "../hooks/mod.ts";
import { describe } from "../lib/effects/describe.ts";
import { showUnknown } from "../lib/effects/unknown.ts";
import { attempt } from "../lib/host/files.ts";
import { describeProblem } from "../lib/policy/layer.ts";
import { payloadFor, readEvent } from "../lib/protocol/event.ts";
import { commandFrom, exitCodeOf } from "../lib/runner/by-hand.ts";
import { judge } from "../lib/runner/judge.ts";
import { explain } from "../lib/runner/verdict.ts";
import { type Command, UsageError } from "./command.ts";
import { coloured, report } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const check: Command = {
  usage: "check -- COMMAND | --read PATH | --write PATH",
  summary:
    "Show what Belay would do with a call, and why. Nothing is run.\nExits 0 if it passes, 2 if it is denied, 3 if it needs approval.",
  options: { "--read PATH": "Check a read.", "--write PATH": "Check a write.", ...PROJECT_OPTION, ...JSON_OPTION },
  async run(args, host) {
    const [read, write] = [args.value("read"), args.value("write")];
    if ([read, write, args.words[0]].filter(Boolean).length !== 1) {
      throw new UsageError("Give one of: -- COMMAND, --read PATH, --write PATH.");
    }
    const workspace = await openWorkspace(args, host);
    const { cwd } = workspace.place;
    const content = write && attempt(() => host.files.read(resolve(cwd, write)));
    const payload = payloadFor(read ? "read" : write ? "write" : "run", read ?? write ?? commandFrom(args.words), {
      cwd,
      content,
    });
    const { verdicts, context } = await judge(
      await hooksOf(workspace.policy.profiles),
      readEvent(payload),
      workspace,
      true,
    );
    const decision = verdicts[0]?.decision ?? "pass";
    const effects = context.effects.filter((effect) => effect.kind !== "print").map((effect) => ({
      kind: effect.kind,
      text: describe(effect, context.place),
      ...effect.kind === "run" && { via: effect.via, remote: effect.remote && showUnknown(effect.remote) },
    }));
    const refused = context.policy.refused.map(describeProblem);
    report(args, { decision, verdicts: verdicts.map(({ notes: _, ...verdict }) => verdict), effects, refused }, () =>
      [
        coloured(decision),
        ...verdicts.map((verdict) =>
          `${explain(verdict)}\n(${verdict.hook}, ${verdict.layer} layer${
            verdict.audited ? "; audit mode only records it" : ""
          })`
        ),
        [
          "Effects:",
          ...effects.map(({ kind, text, via }) =>
            `  ${kind === "run" || kind === "hazard" ? `${kind} ` : ""}${text}${
              via?.length ? `  (via ${via.join(", ")})` : ""
            }`
          ),
        ].join("\n"),
        ...refused,
      ].join("\n\n"));
    return exitCodeOf(verdicts);
  },
};
