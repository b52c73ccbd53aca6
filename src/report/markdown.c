/* For a job summary or a review comment. Users' text stands only in code spans and blocks, where
 * it can be no markup, link, mention or emoji. */
#include <string.h>

#include "formats.h"

enum {
    MAX_SUMMARY_BYTES = 1000 * 1000, /* GitHub drops a job summary of over 1 MiB, silently. */
};

/* More backticks than stand together anywhere in `text`. */
static const char *fence_for(Arena *arena, const char *text, size_t least)
{
    size_t length = least;
    for (const char *at = strchr(text, '`'); at; at = strchr(at, '`')) {
        size_t run = strspn(at, "`");
        length = run >= length ? run + 1 : length;
        at += run;
    }
    return memset(arena_alloc(arena, length + 1), '`', length);
}

static const char *code_span(Arena *arena, const char *text)
{
    text = log_line(arena, text);
    const char *fence = fence_for(arena, text, 1);
    const char *padding = strlen(fence) > 1 ? " " : "";
    return arena_printf(arena, "%s%s%s%s%s", fence, padding, text, padding, fence);
}

static const char *section(Arena *arena, const char *heading, const MessageList *messages)
{
    const char *text = messages_as_text(arena, messages->items, messages->count);
    const char *fence = fence_for(arena, text, 3);
    return arena_printf(arena, "\n### %s\n\n%stext\n%s%s\n", heading, fence, text, fence);
}

/* Gives false, and adds nothing, where the section does not fit. */
static bool add_section(Text *out, size_t start, const char *text)
{
    bool fits = out->length - start + strlen(text) <= MAX_SUMMARY_BYTES;
    if (fits)
        text_add(out, text);
    return fits;
}

/* Gives the number that did not fit. */
static size_t add_pairs(Text *out, size_t start, const Results *results, bool consistent)
{
    Arena *arena = arena_new();
    size_t left_out = 0;
    for (size_t i = 0; i < results->pairs.count; i++) {
        const PairResult *pair = &results->pairs.items[i];
        if ((pair->verdict == VERDICT_CONSISTENT) != consistent)
            continue;
        arena_clear(arena);
        MessageList messages = explain_pair(arena, pair, FEW_FINDINGS);
        if (messages.count == 0)
            continue;
        const char *heading = arena_printf(arena, "%s: %s", code_span(arena, pair->name),
                                           verdict_name(pair->verdict));
        left_out += !add_section(out, start, section(arena, heading, &messages));
    }
    arena_free(arena);
    return left_out;
}

void render_markdown(Text *out, const Results *results, const ReportStyle *style)
{
    (void)style;
    Arena *arena = arena_new();
    size_t start = out->length;
    StringList summary = explain_summary(arena, results);
    text_addf(out, "## sirna: %s\n", summary.items[0]);
    for (size_t i = 1; i < summary.count; i++)
        text_addf(out, "\n%s\n", code_span(arena, summary.items[i]));

    size_t left_out = 0;
    MessageList messages = explain_run(arena, results);
    if (messages.count > 0)
        left_out += !add_section(out, start, section(arena, "For the reviewer", &messages));
    left_out += add_pairs(out, start, results, false);
    left_out += add_pairs(out, start, results, true);
    if (left_out > 0)
        text_addf(out, "\n%s did not fit; the text report has every pair.\n",
                  pluralize(arena, left_out, "section"));
    arena_free(arena);
}
