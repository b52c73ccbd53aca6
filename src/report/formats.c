#include "formats.h"

#define FORMAT(name, needs_sources) {#name, needs_sources, render_##name},
static const ReportFormat formats[] = {FORMATS(FORMAT)};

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
