command -p cat >/dev/null 2>&1
b_how='in a clone of Belay: make install PROJECT=<this project>'
if [ "$1" = call ] && [ -z "$b_optional" ]; then
  echo "Belay is wired into this project but not installed on this machine. Ask the user to run, $b_how" >&2
  exit 2
fi
[ "$1:$2" = start:claude ] &&
  echo "{\"systemMessage\":\"Belay is wired into this project but not installed on this machine. Run, $b_how\"}"
exit 0
