hook: bash-guard
offered: true
summary: Other agents' work, skipped git hooks, and hand edits of shared files.
rules:
  - id: teamwork.instructions
    hook: file-guard
    write: ["./**/{AGENTS,AGENTS.override,GEMINI}.md", "~/.{codex/AGENTS,codex/AGENTS.override,gemini/GEMINI}.md"]
    unless: regenerable
    decision: ask
    remember: file
    reason: This file instructs every agent that works here.
    instead: propose the change, and let the user approve it.
    examples:
      stop: [{ write: AGENTS.md }, echo x >> api/GEMINI.md]
      pass: [cat AGENTS.md, { write: /tmp/scratch/AGENTS.md }]
