/* The visible text of an HTML page. */
#include <stdlib.h>
#include <string.h>

#include "draft.h"
#include "html_style.h"
#include "sirna/base/limits.h"

enum {
    LIMIT_SPANNED_BYTES = 16 << 20, /* Text that spanning cells repeat. */
    LONGEST_SKIP = 64,              /* Of source that left no trace in a text node. */
};

/* A cell that reaches into the rows below. */
typedef struct {
    Span span;
    size_t rows_left;
    size_t size; /* Of the passage that it becomes, which keeps the source's line feeds. */
} Overhang;
typedef LIST(Overhang) OverhangList;

typedef struct {
    Draft *draft;
    Arena *scratch;
    Bytes html;
    size_t offset;      /* Of `html` in the source. */
    OverhangList above; /* By column. */
    size_t spanned_bytes;
    int depth;
    bool preformatted, in_line; /* In a cell or heading, blocks only break the line. */
} Page;

static int walk(Page *page, const GumboNode *node);

size_t html_entity_length(const char *source)
{
    if (*source != '&')
        return 0;
    size_t length = 1;
    while (length < LONGEST_SKIP &&
           (is_letter(source[length]) || is_digit(source[length]) || source[length] == '#'))
        length++;
    return source[length] == ';' ? length + 1 : 0;
}

/* gumbo's text is decoded, so it is followed through the source to give each character a place. */
static void add_text(Page *page, const char *text, size_t at)
{
    const char *html = page->html.data;
    while (*text) {
        const char *character = text;
        uint32_t c = utf8_next(&text);
        at = at < page->html.size ? at : page->html.size;
        size_t length = html_entity_length(html + at);
        if (!length || strncmp(html + at, character, length) == 0) {
            const char *found = memchr(html + at, *character, strnlen(html + at, LONGEST_SKIP));
            at = found ? (size_t)(found - html) : at;
            length = found ? (size_t)(text - character) : 0;
        }
        bool plain_space = is_space((int)c) && !page->preformatted;
        draft_add_character(page->draft, plain_space ? ' ' : c, page->offset + at);
        at += length;
    }
}

static int walk_children(Page *page, const GumboElement *element)
{
    for (unsigned i = 0; i < element->children.length; i++)
        if (walk(page, element->children.data[i]) < 0)
            return -1;
    return 0;
}

static int walk_in_line(Page *page, const GumboElement *element)
{
    page->in_line = true;
    int status = walk_children(page, element);
    page->in_line = false;
    return status;
}

static size_t span_of(const GumboElement *cell, const char *name, size_t for_zero)
{
    const char *text = html_attribute(cell, name);
    long span = text && is_digit(text[strspn(text, " ")]) ? strtol(text, NULL, 10) : 1;
    return span == 0 ? for_zero : span > LIMIT_PASSAGES ? LIMIT_PASSAGES : (size_t)span;
}

static void take_overhang(Page *page, SpanList *row)
{
    Overhang *above = &page->above.items[row->count];
    Span span = above->rows_left ? above->span : (Span){0};
    page->spanned_bytes += above->rows_left ? above->size : 0;
    above->rows_left -= above->rows_left > 0;
    LIST_PUSH(page->draft->arena, row, span);
}

static size_t passage_size(const Draft *draft, Span span)
{
    if (span.from == span.to)
        return 0;
    const uint32_t *offsets = draft->offsets.items;
    int lines = draft_line(draft, offsets[span.to - 1]) - draft_line(draft, offsets[span.from]);
    return span.to - span.from + (size_t)abs(lines);
}

static int add_cell(Page *page, const GumboNode *node, SpanList *row)
{
    enum {
        WIDEST_CELL = 1000, /* As in browsers. */
    };
    while (row->count < page->above.count && page->above.items[row->count].rows_left)
        take_overhang(page, row);
    page->in_line = true;
    int status = walk(page, node);
    page->in_line = false;
    Span span = draft_trim(page->draft, draft_take(page->draft));
    Overhang cell = {span, span_of(&node->v.element, "rowspan", LIMIT_PASSAGES),
                     passage_size(page->draft, span)};
    size_t columns = span_of(&node->v.element, "colspan", 1);
    for (size_t i = 0; i < columns && i < WIDEST_CELL && row->count <= LIMIT_PASSAGES; i++) {
        if (row->count == page->above.count)
            LIST_PUSH(page->scratch, &page->above, cell);
        page->above.items[row->count] = cell;
        take_overhang(page, row);
    }
    return status;
}

static int add_row(Page *page, const GumboElement *element)
{
    SpanList row = {0};
    for (unsigned i = 0; i < element->children.length; i++) {
        const GumboNode *child = element->children.data[i];
        if (child->type == GUMBO_NODE_ELEMENT &&
            (child->v.element.tag == GUMBO_TAG_TD || child->v.element.tag == GUMBO_TAG_TH) &&
            add_cell(page, child, &row) < 0)
            return -1;
    }
    while (row.count < page->above.count)
        take_overhang(page, &row);
    if (page->spanned_bytes > LIMIT_SPANNED_BYTES)
        return diag_at(page->draft->diag,
                       draft_place(page->draft, page->offset + element->start_pos.offset),
                       "cells with rowspan or colspan repeat too much text");
    return draft_push_row(page->draft, row);
}

static bool holds_table(const GumboElement *element, int levels)
{
    for (unsigned i = 0; levels > 0 && i < element->children.length; i++) {
        const GumboNode *child = element->children.data[i];
        if (child->type == GUMBO_NODE_ELEMENT &&
            (child->v.element.tag == GUMBO_TAG_TABLE || holds_table(&child->v.element, levels - 1)))
            return true;
    }
    return false;
}

static bool is_inline(GumboTag tag)
{
    static const GumboTag tags[] = {
        GUMBO_TAG_A,    GUMBO_TAG_ABBR,   GUMBO_TAG_B,      GUMBO_TAG_BDI,    GUMBO_TAG_BIG,
        GUMBO_TAG_CITE, GUMBO_TAG_CODE,   GUMBO_TAG_DATA,   GUMBO_TAG_DEL,    GUMBO_TAG_DFN,
        GUMBO_TAG_EM,   GUMBO_TAG_FONT,   GUMBO_TAG_I,      GUMBO_TAG_INS,    GUMBO_TAG_KBD,
        GUMBO_TAG_MARK, GUMBO_TAG_NOBR,   GUMBO_TAG_Q,      GUMBO_TAG_S,      GUMBO_TAG_SMALL,
        GUMBO_TAG_SPAN, GUMBO_TAG_STRIKE, GUMBO_TAG_STRONG, GUMBO_TAG_TIME,   GUMBO_TAG_TT,
        GUMBO_TAG_U,    GUMBO_TAG_VAR,    GUMBO_TAG_WBR,    GUMBO_TAG_SUP,    GUMBO_TAG_SUB,
        GUMBO_TAG_IMG,  GUMBO_TAG_BR,     GUMBO_TAG_LABEL,  GUMBO_TAG_IFRAME, GUMBO_TAG_UNKNOWN};
    for (size_t i = 0; i < COUNT_OF(tags); i++)
        if (tag == tags[i])
            return true;
    return false;
}

static int walk_inline(Page *page, const GumboElement *element)
{
    const GumboAttribute *alt = gumbo_get_attribute(&element->attributes, "alt");
    bool apart = alt || element->tag == GUMBO_TAG_SUP || element->tag == GUMBO_TAG_SUB;
    if (element->tag == GUMBO_TAG_BR)
        draft_add_space(page->draft, page->preformatted ? SOFT_BREAK : HARD_BREAK);
    /* A footnote's number is no digit of the figure before it. */
    if (element->tag == GUMBO_TAG_SUP)
        draft_add_character(page->draft, '^', page->offset + element->start_pos.offset);
    else if (apart)
        draft_add_space(page->draft, ' ');
    if (alt)
        add_text(page, alt->value, alt->value_start.offset);
    bool shows = element->tag == GUMBO_TAG_IMG || element->tag == GUMBO_TAG_IFRAME;
    const char *target = shows ? html_attribute(element, "src") : NULL;
    if (target && element->original_tag.length) {
        size_t first = page->offset + element->start_pos.offset;
        size_t last = first + element->original_tag.length - 1;
        draft_add_image(page->draft, bytes_of(target), alt && *alt->value ? last : first, last);
    }
    page->draft->at_tag |= element->tag != GUMBO_TAG_WBR;
    int status = walk_children(page, element);
    page->draft->at_tag |= element->tag != GUMBO_TAG_WBR;
    if (apart || target)
        draft_add_space(page->draft, ' ');
    return status;
}

static int walk_block(Page *page, const GumboElement *element)
{
    enum {
        LAYOUT_LEVELS = 4, /* A row with a table this close below it only lays out the page. */
    };
    Draft *draft = page->draft;
    GumboTag tag = element->tag;
    if (tag >= GUMBO_TAG_H1 && tag <= GUMBO_TAG_H6) {
        int status = walk_in_line(page, element);
        draft_push(draft, BLOCK_HEADING, (int)(tag - GUMBO_TAG_H1) + 1, draft_take(draft));
        return status;
    }
    if (tag == GUMBO_TAG_PRE) {
        page->preformatted = true;
        int status = walk_in_line(page, element);
        page->preformatted = false;
        return status < 0 ? -1 : plain_parse(draft);
    }
    if (tag == GUMBO_TAG_TR && !holds_table(element, LAYOUT_LEVELS))
        return add_row(page, element);
    if (tag == GUMBO_TAG_THEAD || tag == GUMBO_TAG_TBODY || tag == GUMBO_TAG_TFOOT)
        page->above.count = 0;
    if (tag == GUMBO_TAG_LI)
        draft->marker = arena_printf(draft->arena, "%s- ", item_indentation(draft->items));
    if (tag == GUMBO_TAG_DD)
        draft->marker = item_indentation(draft->items + 1);
    bool item = tag == GUMBO_TAG_LI || tag == GUMBO_TAG_DD;
    draft->items += item;
    draft->tables += tag == GUMBO_TAG_TABLE;
    int status = walk_children(page, element);
    draft_end_paragraph(draft);
    draft->items -= item;
    return status;
}

static int walk_content(Page *page, const GumboElement *element)
{
    if (is_inline(element->tag))
        return walk_inline(page, element);
    if (!page->in_line)
        return walk_block(page, element);
    draft_add_space(page->draft, HARD_BREAK);
    int status = walk_children(page, element);
    draft_add_space(page->draft, HARD_BREAK);
    return status;
}

static int walk_styled(Page *page, const GumboElement *element)
{
    Draft *draft = page->draft;
    const char *outer = draft->doubt, *doubt = html_doubt_about(draft->struck_names, element);
    bool struck = html_is_struck(element);
    if (doubt) {
        draft->doubt = doubt;
        draft->doubt_shown = NULL;
    }
    draft->struck += struck;
    int status = walk_content(page, element);
    draft->struck -= struck;
    /* One that is left open is around Markdown, which this parser does not see. */
    bool left_open = element->tag == GUMBO_TAG_DIV && !element->original_end_tag.length;
    if (struck && left_open)
        draft->doubt = PERHAPS_STRUCK;
    else if (doubt && !left_open)
        draft->doubt = outer;
    return status;
}

/* Once, even if the parser opens the element again in each later block. */
static void add_tooltip(Page *page, const GumboNode *node)
{
    const GumboElement *element = &node->v.element;
    const char *tooltip = html_attribute(element, "title");
    size_t first = page->offset + element->start_pos.offset, length = element->original_tag.length;
    if (tooltip && length && !html_is_struck(element) &&
        !(node->parse_flags & GUMBO_INSERTION_BY_PARSER))
        draft_add_tooltip(page->draft, bytes_of(tooltip), first, first + length - 1);
}

static int walk_element(Page *page, const GumboNode *node)
{
    Draft *draft = page->draft;
    const GumboElement *element = &node->v.element;
    if (element->tag == GUMBO_TAG_SCRIPT || element->tag == GUMBO_TAG_STYLE)
        return 0;
    if (!page->in_line && !is_inline(element->tag))
        draft_end_paragraph(draft);
    const char *id = html_attribute(element, "id");
    if (!id && element->tag == GUMBO_TAG_A)
        id = html_attribute(element, "name");
    size_t first = draft->pieces.count;
    add_tooltip(page, node);
    int status = walk_styled(page, element);
    draft_end_container(draft, first);
    if (id)
        LIST_PUSH(draft->arena, &draft->anchors,
                  (Anchor){arena_strdup(draft->arena, id), first, draft->pieces.count});
    return status;
}

static int too_intricate(const Page *page, size_t offset)
{
    diag_set(page->draft->diag, draft_place(page->draft, page->offset + offset),
             "the HTML is too intricate, or nested more than %d deep", LIMIT_NESTING);
    return diag_hint(page->draft->diag, "close its open tags, or save just the part with the rule");
}

static int walk(Page *page, const GumboNode *node)
{
    if (node->type == GUMBO_NODE_COMMENT || node->type == GUMBO_NODE_TEMPLATE)
        return 0;
    if (node->type != GUMBO_NODE_ELEMENT) {
        add_text(page, node->v.text.text, node->v.text.start_pos.offset);
        return 0;
    }
    if (++page->depth > LIMIT_NESTING)
        return too_intricate(page, node->v.element.start_pos.offset);
    int status = walk_element(page, node);
    page->depth--;
    return status;
}

int html_parse(Draft *draft, Bytes html, size_t offset)
{
    Page page = {.draft = draft, .scratch = arena_new(), .html = html, .offset = offset};
    const GumboNode *root = html_tree(page.scratch, html);
    if (!draft->struck_names) /* In Markdown, the style sheet is in another block. */
        draft->struck_names = html_struck_names(draft->arena, draft->source);
    draft->origin = FROM_HTML;
    int status = root ? walk(&page, root) : too_intricate(&page, 0);
    draft->origin = FROM_MARKDOWN;
    arena_free(page.scratch);
    return status;
}

const char *html_entity(Arena *arena, const char *entity)
{
    Arena *scratch = arena_new();
    const GumboNode *node = html_tree(scratch, bytes_of(arena_printf(scratch, "<p>%s", entity)));
    while (node && node->type == GUMBO_NODE_ELEMENT) {
        const GumboVector *children = &node->v.element.children;
        node = children->length ? children->data[children->length - 1] : NULL;
    }
    const char *text = arena_strdup(arena, node ? node->v.text.text : entity);
    arena_free(scratch);
    return text;
}
