const OWN = "@gnu @own h|help ";
const PATHSPEC_FILE = "pathspec-from-file= pathspec-file-nul ";

/** Git's options. The notation is explained in spec.ts. */
export const GIT_OPTIONS: Readonly<Record<string, string>> = {
  "git":
    "C= c= git-dir= work-tree= namespace= config-env= attr-source= super-prefix= exec-path? P|no-pager p|paginate bare no-optional-locks literal-pathspecs no-literal-pathspecs glob-pathspecs noglob-pathspecs icase-pathspecs no-replace-objects",
  "git add": OWN + PATHSPEC_FILE + "n|dry-run f|force A|all",
  "git am": OWN + "p= C= directory= exclude= include= whitespace= patch-format=",
  "git apply": OWN + "p= C= directory= exclude= include= whitespace= R|reverse check stat cached apply",
  "git branch": OWN +
    "d|delete D f|force m|move M c|copy l|list r|remotes a|all u|set-upstream-to= contains= merged? points-at= sort= format=",
  "git checkout": OWN +
    "f|force b= B= orphan= p|patch m|merge d|detach t|track? q|quiet 2|ours 3|theirs conflict= U|unified= inter-hunk-context= pathspec-from-file= recurse-submodules?",
  "git checkout-index": OWN + "f|force a|all prefix=",
  "git clean": OWN + "f|force n|dry-run i|interactive d x X q|quiet e|exclude=",
  "git clone": OWN + "u|upload-pack= b|branch= depth= o|origin= c|config=",
  "git commit": OWN + PATHSPEC_FILE +
    "m|message= F|file= C|reuse-message= author= date= fixup= S|gpg-sign? u|untracked-files? n|no-verify amend dry-run",
  "git config": OWN + "f|file= global system local get get-all get-regexp l|list unset add type=",
  "git fetch": OWN + "f|force p|prune u|update-head-ok dry-run depth= upload-pack=",
  "git gc": OWN + "prune? aggressive auto",
  "git grep": OWN + "e= f= A= B= C= m|max-count= l|files-with-matches c|count q|quiet",
  "git mv": OWN + "f|force n|dry-run",
  "git prune": OWN + "n|dry-run expire=",
  "git push": OWN +
    "f|force force-with-lease? force-if-includes n|dry-run d|delete mirror all|branches tags follow-tags prune u|set-upstream repo= o|push-option= receive-pack|exec= signed? recurse-submodules= q|quiet v|verbose",
  "git read-tree": OWN + "n|dry-run m u reset index-output= prefix=",
  "git rebase": OWN + "x|exec= onto= s|strategy= X|strategy-option= abort skip continue",
  "git reflog": OWN + "n|dry-run all expire=",
  "git reset": OWN + "hard soft mixed merge keep q|quiet p|patch pathspec-from-file=",
  "git restore": OWN + "S|staged W|worktree s|source= p|patch q|quiet pathspec-from-file= conflict= 2|ours 3|theirs",
  "git rm": OWN + PATHSPEC_FILE + "f|force r cached n|dry-run q|quiet",
  "git stage": OWN + PATHSPEC_FILE + "n|dry-run f|force A|all",
  "git stash": OWN + PATHSPEC_FILE + "m|message= a|all u|include-untracked q|quiet",
  "git submodule": OWN + "f|force all recursive q|quiet",
  "git submodule foreach": "@1",
  "git switch": OWN + "f|force discard-changes c|create= C|force-create= orphan= d|detach conflict= t|track?",
  "git tag": OWN +
    "d|delete f|force l|list n? m|message= F|file= u|local-user= v|verify contains= no-contains= merged? no-merged? points-at= sort= format=",
  "git update-ref": OWN + "d m= stdin",
  "git worktree": OWN + "f|force b= B= n|dry-run reason=",
};
