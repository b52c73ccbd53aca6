#include "formats.h"

#define FORMAT(name, needs_sources) {#name, needs_sources, render_##name},
static const ReportFormat formats[] = {FORMATS(FORMAT)};

StringList report_format_names(Arena *arena)
{
    StringList names = {0};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        LIST_PUSH(arena, &names, formats[i].name);
    return names;
}

int report_format_find(const ReportFormat **out, const char *name, Diag *diag)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        *out = &formats[i];
        if (string_equal(formats[i].name, name))
            return 0;
    }
    *out = NULL;
    Arena *scratch = arena_new();
    StringList names = report_format_names(scratch);
    diag_set(diag, (Place){0}, "there is no report format '%s'", name);
    diag_set_hint(diag, "%s", choices_hint(scratch, NULL, "formats", &names));
    arena_free(scratch);
    return -1;
}
