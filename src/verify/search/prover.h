/* Answers questions about a joint program. */
#pragma once

#include "../algebra/cell.h"
#include "../link/joint.h"
#include "sirna/smt.h"

/* A binding as terms. Its value means nothing where `defined` is false. */
typedef struct {
    Term *defined, *value;
} Lowered;

typedef struct {
    Arena *arena;
    Joint *joint;
    const Effort *effort;
    Store store;
    Cell types; /* What the inputs' types allow. */
    Lowered *lowered;
    unsigned *uses; /* How often each binding is named. */
    SolverSession solver;
    bool overflowed;     /* A number passed its limit. */
    bool outgrown;       /* Lowering ran out of room. */
    const char *trouble; /* Why the last unknown outcome was unknown: a clause. */
} Prover;

/* prover.c. Begin, add to `joint`, make ready, ask, end. */
void prover_begin(Prover *prover, const Setting *setting, const Effort *effort);
int prover_ready(Prover *prover, Diag *diag);
void prover_end(Prover *prover);
/* Whether it has overflowed or is outgrown, after which no conclusion may be drawn. Sets `trouble`.
 */
bool prover_spoiled(Prover *prover);

/* Counts the cells of one search, so that splitting stops before it explodes. */
typedef struct {
    size_t cells;
    bool spent;
} Budget;
bool budget_take(Budget *budget, Prover *prover);

/* lower.c */
Lowered lower_binding(Prover *prover, const Binding *binding);
Term *lower_to_number(Store *store, Term *value); /* A condition becomes 1 or 0. */

/* query.c */
typedef enum {
    MUST_NOT_FAIL, /* A bound. */
    MUST_NOT_HOLD, /* A suppression. */
    MUST_HOLD,
    MUST_FAIL,
    MUST_HAVE_VALUE,
} Demand;

typedef struct {
    const Binding *binding;
    Demand demand;
} Clause;

/* The points that meet every clause and at which the two sides, if given, differ. */
typedef struct {
    LIST(Clause) clauses;
    const Binding *sides[2]; /* The document's or the expected value, then the code's. */
    Num tolerance;
} Query;

Query query_within_bounds(Prover *prover);
/* A copy with one more clause. */
Query query_with(Prover *prover, Query query, const Binding *binding, Demand demand);
/* A copy that is under no suppression of that output (SIZE_MAX: of any). */
Query query_less_suppressed(Prover *prover, Query query, size_t output);
Query query_unsuppressed(Prover *prover, size_t output); /* And within the bounds. */
Term *clause_term(Prover *prover, Clause clause);
/* Where its bounds are met, or else its other clauses. */
Term *query_part(Prover *prover, const Query *query, bool bounds);
Term *query_allowed(Prover *prover, const Query *query); /* Where all are. */
/* By the evaluator, not by terms. */
bool query_admits(const Query *query, Evaluation *evaluation);
bool values_differ(Arena *arena, Value a, Value b, Num tolerance);
/* Replays the point, which it may swap for one whose numbers stay small enough to. */
bool confirm_point(Point *point, Prover *prover, const Query *query);

/* sample.c */
/* Attempt 0 is the plainest point; later ones wander, first among whole numbers. False if the
 * attempt misses the cell. */
bool sample_cell(Num *point, Prover *prover, Cell cell, unsigned attempt);
/* Lower is plainer. */
int point_oddness(const Prover *prover, Point point);
enum {
    WHOLE_SAMPLES = 40,
    ALL_SAMPLES = 80,
};

/* script.c: questions for Z3. */
typedef enum {
    OUTCOME_UNKNOWN, /* Zero, so that an outcome nobody filled in proves nothing. */
    OUTCOME_NONE,
    OUTCOME_FOUND,
} Outcome;

typedef struct {
    Prover *prover;
    Text text;
    Map written; /* The terms that the text defines. */
    bool has_floor, is_nonlinear;
} Script;

void script_begin(Script *script, Prover *prover);
void script_assert(Script *script, Term *condition);
/* States the query by the plain encoding of BL, without the terms' simplifications. */
void script_assert_query(Script *script, const Query *query);
/* With `hurry` Z3 gets a fixed amount of work; otherwise until the deadline. */
Outcome script_solve(Point *out, Script *script, bool hurry);
void script_end(Script *script);

/* locate.c */
/* Looks for a point of the cell that meets the condition. */
Outcome locate(Point *out, Prover *prover, Cell cell, Term *condition, bool hurry);

/* fold.c. Replaces each independent group of summands that is one formula throughout the cell. */
Term *fold_independent(Prover *prover, Budget *budget, Cell cell, Term *sum);

/* differences.c */
typedef struct {
    Cell cell;
    Point point; /* One at which the sides differ. */
    FindingKind kind;
    Term *gap;     /* Code minus document, with no choice left in it. */
    Term *differs; /* Within the cell: the query holds. */
    bool exact;    /* They differ throughout, but for where they cross. */
    const struct Cause *causes[2];
} Piece;

typedef struct {
    Cell base; /* What the types and bounds say outright. */
    LIST(Piece) pieces;
    LIST(Cell) agreeing;
    bool complete; /* There are no other differences. */
} Differences;

/* Stops after `most` pieces. */
Differences find_differences(Prover *prover, const Query *query, size_t most);
/* Whether the query holds anywhere. A point that it gives is confirmed by the evaluator. */
Outcome find_point(Point *out, Prover *prover, const Query *query);
