/* The variable-spec and bounds JSON. */
#include "sirna/base/decode.h"
#include "sirna/manifest.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_new();
    Bytes bytes = {arena_strndup(arena, (const char *)data, size), size};
    const char *text;
    Pair pair = {0};
    Diag diag;
    if (decode_text(&text, arena, bytes, "file.json", &diag) == 0) {
        pair_add_spec(&pair, arena, "file.json", text, &diag);
        pair_add_bounds(&pair, arena, "file.json", text, &diag);
    }
    arena_free(arena);
    return 0;
}
