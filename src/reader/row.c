/* Turns each row of a table into cases. */
#include "table.h"

enum {
    MOST_AMOUNTS = 4,    /* Columns that make up one amount: fixed part, rate and two limits. */
    MOST_FAILURES = 200, /* In one table; more of them would tell the user nothing new. */
};

/* What the cells of one row say, for one variant of its columns. */
typedef struct {
    Context context;
    const Per *per;
    Label unit; /* From a column "Unit". */
    struct {
        const Column *column;
        const Token *cell;
    } amounts[MOST_AMOUNTS];
    size_t count, limits;
    bool crowded; /* It has more amounts than that. */
} Row;

/* Whether a bound or limit is absent. Under "From", a lone "Over" would turn the row around. */
static bool is_open(const Column *column, const Token *cell)
{
    if (cell_is_blank(cell))
        return true;
    bool lower = role_in(column->head.edge->role, R(OVER) | R(FROM) | R(MIN));
    return cell[1].role == ROLE_END &&
           (cell->role == ROLE_NO_LIMIT || string_equal(cell->stem, "n / a") ||
            string_equal(cell->stem, "none") ||
            (!lower && role_in(cell->role, R(OR_MORE) | R(PLUS) | R(OVER))));
}

/* The two ends from a pair of columns become one range. */
static bool add_range(Reader *reader, Keys *keys, const Key *key)
{
    for (size_t i = 0; i < keys->count; i++) {
        const Key *other = keys->items[i];
        if (other->input != key->input || other->range.kind != RANGE_SPAN ||
            key->range.kind != RANGE_SPAN)
            continue;
        const Range *low = key->range.low.at.text ? &key->range : &other->range;
        const Range *high = low == &key->range ? &other->range : &key->range;
        if (!low->low.at.text || low->high.at.text || high->low.at.text)
            break;
        keys->items[i] =
            range_key(reader, key->input, (Range){RANGE_SPAN, low->low, high->high}, other->token);
        return true;
    }
    return keys_add(reader, keys, key);
}

static bool read_range(Reader *reader, const Column *column, const Token *cell, Row *row)
{
    const Per *per;
    Label name;
    const Key *key = cell_read_range(reader, column, cell, true, &per);
    if (!key)
        return row->context.fixed =
                   cell_read_name(reader, cell, &name) && label_is_fixed_charge(&name);
    if (column->kind == COLUMN_EXCESS) {
        row->context.excess = &key->range.low;
        return key_is_lower_bound(key);
    }
    if (key->range.kind == RANGE_POINT && column->head.banded && !column->worded)
        return refuse(
            reader, cell,
            "it could be where a band starts or ends; head the column \"From\" or \"Up to\"");
    row->per = per ? per : row->per;
    return add_range(reader, &row->context.keys, key);
}

static bool read_choice(Reader *reader, const Column *column, const Token *cell, Row *row)
{
    Keys keys;
    if (!cell_read_choice(reader, column, cell, &keys)) {
        refuse(reader, cell, "it is not one of an input's `values`");
        return advise(reader, "list an enum's `values` in the words that the table has for them");
    }
    for (size_t i = 0; i < keys.count; i++)
        if (!keys_add(reader, &row->context.keys, keys.items[i]))
            return false;
    return true;
}

static bool read_cell(Reader *reader, const Column *column, const Token *cell, Row *row)
{
    Label name;
    switch (column->kind) {
    case COLUMN_NAME:
        if (cell_is_blank(cell) || cell_is_band_code(column, cell))
            return true;
        if (!cell_read_name(reader, cell, &name))
            return false;
        row->context.head.rate |= name.rate && !(name.roles & R(BAND_NAME));
        row->context.head.of_one |= name.of_one;
        if (name.other_sum && name.other_sum[1].role == ROLE_END)
            row->context.head.other_sum = name.other_sum;
        row->context.fixed |= label_is_fixed_charge(&name);
        return true;
    case COLUMN_DERIVED:
        return true;
    case COLUMN_UNIT:
        return cell_is_blank(cell) ||
               (!row->unit.words && cell_read_unit(reader, cell, &row->unit));
    case COLUMN_CHOICE:
        return !cell || read_choice(reader, column, cell, row);
    case COLUMN_AMOUNT:
    case COLUMN_LIMIT:
        row->crowded |= row->count == MOST_AMOUNTS;
        if (row->crowded)
            return true;
        row->limits += column->kind == COLUMN_LIMIT;
        row->amounts[row->count].column = column;
        row->amounts[row->count++].cell = cell;
        return true;
    default:
        return (column->kind == COLUMN_RANGE ? cell_is_blank(cell) : is_open(column, cell)) ||
               read_range(reader, column, cell, row);
    }
}

static Context context_for(const Row *row, const Column *column)
{
    Context context = row->context;
    context.head = column->head;
    context.head.rate |= row->context.head.rate;
    context.head.of_one |= row->context.head.of_one;
    context.head.other_sum = row->context.head.other_sum;
    context.head.per = row->per ? row->per : context.head.per;
    context.head.per = row->unit.per ? row->unit.per : context.head.per;
    context.head.measure = row->unit.measure.unit ? row->unit.measure : context.head.measure;
    return context;
}

/* A column "Unit" speaks for one bare figure, of which nothing else says the same. */
static bool unit_is_clear(const Row *row)
{
    if (!row->unit.words)
        return true;
    const Token *cell = row->amounts[0].cell;
    if (row->count != 1 || row->per || !cell)
        return false;
    const Label *head = &row->amounts[0].column->head;
    cell += !row->unit.measure.unit && cell->role == ROLE_UNIT;
    return cell->role == ROLE_NUMBER && cell[1].role == ROLE_END && !head->per &&
           !head->unit_price && !head->measure.scale &&
           !(head->measure.unit && row->unit.measure.unit);
}

/* Two columns are parts of a sum only if their heads say so; else they may be alternatives. */
static const Column *fixed_part(const Row *row)
{
    const Column *parts[MOST_AMOUNTS];
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++)
        if (row->amounts[i].column->kind == COLUMN_AMOUNT)
            parts[count++] = row->amounts[i].column;
    for (size_t i = 0; count == 2 && i < count; i++) {
        const Label *own = &parts[i]->head, *other = &parts[1 - i]->head;
        if (own->deduction || other->deduction)
            return own->deduction == other->deduction ? NULL : parts[own->deduction ? i : 1 - i];
        bool adds = other->roles & (R(PLUS) | R(EXCESS)) ||
                    (other->per && other->per->additional) || (row->context.excess && i == 0);
        if (!own->per && !(own->roles & (R(PLUS) | R(EXCESS))) &&
            (adds || (own->roles & R(FIXED) && !(other->roles & R(FIXED)))))
            return parts[i];
    }
    return NULL;
}

/* Makes the deduction negative, and marks the rate that it comes off. */
static bool deduct(Reader *reader, const Row *row, Term *part, bool is_deduction)
{
    reader->yield.has_deductions = true;
    part->less_deduction = !is_deduction;
    if (is_deduction && !num_is_zero(part->price.value))
        part->price = (Figure){num_sub(reader->arena, num_int(0), part->price.value),
                               arena_printf(reader->arena, "-%s", part->price.text)};
    return !part->next && !part->excess &&
           (!part->per ||
            (!part->per->additional && keys_on(&row->context.keys, part->per->input)));
}

static bool read_part(Reader *reader, const Row *row, size_t index, const Column *fixed,
                      Amount *sum)
{
    const Column *column = row->amounts[index].column;
    const Token *cell = row->amounts[index].cell;
    bool limit = column->kind == COLUMN_LIMIT;
    Context context = context_for(row, column);
    Cursor cursor = cursor_on(reader, cell);
    Amount part = {0};
    if (fixed)
        take(&cursor, ROLE_PLUS);
    if (!amount_read(&cursor, &context, &part) || !part.terms || part.terms->slice ||
        (part.adjustments && (fixed || limit)))
        return false;
    if (fixed)
        take(&cursor, ROLE_PLUS);
    bool flat = terms_are_flat(part.terms);
    bool deducts = fixed && fixed->head.deduction && !limit;
    if ((limit ? !flat : fixed && flat != (column == fixed) && !terms_are_zero(part.terms)) ||
        (deducts ? !deduct(reader, row, part.terms, column == fixed) : column->head.deduction))
        return refuse(reader, cell, "it does not fit its column");
    if (limit) {
        AdjustmentKind kind = column->head.edge->role == ROLE_MIN ? ADJUST_MINIMUM : ADJUST_MAXIMUM;
        adjustment_append(reader, &sum->adjustments,
                          (Adjustment){kind, part.terms, .variable = OUTPUT, .token = cell});
        return cursor_finish(&cursor);
    }
    Term **end = &sum->terms;
    while (*end)
        end = &(*end)->next;
    *end = part.terms;
    for (const Adjustment *each = part.adjustments; each; each = each->next)
        adjustment_append(reader, &sum->adjustments, *each);
    return cursor_finish(&cursor);
}

static bool read_composite(Reader *reader, const Row *row, const Token *start)
{
    const Column *fixed = fixed_part(row);
    Amount sum = {0};
    if (row->crowded || (row->count - row->limits > 1 && !fixed)) {
        refuse(reader, start, "the row has several amounts, and no head says how they go together");
        advise(reader, "if each column is for one value of an input, give that input `type: enum` "
                       "and `values` in the words of the heads");
        return passage_fail(reader, start, false);
    }
    for (size_t i = 0; i < row->count; i++) {
        const Token *cell = row->amounts[i].cell;
        const Column *column = row->amounts[i].column;
        if ((column->kind == COLUMN_LIMIT ? is_open(column, cell) : cell_is_blank(cell)) ||
            (i > 0 && cells_are_one(cell, row->amounts[i - 1].cell)))
            continue;
        passage_start(reader, cell);
        if (column->kind == COLUMN_AMOUNT && sum.terms && sum.adjustments) {
            refuse(reader, cell, "it could be added before or after the limit to its left");
            return passage_fail(reader, cell, false);
        }
        if (!read_part(reader, row, i, fixed, &sum))
            return passage_fail(reader, cell, false);
    }
    passage_start(reader, start);
    if (fixed && fixed->head.deduction && terms_are_flat(sum.terms) && !terms_are_zero(sum.terms))
        sum.terms = NULL; /* A deduction alone is no amount. */
    Case added = {row->context.fixed ? CASE_FIXED : CASE_ALTERNATIVE, row->context.keys, sum,
                  .token = start};
    return (sum.terms ? case_add(reader, added)
                      : refuse(reader, start, "the row gives no amount")) ||
           passage_fail(reader, start, false);
}

/* "First 100 kWh or less", "Sea (flat rate)" */
static bool says_lump_sum(const Reader *reader, const Row *row)
{
    enum {
        REACH = 20 /* A head is searched for each row. */
    };
    for (size_t i = 0; i < row->context.keys.count; i++) {
        const Key *key = row->context.keys.items[i];
        for (const Token *at = key->token; at->role != ROLE_END && at < key->token + REACH; at++)
            if (key->range.kind == RANGE_FIRST
                    ? at->role == ROLE_OR_LESS
                    : key->choices.count && at->role == ROLE_FIXED &&
                          !glossary_word(&reader->glossary, at)->choices.count)
                return true;
    }
    return false;
}

static bool read_amounts(Reader *reader, Row *row, const Keys *heads, const Token *start)
{
    row->context.fixed &= row->context.keys.count == 0;
    passage_start(reader, start);
    for (size_t i = 0; i < heads->count; i++)
        if (!keys_add(reader, &row->context.keys, heads->items[i]))
            return passage_fail(reader, start, false);
    if (!unit_is_clear(row)) {
        refuse(reader, start, "its unit is given twice, or is not that of one figure");
        return passage_fail(reader, start, false);
    }
    const Token *cell = row->amounts[0].cell;
    if (row->count != 1 || row->limits || cell_is_blank(cell))
        return read_composite(reader, row, start);
    Context context = context_for(row, row->amounts[0].column);
    if (context.head.roles & R(PLUS) || context.head.deduction) {
        refuse(reader, row->amounts[0].column->tokens, "it is not clear what it is added to");
        return passage_fail(reader, reader->trouble.token, false);
    }
    if (context.head.per && says_lump_sum(reader, row)) {
        refuse(reader, cell, "the \"per\" of its head or title may or may not hold for it");
        return passage_fail(reader, cell, false);
    }
    passage_start(reader, cell);
    return clauses_read(reader, cell, &context) || passage_fail(reader, cell, false);
}

/* Reads the cells of the columns that have that variant. */
static bool read_cells(Reader *reader, const Table *table, size_t index, const char *variant,
                       Row *row)
{
    bool read = true;
    for (size_t i = 0; i < table->grid.columns; i++) {
        const Column *column = &table->columns[i];
        const Token *cell = grid_cell(&table->grid, index, i);
        bool repeated = i > 0 && column->kind == COLUMN_BOUND &&
                        cells_are_one(cell, grid_cell(&table->grid, index, i - 1));
        if (column->variant != variant || repeated)
            continue;
        passage_start(reader, cell);
        if (!read_cell(reader, column, cell, row))
            read = passage_fail(reader, cell, column->kind == COLUMN_NAME && !has_figure(cell));
    }
    return read;
}

/* The first column that says when a row applies and is blank in this one; or the number of them. */
static size_t blank_condition(const Table *table, const Token *const *cells)
{
    size_t all = table->grid.columns, bound = all;
    bool bounded = false;
    for (size_t i = 0; i < all; i++) {
        ColumnKind kind = table->columns[i].kind;
        if (table->columns[i].variant)
            continue;
        if ((kind == COLUMN_RANGE || kind == COLUMN_CHOICE) && cell_is_blank(cells[i]))
            return i;
        bounded |= kind == COLUMN_BOUND && !cell_is_blank(cells[i]);
        bound = kind == COLUMN_BOUND && bound == all ? i : bound;
    }
    return bounded ? all : bound;
}

/* A blank range is "any", unless the row has no name of its own or only adds to an amount. */
static bool goes_on_from_above(const Table *table, size_t index, const CaseList *cases,
                               size_t first_case)
{
    const Token *const *cells = table->grid.cells + index * table->grid.columns;
    size_t blank = blank_condition(table, cells);
    if (index == table->grid.head_rows || blank == table->grid.columns)
        return false;
    bool named = false;
    for (size_t i = 0; i < blank && table->columns[blank].kind != COLUMN_CHOICE; i++)
        named |= !cell_is_blank(cells[i]);
    for (size_t i = first_case; i < cases->count; i++)
        if (cases->items[i].kind == CASE_ADDED ||
            (cases->items[i].kind == CASE_ALTERNATIVE && !named))
            return true;
    return false;
}

static void read_row(Reader *reader, const Table *table, size_t index)
{
    const Token *const *cells = table->grid.cells + index * table->grid.columns, *start = NULL;
    for (size_t i = table->grid.columns; i-- > 0;)
        start = cells[i] ? cells[i] : start;
    Row common = {0};
    if (!start || !read_cells(reader, table, index, NULL, &common))
        return;
    size_t first_case = reader->yield.cases.count;
    bool varied = false;
    for (size_t i = 0; i < table->grid.columns; i++) {
        const Column *column = &table->columns[i];
        if (!column->leads_variant)
            continue;
        Row row = common;
        varied = true;
        if (read_cells(reader, table, index, column->variant, &row))
            read_amounts(reader, &row, &column->head.keys, start);
    }
    if (!varied)
        read_amounts(reader, &common, &(Keys){0}, start);
    if (goes_on_from_above(table, index, &reader->yield.cases, first_case)) {
        refuse_as_wrapped(reader, start);
        passage_fail(reader, start, false);
    }
}

void rows_read(Reader *reader, const Table *table)
{
    const Grid *grid = &table->grid;
    bool varied = false;
    for (size_t i = 0; i < grid->columns; i++)
        varied |= table->columns[i].leads_variant;
    size_t enough = reader->yield.failures.count + MOST_FAILURES;
    for (size_t row = grid->head_rows; row < grid->rows && reader->yield.failures.count < enough;
         row++) {
        Yield before = reader->yield;
        read_row(reader, table, row);
        if (varied || reader->yield.failures.count == before.failures.count)
            continue;
        /* "Minimum charge | $5" */
        const Token *note = cells_join(reader, grid->cells + row * grid->columns, grid->columns, 1);
        Yield failed = reader->yield;
        reader->yield = before;
        passage_start(reader, note);
        if (!adjustment_note_read(reader, note))
            reader->yield = failed;
    }
}
