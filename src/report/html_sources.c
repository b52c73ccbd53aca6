#include <string.h>

#include "html.h"

/* A thousand pairs may share one long file, so only a short one is shown whole. */
enum {
    WHOLE_FILE_LINES = 80,
    CONTEXT_LINES = 5,
    OPENING_LINES = 30, /* Of a long file in which nothing is marked. */
    MAX_LINE_BYTES = 1500,
};

typedef enum {
    MARK_NONE,
    MARK_RELATED,
    MARK_CAUSE,
} Mark;

typedef struct {
    Mark mark;
    bool shown;
} Row;

typedef struct {
    const char *title, *path, *text;
    int count;
    Row *rows; /* By line, from 1. */
    bool marked;
} Listing;

static Listing listing_new(Arena *arena, const char *title, const char *path, const char *text)
{
    int count = 0;
    for (const char *at = text; *at; count++) {
        at = strchrnul(at, '\n');
        at += *at != '\0';
    }
    return (Listing){title, path, text, count, ARENA_ARRAY(arena, Row, (size_t)count + 1), false};
}

static void show_lines(Listing *listing, int first, int last)
{
    for (int line = first < 1 ? 1 : first; line <= last && line <= listing->count; line++)
        listing->rows[line].shown = true;
}

static void mark_line(Listing *listing, int line, Mark mark)
{
    if (line < 1 || line > listing->count)
        return;
    if (mark > listing->rows[line].mark)
        listing->rows[line].mark = mark;
    listing->marked = true;
    show_lines(listing, line - CONTEXT_LINES, line + CONTEXT_LINES);
}

static void mark_quotes(Listing *listing, const QuoteList *quotes)
{
    for (size_t i = 0; i < quotes->count; i++)
        mark_line(listing, quotes->items[i].line, i == 0 ? MARK_CAUSE : MARK_RELATED);
}

static void add_line(Text *out, Arena *arena, int line, Mark mark, const char *start,
                     const char *end)
{
    const char *stop = start;
    while (stop < end && stop - start < MAX_LINE_BYTES)
        utf8_next(&stop);
    const char *text = xml_escaped(arena, arena_strndup(arena, start, (size_t)(stop - start)));
    if (stop < end)
        text = arena_printf(arena, "%s&hellip;", text);
    if (mark == MARK_NONE)
        text_addf(out, "<li value=\"%d\">%s</li>", line, text);
    else
        text_addf(out, "<li value=\"%d\" class=\"%s\"><mark>%s</mark></li>", line,
                  mark == MARK_CAUSE ? "cause" : "related", text);
}

static void add_listing(Text *out, Arena *arena, Listing *listing)
{
    if (listing->count <= WHOLE_FILE_LINES)
        show_lines(listing, 1, listing->count);
    else if (!listing->marked)
        show_lines(listing, 1, OPENING_LINES);
    text_addf(out, "<section><h4>%s <code>%s</code></h4><ol>", listing->title,
              xml_escaped(arena, listing->path));
    const char *start = listing->text;
    for (int line = 1; line <= listing->count; line++) {
        const char *end = strchrnul(start, '\n');
        if (listing->rows[line].shown)
            add_line(out, arena, line, listing->rows[line].mark, start, end);
        else if (line == 1 || listing->rows[line - 1].shown)
            text_add(out, "<li class=\"skipped\">lines left out</li>");
        start = end + 1;
    }
    text_add(out, "</ol></section>");
}

void html_sources(Text *out, Arena *arena, const PairResult *pair)
{
    if (!pair->doc_text || !pair->code_text)
        return;
    Listing doc = listing_new(arena, "Documentation", pair->doc_path, pair->doc_text);
    Listing code = listing_new(arena, "Code", pair->code_path, pair->code_text);
    for (size_t i = 0; i < pair->findings.count; i++) {
        mark_quotes(&doc, &pair->findings.items[i].doc_lines);
        mark_quotes(&code, &pair->findings.items[i].code_lines);
    }
    if (pair->reading.source == SOURCE_NONE)
        for (size_t i = 0; i < pair->reading.unread.count; i++)
            mark_line(&doc, pair->reading.unread.items[i].line, MARK_RELATED);
    if (string_equal(pair->place.file, pair->code_path))
        mark_line(&code, pair->place.line, MARK_CAUSE);
    else if (string_equal(pair->place.file, pair->doc_path))
        mark_line(&doc, pair->place.line, MARK_CAUSE);
    text_add(out, "<div class=\"sources\">");
    add_listing(out, arena, &doc);
    add_listing(out, arena, &code);
    text_add(out, "</div>\n");
}
