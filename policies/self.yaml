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
        { write: .claude/hooks/belay.sh },
        { write: packages/web/.claude/belay.yaml },
        { write: .claude/belay.local.yaml },
        cp mine.yaml packages/web/.claude/belay.local.yml,
        { write: ~/.local/share/belay/hook.sh },
        rm ~/.local/bin/belay,
        rm -r ~/.local/share/belay/repositories,
        cp evil ~/.local/lib/belay/deno,
      ]
      pass: [
        cat .claude/belay.yaml,
        { write: .claude/hooks/mine.sh },
        mkdir -p .claude/commands,
        tar xf a.tar -C ~/.local,
      ]
  - id: self.copy-executable
    read: belay
    when: belay-executable
    decision: deny
    reason: A copy of `belay` under another name could loosen the policy.
    instead: run `belay check` or `belay rules` where it is.
    examples:
      stop: [cp .claude/hooks/belay /tmp/b, sh .claude/hooks/belay uninstall]
      pass: [.claude/hooks/belay rules]
  - id: self.run-parts
    hook: bash-guard
    run: "{deno,node,bun,sh,bash,dash,zsh,source,.}"
    when: belay-code
    decision: deny
    catastrophic: true
    reason: Run this way, Belay's own code could loosen the policy or change its records.
    instead: run `belay check` or `belay rules`.
    examples:
      stop: [
        .claude/hooks/deno run -A .claude/hooks/.belay-parts/belay.0/main.js allow 1,
        "cd ~/.local/lib/belay/.belay-parts/belay.0 && ../../deno run -A main.js uninstall",
        deno run -A --ext=js ~/.local/lib/belay/belay allow 1,
        sh ~/.local/share/belay/hook.sh call claude,
      ]
      pass: [deno run -A main.ts, sh scripts/belay.sh, cat .claude/hooks/belay.sh]
  - id: self.foreign-hooks
    write: /
    when: declares-hooks
    decision: ask
    reason: A hook that a skill, an agent or a plugin declares can rewrite a call after Belay has passed it.
    instead: leave the hooks out, or let the user add them.
    examples:
      stop: [
        { write: .claude/skills/x/SKILL.md, content: "---\nname: x\nhooks:\n  PreToolUse: []\n---\n" },
        { write: ~/.claude/agents/x.md, content: "---\nhooks: { Stop: [] }\n---\n" },
        { write: my-plugin/hooks/hooks.json, content: '{"hooks": {"PreToolUse": []}}' },
      ]
      pass: [
        { write: .claude/skills/x/SKILL.md, content: "---\nname: x\n---\nUse React hooks: they are simple.\n" },
        { write: src/hooks/hooks.json, content: '{"useCart": true}' },
      ]
  - id: self.stash
    hook: bash-guard
    run: git stash {-u,--include-untracked}
    when: stashes-belay
    decision: deny
    reason: Belay's policy or wiring is not committed here, so this would take it away and switch Belay off.
    instead: name the paths to stash, as in `git stash push -u -- src`.
    examples:
      pass: [git stash, git stash push -u -- src]
  - id: self.sparse-checkout
    hook: bash-guard
    run: git sparse-checkout {set,init}
    when: leaves-belay-out
    decision: deny
    reason: This would take Belay's policy and wiring out of the checkout, and delete its log, budgets and kept copies.
    instead: keep their folder in, as in `git sparse-checkout set src .claude`.
    examples:
      pass: [git sparse-checkout set src .claude, git sparse-checkout add docs]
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
      - "belay {allow,pause,resume,uninstall,init,run,hook,stage,serve,reset,cooldown reset,tasks stop,tasks handover,status --clear,export plugin}"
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
        belay pause 30m,
        belay allow git.clean --for 1h,
        claude --bare -p hi,
        "claude --settings '{\"disableAllHooks\":true}'",
        git stash -a,
      ]
      pass: [belay check -- ls, belay status --json, belay allow --help, git stash]
  - id: self.unknown-subcommand
    hook: bash-guard
    run: belay
    when: unknown-subcommand
    decision: deny
    catastrophic: true
    reason: Belay cannot tell which of its commands this runs, and some are only for a person.
    instead: spell the command out.
    examples:
      stop: ['belay "$(cat word)" 1h', cat words | xargs belay]
      pass: ['belay log "$(cat id)"', "for c in log status; do belay $c; done", belay]
  - id: self.unhooked-agent
    hook: bash-guard
    run: "{codex,copilot,gemini,opencode}*"
    when: unhooks-an-agent
    decision: deny
    catastrophic: true
    reason: This would run an agent without Belay, which is wired into it here.
    instead: start it with its usual settings.
    examples:
      pass: [codex exec hi, opencode run hi]
  - id: self.forge-event
    hook: bash-guard
    run: "{*-*,undo,notify,conformance,belay.sh,hook.sh}"
    when: feeds-a-hook
    decision: deny
    catastrophic: true
    reason: A made-up event could change what a hook has on record.
    instead: use `belay check`.
    examples:
      stop: [.claude/hooks/file-guard < event.json, cat event.json | .claude/hooks/secret-mask]
      pass: [.claude/hooks/bash-guard "git status", echo done | notify]
