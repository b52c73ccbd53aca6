/* Turns findings into changes, and tries a change before it is kept. */
#include "sirna/setup.h"

enum {
    MAX_ACCEPTED = 1000, /* For one pair at a time. Nobody would review a longer list. */
};

Change change_suppressing(const PairResult *result, const Finding *finding, const Waiver *waiver)
{
    return (Change){.kind = CHANGE_SUPPRESSION,
                    .suppression = {.when.text = finding->when,
                                    .expect.text = finding->expect,
                                    .output = result->several_outputs ? finding->output : NULL,
                                    .reason = waiver->reason,
                                    .expires = waiver->expires}};
}

static bool suppresses(const ChangeList *changes)
{
    return changes->count > 0 && changes->items[0].kind == CHANGE_SUPPRESSION;
}

int draft_try(PairResult *out, ManifestDraft *draft, Arena *arena, const char *pair_name,
              const ChangeList *changes, Formalizer *formalizer, const GateOptions *options,
              Diag *diag)
{
    ManifestDraft trial = *draft;
    const Pair *pair;
    if (draft_change(&trial, arena, pair_name, changes, diag) < 0 ||
        manifest_find_pair(&pair, trial.manifest, pair_name, diag) < 0)
        return -1;
    *out = gate_check_pair(arena, draft->snapshot, pair, formalizer, options);
    if (out->verdict != VERDICT_ERROR) {
        *draft = trial;
        return 0;
    }
    diag_set(diag, (Place){0}, "nothing is written for '%s', because with that change: %s",
             pair_name, out->reason);
    if (suppresses(changes))
        return diag_hint(diag, "suppressions must leave some input to check; where the findings "
                               "cover them all, add a mapping or a tolerance, or correct one side");
    return diag_hint(diag, "%s", out->hints.count > 0 ? out->hints.items[0] : "");
}

static bool is_listed(const ChangeList *changes, const Suppression *suppression)
{
    for (size_t i = 0; i < changes->count; i++) {
        const Suppression *listed = &changes->items[i].suppression;
        if (string_equal(listed->when.text, suppression->when.text) &&
            string_equal(listed->output, suppression->output))
            return true;
    }
    return false;
}

/* Code that breaks an `expect` is new drift, which no further suppression should hide. */
static ChangeList next_suppressions(Arena *arena, ChangeList *added, const PairResult *result,
                                    const Waiver *waiver)
{
    ChangeList next = {0};
    for (size_t i = 0; i < result->findings.count; i++) {
        const Finding *finding = &result->findings.items[i];
        Change change = change_suppressing(result, finding, waiver);
        if (finding->broken_suppression || is_listed(added, &change.suppression))
            continue;
        LIST_PUSH(arena, &next, change);
        LIST_PUSH(arena, added, change);
    }
    return next;
}

int draft_accept_all(ChangeList *added, PairResult *result, ManifestDraft *draft, Arena *arena,
                     const Waiver *waiver, Formalizer *formalizer, const GateOptions *options,
                     Diag *diag)
{
    ManifestDraft trial = *draft;
    PairResult latest = *result;
    *added = (ChangeList){0};
    for (ChangeList next; (next = next_suppressions(arena, added, &latest, waiver)).count > 0;) {
        if (added->count > MAX_ACCEPTED) {
            diag_set(diag, result->entry,
                     "'%s' differs in more than %d places, so nothing is written", result->name,
                     MAX_ACCEPTED);
            return diag_hint(diag,
                             "look for one cause, such as a unit, a rounding or an old table");
        }
        if (draft_try(&latest, &trial, arena, result->name, &next, formalizer, options, diag) < 0)
            return -1;
    }
    *draft = trial;
    *result = latest;
    return 0;
}
