#include "launcher.h"

#include <string.h>

#include "sirna/base/form.h"
#include "sirna/base/quote.h"

static const unsigned char launcher[] = {
#include "launcher.inc"
};
static const unsigned char commit_script[] = {
#include "pre-commit.inc"
};
static const unsigned char push_script[] = {
#include "pre-push.inc"
};

bool is_launcher(const char *text)
{
    return string_starts_with(text, "#!/bin/sh\n# Written by 'sirna hook install'.");
}

static const char *gate_lines(Arena *arena, const Gate *gate, const char *previous)
{
    const char *start = arena_printf(arena, "gate %s ", shell_quoted(arena, gate->manifest));
    StringList lines = string_split(arena, previous, '\n'), gates = {0};
    for (size_t i = 0; i < lines.count; i++)
        if (string_starts_with(lines.items[i], "gate '") &&
            !string_starts_with(lines.items[i], start))
            LIST_PUSH(arena, &gates, lines.items[i]);
    LIST_PUSH(arena, &gates,
              arena_printf(arena, "%s%s", start, shell_quoted(arena, gate->options)));
    strings_sort(&gates);
    return string_join(arena, &gates, "\n");
}

static const char *script_body(Arena *arena, const char *hook)
{
    const char *script =
        (const char *)(string_equal(hook, "pre-push") ? push_script : commit_script);
    StringList lines =
        string_split(arena, string_trim(arena, script + strcspn(script, "\n")), '\n');
    return string_join(arena, &lines, "\n    ");
}

const char *launcher_text(Arena *arena, const char *hook, const Gate *gate, const char *previous)
{
    const Blank blanks[] = {
        {"@HOOK@", hook},
        {"@PROGRAM@", shell_quoted(arena, gate->program)},
        {": @SCRIPT@", script_body(arena, hook)},
        {": @GATES@", gate_lines(arena, gate, previous)},
        {0},
    };
    return form_fill(arena, launcher, blanks);
}
