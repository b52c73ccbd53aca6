/* Renders results. Nothing here prints. */
#pragma once

#include "sirna/base/json.h"
#include "sirna/result.h"

typedef struct {
    bool color;
} ReportStyle;

typedef struct {
    const char *name;
    bool needs_sources; /* See GateOptions.with_sources. */
    void (*render)(Text *out, const Results *results, const ReportStyle *style);
} ReportFormat;

/* Fails with the known names as a hint. */
int report_format_find(const ReportFormat **out, const char *name, Diag *diag);

/* One finding as the text report shows it, safe for a terminal. */
void report_finding_text(Text *out, const PairResult *pair, const Finding *finding,
                         const ReportStyle *style);
/* One pair likewise. A consistent pair has only its warnings and suppressions to show. */
void report_pair_text(Text *out, const PairResult *pair, const ReportStyle *style);

/* As the JSON report has them: numbers as exact strings, and null for no value. */
Json *report_value_json(Arena *arena, Value value);
Json *report_values_json(Arena *arena, const NamedValueList *values);
