/* Makes pins: from the reading that a check would accept, or from a file. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "pin.h"
#include "sirna/base/decode.h"
#include "sirna/base/file.h"
#include "translation.h"

static Language other_language(Language language)
{
    return language == LANGUAGE_BL ? LANGUAGE_SMTLIB : LANGUAGE_BL;
}

/* The new pin has just been written beside it, so the path is known to be confined. */
static int remove_rival(const Task *task, Language language, Diag *diag)
{
    const char *rival = pin_path(task, other_language(language));
    if (unlink(path_join(task->arena, snapshot_root(task->subject->snapshot), rival)) < 0 &&
        errno != ENOENT)
        return diag_error(diag, "cannot remove '%s': %s", rival, strerror(errno));
    return 0;
}

static PinOutcome write_pin(const Task *task, const Rule *rule, const char *origin)
{
    Language language = language_of_rule(rule);
    PinHeader header = pin_header_for(task);
    header.scope = setting_scope(task->arena, task->subject->setting);
    const char *path = pin_path(task, language), *body = task->result->reading.text;
    const char *content = arena_printf(task->arena, "%s%s%s",
                                       pin_header_format(task->arena, language, &header, origin),
                                       body, string_ends_with(body, "\n") ? "" : "\n");
    Diag diag;
    if (snapshot_write(task->subject->snapshot, path, bytes_of(content), &diag) < 0 ||
        remove_rival(task, language, &diag) < 0) {
        task_fail_with(task, &diag);
        return (PinOutcome){0};
    }
    return (PinOutcome){PIN_WRITTEN, language};
}

/* Once a vote is carried, every sample that lost it has a fault that says so. */
static bool voted_for_reading(const Sample *sample)
{
    return sample->group > 0 &&
           (!sample->fault_name || string_equal(sample->fault_name, INTERMEDIATES_MISSING));
}

static const char *describe_origin(Arena *arena, const Reading *reading)
{
    if (reading->source == SOURCE_READER)
        return "the built-in reader";
    StringList models = {0};
    for (size_t i = 0; i < reading->samples.count; i++) {
        const Sample *sample = &reading->samples.items[i];
        if (voted_for_reading(sample) && !strings_contain(&models, sample->model))
            LIST_PUSH(arena, &models, sample->model);
    }
    return arena_printf(arena, "%s, with confidence %s", string_join(arena, &models, ", "),
                        reading->confidence);
}

PinOutcome pin_reading(PairResult *result, Arena *arena, Formalizer *formalizer,
                       const Subject *subject, bool replace, Effort *effort)
{
    Task task = {result, arena, subject, effort};
    PairResult trial = *result; /* Its warning about an outdated pin is about to be untrue. */
    PinState pin = {0};
    const Rule *rule = replace ? NULL : from_pin(&(Task){&trial, arena, subject, effort}, &pin);
    if (pin.applies) {
        *result = trial;
        return rule ? (PinOutcome){PIN_KEPT, language_of_rule(rule)} : (PinOutcome){0};
    }
    Pair unpinned = *subject->pair;
    unpinned.pin_stem = NULL;
    Subject afresh = *subject;
    afresh.pair = &unpinned;
    rule = formalize(result, arena, formalizer, &afresh, effort);
    return rule ? write_pin(&task, rule, describe_origin(arena, &result->reading))
                : (PinOutcome){0};
}

/* Hints name the pair's own pin from the root, which is not always the current folder. */
static int read_reading(const char **out, const Task *task, Language language, const char *path,
                        Diag *diag)
{
    if (string_equal(path, pin_path(task, language)) && !file_exists(path))
        return snapshot_read_text(out, task->arena, task->subject->snapshot, path, diag);
    return decode_file(out, task->arena, path, diag);
}

static bool is_same_text(Arena *arena, const char *a, const char *b)
{
    return string_equal(string_trim(arena, a), string_trim(arena, b));
}

/* A pin's header counts as a difference, so one that the code was drafted from can be renewed. */
static int check_is_not_code(const Task *task, const char *path, const char *text, Diag *diag)
{
    if (!is_same_text(task->arena, text, setting_code(task->subject->setting)->quoted_text))
        return 0;
    diag_set(diag, (Place){.file = path},
             "this is the pair's code, and comparing that with itself would prove nothing");
    return diag_hint(diag, "write the reading from %s alone, in a file of its own",
                     task->subject->document->path);
}

static int check_nothing_is_lost(const Task *task, const char *body, Diag *diag)
{
    PairResult trial = *task->result;
    const Rule *pinned =
        from_pin(&(Task){&trial, task->arena, task->subject, task->effort}, &(PinState){0});
    if (!pinned || is_same_text(task->arena, trial.reading.text, body))
        return 0;
    diag_set(diag, (Place){.file = pin_path(task, language_of_rule(pinned))},
             "this pin still applies, and is left as it is");
    return diag_hint(diag, "add --force to replace it");
}

static void warn_of_stray_citation(const Task *task, const Rule *rule, const char *path)
{
    const Document *document = task->subject->document;
    int end = document->lines.count ? document->lines.items[document->lines.count - 1].line : 0;
    for (size_t i = 0; i < rule->program->citations.count; i++) {
        const Citation *citation = &rule->program->citations.items[i];
        if (citation->last > end - document->first_line + 1) {
            task_warn(task,
                      "%s:%d: this cites line %d, which is past the end of the text; citations "
                      "count from the section's start, so 'line 1' is %s:%d",
                      path, citation->line, citation->last, document->path, document->first_line);
            return;
        }
    }
}

static const Rule *accept_file(const Task *task, const char *path, bool replace)
{
    Language language;
    const char *text;
    Diag diag;
    if (!language_of_path(&language, path))
        return task_fail(task, VERDICT_ERROR, (Place){.file = path},
                         "a reading must be a .bl or .smt2 file");
    if (read_reading(&text, task, language, path, &diag) < 0 ||
        check_is_not_code(task, path, text, &diag) < 0 ||
        (!replace && check_nothing_is_lost(task, pin_body(language, text), &diag) < 0))
        return task_fail_with(task, &diag);
    const Rule *rule = pin_check(task, language, path, text);
    if (rule)
        warn_of_stray_citation(task, rule, path);
    return rule;
}

PinOutcome pin_file(PairResult *result, Arena *arena, const Subject *subject, const char *path,
                    bool replace, Effort *effort)
{
    Task task = {result, arena, subject, effort};
    const Rule *rule = accept_file(&task, path, replace);
    return rule ? write_pin(&task, rule, "whoever wrote it (--from)") : (PinOutcome){0};
}
