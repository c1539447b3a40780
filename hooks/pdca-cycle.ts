import { join } from "@std/path";
import { afterCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { tellBoth } from "../lib/hook/outcome.ts";
import { agentName, evidenceFolders, governanceSettings, isSpecialist } from "../lib/profiles/governance/variables.ts";
import { runAlone } from "../lib/runner/main.ts";
import { updateState } from "../lib/state/json-file.ts";
import { fileName, localDate, timestamp } from "../lib/text/format.ts";

export const pdcaCycle: Hook = {
  name: "pdca-cycle",
  summary: "Counts a specialist's runs each day, and calls for a person at the limit.",
  profiles: ["governance"],
  // The dispatch, not the subagent's stop: only here does the answer reach the agent that dispatches.
  events: afterCalls("agent"),
  permissions: LOCAL,
  handle(context) {
    const { call } = context.event;
    const agent = agentName(call?.action.kind === "agent" ? call.action.type : "");
    if (!isSpecialist(context, agent)) return [];
    const { max_cycles } = governanceSettings(context, "pdca-cycle");
    const date = localDate(context.now());
    const path = join(evidenceFolders(context).records, "pdca-cycles", `${fileName(agent)}-${date}.json`);
    const count = updateState(context, path, { agent, date, cycle_count: 0, last_call: "" }, (state) => {
      const cycle_count = Number(state.cycle_count) + (call?.id && state.last_call === call.id ? 0 : 1);
      const status = cycle_count >= max_cycles ? "escalated" : "active";
      return Object.assign(state, {
        cycle_count,
        max_cycles,
        status,
        last_call: call?.id,
        updated_at: timestamp(context.now()),
      }).cycle_count;
    });
    return count < max_cycles ? [] : tellBoth(
      `${agent} has run ${count} times today, and the limit is ${max_cycles}. This is escalated: a person should decide how to go on.`,
    );
  },
};

if (import.meta.main) await runAlone(pdcaCycle);
