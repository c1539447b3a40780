hook: file-guard
offered: true
summary: Other agents' work, skipped git hooks, and hand edits of shared files.
rules:
  - id: teamwork.other-stash
    hook: bash-guard
    run: "git stash {pop,apply,branch}"
    when: stash-of-other-worktree
    decision: ask
    reason: This takes a stash that another worktree made.
    explain: stash-owner
    instead: find your own with `git stash list`, and name it. All worktrees share one list.
    examples:
      pass: [git stash pop]
  - id: teamwork.main-checkout
    write: ["./**", "!./.{git,claude}/"]
    run:
      - "git {add,am,apply,checkout,cherry-pick,clean,commit,merge,mv,pull,rebase,reset,restore,revert,rm,stash,switch}"
      - "{npm,pnpm,yarn,bun,uv,poetry,cargo} {install,ci,add,remove,uninstall,update}"
    unless_args: [list, show]
    when: leaves-own-worktree
    decision: ask
    remember: file
    reason: This subagent has its own worktree, and changes the main checkout, where others work.
    instead: make the change in your own worktree.
    examples:
      pass: [{ write: src/a.ts }, git commit -m Fix]
  - id: teamwork.skip-hooks
    hook: bash-guard
    run: ["git {commit,push,merge,pull,rebase,am,cherry-pick,revert}", "{npm,pnpm,yarn} version"]
    chmod: ["./.{git/hooks,husky,githooks}/{pre-commit,commit-msg,pre-push}"]
    # files.git-internals asks before one in .git is deleted.
    delete: ["./.{husky,githooks}/{pre-commit,commit-msg,pre-push}"]
    when: skips-git-hooks
    unless: scripted
    decision: ask
    remember: session
    reason: This skips the checks that the project runs in its git hooks.
    instead: mend what they report.
    examples:
      stop:
        - git commit -anm wip
        - git push --no-verif
        - git rebase --no-verify main
        - HUSKY=0 git commit -m wip
        - export LEFTHOOK=false; git push
        - env SKIP=ruff,mypy git commit -m wip
        - git -c core.hooksPath=/dev/null commit
        - GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=core.hooksPath GIT_CONFIG_VALUE_0= git commit
        - chmod -x .git/hooks/pre-commit
        - chmod 644 .githooks/pre-push
        - mv .husky/pre-commit /tmp/
        - npm version patch --no-commit-hooks
      pass:
        - git commit -m 'Drop --no-verify'
        - git push -n
        - git merge -n topic
        - git cherry-pick -n topic
        - chmod +x .husky/pre-commit
        - chmod 755 .git/hooks/pre-push
        - HUSKY=0 npm ci
        - HUSKY=1 git commit
        - SKIP=slow make test
        - git -C /tmp/scratch commit --no-verify
  - id: teamwork.instructions
    write: ["./**/{AGENTS,AGENTS.override,GEMINI}.md", "~/.{codex/AGENTS,codex/AGENTS.override,gemini/GEMINI}.md"]
    except_commands: ["git {restore,checkout}"]
    # Patterns ignore case, and docs/agents.md is only a page.
    when: named-in-capitals
    unless: [regenerable, restored]
    decision: ask
    remember: file
    reason: This file instructs every agent that works here.
    instead: propose the change, and let the user approve it.
    examples:
      stop: [{ write: AGENTS.md }, echo x >> api/GEMINI.md]
      pass: [cat AGENTS.md, { write: /tmp/scratch/AGENTS.md }, { write: docs/agents.md }]
  - id: teamwork.lockfile
    write:
      - "./**/{bun,deno,Cargo,poetry,uv,pdm,pixi,Pipfile,Gemfile,composer,mix,pubspec,Podfile,flake,Chart}.lock"
      - "./**/{bun.lockb,go.sum,go.work.sum,Package.resolved,packages.lock.json,gradle.lockfile,.terraform.lock.hcl}"
    except_commands: ["git {restore,checkout}"]
    unless: [regenerable, restored]
    decision: ask
    remember: file
    reason: A lockfile is written by its package manager.
    explain: deleted-lockfile
    instead: change the manifest if need be, and let the package manager update the lockfile.
    examples:
      stop: [{ write: Cargo.lock }, sed -i /left-pad/d api/go.sum, { write: bun.lock }]
      pass: [cargo update, go mod tidy, git checkout --theirs uv.lock, { write: yarn.lock }, { write: run/app.lock }]
