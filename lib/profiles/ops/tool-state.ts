import type { Host } from "../../host/mod.ts";
import type { ProcessResult } from "../../host/process.ts";
import { clip, shellQuote } from "../../text/format.ts";
import { isObject, parseLines } from "../../text/json.ts";
import type { Probe } from "./probes.ts";
import type { Health } from "./types.ts";

/** How long one check may take. */
export const CHECK_MS = 10_000;

const NO_CHECK: Health = { state: "unknown", saw: "it has no check in the policy" };

function ask(host: Host, probe: Probe, words: readonly string[]): Promise<ProcessResult> {
  const { sudo, sudoWith = [], variables = [], ssh, cwd } = probe;
  const argv = [...variables.length ? ["env", ...variables] : [], ...sudo ? ["sudo", "-n", ...sudoWith] : [], ...words];
  if (!ssh) return host.spawn({ argv, cwd: host.files.stat(cwd) && cwd, timeoutMs: CHECK_MS });
  const remote = `cd ${shellQuote(cwd)} && ${argv.map(shellQuote).join(" ")}`;
  return host.spawn({ argv: ["ssh", "-o", "BatchMode=yes", ...ssh, remote], timeoutMs: CHECK_MS });
}

/** A program's exit code as a service's health. */
export function byExitCode(what: string, { code, stdout, stderr, timedOut }: ProcessResult): Health {
  const saw = `${what} ${timedOut ? "timed out" : `exited ${code}`}: ${clip((stdout + stderr).trim(), 300)}`;
  return { state: code ? "unhealthy" : "healthy", saw };
}

/** A question that could not be put says nothing of the service. */
function byAnswer(tool: string, question: string, result: ProcessResult): Health {
  if (result.code === 127) return { state: "unknown", saw: `${tool} is not installed` };
  const health = byExitCode(`${tool} ${question}`, result);
  const wasRefused = result.code && /^sudo: |Permission denied \(|Host key verification/m.test(result.stderr);
  return wasRefused ? { ...health, state: "unknown" } : health;
}

/** The container engine of a probe, without what belongs to Compose. */
function engineOf({ manager, tool }: Probe): string[] {
  if (manager !== "container" && manager !== "compose") return ["docker"];
  const own = tool.findIndex((word) => /^(compose|--(file|project-\w+|profile|env-file))$/.test(word));
  return [tool[0].replace(/-compose$/, ""), ...tool.slice(1, own < 0 ? undefined : own)];
}

/** Whether containers run, and are healthy if they have a check. */
export async function containerState(host: Host, probe: Probe, names: readonly string[]): Promise<Health> {
  if (probe.unreachable) return { state: "unknown", saw: "Belay cannot reach its container engine" };
  const engine = engineOf(probe);
  const result = await ask(host, probe, [...engine, "inspect", "--format", "{{json .State}}", "--", ...names]);
  if (result.code) return byAnswer(engine[0], "inspect", result);
  const states = parseLines(result.stdout).map(({ Status, Health }) =>
    `${Status}${isObject(Health) && Health.Status ? `, ${Health.Status}` : ""}`
  );
  const isUp = states.length > 0 && states.every((state) => /^running(, healthy)?$/.test(state));
  return { state: isUp ? "healthy" : "unhealthy", saw: `the container is ${states.join("; ") || "not there"}` };
}

async function composeState(host: Host, probe: Probe): Promise<Health> {
  const { tool, target } = probe;
  // Of a whole project only what still runs is asked about, as one-off containers exit by design.
  const listed = await ask(host, probe, [...tool, "ps", "-q", ...target ? ["-a", "--", target] : []]);
  if (listed.code) return { ...byAnswer(tool[0], "ps", listed), state: "unknown" };
  const ids = listed.stdout.match(/^[\da-f]{12,}$/gm) ?? (target && [target]);
  return ids
    ? await containerState(host, probe, ids)
    : { state: "unhealthy", saw: "no container of the project is running" };
}

/** `helm status` exits 0 for any release that exists. */
function releaseState(result: ProcessResult): Health {
  if (result.code) return byAnswer("helm", "status", result);
  const status = /^STATUS: *(\S+)/m.exec(result.stdout)?.[1];
  if (!status) return { state: "unknown", saw: "helm gave no status" };
  return { state: status === "deployed" ? "healthy" : "unhealthy", saw: `the release is ${status}` };
}

/** Asks the tool that remediated a service about its state. A playbook, or an action from the policy, has no such tool. */
export async function toolState(host: Host, probe: Probe): Promise<Health> {
  const { manager, target, tool } = probe;
  if (probe.unreachable) return NO_CHECK;
  if (manager === "compose") return await composeState(host, probe);
  if (!target) return NO_CHECK;
  const asked = (...question: string[]): Promise<ProcessResult> =>
    ask(host, probe, [...tool, ...question, "--", target]);
  switch (manager) {
    case "container":
      return await containerState(host, probe, [target]);
    case "systemd":
      return byAnswer(tool[0], "is-active", await asked("is-active"));
    case "kubernetes":
      return byAnswer(tool[0], "rollout", await asked("rollout", "status", "--timeout=5s"));
    case "helm":
      return releaseState(await asked("status"));
    default:
      return NO_CHECK;
  }
}
