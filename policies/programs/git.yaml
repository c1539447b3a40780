# Git, and the clients of forges.
git:
  handler: git
  operands: by-handler
  urls: whole
  abbreviations: true
  own_options: true
  options: |
    -C VALUE
    -c VALUE
    --git-dir DIR
    --work-tree TREE
    --namespace NAMESPACE
    --config-env ENV
    --attr-source SOURCE
    --super-prefix PREFIX
    --exec-path[=PATH]
    -P, --no-pager
    -p, --paginate
    --bare
    --no-optional-locks
    --literal-pathspecs
    --no-literal-pathspecs
    --glob-pathspecs
    --noglob-pathspecs
    --icase-pathspecs
    --no-replace-objects
  commands:
    add:
      aliases: [stage]
      options: |
        -h, --help
        --pathspec-from-file FILE
        --pathspec-file-nul
        -n, --dry-run
        -f, --force
        -A, --all
    am:
      options: |
        -h, --help
        -p VALUE
        -C VALUE
        --directory DIR
        --exclude EXCLUDE
        --include INCLUDE
        --whitespace WHITESPACE
        --patch-format FORMAT
    apply:
      options: |
        -h, --help
        -p VALUE
        -C VALUE
        --directory DIR
        --exclude EXCLUDE
        --include INCLUDE
        --whitespace WHITESPACE
        -R, --reverse
        --check
        --stat
        --cached
        --apply
    branch:
      options: |
        -h, --help
        -d, --delete
        -D
        -f, --force
        -m, --move
        -M
        -c, --copy
        -l, --list
        -r, --remotes
        -a, --all
        -u, --set-upstream-to TO
        --contains CONTAINS
        --merged[=MERGED]
        --points-at AT
        --sort SORT
        --format FORMAT
    checkout:
      options: |
        -h, --help
        -f, --force
        -b VALUE
        -B VALUE
        --orphan ORPHAN
        -p, --patch
        -m, --merge
        -d, --detach
        -t, --track[=TRACK]
        -q, --quiet
        -2, --ours
        -3, --theirs
        --conflict CONFLICT
        -U, --unified UNIFIED
        --inter-hunk-context CONTEXT
        --pathspec-from-file FILE
        --recurse-submodules[=SUBMODULES]
    checkout-index:
      options: |
        -h, --help
        -f, --force
        -a, --all
        --prefix PREFIX
    clean:
      options: |
        -h, --help
        -f, --force
        -n, --dry-run
        -i, --interactive
        -d
        -x
        -X
        -q, --quiet
        -e, --exclude EXCLUDE
    clone:
      options: |
        -h, --help
        -u, --upload-pack PACK
        -b, --branch BRANCH
        --depth DEPTH
        -o, --origin ORIGIN
        -c, --config FILE
    commit:
      options: |
        -h, --help
        --pathspec-from-file FILE
        --pathspec-file-nul
        -m, --message MESSAGE
        -F, --file FILE
        -C, --reuse-message MESSAGE
        --author AUTHOR
        --date DATE
        --fixup FIXUP
        -S, --gpg-sign[=SIGN]
        -u, --untracked-files[=FILES]
        -n, --no-verify
        --amend
        --dry-run
    config:
      options: |
        -h, --help
        -f, --file FILE
        --global
        --system
        --local
        --get
        --get-all
        --get-regexp
        -l, --list
        --unset
        --add
        --type TYPE
    fetch:
      options: |
        -h, --help
        -f, --force
        -p, --prune
        -u, --update-head-ok
        --dry-run
        --depth DEPTH
        --upload-pack PACK
    gc:
      options: |
        -h, --help
        --prune[=PRUNE]
        --aggressive
        --auto
    grep:
      options: |
        -h, --help
        -e VALUE
        -f VALUE
        -A VALUE
        -B VALUE
        -C VALUE
        -m, --max-count COUNT
        -l, --files-with-matches
        -c, --count
        -q, --quiet
    mv:
      options: |
        -h, --help
        -f, --force
        -n, --dry-run
    prune:
      options: |
        -h, --help
        -n, --dry-run
        --expire EXPIRE
    push:
      options: |
        -h, --help
        -f, --force
        --force-with-lease[=LEASE]
        --force-if-includes
        -n, --dry-run
        -d, --delete
        --mirror
        --all, --branches
        --tags
        --follow-tags
        --prune
        -u, --set-upstream
        --repo REPO
        -o, --push-option OPTION
        --receive-pack, --exec PACK
        --signed[=SIGNED]
        --recurse-submodules SUBMODULES
        -q, --quiet
        -v, --verbose
    read-tree:
      options: |
        -h, --help
        -n, --dry-run
        -m
        -u
        --reset
        --index-output OUTPUT
        --prefix PREFIX
    rebase:
      options: |
        -h, --help
        -x, --exec EXEC
        --onto ONTO
        -s, --strategy STRATEGY
        -X, --strategy-option OPTION
        --abort
        --skip
        --continue
    reflog:
      options: |
        -h, --help
        -n, --dry-run
        --all
        --expire EXPIRE
    reset:
      options: |
        -h, --help
        --hard
        --soft
        --mixed
        --merge
        --keep
        -q, --quiet
        -p, --patch
        --pathspec-from-file FILE
    restore:
      options: |
        -h, --help
        -S, --staged
        -W, --worktree
        -s, --source SOURCE
        -p, --patch
        -q, --quiet
        --pathspec-from-file FILE
        --conflict CONFLICT
        -2, --ours
        -3, --theirs
    rm:
      options: |
        -h, --help
        --pathspec-from-file FILE
        --pathspec-file-nul
        -f, --force
        -r
        --cached
        -n, --dry-run
        -q, --quiet
    stash:
      options: |
        -h, --help
        --pathspec-from-file FILE
        --pathspec-file-nul
        -m, --message MESSAGE
        -a, --all
        -u, --include-untracked
        -q, --quiet
    submodule:
      options: |
        -h, --help
        -f, --force
        --all
        --recursive
        -q, --quiet
    submodule foreach:
      options_end: 1
    switch:
      options: |
        -h, --help
        -f, --force
        --discard-changes
        -c, --create CREATE
        -C, --force-create CREATE
        --orphan ORPHAN
        -d, --detach
        --conflict CONFLICT
        -t, --track[=TRACK]
    tag:
      options: |
        -h, --help
        -d, --delete
        -f, --force
        -l, --list
        -n[VALUE]
        -m, --message MESSAGE
        -F, --file FILE
        -u, --local-user USER
        -v, --verify
        --contains CONTAINS
        --no-contains CONTAINS
        --merged[=MERGED]
        --no-merged[=MERGED]
        --points-at AT
        --sort SORT
        --format FORMAT
    update-ref:
      options: |
        -h, --help
        -d
        -m VALUE
        --stdin
    worktree:
      options: |
        -h, --help
        -f, --force
        -b VALUE
        -B VALUE
        -n, --dry-run
        --reason REASON
  examples:
    - { run: git -C web push --force-with origin main, operands: push origin main }
hg:
  commands:
    update:
      aliases: [up, checkout, co]
      options: |
        -C, --clean
        -r, --rev REV
  examples:
    - { run: hg co -C -r 12, operands: update }
hub:
  handler: hub
  operands: by-handler
git-reset, git-clean, git-push, git-checkout, git-restore, git-stash, git-branch:
  handler: git-subcommand
  operands: by-handler
gh:
  handler: gh
  operands: by-handler
  urls: whole
  output: download
  options: |
    -R, --repo REPO
    -X, --method METHOD
    -f, --raw-field FIELD
    -F, --field, --body-file FIELD
    -H, --header HEADER
    -q, --jq JQ
    -t, --title TITLE
    -b, --body BODY
    -S, --search SEARCH
    --input FILE
    --hostname HOSTNAME
    -y, --yes
  place:
    repository: [--repo, $GH_REPO]
    host: [--hostname, $GH_HOST]
