import { afterCalls, type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { LONGEST_GRACE, noteRemediations, remediations } from "../lib/profiles/ops/remediations.ts";
import { peekLedger } from "../lib/profiles/ops/store.ts";
import { recheck, verifyOnStop } from "../lib/profiles/ops/verify.ts";
import { runAlone } from "../lib/runner/main.ts";

function hasChecksToMake(context: Context): boolean {
  if (context.event.name === "Stop") return remediations(context).length > 0;
  return context.event.name === "SessionStart" && peekLedger(context).healthy.length > 0;
}

export const verifyRemediation: Hook = {
  name: "verify-remediation",
  summary: "Holds the stop until each service that the session remediated is healthy.",
  profiles: ["ops"],
  events: { ...afterCalls("shell"), Stop: { timeout: LONGEST_GRACE + 30 }, SessionStart: { timeout: 20 } },
  permissions: [...LOCAL, "net", "run"],
  agentCheck: {
    timeout: 60,
    prompt:
      "If this session restarted or redeployed a service, check that the service now answers and that its container runs.",
  },
  concerns: hasChecksToMake,
  async handle(context) {
    if (context.event.call) noteRemediations(context);
    if (!hasChecksToMake(context)) return [];
    if (context.event.name === "Stop") return await verifyOnStop(context);
    await recheck(context);
    return [];
  },
};

if (import.meta.main) await runAlone(verifyRemediation);
