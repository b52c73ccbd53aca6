/* A cache entry, and its content as if the checksum had held. */
#include <stdlib.h>

#include "formalize/transcript.h"
#include "sirna/cache.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_new();
    Bytes bytes = {arena_strndup(arena, (const char *)data, size), size};
    cache_unwrap(arena, "key", bytes);
    Transcript transcript = transcript_decode(arena, bytes.data);
    Transcript again = transcript_decode(arena, transcript_encode(arena, &transcript));
    if (again.attempts.count != transcript.attempts.count)
        abort();
    arena_free(arena);
    return 0;
}
