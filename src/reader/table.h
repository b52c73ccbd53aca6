/* Tables: finding the header, telling what each column holds, and reading the rows. */
#pragma once

#include "grammar.h"

typedef struct {
    const Token **cells; /* Row by row; NULL for an empty one. */
    size_t rows, columns;
    size_t head_rows;
} Grid;

static inline const Token *grid_cell(const Grid *grid, size_t row, size_t column)
{
    return grid->cells[row * grid->columns + column];
}

typedef enum {
    COLUMN_NAME, /* "Tier 1", "Basic rate": nothing that the result depends on. */
    COLUMN_CHOICE,
    COLUMN_RANGE,
    COLUMN_BOUND,  /* One end of a range, under "From" or "Not over". */
    COLUMN_EXCESS, /* Under "Of the amount over". */
    COLUMN_UNIT,   /* "sen/kWh": what the row's amounts are in. */
    COLUMN_AMOUNT,
    COLUMN_LIMIT,
    COLUMN_DERIVED, /* "Cumulative tax" */
    COLUMN_KINDS,
} ColumnKind;

typedef struct {
    ColumnKind kind;
    const Token *tokens; /* Of its head; NULL if it has none. */
    Label head;          /* Its keys say what the whole column is for: "Zone 3". */
    int boolean;         /* The input that its "yes" and "no" are about. */
    const char *variant; /* The same pointer for columns with the same keys; NULL without keys. */
    bool leads_variant;
    bool worded; /* Some of its ranges have words or signs, so a bare figure is that value alone. */
} Column;

typedef struct {
    Grid grid;
    Column *columns;
    bool derives; /* Its amounts after the first are taken to be worked out from that. */
} Table;

/* The cells as one passage, with ROLE_CELL between them. NULL if all are empty. */
const Token *cells_join(Reader *reader, const Token *const *cells, size_t count, size_t stride);
bool cell_is_blank(const Token *cell);              /* Or only a dash. */
bool cells_are_one(const Token *a, const Token *b); /* One cell that spans both places. */

/* Each records its failures in the reader's yield. */
void heads_read(Reader *reader, Table *table);
bool columns_classify(Reader *reader, Table *table);
void rows_read(Reader *reader, const Table *table);

bool derived_mark(Table *table); /* False if no column could be derived. */
/* Holds such columns to the cases that the rows gave. False if the table is not of that kind. */
bool derived_check(Reader *reader, const Table *table, size_t first_case);

/* Each reads a whole cell. */
bool cell_read_choice(Reader *reader, const Column *column, const Token *cell, Keys *out);
/* `per` is that of "each additional kg". */
const Key *cell_read_range(Reader *reader, const Column *column, const Token *cell, bool bare,
                           const Per **per);
bool cell_read_unit(Reader *reader, const Token *cell, Label *out);
bool cell_is_band_code(const Column *column, const Token *cell); /* "B2" under "Band". */
bool cell_read_name(Reader *reader, const Token *cell, Label *out);

/* Reads a run of rows. `heads` are the header rows of the table before, which rows that follow a
 * note or subheading go on under; it is updated. */
void table_read(Reader *reader, Grid grid, Grid *heads);
