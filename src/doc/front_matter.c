/* The YAML or TOML at the top of a Markdown file. It may hold the rule, so its lines are text. */
#include <string.h>

#include "draft.h"
#include "sirna/base/quote.h"

static bool has_only(const char *value, const char *characters)
{
    return *value && !value[strspn(value, characters)];
}

static bool is_count(const char *value)
{
    return has_only(value, "0123456789");
}

static bool is_switch(const char *value)
{
    return string_equal(value, "true") || string_equal(value, "false");
}

static bool is_timestamp(const char *value)
{
    static const char date[] = "0000-00-00";
    for (const char *at = date; *at; at++, value++)
        if (*at == '0' ? !is_digit(*value) : *value != *at)
            return false;
    return !*value || has_only(value, "0123456789:+-. TZ");
}

static bool is_address(const char *value)
{
    return is_plain_text(value, "-_/.") && (is_letter(*value) || *value == '/');
}

/* What only tells a site generator how to publish the page. These lines are neither read nor
 * hashed, so no key whose value is free text belongs here, and a change of the list voids pins. */
static const struct {
    const char *key;
    bool (*fits)(const char *value);
} site_keys[] = {
    {"date", is_timestamp},    {"lastmod", is_timestamp}, {"last_updated", is_timestamp},
    {"updated", is_timestamp}, {"nav_order", is_count},   {"sidebar_position", is_count},
    {"draft", is_switch},      {"toc", is_switch},        {"id", is_address},
    {"lang", is_address},      {"layout", is_address},    {"permalink", is_address},
    {"slug", is_address},
};

static const char *unquoted(char *value)
{
    size_t length = strlen(value);
    if (length < 2 || !strchr("\"'", *value) || value[length - 1] != *value)
        return value;
    value[length - 1] = 0;
    return value + 1;
}

static bool is_site_setting(Arena *arena, const char *line)
{
    for (size_t i = 0; i < COUNT_OF(site_keys); i++) {
        if (!string_starts_with(line, site_keys[i].key))
            continue;
        const char *sign = line + strlen(site_keys[i].key);
        sign += strspn(sign, " ");
        if (*sign == ':' || *sign == '=')
            return site_keys[i].fits(unquoted(string_trim(arena, sign + 1)));
    }
    return false;
}

static void add_line(Draft *draft, size_t from, size_t to)
{
    const char *line = arena_strndup(draft->arena, draft->source + from, to - from);
    if (is_site_setting(draft->arena, line))
        return;
    if (string_starts_with(line, "title:"))
        from += strlen("title:");
    draft_add_source(draft, from, to - from);
    draft_end_paragraph(draft);
}

size_t front_matter_parse(Draft *draft)
{
    const char *source = draft->source;
    if (!string_starts_with(source, "---\n") && !string_starts_with(source, "+++\n"))
        return 0;
    const char *close = strstr(source + 3, *source == '-' ? "\n---" : "\n+++");
    size_t key = strspn(source + 4, "abcdefghijklmnopqrstuvwxyz_- ");
    if (!close || (close[4] && close[4] != '\n') || !key || !strchr(":=", source[4 + key]))
        return 0;
    size_t end = (size_t)(close - source);
    for (size_t from = 4, to; from < end; from = to + 1) {
        to = from + strcspn(source + from, "\n");
        add_line(draft, from, to);
    }
    return end + 4;
}
