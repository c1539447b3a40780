summary: Coordination, delegation and evidence.
always: true
rules:
  - id: governance.coordination
    hook: coordination-gate
    decision: deny
    reason: Work starts only after today's coordination.
  - id: governance.uncoordinated-code
    hook: coordination-gate
    decision: deny
    reason: This reply gives implementation code, and today's coordination has not happened.
    instead: withdraw the code and say that coordination comes first, or run the coordination agents now.
  - id: governance.records
    hook: coordination-gate
    decision: deny
    catastrophic: true
    reason: Coordination logs, locks and cycle counts are written by the hooks alone.
    instead: run the agent, and its log is written when it ends.
  - id: governance.manual-log
    hook: coordination-gate
    run: [belay log-coordination, log-coordination.sh]
    decision: ask
    reason: A log that is written by hand opens the coordination gate.
    instead: run the coordination agent itself.
    examples:
      stop: [.claude/hooks/belay log-coordination product-owner --agreement 99]
      pass: [belay log-coordination --help]
  - id: governance.delegation
    hook: delegation-guard
    decision: deny
    reason: This file belongs to a specialist.
  - id: governance.lock
    hook: delegation-guard
    decision: deny
    catastrophic: true
    reason: Specialist locks are written by the hooks alone.
    instead: dispatch the specialist.
  - id: governance.evidence
    hook: evidence-gate
    decision: deny
    reason: A claim of completion needs evidence.
