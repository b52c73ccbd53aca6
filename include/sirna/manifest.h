/* sirna.yaml, with its defaults applied and its placeholders expanded. Paths are relative to the
 * snapshot's root. BL stays text here; the verifier parses it. */
#pragma once

#include "sirna/base/num.h"
#include "sirna/repo.h"

typedef struct {
    const char *text; /* NULL where an optional key is absent. */
    Place place;
} Snippet;
typedef LIST(Snippet) SnippetList;

typedef enum {
    VARIABLE_UNTYPED, /* None was given: a number, unless the code uses it otherwise. */
    VARIABLE_NUMBER,
    VARIABLE_INTEGER,
    VARIABLE_BOOLEAN,
    VARIABLE_ENUM,
} VariableType;

typedef struct {
    const char *name;
    const char *description; /* "" if none. */
    VariableType type;
    Num step;          /* 0 if none. */
    StringList values; /* Of an enum; empty leaves it open. */
    Place place;
} Variable;
typedef LIST(Variable) VariableList;

/* `name: value`, as in outputs, mappings and examples. */
typedef struct {
    const char *name;
    Snippet value;     /* In an example, NULL text means "no value". */
    bool either_order; /* From a bounds JSON: two names, of which either may be the document's. */
} Entry;
typedef LIST(Entry) EntryList;

typedef struct {
    EntryList inputs, outputs;
    Place place;
} Example;

typedef struct {
    Snippet when, expect;
    const char *reason;
    const char *expires; /* YYYY-MM-DD, or NULL. */
    const char *output;  /* Limits it to one output, by either side's name; or NULL. */
    Place place;
} Suppression;

typedef enum {
    KEY_ABSENT,
    KEY_OWN,
    KEY_INHERITED, /* From `defaults`, which a key of the pair's own would replace. */
    KEY_IN_FILE,   /* It names a JSON file. */
} KeyOrigin;

/* Where the keys stand that a report may tell users to add to. */
typedef struct {
    KeyOrigin mappings, bounds, ignore, suppressions;
} EntryKeys;

typedef struct {
    const char *name;
    Place place;
    EntryKeys keys;
    size_t entry;              /* Which item of the manifest's `pairs` made it, */
    bool from_placeholder;     /* perhaps among others. */
    const char *doc, *section; /* `section` is what follows '#', or NULL. */
    const char *code;
    const char *pin_stem; /* The pin's path, less ".bl" or ".smt2". NULL without a manifest. */
    const char *spec_path, *bounds_path; /* NULL unless given as JSON files. */
    VariableList variables;
    SnippetList rules; /* The spec's, in SMT-LIB. */
    EntryList outputs, mappings;
    VariableList inputs;
    SnippetList bounds;
    Num tolerance;
    SnippetList ignore;
    LIST(Example) examples;
    LIST(Suppression) suppressions;
} Pair;
typedef LIST(const Pair *) PairList;

typedef struct {
    const char *provider, *model;
    const char *endpoint; /* NULL for the provider's usual variables. */
    int samples;
    int max_tokens; /* 0 for the default. */
    Place place;
} ModelChoice;

typedef struct {
    bool reader;
    Num threshold;
    int repairs;
    LIST(ModelChoice) models;
} FormalizeSettings;

typedef struct {
    const char *path;
    FormalizeSettings formalize;
    PairList pairs;
    StringList warnings; /* Such as a placeholder that matches no file. */
} Manifest;

/* Reads the manifest alone, and lists folders only for placeholders. Fails if it has entries and
 * they make no pair. */
int manifest_load(Manifest **out, Arena *arena, Snapshot *snapshot, const char *path, Diag *diag);
/* The same, for text that is not (yet) the file's. */
int manifest_parse(Manifest **out, Arena *arena, Snapshot *snapshot, const char *path,
                   const char *text, Diag *diag);
/* Fails with the nearest name as a hint. */
int manifest_find_pair(const Pair **out, const Manifest *manifest, const char *name, Diag *diag);
FormalizeSettings formalize_settings_default(void);

/* A copy of `pair` with what its spec and bounds files say filled in. */
int pair_complete(Pair *out, Arena *arena, const Pair *pair, Snapshot *snapshot, Diag *diag);
/* The two halves of that, for text from elsewhere. They never write to lists that `pair` shares. */
int pair_add_spec(Pair *pair, Arena *arena, const char *path, const char *json, Diag *diag);
int pair_add_bounds(Pair *pair, Arena *arena, const char *path, const char *json, Diag *diag);

/* Equal in everything but places. */
bool pair_equal(const Pair *a, const Pair *b);
bool formalize_settings_equal(const FormalizeSettings *a, const FormalizeSettings *b);

/* The words in which a document is formalized. It holds nothing of the code's logic. */
typedef struct {
    VariableList inputs, outputs; /* Each has a type. */
    VariableList intermediates;   /* A spec's other variables, which a formula need not define. */
} Vocabulary;
