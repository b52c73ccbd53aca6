#include "draft.h"

#include <string.h>

#include "sirna/base/hash.h"

Draft draft_new(Arena *arena, const char *path, const char *source, Diag *diag)
{
    Draft draft = {.arena = arena, .path = path, .source = source, .diag = diag};
    draft.size = strlen(source);
    draft.text.arena = arena;
    LIST_PUSH(arena, &draft.line_starts, 0);
    for (const char *at = source; (at = strchr(at, '\n')); at++)
        LIST_PUSH(arena, &draft.line_starts, (size_t)(at + 1 - source));
    return draft;
}

static bool starts_by(const void *start, const void *offset)
{
    return *(const size_t *)start <= *(const size_t *)offset;
}

int draft_line(const Draft *draft, size_t offset)
{
    return (int)list_bisect(draft->line_starts.items, draft->line_starts.count, sizeof(size_t),
                            &offset, starts_by);
}

Place draft_place(const Draft *draft, size_t offset)
{
    return (Place){.file = draft->path, .line = draft_line(draft, offset)};
}

static size_t latest_offset(const Draft *draft)
{
    return draft->offsets.count ? draft->offsets.items[draft->offsets.count - 1] : 0;
}

uint32_t plain_character(uint32_t codepoint)
{
    switch (codepoint) {
    case '\f':
    case '\v':
    case 0xA0:
    case 0x202F:
    case 0x205F:
    case 0x3000:
        return ' ';
    case 0x2018:
    case 0x2019:
        return '\'';
    case 0x201C:
    case 0x201D:
        return '"';
    case 0xAD:
    case 0x200B:
    case 0x2060:
    case 0xFEFF:
        return 0;
    default:
        return codepoint >= 0x2000 && codepoint <= 0x200A ? ' ' : codepoint;
    }
}

static void append(Draft *draft, uint32_t codepoint, size_t offset)
{
    if (codepoint < 0x80)
        text_add_char(&draft->text, (char)codepoint);
    else
        text_add_codepoint(&draft->text, codepoint);
    while (draft->offsets.count < draft->text.length)
        LIST_PUSH(draft->arena, &draft->offsets, (uint32_t)offset);
}

void draft_add_character(Draft *draft, uint32_t codepoint, size_t offset)
{
    codepoint = plain_character(codepoint);
    if (!codepoint)
        return;
    bool space = is_space((int)codepoint);
    if (draft->struck > 0 && !space) {
        append(draft, ' ', offset); /* So that its neighbours do not join into one figure. */
        return;
    }
    if (draft->doubt && draft->doubt != draft->doubt_shown && !space) {
        for (const char *at = draft->doubt; *at; at++)
            append(draft, (uint32_t)*at, offset);
        draft->doubt_shown = draft->doubt;
    }
    /* "$5<small>99</small>" is not 599. */
    if (draft->at_tag && is_digit((int)codepoint) && draft->text.length > draft->taken &&
        is_digit(draft->text.data[draft->text.length - 1]))
        append(draft, '^', offset);
    draft->at_tag = false;
    append(draft, codepoint, offset);
}

void draft_add_source(Draft *draft, size_t offset, size_t length)
{
    for (const char *at = draft->source + offset, *end = at + length; at < end;) {
        size_t here = (size_t)(at - draft->source);
        draft_add_character(draft, utf8_next(&at), here);
    }
}

void draft_add_space(Draft *draft, char space)
{
    append(draft, (uint32_t)space, latest_offset(draft));
}

static void add_in_brackets(Draft *draft, const char *kind, Bytes text, size_t first, size_t last)
{
    enum {
        LONGEST_SHOWN = 200, /* A longer one is likely an image's data. */
    };
    const char *shown = text.size > LONGEST_SHOWN
                            ? hash_hex(draft->arena, text)
                            : arena_strndup(draft->arena, text.data, text.size);
    for (const char *at = arena_printf(draft->arena, " [%s %s", kind, shown); *at;) {
        uint32_t c = utf8_next(&at);
        draft_add_character(draft, is_space((int)c) ? ' ' : c, first);
    }
    draft_add_character(draft, ']', last);
}

void draft_add_image(Draft *draft, Bytes target, size_t first, size_t last)
{
    add_in_brackets(draft, "image", target, first, last);
}

void draft_add_tooltip(Draft *draft, Bytes tooltip, size_t first, size_t last)
{
    size_t at = 0;
    while (at < tooltip.size && !is_digit(tooltip.data[at]))
        at++;
    if (at < tooltip.size)
        add_in_brackets(draft, "tooltip", tooltip, first, last);
}

Span draft_trim(const Draft *draft, Span span)
{
    while (span.from < span.to && is_space(draft->text.data[span.from]))
        span.from++;
    while (span.from < span.to && is_space(draft->text.data[span.to - 1]))
        span.to--;
    return span;
}

Span draft_take(Draft *draft)
{
    Span span = {draft->taken, draft->text.length};
    draft->taken = span.to;
    draft->doubt_shown = NULL;
    return span;
}

void draft_push(Draft *draft, BlockKind kind, int level, Span span)
{
    span = draft_trim(draft, span);
    if (span.from == span.to)
        return;
    Piece piece = {.kind = kind,
                   .level = level,
                   .marker = draft->marker,
                   .items = draft->items,
                   .origin = draft->origin};
    piece.cells = (SpanList){arena_copy(draft->arena, &span, sizeof span), 1, 1};
    LIST_PUSH(draft->arena, &draft->pieces, piece);
    draft->marker = NULL;
}

void draft_end_paragraph(Draft *draft)
{
    draft_push(draft, BLOCK_SENTENCE, 0, draft_take(draft));
}

const char *item_indentation(int items)
{
    enum {
        DEEPEST_SHOWN = 10
    };
    static const char spaces[2 * DEEPEST_SHOWN + 1] = "                    ";
    return items < DEEPEST_SHOWN ? &spaces[2 * (size_t)(DEEPEST_SHOWN - items)] : spaces;
}

void draft_end_container(Draft *draft, size_t first)
{
    if (draft->pieces.count > first + 1)
        LIST_PUSH(draft->arena, &draft->containers, (Span){first, draft->pieces.count});
}

int draft_count_passages(Draft *draft, size_t count, size_t offset)
{
    draft->passages += count;
    if (draft->passages <= LIMIT_PASSAGES)
        return 0;
    diag_set(draft->diag, draft_place(draft, offset),
             "the document has more than %d cells and sentences", LIMIT_PASSAGES);
    return diag_hint(draft->diag, "give each rule a file of its own");
}

int draft_push_row(Draft *draft, SpanList cells)
{
    size_t first = cells.count; /* That is filled. */
    for (size_t i = cells.count; i-- > 0;) {
        cells.items[i] = draft_trim(draft, cells.items[i]);
        first = cells.items[i].from < cells.items[i].to ? i : first;
    }
    if (first < cells.count) {
        bool hangs = draft->margin_table == draft->tables && first > draft->margin;
        if (draft->margin_table == draft->tables && first < draft->margin)
            draft->pieces.items[draft->pieces.count - 1].hangs = true;
        draft->margin_table = draft->tables;
        draft->margin = hangs ? draft->margin : first;
        LIST_PUSH(
            draft->arena, &draft->pieces,
            (Piece){.kind = BLOCK_ROW, .table = draft->tables, .cells = cells, .hangs = hangs});
    }
    draft->marker = NULL;
    return draft_count_passages(draft, cells.count, latest_offset(draft));
}
