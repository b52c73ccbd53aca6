#include "launcher.h"

#include "sirna/base/quote.h"

#include <string.h>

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
    /* In the order in which they appear. */
    const struct {
        const char *mark, *value;
    } blanks[] = {
        {"@HOOK@", hook},
        {"@PROGRAM@", shell_quoted(arena, gate->program)},
        {": @SCRIPT@", script_body(arena, hook)},
        {": @GATES@", gate_lines(arena, gate, previous)},
    };
    Text text = {.arena = arena};
    const char *rest = (const char *)launcher;
    for (size_t i = 0; i < COUNT_OF(blanks); i++) {
        const char *mark = strstr(rest, blanks[i].mark);
        text_add_bytes(&text, rest, (size_t)(mark - rest));
        text_add(&text, blanks[i].value);
        rest = mark + strlen(blanks[i].mark);
    }
    text_add(&text, rest);
    return text_string(&text);
}
