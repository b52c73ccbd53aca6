/* What the checks of a formalization and of a pair share. */
#pragma once

#include "search/prover.h"

/* Proves that an SMT-LIB rule's BL is the one function that its assertions describe. */
Fault check_relation(Arena *arena, const Setting *setting, const Rule *rule, SideKind kind,
                     const Effort *effort);

/* examples.c. The fault's sentence lives in the prover's arena. */
Fault check_examples_on_doc(Prover *prover, const Side *doc);
Fault check_examples_on_code(Arena *arena, const Setting *setting, const Effort *effort);

/* Each copies its text to `arena`. */
Fault fault_new(Arena *arena, FaultKind kind, Place place, const char *format, ...)
    PRINTF_LIKE(4, 5);
Fault fault_undecided(Arena *arena, const Prover *prover, const char *question);
/* "at x = 1, y = 2", for the document's inputs or the code's. */
const char *place_in_words(const Prover *prover, Point point, SideKind kind);

static const Fault no_fault = {.kind = FAULT_NONE};
