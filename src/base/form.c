#include "sirna/base/form.h"

#include <string.h>

const char *form_fill(Arena *arena, const unsigned char *form, const Blank *blanks)
{
    Text text = {.arena = arena};
    for (const char *at = (const char *)form; *at;) {
        const Blank *blank = blanks;
        while (blank->mark && !string_starts_with(at, blank->mark))
            blank++;
        if (blank->mark) {
            text_add(&text, blank->value);
            at += strlen(blank->mark);
        } else {
            text_add_char(&text, *at++);
        }
    }
    return text_string(&text);
}
