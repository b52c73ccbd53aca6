/* Turns a pair's document into logic: from the file itself, a pin, the reader or a vote. */
#pragma once

#include "sirna/doc.h"
#include "sirna/verify.h"

/* A pair with its files read. */
typedef struct {
    const Pair *pair;   /* Complete. */
    Snapshot *snapshot; /* NULL for `compare`, which has no pins. */
    const Setting *setting;
    const Rule *formal_doc; /* Exactly one of these two is set. */
    const Document *document;
} Subject;

typedef struct {
    const char *cache_folder; /* NULL: SIRNA_CACHE_DIR, or else the user's cache folder. */
    bool offline, refresh;
    size_t requests; /* In flight at once; 0 for the default. */
    /* Whether waiting for models counts against a pair's deadline. If not, it postpones it. */
    bool waiting_counts;
    /* If set, is told how many replies are awaited whenever that changes, by one thread at a time.
     */
    void (*on_waiting)(size_t replies);
} FormalizeOptions;

/* What the pairs of one run share. It may be used from several threads, and costs nothing until a
 * model is needed. */
typedef struct Formalizer Formalizer;

int formalizer_new(Formalizer **out, const FormalizeSettings *settings,
                   const FormalizeOptions *options, Diag *diag);
void formalizer_free(Formalizer *formalizer); /* Accepts NULL. */
ModelUsage formalizer_usage(Formalizer *formalizer);
/* How many pairs it is worth working on at once for the models' sake; 0 with no models. */
size_t formalizer_concurrency(const Formalizer *formalizer);

/* Returns a formalization that has passed verify_formalization; or NULL, having set the verdict
 * (undecided or error), reason and hints. Either way it fills `result->reading` and adds warnings.
 */
const Rule *formalize(PairResult *result, Arena *arena, Formalizer *formalizer,
                      const Subject *subject, Effort *effort);

/* Where the pair's pin is, if it has one in that language. */
const char *pair_pin_path(Arena *arena, const Pair *pair, Language language);

typedef struct {
    enum {
        PIN_FAILED, /* `result` explains, as it does for formalize(). */
        PIN_KEPT,   /* One that still applies was left alone. */
        PIN_WRITTEN,
    } kind;
    Language language;
} PinOutcome;

/* These two take a subject whose document is prose, and write to the working tree. Neither replaces
 * a pin that still applies, unless `replace`. */
PinOutcome pin_reading(PairResult *result, Arena *arena, Formalizer *formalizer,
                       const Subject *subject, bool replace, Effort *effort);
/* Pins the .bl or .smt2 file at `path`, as the user typed it. It may be an outdated pin. */
PinOutcome pin_file(PairResult *result, Arena *arena, const Subject *subject, const char *path,
                    bool replace, Effort *effort);
