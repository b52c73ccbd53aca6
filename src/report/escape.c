#include "escape.h"

#include <string.h>

#include "sirna/base/quote.h"

/* Whether this is the "[" of "##[" or "##vso[", which CI runners obey anywhere in a line. */
static bool opens_log_command(const char *start, const char *at)
{
    if (*at != '[')
        return false;
    if (at - start >= 3 && strncmp(at - 3, "vso", 3) == 0)
        at -= 3;
    return at - start >= 2 && at[-1] == '#' && at[-2] == '#';
}

/* Runners also obey "::" after leading blanks, of which Unicode has many. */
static const char *skip_possible_blanks(const char *at)
{
    while (is_space(*at) || (unsigned char)*at >= 0x80)
        at++;
    return at;
}

const char *log_line(Arena *arena, const char *text)
{
    text = string_printable(arena, text);
    const char *first = skip_possible_blanks(text);
    Text line = {.arena = arena};
    for (const char *at = text; *at; at++) {
        if (opens_log_command(text, at) || (at == first && string_starts_with(at, "::")))
            text_add_char(&line, '\\');
        text_add_bytes(&line, is_space(*at) ? " " : at, 1);
    }
    return text_string(&line);
}

const char *xml_escaped(Arena *arena, const char *text)
{
    text = string_printable(arena, text);
    Text out = {.arena = arena};
    for (const char *at = text; *at;) {
        const char *start = at;
        uint32_t character = utf8_next(&at);
        if (character == '&')
            text_add(&out, "&amp;");
        else if (character == '<')
            text_add(&out, "&lt;");
        else if (character == '>')
            text_add(&out, "&gt;");
        else if (character == '"')
            text_add(&out, "&quot;");
        else if (opens_log_command(text, start) || (character == ':' && *at == ':'))
            text_addf(&out, "&#%u;", character);
        else if (character == 0xFFFE || character == 0xFFFF) /* XML forbids even a reference. */
            text_add_codepoint(&out, 0xFFFD);
        else
            text_add_bytes(&out, start, (size_t)(at - start));
    }
    return text_string(&out);
}

static bool is_bare_yaml(Arena *arena, const char *text)
{
    static const char *const not_strings[] = {"null", "true", "false", "yes", "no", "on", "off"};
    if (!is_plain_text(text, " _.+-*/()<>=!\"") || string_ends_with(text, " "))
        return false;
    const char *lower = string_lower(arena, text);
    for (size_t i = 0; i < COUNT_OF(not_strings); i++)
        if (string_equal(lower, not_strings[i]))
            return false;
    return is_letter(*text) || is_digit(*text) || *text == '(';
}

/* Whether a character would not survive being printed, copied from a terminal and read as YAML. */
static bool needs_yaml_escape(Arena *arena, uint32_t character)
{
    if (character < 0x80)
        return character < ' ' || character == 0x7F;
    if (character == 0x2028 || character == 0x2029 || character == 0xFEFF || character == 0xFFFE ||
        character == 0xFFFF)
        return true;
    Text alone = {.arena = arena};
    text_add_codepoint(&alone, character);
    return !string_equal(string_printable(arena, text_string(&alone)), text_string(&alone));
}

const char *yaml_scalar(Arena *arena, const char *text)
{
    if (is_bare_yaml(arena, text))
        return text;
    Text out = {.arena = arena};
    text_add_char(&out, '"');
    for (const char *at = text; *at;) {
        bool command = opens_log_command(text, at);
        uint32_t character = utf8_next(&at);
        if (character == '"' || character == '\\')
            text_addf(&out, "\\%c", (char)character);
        else if (character == '\n' || character == '\t')
            text_add(&out, character == '\n' ? "\\n" : "\\t");
        else if (command || needs_yaml_escape(arena, character))
            text_addf(&out, character > 0xFFFF ? "\\U%08X" : "\\u%04X", character);
        else
            text_add_codepoint(&out, character);
    }
    text_add_char(&out, '"');
    return text_string(&out);
}

static void add_json(Text *out, const char *json, size_t length)
{
    size_t written = 0;
    for (size_t i = 0; i < length; i++) {
        if (!opens_log_command(json, json + i))
            continue;
        text_add_bytes(out, json + written, i - written);
        text_add(out, "\\u005b");
        written = i + 1;
    }
    text_add_bytes(out, json + written, length - written);
}

void json_open_with_array(Text *out, Arena *arena, const Json *object, const char *key)
{
    const char *json = json_print(arena, object, false);
    add_json(out, json, strlen(json) - 1);
    text_addf(out, ",\"%s\":[", key);
}

void json_items_add(JsonItems *items, Arena *arena, const Json *item)
{
    const char *json = json_print(arena, item, false);
    text_add(items->out, items->count++ > 0 ? ",\n" : "\n");
    add_json(items->out, json, strlen(json));
}
