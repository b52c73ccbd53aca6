/* Writes terms as BL. */
#pragma once

#include "names.h"

typedef struct {
    Text text;
    Names *names; /* NULL for a lone expression, which has no bindings and cites no lines. */
    int line;     /* What the line being written cites. */
    bool too_large;
} Writer;

/* `let name = value`, or with a condition, `let name = if condition then value else undefined`. */
typedef struct {
    const char *name; /* NULL where `value` is itself a binding. */
    Term *condition, *value;
    int line;
} Let;
typedef LIST(Let) LetList;

void write_input(Writer *writer, const Term *name);
/* Writes each, after the bindings that it uses. A term that is used twice is bound to a name. */
void write_bindings(Writer *writer, const LetList *lets);
void write_expression(Writer *writer, const Term *condition, const Term *value);
