/* The SMT-LIB reader. Whatever it accepts must become BL that parses, limits aside. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sirna/base/decode.h"
#include "sirna/smtlib.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void translate(Arena *arena, const char *text, const SmtlibRoles *roles)
{
    SmtlibTranslation translation;
    Program *program;
    Diag diag;
    if (smtlib_translate(&translation, arena, "a.smt2", text, roles, &diag) < 0 ||
        program_parse(&program, arena, "a.bl", translation.bl, &diag) == 0 ||
        strstr(diag.message, "more than"))
        return;
    (void)fprintf(stderr, "%s\n%s\n", translation.bl, diag_sentence(arena, &diag));
    abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_new();
    Bytes bytes = {arena_strndup(arena, (const char *)data, size), size};
    SmtlibRoles roles = {string_split(arena, "x s", ' '), string_split(arena, "y", ' '),
                         string_split(arena, "joint", ' ')};
    const char *text, *term;
    Diag diag;
    if (decode_text(&text, arena, bytes, "a.smt2", &diag) == 0) {
        translate(arena, text, &roles);
        translate(arena, text, &(SmtlibRoles){0});
        smtlib_translate_term(&term, arena, (Place){"a.json", 1, 0}, text, &roles.categories,
                              &diag);
    }
    arena_free(arena);
    return 0;
}
