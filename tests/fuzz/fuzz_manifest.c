/* The manifest's reader, and the editor on whatever it accepts. */
#include <stdlib.h>
#include <unistd.h>

#include "sirna/base/decode.h"
#include "sirna/setup.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void edit(Arena *arena, ManifestDraft draft)
{
    Change changes[] = {
        {.kind = CHANGE_MAPPING, .name = "Income", .text = "min(a, b)"},
        {.kind = CHANGE_IGNORE, .text = "Note: \"this\"."},
        {.kind = CHANGE_SUPPRESSION, .suppression = {.when.text = "x > 0", .reason = "Why."}},
    };
    Diag diag;
    const PairList *pairs = &draft.manifest->pairs;
    if (pairs->count > 0)
        draft_change(&draft, arena, pairs->items[pairs->count - 1]->name,
                     &(ChangeList){changes, COUNT_OF(changes), COUNT_OF(changes)}, &diag);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static Snapshot *snapshot;
    Diag diag;
    char empty[] = "/tmp/sirna-fuzz-XXXXXX";
    if (!snapshot &&
        (!mkdtemp(empty) || snapshot_open_folder(&snapshot, empty, &diag) < 0 || rmdir(empty) < 0))
        abort();
    Arena *arena = arena_new();
    Bytes bytes = {arena_strndup(arena, (const char *)data, size), size};
    const char *text;
    Manifest *manifest;
    if (decode_text(&text, arena, bytes, "sirna.yaml", &diag) == 0 &&
        manifest_parse(&manifest, arena, snapshot, "sub/sirna.yaml", text, &diag) == 0)
        edit(arena, (ManifestDraft){snapshot, bytes, text, manifest});
    arena_free(arena);
    return 0;
}
