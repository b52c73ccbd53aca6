#include "placeholder.h"

#include <string.h>

/* 0 unless a placeholder starts at `at`. */
static size_t placeholder_length(const char *at)
{
    if (at[0] != '{' || !(is_letter(at[1]) || at[1] == '_'))
        return 0;
    size_t length = 1;
    while (is_word_character(at[length]) || at[length] == '-')
        length++;
    return at[length] == '}' ? length + 1 : 0;
}

Span placeholder_find(const char *pattern)
{
    for (const char *at = strchr(pattern, '{'); at; at = strchr(at + 1, '{')) {
        size_t length = placeholder_length(at);
        if (length > 0)
            return (Span){at, length};
    }
    return (Span){0};
}

/* `captures->count` if there is none by that name. */
static size_t index_of(const Captures *captures, Span name)
{
    size_t i = 0;
    while (i < captures->count &&
           (captures->items[i].name.length != name.length ||
            memcmp(captures->items[i].name.start, name.start, name.length) != 0))
        i++;
    return i;
}

Span captures_find_missing(const Captures *captures, const char *pattern)
{
    Span name = placeholder_find(pattern);
    while (name.start && index_of(captures, name) < captures->count)
        name = placeholder_find(name.start + name.length);
    return name;
}

bool captures_declare(Captures *out, const char *pattern)
{
    *out = (Captures){0};
    for (Span name; (name = captures_find_missing(out, pattern)).start;) {
        if (out->count == MAX_PLACEHOLDERS)
            return false;
        out->items[out->count++].name = name;
    }
    return true;
}

const Piece *captures_cut(Arena *arena, Captures *captures, const char *pattern)
{
    LIST(Piece) pieces = {0};
    while (*pattern) {
        Span name = placeholder_find(pattern);
        Piece piece = {{pattern, name.start ? (size_t)(name.start - pattern) : strlen(pattern)},
                       NULL};
        if (piece.text.length == 0)
            piece = (Piece){name, &captures->items[index_of(captures, name)].value};
        LIST_PUSH(arena, &pieces, piece);
        pattern += piece.text.length;
    }
    LIST_PUSH(arena, &pieces, (Piece){0});
    return pieces.items;
}

static bool take_step(size_t *steps_left)
{
    if (*steps_left == 0)
        return false;
    --*steps_left;
    return true;
}

static bool match(const Piece *piece, const char *path, size_t *steps_left);

static bool match_each_value(const Piece *piece, const char *path, size_t *steps_left)
{
    for (size_t length = 1; path[length - 1] && path[length - 1] != '/' && take_step(steps_left);
         length++) {
        *piece->value = (Span){path, length};
        bool splits_character = (path[length] & 0xC0) == 0x80;
        if (!splits_character && match(piece + 1, path + length, steps_left))
            return true;
    }
    *piece->value = (Span){0};
    return false;
}

static bool match(const Piece *piece, const char *path, size_t *steps_left)
{
    for (; take_step(steps_left); piece++) {
        if (!piece->text.start)
            return !*path;
        if (piece->value && !piece->value->start)
            return match_each_value(piece, path, steps_left);
        Span expected = piece->value ? *piece->value : piece->text;
        if (strncmp(path, expected.start, expected.length) != 0)
            return false;
        path += expected.length;
    }
    return false;
}

bool captures_match(Captures *captures, const Piece *pattern, const char *path, size_t *steps_left)
{
    for (size_t i = 0; i < captures->count; i++)
        captures->items[i].value = (Span){0};
    return match(pattern, path, steps_left);
}

const char *captures_substitute(Arena *arena, const Captures *captures, const char *pattern)
{
    Span name = placeholder_find(pattern);
    if (!name.start)
        return pattern;
    Text text = {.arena = arena};
    for (; name.start; name = placeholder_find(pattern)) {
        Span value = captures->items[index_of(captures, name)].value;
        text_add_bytes(&text, pattern, (size_t)(name.start - pattern));
        text_add_bytes(&text, value.start, value.length);
        pattern = name.start + name.length;
    }
    text_add(&text, pattern);
    return text_string(&text);
}
