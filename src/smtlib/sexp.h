/* SMT-LIB's surface: atoms and lists in parentheses. */
#pragma once

#include "sirna/base/diag.h"
#include "sirna/base/text.h"

typedef enum {
    SEXP_LIST,
    SEXP_SYMBOL, /* Keywords too. The text of |a b| has no bars. */
    SEXP_NUMBER, /* Anything unquoted that starts like one. */
    SEXP_STRING,
} SexpKind;

typedef struct Sexp Sexp;
struct Sexp {
    SexpKind kind;
    int line;
    size_t count; /* 0 for an atom. */
    union {
        const char *text;
        const Sexp **items;
    };
};

/* Gives the list of all that `source` holds, whose first line is that of `start`. */
int sexp_parse(const Sexp **out, Arena *arena, Place start, const char *source, Diag *diag);

bool sexp_is(const Sexp *sexp, const char *symbol);
const char *sexp_head(const Sexp *sexp); /* The symbol that starts a list, or NULL. */
