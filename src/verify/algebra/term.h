/* Numbers and conditions over the inputs, in a normal form. A store holds each term once, so two
 * formulas that simplify alike are one pointer, and that is how most proofs end.
 *
 * Every term has a value everywhere (1/0 is 0). Where a BL expression has none is a separate term.
 * Simplifying may change that value (x / x becomes 1), so nothing may rest on it.
 * Conditions and categories among the inputs are small whole numbers. */
#pragma once

#include "interval.h"
#include "sirna/base/list.h"

typedef enum {
    TERM_INPUT,
    TERM_SUM,     /* constant + weighted parts, none of them a sum. A constant has no parts. */
    TERM_PRODUCT, /* Of its parts. */
    TERM_RECIPROCAL,
    TERM_FLOOR,
    TERM_CHOICE, /* parts: condition, yes, no. Of numbers, or of conditions. */
    TERM_TRUE,
    TERM_FALSE,
    TERM_TEST, /* parts[0] `relation` constant. That part is the test's axis. */
    TERM_NOT,
    TERM_ALL,
} TermKind;

typedef enum {
    RELATION_AT_MOST,
    RELATION_LESS,
    RELATION_EQUAL,
} Relation;

typedef struct Term Term;

typedef struct {
    Term *term;
    Num weight; /* In a sum. */
} Part;

struct Term {
    uint8_t kind, relation;
    bool is_condition;
    bool has_test, has_floor, has_reciprocal, is_nonlinear; /* In it or anywhere below. */
    bool varies; /* It is known not to be one formula throughout the cell it was met in. */
    uint32_t id; /* In order of making, so inputs come first and an input's id is its index. */
    uint32_t count;
    /* A bit per input, modulo 64: those it reads, and those its tests read. */
    uint64_t inputs, tested;
    Num constant;
    Num step; /* It is always a multiple of this; 0 if nothing is known. */

    /* What the traversal with this stamp has already worked out. */
    uint32_t visit_stamp, value_stamp;
    Term *visit_result;
    Num value;

    uint32_t hash;
    Term *next_in_bucket;
    Part parts[];
};
typedef LIST(Term *) TermList;

typedef struct {
    Arena *arena;
    Term **buckets;
    uint32_t count, capacity, stamp;
    LIST(Part) stack; /* Parts of the terms being built, innermost last. */
    Term *yes, *no, *zero;
    TermList inputs;
} Store;

/* term.c */
void store_init(Store *store, Arena *arena, const Num *input_steps, size_t input_count);
/* Makes or finds the term whose parts are on the stack from `base` up, and pops them. */
Term *store_intern(Store *store, TermKind kind, Relation relation, Num constant, size_t base);
Term *store_intern_one(Store *store, TermKind kind, Term *only);
void store_push(Store *store, Term *term, Num weight);
void store_sort(Store *store, size_t base);

static inline bool term_is_constant(const Term *term)
{
    return term->kind == TERM_SUM && !term->count;
}

static inline Term *term_part(const Term *term, size_t index)
{
    return term->parts[index].term;
}

/* arithmetic.c. Sums under construction nest like brackets. */
typedef struct {
    Store *store;
    size_t base;
    Num constant;
} Sum;

Sum sum_begin(Store *store);
void sum_add(Sum *sum, Term *term, Num weight);
Term *sum_end(Sum *sum);

Term *term_constant(Store *store, Num value);
Term *term_affine(Store *store, Term *term, Num weight, Num offset);
Term *term_subtract(Store *store, Term *a, Term *b);
Term *term_multiply(Store *store, Term *a, Term *b);
Term *term_reciprocal(Store *store, Term *a);
Term *term_floor(Store *store, Term *a);

/* A number that is not constant, as weight * axis + offset. Numbers that differ only in scale and
 * offset have the same axis. */
typedef struct {
    Term *axis;
    Num weight, offset;
} Scaled;
Scaled term_axis(Store *store, Term *term);
/* An input that divides every summand of a non-linear axis, and what is left; or NULL. */
Term *term_common_input(Term **rest, Store *store, Term *axis);

/* logic.c */
Term *term_boolean(Store *store, bool truth);
Term *term_test(Store *store, Term *number, Relation relation, Num bound);
Term *term_within(Store *store, Term *number, Interval interval);
Term *term_not(Store *store, Term *a);
Term *term_and(Store *store, Term *a, Term *b);
void store_push_conjuncts(Store *store, Term *condition);
Term *term_all(Store *store, size_t base); /* Of what was pushed from `base` up. */
Term *term_choice(Store *store, Term *condition, Term *yes, Term *no);
/* Where the axis passes a test. */
Interval test_interval(const Term *test);

/* traverse.c */
/* `term` with each part replaced, simplified again. Not for a choice. */
Term *term_map(Store *store, Term *term, Term *(*replace)(void *context, Term *part),
               void *context);

/* A value for each input. */
typedef const Num *Point;

Num term_value(Store *store, Term *term, Point point); /* A condition is 1 or 0. */
bool term_holds(Store *store, Term *condition, Point point);
/* The formula that a number follows at the point: every choice made as it is there. */
Term *term_near(Store *store, Term *term, Point point);
