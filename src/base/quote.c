#include "sirna/base/quote.h"

#include <string.h>

bool is_plain_text(const char *text, const char *punctuation)
{
    for (const char *at = text; *at; at++)
        if (!is_letter(*at) && !is_digit(*at) && !strchr(punctuation, *at))
            return false;
    return *text != '\0';
}

const char *shell_quoted(Arena *arena, const char *text)
{
    return arena_printf(arena, "'%s'", string_replace(arena, text, "'", "'\\''"));
}

const char *shell_word(Arena *arena, const char *text)
{
    return is_plain_text(text, "_./=-") ? text : shell_quoted(arena, text);
}

const char *uri_encoded(Arena *arena, const char *text, const char *keep)
{
    Text encoded = {.arena = arena};
    for (; *text; text++) {
        if (is_letter(*text) || is_digit(*text) || strchr("-._~", *text) || strchr(keep, *text))
            text_add_char(&encoded, *text);
        else
            text_addf(&encoded, "%%%02X", (unsigned char)*text);
    }
    return text_string(&encoded);
}
