/* What an SMT-LIB file declares, defines and asserts. */
#pragma once

#include "sexp.h"
#include "term.h"

/* A sort, with an enumeration's values. */
typedef struct {
    Sort sort;
    TermList values;
} Domain;

/* "Where `guard` holds, the constant is `value`", as one assertion or part of one suggests. */
typedef struct {
    Term *guard, *value;
    int line;
    uint64_t position; /* Later in the file is higher; never 0. */
    /* Set if that assertion says just this, everywhere, so that one can replace the other. */
    struct Assertion *assertion;
} Equation;

typedef enum {
    UNSOLVED,
    SOLVING,
    SOLVED,
} Progress;

typedef struct Constant {
    const char *symbol; /* As in the file. Its term has its name in BL. */
    Term *term;
    const Domain *domain;
    Term *body; /* From define-fun or define-const, or NULL. */
    bool is_input, is_output;

    Equation definition; /* An exact one, if its `value` is set. */
    LIST(Equation) guesses;
    Progress progress;
    Term *binding; /* What was solved for, or NULL for an input. */
    Term *rival;
} Constant;
typedef LIST(Constant *) ConstantList;

typedef struct Assertion {
    Term *term;         /* Never an `and`: its parts are assertions of their own. */
    bool is_definition; /* A binding says all that it does, so it needs no checking. */
} Assertion;

typedef struct {
    const Domain *result; /* NULL for one that is declared and never defined. */
    const Sexp *parameters, *body;
    LIST(Sort) sorts;
} Function;

typedef struct {
    Arena *arena;
    const char *path;
    Diag *diag;
    Terms terms;
    ConstantList constants;
    LIST(Assertion *) assertions;

    Map words;      /* To the term that each stands for. */
    Map functions;  /* To a Function. */
    Map domains;    /* To a Domain. */
    Map categories; /* The caller's, which stand for themselves unless declared. */
    bool has_free_words;

    /* While a term is read: */
    Map locals, calls;
    unsigned frame, frames_made;
    int depth;
    bool is_checking; /* A function's body, for its sorts alone. */
} Script;

static inline Place place_of(const Script *script, const Sexp *sexp)
{
    return (Place){script->path, sexp->line, 0};
}

#define script_error(script, sexp, ...) diag_at((script)->diag, place_of(script, sexp), __VA_ARGS__)

/* script.c */
int script_read(Script *script, const Sexp *all);
int script_add_word(Script *script, const Sexp *name, Term *term);
int script_too_large(Script *script);

/* elaborate.c */
int read_term(Term **out, Script *script, const Sexp *sexp);
int read_category_term(Term **out, Script *script, const Sexp *sexp);
int check_function(Script *script, const Function *function);
int expect_sort(Script *script, const Sexp *sexp, const Term *term, Sort wanted);

/* operators.c */
typedef struct Operator Operator;
const Operator *operator_find(const char *symbol); /* NULL if it is not built in. */
/* `operands` were read from the items of `call` that follow its head. */
int operator_apply(Term **out, Script *script, const Operator *builtin, const Sexp *call,
                   Term **operands);
