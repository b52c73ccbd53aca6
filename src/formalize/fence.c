#include "fence.h"

#include <string.h>

enum {
    SHORTEST_FENCE = 3
};

/* How many times `sign` stands at the start of the line. */
static size_t run_length(const char *line, char sign)
{
    size_t length = 0;
    while (line[length] == sign)
        length++;
    return length;
}

static bool opens_block(const char *line)
{
    size_t length = *line == '`' || *line == '~' ? run_length(line, *line) : 0;
    return length >= SHORTEST_FENCE && !strchr(line + length, '`');
}

static bool closes_block(const char *line, const char *opening)
{
    size_t length = run_length(line, *opening);
    return length >= run_length(opening, *opening) && line[length] == '\0';
}

static const char *mark_of(Arena *arena, const char *opening)
{
    char *mark = string_lower(arena, string_trim(arena, opening + run_length(opening, *opening)));
    mark[strcspn(mark, " \t")] = '\0';
    return mark;
}

static bool is_among(const char *mark, const char *const *marks)
{
    while (*marks && !string_equal(*marks, mark))
        marks++;
    return *marks != NULL;
}

FencedBlock last_fenced_block(Arena *arena, const char *reply, const char *const *marks)
{
    FencedBlock last = {0};
    /* A lone CR is a line break too, as it will be when the text is read back from a pin. */
    StringList lines = string_split(arena, string_with_line_feeds(arena, reply), '\n');
    for (size_t i = 0; i < lines.count; i++) {
        const char *opening = string_trim(arena, lines.items[i]);
        if (!opens_block(opening))
            continue;
        Text body = {.arena = arena};
        while (++i < lines.count && !closes_block(string_trim(arena, lines.items[i]), opening))
            text_addf(&body, "%s\n", lines.items[i]);
        const char *mark = mark_of(arena, opening);
        if (is_among(mark, marks))
            last = (FencedBlock){mark, i < lines.count ? text_string(&body) : NULL};
    }
    return last;
}
