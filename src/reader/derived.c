/* Columns that only work out what the bands and rates give: the tax on a full band, or a running
 * total. They are accounted for by checking every figure. */
#include "table.h"

typedef struct {
    Num top, on_band, so_far;
    bool open;
} Totals;

static bool may_be_derived(const Column *column)
{
    const Label *head = &column->head;
    return (column->kind == COLUMN_AMOUNT || head->cumulative) && !head->keys.count &&
           (head->side == SIDE_OUTPUT || head->cumulative) && !head->edge && !head->per &&
           !head->unit_price && !head->deduction &&
           !(head->roles & (R(FIXED) | R(PLUS) | R(EXCESS)));
}

bool derived_mark(Table *table)
{
    bool rated = false, found = false;
    for (size_t i = 0; i < table->grid.columns; i++) {
        Column *column = &table->columns[i];
        if (rated && may_be_derived(column))
            column->kind = COLUMN_DERIVED;
        rated |= column->kind == COLUMN_AMOUNT;
        found |= column->kind == COLUMN_DERIVED;
    }
    return found;
}

/* False unless the case is one band with one percentage. */
static bool add_band(Arena *arena, const Case *band, Totals *totals)
{
    const Term *rate = band->amount.terms;
    if (band->keys.count != 1 || band->keys.items[0]->choices.count || !rate || rate->next ||
        rate->excess || band->amount.adjustments || totals->open)
        return false;
    const Key *key = band->keys.items[0];
    bool percentage = rate->per && !rate->per->block.text && rate->per->input == key->input;
    if ((!percentage && !terms_are_zero(rate)) || key->range.kind == RANGE_POINT)
        return false;
    totals->open = !key->range.high.at.text;
    if (totals->open)
        return true;
    Num high = key->range.high.at.value;
    Num width = key->range.kind == RANGE_NEXT ? high : num_sub(arena, high, totals->top);
    totals->top = num_add(arena, totals->top, width);
    totals->on_band = num_mul(arena, width, rate->price.value);
    totals->so_far = num_add(arena, totals->so_far, totals->on_band);
    return true;
}

static bool cell_agrees(Reader *reader, const Label *head, const Token *cell, int input,
                        const Totals *totals)
{
    bool of_input = head->side == SIDE_INPUT;
    Num expected = of_input ? totals->top : head->cumulative ? totals->so_far : totals->on_band;
    Cursor cursor = cursor_on(reader, cell);
    Quantity quantity;
    Figure figure = {.value = num_int(0)};
    bool read = take(&cursor, ROLE_ZERO) || (quantity_read(&cursor, &quantity) &&
                                             quantity_convert(&cursor, quantity, head->measure,
                                                              of_input ? input : OUTPUT, &figure));
    return read && !totals->open && num_equal(figure.value, expected) && cursor_finish(&cursor);
}

bool derived_check(Reader *reader, const Table *table, size_t first_case)
{
    const Grid *grid = &table->grid;
    const Case *band = reader->yield.cases.items + first_case;
    Totals totals = {num_int(0), num_int(0), num_int(0), false};
    const Token *proof = NULL; /* A figure that only rates on portions would give. */
    if (reader->yield.cases.count - first_case != grid->rows - grid->head_rows)
        return false;
    for (size_t row = grid->head_rows; row < grid->rows; row++, band++) {
        if (!add_band(reader->arena, band, &totals))
            return false;
        for (size_t i = 0; i < grid->columns; i++) {
            const Column *column = &table->columns[i];
            const Token *cell = grid_cell(grid, row, i);
            if (column->kind != COLUMN_DERIVED || cell_is_blank(cell))
                continue;
            passage_start(reader, cell);
            if (!cell_agrees(reader, &column->head, cell, band->keys.items[0]->input, &totals)) {
                refuse(reader, cell, "it is not what the bands and rates work out to");
                passage_fail(reader, cell, false);
            } else if (row > grid->head_rows && column->head.side != SIDE_INPUT &&
                       !num_is_zero(totals.on_band)) {
                proof = cell;
            }
        }
    }
    if (!proof)
        return false;
    Cursor cursor = cursor_on(reader, proof);
    fact_add(&cursor, (Fact){FACT_BASIS, .basis = BASIS_PORTION});
    reader->yield.facts = cursor.facts;
    return true;
}
