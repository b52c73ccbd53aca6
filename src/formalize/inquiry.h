/* Puts a question to models: from the cache where it can, and sending faulty replies back. */
#pragma once

#include "formalizer.h"

/* What is wrong with a reply. Zeroed if nothing is. */
typedef struct {
    const char *name, *sentence;
    const char *hint; /* For the user, or NULL. */
    bool final;       /* The model cannot mend it. */
} Flaw;

typedef struct {
    const void *value; /* What a sound reply holds. */
    Flaw flaw;
} Inspection;

typedef struct {
    const ModelChoice *choice;
    int number;
    Prompt prompt;

    /* Filled in by the inquiry. */
    Inspection inspection;
    int repairs;
    bool cached;
    bool call_failed;
    bool too_large; /* Why the call failed: its reply passed the limit. */
} Answer;

typedef struct {
    Inspection (*inspect)(void *context, const ModelChoice *choice, const char *reply);
    void *context;
    /* Names the demands that a model can be asked to meet. A reply that met them once may fail
     * later, under other bounds, but is then not sent back: that would make editing bounds cost. */
    const char *standard;
    Snapshot *snapshot; /* NULL where the user named the files. */
    StringList sources;
    Effort *effort; /* Postponed by the waiting, unless that counts. */
    StringList *warnings;
} Inquiry;

/* To be called before a prompt is made from the document. */
int inquiry_check_length(const Document *document, Diag *diag);
/* Fails, before any call, if a source may not be sent. */
int inquiry_run(Formalizer *formalizer, Arena *arena, const Inquiry *inquiry, Answer *answers,
                size_t count, Diag *diag);
/* The files that a question about the pair's document draws on. */
StringList inquiry_sources(Arena *arena, const Pair *pair);
/* "provider/model" */
const char *model_label(Arena *arena, const ModelChoice *choice);
