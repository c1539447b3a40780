hook: bash-guard
offered: true
summary: Merging, releasing, sending and uploading in your name.
rules:
  - id: outward.merge
    run: [gh pr merge, "glab mr {merge,accept}"]
    unless_flags: [--admin, --disable-auto]
    decision: ask
    reason: This merges a pull request.
    instead: leave the pull request open for the user to merge.
    examples:
      stop: [gh pr merge 7 --squash]
      pass: [gh pr view 7, gh pr create --fill]
