/* Turns the pieces of a draft into blocks for the reader and lines for models. */
#include <string.h>

#include "outline.h"

/* Where the character or entity at `offset` ends. */
static size_t end_of_character(const char *source, size_t offset)
{
    const char *at = source + offset;
    size_t entity = html_entity_length(at);
    if (entity)
        return offset + entity;
    if (*at)
        utf8_next(&at);
    return (size_t)(at - source);
}

/* Whether a <br> stands between a digit and `at`. A space there would make 5100 of "5<br>100". */
static bool breaks_figure(const Draft *draft, size_t from, size_t at)
{
    bool broken = false;
    while (at > from && is_space(draft->text.data[--at]))
        broken |= draft->text.data[at] == HARD_BREAK;
    return broken && is_digit(draft->text.data[at]);
}

static Passage passage_of(const Draft *draft, Span span)
{
    span = draft_trim(draft, span);
    if (span.from == span.to)
        return (Passage){.text = ""};
    const uint32_t *offsets = draft->offsets.items;
    Passage passage = {.start = offsets[span.from], .line = draft_line(draft, offsets[span.from])};
    passage.end = end_of_character(draft->source, offsets[span.to - 1]);
    Text text = {.arena = draft->arena};
    int line = passage.line;
    for (size_t at = span.from; at < span.to; at++) {
        char c = draft->text.data[at];
        if (is_space(c))
            continue;
        if (at > span.from && is_space(draft->text.data[at - 1])) {
            int now = draft_line(draft, offsets[at]);
            if (now <= line && is_digit(c) && breaks_figure(draft, span.from, at))
                text_add_char(&text, ';');
            if (now <= line)
                text_add_char(&text, ' ');
            for (; line < now; line++)
                text_add_char(&text, '\n');
        }
        text_add_char(&text, c);
    }
    passage.text = text_string(&text);
    return passage;
}

static void add_block(Arena *arena, Document *document, const Piece *piece, Block block)
{
    for (size_t i = 0; i < block.cells.count; i++) {
        block.cells.items[i].block = document->blocks.count;
        block.cells.items[i].hangs = piece->hangs;
    }
    LIST_PUSH(arena, &document->blocks, block);
}

static const char *indentation(const Draft *draft, const Piece *piece, int line)
{
    enum {
        WIDEST_KEPT = 200, /* Many pieces may share one line. */
    };
    if (piece->origin != FROM_PLAIN)
        return item_indentation(piece->items);
    const char *start = draft->source + draft->line_starts.items[line - 1];
    size_t width = 0;
    while (width < WIDEST_KEPT && (start[width] == ' ' || start[width] == '\t'))
        width++;
    return arena_strndup(draft->arena, start, width);
}

static void add_lines(const Draft *draft, Document *document, const Piece *piece, Span span)
{
    const char *prefix =
        piece->kind == BLOCK_HEADING ? &"###### "[6 - piece->level] : piece->marker;
    Passage passage = passage_of(draft, span);
    int line = passage.line;
    for (const char *at = passage.text; *at; line++, prefix = NULL) {
        int length = (int)strcspn(at, "\n");
        if (length)
            LIST_PUSH(
                draft->arena, &document->lines,
                (DocumentLine){line, arena_printf(draft->arena, "%s%.*s",
                                                  prefix ? prefix : indentation(draft, piece, line),
                                                  length, at)});
        at += length + (at[length] == '\n');
    }
}

static int add_blocks(Draft *draft, Outline *outline, const Piece *piece, Span span)
{
    SpanList parts =
        piece->kind == BLOCK_HEADING ? (SpanList){&span, 1, 1} : sentences_of(draft, span);
    if (draft_count_passages(draft, parts.count, draft->offsets.items[span.from]) < 0)
        return -1;
    Block block = {.kind = piece->kind == BLOCK_HEADING ? BLOCK_HEADING : BLOCK_SENTENCE,
                   .level = piece->level,
                   .table = piece->table};
    block.cells.count = block.cells.capacity = 1;
    for (size_t i = 0; i < parts.count; i++) {
        Passage passage = passage_of(draft, parts.items[i]);
        if (!*passage.text)
            continue;
        block.cells.items = arena_copy(draft->arena, &passage, sizeof passage);
        outline_start_sentence(outline, piece, parts.items[i]);
        add_block(draft->arena, outline->document, piece, block);
    }
    return 0;
}

static void add_row_line(Arena *arena, Document *document, const Block *row)
{
    Text text = {.arena = arena};
    int line = 0;
    size_t width = row->cells.count;
    while (!*row->cells.items[width - 1].text)
        width--;
    for (size_t i = 0; i < width; i++) {
        const Passage *cell = &row->cells.items[i];
        text_add(&text, "| ");
        for (const char *at = cell->text; *at; at++)
            if (*at != '\n' || at[1] != '\n')
                text_add_char(&text, (char)(*at == '\n' ? ' ' : *at));
        text_add_char(&text, ' ');
        line = cell->line > line ? cell->line : line; /* A spanning cell has an earlier one. */
    }
    text_add_char(&text, '|');
    LIST_PUSH(arena, &document->lines, (DocumentLine){line, text_string(&text)});
}

/* A row with one cell filled, such as a title above the header, is text. */
static int finish_row(Draft *draft, Outline *outline, const Piece *piece)
{
    Document *document = outline->document;
    Block row = {.kind = BLOCK_ROW, .table = piece->table};
    row.cells.count = row.cells.capacity = piece->cells.count;
    row.cells.items = ARENA_ARRAY(draft->arena, Passage, row.cells.count);
    const Span *filled = NULL;
    bool several = false;
    for (size_t i = 0; i < row.cells.count; i++) {
        const Span *cell = &piece->cells.items[i];
        row.cells.items[i] = passage_of(draft, *cell);
        if (*row.cells.items[i].text) {
            several |= filled && filled->from != cell->from;
            filled = cell;
        }
    }
    if (!filled)
        return 0;
    if (several || !*row.cells.items[0].text) /* A lone cell still shows its column. */
        add_row_line(draft->arena, document, &row);
    else
        add_lines(draft, document, piece, *filled);
    if (!several)
        return add_blocks(draft, outline, piece, *filled);
    add_block(draft->arena, document, piece, row);
    return 0;
}

static int finish_piece(Draft *draft, Outline *outline, const Piece *piece)
{
    outline_start_piece(outline, piece);
    if (piece->kind == BLOCK_ROW)
        return finish_row(draft, outline, piece);
    add_lines(draft, outline->document, piece, piece->cells.items[0]);
    return add_blocks(draft, outline, piece, piece->cells.items[0]);
}

int draft_finish(Draft *draft, Document *document)
{
    Outline outline = {.draft = draft, .document = document};
    for (size_t i = 0; i < draft->pieces.count; i++)
        if (finish_piece(draft, &outline, &draft->pieces.items[i]) < 0)
            return -1;
    outline_finish(&outline);
    return 0;
}
