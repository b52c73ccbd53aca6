/* The checks that a model's translation must pass before it may vote. */
#pragma once

#include "grounding/grounding.h"
#include "inquiry.h"

typedef struct {
    Rule rule;
    const char *text;
    const char *unused;     /* See Grounding. */
    const char *skipped;    /* The intermediates that it does without, or NULL. */
    const char *confidence; /* That of a service which votes by itself, or NULL. */
} Translation;

typedef struct {
    Arena *arena;
    const Document *document;
    const Vocabulary *vocabulary;
    const Setting *setting; /* NULL for a draft, which has no code yet to be tied to. */
    const Effort *effort;
    Num threshold;
    const Figures *figures; /* Found when first needed. */
} Inspector;

/* For Inquiry.inspect, with an Inspector as context. The value is a Translation. */
Inspection inspect_translation(void *context, const ModelChoice *choice, const char *reply);

Language language_of_rule(const Rule *rule);

/* The faults that the vote names too. */
#define INTERMEDIATES_MISSING "intermediates missing"
#define SPURIOUS_CONSTRAINTS "spurious constraints"
