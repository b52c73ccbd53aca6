/* The sources of a formalization that have a file of their own, and what all sources share. Each
 * returns an accepted rule, or NULL having said why in `result`. */
#pragma once

#include "sirna/base/quote.h"
#include "sirna/formalize.h"

#define HOW_TO_ADD_A_MODEL                                                              \
    "to have a model read the document, set ANTHROPIC_API_KEY and add to sirna.yaml:\n" \
    "formalize:\n"                                                                      \
    "  models:\n"                                                                       \
    "    - {provider: anthropic, model: MODEL, samples: 3}"

/* One pair's formalization, under way. */
typedef struct {
    PairResult *result;
    Arena *arena;
    const Subject *subject;
    Effort *effort;
} Task;

const Rule *task_fail(const Task *task, Verdict verdict, Place place, const char *reason);
const Rule *task_fail_with(const Task *task, const Diag *diag); /* As an error. */
const Rule *task_accept(const Task *task, Source source, const Rule *rule, const char *text);
void task_warn(const Task *task, const char *format, ...) PRINTF_LIKE(2, 3);
/* Leaves out NULL, and any it has. "{pair}" becomes the pair's name, as a shell takes it. */
void task_hint(const Task *task, const char *hint);
/* For a rule that a person answers for, and that stands at `path`: a fault in it is an error. */
bool task_verify_written(const Task *task, const Rule *rule, const char *path);

typedef struct {
    bool applies; /* Whether or not it is sound. */
    /* For one that no longer does: where it is, a sentence that says why, and the way on. */
    const char *path, *staleness, *advice;
} PinState;

const Rule *from_pin(const Task *task, PinState *state);
/* For a pair that is read from git: a pin on disk that git lacks, or has otherwise. Or NULL. */
const char *pin_left_out_of_git(const Task *task);
const Rule *from_models(const Task *task, Formalizer *formalizer);
