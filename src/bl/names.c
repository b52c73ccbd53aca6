/* Names that differ only in case and underscores stand for each other. */
#include "sirna/bl.h"

const char *bl_loose_name(Arena *arena, const char *name)
{
    char *loose = string_lower(arena, name), *end = loose;
    for (const char *at = loose; *at; at++)
        if (*at != '_')
            *end++ = *at;
    *end = '\0';
    return loose;
}

bool bl_names_match(const char *a, const char *b)
{
    for (;; a++, b++) {
        while (*a == '_')
            a++;
        while (*b == '_')
            b++;
        if (is_letter(*a) ? (*a | 0x20) != (*b | 0x20) : *a != *b)
            return false;
        if (!*a)
            return true;
    }
}
