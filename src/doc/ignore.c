/* Cuts out the passages that `ignore` names. They are looked for in the source, and cut from the
 * parsed text, so that cutting never changes how the rest is laid out. */
#include <string.h>

#include "draft.h"

enum {
    LIMIT_SEARCH_BYTES = 1 << 30, /* Passages times document: about a second. */
};

/* What is known of a byte of the source. */
enum {
    VISIBLE = 1,
    STARTS_SENTENCE = 2,
    ENDS_SENTENCE = 4,
    CUT = 8
};

typedef struct {
    Draft *draft;
    TracedText source;
    unsigned char *marks;
    size_t searched;
} Cutter;

/* Leaves out the white space. */
static TracedText squeeze(Arena *arena, const char *string)
{
    TracedText squeezed = {.text.arena = arena};
    for (const char *at = string; *at;) {
        uint32_t offset = (uint32_t)(at - string), c = plain_character(utf8_next(&at));
        if (c && !is_space((int)c))
            text_add_codepoint(&squeezed.text, c);
        while (squeezed.offsets.count < squeezed.text.length)
            LIST_PUSH(arena, &squeezed.offsets, offset);
    }
    return squeezed;
}

static void mark_cell(Cutter *cutter, Span cell)
{
    const Draft *draft = cutter->draft;
    const uint32_t *offsets = draft->offsets.items;
    if (cell.from == cell.to || cutter->marks[offsets[cell.from]] & STARTS_SENTENCE)
        return; /* Empty, or spanned by a cell that is marked already. */
    for (size_t at = cell.from; at < cell.to; at++)
        if (!is_space(draft->text.data[at]))
            cutter->marks[offsets[at]] |= VISIBLE;
    SpanList sentences = sentences_of(draft, cell);
    for (size_t i = 0; i < sentences.count; i++) {
        cutter->marks[offsets[sentences.items[i].from]] |= STARTS_SENTENCE;
        cutter->marks[offsets[sentences.items[i].to - 1]] |= ENDS_SENTENCE;
    }
}

static bool fills_its_lines(const Cutter *cutter, size_t first, size_t last)
{
    const char *source = cutter->draft->source;
    for (size_t at = first; at-- > 0 && source[at] != '\n';)
        if (cutter->marks[at] & VISIBLE)
            return false;
    for (size_t at = last + 1; source[at] && source[at] != '\n'; at++)
        if (cutter->marks[at] & VISIBLE)
            return false;
    return true;
}

static bool cut_if_whole(Cutter *cutter, size_t first, size_t last)
{
    unsigned char *marks = cutter->marks;
    cutter->searched += last - first;
    while (first <= last && !(marks[first] & VISIBLE))
        first++;
    if (first > last)
        return false;
    while (!(marks[last] & VISIBLE))
        last--;
    bool sentences = marks[first] & STARTS_SENTENCE && marks[last] & ENDS_SENTENCE;
    if (!sentences && !fills_its_lines(cutter, first, last))
        return false;
    for (size_t at = first; at <= last; at++)
        marks[at] |= CUT;
    return true;
}

/* Returns why nothing was cut, or NULL. */
static const char *cut_everywhere(Cutter *cutter, const char *passage)
{
    TracedText squeezed = squeeze(cutter->draft->arena, passage);
    Bytes wanted = text_bytes(&squeezed.text), source = text_bytes(&cutter->source.text);
    /* YAML takes curly quotes around a passage for part of it. */
    if (wanted.size > 2 && *passage & 0x80 && strchr("\"'", *wanted.data) &&
        wanted.data[wanted.size - 1] == *wanted.data &&
        !memmem(source.data, source.size, wanted.data, wanted.size))
        wanted = (Bytes){wanted.data + 1, wanted.size - 2};
    bool found = false, cut = false;
    cutter->searched += source.size;
    for (size_t from = 0; wanted.size && cutter->searched <= LIMIT_SEARCH_BYTES; from++) {
        const char *match =
            memmem(source.data + from, source.size - from, wanted.data, wanted.size);
        if (!match || !cutter->source.offsets.items)
            break;
        from = (size_t)(match - source.data);
        const uint32_t *offsets = cutter->source.offsets.items + from;
        cutter->searched += 64; /* Starting a search costs as much as some way of it. */
        found = true;
        cut |= cut_if_whole(cutter, offsets[0], offsets[wanted.size - 1]);
    }
    if (cut)
        return NULL;
    return found ? "it is not a whole sentence, line or cell of the text that is read"
                 : "the document does not have it";
}

int ignore_cut(Draft *draft, const SnippetList *passages, StringList *warnings)
{
    Arena *arena = draft->arena;
    Cutter cutter = {draft, squeeze(arena, draft->source), arena_alloc(arena, draft->size + 1), 0};
    for (size_t i = 0; i < draft->pieces.count; i++)
        for (size_t k = 0; k < draft->pieces.items[i].cells.count; k++)
            mark_cell(&cutter, draft->pieces.items[i].cells.items[k]);

    for (size_t i = 0; i < passages->count; i++) {
        const Snippet *passage = &passages->items[i];
        const char *why = cut_everywhere(&cutter, passage->text);
        if (cutter.searched > LIMIT_SEARCH_BYTES) {
            diag_set(draft->diag, passage->place, "`ignore` is too long for a document this large");
            return diag_hint(draft->diag, "give the rule a file or a section of its own");
        }
        if (why)
            LIST_PUSH(arena, warnings,
                      arena_printf(arena, "%sthe ignored passage \"%s\" cuts nothing: %s",
                                   place_prefix(arena, passage->place), passage->text, why));
    }
    for (size_t at = 0; at < draft->text.length; at++)
        if (cutter.marks[draft->offsets.items[at]] & CUT && !is_space(draft->text.data[at]))
            draft->text.data[at] = ' ';
    return 0;
}
