// The hooks of the other profiles that run before a call.
export { agentLog } from "../agent-log.ts";
export { architectureGuard } from "../architecture-guard.ts";
export { circuitBreaker } from "../circuit-breaker.ts";
export { cooldownGuard } from "../cooldown-guard.ts";
export { coordinationGate } from "../coordination-gate.ts";
export { delegationGuard } from "../delegation-guard.ts";
export { importGuard } from "../import-guard.ts";
export { tddGuard } from "../tdd-guard.ts";
