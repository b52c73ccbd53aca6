/* Mends what md4c 0.4 would take otherwise than GitHub does: front matter, footnotes, tables with
 * short dashes under the header, and tables that follow a paragraph directly. */
#include <string.h>

#include "draft.h"

/* Front matter that only tells a site generator what to do with the page. */
static bool is_site_key(const char *line, size_t length)
{
    static const char *const keys[] = {
        "author", "authors", "categories", "date",         "draft",   "id",
        "lang",   "lastmod", "layout",     "nav_order",    "owner",   "permalink",
        "slug",   "tags",    "toc",        "last_updated", "updated", "sidebar_position"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (strlen(keys[i]) == length && strncmp(line, keys[i], length) == 0)
            return true;
    return false;
}

static void add_front_matter_line(Draft *draft, size_t from, size_t to)
{
    const char *line = draft->source + from;
    size_t key = strcspn(line, ":=\n");
    if (from + key < to && is_site_key(line, key))
        return;
    if (string_starts_with(line, "title:"))
        from += key + 1;
    draft_add_source(draft, from, to - from);
    draft_end_paragraph(draft);
}

/* Returns where the Markdown starts. */
static size_t take_front_matter(Draft *draft)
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
        add_front_matter_line(draft, from, to);
    }
    return end + 4;
}

static size_t line_length(const char *line)
{
    size_t length = strcspn(line, "\n");
    return length + (line[length] == '\n');
}

static bool underlines_header(const char *line)
{
    size_t length = strspn(line, "|-: \t>");
    return (!line[length] || line[length] == '\n') && memchr(line, '|', length) &&
           memchr(line, '-', length);
}

static void put(TracedText *input, char byte, size_t offset)
{
    text_add_char(&input->text, byte);
    LIST_PUSH(input->text.arena, &input->offsets, (uint32_t)offset);
}

static void put_line(TracedText *input, const char *source, size_t from, bool underline)
{
    const char *line = source + from;
    /* A short footnote would be dropped as the definition of a link. */
    bool footnote = string_starts_with(line + strspn(line, " >"), "[^");
    size_t colon = footnote ? strcspn(line, ":\n") : SIZE_MAX;
    for (size_t i = 0, length = line_length(line); i < length; i++) {
        put(input, (char)(i == colon && line[i] == ':' ? ';' : line[i]), from + i);
        if (underline && line[i] == '-' && line[i + 1] != '-') {
            put(input, '-', from + i);
            put(input, '-', from + i);
        }
    }
}

TracedText markdown_input(Draft *draft)
{
    TracedText input = {.text.arena = draft->arena};
    const char *source = draft->source;
    bool in_table = false, in_paragraph = false;
    for (size_t at = take_front_matter(draft), next; source[at]; at = next) {
        next = at + line_length(source + at);
        bool blank = strspn(source + at, " \t\r") + 1 >= next - at && is_space(source[next - 1]);
        if (in_paragraph && !in_table && source[next] != '>' && underlines_header(source + next))
            put(&input, '\n', at);
        bool underline = in_paragraph && !in_table && underlines_header(source + at);
        put_line(&input, source, at, underline);
        in_table = !blank && (in_table || underline);
        in_paragraph = !blank;
    }
    return input;
}
