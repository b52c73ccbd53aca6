/* Renders results. Nothing here prints. */
#pragma once

#include "sirna/probe.h"
#include "sirna/result.h"

typedef struct {
    bool color;
    bool without_hints; /* For a caller that offers the next steps itself. */
} ReportStyle;

typedef struct {
    const char *name;
    bool needs_sources; /* See GateOptions.with_sources. */
    void (*render)(Text *out, const Results *results, const ReportStyle *style);
} ReportFormat;

StringList report_format_names(Arena *arena);
/* Fails with the known names as a hint. */
int report_format_find(const ReportFormat **out, const char *name, Diag *diag);

/* One finding as the text report shows it, safe for a terminal. */
void report_finding_text(Text *out, const PairResult *pair, const Finding *finding,
                         const ReportStyle *style);
/* One pair likewise. A consistent pair has only its warnings and suppressions to show. */
void report_pair_text(Text *out, const PairResult *pair, const ReportStyle *style);

/* Test vectors, as a list shaped like a manifest's `examples`, or as a table. */
void report_vectors_json(Text *out, const TestVectors *vectors);
void report_vectors_csv(Text *out, const TestVectors *vectors);

/* For others who word messages or write what users paste. */
const char *explain_sample(Arena *arena, const Sample *sample); /* Its class or its fault. */
const char *yaml_scalar(Arena *arena, const char *text);        /* Bare where that is safe. */
