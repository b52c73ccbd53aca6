/* Building and inspecting strings. Nothing here depends on the locale. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "sirna/base/list.h"

/* Raw content. A NUL follows the last byte. */
typedef struct {
    const char *data;
    size_t size;
} Bytes;

/* A growing string: `Text text = {.arena = arena};`. */
typedef struct {
    Arena *arena;
    char *data;
    size_t length, capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_char(Text *text, char byte);
void text_add_codepoint(Text *text, uint32_t codepoint);
void text_addf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
const char *text_string(const Text *text); /* Never NULL; valid until the next addition. */
Bytes text_bytes(const Text *text);

Bytes bytes_of(const char *string);

bool string_equal(const char *a, const char *b); /* NULL equals only NULL. */
bool string_starts_with(const char *string, const char *prefix);
bool string_ends_with(const char *string, const char *suffix);
char *string_trim(Arena *arena, const char *string);
char *string_lower(Arena *arena, const char *string);
char *string_join(Arena *arena, const StringList *strings, const char *separator);
StringList string_split(Arena *arena, const char *string, char separator);
/* Every occurrence of `old`, which is not empty. */
const char *string_replace(Arena *arena, const char *string, const char *old, const char *with);
const char *string_with_line_feeds(Arena *arena, const char *string); /* For CRLF and for CR. */
const char *pluralize(Arena *arena, size_t count, const char *noun);  /* "1 pair", "2 pairs" */
bool strings_contain(const StringList *strings, const char *string);
void strings_sort(StringList *strings);
/* The candidate fewest edits away from `word`, or NULL if there are no candidates. */
const char *string_nearest(const char *word, const char *const *candidates, size_t count);
/* The same, but NULL unless `word` could be a typing mistake for it. */
const char *string_near_miss(const char *word, const char *const *candidates, size_t count);
/* A hint: "did you mean 'b'? The keys are a, b", or for a NULL `meant`, "the keys are a, b". */
const char *choices_hint(Arena *arena, const char *meant, const char *plural,
                         const StringList *choices);

/* Decodes one character and moves `*at` past it. An invalid byte gives U+FFFD. */
uint32_t utf8_next(const char **at);
bool utf8_is_valid(const char *string);
const char *utf8_repair(Arena *arena, const char *string); /* Invalid bytes become U+FFFD. */
/* Safe to show on a terminal: valid UTF-8, with control and direction-changing characters
 * (except tab and line feed) spelled out. */
const char *string_printable(Arena *arena, const char *string);

static inline bool is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(int c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool is_word_character(int c)
{
    return is_letter(c) || is_digit(c) || c == '_';
}

static inline bool is_space(int c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}
