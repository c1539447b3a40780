import { choice, number } from "../lib/policy/shape.ts";
import { writeLog } from "../lib/profiles/governance/logs.ts";
import { agentName, isCoordinator } from "../lib/profiles/governance/variables.ts";
import { type Command, optionValue, UsageError } from "./command.ts";
import { openSoundWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const logCoordination: Command = {
  usage: "log-coordination AGENT --agreement N [--scope ID] [--scope-keywords a,b]",
  summary: "Write an agent's log for today by hand.",
  options: {
    "--agreement N": "From 0 to 100. A coordination agent's log needs it.",
    "--status S": "success or failed. Default: success.",
    "--description TEXT": "What was reviewed.",
    "--scope ID": "Names the scope, and gives it a log of its own.",
    "--scope-keywords a,b": "Words by which a prompt for a report is in scope.",
    "--session ID": "The session, for strict session scope. Default: the one that this runs in.",
    ...PROJECT_OPTION,
  },
  async run(args, host) {
    if (args.words.length !== 1) throw new UsageError("Name one agent.");
    const workspace = await openSoundWorkspace(args, host);
    const agent = agentName(args.words[0]);
    const agreement = optionValue(args, "agreement", number("", [0, 100])) ?? null;
    const status = optionValue(args, "status", choice("", ["success", "failed"])) ?? "success";
    if (agreement === null && status === "success" && isCoordinator(workspace, agent)) {
      throw new UsageError(`Give ${agent}'s --agreement. Belay never makes one up.`);
    }
    const path = writeLog(workspace, host.now(), {
      agent,
      status,
      agreement,
      session_id: args.value("session") ?? host.env.CLAUDE_CODE_SESSION_ID,
      description: args.value("description") ?? "",
      scope_id: args.value("scope"),
      scope_keywords: args.value("scope-keywords")?.split(/[\s,]+/).filter(Boolean),
    }, "log-coordination");
    console.log(`Wrote ${path}`);
    return 0;
  },
};
