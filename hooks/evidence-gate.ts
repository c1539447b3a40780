import { type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objection, tellUser } from "../lib/hook/outcome.ts";
import { gatePassed, mayHoldStop } from "../lib/hook/rounds.ts";
import { displayPath } from "../lib/paths/pattern.ts";
import { unprovenClaim } from "../lib/profiles/governance/evidence.ts";
import { enforcement, evidenceFolders, isLifted } from "../lib/profiles/governance/variables.ts";
import { runAlone } from "../lib/runner/main.ts";

const RULE = "governance.evidence";

export const evidenceGate: Hook = {
  name: "evidence-gate",
  summary: "Holds a prompt or a final message that claims completion without evidence.",
  profiles: ["governance"],
  events: { UserPromptSubmit: {}, Stop: {}, SubagentStop: {} },
  permissions: LOCAL,
  handle(context) {
    const { event, env, files, place, policy } = context;
    const isPrompt = event.name === "UserPromptSubmit";
    // Task notifications and compaction summaries are the client's words, and nobody's claim.
    const isClients = event.isTaskNotification || (event.name === "SubagentStop" && !event.agent?.type);
    if (isClients || isLifted(context, RULE, env.ADLC_NO_NATO === "false")) return [];
    const claim = unprovenClaim(isPrompt ? event.prompt : event.lastMessage(files), context);
    if (!claim && !isPrompt) gatePassed(context, RULE);
    if (!claim) return [];
    const reason = `This ${isPrompt ? "prompt" : "message"} claims "${claim.keyword}", but ${claim.fault}.`;
    if (!isPrompt && !mayHoldStop(context, RULE, policy.settings("evidence-gate").max_rounds)) {
      return [tellUser(`evidence-gate let the agent stop. ${reason}`)];
    }
    const folder = displayPath(evidenceFolders(context).folder, place);
    const instead = `name a file that shows it, such as one under ${folder}/test-results/, or drop the claim.`;
    return [objection(RULE, claim.keyword, { reason, instead, ...enforcement(context, RULE) })];
  },
};

if (import.meta.main) await runAlone(evidenceGate);
