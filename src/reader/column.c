/* Tells what each column holds, from its head and a few of its cells. Every cell is then held to
 * that, so a wrong guess here declines the table rather than misreads it. */
#include "table.h"

enum {
    SAMPLES_AT_EACH_END = 3
};

typedef struct {
    size_t cells, kinds[COLUMN_KINDS];
    size_t unread; /* With a figure, but neither a range nor an amount. */
    size_t points, yes_or_no, serials;
} Tally;

static bool reads_as_amount(Reader *reader, const Column *column, const Token *cell)
{
    Context context = {.head = column->head};
    context.head.keys.count = 0;
    context.head.rate = context.head.of_one =
        false; /* A sum that may be a rate is still an amount. */
    Cursor cursor = cursor_on(reader, cell);
    Amount amount;
    return (amount_read(&cursor, &context, &amount) && cursor.at->role == ROLE_END) ||
           clauses_read(reader, cell, &context);
}

static void sample_cell(Reader *reader, const Column *column, const Token *cell, size_t row,
                        Tally *sample)
{
    Yield before = reader->yield;
    Keys keys;
    Label name;
    const Per *per;
    passage_start(reader, cell);
    sample->cells++;
    sample->yes_or_no +=
        cell[1].role == ROLE_END && (cell->role == ROLE_YES || cell->role == ROLE_NOT);
    sample->serials += string_equal(cell->stem, arena_printf(reader->arena, "%zu", row + 1)) &&
                       cell[1].role == ROLE_END;
    if (cell_read_choice(reader, column, cell, &keys)) {
        sample->kinds[COLUMN_CHOICE]++;
    } else if (cell_is_band_code(column, cell)) {
        sample->kinds[COLUMN_NAME]++;
    } else if (column->head.roles == R(PIECE) && cell_read_unit(reader, cell, &name)) {
        sample->kinds[COLUMN_UNIT]++;
    } else if (cell_read_range(reader, column, cell, false, &per)) {
        sample->kinds[COLUMN_RANGE]++;
    } else {
        bool amount = reads_as_amount(reader, column, cell);
        bool point = cell_read_range(reader, column, cell, true, &per);
        sample->points += point;
        if (amount)
            sample->kinds[COLUMN_AMOUNT]++;
        else if (!point && (cell_read_name(reader, cell, &name) || !has_figure(cell)))
            sample->kinds[COLUMN_NAME]++;
        else
            sample->unread += !point;
    }
    reader->yield = before;
}

static Tally sample_column(Reader *reader, const Table *table, size_t index)
{
    const Grid *grid = &table->grid;
    Tally sample = {0};
    for (size_t row = grid->head_rows; row < grid->rows; row++) {
        const Token *cell = grid_cell(grid, row, index);
        if (!cell_is_blank(cell) &&
            (sample.cells < SAMPLES_AT_EACH_END || row + SAMPLES_AT_EACH_END >= grid->rows))
            sample_cell(reader, &table->columns[index], cell, row - grid->head_rows, &sample);
    }
    return sample;
}

static bool is_boolean_head(const Reader *reader, const Label *head)
{
    return head->keys.count == 1 && string_equal(head->keys.items[0]->id, "true") &&
           profile(reader, head->keys.items[0]->input)->variable->type == VARIABLE_BOOLEAN;
}

/* `keyed`: a column to the left already says when a row applies. */
static ColumnKind kind_by_cells(Reader *reader, Column *column, Tally sample, bool keyed)
{
    const Label *head = &column->head;
    bool of_input = head->side == SIDE_INPUT && (head->sure || !keyed);
    column->worded = sample.kinds[COLUMN_RANGE] > 0;
    if (sample.kinds[COLUMN_UNIT])
        return COLUMN_UNIT;
    if (sample.yes_or_no && is_boolean_head(reader, head)) {
        column->boolean = head->keys.items[0]->input;
        column->head.keys.count = 0;
        return COLUMN_CHOICE;
    }
    if (sample.kinds[COLUMN_RANGE] && !(head->side == SIDE_OUTPUT && head->sure) &&
        (of_input || sample.kinds[COLUMN_RANGE] + sample.points > sample.cells / 2 ||
         !sample.kinds[COLUMN_AMOUNT]))
        return COLUMN_RANGE;
    if (sample.kinds[COLUMN_CHOICE] && sample.kinds[COLUMN_CHOICE] >= sample.kinds[COLUMN_AMOUNT])
        return COLUMN_CHOICE;
    if (sample.serials == sample.cells && head->banded && !head->sure)
        return COLUMN_NAME;
    size_t figures = sample.kinds[COLUMN_AMOUNT] + sample.kinds[COLUMN_RANGE] + sample.unread;
    if (of_input ? sample.points || sample.unread
                 : sample.points && !sample.kinds[COLUMN_AMOUNT] && head->side != SIDE_OUTPUT)
        return COLUMN_RANGE;
    bool of_output = head->side == SIDE_OUTPUT && figures + sample.points > 0;
    return of_output || figures > sample.kinds[COLUMN_NAME] ? COLUMN_AMOUNT : COLUMN_NAME;
}

static size_t count_kind(const Table *table, ColumnKind kind, size_t before)
{
    size_t count = 0;
    for (size_t i = 0; i < before; i++)
        count += table->columns[i].kind == kind;
    return count;
}

static bool is_bare_extreme(const Label *head)
{
    return head->edge && role_in(head->edge->role, R(MIN) | R(MAX)) &&
           !(head->roles & NOUNS & ~R(NEUTRAL));
}

static ColumnKind kind_by_edge(const Table *table, const Column *column)
{
    const Label *head = &column->head;
    if (role_in(head->edge->role, R(MIN) | R(MAX)))
        return head->side == SIDE_OUTPUT || is_bare_extreme(head) ? COLUMN_LIMIT : COLUMN_BOUND;
    size_t index = (size_t)(column - table->columns);
    bool banded = count_kind(table, COLUMN_RANGE, index) + count_kind(table, COLUMN_BOUND, index);
    bool excess = head->roles & R(EXCESS) || role_in(column->tokens->role, R(OF) | R(ON));
    return excess && banded && head->edge->role == ROLE_OVER ? COLUMN_EXCESS : COLUMN_BOUND;
}

/* "Min" and "Max" alone are the ends of the band, unless other columns give that. */
static bool settle_extremes(Reader *reader, Table *table)
{
    size_t all = table->grid.columns;
    if (count_kind(table, COLUMN_RANGE, all) + count_kind(table, COLUMN_BOUND, all))
        return true;
    for (size_t i = 0; i < all; i++) {
        Column *column = &table->columns[i];
        if (column->kind != COLUMN_LIMIT || !is_bare_extreme(&column->head))
            continue;
        if (count_kind(table, COLUMN_CHOICE, all) && count_kind(table, COLUMN_AMOUNT, i))
            return refuse(reader, column->tokens, "it could limit an input or `%s`",
                          name_of(reader, OUTPUT));
        column->kind = COLUMN_BOUND;
    }
    return true;
}

/* "But not over" is about the same thing, in the same unit, as the "Income over" beside it. */
static void pair_bounds(Table *table)
{
    for (size_t i = 0; i + 1 < table->grid.columns; i++) {
        if (table->columns[i].kind != COLUMN_BOUND || table->columns[i + 1].kind != COLUMN_BOUND)
            continue;
        Label *low = &table->columns[i].head, *high = &table->columns[++i].head;
        if (low->named & INPUTS && high->named & INPUTS && low->named != high->named)
            continue;
        low->named = high->named = low->named | high->named;
        low->touched = high->touched = low->touched | high->touched;
        if (!low->measure.unit && !low->measure.scale)
            low->measure = high->measure;
        if (!high->measure.unit && !high->measure.scale)
            high->measure = low->measure;
        high->keys = high->keys.count ? high->keys : low->keys;
    }
}

static bool suits_its_head(Reader *reader, const Column *column)
{
    const Label *head = &column->head;
    Roles computing = R(PLUS) | R(EXCESS);
    if (column->kind == COLUMN_AMOUNT && head->other_sum && !head->per &&
        !(head->roles & computing) && head->measure.unit != unit_named("%"))
        return refuse_other_sum(reader, head->other_sum);
    bool suits = !(head->roles & R(ONLY)) || head->basis;
    suits &= !head->cumulative || column->kind == COLUMN_DERIVED;
    suits &= !head->deduction || column->kind == COLUMN_AMOUNT;
    if (column->kind == COLUMN_NAME || column->kind == COLUMN_CHOICE)
        suits &= label_is_plain(head);
    else if (column->kind == COLUMN_AMOUNT)
        suits &= head->side != SIDE_INPUT || !head->sure || head->measure.unit || head->per ||
                 head->keys.count;
    else if (column->kind == COLUMN_LIMIT)
        suits &= !head->per && !head->unit_price && !(head->roles & (computing | R(BAND)));
    else if (column->kind != COLUMN_DERIVED)
        suits &= !(head->side == SIDE_OUTPUT && head->sure) && !head->per && !head->unit_price &&
                 (column->kind == COLUMN_EXCESS || !(head->roles & computing));
    return suits || refuse(reader, column->tokens, "it does not fit what its column holds");
}

static void find_variant(Reader *reader, Column *column, Map *variants)
{
    const Keys *keys = &column->head.keys;
    Text text = {.arena = reader->arena};
    for (size_t i = 0; i < keys->count; i++)
        text_addf(&text, "%d=%s\n", keys->items[i]->input, keys->items[i]->id);
    if (!text.data)
        return;
    column->leads_variant = !map_get(variants, text.data);
    if (column->leads_variant)
        map_put(reader->arena, variants, text.data, text.data);
    column->variant = map_get(variants, text.data);
}

static bool give_up(Reader *reader, const Table *table, const char *why)
{
    const Token *const *cell = table->grid.cells;
    while (!*cell)
        cell++;
    if (why)
        refuse(reader, *cell, "%s", why);
    return passage_fail(reader, why ? *cell : reader->trouble.token, false);
}

bool columns_classify(Reader *reader, Table *table)
{
    size_t all = table->grid.columns;
    bool keyed = false;
    Map variants = {0};
    for (size_t i = 0; i < all; i++) {
        Column *column = &table->columns[i];
        column->kind = column->head.edge
                           ? kind_by_edge(table, column)
                           : kind_by_cells(reader, column, sample_column(reader, table, i), keyed);
        keyed |= column->kind != COLUMN_NAME && column->kind != COLUMN_AMOUNT &&
                 column->kind != COLUMN_UNIT;
    }
    if (!settle_extremes(reader, table))
        return give_up(reader, table, NULL);
    if (table->derives && !derived_mark(table))
        return false;
    pair_bounds(table);
    for (size_t i = 0; i < all; i++) {
        if (!suits_its_head(reader, &table->columns[i]))
            return give_up(reader, table, NULL);
        find_variant(reader, &table->columns[i], &variants);
    }
    if (!keyed && !variants.count) {
        give_up(reader, table, "no column of this table holds ranges or values of an input");
        reader->yield.failures.items[reader->yield.failures.count - 1].trouble.hint =
            "add the wording of the column's head to that input's description; for categories, "
            "give the input `type: enum` and `values` in the table's words";
        return false;
    }
    return count_kind(table, COLUMN_AMOUNT, all) ||
           give_up(reader, table, "no column of this table holds amounts");
}
