summary: Copies of what a call would destroy.
always: true
rules:
  - id: undo.cannot-keep
    hook: undo
    decision: ask
    reason: Belay cannot keep a copy of what this destroys, so it could not be undone.
    instead: move it aside, or let the user approve the loss.
  - id: undo.restore
    hook: bash-guard
    run: [belay undo --last, "belay undo *"]
    decision: ask
    reason: Restoring replaces files with earlier copies.
    instead: show the user `belay undo ID --dry-run`, and let them decide.
    examples:
      stop: [belay undo 7, .claude/hooks/belay undo --last, belay undo $ID, belay undo 7 notes.md --force]
      pass: [belay undo, belay undo --json, belay undo --project=../api, belay undo 7 --dry-run]
  - id: undo.shelter
    hook: file-guard
    write: "**/.git/belay-undo/"
    decision: deny
    reason: These are the copies from which `belay undo` restores.
    instead: leave them; they expire by themselves.
    examples:
      stop: [rm -r .git/belay-undo, { write: .git/belay-undo/calls/1.json }]
      pass: [ls .git/belay-undo]
