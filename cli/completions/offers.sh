# For bash and zsh: `_belay_offers WORD... CURRENT` prints what may stand in place of the last.
# shellcheck shell=bash
_belay_offers() {
  local key=belay name= option=
  while [ $# -gt 1 ]; do
    if [ -n "$option" ]; then [ "$1" = "=" ] || option=
    elif [ "${1#-}" != "$1" ]; then [ -z "$(_belay_table "belay$name $1")" ] || option=$1
    else key="$key $1" name=${name:-" $1"}
    fi
    shift
  done
  if [ -n "$option" ]; then key="belay$name $option"
  elif [ "${1#-}" != "$1" ]; then key="belay$name -"
  fi
  _belay_table "$key"
}
