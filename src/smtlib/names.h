/* BL names for a file's constants, and for the bindings that the translation adds. */
#pragma once

#include "script.h"
#include "sirna/smtlib.h"

typedef struct {
    Arena *arena;
    Map taken; /* Without case and underscores, since that is how names are matched. */
    size_t suffix;
} Names;

/* Names each constant, and marks those that `roles` has for inputs and outputs. Gives the latter
 * in the order of `roles`. */
ConstantList name_constants(Names *names, Script *script, const SmtlibRoles *roles);
/* `stem`, or something like it, that matches no constant, role or earlier name. */
const char *fresh_name(Names *names, const char *stem);
