/* What a document says, once it is read: cases, each with its conditions and its amount. */
#pragma once

#include "glossary.h"

/* In the unit of the variable that it belongs to. */
typedef struct {
    Num value;
    const char *text; /* BL that leaves the arithmetic in: "500 / 1000". NULL: there is none. */
} Figure;

typedef struct {
    Figure at;
    bool inclusive;
    Num unit; /* One of the unit that it was written in. */
} Edge;

typedef enum {
    RANGE_SPAN,
    RANGE_POINT,
    RANGE_FIRST,      /* "the first 100" */
    RANGE_NEXT,       /* "the next 100": `high` is its width. */
    RANGE_REST,       /* "thereafter" */
    RANGE_ADDITIONAL, /* "each additional kg" */
} RangeKind;

typedef struct {
    RangeKind kind;
    Edge low, high;
} Range;

/* A condition on one input. */
typedef struct {
    int input;
    StringList choices; /* BL literals, of which the input is one. If there are none: */
    Range range;
    const char *id; /* The same for keys that say the same. */
    const Token *token;
    const Range *restated; /* "The next 100 (from 51 to 150)" */
} Key;

enum {
    MOST_KEYS = 6
};

typedef struct {
    const Key *items[MOST_KEYS];
    size_t count;
} Keys;

typedef enum {
    ROUND_NOT,
    ROUND_UP,
    ROUND_DOWN,
    ROUND_NEAREST
} Rounding;

/* "per 500 g or part thereof" */
typedef struct {
    int input;
    Figure block; /* No text for a percentage. */
    Rounding rounding;
    bool additional; /* Counts from where the band starts. */
} Per;

/* One part of a sum: flat, or a rate. */
typedef struct Term Term;
struct Term {
    Figure price;
    const Per *per;      /* NULL if it is flat. */
    Basis basis;         /* What the term itself says. */
    bool of_input;       /* "2% of the price": of the whole, unless the document says otherwise. */
    bool included;       /* It adds nothing, which need not make the result nothing. */
    bool less_deduction; /* Its row has a sum to take off it. */
    const Edge *excess;  /* "of the excess over $500" */
    const Key *slice;    /* "on the first $500". Only until its clause is split into cases. */
    Term *next;
};

typedef enum {
    ADJUST_MINIMUM,
    ADJUST_MAXIMUM,
    ADJUST_ROUND
} AdjustmentKind;

typedef struct Adjustment Adjustment;
struct Adjustment {
    AdjustmentKind kind;
    Term *limit;
    Rounding rounding;
    Figure step;
    int variable;     /* What is adjusted. */
    bool of_part;     /* Its words may name one part of a sum: "maximum variable fee". */
    bool of_sentence; /* It ends a sentence of several bands, and may be meant of those only. */
    const Token *token;
    Adjustment *next;
};

typedef struct {
    Term *terms; /* NULL gives no value. */
    Adjustment *adjustments;
} Amount;

typedef enum {
    CASE_ALTERNATIVE,
    CASE_ADDED, /* To whatever the other cases with these keys give. */
    CASE_FIXED, /* A "base charge", which is added to rates but could be the default among fees. */
} CaseKind;

typedef struct {
    CaseKind kind;
    Keys keys;
    Amount amount;
    bool needs_others;      /* Alone, its range might be a cap. */
    bool ends_in_condition; /* Alone, that might be on its last part only. */
    bool summed;            /* "plus" joins it to the next case. */
    const Token *token;
} Case;
typedef LIST(Case) CaseList;
