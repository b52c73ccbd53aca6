/* The small grammars of which a rule is made. Each takes what it can at the cursor. */
#pragma once

#include "reading.h"

/* A figure as written: "$1.5 million", "500 g", "10 users". */
typedef struct {
    const Token *token; /* NULL where there is none. */
    const char *digits;
    Measure measure;
    Variables counts; /* The variables that its noun could be counting; 0 without a noun. */
    bool prefixed;    /* By a currency. */
} Quantity;

bool quantity_read(Cursor *cursor, Quantity *out);
/* The same, where "the first hour" or "per million" means one of them. */
bool quantity_read_implied(Cursor *cursor, Quantity *out);
/* After a unit, the "/km" of "g/km", where an input is described in that. */
void compound_unit_read(Cursor *cursor);
/* Converts it to the variable's unit. `context` is what a head says of its figures. */
bool quantity_convert(Cursor *cursor, Quantity quantity, Measure context, int variable,
                      Figure *out);
/* False if the variable is described in a unit that the reader does not know. */
bool unit_is_known(Reader *reader, const Token *token, int variable);
/* The inputs that it could be a quantity of. */
Variables quantity_inputs(const Reader *reader, Quantity quantity, Measure context);
/* The factor from one measure to another of the same dimension, applied to `figure`. */
bool figure_convert(Reader *reader, const Token *token, Measure from, Measure to, Figure *figure);
Figure figure_of(Reader *reader, const char *digits);

/* Words that name things and compute nothing, as in a title, a head or the subject of a clause. */
typedef struct {
    size_t words;
    Roles roles;       /* All that it has. */
    Variables named;   /* The variables whose names have one of its words, */
    Variables touched; /* and those whose descriptions do. */
    Side side;         /* What it is a name for. */
    bool sure, side_is_final;
    Keys keys; /* The categories that it names. */
    Basis basis;
    Measure measure;
    const Per *per;
    const Token *edge;       /* A range word, in a head. */
    const Token *unit_price; /* "Unit price" */
    const Token *other_sum;  /* What it names is an "allowance" or the like, and no price. */
    const Token *band_name;  /* "Business", where no variable has that word. */
    const Token *date;
    bool qualified, total;
    bool rate;       /* It has that word. */
    bool of_one;     /* Its price may be of one piece: "Seat price", "100 kWh at". */
    bool base;       /* The word alone, which may be what a rate is on. */
    bool narrowed;   /* By a word that the output lacks: "variable fee". */
    bool deduction;  /* In a head: its column is subtracted. */
    bool cumulative; /* In a head: its column is a running total. */
    bool banded;     /* By "limit", "tier" or the like, where no input has that name. */
} Label;

/* The sets of roles that label_read may be allowed to take, besides nouns. */
#define LABEL_PHRASE (R(ARTICLE) | R(OF) | R(PERIOD) | R(QUALIFIER))
#define LABEL_RATE_BASE \
    (LABEL_PHRASE | R(PORTION) | R(EXCESS) | R(WHOLE) | R(FULL) | R(ALL) | R(IS) | R(IN) | R(EACH))
#define LABEL_CLAUSE                                                                               \
    (LABEL_PHRASE | R(ON) | R(FOR) | R(IF) | R(IN) | R(IS) | R(WITH) | R(ALL) | R(PER) | R(UNIT) | \
     R(POINTER))
#define LABEL_TITLE                                                                        \
    (LABEL_CLAUSE | PUNCTUATION | R(AND) | R(OR) | R(SLASH) | R(TO) | R(EACH) | R(MONTH) | \
     R(PORTION) | R(WHOLE) | R(FULL) | R(MARGINAL) | R(ONLY))
#define LABEL_HEAD                                                                                \
    (LABEL_TITLE | R(OVER) | R(FROM) | R(UP_TO) | R(UNDER) | R(MIN) | R(MAX) | R(BUT) | R(PLUS) | \
     R(EXCESS) | R(SCALE))
/* R(BAND_NAME) also admits "Tier 2", and R(MONTH) years and dates. Adds to `label`; true if it
 * took anything. */
bool label_read(Cursor *cursor, Roles allowed, Label *label);
bool label_is_plain(const Label *label); /* Without a key, unit, "per" or range word. */
bool label_is_fixed_charge(const Label *label);
/* Refuses the noun at the cursor if it is at odds with the variables' descriptions. */
bool noun_fits_variables(Cursor *cursor, bool in_title);
bool refuse_sort(Reader *reader, const Token *word);
bool noun_is_another_sum(const Cursor *cursor);
bool refuse_other_sum(Reader *reader, const Token *noun);
bool choice_read(Cursor *cursor, Label *label);
/* Refuses "Transfer amount", where `transfer` is a value, as it may name an input and no more. */
bool choice_is_in_doubt(const Cursor *cursor);
bool places_read(Cursor *cursor); /* The brackets of "Zone 1 (EU)". */
bool date_read(Cursor *cursor);
bool is_lone_year(const Token *token); /* "2000", which may as well be a sum; not "2000/01". */
bool refuse_year(Reader *reader, const Token *year);
/* Picks one of `candidates` by the label's words, or refuses. */
int input_choose(Reader *reader, const Token *token, Variables candidates, const Label *label);

/* "per kg", "a month", "for each additional hour or part". `*out` is NULL if it multiplies by
 * nothing, as "per order" does not where the rule is about one order. */
bool per_read(Cursor *cursor, const Per **out);
/* "to every order", "to all orders", where the rule is about one order. */
bool per_read_every_occasion(Cursor *cursor);
/* "Daily rate", where an input is a time. */
bool per_read_timed_rate(Cursor *cursor, const Per **out);
bool pers_equal(const Per *a, const Per *b);
bool per_of_unit_price(Cursor *cursor, const Token *token, const Per **out);

/* A range in words or signs, on the input that `subject` and its units point to. With `bare`, a
 * figure alone is taken too: as the subject's range word says, or else as that one value. */
const Key *range_read(Cursor *cursor, const Label *subject, bool bare);
/* The band that "each additional kg" or "per kg over 20 kg" stands for; the cursor is after the
 * "per". NULL if it is none. `*per` is made to count from the band's start. */
const Key *range_read_beyond(Cursor *cursor, const Per **per);
void range_period_read(Cursor *cursor); /* The "a month" after a range. */
const Key *range_key(Reader *reader, int input, Range range, const Token *token);

/* What the head, the row and the words before an amount say about it. */
typedef struct {
    Label head;
    Keys keys;
    const Edge *excess; /* From a column "Of the amount over". */
    bool fixed;         /* It is a "base charge". */
    bool after_if;      /* A bare percentage is then of the whole input. */
} Context;

/* `added`: a "plus" stands before it. */
bool term_read(Cursor *cursor, const Context *context, bool added, Term **out);
/* A sum, or the greater or lesser of two, and then its adjustments. */
bool amount_read(Cursor *cursor, const Context *context, Amount *out);
/* Any number of minimums, maximums and roundings, which are put at the end of `list`. */
void adjustments_read(Cursor *cursor, const Context *context, Adjustment **list);
void adjustment_append(Reader *reader, Adjustment **list, Adjustment adjustment);
bool rounding_read(Cursor *cursor, Adjustment *out);
bool terms_are_flat(const Term *terms);
bool terms_are_zero(const Term *terms);
Variables rate_inputs(const Term *terms); /* Those that its rates are on. */

/* Each reads a whole passage and adds what it says to the reader's yield, or else adds nothing. */
bool clauses_read(Reader *reader, const Token *tokens, const Context *context);
bool adjustment_note_read(Reader *reader, const Token *tokens);
bool extra_note_read(Reader *reader, const Token *tokens);
bool deduction_note_read(Reader *reader, const Token *tokens);
/* `level` is that of a heading, or 0. */
bool statement_read(Reader *reader, const Token *tokens, int level);

/* Looks for what holds throughout the document: units, "per", the size of a gigabyte. */
void statement_preview(Reader *reader, const Token *tokens);
void data_base_find(Reader *reader, const Token *tokens);
void scopes_close(Reader *reader, int level); /* Those of that level and below it. */
void scopes_leave_block(Reader *reader, size_t block);
