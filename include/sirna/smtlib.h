/* Reads SMT-LIB by translating it to BL. Nothing in the file is ever executed: only declarations,
 * definitions and assertions have any effect. */
#pragma once

#include "sirna/bl.h"

/* What the caller knows of the constants. Names match ignoring case and underscores. */
typedef struct {
    StringList inputs;     /* Never solved for: an equation on one is a constraint. */
    StringList outputs;    /* Always solved for. Empty: the last constant that is defined. */
    StringList categories; /* Bare words that stand for themselves, as an enum's values do. */
} SmtlibRoles;

typedef struct {
    const char *name;  /* A constant that was solved for. */
    const char *rival; /* An extra input that stands for any value it might take. */
} SmtlibRival;

/* Assertions state a relation, and BL needs a function. So each constant that equations define
 * becomes a binding, the other constants become inputs, and an output has no value where those
 * bindings fail the assertions. Every line cites its SMT-LIB line ("# line 7"). The default output
 * is the last binding.
 *
 * For plain definitions, that is exact and `relation` is NULL. Otherwise it is a guess, which the
 * verifier must prove: `relation` names a condition that holds exactly where the inputs and rivals
 * satisfy the assertions, and wherever it holds each output must equal its rival. */
typedef struct {
    const char *bl;
    const char *relation;
    LIST(SmtlibRival) rivals;
    StringList whole_inputs; /* Declared Int. The caller decides what follows from that. */
} SmtlibTranslation;

int smtlib_translate(SmtlibTranslation *out, Arena *arena, const char *path, const char *source,
                     const SmtlibRoles *roles, Diag *diag);

/* One term, such as a spec's rule, as a BL expression. Its free words become names, except for
 * `categories`. */
int smtlib_translate_term(const char **out, Arena *arena, Place place, const char *term,
                          const StringList *categories, Diag *diag);
