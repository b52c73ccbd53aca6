function offer(prefix, word) {
    if (!(prefix in offers))
        prefixes[++prefix_count] = prefix
    if (!index(offers[prefix] " ", " " word " "))
        offers[prefix] = offers[prefix] " " word
}

function option_words(c,    o, words) {
    for (o = 1; o <= options[c]; o++)
        words = words " " option[c, o]
    return words
}

END {
    for (c = 1; c <= commands; c++) {
        if (group(c) != "")
            offer("", group(c))
        offer(group(c), last_word(c))
    }
    print "# shellcheck shell=bash\n_sirna() {"
    print "    local word=${COMP_WORDS[COMP_CWORD]} words="
    print "    case \"${COMP_WORDS[*]:1:COMP_CWORD-1}\" in"
    for (p = 1; p <= prefix_count; p++)
        print "    '" prefixes[p] "') words='" offers[prefixes[p]] (p == 1 ? option_words(0) : "") "' ;;"
    for (c = 1; c <= commands; c++)
        print "    '" name[c] "'*) [[ $word == -* ]] && words='" option_words(c) "' ;;"
    print "    esac\n    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}"
    print "complete -o default -F _sirna sirna"
}
