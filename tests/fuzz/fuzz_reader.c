/* The first line describes the output; the rest is a Markdown document. Whatever the reader makes
 * of it must be BL. */
#include <stdlib.h>
#include <string.h>

#include "sirna/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static Vocabulary vocabulary_with(Arena *arena, const char *description)
{
    Vocabulary vocabulary = {0};
    Variable speed = {"speed", "Service", VARIABLE_ENUM,
                      .values = string_split(arena, "standard,next_day,2", ',')};
    LIST_PUSH(arena, &vocabulary.inputs, speed);
    LIST_PUSH(arena, &vocabulary.inputs,
              (Variable){"amount", "In dollars", .type = VARIABLE_NUMBER});
    LIST_PUSH(arena, &vocabulary.inputs, (Variable){"weight", "In kg", .type = VARIABLE_NUMBER});
    LIST_PUSH(arena, &vocabulary.inputs, (Variable){"seats", "", .type = VARIABLE_INTEGER});
    LIST_PUSH(arena, &vocabulary.inputs, (Variable){"member", "", .type = VARIABLE_BOOLEAN});
    LIST_PUSH(arena, &vocabulary.outputs, (Variable){"fee", description, .type = VARIABLE_NUMBER});
    return vocabulary;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_new();
    const char *text = utf8_repair(arena, arena_strndup(arena, (const char *)data, size));
    size_t first = strcspn(text, "\n");
    Vocabulary vocabulary = vocabulary_with(arena, arena_strndup(arena, text, first));
    Document *document;
    Program *program;
    Diag diag;
    if (document_parse(&document, arena, "a.md", bytes_of(text + first), NULL, NULL, &diag) == 0) {
        ReaderResult read = reader_read(arena, document, &vocabulary);
        if (read.bl ? program_parse(&program, arena, "a.bl", read.bl, &diag) < 0 : !read.reason)
            abort();
    }
    arena_free(arena);
    return 0;
}
