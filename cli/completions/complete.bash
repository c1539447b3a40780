_belay() {
  local current=${COMP_WORDS[COMP_CWORD]} before=("${COMP_WORDS[@]:1:COMP_CWORD-1}") offers word
  if [ "$current" = "=" ]; then current=; fi
  offers=$(_belay_offers "${before[@]}" "$current")
  COMPREPLY=()
  case "$offers" in
    @any) ;;
    @file|@folder)
      compopt -o filenames 2>/dev/null
      while IFS= read -r word; do COMPREPLY+=("$word"); done < <(
        if [ "$offers" = @file ]; then compgen -f -- "$current"; else compgen -d -- "$current"; fi
      ) ;;
    *)
      local listed=${current%"${current##*,}"}
      while IFS=$'\t' read -r word _; do
        if [[ -n $word && $listed$word == "$current"* ]]; then COMPREPLY+=("$listed$word"); fi
      done <<< "$offers" ;;
  esac
}

complete -F _belay belay
