/* A note such as "Minimum fee: $5" is read as holding for every case. Where it stands may say that
 * it holds for some only. */
#include <string.h>
#include <strings.h>

#include "reading.h"

/* The cases that a note is read as covering, and what the layout sets together with only some. */
typedef struct {
    const Case *first, *last;
    size_t count;
    size_t from, to;      /* The blocks of the first and the last. */
    size_t before, after; /* Blocks from `before` and up to `after` are grouped with some only. */
    size_t trailing;      /* Blocks up to this follow the last of several tables or lists. */
} Covered;

static void cover(Covered *covered, const Case *each)
{
    size_t block = each->token->passage->block;
    if (!covered->count++)
        *covered = (Covered){each, each, 1, .from = block, .to = block};
    covered->first = each < covered->first ? each : covered->first;
    covered->last = each > covered->last ? each : covered->last;
    covered->from = block < covered->from ? block : covered->from;
    covered->to = block > covered->to ? block : covered->to;
}

static void find_groups(const Document *document, Covered *covered)
{
    const Block *blocks = document->blocks.items, *last = blocks + covered->to;
    bool several = false;
    covered->before = covered->from;
    covered->after = covered->trailing = covered->to + 1;
    for (size_t i = covered->from; i < covered->to; i++) {
        size_t start = i + 1 - blocks[i].ends_group, end = i + 1 + blocks[i + 1].starts_group;
        covered->before = start < covered->before ? start : covered->before;
        covered->after = end > covered->after ? end : covered->after;
        several |= last->kind == BLOCK_ROW
                       ? blocks[i].kind != BLOCK_ROW || blocks[i].table != last->table
                       : i + 1 < covered->to && end > covered->to;
    }
    while (several && covered->trailing < document->blocks.count &&
           blocks[covered->trailing].kind != BLOCK_HEADING)
        covered->trailing++;
}

static bool is_under(const Case *each, const Keys *keys)
{
    for (size_t i = 0; i < keys->count; i++) {
        const Key *own = keys_on(&each->keys, keys->items[i]->input);
        if (!own || !string_equal(own->id, keys->items[i]->id))
            return false;
    }
    return true;
}

/* Those around `near` that have `keys` and more. */
static Covered cases_under(const Reader *reader, const Case *near, const Keys *keys)
{
    const Case *first = reader->yield.cases.items, *end = first + reader->yield.cases.count;
    Covered covered = {0};
    while (near > first && is_under(near - 1, keys))
        near--;
    for (; near < end && is_under(near, keys); near++)
        if (near->kind == CASE_ALTERNATIVE && near->keys.count > keys->count)
            cover(&covered, near);
    find_groups(reader->document, &covered);
    return covered;
}

static Covered all_cases(const Reader *reader)
{
    Covered covered = {0};
    for (size_t i = 0; i < reader->yield.cases.count; i++)
        cover(&covered, &reader->yield.cases.items[i]);
    find_groups(reader->document, &covered);
    return covered;
}

static bool refuse_as_part(Reader *reader, const Token *note, const Case *near)
{
    refuse(reader, note, "it could hold for the amount on line %d only, or for all",
           near->token->line);
    return advise(reader, "put a note on all amounts in a paragraph of its own above the first; "
                          "put a note on one in that amount's sentence or cell, as in "
                          "\"2%% of the amount, minimum $5\"");
}

bool refuse_as_wrapped(Reader *reader, const Token *token)
{
    refuse(reader, token, "it may go on from the row above");
    return advise(reader, "write each row in full on one line, and a note on all rows in a "
                          "paragraph of its own above the table");
}

/* "plus 2%", on the line after the last case. */
static bool reads_on(const Reader *reader, const Token *note, const Covered *covered)
{
    const Passage *passage = note->passage;
    const Block *above = &reader->document->blocks.items[passage->block - 1];
    int line = 0;
    for (size_t i = 0; i < above->cells.count; i++)
        line = above->cells.items[i].line > line ? above->cells.items[i].line : line;
    const char *text = passage->text;
    bool fragment = *text >= 'a' && *text <= 'z' && !string_ends_with(text, ".");
    bool joins = fragment || *text == '+' || strncasecmp(text, "plus", strlen("plus")) == 0 ||
                 strncasecmp(text, "add ", strlen("add ")) == 0;
    bool first_cell = passage == reader->document->blocks.items[passage->block].cells.items;
    return joins && first_cell && passage->line <= line + 1 &&
           (above->kind == BLOCK_ROW || passage->block == covered->to + 1);
}

static bool is_marginal(const Case *each)
{
    return each->amount.terms && each->amount.terms->basis == BASIS_PORTION;
}

/* "$10 plus 2% on the first $500", where the bands add up, and the whole rule in one sentence. */
static bool is_clear_in_passage(const Token *note, const Covered *covered)
{
    const Case *first = covered->first, *last = covered->last;
    if (note->passage == first->token->passage && note->text <= first->token->text)
        return is_marginal(first) || covered->from == covered->to;
    return covered->from == covered->to &&
           (note->passage != last->token->passage || is_marginal(last));
}

static bool stands_apart(Reader *reader, const Token *note, const Covered *covered)
{
    size_t block = note->passage->block;
    if (covered->count < 2)
        return true;
    bool over_a_column =
        note->passage->hangs && reader->document->blocks.items[block].kind == BLOCK_SENTENCE;
    if (block < covered->from)
        return (block < covered->before && !over_a_column) ||
               refuse_as_part(reader, note, covered->first);
    if (note->passage->hangs)
        return refuse_as_wrapped(reader, note);
    if (block > covered->to)
        return (block >= covered->after && block >= covered->trailing &&
                !reads_on(reader, note, covered)) ||
               refuse_as_part(reader, note, covered->last);
    if (is_clear_in_passage(note, covered))
        return true;
    const Case *near = covered->first;
    for (const Case *each = near; each <= covered->last; each++)
        near = each->kind == CASE_ALTERNATIVE && each->token->passage->block <= block ? each : near;
    return refuse_as_part(reader, note, near);
}

static bool check_adjustments(Reader *reader, const Covered *conditioned)
{
    Covered parts = conditioned->count < 2 ? all_cases(reader) : *conditioned;
    for (size_t i = 0; i < reader->yield.adjustments.count; i++) {
        const Adjustment *note = &reader->yield.adjustments.items[i];
        if (!note->of_sentence &&
            !stands_apart(reader, note->token, note->variable == OUTPUT ? &parts : conditioned))
            return false;
    }
    return true;
}

static bool check_extras(Reader *reader, const Covered *conditioned)
{
    for (size_t i = 0; i < reader->yield.cases.count; i++) {
        const Case *extra = &reader->yield.cases.items[i];
        if (extra->kind == CASE_ALTERNATIVE)
            continue;
        Covered covered =
            extra->keys.count ? cases_under(reader, extra, &extra->keys) : *conditioned;
        if (!stands_apart(reader, extra->token, &covered))
            return false;
    }
    return true;
}

bool notes_check_places(Reader *reader)
{
    Covered conditioned = cases_under(reader, reader->yield.cases.items, &(Keys){0});
    for (const Fact *fact = reader->yield.facts; fact; fact = fact->previous)
        if (fact->kind == FACT_NOTE && !stands_apart(reader, fact->token, &conditioned))
            return false;
    return check_adjustments(reader, &conditioned) && check_extras(reader, &conditioned);
}
