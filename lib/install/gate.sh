# Belay's gate. The user's settings run it in every folder, so it first finds out whether Belay is on here.
# Where it is not, nothing is started, and nothing of the repository's is run. `belay init` writes this file.

b_data=${belay%/*} b_on=${belay_wired-} belay_root= b_was=$PWD b_at=$PWD
[ "$2" = claude ] && b_at=${CLAUDE_PROJECT_DIR:-$PWD}
[ -e "$b_data/everywhere" ] && b_on=1

b_resolve() {
  cd -P -- "$1" 2>/dev/null && b_at=$PWD
  cd -- "$b_was" 2>/dev/null
}

b_resolve "$b_at"
b_from=$b_at b_followed=
while [ -n "$b_at" ]; do
  if [ -e "$b_data/repositories$b_at/.enrolled" ] || [ -f "$b_at/.claude/hooks/belay.sh" ]; then
    b_on=1 belay_root=$b_at
  fi
  # A home folder that is kept in git is not the repository of all that lies beneath it.
  [ -d "$b_at/.git" ] && [ "$b_at" != "$HOME" ] && belay_root=$b_at && break
  if [ -z "$b_followed" ] && [ -f "$b_at/.git" ] && read -r b_line b_git <"$b_at/.git"; then
    case $b_git in /*) ;; *) b_git=$b_at/$b_git ;; esac
    case $b_git in */worktrees/*)
      # A worktree: go on from the same folder in the main checkout.
      b_within=${b_from#"$b_at"} b_git=${b_git%/worktrees/*} b_followed=1
      b_resolve "${b_git%/.git}"
      b_at=$b_at$b_within
      continue
      ;;
    esac
  fi
  case $b_at in */*) b_at=${b_at%/*} ;; *) break ;; esac
done

# A project may have committed its settings and nothing else.
if [ -z "$b_on" ] && [ -f "$b_from/.claude/settings.json" ] && [ "$b_from" != "$HOME" ]; then
  while IFS= read -r b_line || [ -n "$b_line" ]; do
    case $b_line in *share/belay/hook.sh*) b_on=1 && break ;; esac
  done <"$b_from/.claude/settings.json"
fi

if [ -z "$b_on" ]; then
  # The client takes an event that is left unread for a failure.
  PATH=/usr/bin:/bin:$PATH
  command -v cat >/dev/null && exec cat >/dev/null
  exit 0
fi

belay=$HOME/.local/lib/belay/.belay-relay.sh belay_source=user belay_root=${belay_root:-$b_from}
[ -r "$belay" ] && [ -x "${belay%/*}/belay" ] && . "$belay"
b_optional=
