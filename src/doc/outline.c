#include "outline.h"

enum {
    TEXT_RANK = 7,         /* Below every heading, whose rank is its level. */
    DEEPEST_INDENT = 200,  /* Many sentences may share one line. */
    SAME_LINE_RANK = 1000, /* Below any indentation. */
};

static void add_group(Document *document, size_t start, size_t end)
{
    if (end < start + 2)
        return;
    Block *first = &document->blocks.items[start], *last = &document->blocks.items[end - 1];
    first->starts_group = end - start > first->starts_group ? end - start : first->starts_group;
    last->ends_group = end - start > last->ends_group ? end - start : last->ends_group;
}

static size_t innermost_rank(const Outline *outline)
{
    return outline->parents.count ? outline->parents.items[outline->parents.count - 1].rank : 0;
}

static void close_parents(Outline *outline, size_t rank)
{
    while (innermost_rank(outline) >= rank)
        add_group(outline->document, outline->parents.items[--outline->parents.count].block,
                  outline->document->blocks.count);
}

static void open_parent(Outline *outline, size_t rank)
{
    close_parents(outline, rank);
    LIST_PUSH(outline->draft->arena, &outline->parents,
              (Parent){outline->document->blocks.count, rank});
}

/* By the indentation of the line on which the text at `at` stands. */
static size_t line_rank(const Draft *draft, const Piece *piece, size_t at)
{
    enum {
        TAB_WIDTH = 4
    };
    if (piece->origin == FROM_HTML)
        return TEXT_RANK;
    int line = draft_line(draft, draft->offsets.items[at]);
    size_t width = 0;
    for (const char *c = draft->source + draft->line_starts.items[line - 1];
         width < DEEPEST_INDENT && (*c == ' ' || *c == '\t'); c++)
        width += *c == '\t' ? TAB_WIDTH : 1;
    return TEXT_RANK + 2 * width;
}

void outline_start_piece(Outline *outline, const Piece *piece)
{
    LIST_PUSH(outline->draft->arena, &outline->starts, outline->document->blocks.count);
    outline->sentence_end = 0;
    if (piece->kind == BLOCK_ROW)
        close_parents(outline, TEXT_RANK);
    else if (piece->kind == BLOCK_HEADING)
        open_parent(outline, (size_t)piece->level);
    else /* A list stands under the line before it, even if it is not indented. */
        open_parent(outline, line_rank(outline->draft, piece, piece->cells.items[0].from) +
                                 (piece->marker != NULL));
}

static bool breaks_line(const Draft *draft, Span gap)
{
    for (size_t at = gap.from; at < gap.to; at++)
        if (draft->text.data[at] == SOFT_BREAK || draft->text.data[at] == HARD_BREAK)
            return true;
    return false;
}

void outline_start_sentence(Outline *outline, const Piece *piece, Span sentence)
{
    Span gap = {outline->sentence_end, sentence.from};
    outline->sentence_end = sentence.to;
    if (!gap.from || piece->kind != BLOCK_SENTENCE)
        return;
    size_t before = innermost_rank(outline);
    if (breaks_line(outline->draft, gap))
        open_parent(outline, line_rank(outline->draft, piece, sentence.from));
    else
        open_parent(outline, before < SAME_LINE_RANK ? SAME_LINE_RANK : before + 1);
}

void outline_finish(Outline *outline)
{
    const Draft *draft = outline->draft;
    close_parents(outline, 1);
    LIST_PUSH(draft->arena, &outline->starts, outline->document->blocks.count);
    const size_t *starts = outline->starts.items;
    for (size_t i = 0; i < draft->pieces.count; i++)
        add_group(outline->document, starts[i], starts[i + 1]);
    size_t first = draft->pieces_before, end = first + draft->pieces.count;
    for (size_t i = 0; i < draft->containers.count; i++) {
        Span pieces = draft->containers.items[i];
        if (pieces.from >= first && pieces.to <= end)
            add_group(outline->document, starts[pieces.from - first], starts[pieces.to - first]);
    }
}
