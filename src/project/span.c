#include "span.h"

#include <string.h>

enum {
    FULL_ID_LENGTH = 40 /* At least. */
};

bool is_null_commit(const char *revision)
{
    return strlen(revision) >= FULL_ID_LENGTH && strspn(revision, "0") == strlen(revision);
}

static int resolve(const char **commit, const History *history, const char *revision)
{
    return repository_resolve(commit, history->arena, history->repository, revision, history->diag);
}

/* A CI checkout has no local branches, so "main" may stand for "origin/main". */
static int resolve_base(const char **commit, const History *history, const char *revision)
{
    if (resolve(commit, history, revision) < 0)
        return -1;
    if (*commit || string_starts_with(revision, "origin/") || string_starts_with(revision, "HEAD"))
        return 0;
    return resolve(commit, history, arena_printf(history->arena, "origin/%s", revision));
}

/* "main (1a2b3c4d)", but not "1a2b3c4d (1a2b3c4d)". */
static const char *describe(Arena *arena, const char *label, const char *commit)
{
    const char *brief = commit_abbreviation(arena, commit);
    return string_starts_with(commit, label) ? brief : arena_printf(arena, "%s (%s)", label, brief);
}

static int refuse_unknown(const History *history, const char *revision)
{
    diag_set(history->diag, (Place){0}, "'%s' names no commit in this repository", revision);
    return diag_hint(history->diag, "check the spelling, or get it with 'git fetch'");
}

int span_set_tip(Span *out, const History *history, const char *revision)
{
    *out = (Span){0};
    if (resolve(&out->tip, history, revision) < 0)
        return -1;
    if (!out->tip)
        return refuse_unknown(history, revision);
    out->compared = describe(history->arena, revision, out->tip);
    return 0;
}

static void doubt_history(Span *span, const History *history, const char *lack, const char *label)
{
    const char *remedy =
        repository_is_shallow(history->repository)
            ? " in this shallow clone (fetch more history: 'git fetch --unshallow', "
              "'fetch-depth: 0' on GitHub, 'GIT_DEPTH: 0' on GitLab)"
            : "";
    span->doubt = arena_printf(history->arena, "%s %s%s", lack, label, remedy);
}

int span_set_base(Span *span, const History *history, const char *revision, const char *label)
{
    Arena *arena = history->arena;
    const char *other, *base;
    if (resolve_base(&other, history, revision) < 0)
        return -1;
    if (!other) {
        doubt_history(span, history, "cannot find", label);
        return 0;
    }
    if (repository_merge_base(&base, arena, history->repository, other, span->tip, history->diag) <
        0)
        return -1;
    if (!base) {
        doubt_history(span, history, "cannot find the merge base with", label);
        return 0;
    }
    LIST_PUSH(arena, &span->bases, base);
    span->doubt = NULL;
    span->compared =
        string_equal(base, other)
            ? arena_printf(arena, "%s with %s", span->compared, describe(arena, label, base))
            : arena_printf(arena, "%s with %s, where it parts from %s", span->compared,
                           commit_abbreviation(arena, base), describe(arena, label, other));
    return 0;
}

/* A base that is absent is a mistake, unless history merely does not reach that far. */
static int refuse_misspelt(const History *history, const char *revision)
{
    if (repository_is_shallow(history->repository))
        return 0;
    const char *commit;
    const char *start = arena_strndup(history->arena, revision, strcspn(revision, "^~"));
    if (resolve_base(&commit, history, start) < 0)
        return -1;
    return commit ? 0 : refuse_unknown(history, revision);
}

static int span_between(Span *out, const History *history, const char *base, const char *tip)
{
    if (span_set_tip(out, history, tip) < 0)
        return -1;
    if (is_null_commit(base)) {
        out->doubt = "there is no earlier commit to compare with";
        return 0;
    }
    if (span_set_base(out, history, base, base) < 0)
        return -1;
    return out->doubt ? refuse_misspelt(history, base) : 0;
}

int span_of_range(Span *out, const History *history, const char *range)
{
    const char *dots = strstr(range, "..");
    if (!dots)
        return span_between(out, history, range, "HEAD");
    if (dots == range || dots[2] != '.') {
        diag_set(history->diag, (Place){0}, "'%s' is not a revision", range);
        return diag_hint(history->diag, "write BASE, or BASE...TIP with three dots");
    }
    const char *tip = dots + strlen("...");
    return span_between(out, history, arena_strndup(history->arena, range, (size_t)(dots - range)),
                        *tip ? tip : "HEAD");
}

/* Nothing tells a hook that a commit is being amended, so the user has to name the base. */
static int span_of_index_since(Span *out, const History *history, const char *base)
{
    if (span_set_tip(out, history, "HEAD") < 0)
        return -1;
    out->compared = "the index";
    if (span_set_base(out, history, base, base) < 0)
        return -1;
    out->tip = NULL;
    return out->doubt ? refuse_misspelt(history, base) : 0;
}

int span_of_index(Span *out, const History *history)
{
    Arena *arena = history->arena;
    *out = (Span){0};
    if (repository_next_parents(&out->bases, arena, history->repository, history->diag) < 0)
        return -1;
    if (out->bases.count == 0) {
        out->doubt = "this is the first commit";
        return 0;
    }
    const char *base = environment_value("SIRNA_BASE");
    if (base)
        return span_of_index_since(out, history, base);
    Text compared = {.arena = arena};
    text_addf(&compared, "the index with %s", describe(arena, "HEAD", out->bases.items[0]));
    for (size_t i = 1; i < out->bases.count; i++)
        text_addf(&compared, " and %s", describe(arena, "the merged commit", out->bases.items[i]));
    out->compared = text_string(&compared);
    return 0;
}
