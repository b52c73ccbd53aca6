/* The formats. To add one, write its file and give it a row in FORMATS. */
#pragma once

#include "escape.h"
#include "message.h"

/* Each row gives a name, for which there is a render_NAME, and ReportFormat.needs_sources. */
#define FORMATS(X)     \
    X(text, false)     \
    X(json, false)     \
    X(junit, false)    \
    X(sarif, false)    \
    X(github, false)   \
    X(gitlab, false)   \
    X(markdown, false) \
    X(html, true)

typedef void Renderer(Text *out, const Results *results, const ReportStyle *style);
#define DECLARE_RENDERER(name, needs_sources) Renderer render_##name;
FORMATS(DECLARE_RENDERER)

/* Messages as the text report shows them, with no colour, for the formats that embed that. */
const char *messages_as_text(Arena *arena, const Message *messages, size_t count);
/* One message likewise, less its place and level, for tools that show those themselves. */
const char *message_as_comment(Arena *arena, const Message *message);
/* The summary likewise. */
const char *summary_as_text(Arena *arena, const Results *results);

/* As the JSON report has them: numbers as exact strings, and null for no value. */
Json *values_json(Arena *arena, const NamedValueList *values);
