/* --since auto: the base, from what GitHub Actions or GitLab CI says about the run. */
#include "sirna/base/decode.h"
#include "sirna/base/json.h"
#include "span.h"

/* Bases are tried from the most exact to the widest, until one is found. */
typedef struct {
    const History *history;
    Span *span;
    bool failed; /* With the cause in the history's Diag. */
} Search;

static const char *commit_named(Search *search, const char *revision)
{
    const History *history = search->history;
    const char *commit = NULL;
    if (!search->failed)
        search->failed = repository_resolve(&commit, history->arena, history->repository, revision,
                                            history->diag) < 0;
    return commit;
}

static void try_base(Search *search, const char *revision, const char *label)
{
    if (search->failed || search->span->bases.count > 0 || !revision || is_null_commit(revision))
        return;
    Span attempt = *search->span;
    search->failed = span_set_base(&attempt, search->history, revision, label) < 0;
    /* A run that seems to be about no commit at all has most likely been misunderstood. */
    if (attempt.bases.count > 0 && string_equal(attempt.bases.items[0], attempt.tip))
        search->span->doubt =
            arena_printf(search->history->arena, "HEAD adds no commit to %s", label);
    else
        *search->span = attempt;
}

static void try_branch(Search *search, const char *branch)
{
    if (!branch)
        return;
    const char *name = arena_printf(search->history->arena, "origin/%s", branch);
    try_base(search, name, name);
}

/* After a force push, the commit that was replaced says nothing about what is new. */
static void try_previous_tip(Search *search, const char *before)
{
    Span untried = *search->span;
    try_base(search, before, "the branch before the push");
    if (search->span->bases.count == 0 ||
        string_equal(search->span->bases.items[0], commit_named(search, before)))
        return;
    *search->span = untried;
    search->span->doubt = "the push rewrote the branch's history";
}

/* GitHub. */

static void github_pull_request(Search *search, const Json *event, bool from_target)
{
    const Json *request = json_get(event, "pull_request");
    const Json *base = json_get(request, "base");
    const char *head = json_get_string(json_get(request, "head"), "sha");
    bool trial_merge = head && string_equal(head, commit_named(search, "HEAD^2"));
    if (from_target && !trial_merge && !string_equal(head, search->span->tip)) {
        diag_set(search->history->diag, (Place){0},
                 "on pull_request_target, the checkout is not the pull request's code");
        diag_set_hint(search->history->diag, "run sirna on pull_request");
        search->failed = true;
    }
    if (trial_merge)
        try_base(search, "HEAD^1", "the target branch");
    const char *branch = json_get_string(base, "ref");
    try_branch(search, branch ? branch : environment_value("GITHUB_BASE_REF"));
    /* Last, because it can be stale, and then blames the target's changes on the request. */
    try_base(search, json_get_string(base, "sha"), "the pull request's base");
}

static void github_push(Search *search, const Json *event)
{
    try_previous_tip(search, json_get_string(event, "before"));
    const char *ref = json_get_string(event, "ref");
    if (!ref || string_starts_with(ref, "refs/heads/"))
        try_branch(search, json_get_string(json_get(event, "repository"), "default_branch"));
}

/* NULL if it cannot be read, which leaves no base or a wider one. */
static const Json *github_event(Arena *arena)
{
    const char *text, *path = environment_value("GITHUB_EVENT_PATH");
    Json *event;
    Diag diag;
    if (!path || decode_file(&text, arena, path, &diag) < 0 ||
        json_parse(&event, arena, path, text, &diag) < 0)
        return NULL;
    return event;
}

static void github(Search *search, const char *name)
{
    Arena *arena = search->history->arena;
    const Json *event = github_event(arena);
    search->span->doubt = arena_printf(arena, "GitHub names no base for this '%s' event", name);
    if (string_starts_with(name, "pull_request"))
        github_pull_request(search, event, string_equal(name, "pull_request_target"));
    else if (string_equal(name, "push"))
        github_push(search, event);
    else if (string_equal(name, "merge_group"))
        try_base(search, json_get_string(json_get(event, "merge_group"), "base_sha"),
                 "the merge queue's base");
}

/* GitLab. */

static void gitlab(Search *search)
{
    search->span->doubt = "GitLab names no base for this pipeline";
    const char *target = environment_value("CI_MERGE_REQUEST_TARGET_BRANCH_NAME");
    const char *diff_base = environment_value("CI_MERGE_REQUEST_DIFF_BASE_SHA");
    if (target || diff_base) {
        /* Set only where HEAD is a merged result, and so holds the target's own changes. */
        try_base(search, environment_value("CI_MERGE_REQUEST_TARGET_BRANCH_SHA"),
                 "the target branch");
        try_base(search, diff_base, "the merge request's base");
        try_branch(search, target);
    } else if (!environment_value("CI_COMMIT_TAG")) {
        try_previous_tip(search, environment_value("CI_COMMIT_BEFORE_SHA"));
        try_base(search, environment_value("CI_COMMIT_DEFAULT_BRANCH_BASE_SHA"),
                 "the default branch");
        try_branch(search, environment_value("CI_DEFAULT_BRANCH"));
    }
}

int span_of_ci_run(Span *out, const History *history)
{
    if (span_set_tip(out, history, "HEAD") < 0)
        return -1;
    Search search = {.history = history, .span = out};
    const char *event = environment_value("GITHUB_EVENT_NAME");
    if (event)
        github(&search, event);
    else if (environment_value("GITLAB_CI"))
        gitlab(&search);
    else
        out->doubt = "--since auto finds neither GitHub Actions nor GitLab CI here";
    return search.failed ? -1 : 0;
}
