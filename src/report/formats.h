/* The formats, each in a file of its name. formats.c has their table. */
#pragma once

#include "escape.h"
#include "message.h"

typedef void Renderer(Text *out, const Results *results, const ReportStyle *style);
Renderer render_text, render_json, render_junit, render_sarif, render_github, render_gitlab,
    render_markdown, render_html;

/* Messages as the text report shows them, with no colour, for the formats that embed that. */
const char *messages_as_text(Arena *arena, const Message *messages, size_t count);
/* One message likewise, less its place and level, for tools that show those themselves. */
const char *message_as_comment(Arena *arena, const Message *message);
/* The summary likewise. */
const char *summary_as_text(Arena *arena, const Results *results);

/* As the JSON report has them: numbers as exact strings, and null for no value. */
Json *values_json(Arena *arena, const NamedValueList *values);
