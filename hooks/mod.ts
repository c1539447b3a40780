import type { Hook } from "../lib/hook/hook.ts";
import type { HookName } from "../lib/policy/settings/mod.ts";

/** Every hook, in the order in which they run within one process. Each loads only when it is asked for. */
export const HOOKS: Readonly<Record<HookName, () => Promise<Hook>>> = {
  "bash-guard": async () => (await import("./bash-guard.ts")).bashGuard,
  "file-guard": async () => (await import("./file-guard.ts")).fileGuard,
  "circuit-breaker": async () => (await import("./circuit-breaker.ts")).circuitBreaker,
  "tdd-guard": async () => (await import("./tdd-guard.ts")).tddGuard,
  "architecture-guard": async () => (await import("./architecture-guard.ts")).architectureGuard,
  "import-guard": async () => (await import("./import-guard.ts")).importGuard,
  "auto-format": async () => (await import("./auto-format.ts")).autoFormat,
  "type-check": async () => (await import("./type-check.ts")).typeCheck,
  "event-emit": async () => (await import("./event-emit.ts")).eventEmit,
  "tool-audit": async () => (await import("./tool-audit.ts")).toolAudit,
  "verify-remediation": async () => (await import("./verify-remediation.ts")).verifyRemediation,
  "test-validator": async () => (await import("./test-validator.ts")).testValidator,
  "evidence-gate": async () => (await import("./evidence-gate.ts")).evidenceGate,
  "coordination-gate": async () => (await import("./coordination-gate.ts")).coordinationGate,
  "delegation-guard": async () => (await import("./delegation-guard.ts")).delegationGuard,
  "cooldown-guard": async () => (await import("./cooldown-guard.ts")).cooldownGuard,
  "agent-log": async () => (await import("./agent-log.ts")).agentLog,
  "pdca-cycle": async () => (await import("./pdca-cycle.ts")).pdcaCycle,
  "conformance": async () => (await import("./conformance.ts")).conformance,
  "task-loop": async () => (await import("./task-loop.ts")).taskLoop,
  "team-gate": async () => (await import("./team-gate.ts")).teamGate,
  "session-context": async () => (await import("./session-context.ts")).sessionContext,
  "style-injector": async () => (await import("./style-injector.ts")).styleInjector,
  "prompt-enrichment": async () => (await import("./prompt-enrichment.ts")).promptEnrichment,
  "session-report": async () => (await import("./session-report.ts")).sessionReport,
  "notify": async () => (await import("./notify.ts")).notify,
};

/** The hooks of some profiles. */
export async function hooksOf(profiles: Iterable<string>): Promise<Hook[]> {
  const wanted = new Set(profiles);
  return (await allHooks()).filter((hook) => hook.profiles.some((profile) => wanted.has(profile)));
}

/** Every hook's declaration. */
export function allHooks(): Promise<Hook[]> {
  return Promise.all(Object.values(HOOKS).map((load) => load()));
}
