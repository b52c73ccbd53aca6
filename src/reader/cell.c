/* The cells that say when a row applies. */
#include "table.h"

bool cell_is_blank(const Token *cell)
{
    while (cell && role_in(cell->role, R(DASH) | R(MINUS)))
        cell++;
    return !cell || cell->role == ROLE_END;
}

bool cells_are_one(const Token *a, const Token *b)
{
    return a && b && a->passage->start == b->passage->start;
}

static size_t length_with_end(const Token *cell)
{
    size_t length = 1;
    while (cell[length - 1].role != ROLE_END)
        length++;
    return length;
}

const Token *cells_join(Reader *reader, const Token *const *cells, size_t count, size_t stride)
{
    size_t room = 0, used = 0;
    for (size_t i = 0; i < count; i++)
        room += cells[i * stride] ? length_with_end(cells[i * stride]) : 0;
    if (room == 0)
        return NULL;
    Token *joined = arena_reserve(reader->arena, room * sizeof *joined);
    const Token *previous = NULL;
    for (size_t i = 0; i < count; i++) {
        const Token *cell = cells[i * stride];
        if (!cell || cells_are_one(cell, previous))
            continue;
        if (previous)
            joined[used - 1].role = ROLE_CELL;
        previous = cell;
        do
            joined[used++] = *cell;
        while (cell++->role != ROLE_END);
    }
    return joined;
}

static bool read_yes_or_no(Reader *reader, const Column *column, const Token *cell, Keys *out)
{
    bool no = string_equal(cell->stem, "no") || string_equal(cell->stem, "false");
    if ((!no && cell->role != ROLE_YES) || cell[1].role != ROLE_END)
        return false;
    Key *key = ARENA_NEW(reader->arena, Key);
    *key = (Key){.input = column->boolean, .id = no ? "false" : "true", .token = cell};
    LIST_PUSH(reader->arena, &key->choices, key->id);
    *out = (Keys){{key}, 1};
    return true;
}

bool cell_read_choice(Reader *reader, const Column *column, const Token *cell, Keys *out)
{
    if (column->boolean != NO_INPUT)
        return read_yes_or_no(reader, column, cell, out);
    Cursor cursor = cursor_on(reader, cell);
    Label label = {0};
    label_read(&cursor, LABEL_PHRASE | PUNCTUATION | R(AND) | R(OR) | R(SLASH), &label);
    *out = label.keys;
    label.keys.count = 0;
    /* A figure is a category only under a head that names its input. */
    bool figure = out->count && cell->role == ROLE_NUMBER && cell[1].role == ROLE_END;
    if (figure && !(column->head.touched >> out->items[0]->input & 1))
        return false;
    return out->count && label_is_plain(&label) && cursor_finish(&cursor);
}

/* "(the portion from £125,001 to £250,000)" */
static const Key *read_restatement(Cursor *cursor, const Label *subject, const Key *key)
{
    Cursor start = *cursor;
    Label lead = {0};
    const Key *again = NULL;
    if (take(cursor, ROLE_OPEN) &&
        (label_read(cursor, LABEL_PHRASE | R(PORTION), &lead), label_is_plain(&lead)))
        again = range_read(cursor, subject, false);
    if (!again || again->input != key->input || again->range.kind != RANGE_SPAN ||
        !take(cursor, ROLE_CLOSE)) {
        *cursor = start;
        return key;
    }
    Key *restated = arena_copy(cursor->reader->arena, key, sizeof *key);
    /* "The next kWh (601 kWh onwards)" */
    if (key->range.kind == RANGE_NEXT && key->token[1].role == ROLE_UNIT &&
        key->token + 2 == start.at && key_is_lower_bound(again))
        *restated = *range_key(cursor->reader, key->input, (Range){.kind = RANGE_REST}, key->token);
    restated->restated = &again->range;
    range_period_read(cursor);
    return restated;
}

const Key *cell_read_range(Reader *reader, const Column *column, const Token *cell, bool bare,
                           const Per **per)
{
    Cursor cursor = cursor_on(reader, cell);
    Label lead = {0}, rest = {0}, subject = column->head;
    if (cell->role != ROLE_NUMBER)
        label_read(&cursor, (LABEL_CLAUSE | PUNCTUATION | R(BAND_NAME) | R(PORTION)) & ~R(UNIT),
                   &lead);
    if (lead.keys.count || lead.unit_price)
        return NULL;
    if (lead.basis)
        fact_add(&cursor, (Fact){FACT_BASIS, .basis = lead.basis});
    *per = lead.per;
    if (lead.per) {
        const Key *beyond = range_read_beyond(&cursor, per);
        return beyond && cursor_finish(&cursor) ? beyond : NULL;
    }
    subject.keys.count = 0;
    subject.named = lead.named & INPUTS ? lead.named : subject.named;
    subject.touched |= lead.touched;
    bool named = lead.side == SIDE_INPUT && lead.sure; /* "Zone 3" */
    const Key *key = range_read(&cursor, &subject, named || (bare && !lead.words));
    if (key && key->range.kind > RANGE_POINT)
        key = read_restatement(&cursor, &subject, key);
    if (key)
        label_read(&cursor, R(OPEN) | R(CLOSE) | R(COLON) | R(BAND_NAME), &rest);
    return key && label_is_plain(&rest) && !rest.sure && cursor_finish(&cursor) ? key : NULL;
}

bool cell_read_unit(Reader *reader, const Token *cell, Label *out)
{
    Cursor cursor = cursor_on(reader, cell);
    *out = (Label){.side = SIDE_OUTPUT};
    label_read(&cursor, R(UNIT) | R(PER), out);
    const Unit *unit = out->measure.unit;
    return (unit ? unit->dimension == DIMENSION_MONEY : out->per != NULL) && !out->keys.count &&
           !(out->roles & NOUNS) && !(out->per && out->per->additional) && cursor_finish(&cursor);
}

bool cell_is_band_code(const Column *column, const Token *cell)
{
    if (!column->head.banded || column->head.words != 1 || cell->length != 1 || *cell->text < 'A' ||
        *cell->text > 'M')
        return false;
    bool digit = cell[1].role == ROLE_NUMBER && cell[1].glued && cell[1].length == 1;
    return cell[1 + digit].role == ROLE_END;
}

bool cell_read_name(Reader *reader, const Token *cell, Label *out)
{
    Cursor cursor = cursor_on(reader, cell);
    *out = (Label){0};
    bool numbered =
        cell->role == ROLE_NUMBER ? cell->length <= 2 : cell->length == 1 && is_letter(*cell->text);
    numbered = numbered && cell[1].role == ROLE_END;
    if (numbered || cell->role == ROLE_ZERO || string_equal(cell->stem, "additional"))
        advance(&cursor, 1);
    if (!numbered)
        label_read(&cursor, LABEL_PHRASE | PUNCTUATION | R(BAND_NAME), out);
    return label_is_plain(out) && cursor_finish(&cursor);
}
