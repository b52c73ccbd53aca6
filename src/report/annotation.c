#include "annotation.h"

#include <string.h>

#include "formats.h"
#include "sirna/base/hash.h"

typedef struct {
    AnnotationVisitor *visit;
    void *context;
    const char *manifest;
    Arena *arena;
    Map repeats; /* How often each fingerprint has been met. */
} Annotator;

/* A sentence may cite "tax.md:12" or "line 12", and those lines may move. */
static const char *without_line_numbers(Arena *arena, const char *sentence)
{
    Text kept = {.arena = arena};
    for (const char *at = sentence; *at;) {
        size_t cue = *at == ':' ? 1 : string_starts_with(at, "line ") ? strlen("line ") : 0;
        size_t digits = cue > 0 ? strspn(at + cue, "0123456789") : 0;
        if (digits > 0)
            at += cue + digits;
        else
            text_add_char(&kept, *at++);
    }
    return text_string(&kept);
}

static const char *fingerprint(Annotator *annotator, Arena *scratch, const Message *message)
{
    const char *fields[] = {topics[message->topic].id, message->pair,
                            message->identity ? message->identity
                                              : without_line_numbers(scratch, message->headline)};
    const char *hash = hash_fields(scratch, fields, COUNT_OF(fields));
    size_t *repeats = map_get(&annotator->repeats, hash);
    if (repeats)
        return arena_printf(scratch, "%s:%zu", hash, ++*repeats);
    map_put(annotator->arena, &annotator->repeats, arena_strdup(annotator->arena, hash),
            ARENA_NEW(annotator->arena, size_t));
    return hash;
}

static void annotate(void *context, Arena *scratch, const Message *message)
{
    Annotator *annotator = context;
    if (topics[message->topic].level == LEVEL_NOTE)
        return;
    Annotation annotation = {.message = message,
                             .place = message->place,
                             .fingerprint = fingerprint(annotator, scratch, message),
                             .text = message_as_comment(scratch, message)};
    if (!annotation.place.file)
        annotation.place.file = annotator->manifest;
    if (annotation.place.line == 0)
        annotation.place.line = 1;
    annotator->visit(annotator->context, scratch, &annotation);
}

/* Where a message with no place of its own goes. */
static const char *manifest_path(const Results *results)
{
    if (results->pairs.count == 0)
        return "sirna.yaml";
    const PairResult *first = &results->pairs.items[0];
    return first->entry.file ? first->entry.file : first->code_path;
}

void annotate_all(const Results *results, AnnotationVisitor *visit, void *context)
{
    Annotator annotator = {.visit = visit,
                           .context = context,
                           .manifest = manifest_path(results),
                           .arena = arena_new()};
    explain_all(results, ALL_FINDINGS, annotate, &annotator);
    arena_free(annotator.arena);
}
