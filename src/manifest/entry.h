/* The stages between the manifest's tree and its pairs. */
#pragma once

#include "fields.h"

/* An item of `pairs`, or `defaults`. Its name and paths are as written, with any placeholders. */
typedef struct {
    Snippet name, doc, code, spec_path, bounds_path;
    Pair pair; /* All the rest. */
} PairEntry;

bool is_pair_key(const char *key);
/* Each key of `node` replaces what `entry` held. */
int read_pair_entry(PairEntry *entry, Loader *loader, const Yaml *node, const char *what);
int read_formalize_settings(FormalizeSettings *settings, Loader *loader, const Yaml *node);
int read_variables(VariableList *out, Loader *loader, const Yaml *node, const char *what);

/* Makes the pairs that the entries stand for. */
typedef struct {
    Loader *loader;
    Snapshot *snapshot;
    Manifest *manifest;
    Arena *scratch;        /* Lasts for one entry. */
    Map positions;         /* From a pair's name to its index. */
    Map listings;          /* From a folder and the fixed names below it to their files. */
    size_t listing_effort; /* Of the walks for those. */
    size_t pairs_made;     /* Replaced ones too, and one for a pattern that matches no file. */
    size_t match_steps;    /* Taken so far. */
    size_t path_bytes;     /* Of the names and paths so far. */
} Expansion;

int expand_entry(Expansion *expansion, const PairEntry *entry);
