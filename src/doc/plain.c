/* Plain text: paragraphs, lists, underlined headings, and columns set apart by tabs, bars, dots or
 * runs of spaces. */
#include <string.h>

#include "draft.h"

typedef struct {
    Span span;
    size_t left, right; /* In characters from the start of the line. */
} Cell;

typedef struct {
    LIST(Cell) cells;
    bool aligned; /* Spaces set its cells apart, so an empty one shows only by position. */
    size_t indent;
} Row;

typedef struct {
    Draft *draft;
    const char *text;
    Span paragraph;
    LIST(Row) rows;
    size_t cells;     /* In `rows`. */
    bool hangs;       /* The paragraph does, as in Passage. */
    bool after_blank; /* A blank line stands before this one. */
} Page;

static bool starts_at(const Page *page, size_t at, size_t end, const char *prefix)
{
    size_t length = strlen(prefix);
    return at + length <= end && memcmp(page->text + at, prefix, length) == 0;
}

static size_t run_of(const Page *page, size_t at, size_t end, const char *set)
{
    size_t from = at;
    while (at < end && strchr(set, page->text[at]))
        at++;
    return at - from;
}

/* A line that is only drawn: "-----+-----", or the same in box-drawing characters. */
static bool is_rule(const Page *page, Span line)
{
    size_t strokes = 0;
    for (const char *at = page->text + line.from; at < page->text + line.to;) {
        uint32_t c = utf8_next(&at);
        bool stroke = c == '-' || c == '=' || c == '_' || c == '*' || (c >= 0x2500 && c <= 0x257F);
        if (!stroke && c != '+' && c != '|' && c != ':' && !is_space((int)c))
            return false;
        strokes += stroke;
    }
    return strokes >= 3;
}

/* The length of a bullet or an item's number, with the space after it; or 0. */
static size_t marker_length(const Page *page, Span line)
{
    size_t at = line.from;
    if (starts_at(page, at, line.to, "•"))
        return strlen("•") + run_of(page, at + strlen("•"), line.to, " \t");
    if (strchr("-*", page->text[at])) {
        at++;
    } else {
        at += page->text[at] == '(';
        size_t digits = run_of(page, at, line.to, "0123456789");
        size_t name = digits ? digits : run_of(page, at, line.to, "abcdefghivx");
        if (name == 0 || name > 3 || !run_of(page, at + name, line.to, digits ? ".)" : ")"))
            return 0;
        at += name + 1;
    }
    return run_of(page, at, line.to, " \t") == 1 && page->text[at] == ' ' ? at + 1 - line.from : 0;
}

static size_t bar_length(const Page *page, size_t at, size_t end)
{
    if (starts_at(page, at, end, "│"))
        return strlen("│");
    return page->text[at] == '|';
}

/* The length of the gap between two aligned cells that starts here; or 0. */
static size_t gap_length(const Page *page, size_t at, size_t end)
{
    size_t spaces = run_of(page, at, end, " ");
    if (starts_at(page, at + spaces, end, "...") || starts_at(page, at + spaces, end, ". . ")) {
        size_t leader = run_of(page, at, end, ". ");
        /* In "... .50" the last dot is a decimal point. */
        bool point = page->text[at + leader - 1] == '.' && page->text[at + leader - 2] == ' ';
        return leader - point;
    }
    if (spaces < 2)
        return 0;
    char before = page->text[at - 1];
    bool in_prose =
        spaces == 2 && strchr(".?!+", before) && at > 1 && !is_digit(page->text[at - 2]);
    /* Accountants set the sign flush left and the figure flush right. */
    bool lone_sign =
        before == '$' && at > 2 && page->text[at - 2] == ' ' && page->text[at - 3] == ' ';
    return in_prose || lone_sign ? 0 : spaces;
}

static size_t separator_length(const Page *page, const Row *row, bool tabs, size_t at, size_t end)
{
    if (row->aligned)
        return page->text[at - 1] == ' ' ? 0 : gap_length(page, at, end);
    return tabs ? page->text[at] == '\t' : bar_length(page, at, end);
}

static size_t width_of(const Page *page, size_t from, size_t to)
{
    size_t width = 0;
    for (size_t at = from; at < to; at++)
        width += (page->text[at] & 0xC0) != 0x80;
    return width;
}

static Row split_row(const Page *page, size_t margin, Span line)
{
    const char *text = page->text + line.from;
    size_t length = line.to - line.from;
    bool tabs = memchr(text, '\t', length) != NULL;
    Row row = {.aligned = !tabs && !memchr(text, '|', length) && !memmem(text, length, "│", 3)};
    if (tabs && page->text[margin] == '\t')
        line.from = margin;
    size_t start = line.from, left = width_of(page, margin, start);
    for (size_t at = line.from + (row.aligned ? 1 : 0); at <= line.to; at++) {
        size_t gap = at == line.to ? 1 : separator_length(page, &row, tabs, at, line.to);
        if (!gap)
            continue;
        size_t right = left + width_of(page, start, at);
        LIST_PUSH(page->draft->arena, &row.cells, (Cell){{start, at}, left, right});
        start = at + gap;
        left = right + gap;
        at = start - 1;
        if (row.cells.count > LIMIT_PASSAGES)
            break;
    }
    return row;
}

/* The cells of a short row go under those of the widest row that they overlap. */
static SpanList place_cells(const Page *page, const Row *row, const Row *widest)
{
    SpanList cells = {0};
    bool by_position = row->aligned && widest->aligned;
    for (size_t i = 0; i < row->cells.count; i++) {
        const Cell *cell = &row->cells.items[i];
        while (by_position && cells.count + row->cells.count - i < widest->cells.count &&
               widest->cells.items[cells.count].right <= cell->left)
            LIST_PUSH(page->draft->arena, &cells, (Span){0});
        LIST_PUSH(page->draft->arena, &cells, cell->span);
    }
    return cells;
}

static size_t count_filled(const Row *row)
{
    size_t filled = 0;
    for (size_t i = 0; i < row->cells.count; i++)
        filled += row->cells.items[i].span.from < row->cells.items[i].span.to;
    return filled;
}

/* Where every row has as many cells filled, the empty ones are only tabs typed to line them up. */
static void drop_padding(Page *page)
{
    bool ragged = false;
    size_t filled = count_filled(&page->rows.items[0]);
    for (size_t i = 1; i < page->rows.count; i++) {
        if (count_filled(&page->rows.items[i]) != filled)
            return;
        ragged |= page->rows.items[i].cells.count != page->rows.items[0].cells.count;
    }
    for (size_t i = 0; ragged && i < page->rows.count; i++) {
        Row *row = &page->rows.items[i];
        size_t kept = 0;
        for (size_t k = 0; k < row->cells.count; k++)
            if (row->cells.items[k].span.from < row->cells.items[k].span.to)
                row->cells.items[kept++] = row->cells.items[k];
        row->cells.count = kept;
    }
}

static bool ends_in_cents(const Page *page, Span cell)
{
    const char *end = page->text + cell.to;
    return cell.to - cell.from >= 3 && end[-3] == '.' && is_digit(end[-2]) && is_digit(end[-1]);
}

/* Beside "....1.25", the last dot of "....50" may be a decimal point. Two dots stay in the cell, so
 * that it is taken for neither figure. */
static void keep_doubtful_dots(Page *page)
{
    bool cents = false;
    for (size_t i = 0; i < page->rows.count; i++)
        for (size_t k = 1; k < page->rows.items[i].cells.count; k++)
            cents |= ends_in_cents(page, page->rows.items[i].cells.items[k].span);
    for (size_t i = 0; cents && i < page->rows.count; i++)
        for (size_t k = 1; k < page->rows.items[i].cells.count; k++) {
            Span *cell = &page->rows.items[i].cells.items[k].span;
            if (cell->to - cell->from == 2 && ends_in_cents(page, (Span){cell->from - 1, cell->to}))
                cell->from -= 2;
        }
}

static int end_table(Page *page)
{
    if (page->rows.count == 0)
        return 0;
    drop_padding(page);
    keep_doubtful_dots(page);
    const Row *widest = page->rows.items;
    for (size_t i = 1; i < page->rows.count; i++)
        if (page->rows.items[i].cells.count > widest->cells.count)
            widest = &page->rows.items[i];
    page->draft->tables++;
    for (size_t i = 0; i < page->rows.count; i++) {
        const Row *row = &page->rows.items[i];
        size_t count = page->draft->pieces.count;
        if (draft_push_row(page->draft, place_cells(page, row, widest)) < 0)
            return -1;
        if (i > 0 && page->draft->pieces.count > count)
            page->draft->pieces.items[count].hangs |= row->indent > row[-1].indent;
    }
    page->rows.count = page->cells = 0;
    return 0;
}

static void end_paragraph(Page *page)
{
    Draft *draft = page->draft;
    size_t count = draft->pieces.count;
    draft_push(draft, BLOCK_SENTENCE, 0, page->paragraph);
    if (draft->pieces.count > count) {
        draft->pieces.items[count].origin = FROM_PLAIN;
        draft->pieces.items[count].hangs = page->hangs;
    }
    page->hangs = false;
    page->paragraph = (Span){0};
}

/* A rule right under a paragraph of one line makes it a heading. */
static void add_rule(Page *page, Span rule)
{
    Span title = page->paragraph;
    char stroke = page->text[rule.from];
    if (title.from == title.to || (stroke != '=' && stroke != '-') ||
        memchr(page->text + title.from, SOFT_BREAK, title.to - title.from)) {
        end_paragraph(page);
        return;
    }
    draft_push(page->draft, BLOCK_HEADING, stroke == '=' ? 1 : 2, title);
    page->paragraph = (Span){0};
}

static void add_text(Page *page, size_t margin, Span line, size_t marker)
{
    size_t level = run_of(page, line.from, line.to, "#");
    bool heading = level >= 1 && level <= 6 && starts_at(page, line.from + level, line.to, " ");
    if (heading || marker)
        end_paragraph(page);
    if (heading) {
        draft_push(page->draft, BLOCK_HEADING, (int)level, (Span){line.from + level, line.to});
        return;
    }
    if (marker)
        page->draft->marker =
            arena_strndup(page->draft->arena, page->text + margin, line.from + marker - margin);
    if (page->paragraph.from == page->paragraph.to)
        page->paragraph.from = line.from + marker;
    page->paragraph.to = line.to;
}

/* After a blank line, only what stands under a later column may be part of the row above. */
static bool hangs_from_table(const Page *page, size_t indent, bool after_blank)
{
    if (page->rows.count == 0)
        return false;
    const Row *above = &page->rows.items[page->rows.count - 1];
    return indent > (after_blank ? above->cells.items[0].right : above->indent);
}

static int add_line(Page *page, Span whole)
{
    Span line = draft_trim(page->draft, whole);
    bool after_blank = page->after_blank;
    page->after_blank = line.from == line.to;
    if (line.from == line.to) {
        end_paragraph(page);
        return 0;
    }
    if (is_rule(page, line)) {
        add_rule(page, line);
        return 0;
    }
    size_t marker = marker_length(page, line);
    Row row = split_row(page, whole.from, (Span){line.from + marker, line.to});
    row.indent = line.from - whole.from;
    if (count_filled(&row) < 2 && (row.aligned || page->rows.count == 0)) {
        bool hangs = hangs_from_table(page, row.indent, after_blank);
        int status = end_table(page);
        add_text(page, whole.from, line, marker);
        page->hangs |= hangs && page->paragraph.from < page->paragraph.to;
        return status;
    }
    end_paragraph(page);
    LIST_PUSH(page->draft->arena, &page->rows, row);
    page->cells += row.cells.count;
    if (page->cells > LIMIT_PASSAGES) /* Fails now, before the rest of the table takes memory. */
        return draft_count_passages(page->draft, page->cells,
                                    page->draft->offsets.items[line.from]);
    return 0;
}

int plain_parse(Draft *draft)
{
    Span all = draft_take(draft);
    Page page = {.draft = draft, .text = text_string(&draft->text)};
    for (size_t from = all.from, to; from < all.to; from = to + 1) {
        to = from + strcspn(page.text + from, "\n");
        if (add_line(&page, (Span){from, to}) < 0)
            return -1;
    }
    end_paragraph(&page);
    return end_table(&page);
}
