#include "sirna/base/decode.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "sirna/base/file.h"

typedef enum {
    ENCODING_UTF8,
    ENCODING_UTF8_BOM,
    ENCODING_UTF16_LE,
    ENCODING_UTF16_BE,
    ENCODING_WINDOWS_1252,
} Encoding;

static const struct {
    const char *name; /* For iconv. */
    const char *mark;
} encodings[] = {
    [ENCODING_UTF8] = {"UTF-8", ""},
    [ENCODING_UTF8_BOM] = {"UTF-8", "\xEF\xBB\xBF"},
    [ENCODING_UTF16_LE] = {"UTF-16LE", "\xFF\xFE"},
    [ENCODING_UTF16_BE] = {"UTF-16BE", "\xFE\xFF"},
    [ENCODING_WINDOWS_1252] = {"WINDOWS-1252", ""},
};

/* A file with one valid multi-byte character is UTF-8, though perhaps damaged: reading it as
 * Windows-1252 would quietly turn that character into others. */
static bool has_utf8_character(const char *text)
{
    while (*text) {
        const char *start = text;
        utf8_next(&text);
        if (text > start + 1)
            return true;
    }
    return false;
}

static Encoding encoding_of(Bytes bytes)
{
    for (Encoding encoding = 0; encoding < COUNT_OF(encodings); encoding++)
        if (*encodings[encoding].mark && string_starts_with(bytes.data, encodings[encoding].mark))
            return encoding;
    return utf8_is_valid(bytes.data) || has_utf8_character(bytes.data) ? ENCODING_UTF8
                                                                       : ENCODING_WINDOWS_1252;
}

/* On failure `out` holds what came before the fault. */
static bool convert(Text *out, const char *from, const char *to, Bytes bytes)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        return false;
    char *at = (char *)bytes.data;
    bool going = true;
    while (going && bytes.size) {
        char buffer[4096], *end = buffer;
        size_t room = sizeof buffer;
        going = iconv(converter, &at, &bytes.size, &end, &room) != (size_t)-1 || errno == E2BIG;
        text_add_bytes(out, buffer, (size_t)(end - buffer));
    }
    iconv_close(converter);
    return going;
}

static int refuse(Diag *diag, const char *path, Bytes before, const char *fault)
{
    Place place = {path, 1, 0};
    for (size_t i = 0; i < before.size; i++)
        place.line += before.data[i] == '\n';
    diag_set(diag, place, "%s", fault);
    return diag_hint(diag, "save it as plain text in UTF-8");
}

int decode_text(const char **out, Arena *arena, Bytes bytes, const char *path, Diag *diag)
{
    Encoding encoding = encoding_of(bytes);
    size_t mark = strlen(encodings[encoding].mark);
    Bytes text = {bytes.data + mark, bytes.size - mark};
    bool is_utf8 = encoding == ENCODING_UTF8 || encoding == ENCODING_UTF8_BOM;
    if (!is_utf8 || !utf8_is_valid(text.data)) {
        Text converted = {.arena = arena};
        if (!convert(&converted, encodings[encoding].name, "UTF-8", text) || is_utf8)
            return refuse(diag, path, text_bytes(&converted),
                          is_utf8 ? "this file mixes UTF-8 with another encoding"
                                  : "this file is not valid UTF-8, UTF-16 or Windows-1252");
        text = text_bytes(&converted);
    }
    if (strlen(text.data) < text.size)
        return refuse(diag, path, bytes_of(text.data),
                      "this file holds a NUL byte: it is binary, UTF-32, or UTF-16 with no "
                      "byte-order mark");
    *out = string_with_line_feeds(arena, text.data);
    return 0;
}

int decode_file(const char **out, Arena *arena, const char *path, Diag *diag)
{
    Bytes bytes;
    if (file_read(&bytes, arena, path, diag) < 0)
        return -1;
    return decode_text(out, arena, bytes, path, diag);
}

Bytes encode_like(Arena *arena, const char *text, Bytes original)
{
    Encoding encoding = encoding_of(original);
    size_t mark = strlen(encodings[encoding].mark);
    Text old = {.arena = arena}, encoded = {.arena = arena};
    convert(&old, encodings[encoding].name, "UTF-8",
            (Bytes){original.data + mark, original.size - mark});
    if (strstr(text_string(&old), "\r\n"))
        text = string_replace(arena, text, "\n", "\r\n");
    text_add(&encoded, encodings[encoding].mark);
    if (!convert(&encoded, "UTF-8", encodings[encoding].name, bytes_of(text)))
        return bytes_of(text);
    return text_bytes(&encoded);
}
