/* Writes test vectors for other programs to read. */
#include <string.h>

#include "formats.h"

void report_vectors_json(Text *out, const TestVectors *vectors)
{
    Arena *scratch = arena_new();
    JsonItems items = {.out = out};
    text_add(out, "[");
    for (size_t i = 0; i < vectors->vectors.count; i++) {
        arena_clear(scratch);
        const Vector *vector = &vectors->vectors.items[i];
        Json *json = json_object(scratch);
        json_set(scratch, json, "inputs", values_json(scratch, &vector->inputs));
        json_set(scratch, json, "outputs", values_json(scratch, &vector->outputs));
        json_items_add(&items, scratch, json);
    }
    text_add(out, "\n]\n");
    arena_free(scratch);
}

/* A spreadsheet runs a cell that starts like a formula, quoted or not, unless an apostrophe comes
 * first. A leading apostrophe gets one too, so that a reader can always drop the first. */
static const char *text_cell(Arena *arena, const char *text)
{
    text = string_printable(arena, text);
    char first = text[strspn(text, " \t\n")];
    if (first && strchr("=+-@'", first))
        text = arena_printf(arena, "'%s", text);
    if (*text && !strpbrk(text, ",;\"\t\n"))
        return text;
    return arena_printf(arena, "\"%s\"", string_replace(arena, text, "\"", "\"\""));
}

static const char *value_cell(Arena *arena, Value value)
{
    if (value.type == TYPE_CATEGORY)
        return text_cell(arena, value.category);
    return value.type == TYPE_NONE ? "" : value_format(arena, value);
}

static void add_row(Text *out, Arena *arena, const Vector *vector, bool heads)
{
    const NamedValueList *halves[] = {&vector->inputs, &vector->outputs};
    StringList cells = {0};
    for (size_t half = 0; half < COUNT_OF(halves); half++) {
        for (size_t i = 0; i < halves[half]->count; i++) {
            NamedValue named = halves[half]->items[i];
            LIST_PUSH(arena, &cells,
                      heads ? text_cell(arena, named.name) : value_cell(arena, named.value));
        }
    }
    text_addf(out, "%s\n", string_join(arena, &cells, ","));
}

void report_vectors_csv(Text *out, const TestVectors *vectors)
{
    Arena *scratch = arena_new();
    for (size_t i = 0; i < vectors->vectors.count; i++) {
        arena_clear(scratch);
        if (i == 0)
            add_row(out, scratch, vectors->vectors.items, true);
        add_row(out, scratch, &vectors->vectors.items[i], false);
    }
    arena_free(scratch);
}
