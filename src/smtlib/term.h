/* Formulas as graphs in which terms may be shared. Every term has a value at every input. */
#pragma once

#include "sirna/base/map.h"
#include "sirna/base/text.h"

typedef enum {
    SORT_ANY, /* Of a free word, whose type only its reader knows. */
    SORT_BOOL,
    SORT_INT,
    SORT_REAL,
    SORT_CATEGORY, /* Strings and enumerations. */
} Sort;

typedef enum {
    TERM_LITERAL,
    TERM_UNSPECIFIED, /* The result of dividing by zero. See term_is_specified. */
    TERM_NAME,        /* With one operand, a binding of that operand. */
    TERM_ITE,
    TERM_IMPLIES,
    TERM_OR,
    TERM_AND,
    TERM_NOT,
    TERM_EQUAL,
    TERM_LESS,
    TERM_AT_MOST,
    TERM_GREATER,
    TERM_AT_LEAST,
    TERM_ADD,
    TERM_SUBTRACT,
    TERM_MULTIPLY,
    TERM_DIVIDE,
    TERM_NEGATE,
    TERM_ABS,
    TERM_FLOOR,
    TERM_CEIL,
} TermKind;

/* The two readings of a constant that is solved for. */
typedef enum {
    WORLD_GUESS, /* What its equations give. */
    WORLD_RIVAL, /* Any value at all. */
    WORLD_COUNT,
} World;

typedef struct Term Term;
struct Term {
    TermKind kind;
    Sort sort;
    int line; /* 0 if it stands nowhere in the file. */
    int depth;
    unsigned id;
    bool may_be_unspecified;
    const char *text;          /* A literal or name, as BL. */
    struct Constant *constant; /* Of a name that the file declares. */
    size_t count;
    Term **operands;

    /* What each pass has worked out, so that it visits a shared term once. */
    Term *in_world[WORLD_COUNT], *is_specified;
    unsigned uses, nesting;
    bool is_tested, is_written;
};
typedef LIST(Term *) TermList;

typedef struct {
    Arena *arena;
    int line;     /* Given to new terms. */
    bool sharing; /* While set, equal terms are one term. */
    Map shared;
    unsigned made;
    size_t steps;
    /* Past a limit on size, depth or work. Terms mean nothing from then on: whoever draws a
     * conclusion must look here first. */
    bool exhausted;
} Terms;

/* Counts work that makes no term. False once the limit is passed. */
bool terms_spend(Terms *terms, size_t steps);

Term *term_literal(Terms *terms, Sort sort, const char *text);
Term *term_truth(Terms *terms, bool value);
Term *term_name(Terms *terms, Sort sort, const char *name, Term *body); /* `body` may be NULL. */
/* Copies the operands, and folds away `true`, `false` and double negation. */
Term *term_make(Terms *terms, TermKind kind, Term *const *operands, size_t count);
Term *term_unary(Terms *terms, TermKind kind, Term *operand);
Term *term_binary(Terms *terms, TermKind kind, Term *left, Term *right);
Term *term_ite(Terms *terms, Term *condition, Term *then, Term *otherwise);
Term *term_divide(Terms *terms, Term *dividend, Term *divisor); /* By anything, even 0. */
Term *term_is_whole(Terms *terms, Term *number);

bool term_is_true(const Term *term);
bool term_is_nonzero_literal(const Term *term);

/* SMT-LIB leaves open what a division by zero gives, where BL gives no value. This is the
 * condition under which `term` does not rest on one, in whichever order its operands stand. */
Term *term_is_specified(Terms *terms, Term *term);
