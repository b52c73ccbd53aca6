/* Pins: readings that are committed, reviewed and trusted as code is. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "pin_header.h"
#include "sirna/base/decode.h"
#include "sirna/base/file.h"
#include "sources.h"
#include "translation.h"

static const char *extension_of(Language language)
{
    return language == LANGUAGE_BL ? ".bl" : ".smt2";
}

static const char *pin_path(const Task *task, Language language)
{
    return arena_printf(task->arena, "%s%s", task->subject->pair->pin_stem, extension_of(language));
}

static Language other_language(Language language)
{
    return language == LANGUAGE_BL ? LANGUAGE_SMTLIB : LANGUAGE_BL;
}

static PinHeader header_for(const Task *task)
{
    const Subject *subject = task->subject;
    return (PinHeader){.text_hash = pin_hash_text(task->arena, subject->document),
                       .variables_hash =
                           pin_hash_variables(task->arena, setting_vocabulary(subject->setting))};
}

/* Why the pin no longer applies, or NULL if it does. */
static const char *staleness(const Task *task, Language language, const char *path,
                             const char *text)
{
    PinHeader then, now = header_for(task);
    Diag diag;
    if (pin_header_parse(&then, task->arena, language, path, text, &diag) < 0)
        return arena_strdup(task->arena, diag.message);
    if (!string_equal(then.text_hash, now.text_hash))
        return "the document has changed since it was made";
    if (!string_equal(then.variables_hash, now.variables_hash))
        return "the variables have changed since it was made";
    if (!setting_within(task->subject->setting, &then.scope, task->effort))
        return "the bounds and mappings may now admit inputs for which it was not accepted";
    return NULL;
}

static void warn_of_ungrounded(const Task *task, const Rule *rule, const char *path)
{
    const Document *document = task->subject->document;
    if (!prompt_has_room(document)) {
        task_warn(task, "the figures of %s were not checked, because %s has more than %d KB", path,
                  document->path, LIMIT_PROSE_BYTES >> 10);
        return;
    }
    Figures figures =
        figures_find(task->arena, document, setting_vocabulary(task->subject->setting));
    const char *ungrounded = ground(task->arena, &figures, rule->program).ungrounded;
    if (ungrounded)
        task_warn(task, "%s has figures that %s does not: %s", path, document->path, ungrounded);
}

/* The header is comment, so errors point at the file's own lines. */
static const Rule *check_written(const Task *task, Language language, const char *path,
                                 const char *text)
{
    const Document *document = task->subject->document;
    const Vocabulary *vocabulary = setting_vocabulary(task->subject->setting);
    Rule *rule = ARENA_NEW(task->arena, Rule);
    Diag diag;
    task->result->reading.source = SOURCE_PIN;
    if (rule_parse(rule, task->arena, language, path, text, vocabulary, &diag) < 0)
        return task_fail_with(task, &diag);
    if (!task_verify_written(task, rule, path))
        return NULL;
    rule_cite_document(rule, document->path, document->source, document->first_line);

    warn_of_ungrounded(task, rule, path);
    return task_accept(task, SOURCE_PIN, rule, pin_body(language, text));
}

const Rule *from_pin(const Task *task, bool *found)
{
    Snapshot *snapshot = task->subject->snapshot;
    if (!snapshot || !task->subject->pair->pin_stem)
        return NULL;
    bool in_bl = snapshot_has(snapshot, pin_path(task, LANGUAGE_BL));
    bool in_smtlib = snapshot_has(snapshot, pin_path(task, LANGUAGE_SMTLIB));
    *found = in_bl || in_smtlib;
    if (!*found)
        return NULL;

    Language language = in_bl ? LANGUAGE_BL : LANGUAGE_SMTLIB;
    const char *path = pin_path(task, language), *text;
    Diag diag;
    if (in_bl && in_smtlib)
        return task_fail(task, VERDICT_ERROR, (Place){.file = path},
                         "the pair has a pin in BL and another in SMT-LIB; remove one");
    if (snapshot_read_text(&text, task->arena, snapshot, path, &diag) < 0)
        return task_fail_with(task, &diag);
    const char *stale = staleness(task, language, path, text);
    if (!stale)
        return check_written(task, language, path, text);
    *found = false;
    task_warn(task,
              "the pin %s is not used: %s; `sirna pin` makes a new one, and with `--from` keeps "
              "a reading that is still right",
              path, stale);
    return NULL;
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
    PinHeader header = header_for(task);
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
    return (PinOutcome){extension_of(language), .written = true};
}

static const char *describe_origin(Arena *arena, const Reading *reading)
{
    if (reading->source == SOURCE_READER)
        return "the built-in reader";
    StringList models = {0};
    for (size_t i = 0; i < reading->samples.count; i++)
        if (!strings_contain(&models, reading->samples.items[i].model))
            LIST_PUSH(arena, &models, reading->samples.items[i].model);
    return arena_printf(arena, "%s, with confidence %s", string_join(arena, &models, ", "),
                        reading->confidence);
}

PinOutcome pin_reading(PairResult *result, Arena *arena, Formalizer *formalizer,
                       const Subject *subject, bool replace, Effort *effort)
{
    Task task = {result, arena, subject, effort};
    PairResult trial = *result; /* Its warning about an outdated pin is about to be untrue. */
    bool found = false;
    const Rule *rule = replace ? NULL : from_pin(&(Task){&trial, arena, subject, effort}, &found);
    if (found) {
        *result = trial;
        return (PinOutcome){.extension = rule ? extension_of(language_of_rule(rule)) : NULL};
    }
    Pair unpinned = *subject->pair;
    unpinned.pin_stem = NULL;
    Subject afresh = *subject;
    afresh.pair = &unpinned;
    rule = formalize(result, arena, formalizer, &afresh, effort);
    return rule ? write_pin(&task, rule, describe_origin(arena, &result->reading))
                : (PinOutcome){0};
}

PinOutcome pin_file(PairResult *result, Arena *arena, const Subject *subject, const char *path,
                    Effort *effort)
{
    Task task = {result, arena, subject, effort};
    Language language;
    const char *text;
    Diag diag;
    const Rule *rule;
    if (!language_of_path(&language, path))
        rule = task_fail(&task, VERDICT_ERROR, (Place){.file = path},
                         "a reading must be a .bl or .smt2 file");
    else if (decode_file(&text, arena, path, &diag) < 0)
        rule = task_fail_with(&task, &diag);
    else
        rule = check_written(&task, language, path, text);
    return rule ? write_pin(&task, rule, "whoever wrote it (--from)") : (PinOutcome){0};
}
