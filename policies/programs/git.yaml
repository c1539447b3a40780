# Git, and the clients of forges.
git:
  handler: git
  operands: by-handler
  urls: whole
  abbreviations: true
  own_options: true
  options: |
    -C PATH
    -c NAME=VALUE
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
        -U, --unified N
        --inter-hunk-context N
        --chmod (+|-)X
    am:
      options: |
        -h, --help
        -p NUM
        -C N
        --directory ROOT
        --exclude PATH
        --include PATH
        --whitespace ACTION
        --patch-format FORMAT
        --quoted-cr ACTION
        --resolvemsg TEXT
        --show-current-patch[=DIFF|RAW]
        -S, --gpg-sign[=KEY-ID]
        --empty STOP|DROP|KEEP
    apply:
      options: |
        -h, --help
        -p NUM
        -C N
        --directory ROOT
        --exclude PATH
        --include PATH
        --whitespace ACTION
        -R, --reverse
        --check
        --stat
        --cached
        --apply
        --build-fake-ancestor FILE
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
        -u, --set-upstream-to UPSTREAM
        --contains COMMIT
        --merged COMMIT
        --points-at OBJECT
        --sort KEY
        --format FORMAT
        -t, --track[=DIRECT|INHERIT]
        --color[=WHEN]
        --no-contains COMMIT
        --abbrev[=N]
        --delete-merged PATTERN
        --no-merged COMMIT
        --forked BRANCH
        --column[=STYLE]
    checkout:
      options: |
        -h, --help
        -f, --force
        -b BRANCH
        -B BRANCH
        --orphan NEW-BRANCH
        -p, --patch
        -m, --merge
        -d, --detach
        -t, --track[=DIRECT|INHERIT]
        -q, --quiet
        -2, --ours
        -3, --theirs
        --conflict STYLE
        -U, --unified N
        --inter-hunk-context N
        --pathspec-from-file FILE
        --recurse-submodules[=CHECKOUT]
    checkout-index:
      options: |
        -h, --help
        -f, --force
        -a, --all
        --prefix STRING
        --stage N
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
        -e, --exclude PATTERN
    clone:
      options: |
        -h, --help
        -u, --upload-pack PATH
        -b, --branch BRANCH
        --depth DEPTH
        -o, --origin NAME
        -c, --config KEY=VALUE
        --recurse-submodules[=PATHSPEC]
        --recursive[=PATHSPEC]
        -j, --jobs N
        --template TEMPLATE-DIRECTORY
        --reference REPO
        --reference-if-able REPO
        --revision REV
        --shallow-since TIME
        --shallow-exclude REF
        --separate-git-dir GITDIR
        --ref-format FORMAT
        --server-option SERVER-SPECIFIC
        --filter ARGS
        --bundle-uri URI
    commit:
      options: |
        -h, --help
        --pathspec-from-file FILE
        --pathspec-file-nul
        -m, --message MESSAGE
        -F, --file FILE
        -C, --reuse-message COMMIT
        --author AUTHOR
        --date DATE
        --fixup [(AMEND|REWORD):]COMMIT
        -S, --gpg-sign[=KEY-ID]
        -u, --untracked-files[=MODE]
        -n, --no-verify
        --amend
        --dry-run
        -c, --reedit-message COMMIT
        --squash COMMIT
        --trailer TRAILER
        -t, --template FILE
        --cleanup MODE
        -U, --unified N
        --inter-hunk-context N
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
        --upload-pack PATH
        -j, --jobs N
        --recurse-submodules[=ON-DEMAND]
        --shallow-since TIME
        --shallow-exclude REF
        --deepen N
        --refmap REFMAP
        -o, --server-option SERVER-SPECIFIC
        --negotiation-restrict REVISION
        --negotiation-tip REVISION
        --negotiation-include REVISION
        --filter ARGS
    gc:
      options: |
        -h, --help
        --prune[=DATE]
        --aggressive
        --auto
        --max-cruft-size N
        --expire-to DIR
    grep:
      options: |
        -h, --help
        -e PATTERN
        -f FILE
        -A, --after-context N
        -B, --before-context N
        -C, --context N
        -m, --max-count N
        -l, --files-with-matches
        -c, --count
        -q, --quiet
        --max-depth N
        --color[=WHEN]
        --threads N
        -O, --open-files-in-pager[=PAGER]
    mv:
      options: |
        -h, --help
        -f, --force
        -n, --dry-run
    prune:
      options: |
        -h, --help
        -n, --dry-run
        --expire EXPIRY-DATE
    push:
      options: |
        -h, --help
        -f, --force
        --force-with-lease[=REFNAME:EXPECT]
        --force-if-includes
        -n, --dry-run
        -d, --delete
        --mirror
        --all, --branches
        --tags
        --follow-tags
        --no-verify
        --prune
        -u, --set-upstream
        --repo REPOSITORY
        -o, --push-option SERVER-SPECIFIC
        --receive-pack, --exec RECEIVE-PACK
        --signed[=YES|NO|IF-ASKED]
        --recurse-submodules CHECK|ON-DEMAND|NO
        -q, --quiet
        -v, --verbose
    read-tree:
      options: |
        -h, --help
        -n, --dry-run
        -m
        -u
        --reset
        --index-output FILE
        --prefix SUBDIRECTORY/
        --exclude-per-directory GITIGNORE
        --recurse-submodules[=CHECKOUT]
    rebase:
      options: |
        -h, --help
        -x, --exec EXEC
        --onto REVISION
        -s, --strategy STRATEGY
        -X, --strategy-option OPTION
        --abort
        --skip
        --continue
        --trailer TRAILER
        -C N
        --whitespace ACTION
        --empty DROP|KEEP|STOP
        -S, --gpg-sign[=KEY-ID]
        -r, --rebase-merges[=MODE]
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
        --recurse-submodules[=RESET]
        -U, --unified N
        --inter-hunk-context N
    restore:
      options: |
        -h, --help
        -S, --staged
        -W, --worktree
        -s, --source TREE-ISH
        -p, --patch
        -q, --quiet
        --pathspec-from-file FILE
        --conflict STYLE
        -2, --ours
        -3, --theirs
        --recurse-submodules[=CHECKOUT]
        -U, --unified N
        --inter-hunk-context N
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
        -c, --create BRANCH
        -C, --force-create BRANCH
        --orphan NEW-BRANCH
        -d, --detach
        --conflict STYLE
        -t, --track[=DIRECT|INHERIT]
        --recurse-submodules[=CHECKOUT]
    tag:
      options: |
        -h, --help
        -d, --delete
        -f, --force
        -l, --list
        -n[N]
        -m, --message MESSAGE
        -F, --file FILE
        -u, --local-user KEY-ID
        -v, --verify
        --contains COMMIT
        --no-contains COMMIT
        --merged COMMIT
        --no-merged COMMIT
        --points-at OBJECT
        --sort KEY
        --format FORMAT
        --trailer TRAILER
        --cleanup MODE
        --column[=STYLE]
        --color[=WHEN]
    update-ref:
      options: |
        -h, --help
        -d
        -m REASON
        --stdin
    worktree:
      options: |
        -h, --help
        -f, --force
        -b NEW-BRANCH
        -B NEW-BRANCH
        -n, --dry-run
        --reason REASON
    merge:
      options: |
        --log[=N]
        --cleanup MODE
        -s, --strategy STRATEGY
        -X, --strategy-option OPTION=VALUE
        -m, --message MESSAGE
        -F, --file PATH
        --into-name NAME
        -S, --gpg-sign[=KEY-ID]
    pull:
      options: |
        --recurse-submodules[=ON-DEMAND]
        -r, --rebase[=FALSE|TRUE|MERGES|INTERACTIVE]
        --log[=N]
        --signoff[=TEXT]
        --cleanup MODE
        -s, --strategy STRATEGY
        -X, --strategy-option OPTION=VALUE
        -S, --gpg-sign[=KEY-ID]
        --upload-pack PATH
        -j, --jobs[=N]
        --depth DEPTH
        --shallow-since TIME
        --shallow-exclude REF
        --deepen N
        --refmap REFMAP
        -o, --server-option SERVER-SPECIFIC
        --negotiation-restrict REVISION
        --negotiation-tip REVISION
        --negotiation-include REVISION
    cherry-pick:
      options: |
        --cleanup MODE
        -m, --mainline PARENT-NUMBER
        --strategy STRATEGY
        -X, --strategy-option OPTION
        -S, --gpg-sign[=KEY-ID]
        --empty STOP|DROP|KEEP
    revert:
      options: |
        --cleanup MODE
        -m, --mainline PARENT-NUMBER
        --strategy STRATEGY
        -X, --strategy-option OPTION
        -S, --gpg-sign[=KEY-ID]
  examples:
    - { run: git -C web push --force-with origin main, operands: push origin main }
    - { run: git clone --filter blob:none https://example.com/a.git, operands: clone https://example.com/a.git }
hg:
  local: true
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
  local: false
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
  place_config: forge
  commands:
    api:
      options: |
        --cache duration
        -i, --include
        -p, --preview strings
        -t, --template string
    auth token:
      options: |
        -h, --hostname string
        -u, --user string
    auth status:
      options: |
        -a, --active
        -h, --hostname string
        --json fields
        -t, --show-token
        --template string
    gist create:
      aliases: [gist new]
      options: |
        -d, --desc string
        -f, --filename string
        -p, --public
        -w, --web
    issue create:
      aliases: [issue new]
      options: |
        -a, --assignee login
        --attach file
        --blocked-by numbers
        --blocking numbers
        -e, --editor
        -l, --label name
        -m, --milestone name
        --parent number
        -p, --project title
        --recover string
        -T, --template name
        --type name
        -w, --web
    issue comment:
      options: |
        --attach file
        -e, --editor
        -w, --web
    pr create:
      aliases: [pr new]
      options: |
        -a, --assignee login
        --attach file
        -B, --base branch
        -d, --draft
        -e, --editor
        -f, --fill
        -H, --head branch
        -l, --label name
        -m, --milestone name
        -p, --project title
        --recover string
        -r, --reviewer handle
        -T, --template file
        -w, --web
    pr comment:
      options: |
        --attach file
        -e, --editor
        -w, --web
    pr merge:
      options: |
        -A, --author-email text
        -d, --delete-branch
        --match-head-commit SHA
        -m, --merge
        -r, --rebase
        -s, --squash
        -t, --subject text
    release create:
      aliases: [release new]
      options: |
        --discussion-category string
        -d, --draft
        -n, --notes string
        -F, --notes-file file
        --notes-start-tag string
        -p, --prerelease
        --target branch
    repo edit:
      options: |
        --add-topic strings
        --default-branch name
        -d, --description string
        -h, --homepage URL
        --remove-topic strings
        --squash-merge-commit-message string
        --visibility string
    repo sync:
      options: |
        -b, --branch string
        -s, --source string
    secret set:
      options: |
        -a, --app string
        -e, --env environment
        -f, --env-file file
        -o, --org organization
        -r, --repos repositories
        -u, --user
        -v, --visibility string
    secret delete:
      aliases: [secret remove]
      options: |
        -a, --app string
        -e, --env string
        -o, --org string
        -u, --user
    variable delete:
      aliases: [variable remove]
      options: |
        -e, --env string
        -o, --org string
  examples:
    - { run: gh secret remove -e prod KEY -R a/b, operands: secret delete KEY, place: repository a/b }
    - { run: gh pr new -f -B main, operands: pr create }
glab:
  local: false
  options: |
    -R, --repo REPO
    -X, --method METHOD
    -f, --raw-field FIELD
    -F, --field FIELD
    -m, --message TEXT
    --input FILE
  place:
    repository: [--repo]
  examples:
    - { run: glab mr note 7 -R a/b -m Done, operands: mr note 7, place: repository a/b }
