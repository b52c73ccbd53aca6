/* Tries the ways in which a table may be laid out. A header holds no amounts and a row does, so the
 * layouts exclude each other, except that a grid reads the same either way round. */
#include <string.h>

#include "table.h"

enum {
    LIMIT_READER_COLUMNS = 200, /* Work on a row grows with the square of this. */
};

typedef struct {
    enum {
        UPRIGHT,
        SIDEWAYS,
        SENTENCES,
        DERIVING,
        CONTINUED
    } kind;
    size_t head_rows;
} Layout;

static const Layout layouts[] = {
    {CONTINUED, 0}, {UPRIGHT, 1},  {UPRIGHT, 0},   {UPRIGHT, 2},   {UPRIGHT, 3},
    {SIDEWAYS, 1},  {SIDEWAYS, 0}, {SENTENCES, 1}, {SENTENCES, 0}, {DERIVING, 1},
};

static Grid transposed(Arena *arena, const Grid *grid)
{
    Grid turned = {ARENA_ARRAY(arena, const Token *, grid->rows * grid->columns), grid->columns,
                   grid->rows, 0};
    for (size_t row = 0; row < grid->rows; row++)
        for (size_t column = 0; column < grid->columns; column++)
            turned.cells[column * grid->rows + row] = grid_cell(grid, row, column);
    return turned;
}

static Grid under(Arena *arena, const Grid *heads, const Grid *grid)
{
    size_t above = heads->head_rows * grid->columns, below = grid->rows * grid->columns;
    Grid both = {ARENA_ARRAY(arena, const Token *, above + below), heads->head_rows + grid->rows,
                 grid->columns, heads->head_rows};
    memcpy(both.cells, heads->cells, above * sizeof *both.cells);
    memcpy(both.cells + above, grid->cells, below * sizeof *both.cells);
    return both;
}

/* "On the first | 50,000" */
static bool is_split_range(const Token *words, const Token *figure)
{
    if (!words || !figure || figure[figure->role == ROLE_UNIT].role != ROLE_NUMBER)
        return false;
    while (role_in(words->role, R(ON) | R(FOR) | R(ARTICLE)))
        words++;
    return (words->role == ROLE_FIRST || words->role == ROLE_NEXT ||
            role_in(words->role, R(OVER) | R(UP_TO))) &&
           words[1].role == ROLE_END;
}

static const Token *run_together(Reader *reader, const Token *const *pair)
{
    TokenList joined = {0};
    bool split = is_split_range(pair[0], pair[1]);
    for (const Token *at = cells_join(reader, pair, 2, 1); at;
         at = at->role == ROLE_END ? NULL : at + 1)
        if (!split || at->role != ROLE_CELL)
            LIST_PUSH(reader->arena, &joined, *at);
    return joined.items;
}

/* Makes one column of the first two that have a range's word and its figure in several rows. */
static Grid with_ranges_joined(Reader *reader, Grid grid)
{
    for (size_t left = 0; grid.columns > 2 && left + 1 < grid.columns; left++) {
        size_t split = 0, count = 0;
        for (size_t row = 0; row < grid.rows; row++)
            split += is_split_range(grid_cell(&grid, row, left), grid_cell(&grid, row, left + 1));
        if (split < 2)
            continue;
        const Token **cells = ARENA_ARRAY(reader->arena, const Token *, grid.rows *grid.columns);
        for (size_t i = 0; i < grid.rows * grid.columns; i++)
            cells[count++] =
                i % grid.columns == left ? run_together(reader, grid.cells + i++) : grid.cells[i];
        return (Grid){cells, grid.rows, grid.columns - 1, grid.head_rows};
    }
    return grid;
}

static bool lists_options(const Token *head)
{
    return head && (string_equal(head->stem, "option") || string_equal(head->stem, "plan"));
}

/* A row that is read as a sentence has no range under the result's head, and no "option" is added
 * to the others. */
static bool obeys_heads(Reader *reader, const Table *table, size_t row, size_t first_case)
{
    const CaseList *cases = &reader->yield.cases;
    for (const Case *each = cases->items + first_case; each < cases->items + cases->count; each++)
        for (size_t i = 0; i < table->grid.columns; i++) {
            const Column *column = &table->columns[i];
            const Token *cell = grid_cell(&table->grid, row, i);
            bool misfit = each->kind == CASE_FIXED && lists_options(column->tokens);
            bool keyed = false;
            for (size_t k = 0; cell && k < each->keys.count; k++)
                keyed |= each->keys.items[k]->token->passage == cell->passage;
            if (cell && !keyed && column->head.other_sum && has_figure(cell))
                return refuse_other_sum(reader, column->head.other_sum);
            misfit |= keyed && each->token->passage != cell->passage && i > 0 &&
                      column->head.side == SIDE_OUTPUT && table->columns[0].head.side == SIDE_INPUT;
            if (misfit)
                return refuse(reader, each->token, "it does not fit its column");
        }
    return true;
}

/* Rows such as "14.5% | on the portion of income up to $57,375", whose heads only name things. */
static bool read_as_sentences(Reader *reader, const Table *table)
{
    const Grid *grid = &table->grid;
    Context context = {0};
    for (size_t i = 0; i < grid->columns; i++) {
        const Label *head = &table->columns[i].head;
        if (!label_is_plain(head) || head->roles & R(ONLY))
            return false;
        context.head.rate |= head->rate;
        context.head.of_one |= head->of_one;
    }
    for (size_t row = grid->head_rows; row < grid->rows; row++) {
        const Token *tokens =
            cells_join(reader, grid->cells + row * grid->columns, grid->columns, 1);
        passage_start(reader, tokens);
        size_t first_case = reader->yield.cases.count;
        bool wrapped = row > grid->head_rows && cell_is_blank(grid_cell(grid, row, 0));
        if (!adjustment_note_read(reader, tokens) &&
            !(wrapped ? refuse_as_wrapped(reader, tokens)
                      : clauses_read(reader, tokens, &context) &&
                            obeys_heads(reader, table, row, first_case)))
            passage_fail(reader, tokens, false);
    }
    return true;
}

/* Returns how badly it went: 0 if all was read, SIZE_MAX if the layout is out of the question. */
static size_t attempt(Reader *reader, Layout layout, const Grid *grid, const Grid *heads,
                      Table *table)
{
    bool continues = heads->head_rows && heads->columns == grid->columns;
    if (layout.kind == CONTINUED ? !continues : continues && layout.head_rows == 0)
        return SIZE_MAX;
    table->grid = layout.kind == CONTINUED  ? under(reader->arena, heads, grid)
                  : layout.kind == SIDEWAYS ? transposed(reader->arena, grid)
                                            : *grid;
    table->grid.head_rows += layout.head_rows;
    if (table->grid.head_rows >= table->grid.rows || table->grid.columns > LIMIT_READER_COLUMNS)
        return SIZE_MAX;
    size_t before = reader->yield.failures.count, cells = grid->rows * grid->columns;
    heads_read(reader, table);
    size_t with_heads = reader->yield.failures.count;
    if (layout.kind == SENTENCES) {
        bool read = read_as_sentences(reader, table);
        return read ? with_heads - before +
                          (reader->yield.failures.count - with_heads) * grid->columns
                    : SIZE_MAX;
    }
    size_t first_case = reader->yield.cases.count;
    table->derives = layout.kind == DERIVING;
    bool classified = columns_classify(reader, table);
    if (classified)
        rows_read(reader, table);
    if (table->derives && (!classified || reader->yield.failures.count > with_heads ||
                           !derived_check(reader, table, first_case)))
        return SIZE_MAX;
    if (classified) /* Few tables lie sideways, so that seldom explains a failure best. */
        return (reader->yield.failures.count - before) * (layout.kind == SIDEWAYS ? 3 : 1);
    if (with_heads > before) /* A head that was not understood is the cause. */
        reader->yield.failures.count = with_heads;
    return layout.head_rows == 1 && layout.kind == UPRIGHT ? grid->columns : cells;
}

/* Without its heads the rows may read well, but then the failure is put down to the header. */
static bool ignores_the_header(Layout layout, const Grid *grid)
{
    for (size_t i = 0; i < grid->columns; i++)
        if (grid->cells[i] && has_figure(grid->cells[i]))
            return false;
    return layout.kind != CONTINUED && layout.head_rows == 0;
}

/* What one table's heads say of its rates is not said of another's. */
static void note_basis(Reader *reader, const Yield *before)
{
    for (const Fact *fact = reader->yield.facts; fact != before->facts; fact = fact->previous)
        if (fact->kind == FACT_BASIS) {
            reader->head_with_basis = fact->token;
            return;
        }
    for (size_t i = before->cases.count; i < reader->yield.cases.count; i++) {
        const Case *each = &reader->yield.cases.items[i];
        for (const Term *term = each->amount.terms; term; term = term->next) {
            const Key *band = term->per ? keys_on(&each->keys, term->per->input) : NULL;
            if (band && band->range.kind == RANGE_SPAN && !term->basis && !term->excess)
                reader->rate_without_basis = each->token;
        }
    }
}

void table_read(Reader *reader, Grid grid, Grid *heads)
{
    Yield before = reader->yield;
    size_t least = SIZE_MAX, best = 0;
    Table table;
    grid = with_ranges_joined(reader, grid);
    for (size_t i = 0; i < COUNT_OF(layouts) && least > 0; i++) {
        if (reader_is_spent(reader))
            return;
        reader->yield = before;
        size_t badness = attempt(reader, layouts[i], &grid, heads, &table);
        if (badness && badness < SIZE_MAX && ignores_the_header(layouts[i], &grid))
            badness += grid.rows * grid.columns;
        best = badness < least ? i : best;
        least = badness < least ? badness : least;
    }
    if (least == SIZE_MAX) {
        const Token *first = cells_join(reader, grid.cells, grid.columns, 1);
        refuse(reader, first, "its table has no rows, or more than %d columns",
               LIMIT_READER_COLUMNS);
        passage_fail(reader, first, false);
        return;
    }
    if (least > 0) { /* Once more, for its account of what went wrong. */
        reader->yield = before;
        attempt(reader, layouts[best], &grid, heads, &table);
        /* In any other layout, what looks like a band's name may be a head. */
        bool headed = layouts[best].kind == UPRIGHT && layouts[best].head_rows > 0;
        for (size_t i = before.failures.count; i < reader->yield.failures.count; i++)
            reader->yield.failures.items[i].ignorable &= headed;
    }
    note_basis(reader, &before);
    *heads = layouts[best].kind == SIDEWAYS ? (Grid){0} : table.grid;
}
