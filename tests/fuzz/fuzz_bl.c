/* Parses BL, and runs and encodes whatever parses. */
#include "sirna/base/decode.h"
#include "sirna/smt.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void run(Arena *arena, const Program *program)
{
    Evaluation evaluation = evaluation_new(arena, program);
    for (size_t i = 0; i < program->bindings.count; i++) {
        const Binding *binding = program->bindings.items[i];
        Value value;
        if (!binding->expr && value_parse(&value, arena, binding->type,
                                          binding->type == TYPE_CONDITION ? "true" : "2.5"))
            evaluation_set(&evaluation, binding, value);
        value_format(arena, evaluate(&evaluation, binding));
        program_citation(program, binding->place.line);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_new();
    Bytes bytes = {arena_strndup(arena, (const char *)data, size), size};
    const char *source;
    Program *program;
    Diag diag;
    if (decode_text(&source, arena, bytes, "fuzz.bl", &diag) == 0 &&
        program_parse(&program, arena, "fuzz.bl", source, &diag) == 0) {
        run(arena, program);
        smt_encode_program(arena, program);
    }
    arena_free(arena);
    return 0;
}
