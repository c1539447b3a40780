import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { despiteDamage } from "../lib/hook/once.ts";
import { objection, type Outcome, tellUser } from "../lib/hook/outcome.ts";
import { gatePassed, mayHoldStop } from "../lib/hook/rounds.ts";
import { unprovenClaim } from "../lib/profiles/governance/evidence.ts";
import { EVIDENCE_ADVICE } from "../lib/profiles/governance/rules-file.ts";
import { noteTestRun } from "../lib/profiles/governance/test-runs.ts";
import { enforcement, isLifted, shownFolder } from "../lib/profiles/governance/variables.ts";
import { runAlone } from "../lib/runner/main.ts";

const RULE = "governance.evidence";

async function gate(context: Context): Promise<Outcome> {
  const { event, env, files, policy } = context;
  const isPrompt = event.name === "UserPromptSubmit";
  // Task notifications and compaction summaries are the client's words, and nobody's claim.
  const isClients = event.isTaskNotification || (event.name === "SubagentStop" && !event.agent?.type);
  if (isClients || isLifted(context, RULE, env.ADLC_NO_NATO === "false")) return [];
  const claim = await unprovenClaim(isPrompt ? event.prompt : event.lastMessage(files), context);
  if (!claim && !isPrompt) gatePassed(context, RULE);
  if (!claim) return [];
  const reason = `This ${isPrompt ? "prompt" : "message"} claims "${claim.keyword}", but ${claim.fault}.`;
  if (!isPrompt && !mayHoldStop(context, RULE, policy.settings("evidence-gate").max_rounds)) {
    return [tellUser(`evidence-gate let the agent stop. ${reason}`)];
  }
  const advice = isPrompt ? "name a file or a commit that shows it" : EVIDENCE_ADVICE;
  const instead = `${advice}, or drop the claim. Saved evidence goes under ${shownFolder(context)}/.`;
  return [objection(RULE, claim.keyword, { reason, instead, ...enforcement(context, RULE) })];
}

export const evidenceGate: Hook = {
  name: "evidence-gate",
  summary: "Holds a prompt or a final message that claims completion without evidence.",
  profiles: ["governance"],
  events: {
    UserPromptSubmit: {},
    PostToolUse: { tools: ["shell", "write"] },
    PostToolUseFailure: { tools: ["shell"] },
    Stop: {},
    SubagentStop: {},
  },
  permissions: LOCAL,
  handle: despiteDamage((context) => {
    if (!context.event.call) return gate(context);
    noteTestRun(context);
    return [];
  }),
};

if (import.meta.main) await runAlone(evidenceGate);
