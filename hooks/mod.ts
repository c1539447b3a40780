import type { Hook } from "../lib/hook/hook.ts";
import type { HookName } from "../lib/policy/settings/mod.ts";
import { bashGuard } from "./bash-guard.ts";
import { fileGuard } from "./file-guard.ts";

// Hooks load in sets, so that a call pays neither for hooks it does not use nor for one load a hook.
const beforeCalls = (): Promise<typeof import("./sets/before-calls.ts")> => import("./sets/before-calls.ts");
const others = (): Promise<typeof import("./sets/others.ts")> => import("./sets/others.ts");

/** Every hook, in the order in which they are wired: a hook that asks whether a call is held comes after those that hold. */
export const HOOKS: Readonly<Record<HookName, () => Promise<Hook>>> = {
  "bash-guard": () => Promise.resolve(bashGuard),
  "file-guard": () => Promise.resolve(fileGuard),
  "circuit-breaker": async () => (await beforeCalls()).circuitBreaker,
  "tdd-guard": async () => (await beforeCalls()).tddGuard,
  "architecture-guard": async () => (await beforeCalls()).architectureGuard,
  "import-guard": async () => (await beforeCalls()).importGuard,
  "auto-format": async () => (await others()).autoFormat,
  "type-check": async () => (await others()).typeCheck,
  "event-emit": async () => (await others()).eventEmit,
  "tool-audit": async () => (await others()).toolAudit,
  "verify-remediation": async () => (await others()).verifyRemediation,
  "test-validator": async () => (await others()).testValidator,
  "evidence-gate": async () => (await others()).evidenceGate,
  "coordination-gate": async () => (await beforeCalls()).coordinationGate,
  "delegation-guard": async () => (await beforeCalls()).delegationGuard,
  "cooldown-guard": async () => (await beforeCalls()).cooldownGuard,
  "agent-log": async () => (await beforeCalls()).agentLog,
  "pdca-cycle": async () => (await others()).pdcaCycle,
  "conformance": async () => (await others()).conformance,
  "task-loop": async () => (await others()).taskLoop,
  "team-gate": async () => (await others()).teamGate,
  "session-context": async () => (await others()).sessionContext,
  "style-injector": async () => (await others()).styleInjector,
  "prompt-enrichment": async () => (await others()).promptEnrichment,
  "session-report": async () => (await others()).sessionReport,
  "notify": async () => (await others()).notify,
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
