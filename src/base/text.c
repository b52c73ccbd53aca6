#include "sirna/base/text.h"

#include <stdio.h>
#include <string.h>

static char *make_room(Text *text, size_t length)
{
    size_t needed = text->length + length + 1;
    if (needed > text->capacity) {
        text->capacity = needed > 2 * text->capacity ? needed + 64 : 2 * text->capacity;
        char *grown = arena_reserve(text->arena, text->capacity);
        if (text->length)
            memcpy(grown, text->data, text->length);
        text->data = grown;
    }
    char *end = text->data + text->length;
    text->length += length;
    end[length] = '\0';
    return end;
}

void text_add_bytes(Text *text, const char *bytes, size_t length)
{
    if (length)
        memcpy(make_room(text, length), bytes, length);
}

void text_add(Text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char byte)
{
    *make_room(text, 1) = byte;
}

void text_addf(Text *text, const char *format, ...)
{
    char small[256];
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    int length = vsnprintf(small, sizeof small, format, arguments);
    if (length < 0)
        memory_exhausted();
    if ((size_t)length < sizeof small)
        text_add_bytes(text, small, (size_t)length);
    else
        text_add(text, arena_vprintf(text->arena, format, again));
    va_end(again);
    va_end(arguments);
}

const char *text_string(const Text *text)
{
    return text->data ? text->data : "";
}

Bytes text_bytes(const Text *text)
{
    return (Bytes){text_string(text), text->length};
}

Bytes bytes_of(const char *string)
{
    return (Bytes){string, strlen(string)};
}
