function roff(text) {
    return "\\&" replace(replace(replace(text, "\\", "\\e"), "-", "\\-"), "'", "\\(aq")
}

function paragraphs(text,    lines, count, i) {
    gsub(/^\n+|\n+$/, "", text)
    count = split(text, lines, "\n")
    print ".PP"
    for (i = 1; i <= count; i++)
        print (lines[i] == "" ? ".PP" : roff(lines[i]))
}

function item(term, argument, text) {
    print ".TP\n\\fB" roff(term) "\\fR" (argument == "" ? "" : " \\fI" roff(argument) "\\fR")
    print roff(text)
}

function option_items(c,    o) {
    for (o = 1; o <= options[c]; o++)
        if (c == 0 || option[c, o] != "--help")
            item(option[c, o], value[c, o], help[c, o])
}

END {
    print ".TH SIRNA 1 \"\" \"sirna " version "\" \"User Commands\"\n.nh\n.ad l"
    print ".SH NAME\nsirna \\- prove that a document and its code agree"
    print ".SH SYNOPSIS\n" roff(usage[0]) "\n.SH DESCRIPTION"
    paragraphs(prose[0])
    option_items(0)
    print ".SH COMMANDS"
    for (c = 1; c <= commands; c++) {
        print ".SS \"" roff(usage[c]) "\""
        paragraphs(prose[c])
        option_items(c)
    }
    print ".SH \"EXIT STATUS\"\nThe first of these that applies."
    item("2", "", "An error: a broken manifest, program or call, or a missing file.")
    item("1", "", "A pair is inconsistent.")
    item("3", "", "A pair is undecided.")
    item("0", "", "Every pair that was checked is proved consistent.")
    print ".SH FILES"
    item("sirna.yaml", "", "The manifest, in the current folder or above it.")
    item(".sirna/", "", "Pinned readings of documents, beside the manifest.")
    print ".SH \"SEE ALSO\"\nThe manual is installed in share/doc/sirna."
}
