function quoted(text) {
    return "'" replace(replace(text, "\\", "\\\\"), "'", "\\'") "'"
}

function complete(typed, rest) {
    print "complete -c sirna -n " quoted("__sirna_typed " quoted(typed)) " " rest
}

function complete_options(c, typed,    o, kind) {
    for (o = 1; o <= options[c]; o++) {
        kind = value[c, o] == "" ? "" : takes_path(c, o) ? " -r" : " -x"
        complete(typed, "-l " substr(option[c, o], 3) kind " -d " quoted(help[c, o]))
    }
}

END {
    print "function __sirna_typed\n    set -l words (commandline -opc)"
    print "    string match -q -- $argv[1] \"$words[2..-1]\"\nend"
    complete_options(0, "")
    for (c = 1; c <= commands; c++) {
        if (group(c) != "" && !offered[group(c)]++)
            complete("", "-f -a " group(c))
        complete(group(c), "-f -a " last_word(c) " -d " quoted(summary[c]))
        complete_options(c, name[c] "*")
    }
}
