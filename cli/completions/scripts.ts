import type { Offers } from "./offers.ts";

/** Keys with the same offers share an entry. Those for any further words come last, as the first that fits is taken. */
function grouped(offers: Offers): [keys: string[], offers: string[]][] {
  const groups = Map.groupBy(offers, ([key, words]) => `${key.endsWith("*")}${words}`);
  return [...groups.values()].map((group): [string[], string[]] => [group.map(([key]) => key), group[0][1]])
    .sort(([a], [b]) => Number(a[0].endsWith("*")) - Number(b[0].endsWith("*")));
}

const posixQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
const fishQuoted = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;

/** For bash and zsh: `_belay_offers WORD... CURRENT` prints what may stand in place of the last. */
function posixLookUp(offers: Offers): string {
  const pattern = (key: string): string =>
    key.endsWith("*") ? `${posixQuoted(key.slice(0, -1))}[a-zA-Z0-9./~]*` : posixQuoted(key);
  const cases = grouped(offers).map(([keys, words]) =>
    `    ${keys.map(pattern).join("|")}) printf '%s\\n' ${words.map(posixQuoted).join(" ")} ;;`
  );
  return `_belay_table() {
  case "$1" in
${cases.join("\n")}
  esac
}

_belay_offers() {
  local key=belay name= option=
  while [ $# -gt 1 ]; do
    if [ -n "$option" ]; then [ "$1" = "=" ] || option=
    elif [ "\${1#-}" != "$1" ]; then [ -z "$(_belay_table "belay$name $1")" ] || option=$1
    else key="$key $1" name=\${name:-" $1"}
    fi
    shift
  done
  if [ -n "$option" ]; then key="belay$name $option"
  elif [ "\${1#-}" != "$1" ]; then key="belay$name -"
  fi
  _belay_table "$key"
}`;
}

const bash = (offers: Offers): string =>
  `${posixLookUp(offers)}

_belay() {
  local current=\${COMP_WORDS[COMP_CWORD]} before=("\${COMP_WORDS[@]:1:COMP_CWORD-1}") offers word
  if [ "$current" = "=" ]; then current=; fi
  offers=$(_belay_offers "\${before[@]}" "$current")
  COMPREPLY=()
  case "$offers" in
    @any) ;;
    @file|@folder)
      compopt -o filenames 2>/dev/null
      while IFS= read -r word; do COMPREPLY+=("$word"); done < <(
        if [ "$offers" = @file ]; then compgen -f -- "$current"; else compgen -d -- "$current"; fi
      ) ;;
    *)
      local listed=\${current%"\${current##*,}"}
      while IFS=$'\\t' read -r word _; do
        if [[ -n $word && $listed$word == "$current"* ]]; then COMPREPLY+=("$listed$word"); fi
      done <<< "$offers" ;;
  esac
}

complete -F _belay belay`;

const zsh = (offers: Offers): string =>
  `#compdef belay
${posixLookUp(offers)}

_belay() {
  local -a before offers
  before=("\${(@)words[2,CURRENT-1]}")
  if compset -P '--[a-z-]##='; then before+=("\${IPREFIX%=}"); fi
  offers=(\${(f)"$(_belay_offers "\${before[@]}" "$PREFIX")"})
  case "$offers[1]" in
    @any|'') return 1 ;;
    @file) _files ;;
    @folder) _files -/ ;;
    *)
      compset -P '*,'
      offers=("\${(@)offers/$'\\t'/:}")
      _describe belay offers ;;
  esac
}

if [ "$funcstack[1]" = _belay ]; then _belay "$@"; else compdef _belay belay; fi`;

function fish(offers: Offers): string {
  const cases = grouped(offers).map(([keys, words]) =>
    `        case ${keys.map(fishQuoted).join(" ")}\n            printf '%s\\n' ${words.map(fishQuoted).join(" ")}`
  );
  return `function __belay_table
    switch $argv[1]
${cases.join("\n")}
    end
end

function __belay_offers
    set -l key belay
    set -l option
    set -l current (commandline -ct)
    set -l lead (string match -r -- '^--[a-z-]+=' $current)
    for word in (commandline -opc)[2..] (string trim -r -c = -- $lead)
        if test -n "$option"
            set option
        else if string match -q -- '-*' $word
            contains -- "$key[1..2] $word" ${
    [...offers.keys()].filter((key) => / --/.test(key)).map(fishQuoted).join(" ")
  }
            and set option $word
        else
            set -a key $word
        end
    end
    if test -n "$option"
        set key $key[1..2] $option
    else if string match -q -- '-*' $current
        set key $key[1..2] -
    end
    set -l offers (__belay_table "$key")
    set -l value (string replace -r -- '^--[a-z-]+=' '' $current)
    switch "$offers[1]"
        case @any ''
        case @file
            printf '%s\\n' "$lead"(__fish_complete_path "$value")
        case @folder
            printf '%s\\n' "$lead"(__fish_complete_directories "$value")
        case '*'
            printf '%s\\n' "$lead"(string replace -r -- '[^,]*$' '' "$value")$offers
    end
end

complete -c belay -e
complete -c belay -f -a '(__belay_offers)'`;
}

/** The completion script of each shell. */
export const SCRIPTS: Readonly<Record<string, (offers: Offers) => string>> = { bash, zsh, fish };
