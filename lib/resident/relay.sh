# Belay's front: it hands the event on standard input to the resident process, or else to a fresh one.
# It is sourced, so that a call starts one shell, and keeps to what dash and bash 3.2 share.
# lib/resident/protocol.ts has the requests and responses.
#
#   $belay        this file, which lies beside the executables
#   $belay_source the kind of installation; $belay_root the repository, or nothing for no resident process
#   $1            call (before one), start (of a session) or other
#   $2            the agent
#   $3            the hooks, with commas; without it the policy chooses. If $4 is set, that hook runs alone.

# The caller sets those variables. dash, bash and busybox all have `test -ef` and `test -O`.
# shellcheck shell=sh disable=SC2154,SC3013,SC3067

b_folder=${belay%/*} b_moment=$1 b_hooks=${3-} b_start= b_retry= b_status=0
# The response so far: the next step, and the output and exit code for the client.
b_next=fresh b_out= b_code=0
# Seconds to wait before a call: for the resident process, a fresh one, and a second fresh one. A fresh process outlasts
# Belay's own deadline of 25 s, so that the denial names its cause. All three end within the client's 60 s.
b_resident_seconds=5 b_fresh_seconds=30 b_second_fresh_seconds=20
b_newline='
'
export PWD
b_path=/usr/bin:/bin${PATH:+:$PATH}
if [ "$2" = claude ]; then unset BELAY_AGENT; else export BELAY_AGENT="$2"; fi

# However this shell ends, a call that was not judged must not run.
# shellcheck disable=SC2317,SC2329 # The trap calls it.
b_failed() {
  echo "Belay failed (status $b_status). Ask the user to run: $b_folder/belay doctor" >&2
  [ "$b_moment" = call ] && exit 2
  exit 1
}
trap b_failed EXIT

if [ -n "${4-}" ]; then
  if [ -x "$b_folder/$3" ]; then "$b_folder/$3"; else "$b_folder/belay" run "$3"; fi
  b_status=$?
  case $b_status in 0 | 2) trap - EXIT ;; esac
  exit $b_status
fi

# Kills process $1 after $2 seconds, unless the watcher, $!, is ended first.
b_watch() {
  (
    trap '[ "$!" = "$b_last" ] || kill -9 $!; exit' TERM
    b_last=$! PATH=$b_path
    LC_ALL=C sleep "$2" &
    wait $! && kill -9 "$1"
  ) </dev/null >/dev/null 2>&1 &
  # Otherwise bash 3.2 reports the watcher's end on standard error.
  # shellcheck disable=SC3044
  [ -z "${BASH_VERSION-}" ] || disown $! 2>/dev/null
}

# On Linux, the pid may be another container's, and a process that sees other mounts would judge another disk.
# macOS has no /proc and no containers on its kernel: there, a pipe has a reader only while the pid is the right one.
b_is_resident() {
  read -r b_pid b_pipes <"$b_run/current" && b_pipes=$b_run/$b_pipes && [ -O "$b_pipes" ] || return
  if [ -d /proc/self/ns ]; then
    [ "/proc/$b_pid/cwd" -ef "$b_pipes" ] && [ "/proc/$b_pid/ns/mnt" -ef /proc/self/ns/mnt ]
  else kill -0 "$b_pid"; fi
}

# The resident process removes the lock when the talk is over.
b_claim() {
  set -C
  for b_slot in 1 2 3 4 ""; do [ -n "$b_slot" ] && true >"$b_pipes/$b_slot.lock" && break; done
  set +C
  [ -n "$b_slot" ] && b_slot=$b_pipes/$b_slot && [ -p "$b_slot.in" ] && [ -p "$b_slot.out" ]
}

# With the two-way ends closed, a dead process shows at once.
b_talk() {
  exec 3<&- 5<&-
  {
    export -p && printf '\0%s\0%s\0%s\0%s\0%s\0%s\0' $$ "$b_moment" "$b_hooks" "$b_folder" "$PWD" "$b_event"
  } >&4 || return
  read -r b_id b_next b_code <&6 && [ "$b_id" = $$ ] || return
  case $b_next in
  done | privileged | background) IFS= read -r b_out <&6 && IFS= read -r b_err <&6 || return ;;
  fresh | restart) ;;
  *) return 1 ;;
  esac
  printf '\0' >&4
  return 0
}

# Opening a pipe both ways first means that no open blocks. The braces open them, because a failed `exec` ends the
# shell, and after `command exec` bash 3.2 never gets out of an `exit` in a sourced file.
b_ask() {
  b_err=
  b_watch "$b_pid" "$b_resident_seconds"
  trap '' PIPE
  # shellcheck disable=SC2094
  { b_talk; } 3<>"$b_slot.in" 4>"$b_slot.in" 5<>"$b_slot.out" 6<"$b_slot.out" ||
    b_next=restart b_retry=retry b_out= b_err=
  kill $!
  trap - PIPE
}

b_launch() {
  exec "$b_folder/belay" stage "$1" "$b_moment" "$b_hooks" "$belay_source" "$b_start" "$b_retry"
}

# Runs stage $1 in a fresh process, and takes its response. Without a whole one, this shell ends as a failure.
b_run_fresh() {
  b_out=$(
    printf '%s\n%s' "$b_out" "$b_event" 2>/dev/null | b_launch "$1" &
    b_pid=$!
    [ "$b_moment" = call ] && b_watch $b_pid "$b_fresh_seconds"
    wait $b_pid 2>/dev/null
    b_status=$?
    [ $! = $b_pid ] || kill $! 2>/dev/null
    exit $b_status
  )
  b_status=$? b_start= b_fresh_seconds=$b_second_fresh_seconds
  [ $b_status = 0 ] || exit
  b_line=${b_out%%"$b_newline"*}
  case $b_out in *"$b_newline"*) b_out=${b_out#*"$b_newline"} ;; *) b_out= ;; esac
  case $b_line in *" start")
    b_line=${b_line% start}
    (exec </dev/null >/dev/null 2>&1 && b_reside) &
    ;;
  esac
  b_next=${b_line% *} b_code=${b_line#* }
}

# It keeps nothing of this call's environment but the time zone, which a running process cannot change.
# shellcheck disable=SC2046 # Without setsid, that word must vanish.
b_reside() {
  PATH=$b_path b_pipes=$b_run/$$
  (umask 077 && mkdir "$b_pipes" && cd "$b_pipes" && mkfifo 1.in 1.out 2.in 2.out 3.in 3.out 4.in 4.out) &&
    cd "$b_pipes" &&
    exec env -i PATH="$PATH" ${TZ+"TZ=$TZ"} BELAY_RESIDENT_IDLE="${BELAY_RESIDENT_IDLE-}" \
      $(command -v setsid) /bin/sh -c 'exec "$@"' sh "$b_folder/belay" serve "$b_folder" "$belay_source" "$belay_root"
}

# `cat` and `sleep` start on every call, and start sooner with no locale to load.
b_event=$(export PATH="$b_path" LC_ALL=C && exec cat 2>/dev/null) ||
  while IFS= read -r b_line || [ -n "$b_line" ]; do b_event=$b_event$b_line; done

b_data=${HOME-}/.local/share/belay b_check=
case ${BELAY_RESIDENT-} in
[Oo][Ff][Ff] | 0 | false | check.*/*) belay_root= ;;
# The live check of `init` and `doctor` gets a process of its own, and is told who answered.
check.*) b_check=$BELAY_RESIDENT/ ;;
*) if [ -e "$b_data/.belay-no-resident" ] || [ -e "$b_folder/.belay-no-resident" ]; then belay_root=; fi ;;
esac
b_run=$b_data/run/$b_check$belay_source$belay_root/.pipes
if [ -n "${HOME-}" ] && [ -n "$belay_root" ]; then
  if ! b_is_resident 2>/dev/null; then
    b_start=$b_run
  elif [ ${#b_event} -lt 1000000 ] && b_claim 2>/dev/null; then
    b_ask 2>/dev/null
    [ "$b_next" = restart ] && b_next=fresh b_start=$b_run
    [ -z "$b_err" ] || printf '%b' "$b_err" >&2
    [ -z "$b_out" ] || b_out=$(printf '%b' "$b_out")
  fi
  if [ -n "$b_check" ]; then
    if [ "$b_next" = fresh ]; then echo "resident answered: no"; else echo "resident answered: yes"; fi >&2
  fi
fi

[ "$b_next" = fresh ] && b_run_fresh fresh
[ "$b_next" = privileged ] && b_run_fresh privileged
case "$b_next $b_code" in "done "[02] | "background "[02]) ;; *) exit ;; esac
[ -z "$b_out" ] || printf '%s\n' "$b_out" || exit
if [ "$b_next" = background ]; then (exec >/dev/null 2>&1 && printf '\n%s' "$b_event" | b_launch background) & fi
trap - EXIT
exit "$b_code"
