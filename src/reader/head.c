/* The heads of a table's columns. */
#include "table.h"

static Token *copy_until(Reader *reader, const Token *from, const Token *end)
{
    Token *copy = arena_copy(reader->arena, from, (size_t)(end - from + 1) * sizeof *from);
    copy[end - from].role = ROLE_END;
    return copy;
}

/* In "Weight / Zone" the second word heads the other columns. Returns it, or NULL. */
static const Token *split_corner(Reader *reader, Column *corner)
{
    const Token *at = corner->tokens;
    while (at && at->role != ROLE_END && at->role != ROLE_SLASH)
        at++;
    if (!at || at == corner->tokens || at->role == ROLE_END)
        return NULL;
    const Word *word = glossary_word(&reader->glossary, at + 1);
    if (!(word->named & INPUTS) || !role_in(at[1].role, NOUNS) || reader->glossary.inputs < 2)
        return NULL;
    corner->tokens = copy_until(reader, corner->tokens, at);
    return at + 1;
}

/* "Zone 3", "Up to 2 kg (£)": a head that is a condition on its column. */
static bool read_range_head(Reader *reader, Column *column)
{
    Cursor cursor = cursor_on(reader, column->tokens);
    Label *head = &column->head;
    *head = (Label){0};
    label_read(&cursor, (LABEL_CLAUSE | PUNCTUATION | R(BAND_NAME)) & ~R(IF), head);
    Label subject = {.named = head->named, .touched = head->touched};
    if (head->side != SIDE_OUTPUT && head->measure.unit && head->side) {
        subject.measure = head->measure;
        head->measure = (Measure){0};
    }
    const Token *figure = cursor.at;
    bool measured = figure->role == ROLE_NUMBER && figure[1].role != ROLE_END &&
                    (figure[1].unit ? figure[1].unit->dimension > DIMENSION_RATIO
                                    : glossary_word(&reader->glossary, figure + 1)->counted != 0);
    const Key *key =
        range_read(&cursor, &subject, measured || head->named & reader->glossary.numbers);
    if (!key || !keys_add(reader, &head->keys, key))
        return false;
    head->words++;
    head->other_sum = NULL;
    label_read(&cursor, LABEL_TITLE, head);
    head->side = SIDE_NEITHER;
    head->sure = false;
    return cursor_finish(&cursor);
}

/* "% of total income", "Effective rate" */
static bool may_be_on_the_whole(const Label *head, const Token *first)
{
    bool rate = head->rate || head->measure.unit == unit_named("%");
    return rate && !head->basis &&
           ((head->total && head->roles & (R(OF) | R(ON))) ||
            string_equal(first->stem, "effective"));
}

static void read_head(Reader *reader, Column *column)
{
    passage_start(reader, column->tokens);
    Cursor cursor = cursor_on(reader, column->tokens);
    label_read(&cursor, LABEL_HEAD, &column->head);
    Label words = column->head;
    if (may_be_on_the_whole(&words, column->tokens))
        fact_add(&cursor, (Fact){FACT_AVERAGE, .token = column->tokens});
    if (cursor_finish(&cursor) || read_range_head(reader, column))
        return;
    column->head = words;
    if (noun_is_another_sum(&cursor))
        refuse_other_sum(reader, cursor.at);
    passage_fail(reader, column->tokens, false);
}

/* Beside "First kg", the head "Each additional kg" is a band too. */
static void key_additional_heads(Reader *reader, Table *table)
{
    Variables banded = 0;
    for (size_t i = 0; i < table->grid.columns; i++)
        for (size_t k = 0; k < table->columns[i].head.keys.count; k++)
            banded |= VARIABLE(table->columns[i].head.keys.items[k]->input);
    for (size_t i = 0; i < table->grid.columns; i++) {
        Column *column = &table->columns[i];
        const Per *per = column->head.per;
        if (per && per->additional && banded >> per->input & 1 &&
            !keys_on(&column->head.keys, per->input))
            keys_add(
                reader, &column->head.keys,
                range_key(reader, per->input, (Range){.kind = RANGE_ADDITIONAL}, column->tokens));
    }
}

static bool names_an_input(const Reader *reader, const Token *cell)
{
    for (; cell->role != ROLE_END; cell++)
        if (role_in(cell->role, R(MEASURE) | R(AMOUNT) | R(BAND)) ||
            glossary_word(&reader->glossary, cell)->leading & INPUTS)
            return true;
    return false;
}

/* "Weight | 2025" is a header, but "Handling | 2000" may be a row. */
static void check_years(Reader *reader, const Grid *grid, size_t row)
{
    const Token *corner = grid_cell(grid, row, 0);
    if (!corner || names_an_input(reader, corner))
        return;
    for (size_t i = 1; i < grid->columns; i++) {
        const Token *cell = grid_cell(grid, row, i);
        if (cell && is_lone_year(cell) && cell[1].role == ROLE_END) {
            refuse_year(reader, cell);
            passage_fail(reader, cell, false);
        }
    }
}

/* Beside "Weight limit", the head "2 kg" is hardly that weight alone. */
static void check_points(Reader *reader, const Table *table)
{
    const Label *corner = &table->columns[0].head;
    for (size_t i = 1; corner->banded && i < table->grid.columns; i++) {
        const Keys *keys = &table->columns[i].head.keys;
        const Key *key = keys->count ? keys->items[0] : NULL;
        if (key && key->range.kind == RANGE_POINT && corner->touched >> key->input & 1 &&
            profile(reader, key->input)->variable->type != VARIABLE_INTEGER) {
            refuse(reader, key->token, "it could be that value alone, or \"up to\" it");
            passage_fail(reader, key->token, false);
        }
    }
}

/* Under "Day", a row may price that day alone; under "Days" it prices them all. */
static void check_ordinals(Reader *reader, const Token *head, const Token *first_cell)
{
    if (!first_cell || !role_in(first_cell->role, R(NUMBER) | R(UP_TO)))
        return;
    const Profile *output = profile(reader, OUTPUT);
    const Word *word = glossary_word(&reader->glossary, head);
    bool counted = head->unit ? head->unit->dimension == DIMENSION_TIME ||
                                    head->unit->dimension == DIMENSION_CALENDAR
                              : word->counted & INPUTS;
    if (!counted || head->plural || head[1].role != ROLE_END || !(word->plural & INPUTS) ||
        output->per || (head->unit && output->period == head->unit))
        return;
    refuse(reader, head, "its rows could price each %s, or that many in all", head->stem);
    advise(reader,
           "put the head in the plural for totals, or write bands such as \"First %s: $10\"",
           head->stem);
    passage_fail(reader, head, false);
}

void heads_read(Reader *reader, Table *table)
{
    const Grid *grid = &table->grid;
    const Token *over_all = NULL;
    table->columns = ARENA_ARRAY(reader->arena, Column, grid->columns);
    for (size_t i = 0; i < grid->columns; i++) {
        Column *column = &table->columns[i];
        column->boolean = NO_INPUT;
        column->tokens = cells_join(reader, grid->cells + i, grid->head_rows, grid->columns);
        if (i == 0)
            over_all = split_corner(reader, column);
        else if (over_all)
            column->tokens = cells_join(reader, (const Token *[]){over_all, column->tokens}, 2, 1);
        if (!column->tokens)
            continue;
        read_head(reader, column);
        check_ordinals(reader, column->tokens, grid_cell(grid, grid->head_rows, i));
    }
    key_additional_heads(reader, table);
    check_points(reader, table);
    for (size_t row = 0; row < grid->head_rows; row++)
        check_years(reader, grid, row);
}
