#include "sirna/result.h"

const char *verdict_name(Verdict verdict)
{
    static const char *const names[] = {[VERDICT_UNDECIDED] = "undecided",
                                        [VERDICT_CONSISTENT] = "consistent",
                                        [VERDICT_INCONSISTENT] = "inconsistent",
                                        [VERDICT_ERROR] = "error"};
    return names[verdict];
}

const char *finding_kind_name(FindingKind kind)
{
    static const char *const names[] = {[FINDING_MISMATCH] = "mismatch",
                                        [FINDING_UNDOCUMENTED] = "undocumented",
                                        [FINDING_UNIMPLEMENTED] = "unimplemented"};
    return names[kind];
}

const char *source_name(Source source)
{
    static const char *const names[] = {[SOURCE_NONE] = NULL,
                                        [SOURCE_FILE] = "file",
                                        [SOURCE_PIN] = "pin",
                                        [SOURCE_READER] = "reader",
                                        [SOURCE_MODELS] = "models"};
    return names[source];
}

size_t results_count(const Results *results, Verdict verdict)
{
    size_t count = 0;
    for (size_t i = 0; i < results->pairs.count; i++)
        count += results->pairs.items[i].verdict == verdict;
    return count;
}

void pair_result_fail(PairResult *result, Arena *arena, const Diag *diag)
{
    result->verdict = VERDICT_ERROR;
    result->reason = arena_strdup(arena, diag->message);
    result->place = diag_place(diag);
    result->place.file = arena_strdup(arena, result->place.file);
    if (*diag->hint)
        LIST_PUSH(arena, &result->hints, arena_strdup(arena, diag->hint));
}
