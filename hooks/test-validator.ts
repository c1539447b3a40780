import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objection, type Outcome, tellUser } from "../lib/hook/outcome.ts";
import { gatePassed, mayHoldStop } from "../lib/hook/rounds.ts";
import { fingerprint } from "../lib/profiles/quality/fingerprint.ts";
import { gateCommands } from "../lib/profiles/quality/gate-commands.ts";
import { LONGEST_RUN, runGate } from "../lib/profiles/quality/gate.ts";
import { runAlone } from "../lib/runner/main.ts";
import { updateSession } from "../lib/state/json-file.ts";

/** `settled` is the project as it was at the session's start, or when the gate last let a stop through. */
function remember<R>(context: Context, change: (state: { settled?: string }) => R): R {
  return updateSession(context, "test-validator", context.event.session, {}, change);
}

async function judgeStop(context: Context): Promise<Outcome> {
  const { failures, gaps } = await runGate(context);
  const { max_rounds } = context.policy.settings("test-validator");
  if (failures.length && mayHoldStop(context, "test-validator", max_rounds)) {
    return [objection("quality.gate", "finishing", { reason: failures.join("\n\n") })];
  }
  gatePassed(context, "test-validator");
  const after = await fingerprint(context);
  remember(context, (state) => state.settled = after);
  const summary = failures.map((failure) => failure.split("\n")[0].replace(/:$/, ".")).join(" ");
  return [
    ...failures.length
      ? [
        tellUser(`test-validator let the agent stop after ${max_rounds} rounds, but the checks still fail. ${summary}`),
      ]
      : [],
    ...gaps.map((gap) => tellUser(`test-validator: ${gap}.`)),
  ];
}

export const testValidator: Hook = {
  name: "test-validator",
  summary: "Holds the stop until tests, lint and build pass and coverage is high enough.",
  profiles: ["quality"],
  events: { SessionStart: { timeout: 10 }, Stop: { timeout: LONGEST_RUN + 30 } },
  permissions: [...LOCAL, "run"],
  needs: (where) =>
    gateCommands(where).flatMap(([, command]) =>
      /^[a-z][\w-]*(?= )/.exec(command.replace(/^(cd|exit|export) .*/, ""))?.[0] ?? []
    ),
  agentCheck: {
    timeout: 300,
    prompt:
      "If this session changed code, run the project's tests with coverage, its linter and its build. All must pass, with line coverage of 80% or more.",
  },
  async handle(context) {
    if (context.event.runningSubagents) return [];
    const current = await fingerprint(context);
    if (context.event.name === "SessionStart") remember(context, (state) => state.settled ??= current);
    else if (remember(context, (state) => state.settled) !== current) return await judgeStop(context);
    return [];
  },
};

if (import.meta.main) await runAlone(testValidator);
