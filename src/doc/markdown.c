/* GitHub's Markdown, through md4c, whose text points into the source. */
#include <md4c.h>
#include <string.h>
#include <strings.h>

#include "draft.h"
#include "html_style.h"
#include "sirna/base/limits.h"

enum {
    MOST_ENTITIES = 3000,          /* More than HTML has; further ones stay as they are written. */
    LIMIT_TARGET_BYTES = 64 << 20, /* Of links and images. One definition can serve many. */
};

typedef struct {
    bool numbered;
    unsigned next;
    size_t item_start; /* The first piece of its latest item. */
} ItemList;

typedef struct {
    Draft *draft;
    TracedText input;
    size_t offset;        /* Where the latest text ended. */
    LIST(ItemList) lists; /* Those that are open. */
    int depth;
    SpanList row;
    int struck_blocks; /* Open <del> tags that stand alone, around whole blocks. */
    size_t target_bytes;
    bool in_html_block;
    Text html;
    size_t html_offset;
    Map entities;
} Markdown;

static bool tag_is(const char *tag, const char *names)
{
    tag += 1 + (tag[1] == '/');
    size_t length = 0;
    while (is_letter(tag[length]))
        length++;
    for (const char *name = names; *name; name += strcspn(name, " ") + 1)
        if (strncasecmp(name, tag, length) == 0 && name[length] == ' ')
            return strchr(" \n/>", tag[length]) != NULL;
    return false;
}

static bool follow_striking(Draft *draft, const char *tag)
{
    if (!tag_is(tag, "del s strike "))
        return false;
    draft->struck += tag[1] != '/' ? 1 : draft->struck > 0 ? -1 : 0;
    return true;
}

/* A tag that might change the meaning stays in the text, where nobody can overlook it. */
static void add_tag(Markdown *markdown, size_t offset, size_t length)
{
    Draft *draft = markdown->draft;
    const char *tag = draft->source + offset;
    bool may_matter = memmem(tag, length, "style", 5) || memmem(tag, length, "class", 5) ||
                      memmem(tag, length, "hidden", 6) || memmem(tag, length, "title=", 6);
    if (*tag != '<' || tag[length - 1] != '>') { /* One line of a tag that has several. */
        draft_add_source(draft, offset, length);
        return;
    }
    draft->at_tag = true;
    if (tag_is(tag, "br ")) {
        draft_add_space(draft, HARD_BREAK);
    } else if (tag_is(tag, "sup sub ")) {
        draft_add_character(draft, tag[1] != '/' && tag_is(tag, "sup ") ? '^' : ' ', offset);
    } else if (!follow_striking(draft, tag) && !string_starts_with(tag, "<!--") &&
               (may_matter || !tag_is(tag, "a b code em i ins mark nobr small span strong u "))) {
        draft_add_source(draft, offset, length);
    }
}

static void add_entity(Markdown *markdown, size_t offset, size_t length)
{
    Arena *arena = markdown->draft->arena;
    const char *text = map_get_bytes(&markdown->entities, markdown->draft->source + offset, length);
    if (!text) {
        const char *entity = text = arena_strndup(arena, markdown->draft->source + offset, length);
        if (markdown->entities.count < MOST_ENTITIES) {
            text = html_entity(arena, entity);
            map_put(arena, &markdown->entities, entity, text);
        }
    }
    while (*text)
        draft_add_character(markdown->draft, utf8_next(&text), offset);
}

/* Keeps the block's offsets, with spaces for the marks of the quotes and lists around it. */
static void collect_html(Markdown *markdown, size_t offset, size_t length)
{
    if (markdown->html.length == 0)
        markdown->html_offset = offset;
    for (size_t at = markdown->html_offset + markdown->html.length; at < offset; at++)
        text_add_char(&markdown->html, (char)(markdown->draft->source[at] == '\n' ? '\n' : ' '));
    text_add_bytes(&markdown->html, markdown->draft->source + offset, length);
}

/* Whether a tag that is left open strikes out more than its own paragraph or cell depends on the
 * tag and on what follows, so the rest is neither dropped nor trusted. */
static void end_striking(Markdown *markdown)
{
    Draft *draft = markdown->draft;
    if (draft->struck > markdown->struck_blocks) {
        draft->doubt = PERHAPS_STRUCK;
        draft->struck = markdown->struck_blocks;
    }
    markdown->struck_blocks = draft->struck;
}

/* Tags may reach over the Markdown that follows. */
static void follow_tags(Markdown *markdown, const char *html)
{
    Draft *draft = markdown->draft;
    for (const char *at = html; (at = strchr(at, '<')); at++) {
        const char *end = string_starts_with(at, "<!--") ? strstr(at, "-->") : at;
        if (!end)
            break;
        follow_striking(draft, at);
        at = end;
    }
    const char *close = strchr(html, '>');
    bool alone = close && !close[1 + strspn(close + 1, " \t\n")];
    if (alone && markdown->depth == 1) /* A list or quote would close it. */
        markdown->struck_blocks = draft->struck;
    end_striking(markdown);
}

static int end_html_block(Markdown *markdown)
{
    Draft *draft = markdown->draft;
    Bytes html = text_bytes(&markdown->html);
    const char *doubt = draft->doubt;
    int status = html_parse(draft, html, markdown->html_offset);
    const char *first = html.data + strspn(html.data, " \t");
    if (doubt == draft->doubt && string_starts_with(first, "</") &&
        tag_is(first, "div del s strike "))
        draft->doubt = NULL; /* This block closes what an earlier one left open. */
    follow_tags(markdown, html.data);
    markdown->html = (Text){.arena = draft->arena};
    markdown->in_html_block = false;
    return status;
}

static int on_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE length, void *context)
{
    Markdown *markdown = context;
    Draft *draft = markdown->draft;
    size_t at = (size_t)((uintptr_t)text - (uintptr_t)markdown->input.text.data);
    if (at >= markdown->input.text.length || length == 0) { /* White space of md4c's own making. */
        for (MD_SIZE i = 0; i < length && !markdown->in_html_block; i++)
            draft_add_space(draft, (char)(type == MD_TEXT_BR ? HARD_BREAK : text[i]));
        return 0;
    }
    size_t offset = markdown->input.offsets.items[at];
    length = markdown->input.offsets.items[at + length - 1] + 1 - (MD_SIZE)offset;
    markdown->offset = offset + length;
    if (markdown->in_html_block)
        collect_html(markdown, offset, length);
    else if (type == MD_TEXT_HTML)
        add_tag(markdown, offset, length);
    else if (type == MD_TEXT_ENTITY)
        add_entity(markdown, offset, length);
    else
        draft_add_source(draft, offset, length);
    return 0;
}

static int on_span(Markdown *markdown, MD_SPANTYPE type, int direction)
{
    markdown->draft->at_tag |= type == MD_SPAN_A;
    if (type == MD_SPAN_DEL)
        markdown->draft->struck += direction;
    if (type == MD_SPAN_IMG)
        draft_add_space(markdown->draft, ' ');
    return 0;
}

static int enter_span(MD_SPANTYPE type, void *detail, void *context)
{
    Markdown *markdown = context;
    const MD_SPAN_A_DETAIL *link = detail;
    const MD_SPAN_IMG_DETAIL *image = detail;
    if (type == MD_SPAN_A)
        markdown->target_bytes += (size_t)link->href.size + link->title.size;
    if (type == MD_SPAN_IMG)
        markdown->target_bytes += (size_t)image->src.size + image->title.size;
    if (markdown->target_bytes > LIMIT_TARGET_BYTES)
        return diag_at(markdown->draft->diag, draft_place(markdown->draft, markdown->offset),
                       "links and images repeat too much text");
    return on_span(markdown, type, 1);
}

typedef void AddAside(Draft *draft, Bytes text, size_t first, size_t last);

/* `text` is part of a link or image. If its target is defined elsewhere, or has escapes, it is
 * placed where the latest text ended. */
static void add_aside(Markdown *markdown, AddAside *add, const MD_ATTRIBUTE *text,
                      const MD_ATTRIBUTE *target)
{
    if (!text->size)
        return;
    const TracedText *input = &markdown->input;
    const char *source = markdown->draft->source;
    size_t at = (size_t)((uintptr_t)target->text - (uintptr_t)input->text.data);
    size_t first = markdown->offset, last = first;
    if (at > 0 && at + target->size < input->text.length && input->text.data[at - 1] == '(') {
        first = input->offsets.items[at];
        last = input->offsets.items[at + target->size];
        last += strcspn(source + last, ")");
    }
    add(markdown->draft, (Bytes){text->text, text->size}, first, last);
}

static int leave_span(MD_SPANTYPE type, void *detail, void *context)
{
    const MD_SPAN_A_DETAIL *link = detail;
    const MD_SPAN_IMG_DETAIL *image = detail;
    if (type == MD_SPAN_A)
        add_aside(context, draft_add_tooltip, &link->title, &link->href);
    if (type == MD_SPAN_IMG) {
        add_aside(context, draft_add_image, &image->src, &image->src);
        add_aside(context, draft_add_tooltip, &image->title, &image->src);
    }
    return on_span(context, type, -1);
}

static void start_item(Markdown *markdown)
{
    Draft *draft = markdown->draft;
    const char *indent = item_indentation(draft->items++);
    ItemList *list = &markdown->lists.items[markdown->lists.count - 1];
    list->item_start = draft->pieces.count;
    draft->marker = list->numbered ? arena_printf(draft->arena, "%s%u. ", indent, list->next++)
                                   : arena_printf(draft->arena, "%s- ", indent);
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *context)
{
    Markdown *markdown = context;
    Draft *draft = markdown->draft;
    if (++markdown->depth > LIMIT_NESTING)
        return diag_at(draft->diag, draft_place(draft, markdown->offset),
                       "lists and quotes are nested more than %d deep", LIMIT_NESTING);
    draft_end_paragraph(draft);
    if (type == MD_BLOCK_UL)
        LIST_PUSH(draft->arena, &markdown->lists, (ItemList){0});
    if (type == MD_BLOCK_OL)
        LIST_PUSH(draft->arena, &markdown->lists,
                  (ItemList){true, .next = ((const MD_BLOCK_OL_DETAIL *)detail)->start});
    if (type == MD_BLOCK_LI)
        start_item(markdown);
    draft->tables += type == MD_BLOCK_TABLE;
    markdown->in_html_block = type == MD_BLOCK_HTML;
    return 0;
}

/* Markdown drops the cells that a row has beyond its header's. Whoever wrote them meant them. */
static void add_surplus_cells(Markdown *markdown)
{
    Draft *draft = markdown->draft;
    size_t start = draft->line_starts.items[draft_line(draft, markdown->offset) - 1];
    const char *line = draft->source + start, *end = line + strcspn(line, "\n");
    const char *at = line + strspn(line, " \t>");
    at += *at == '|';
    for (size_t bars = 0; at < end && bars < markdown->row.count; at++)
        bars += *at == '|' && at[-1] != '\\';
    size_t offset = (size_t)(at - draft->source);
    if (offset < markdown->offset || at + strspn(at, " \t|") >= end)
        return;
    markdown->offset = offset + (size_t)(end - at);
    draft_add_source(draft, offset, (size_t)(end - at) - (end[-1] == '|'));
    LIST_PUSH(draft->arena, &markdown->row, draft_take(draft));
}

static int end_row(Markdown *markdown)
{
    Draft *draft = markdown->draft;
    if (markdown->row.count && markdown->row.items[0].from < draft->text.length)
        add_surplus_cells(markdown);
    SpanList row = markdown->row;
    markdown->row = (SpanList){0};
    return draft_push_row(draft, row);
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *context)
{
    Markdown *markdown = context;
    Draft *draft = markdown->draft;
    markdown->depth--;
    if (type != MD_BLOCK_HTML)
        end_striking(markdown);
    markdown->lists.count -= type == MD_BLOCK_UL || type == MD_BLOCK_OL;
    switch (type) {
    case MD_BLOCK_H:
        draft_push(draft, BLOCK_HEADING, (int)((const MD_BLOCK_H_DETAIL *)detail)->level,
                   draft_take(draft));
        return 0;
    case MD_BLOCK_TH:
    case MD_BLOCK_TD:
        LIST_PUSH(draft->arena, &markdown->row, draft_take(draft));
        return 0;
    case MD_BLOCK_TR:
        return end_row(markdown);
    case MD_BLOCK_LI:
        draft_end_paragraph(draft);
        draft_end_container(draft, markdown->lists.items[markdown->lists.count - 1].item_start);
        draft->items--;
        return 0;
    case MD_BLOCK_CODE:
        return plain_parse(draft);
    case MD_BLOCK_HTML:
        return end_html_block(markdown);
    default:
        draft_end_paragraph(draft);
        return 0;
    }
}

/* For each bracket, md4c searches the lines of its paragraph from the first. */
static int check_brackets(Draft *draft)
{
    enum {
        LIMIT_SEARCHED_LINES = 1 << 30, /* About a second. */
    };
    size_t lines = 0, searched = 0;
    for (const char *at = draft->source; *(at += strcspn(at, "]\n")); at++) {
        if (*at == '\n')
            lines = at[1 + strspn(at + 1, " \t")] == '\n' ? 0 : lines + 1;
        else if ((searched += lines) > LIMIT_SEARCHED_LINES) {
            diag_set(draft->diag, draft_place(draft, (size_t)(at - draft->source)),
                     "too many lines with links follow each other");
            return diag_hint(draft->diag, "put blank lines between them");
        }
    }
    return 0;
}

int markdown_parse(Draft *draft)
{
    static const MD_PARSER parser = {
        .flags = MD_FLAG_TABLES | MD_FLAG_STRIKETHROUGH,
        .enter_block = enter_block,
        .leave_block = leave_block,
        .enter_span = enter_span,
        .leave_span = leave_span,
        .text = on_text,
    };
    if (check_brackets(draft) < 0)
        return -1;
    Markdown markdown = {.draft = draft, .html.arena = draft->arena};
    markdown.input = markdown_input(draft, front_matter_parse(draft));
    Bytes input = text_bytes(&markdown.input.text);
    diag_set(draft->diag, (Place){.file = draft->path}, "the Markdown is too large to parse");
    return md_parse(input.data, (MD_SIZE)input.size, &parser, &markdown) == 0 ? 0 : -1;
}
