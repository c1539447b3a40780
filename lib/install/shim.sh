# Finds a copy of Belay for this project's hooks. `belay init` writes this file; commit it with the settings.

b_project=${belay%/.claude/hooks/*} belay_source=project
belay_root=$b_project
# A worktree has only committed files, so its copy is the main checkout's.
if [ -f "$b_project/.git" ] && read -r b_line b_git <"$b_project/.git"; then
  case $b_git in /*) ;; *) b_git=$b_project/$b_git ;; esac
  case $b_git in */.git/worktrees/*) belay_root=${b_git%/.git/worktrees/*} ;; esac
fi
for b_folder in "$b_project/.claude/hooks" "$belay_root/.claude/hooks" "${HOME-}/.local/lib/belay"; do
  belay=$b_folder/.belay-relay.sh
  [ -r "$belay" ] && [ -x "$b_folder/belay" ] && . "$belay"
done
