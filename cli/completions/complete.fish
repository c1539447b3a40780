function __belay_offers
    set -l key belay
    set -l option
    set -l current (commandline -ct)
    set -l lead (string match -r -- '^--[a-z-]+=' $current)
    for word in (commandline -opc)[2..] (string trim -r -c = -- $lead)
        if test -n "$option"
            set option
        else if string match -q -- '-*' $word
            contains -- "$key[1..2] $word" (__belay_options_with_values)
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
            printf '%s\n' "$lead"(__fish_complete_path "$value")
        case @folder
            printf '%s\n' "$lead"(__fish_complete_directories "$value")
        case '*'
            printf '%s\n' "$lead"(string replace -r -- '[^,]*$' '' "$value")$offers
    end
end

complete -c belay -e
complete -c belay -f -a '(__belay_offers)'
