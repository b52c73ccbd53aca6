/* Writes a first manifest, and adds to one in place. */
#pragma once

#include "sirna/gate.h"

/* A program, and the document that most likely describes it. Paths are from the folder searched. */
typedef struct {
    const char *code;
    const char *doc;      /* With any "#section"; NULL if none was found. */
    const char *evidence; /* Why this one, or why none: a clause. */
} Match;
typedef LIST(Match) MatchList;

/* One match for each BL program below `folder`, in order of path. */
int match_programs(MatchList *out, Arena *arena, Snapshot *snapshot, const char *folder,
                   Diag *diag);
/* A short, commented manifest. Programs without a document are in it as comments. */
const char *starter_manifest(Arena *arena, const MatchList *matches);

typedef enum {
    CHANGE_MAPPING, /* Replaces any for the same name. */
    CHANGE_BOUND,
    CHANGE_IGNORE,
    CHANGE_SUPPRESSION,
} ChangeKind;

/* Something to add to one pair. */
typedef struct {
    ChangeKind kind;
    const char *name; /* Of the document input that is mapped. */
    const char *text; /* The mapping's expression, the bound or the passage. */
    Suppression suppression;
} Change;
typedef LIST(Change) ChangeList;

/* A manifest with changes that are perhaps not yet saved. A copy is a state to go back to. */
typedef struct {
    Snapshot *snapshot;
    Bytes saved;
    const char *text;
    const Manifest *manifest; /* What `text` says. */
} ManifestDraft;

int draft_open(ManifestDraft *out, Arena *arena, Snapshot *snapshot, const char *path, Diag *diag);
/* Keeps comments, order and layout. Fails, and changes nothing, unless the new text means the old
 * manifest plus exactly these changes to this pair. */
int draft_change(ManifestDraft *draft, Arena *arena, const char *pair_name,
                 const ChangeList *changes, Diag *diag);
/* Atomic, and in the file's own encoding. Fails if the file has changed since it was read. */
int draft_save(ManifestDraft *draft, Arena *arena, Diag *diag);

/* Why differences are accepted, and until when. */
typedef struct {
    const char *reason;
    const char *expires; /* YYYY-MM-DD, or NULL. */
} Waiver;

/* The suppression that hides `finding`, and nothing that the code might do there later. */
Change change_suppressing(const PairResult *result, const Finding *finding, const Waiver *waiver);

/* draft_change, then a check of the changed pair. Changes that make that an error are refused. */
int draft_try(PairResult *out, ManifestDraft *draft, Arena *arena, const char *pair_name,
              const ChangeList *changes, Formalizer *formalizer, const GateOptions *options,
              Diag *diag);

/* Suppresses every difference in `*result`, and those that show once these are gone. Leaves the
 * last check in `*result` and the suppressions in `added`. On failure the draft is as it was. */
int draft_accept_all(ChangeList *added, PairResult *result, ManifestDraft *draft, Arena *arena,
                     const Waiver *waiver, Formalizer *formalizer, const GateOptions *options,
                     Diag *diag);
