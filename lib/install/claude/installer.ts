// Claude Code needs more than a `ClientSetup` can say: several forms of wiring, permission rules, and layered settings.
import { checkClient } from "../../agents/claude/program.ts";
import { entriesIn, type Wiring, wiringFor } from "../../agents/claude/wiring.ts";
import type { Installer, InstallRequest } from "../installer.ts";
import { checkInstallation } from "./doctor.ts";
import { liveDenial, proveResident } from "./live-check.ts";
import { applyPlan, planSettings, unwire } from "./settings-plan.ts";
import { removeUserEntry, userEntry, withGateWatch, writeUserEntry } from "./user-entry.ts";

function wiringOf({ scope, hooks, allHooks, fixed, separate, agentChecks }: InstallRequest): Wiring {
  const wiring = wiringFor(fixed || separate ? hooks : allHooks, {
    fixed,
    separate,
    agentChecks: agentChecks ? hooks : [],
  });
  return scope.name === "user" ? withGateWatch(wiring) : wiring;
}

/** Wires Claude Code, whether or not `--agent` names it. */
export const CLAUDE_INSTALLER: Installer = {
  name: "claude",
  plan(where, request) {
    const plan = planSettings(where.files, request.scope, wiringOf(request), request.permissionsOf);
    return {
      executables: entriesIn(plan.settings).map(({ executable }) => executable),
      write() {
        applyPlan(where.files, plan);
        return Object.entries(plan.added).map(([tier, rules]) => `Added to permissions.${tier}: ${rules.join(", ")}\n`);
      },
      enrol: () => [writeUserEntry(where, request)],
      async describe() {
        const { detail, fix } = await checkClient(where);
        return fix ? [`Warning: ${detail}. ${fix}`] : [];
      },
      async prove() {
        const denial = await liveDenial(where, plan);
        const note = await proveResident(where, request.scope, plan);
        return [...note ? [note] : [], `\n${denial}`];
      },
    };
  },
  remove: ({ files }, scope, keptHooks) => unwire(files, scope, keptHooks && userEntry(keptHooks)),
  removeUserEntry,
  check: checkInstallation,
};
