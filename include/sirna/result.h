/* What a check found. Every report renders this and nothing else. All text in it may come from
 * users, and paths are relative to the repository's root. */
#pragma once

#include "sirna/bl.h"
#include "sirna/manifest.h"

typedef enum {
    VERDICT_UNDECIDED, /* Zero, so that a result nobody filled in never passes. */
    VERDICT_CONSISTENT,
    VERDICT_INCONSISTENT,
    VERDICT_ERROR,
} Verdict;

typedef enum {
    FINDING_MISMATCH,
    FINDING_UNDOCUMENTED,  /* Only the code gives a value. */
    FINDING_UNIMPLEMENTED, /* Only the document does. */
} FindingKind;

typedef struct {
    int line;
    int column;       /* In characters from 1; 0 where the whole line is meant. */
    const char *text; /* The whole line, however long. */
} Quote;
typedef LIST(Quote) QuoteList;

/* Code minus document, over a whole region of a mismatch in numbers. */
typedef struct {
    int sign;     /* 1: the code is never lower; -1: never higher; 0: either, or not known. */
    bool bounded; /* Whether `largest` holds. */
    Num largest;  /* The size of the gap is at most this. */
} Gap;

typedef struct {
    Num at;
    Value doc, code;
    bool differs; /* Within a finding's region. */
    bool checked; /* Within the bounds and not suppressed. */
    bool joined;  /* No threshold lies between the previous point and this one. */
} PlotPoint;

/* Both sides along one input, with the others held at the example. */
typedef struct {
    const char *input; /* NULL where there is no plot. */
    LIST(PlotPoint) points;
} Plot;

typedef struct {
    FindingKind kind;
    const char *output, *doc_output;
    const char *when;
    bool exact;
    NamedValueList inputs;
    Value doc, code;
    QuoteList doc_lines, code_lines; /* The cause first. Either may be empty. */

    /* As BL, around the example. NULL where there is no value or it is too long to help. */
    const char *doc_formula, *code_formula;
    bool formulas_span_region;
    Gap gap;

    /* Set where the code breaks a suppression's `expect`, which `expected` is the value of. */
    const char *broken_suppression; /* Its reason. */
    Value expected;

    /* Next steps. Each is NULL where it does not apply. */
    const char *repair;        /* For the first code line: "use '>=' in place of '>'". */
    const char *mapping_name;  /* A document input, */
    const char *mapping_value; /* and the expression it probably stands for. */
    const char *bound;         /* A likely missing bound: "income >= 0". */
    const char *type_advice;   /* "if 'weight' is always whole, give it 'type: integer'" */
    const char *expect;        /* BL for what the code gives throughout the region. */
    Plot plot;                 /* Only on request. */
} Finding;
typedef LIST(Finding) FindingList;

typedef enum {
    SOURCE_NONE,
    SOURCE_FILE,
    SOURCE_PIN,
    SOURCE_READER,
    SOURCE_MODELS,
} Source;

/* A passage that the reader could not account for. */
typedef struct {
    int line;
    const char *text; /* As in the file, so that it works as an `ignore` entry. */
    const char *word; /* The first word not understood, or NULL. */
    const char *why;  /* A clause, or NULL. */
    bool ignorable;   /* False where cutting it would cut the rule itself, as with a column head. */
} Unread;
typedef LIST(Unread) UnreadList;

/* One model's translation and what became of it. */
typedef struct {
    const char *model; /* "provider/model" */
    int number;        /* From 1, per model. */
    int group;         /* Its class of equivalent translations, from 1; 0 if it has a fault. */
    int repairs;
    bool cached;
    const char *fault_name; /* A short fixed name such as "output missing", or NULL. */
    const char *fault;      /* A sentence, or NULL. */
} Sample;

/* How the document became logic, or why it did not. */
typedef struct {
    Source source;
    bool cached;
    const char *confidence; /* "2/3", or NULL where there was no vote. */
    const char *text;       /* The accepted BL or SMT-LIB, or NULL. Reports get it on request. */
    UnreadList unread;
    LIST(Sample) samples;
} Reading;

typedef struct {
    const char *when, *reason, *expect, *expires; /* The last two may be NULL. */
    const char *output;                           /* NULL unless it is limited to one. */
} SuppressionInForce;

typedef struct {
    const char *name;
    const char *doc_path, *code_path;
    Place entry;    /* In the manifest; no file for `compare`. */
    EntryKeys keys; /* Of that entry. */
    Verdict verdict;
    const char *reason; /* Set for undecided and error. Does not repeat `place`. */
    Place place;        /* What the reason is about, if known. */
    StringList hints;   /* Next steps for the reason; one may span lines. */
    Reading reading;
    FindingList findings;
    size_t unlisted_findings;
    bool complete;
    StringList warnings;
    StringList assumptions; /* What a proof rests on: mappings, types, bounds, tolerance. */
    LIST(SuppressionInForce) suppressions;
    bool several_outputs;
    const char *doc_text, *code_text; /* Whole files, only on request. */
} PairResult;

/* A change that makes the gate check less, for a reviewer to see. */
typedef struct {
    const char *pair;
    Place place;
    const char *sentence;
} Loosening;
typedef LIST(Loosening) LooseningList;

typedef struct {
    size_t calls, cache_hits, input_tokens, output_tokens;
} ModelUsage;

typedef struct {
    LIST(PairResult) pairs;
    const char *compared; /* What was compared with what, or NULL for the working tree. */
    bool gates_commit;    /* Run as a hook: quiet when there is nothing to say. */
    bool allows_undecided;
    StringList notes;    /* Such as why every pair was checked. */
    StringList warnings; /* About no one pair. */
    LooseningList loosenings;
    ModelUsage usage;
} Results;

const char *verdict_name(Verdict verdict);
const char *finding_kind_name(FindingKind kind);
const char *source_name(Source source); /* NULL for SOURCE_NONE. */
size_t results_count(const Results *results, Verdict verdict);
/* Makes the verdict an error, for the cause in `diag`. */
void pair_result_fail(PairResult *result, Arena *arena, const Diag *diag);
/* A deep copy, so that the arena in which a pair was checked can go. */
PairResult pair_result_copy(Arena *arena, const PairResult *result);
