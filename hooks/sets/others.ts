// The hooks that never hold up a call before it runs.
export { autoFormat } from "../auto-format.ts";
export { conformance } from "../conformance.ts";
export { eventEmit } from "../event-emit.ts";
export { evidenceGate } from "../evidence-gate.ts";
export { notify } from "../notify.ts";
export { pdcaCycle } from "../pdca-cycle.ts";
export { promptEnrichment } from "../prompt-enrichment.ts";
export { sessionContext } from "../session-context.ts";
export { sessionReport } from "../session-report.ts";
export { styleInjector } from "../style-injector.ts";
export { taskLoop } from "../task-loop.ts";
export { teamGate } from "../team-gate.ts";
export { testValidator } from "../test-validator.ts";
export { toolAudit } from "../tool-audit.ts";
export { typeCheck } from "../type-check.ts";
export { verifyRemediation } from "../verify-remediation.ts";
