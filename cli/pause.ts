import { endPauses, startPause } from "../lib/audit/pauses.ts";
import { duration } from "../lib/policy/shape.ts";
import { validate } from "../lib/policy/validate.ts";
import { describePause, mayPauseAll, pausesIn } from "../lib/rules/pauses.ts";
import { type Command, UsageError } from "./command.ts";
import { sayWrapped } from "./output.ts";
import { openSoundWorkspace, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

const LONGEST_HOURS = 24;

/** The length of a pause, in seconds. A bare number is refused, as it could mean minutes or seconds. */
export function pauseLength(typed: string): number {
  const seconds = /\d$/.test(typed) ? undefined : validate(duration("", 0), typed, () => {}, []);
  if (!seconds) throw new UsageError(`"${typed}" is no length of time. Give one such as 30m or 2h.`);
  if (seconds <= LONGEST_HOURS * 3600) return seconds;
  throw new UsageError(`${typed} is over ${LONGEST_HOURS}h. For longer, change the rule in .claude/belay.local.yaml.`);
}

export const pause: Command = {
  usage: "pause TIME",
  summary: "Stop denying and asking in this repository for a while, such as 30m.\n" +
    "Catastrophic, locked and self.* rules still hold. Undo, masking and the log go on.",
  words: ["TIME"],
  options: PROJECT_OPTION,
  async run(args, host) {
    const seconds = pauseLength(args.words[0]);
    const workspace = await openSoundWorkspace(args, host);
    if (!mayPauseAll(workspace.policy)) {
      throw new Error(`The policy locks "mode", so Belay cannot be paused. For one rule: belay allow RULE --for 1h`);
    }
    sayWrapped(
      `${describePause(await startPause(workspace, seconds), host.now())}, for every session in this repository.\n` +
        "Catastrophic, locked and self.* rules still hold. Undo, masking and the log go on.\n" +
        "To end it early: belay resume",
    );
    return 0;
  },
};

export const resume: Command = {
  usage: "resume [RULE]",
  summary: "End a pause early, and every `allow --for`.\nWith a rule, only that rule's `allow --for` ends.",
  words: ["", "RULE"],
  options: PROJECT_OPTION,
  async run(args, host) {
    const [rule] = args.words;
    const workspace = await openWorkspace(args, host);
    const ended = (await endPauses(workspace, rule)).map((one) =>
      one.rule ? `the allowance of ${one.rule}` : "the pause"
    );
    const left = pausesIn(workspace).map((one) => `${describePause(one, host.now())}.`);
    const none = rule ? `${rule} has no allowance of its own.` : "Nothing is paused.";
    sayWrapped([ended.length ? `Ended: ${ended.join(", ")}.` : none, ...left].join("\n"));
    return 0;
  },
};
