import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { gateCommands } from "../lib/profiles/quality/gate-commands.ts";
import { checkoutsAtStop, noteWrites } from "../lib/profiles/quality/gate/checkouts.ts";
import { hideStateFromLinters } from "../lib/profiles/quality/gate/fixes.ts";
import { begin } from "../lib/profiles/quality/gate/standing.ts";
import { judgeStop } from "../lib/profiles/quality/gate/stop.ts";
import { LONGEST_RUN } from "../lib/profiles/quality/settings.ts";
import { runAlone } from "../lib/runner/main.ts";

const AT_STOP = { timeout: LONGEST_RUN + 120 };

function concerns(context: Context): boolean {
  const { name, runningSubagents } = context.event;
  if (name === "SubagentStop") return checkoutsAtStop(context).length > 0;
  return name === "SessionStart" || (name === "Stop" && !runningSubagents);
}

export const testValidator: Hook = {
  name: "test-validator",
  summary: "Holds the stop until tests, lint and build pass and coverage is high enough.",
  profiles: ["quality"],
  events: {
    SessionStart: { timeout: 20 },
    PostToolUse: { tools: ["shell", "write", "mcp"] },
    Stop: AT_STOP,
    SubagentStop: AT_STOP,
  },
  perCheckout: true,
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
  concerns,
  async handle(context) {
    if (context.event.call) noteWrites(context);
    if (!concerns(context)) return [];
    hideStateFromLinters(context);
    if (context.event.name !== "SessionStart") {
      return await judgeStop(context);
    }
    await begin(context);
    return [];
  },
};

if (import.meta.main) await runAlone(testValidator);
