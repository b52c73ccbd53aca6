#include "sirna/base/file.h"
#include "sirna/score.h"

typedef struct {
    Arena *arena;
    const Manifest *manifest;
    Map pairs, seen;
    LabelList labels;
} LabelReader;

static bool is_header(Arena *arena, const Block *row)
{
    return row->kind == BLOCK_ROW &&
           string_equal(string_lower(arena, row->cells.items[1].text), "label");
}

static int read_row(LabelReader *reader, const Block *row, Place place, Diag *diag)
{
    const char *name = row->cells.items[0].text;
    const char *label =
        row->kind == BLOCK_ROW ? string_lower(reader->arena, row->cells.items[1].text) : "";
    bool inconsistent = string_equal(label, "inconsistent");
    if (!inconsistent && !string_equal(label, "consistent")) {
        diag_set(diag, place, "expected a pair's name, then 'consistent' or 'inconsistent'");
        return diag_hint(diag, "for example: federal-tax,inconsistent");
    }
    const Pair *pair = map_get(&reader->pairs, name);
    Diag unknown;
    if (!pair && manifest_find_pair(&pair, reader->manifest, name, &unknown) < 0) {
        diag_set(diag, place, "%s", unknown.message);
        return diag_hint(diag, "%s", unknown.hint);
    }
    if (map_get(&reader->seen, pair->name))
        return diag_at(diag, place, "'%s' is labelled twice", name);
    map_put(reader->arena, &reader->seen, pair->name, pair);
    LIST_PUSH(reader->arena, &reader->labels, (Label){pair, inconsistent});
    return 0;
}

int labels_parse(LabelList *out, Arena *arena, const Manifest *manifest, const char *path,
                 Bytes content, Diag *diag)
{
    /* The document parser goes by the extension, and labels are CSV under any name. */
    Document *table;
    Diag cause;
    if (document_parse(&table, arena,
                       path_has_extension(path, ".tsv") ? "labels.tsv" : "labels.csv", content,
                       NULL, NULL, &cause) < 0)
        return diag_at(diag, ((Place){path, cause.line, cause.column}), "%s", cause.message);

    LabelReader reader = {.arena = arena, .manifest = manifest};
    for (size_t i = 0; i < manifest->pairs.count; i++)
        map_put(arena, &reader.pairs, manifest->pairs.items[i]->name, manifest->pairs.items[i]);
    for (size_t i = 0; i < table->blocks.count; i++) {
        const Block *row = &table->blocks.items[i];
        Place place = {.file = path, .line = row->cells.items[row->cells.count > 1].line};
        if ((i > 0 || !is_header(arena, row)) && read_row(&reader, row, place, diag) < 0)
            return -1;
    }
    *out = reader.labels;
    return out->count > 0 ? 0 : diag_at(diag, (Place){.file = path}, "no pair is labelled");
}
