summary: Budgets and verification for agents that run services.
always: true
rules:
  - id: ops.cooldown
    hook: cooldown-guard
    decision: deny
    reason: The service has used up its budget for this action.
    instead: >-
      find the cause from its logs, and report to the operator that it needs a person. If it is down, a plain
      `start` or `up` always passes.
  - id: ops.unreadable-state
    hook: cooldown-guard
    decision: deny
    reason: The budgets cannot be read, so no budgeted action can run.
    instead: report this to the operator, and leave the file alone.
  - id: ops.unhealthy
    hook: verify-remediation
    decision: deny
    reason: A service that this session remediated is not healthy.
    instead: keep working on it, or report plainly that the fix did not work.
