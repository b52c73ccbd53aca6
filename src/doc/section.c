/* Finds the part of a document that `#name` stands for. */
#include <string.h>

#include "draft.h"

static uint32_t lower_case(uint32_t c)
{
    bool latin = (c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7);
    bool greek_or_cyrillic = (c >= 0x391 && c <= 0x3AB) || (c >= 0x410 && c <= 0x42F);
    return latin || greek_or_cyrillic ? c + 0x20 : c;
}

static bool stays_in_anchor(uint32_t c)
{
    if (c < 0xC0)
        return is_letter((int)c) || is_digit((int)c) || c == '-' || c == '_';
    bool symbol = c == 0xD7 || c == 0xF7 || (c >= 0x2000 && c <= 0x303F) || c >= 0x1F000;
    return !symbol;
}

/* As GitHub makes it. */
static const char *anchor_of(Arena *arena, const char *heading, size_t length)
{
    Text anchor = {.arena = arena};
    for (const char *at = heading; at < heading + length;) {
        uint32_t c = utf8_next(&at);
        if (is_space((int)c))
            text_add_char(&anchor, '-');
        else if (stays_in_anchor(c))
            text_add_codepoint(&anchor, lower_case(c));
    }
    return text_string(&anchor);
}

/* Repeated headings are numbered: fees, fees-1, fees-2. */
static void add_heading_anchors(Draft *draft)
{
    Map uses = {0};
    for (size_t i = 0; i < draft->pieces.count; i++) {
        if (draft->pieces.items[i].kind != BLOCK_HEADING)
            continue;
        Span span = draft->pieces.items[i].cells.items[0];
        const char *name =
            anchor_of(draft->arena, draft->text.data + span.from, span.to - span.from);
        int *count = map_get(&uses, name);
        if (count)
            name = arena_printf(draft->arena, "%s-%d", name, ++*count);
        map_put(draft->arena, &uses, name, ARENA_NEW(draft->arena, int));
        LIST_PUSH(draft->arena, &draft->anchors, (Anchor){name, i, i});
    }
}

static const Anchor *find_anchor(const Draft *draft, const char *name)
{
    for (size_t i = 0; i < draft->anchors.count; i++)
        if (string_equal(draft->anchors.items[i].name, name))
            return &draft->anchors.items[i];
    return NULL;
}

/* An anchor on a heading, in it or just before it stands for all that the heading heads. */
static size_t section_end(const Draft *draft, const Anchor *anchor)
{
    const Piece *pieces = draft->pieces.items;
    size_t end = anchor->first + 1;
    if (anchor->end > end || end > draft->pieces.count ||
        pieces[anchor->first].kind != BLOCK_HEADING)
        return anchor->end;
    while (end < draft->pieces.count &&
           (pieces[end].kind != BLOCK_HEADING || pieces[end].level > pieces[anchor->first].level))
        end++;
    return end;
}

static int no_such_section(const Draft *draft, const char *name)
{
    enum {
        MOST_COMPARED = 1000
    };
    StringList names = {0};
    for (size_t i = 0; i < draft->anchors.count && i < MOST_COMPARED; i++)
        LIST_PUSH(draft->arena, &names, draft->anchors.items[i].name);
    diag_set(draft->diag, (Place){.file = draft->path}, "there is no section '#%s'", name);
    if (names.count == 0)
        return diag_hint(draft->diag, "the document has no headings; leave out '#%s'", name);
    return diag_hint(draft->diag, "the nearest is '#%s'",
                     string_nearest(name, names.items, names.count));
}

int section_select(Draft *draft, const char *name)
{
    add_heading_anchors(draft);
    const Anchor *anchor = find_anchor(draft, name);
    if (!anchor)
        anchor = find_anchor(draft, anchor_of(draft->arena, name, strlen(name)));
    if (!anchor)
        return no_such_section(draft, name);
    size_t end = section_end(draft, anchor);
    if (end <= anchor->first) {
        diag_set(draft->diag, (Place){.file = draft->path},
                 "the section '#%s' holds no whole paragraph or row", name);
        return diag_hint(draft->diag, "name a heading, or an element around the whole rule");
    }
    draft->goes_on = end < draft->pieces.count;
    draft->pieces_before = anchor->first;
    draft->pieces.items += anchor->first;
    draft->pieces.count = draft->pieces.capacity = end - anchor->first;
    return 0;
}
