/* What the reader's tests share: reading a document, and running what was read. */
#pragma once

#include <assert.h>
#include <string.h>

#include "sirna/reader.h"
#include "unit.h"

/* NAME, NAME(int), NAME(bool) or NAME[VALUE,...], then perhaps ": DESCRIPTION". */
static inline Variable variable_of(Arena *arena, const char *text)
{
    const char *colon = strchr(text, ':');
    size_t length = strcspn(text, "([:");
    Variable variable = {.name = string_trim(arena, arena_strndup(arena, text, length)),
                         .description = colon ? string_trim(arena, colon + 1) : "",
                         .type = VARIABLE_NUMBER};
    text += length;
    if (*text == '(')
        variable.type = text[1] == 'i' ? VARIABLE_INTEGER : VARIABLE_BOOLEAN;
    if (*text == '[') {
        variable.type = VARIABLE_ENUM;
        variable.values =
            string_split(arena, arena_strndup(arena, text + 1, strcspn(text, "]") - 1), ',');
    }
    return variable;
}

/* "INPUT; ...; OUTPUT" */
static inline Vocabulary vocabulary_of(Arena *arena, const char *text)
{
    Vocabulary vocabulary = {0};
    StringList parts = string_split(arena, text, ';');
    for (size_t i = 0; i < parts.count; i++) {
        VariableList *list = i + 1 < parts.count ? &vocabulary.inputs : &vocabulary.outputs;
        LIST_PUSH(arena, list, variable_of(arena, parts.items[i]));
    }
    return vocabulary;
}

static inline ReaderResult read_text(Arena *arena, const char *path, const char *section,
                                     const char *text, const Vocabulary *vocabulary)
{
    Document *document;
    Diag diag;
    if (document_parse(&document, arena, path, bytes_of(text), section, NULL, &diag) < 0)
        fail_msg("%s", diag.message);
    return reader_read(arena, document, vocabulary);
}

static inline const Program *program_of(Arena *arena, const char *bl)
{
    Program *program;
    Diag diag;
    if (program_parse(&program, arena, "reading.bl", bl, &diag) < 0)
        fail_msg("%s in\n%s", diag.message, bl);
    return program;
}

/* `values` are those of the vocabulary's inputs, in order. */
static inline Value run(Arena *arena, const Program *program, const Vocabulary *vocabulary,
                        const Value *values)
{
    Evaluation evaluation = evaluation_new(arena, program);
    for (size_t i = 0; i < vocabulary->inputs.count; i++) {
        const Binding *input = program_find(program, vocabulary->inputs.items[i].name);
        if (input)
            evaluation_set(&evaluation, input, values[i]);
    }
    assert(vocabulary->outputs.count == 1);
    return evaluate(&evaluation, program_find(program, vocabulary->outputs.items[0].name));
}
