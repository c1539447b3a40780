import type { Host } from "../../host/mod.ts";
import type { SettingsOf } from "../../policy/settings.ts";
import { checkDns, checkHttp, checkTcp } from "./network.ts";
import type { Probe } from "./probes.ts";
import { byExitCode, CHECK_MS, containerState, toolState } from "./tool-state.ts";
import type { Health } from "./types.ts";

type Checks = SettingsOf<"verify-remediation">["checks"][string];

/** Looks at a service once: by its checks in the policy, else by the state of what was remediated. */
export async function checkHealth(
  host: Host,
  probe: Probe,
  checks: Checks | undefined,
  project: string,
): Promise<Health> {
  const { http, tcp, dns, dns_server, container, command } = checks ?? {};
  const results = await Promise.all([
    http && checkHttp(host, http, CHECK_MS),
    tcp && checkTcp(tcp, CHECK_MS),
    dns && checkDns(dns, dns_server, CHECK_MS),
    container && containerState(host, probe, [container]),
    command &&
    host.spawn({ argv: ["/bin/sh", "-c", command], cwd: project, timeoutMs: CHECK_MS }).then((result) =>
      byExitCode("its check", result)
    ),
  ].filter((check) => typeof check === "object"));
  return results.find(({ state }) => state === "unhealthy") ?? results.find(({ state }) => state === "unknown") ??
    results[0] ?? await toolState(host, probe);
}
