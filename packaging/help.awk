# Reads --version, --help and then each command's --help. Command 0 is the program itself.
#   version, commands
#   name[c], summary[c], usage[c], prose[c], options[c]
#   option[c, o], value[c, o], help[c, o]

# The two columns of a row, into `left` and `right`.
function columns(row) {
    sub(/^ +/, "", row)
    match(row, /  +/)
    left = substr(row, 1, RSTART - 1)
    right = substr(row, RSTART + RLENGTH)
}

function replace(text, from, to,    done, at) {
    done = ""
    while ((at = index(text, from)) > 0) {
        done = done substr(text, 1, at - 1) to
        text = substr(text, at + length(from))
    }
    return done text
}

function shell_quoted(text) {
    return "'" replace(text, "'", "'\\''") "'"
}

# "hook install" has the group "hook" and the last word "install".
function group(c) {
    return index(name[c], " ") ? substr(name[c], 1, index(name[c], " ") - 1) : ""
}

function last_word(c) {
    return substr(name[c], index(name[c], " ") + 1)
}

function takes_path(c, o) {
    return value[c, o] ~ /FILE|DIR|JSON/
}

BEGIN { current = -1 }
NR == 1 { version = $NF; next }
/^Usage: sirna / { usage[++current] = substr($0, length("Usage: ") + 1); part = "prose"; next }
/^(Commands|Options):$/ { part = $0; next }
part == "prose" { prose[current] = prose[current] $0 "\n"; next }
!/^  / { next }
part == "Commands:" { columns($0); name[++commands] = left; summary[commands] = right }
part == "Options:" {
    columns($0)
    o = ++options[current]
    split(left, words, " ")
    option[current, o] = words[1]
    value[current, o] = words[2]
    help[current, o] = right
}
