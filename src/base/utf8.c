#include "sirna/base/text.h"

enum {
    REPLACEMENT = 0xFFFD
};

uint32_t utf8_next(const char **at)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*at)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return REPLACEMENT;
    int more = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    uint32_t codepoint = bytes[0] & (0x3Fu >> more);
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return REPLACEMENT;
        codepoint = codepoint << 6 | (bytes[i] & 0x3Fu);
    }
    if (codepoint < least[more] || codepoint > 0x10FFFF || (codepoint & ~0x7FFu) == 0xD800)
        return REPLACEMENT;
    *at += more;
    return codepoint;
}

void text_add_codepoint(Text *text, uint32_t codepoint)
{
    static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    int more = codepoint < 0x80 ? 0 : codepoint < 0x800 ? 1 : codepoint < 0x10000 ? 2 : 3;
    text_add_char(text, (char)(lead[more] | codepoint >> 6 * more));
    while (more--)
        text_add_char(text, (char)(0x80 | (codepoint >> 6 * more & 0x3F)));
}

bool utf8_is_valid(const char *string)
{
    while (*string) {
        const char *start = string;
        if ((unsigned char)*string < 0x80)
            string++;
        else if (utf8_next(&string) == REPLACEMENT && string == start + 1)
            return false;
    }
    return true;
}

const char *utf8_repair(Arena *arena, const char *string)
{
    if (utf8_is_valid(string))
        return string;
    Text text = {.arena = arena};
    while (*string)
        text_add_codepoint(&text, utf8_next(&string));
    return text_string(&text);
}

static bool upsets_terminal(uint32_t c)
{
    return (c < 0x20 && c != '\t' && c != '\n') || (c >= 0x7F && c < 0xA0) ||
           (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

const char *string_printable(Arena *arena, const char *string)
{
    Text text = {.arena = arena};
    while (*string) {
        uint32_t codepoint = utf8_next(&string);
        if (!upsets_terminal(codepoint))
            text_add_codepoint(&text, codepoint);
        else if (codepoint < 0x100)
            text_addf(&text, "\\x%02x", codepoint);
        else
            text_addf(&text, "\\u%04x", codepoint);
    }
    return text_string(&text);
}
