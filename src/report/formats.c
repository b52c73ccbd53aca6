#include "formats.h"

static const ReportFormat formats[] = {
    {.name = "text", .render = render_text},
    {.name = "json", .render = render_json},
    {.name = "junit", .render = render_junit},
    {.name = "sarif", .render = render_sarif},
    {.name = "github", .render = render_github},
    {.name = "gitlab", .render = render_gitlab},
    {.name = "markdown", .render = render_markdown},
    {.name = "html", .needs_sources = true, .render = render_html},
};

int report_format_find(const ReportFormat **out, const char *name, Diag *diag)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        *out = &formats[i];
        if (string_equal(formats[i].name, name))
            return 0;
    }
    *out = NULL;
    Arena *scratch = arena_new();
    Text names = {.arena = scratch};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        text_addf(&names, "%s%s", i > 0 ? ", " : "", formats[i].name);
    diag_set(diag, (Place){0}, "there is no report format '%s'", name);
    diag_set_hint(diag, "the formats are %s", text_string(&names));
    arena_free(scratch);
    return -1;
}
