import type { Host } from "../../host/mod.ts";
import type { ProcessResult } from "../../host/process.ts";
import type { SettingsOf } from "../../policy/settings.ts";
import { clip, shellQuote } from "../../text/format.ts";
import { isObject, parseLines } from "../../text/json.ts";
import { checkDns, checkHttp, checkTcp } from "./network.ts";
import type { Probe } from "./probes.ts";
import type { Health } from "./types.ts";

type Checks = SettingsOf<"verify-remediation">["checks"][string];

const TIMEOUT_MS = 10_000;

function ask(host: Host, { sudo, ssh, cwd }: Probe, words: readonly string[]): Promise<ProcessResult> {
  const argv = [...sudo ? ["sudo", "-n"] : [], ...words];
  if (!ssh) return host.spawn({ argv, cwd: host.files.stat(cwd) && cwd, timeoutMs: TIMEOUT_MS });
  const remote = `cd ${shellQuote(cwd)} && ${argv.map(shellQuote).join(" ")}`;
  return host.spawn({ argv: ["ssh", "-o", "BatchMode=yes", ...ssh, remote], timeoutMs: TIMEOUT_MS });
}

function byExitCode(what: string, { code, stdout, stderr, timedOut }: ProcessResult): Health {
  const saw = `${what} ${timedOut ? "timed out" : `exited ${code}`}: ${clip((stdout + stderr).trim(), 300)}`;
  return { state: code ? "unhealthy" : "healthy", saw };
}

async function containerState(host: Host, probe: Probe, names: readonly string[]): Promise<Health> {
  const engine = probe.manager === "container" || probe.manager === "compose" ? probe.tool : ["docker"];
  const end = engine[0].endsWith("-compose")
    ? 1
    : engine.includes("compose")
    ? engine.indexOf("compose")
    : engine.length;
  const result = await ask(host, probe, [
    engine[0].replace(/-compose$/, ""),
    ...engine.slice(1, end),
    "inspect",
    "--format",
    "{{json .State}}",
    "--",
    ...names,
  ]);
  if (result.code === 127) return { state: "unknown", saw: `${engine[0]} is not installed` };
  const states = parseLines(result.stdout).map(({ Status, Health }) =>
    `${Status}${isObject(Health) && Health.Status ? `, ${Health.Status}` : ""}`
  );
  if (result.code || !states.length) return { ...byExitCode("inspect", result), state: "unhealthy" };
  return {
    state: states.every((state) => /^running(, healthy)?$/.test(state)) ? "healthy" : "unhealthy",
    saw: `the container is ${states.join("; ")}`,
  };
}

async function byDefault(host: Host, probe: Probe): Promise<Health> {
  const { manager, target, tool } = probe;
  if (probe.unreachable || (!target && manager !== "compose")) {
    return { state: "unknown", saw: "it has no check in the policy" };
  }
  const names = target ? [target] : [];
  const question =
    { systemd: ["is-active"], kubernetes: ["rollout", "status", "--timeout=5s"], helm: ["status"] }[manager as string];
  if (question) {
    return byExitCode(`${tool[0]} ${question[0]}`, await ask(host, probe, [...tool, ...question, "--", ...names]));
  }
  if (manager !== "compose") return await containerState(host, probe, names);
  // Of a whole project only what still runs is asked about, as one-off containers exit by design.
  const ids = (await ask(host, probe, [...tool, "ps", "-q", ...target ? ["-a", "--", target] : []])).stdout.match(
    /^[\da-f]{12,}$/gm,
  ) ?? names;
  return ids.length
    ? await containerState(host, probe, ids)
    : { state: "unhealthy", saw: "no container of the project is running" };
}

/** Looks at a service once: by its checks in the policy, else by the state of what was remediated. */
export async function checkHealth(
  host: Host,
  probe: Probe,
  checks: Checks | undefined,
  project: string,
): Promise<Health> {
  const { http, tcp, dns, dns_server, container, command } = checks ?? {};
  const results = await Promise.all([
    http && checkHttp(http, TIMEOUT_MS),
    tcp && checkTcp(tcp, TIMEOUT_MS),
    dns && checkDns(dns, dns_server, TIMEOUT_MS),
    container && containerState(host, probe, [container]),
    command &&
    host.spawn({ argv: ["/bin/sh", "-c", command], cwd: project, timeoutMs: TIMEOUT_MS }).then((result) =>
      byExitCode("its check", result)
    ),
  ].filter((check) => typeof check === "object"));
  return results.find(({ state }) => state === "unhealthy") ?? results.find(({ state }) => state === "unknown") ??
    results[0] ?? await byDefault(host, probe);
}
