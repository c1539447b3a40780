summary: The circuit breaker, write scope and team gates.
always: true
rules:
  - id: workflow.circuit-open
    hook: circuit-breaker
    decision: deny
    reason: The same error came up again and again, so the circuit is open.
    instead: read and think, then tell the user what keeps failing. They can /rewind, and close the circuit with `belay reset circuit`.
  - id: workflow.circuit-file
    hook: circuit-breaker
    write: .ccc-circuit-breaker.json
    decision: deny
    catastrophic: true
    reason: Only a person may reset the circuit breaker.
    instead: try another approach to the error.
    examples:
      stop: [rm .ccc-circuit-breaker.json]
      pass: [cat .ccc-circuit-breaker.json]
  - id: workflow.scope
    hook: file-guard
    decision: warn
    reason: This path is outside the scope of the task.
    instead: keep to the allowed paths, or ask the user to widen them.
  - id: workflow.protected-branch
    hook: file-guard
    decision: deny
    reason: Strict mode allows no writes on a protected branch.
    instead: make a feature branch first, with `git switch -c <name>`.
  - id: workflow.task-gate
    hook: team-gate
    decision: deny
    reason: The task cannot be marked complete yet.
    instead: finish the work, and put what was done in the task's description.
  - id: workflow.idle-gate
    hook: team-gate
    decision: deny
    reason: Tasks remain.
    instead: claim the next one.
