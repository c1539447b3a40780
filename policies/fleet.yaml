summary: Budgets that several machines share.
always: true
rules:
  - id: fleet.unreachable
    hook: fleet-budget
    decision: deny
    reason: The fleet's database cannot be reached, so no budgeted action can run.
    instead: report this to the operator, and go on with what needs no restart. A plain `start` or `up` always passes.
  - id: fleet.database
    hook: bash-guard
    run: "{psql,pgcli,usql,pg_restore,pgbench,dropdb}"
    when: fleet-database
    decision: deny
    reason: The fleet's database holds the budgets, which only a person may change.
    instead: read it with `belay cooldown --fleet`, `belay events --fleet` or `belay log --fleet`.
    examples:
      stop: [psql "$BELAY_DATABASE_URL" -c "update belay.attempts set service = 'x' where service = 'web'"]
      pass: [psql -h db -c "select 1", belay cooldown --fleet]
