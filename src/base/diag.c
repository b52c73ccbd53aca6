#include "sirna/base/diag.h"

#include <stdio.h>

void diag_set(Diag *diag, Place place, const char *format, ...)
{
    /* Built aside, because the arguments may quote the cause that this one replaces. */
    Diag fresh = {.line = place.line, .column = place.column};
    snprintf(fresh.file, sizeof fresh.file, "%s", place.file ? place.file : "");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *diag = fresh;
}

void diag_set_hint(Diag *diag, const char *format, ...)
{
    char hint[sizeof diag->hint];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(hint, sizeof hint, format, arguments);
    va_end(arguments);
    snprintf(diag->hint, sizeof diag->hint, "%s", hint);
}

Place diag_place(const Diag *diag)
{
    return (Place){diag->file[0] ? diag->file : NULL, diag->line, diag->column};
}

const char *place_prefix(Arena *arena, Place place)
{
    if (!place.file)
        return "";
    if (!place.line)
        return arena_printf(arena, "%s: ", place.file);
    if (!place.column)
        return arena_printf(arena, "%s:%d: ", place.file, place.line);
    return arena_printf(arena, "%s:%d:%d: ", place.file, place.line, place.column);
}

const char *diag_sentence(Arena *arena, const Diag *diag)
{
    return arena_printf(arena, "%s%s", place_prefix(arena, diag_place(diag)), diag->message);
}
