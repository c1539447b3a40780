# Whether process $1 is the resident process whose pipes are in folder $2.
# Deno lets only a process with every permission read /proc, so a shell does. macOS has none, and asks ps.
# shellcheck shell=sh disable=SC3013
if [ -d /proc/self/ns ]; then
  [ "/proc/$1/cwd" -ef "$2" ]
else
  /bin/ps -ww -o command= -p "$1" | /usr/bin/grep -q "belay.* serve /"
fi
