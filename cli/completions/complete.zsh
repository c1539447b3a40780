_belay() {
  local -a before offers
  before=("${(@)words[2,CURRENT-1]}")
  if compset -P '--[a-z-]##='; then before+=("${IPREFIX%=}"); fi
  offers=(${(f)"$(_belay_offers "${before[@]}" "$PREFIX")"})
  case "$offers[1]" in
    @any|'') return 1 ;;
    @file) _files ;;
    @folder) _files -/ ;;
    *)
      compset -P '*,'
      offers=("${(@)offers/$'\t'/:}")
      _describe belay offers ;;
  esac
}

if [ "$funcstack[1]" = _belay ]; then _belay "$@"; else compdef _belay belay; fi
