import { afterCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { LONGEST_GRACE, noteRemediations, recheck, verifyOnStop } from "../lib/profiles/ops/verify.ts";
import { runAlone } from "../lib/runner/main.ts";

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
  async handle(context) {
    if (context.event.name === "Stop") return await verifyOnStop(context);
    if (context.event.name === "SessionStart") await recheck(context);
    else noteRemediations(context);
    return [];
  },
};

if (import.meta.main) await runAlone(verifyRemediation);
