/* The first byte chooses the format, and whether a section and an ignored passage are asked for. */
#include "sirna/doc.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const paths[] = {"a.md", "a.html", "a.csv", "a.txt"};
    if (size == 0)
        return 0;
    Arena *arena = arena_new();
    Bytes content = {arena_strndup(arena, (const char *)data + 1, size - 1), size - 1};
    SnippetList ignore = {0};
    LIST_PUSH(arena, &ignore, (Snippet){.text = "Note."});
    Document *document;
    Diag diag;
    document_parse(&document, arena, paths[data[0] % 4], content, data[0] & 4 ? "fees" : NULL,
                   &ignore, &diag);
    arena_free(arena);
    return 0;
}
