summary: Tests first, and a gate on finishing.
always: true
rules:
  - id: quality.test-first
    hook: tdd-guard
    decision: deny
    reason: An implementation file needs a test first.
    instead: write the test, watch it fail, then make it pass.
  - id: quality.gate
    hook: test-validator
    decision: deny
    reason: The project's checks do not pass.
    instead: mend what fails, then finish.
