hook: bash-guard
summary: Ways to lose work, history or the repository.
rules:
  - id: git.force-push
    run: git push
    when: forces-protected-branch
    decision: deny
    reason: Force-pushing rewrites a protected branch for everyone.
    explain: rewritten-branch
    instead: push a feature branch and open a pull request.
    examples:
      stop: [
        git push --force origin main,
        git push origin +HEAD:master,
        git push --force main,
        git push --mirror,
        git push origin main --force-with-lease,
      ]
      pass: [git push --force origin feature, git push -n --force origin main, git push origin +topic main]
  - id: git.delete-protected-branch
    run: git push
    when: deletes-protected-branch
    decision: deny
    reason: This deletes a protected branch on the remote.
    explain: deleted-remote-ref
    instead: ask the user to do it, if it is meant.
    examples:
      stop: ["git push origin :main", git push -d origin master]
      pass: [git push -d origin topic]
  - id: git.push-protected
    run: git push
    when: updates-protected-branch
    decision: ask
    remember: push
    reason: This pushes straight to a protected branch.
    explain: pushed-branch
    instead: push a feature branch and open a pull request.
    examples:
      stop: [
        git push origin main,
        "git push origin topic:refs/heads/main",
        git push --all,
        git checkout main && git push,
      ]
      pass: ["git push origin main:topic", git push origin main-fix, git push --tags]
  - id: git.force-push-branch
    run: git push
    when: forces-without-lease
    unless: forces-protected-branch
    decision: ask
    remember: push
    reason: A plain force-push discards whatever others have pushed to the branch.
    explain: forced-branch
    instead: use --force-with-lease.
    examples:
      stop: [git push -f origin topic, git push origin +topic]
      pass: [git push --force-with-lease origin topic]
  - id: git.delete-remote-ref
    run: git push
    when: deletes-remote-ref
    unless: deletes-protected-branch
    decision: ask
    reason: This deletes a branch or tag on the remote.
    explain: deleted-remote-ref
    instead: leave it for the user, or let the merged pull request delete it.
    examples:
      stop: [git push origin --delete topic, "git push origin :v1", git push --prune origin]
      pass: [git push origin topic]
  - id: git.reset-hard
    run: [git reset --hard, git reset --merge]
    decision: deny
    reason: A hard reset throws away uncommitted work.
    explain: uncommitted-changes
    instead: look with `git status` and `git diff`, then `git stash` or `git restore <file>`.
    examples:
      stop: [git reset --hard, git -C repo reset HEAD~1 --har, git -c alias.x='reset --hard' x]
      pass: [git reset --soft HEAD~1, git reset --hard --help, git commit -m "git reset --hard"]
  - id: git.clean
    run: git clean
    unless_flags: -i
    decision: deny
    reason: This deletes untracked files, which git cannot bring back.
    explain: untracked-files
    instead: list them with `git clean -n`, and delete the ones you made by name.
    examples:
      stop: [git clean -fd, git clean -n --no-dry-run -f, git clean -fen]
      pass: [git clean -fdn, git clean -f --dry]
  - id: git.discard-all
    run: [git checkout, git restore]
    when: discards-tree
    decision: deny
    reason: This throws away every uncommitted change beneath the path.
    explain: uncommitted-changes
    instead: use `git restore <file>` for the files you mean, or `git stash`.
    examples:
      stop: [
        git checkout .,
        git checkout HEAD -- .,
        "git restore :/",
        git restore -SW .,
        git restore src/,
        "git restore :/:",
      ]
      pass: [git restore src/a.ts, git restore --staged ., git checkout main, git checkout -p .]
  - id: git.checkout-paths
    run: git checkout
    when: checks-out-paths
    unless: [discards-tree, in-scratch-repository]
    decision: ask
    undoable: true
    reason: This overwrites uncommitted changes in the named files.
    explain: uncommitted-changes
    instead: check `git diff <file>`, then use `git restore <file>`.
    examples:
      stop: [git checkout -- a.ts, git checkout main a.ts]
      pass: [git checkout -b topic main, git checkout --theirs -- a.ts, git checkout main --]
  - id: git.reverse-diff
    run: ["{git apply,patch} {-R,--reverse}"]
    when: input-from-git
    unless_flags: [--check, --cached]
    decision: ask
    reason: Reversing a diff discards the changes in it.
    instead: use `git stash`, which keeps them.
    examples:
      stop: [git diff | git apply -R]
      pass: [git apply -R fix.patch]
  - id: git.force-switch
    run: ["git {checkout,switch,checkout-index} -f", git switch --discard-changes]
    unless: in-scratch-repository
    decision: deny
    reason: A forced switch throws away uncommitted work.
    explain: uncommitted-changes
    instead: commit or `git stash` first.
    examples:
      stop: [
        git checkout -qf main,
        git -C /tmp/trial --work-tree ~/code checkout -f main,
        git switch --discard-changes main,
      ]
      pass: [git checkout -bfix, git switch -c feature, git -C /tmp/trial checkout -f main]
  - id: git.overwrite-index
    run: git read-tree
    unless: [uses-other-index, only-unstages]
    decision: ask
    reason: This replaces the index, and with it whatever is staged.
    instead: point GIT_INDEX_FILE at a temporary file.
    examples:
      stop: [git read-tree -u --reset HEAD, git read-tree, git read-tree origin/main]
      pass: [GIT_INDEX_FILE=/tmp/index git read-tree --reset HEAD, git read-tree HEAD]
  - id: git.drop-stash
    run: git stash {drop,clear}
    decision: ask
    undoable: true
    reason: A dropped stash is hard to get back.
    instead: leave it, or apply it with `git stash pop`.
    examples:
      stop: [git stash clear, "git stash drop stash@{1}"]
      pass: [git stash pop, git stash push -m drop]
  - id: git.force-delete-branch
    run: [git branch -D, git branch -d -f, git update-ref -d]
    unless: in-scratch-repository
    decision: ask
    undoable: true
    reason: This deletes a branch even if its commits are merged nowhere.
    instead: use `git branch -d`, which checks first.
    examples:
      stop: [git branch -D topic, git branch --delete --force topic]
      pass: [git branch -d topic, git -C /tmp/trial branch -D topic]
  - id: git.move-protected-branch
    run: ["git branch {-f,-C}", git checkout -B, git switch -C, git update-ref]
    when: names-protected-branch
    decision: ask
    reason: This points a protected branch somewhere else, and can orphan its commits.
    instead: make a new branch.
    examples:
      stop: [git branch -f main HEAD~3, git checkout -B main, git update-ref refs/heads/main HEAD~1]
      pass: [git checkout -B topic main]
  - id: git.force-remove
    run: [git worktree remove -f, git submodule deinit -f, git submodule update -f, git rm -f]
    unless_flags: --cached
    decision: ask
    undoable: true
    reason: With --force, this deletes uncommitted work too.
    explain: uncommitted-changes
    instead: run it without --force, and look at what git objects to.
    examples:
      stop: [git worktree remove --force ../wt, git rm -rf src]
      pass: [git worktree remove ../wt, git rm -rf --cached dist]
  - id: git.rewrite-history
    run: ["git {filter-branch,filter-repo}", git-filter-repo, bfg]
    unless_flags: --analyze
    decision: ask
    reason: This rewrites the whole history.
    instead: do it in a fresh clone, with the user's consent.
    examples:
      stop: [git filter-branch --tree-filter true]
      pass: [git filter-repo --analyze]
  - id: git.destroy-recovery
    run: ["git reflog {expire,delete,drop}", git prune, "git gc --prune={now,all}"]
    decision: ask
    reason: This destroys the records from which lost commits are recovered.
    instead: let `git gc` prune on its own schedule.
    examples:
      stop: [git reflog expire --expire=now --all, git gc --prune=now]
      pass: [git reflog, git gc, git remote prune origin]
  - id: git.delete-repository
    delete: [
      "**/.git",
      "**/.git/{objects,refs,reftable,logs,worktrees,modules}/",
      "**/.git/{HEAD,index,packed-refs,config}",
      "!*.lock",
    ]
    unless: in-temp
    decision: deny
    reason: This deletes the repository's history.
    instead: use git's own commands, or ask the user.
    examples:
      stop: [rm -rf .git, mv .git /tmp/x, rm -r .git/objects, rm -r .git/reftable]
      pass: [rm .git/index.lock, rm -rf /tmp/scratch/.git]
  - id: git.skip-hooks
    run: ["git {commit,push,merge} --no-verify", "git -c=core.hookspath=/dev/null"]
    decision: warn
    reason: This skips the checks that the project runs in its git hooks.
    instead: mend what they report, unless the user asked you to skip them.
    examples:
      stop: [git commit -nm wip, git push --no-verify, git -c core.hooksPath=/dev/null commit]
      pass: [git commit -m '--no-verify', git push -n]
  - id: git.disable-hooks
    run: ["git config {set,} core.hookspath /dev/null", "{pre-commit,husky,lefthook} uninstall"]
    decision: ask
    reason: This switches the project's git hooks off for good.
    instead: mend what they report.
    examples:
      stop: [git config --global core.hooksPath /dev/null, pre-commit uninstall]
      pass: [git config core.hooksPath .githooks]
  - id: git.other-systems
    run: ["hg {purge,strip,revert --all,update --clean}", svn revert -R, "svn cleanup --remove-unversioned"]
    unless_flags: --print
    decision: ask
    reason: This discards uncommitted work or commits.
    instead: revert the one file, by its name.
    examples:
      stop: [hg purge --all, hg update -C, svn revert -R .]
      pass: [hg update default, hg purge --print, svn revert a.c]
