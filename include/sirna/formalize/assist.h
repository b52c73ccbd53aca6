/* What one model can do for a user beside the gate. None of it ever decides a verdict. */
#pragma once

#include "sirna/formalize.h"

/* A pair whose code or variable spec may not exist yet. */
typedef struct {
    Formalizer *formalizer;
    Snapshot *snapshot;
    const Pair *pair;  /* As in the manifest. */
    Deadline deadline; /* Holds only if the formalizer counts waiting. */
    StringList warnings;
} Commission;

/* A variable-spec JSON. `example` is the text of one to follow, or NULL. */
int assist_spec(const char **out, Arena *arena, Commission *commission, const char *example,
                Diag *diag);
/* A first BL program: the reader's if it can, otherwise a model's. */
int assist_draft(const char **out, Arena *arena, Commission *commission, Diag *diag);

/* The policy definition for Bedrock's Automated Reasoning checks, as JSON. */
int assist_arc_policy(const char **out, Arena *arena, const Subject *subject, Diag *diag);

/* The baseline that the method is measured against: a model sees the document and the code, and
 * says whether they agree. `subject` is the commission's pair, loaded. */
int assist_judge(bool *agree, Arena *arena, Commission *commission, const Subject *subject,
                 Diag *diag);

/* The first model that can hold a conversation. Fails, saying how to add one, if there is none. */
int assist_model(const ModelChoice **out, const FormalizeSettings *settings, Diag *diag);
