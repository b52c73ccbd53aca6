/* Finds a pair's pin, and decides whether it still applies. */
#include "pin.h"

#include "translation.h"

const char *pair_pin_path(Arena *arena, const Pair *pair, Language language)
{
    return arena_printf(arena, "%s%s", pair->pin_stem, language == LANGUAGE_BL ? ".bl" : ".smt2");
}

const char *pin_path(const Task *task, Language language)
{
    return pair_pin_path(task->arena, task->subject->pair, language);
}

PinHeader pin_header_for(const Task *task)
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
    PinHeader then, now = pin_header_for(task);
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
const Rule *pin_check(const Task *task, Language language, const char *path, const char *text)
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

static PinState outdated_pin(const Task *task, const char *path, const char *why)
{
    Arena *arena = task->arena;
    return (PinState){.path = path,
                      .staleness = arena_printf(arena, "the pin %s is not used: %s", path, why),
                      .advice = arena_printf(arena,
                                             "hold its reading against the document, correct it if "
                                             "need be, and run `sirna pin %s --from %s`",
                                             shell_word(arena, task->subject->pair->name),
                                             shell_word(arena, path))};
}

const Rule *from_pin(const Task *task, PinState *state)
{
    Snapshot *snapshot = task->subject->snapshot;
    if (!snapshot || !task->subject->pair->pin_stem)
        return NULL;
    bool in_bl = snapshot_has(snapshot, pin_path(task, LANGUAGE_BL));
    bool in_smtlib = snapshot_has(snapshot, pin_path(task, LANGUAGE_SMTLIB));
    state->applies = in_bl || in_smtlib;
    if (!state->applies)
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
        return pin_check(task, language, path, text);
    *state = outdated_pin(task, path, stale);
    task_warn(task, "%s; %s", state->staleness, state->advice);
    return NULL;
}

static bool differs_on_disk(const Task *task, Snapshot *disk, const char *path)
{
    const char *written, *checked;
    Diag diag;
    return snapshot_read_text(&written, task->arena, disk, path, &diag) == 0 &&
           (snapshot_read_text(&checked, task->arena, task->subject->snapshot, path, &diag) < 0 ||
            !string_equal(written, checked));
}

const char *pin_left_out_of_git(const Task *task)
{
    const Subject *subject = task->subject;
    Snapshot *disk;
    Diag diag;
    if (!subject->snapshot || !subject->pair->pin_stem ||
        snapshot_open_folder(&disk, snapshot_root(subject->snapshot), &diag) < 0)
        return NULL;
    const char *found = NULL;
    for (Language language = LANGUAGE_BL; language <= LANGUAGE_SMTLIB; language++)
        if (differs_on_disk(task, disk, pin_path(task, language)))
            found = pin_path(task, language);
    snapshot_free(disk);
    return found;
}
