/* Goes through a document block by block. */
#include <string.h>

#include "table.h"

enum {
    LIMIT_READER_BYTES = 1 << 20, /* Of text. A table of 700 by 9 has a twentieth of that. */
};

typedef struct {
    const Block *block;
    Token **cells; /* NULL for an empty one. */
} Lexed;

static bool is_too_long(const Document *document, const Vocabulary *vocabulary)
{
    size_t bytes = 0;
    for (size_t i = 0; i < document->lines.count; i++)
        bytes += strlen(document->lines.items[i].text);
    const VariableList *lists[] = {&vocabulary->inputs, &vocabulary->outputs,
                                   &vocabulary->intermediates};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (size_t k = 0; k < lists[i]->count; k++)
            bytes += strlen(lists[i]->items[k].name) + strlen(lists[i]->items[k].description);
    return bytes > LIMIT_READER_BYTES;
}

static Lexed *lex(Arena *arena, const Document *document)
{
    Lexed *all = ARENA_ARRAY(arena, Lexed, document->blocks.count);
    Notation notation = {.semicolons = document->semicolons};
    TokenList scratch = {0};
    for (size_t i = 0; i < document->blocks.count; i++) {
        const Block *block = &document->blocks.items[i];
        all[i] = (Lexed){block, ARENA_ARRAY(arena, Token *, block->cells.count)};
        for (size_t k = 0; k < block->cells.count; k++) {
            if (!*block->cells.items[k].text)
                continue;
            all[i].cells[k] = tokens_of(arena, &block->cells.items[k], &scratch);
            figures_observe(&notation, all[i].cells[k]);
        }
    }
    for (size_t i = 0; i < document->blocks.count; i++)
        for (size_t k = 0; k < all[i].block->cells.count; k++)
            if (all[i].cells[k])
                figures_settle(&notation, all[i].cells[k]);
    return all;
}

/* Without the columns that are empty throughout. No cells if ragged rows would make it huge. */
static Grid grid_of(Arena *arena, const Lexed *rows, size_t count)
{
    size_t width = 0;
    for (size_t i = 0; i < count; i++)
        width = rows[i].block->cells.count > width ? rows[i].block->cells.count : width;
    size_t *places = ARENA_ARRAY(arena, size_t, width);
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < rows[i].block->cells.count; k++)
            places[k] |= rows[i].cells[k] != NULL;
    Grid grid = {.rows = count};
    for (size_t k = 0; k < width; k++)
        places[k] = places[k] ? grid.columns++ : 0;
    if (count * grid.columns > LIMIT_READER_BYTES)
        return grid;
    grid.cells = ARENA_ARRAY(arena, const Token *, count *grid.columns);
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < rows[i].block->cells.count; k++)
            if (rows[i].cells[k])
                grid.cells[i * grid.columns + places[k]] = rows[i].cells[k];
    return grid;
}

static size_t run_of_rows(const Lexed *blocks, size_t left)
{
    size_t count = 0;
    while (count < left && blocks[count].block->kind == BLOCK_ROW &&
           blocks[count].block->table == blocks->block->table)
        count++;
    return count;
}

static void preview(Reader *reader, const Lexed *blocks, size_t count)
{
    for (size_t i = 0; i < reader->glossary.descriptions.count; i++)
        data_base_find(reader, reader->glossary.descriptions.items[i]);
    for (size_t i = 0, rows; i < count; i += rows ? rows : 1) {
        rows = run_of_rows(blocks + i, count - i);
        reader->several_tables |= rows && reader->has_table;
        reader->has_table |= rows > 0;
        if (!rows)
            data_base_find(reader, blocks[i].cells[0]);
    }
    for (size_t i = 0; i < count; i++)
        if (blocks[i].block->kind != BLOCK_ROW)
            statement_preview(reader, blocks[i].cells[0]);
}

static bool read_blocks(Reader *reader, const Lexed *blocks, size_t count)
{
    Grid heads = {0};
    for (size_t i = 0, rows; i < count; i += rows ? rows : 1) {
        rows = run_of_rows(blocks + i, count - i);
        if (!rows) {
            statement_read(reader, blocks[i].cells[0], blocks[i].block->level);
            scopes_leave_block(reader, i);
            continue;
        }
        Grid grid = grid_of(reader->arena, blocks + i, rows);
        if (!grid.cells)
            return false;
        table_read(reader, grid, &heads);
        scopes_leave_block(reader, i + rows - 1);
        if (reader_is_spent(reader))
            return false;
    }
    scopes_close(reader, 0);
    return true;
}

static ReaderResult read_document(Arena *arena, const Document *document,
                                  const Vocabulary *vocabulary)
{
    const ReaderResult too_long = {
        .reason =
            "the document is too long for the built-in reader, which takes at most 1 MiB of text"};
    if (is_too_long(document, vocabulary))
        return too_long;
    Reader *reader = ARENA_NEW(arena, Reader);
    *reader = (Reader){.arena = arena, .document = document, .vocabulary = vocabulary};
    glossary_build(&reader->glossary, arena, vocabulary);

    const Lexed *blocks = lex(arena, document);
    preview(reader, blocks, document->blocks.count);
    if (!read_blocks(reader, blocks, document->blocks.count))
        return too_long;
    const char *bl =
        reader->yield.cases.count && !reader->yield.failures.count ? program_write(reader) : NULL;
    return bl ? (ReaderResult){.bl = bl} : reader_decline(reader);
}

ReaderResult reader_read(Arena *arena, const Document *document, const Vocabulary *vocabulary)
{
    if (vocabulary->outputs.count != 1)
        return (ReaderResult){.reason =
                                  "the built-in reader takes one output; make a pair for each"};
    if (vocabulary->inputs.count > LIMIT_READER_INPUTS)
        return (ReaderResult){.reason =
                                  arena_printf(arena,
                                               "the built-in reader takes at most %d inputs; list "
                                               "those that the document has under `variables`",
                                               LIMIT_READER_INPUTS)};
    for (size_t i = 0; i < vocabulary->inputs.count; i++)
        if (string_equal(vocabulary->inputs.items[i].name, vocabulary->outputs.items[0].name))
            return (ReaderResult){
                .reason = "the output is also an input; name the result under `outputs`"};
    /* Of a reading only its text is needed, and the verifier can reuse the rest of the memory. */
    Arena *scratch = arena_new();
    ReaderResult result = read_document(scratch, document, vocabulary);
    if (!result.bl) {
        arena_absorb(arena, scratch);
        return result;
    }
    result.bl = arena_strdup(arena, result.bl);
    arena_free(scratch);
    return result;
}
