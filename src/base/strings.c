#include "sirna/base/text.h"

#include <string.h>

enum {
    LONGEST_WORD = 64 /* Typing mistakes are looked for in this much of a name. */
};

bool string_equal(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

bool string_starts_with(const char *string, const char *prefix)
{
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

bool string_ends_with(const char *string, const char *suffix)
{
    size_t length = strlen(string), tail = strlen(suffix);
    return length >= tail && strcmp(string + length - tail, suffix) == 0;
}

char *string_trim(Arena *arena, const char *string)
{
    while (is_space(*string))
        string++;
    size_t length = strlen(string);
    while (length && is_space(string[length - 1]))
        length--;
    return arena_strndup(arena, string, length);
}

static char lower(char c)
{
    return (char)(is_letter(c) ? c | 0x20 : c);
}

char *string_lower(Arena *arena, const char *string)
{
    char *copy = arena_strdup(arena, string);
    for (char *at = copy; *at; at++)
        *at = lower(*at);
    return copy;
}

char *string_join(Arena *arena, const StringList *strings, const char *separator)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < strings->count; i++) {
        text_add(&text, i ? separator : "");
        text_add(&text, strings->items[i]);
    }
    return text.data ? text.data : arena_strdup(arena, "");
}

StringList string_split(Arena *arena, const char *string, char separator)
{
    StringList parts = {0};
    for (;;) {
        const char *end = strchrnul(string, separator);
        LIST_PUSH(arena, &parts, arena_strndup(arena, string, (size_t)(end - string)));
        if (!*end)
            return parts;
        string = end + 1;
    }
}

const char *string_replace(Arena *arena, const char *string, const char *old, const char *with)
{
    Text text = {.arena = arena};
    for (const char *found; (found = strstr(string, old)); string = found + strlen(old)) {
        text_add_bytes(&text, string, (size_t)(found - string));
        text_add(&text, with);
    }
    text_add(&text, string);
    return text_string(&text);
}

const char *string_with_line_feeds(Arena *arena, const char *string)
{
    char *copy = arena_strdup(arena, string), *to = strchr(copy, '\r');
    if (!to)
        return copy;
    for (const char *from = to; *from; from++)
        if (*from != '\r')
            *to++ = *from;
        else if (from[1] != '\n')
            *to++ = '\n';
    *to = '\0';
    return copy;
}

const char *pluralize(Arena *arena, size_t count, const char *noun)
{
    return arena_printf(arena, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

bool strings_contain(const StringList *strings, const char *string)
{
    for (size_t i = 0; i < strings->count; i++)
        if (string_equal(strings->items[i], string))
            return true;
    return false;
}

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void strings_sort(StringList *strings)
{
    list_sort(strings->items, strings->count, sizeof *strings->items, compare_strings);
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static size_t edit_distance(const char *a, const char *b)
{
    size_t rows = strnlen(a, LONGEST_WORD), columns = strnlen(b, LONGEST_WORD);
    size_t distance[LONGEST_WORD + 1];
    for (size_t j = 0; j <= columns; j++)
        distance[j] = j;
    for (size_t i = 1; i <= rows; i++) {
        size_t diagonal = distance[0];
        distance[0] = i;
        for (size_t j = 1; j <= columns; j++) {
            size_t replaced = diagonal + (lower(a[i - 1]) != lower(b[j - 1]));
            diagonal = distance[j];
            distance[j] = smaller(replaced, 1 + smaller(distance[j], distance[j - 1]));
        }
    }
    return distance[columns];
}

const char *string_nearest(const char *word, const char *const *candidates, size_t count)
{
    const char *nearest = NULL;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        size_t distance = edit_distance(word, candidates[i]);
        if (distance < least) {
            least = distance;
            nearest = candidates[i];
        }
    }
    return nearest;
}

const char *string_near_miss(const char *word, const char *const *candidates, size_t count)
{
    const char *nearest = string_nearest(word, candidates, count);
    size_t allowed = 1 + strnlen(word, LONGEST_WORD) / 3;
    return nearest && edit_distance(word, nearest) <= allowed ? nearest : NULL;
}

const char *choices_hint(Arena *arena, const char *meant, const char *plural,
                         const StringList *choices)
{
    const char *opening = meant ? arena_printf(arena, "did you mean '%s'? The", meant) : "the";
    return arena_printf(arena, "%s %s are %s", opening, plural, string_join(arena, choices, ", "));
}
