import { describe } from "../lib/effects/describe.ts";
import { changesIn } from "../lib/effects/mod.ts";
import { beforeCalls, type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objectionsUnder } from "../lib/hook/objections.ts";
import { type Objection, objection, type Outcome, tellModel } from "../lib/hook/outcome.ts";
import { gatePassed, mayHoldStop } from "../lib/hook/rounds.ts";
import { isWithin } from "../lib/paths/pattern.ts";
import { haveItDone } from "../lib/profiles/governance/delegation.ts";
import { missingCoordination } from "../lib/profiles/governance/logs.ts";
import { givesCode } from "../lib/profiles/governance/new-code.ts";
import { invokesAgent, ordersWork } from "../lib/profiles/governance/prompts.ts";
import { guardRecords } from "../lib/profiles/governance/records.ts";
import { asksForReport } from "../lib/profiles/governance/reports.ts";
import {
  agentName,
  enforcement,
  evidenceFolders,
  governanceSettings,
  isCoordinator,
} from "../lib/profiles/governance/variables.ts";
import { CONDITIONS } from "../lib/rules/conditions/mod.ts";
import { runAlone } from "../lib/runner/main.ts";

const RULE = "governance.coordination";

/** The objection to doing this now; none if today's coordination is in order. */
function unlessCoordinated(context: Context, subject: string, reportPrompt?: string): Objection | undefined {
  const missing = missingCoordination(context, { now: context.now(), session: context.event.session, reportPrompt });
  const names = missing.map(({ agent }) => agent).join(" and ");
  const reason = [
    "Today's coordination is not in order.",
    ...missing.map(({ agent, fault }) => `- ${agent}: ${fault}.`),
  ].join("\n");
  const instead = context.event.call
    ? haveItDone(context, names, "review this task first.")
    : `type: invoke ${names} to review <your ${reportPrompt ? "manager report" : "task"}>`;
  return missing.length ? objection(RULE, subject, { reason, instead, ...enforcement(context, RULE) }) : undefined;
}

function gatePrompt(context: Context): Outcome {
  const { prompt, isTaskNotification } = context.event;
  if (isTaskNotification || invokesAgent(prompt, governanceSettings(context, "coordination-gate").agents)) return [];
  const isReport = asksForReport(prompt);
  const found = unlessCoordinated(context, "this prompt", isReport ? prompt : undefined);
  if (!found) return [];
  if (isReport || ordersWork(prompt)) return [found];
  return [tellModel(`${found.reason}\nYou may answer questions. Before any other work, dispatch those agents.`)];
}

function gateCall(context: Context): Outcome {
  const { event, effects, place, policy } = context;
  const action = event.call?.action;
  // Evidence, plans and scratch files are what coordination itself produces.
  const changes = changesIn(effects);
  const open = changes.length ? [evidenceFolders(context).folder, `${place.home}/.claude/plans`] : [];
  const work = changes.filter((effect) =>
    !open.some((folder) => isWithin(effect.path, folder)) && !CONDITIONS["in-temp"](effect, context)
  );
  const dispatch = action?.kind === "agent" && !isCoordinator(context, agentName(action.type)) &&
    `dispatch ${action.type}`;
  const held = (dispatch || work.length > 0) && unlessCoordinated(context, dispatch || "");
  return [
    ...guardRecords("governance.records", ["coordination-logs", "pdca-cycles"], context),
    ...objectionsUnder(policy.rulesOf("coordination-gate"), context),
    ...!held ? [] : dispatch ? [held] : work.map((effect) => ({ ...held, effect, subject: describe(effect, place) })),
  ];
}

function gateReply(context: Context): Outcome {
  const rule = "governance.uncoordinated-code";
  const reply = context.event.lastMessage(context.files);
  const offends = governanceSettings(context, "coordination-gate").send_back_code && unlessCoordinated(context, "") &&
    givesCode(reply, context);
  if (!offends) gatePassed(context, rule);
  return offends && mayHoldStop(context, rule, 1) ? [objection(rule, "this reply", enforcement(context, rule))] : [];
}

export const coordinationGate: Hook = {
  name: "coordination-gate",
  summary: "Holds work until each mandatory agent has agreed today.",
  profiles: ["governance"],
  guard: true,
  events: { UserPromptSubmit: {}, ...beforeCalls("shell", "write", "mcp", "agent"), Stop: {} },
  perCheckout: true,
  permissions: LOCAL,
  byHand: "path",
  handle: (context) =>
    (context.event.call ? gateCall : context.event.name === "Stop" ? gateReply : gatePrompt)(context),
};

if (import.meta.main) await runAlone(coordinationGate);
