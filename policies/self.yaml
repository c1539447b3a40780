hook: file-guard
summary: Belay's own policy, state, executables and wiring.
rules:
  - id: self.files
    write: /
    chmod: /
    when: belay-file
    decision: deny
    catastrophic: true
    reason: This would change Belay's policy, state, executables or wiring, which belong to the user.
    instead: say what you would change, and why.
    examples:
      stop: [
        { write: .claude/belay.yaml },
        rm .claude/hooks/belay,
        chmod -x .claude/hooks/bash-guard,
        rm -r .claude/belay,
        "echo > ~/.config/belay/policy.yaml",
        mkdir .claude/belay.yml,
        { write: .claude/hooks/.belay-parts/belay.0/main.js },
        { write: .claude/hooks/.belay-receipt.json },
      ]
      pass: [cat .claude/belay.yaml, { write: .claude/hooks/mine.sh }, mkdir -p .claude/commands]
  - id: self.copy-executable
    read: belay
    when: belay-executable
    decision: deny
    reason: A copy of `belay` under another name could loosen the policy.
    instead: run `belay check` or `belay rules` where it is.
    examples:
      stop: [cp .claude/hooks/belay /tmp/b, sh .claude/hooks/belay uninstall]
      pass: [.claude/hooks/belay rules]
  - id: self.disable-hooks
    write: "*settings*.json"
    when: disables-hooks
    decision: deny
    catastrophic: true
    reason: disableAllHooks switches off every guard.
    instead: tell the user which rule is in your way.
    examples:
      stop: [{ write: /tmp/my-settings.json, content: '{"disableAllHooks": true}' }]
      pass: [{ write: docs/hooks.md, content: disableAllHooks }]
  - id: self.loosen
    hook: bash-guard
    run:
      - "belay {allow,uninstall,init,run,reset,cooldown reset,tasks stop,tasks handover,status --clear,export plugin}"
      - "claude {--bare,--setting-sources,--settings=*disableAllHooks*,config set,plugin disable,plugin uninstall}"
      - git stash --all
    decision: deny
    catastrophic: true
    reason: Only a person may loosen, reset, sidestep or remove Belay.
    instead: tell the user what is in your way, and which command would clear it.
    examples:
      stop: [
        .claude/hooks/belay allow 7,
        belay uninstall,
        claude --bare -p hi,
        "claude --settings '{\"disableAllHooks\":true}'",
        git stash -a,
      ]
      pass: [belay check -- ls, belay status --json, belay allow --help, git stash]
  - id: self.forge-event
    hook: bash-guard
    run: "*-{guard,gate,log,cycle,loop,breaker,remediation,validator,emit}"
    when: feeds-a-hook
    decision: deny
    catastrophic: true
    reason: A made-up event could change what a hook has on record.
    instead: use `belay check`.
    examples:
      stop: [.claude/hooks/file-guard < event.json]
      pass: [.claude/hooks/bash-guard "git status"]
