#include "sirna/score.h"
#include "../cli.h"
#include "sirna/base/file.h"

static const Option options[] = {
    {"method", "NAME", "check (default), vote, single or judge; may be repeated"},
    {"format", "NAME", "text (default) or json"},
    {0},
};

typedef struct {
    const Method *method;
    FormalizeSettings settings;
} Trial;
typedef LIST(Trial) TrialList;

/* All are checked before any runs, so that a mistyped name costs nothing. */
static int plan_trials(TrialList *out, const Call *call, const Manifest *manifest, Diag *diag)
{
    StringList given = call_values(call, "method");
    StringList names = string_split(
        call->arena, given.count ? string_join(call->arena, &given, ",") : "check", ',');
    for (size_t i = 0; i < names.count; i++) {
        Trial trial;
        if (method_find(&trial.method, call->arena, names.items[i], diag) < 0 ||
            method_settings(&trial.settings, call->arena, trial.method, &manifest->formalize,
                            diag) < 0)
            return -1;
        LIST_PUSH(call->arena, out, trial);
    }
    return 0;
}

static int score_project(ScoreList *out, const Call *call, const Project *project, Diag *diag)
{
    const char *path = call->operands.items[0];
    TrialList trials = {0};
    LabelList labels;
    Bytes content;
    if (plan_trials(&trials, call, project->manifest, diag) < 0 ||
        file_read(&content, call->arena, path, diag) < 0 ||
        labels_parse(&labels, call->arena, project->manifest, path, content, diag) < 0)
        return -1;
    for (size_t i = 0; i < trials.count; i++) {
        Session session;
        if (session_open(&session, call, &trials.items[i].settings, diag) < 0)
            return -1;
        LIST_PUSH(call->arena, out,
                  score_method(call->arena, trials.items[i].method, project->snapshot, &labels,
                               session.formalizer, &session.gate));
        session_close(&session);
    }
    return 0;
}

static Status run(const Call *call)
{
    const char *format = call_value(call, "format");
    Project project = {0};
    ScoreList scores = {0};
    Diag diag;
    int failure = -1;
    if (format && !string_equal(format, "text") && !string_equal(format, "json"))
        diag_set(&diag, (Place){0}, "'--format' takes text or json, not '%s'", format);
    else if (project_open(&project, call->arena, call_value(call, "manifest"), &diag) == 0)
        failure = score_project(&scores, call, &project, &diag);
    project_close(&project);
    if (failure)
        return print_failure(&diag);
    if (string_equal(format, "json"))
        print_raw(scores_json(call->arena, &scores));
    else
        print_text("%s", scores_text(call->arena, &scores));
    return STATUS_OK;
}

const Command score_command = {
    .name = "score",
    .operands = "LABELS",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Measure precision and recall on labelled pairs",
    .details = "LABELS is a CSV of pair,label, where a label is consistent or inconsistent.\n"
               "  check   what 'sirna check' does\n"
               "  vote    the models' vote, with no pin and no reader\n"
               "  single  the first sample alone, unrepaired\n"
               "  judge   a model sees the document and the code, and answers yes or no",
    .options = {options, manifest_options, session_options},
    .run = run,
};
