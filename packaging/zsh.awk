function specification(c, o,    text) {
    text = "*" option[c, o] (value[c, o] == "" ? "" : "=")
    text = text "[" replace(replace(help[c, o], "[", "\\["), "]", "\\]") "]"
    if (value[c, o] != "")
        text = text ":" value[c, o] ":" (takes_path(c, o) ? "_files" : " ")
    return shell_quoted(text)
}

function describe(within,    c, entries, seen) {
    for (c = 1; c <= commands; c++) {
        if (group(c) == within)
            entries = entries " " shell_quoted(last_word(c) ":" summary[c])
        else if (within == "" && !seen[group(c)]++)
            entries = entries " " group(c)
    }
    print "'" within "')\n    choices=(" entries " )\n    _describe command choices ;;"
}

END {
    print "#compdef sirna\nlocal -a choices\ncase \"${words[2,CURRENT-1]}\" in"
    describe("")
    for (c = 1; c <= commands; c++) {
        if (group(c) != "" && !described[group(c)]++)
            describe(group(c))
        depth = group(c) == "" ? 1 : 2
        print "'" name[c] "'*)\n    shift " depth " words\n    (( CURRENT -= " depth " ))"
        printf "    _arguments"
        for (o = 1; o <= options[c]; o++)
            printf " \\\n        %s", specification(c, o)
        print " \\\n        '*:operand:_files' ;;"
    }
    print "esac"
}
