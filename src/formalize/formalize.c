/* Takes a pair's formalization from the first source that applies. */
#include "formalizer.h"
#include "sirna/reader.h"
#include "sources.h"

static const Rule *from_file(const Task *task)
{
    const Rule *rule = task->subject->formal_doc;
    task->result->reading.source = SOURCE_FILE;
    if (!task_verify_written(task, rule, task->subject->pair->doc))
        return NULL;
    return task_accept(task, SOURCE_FILE, rule, rule->quoted_text);
}

static const Rule *reject_reading(const Task *task, Fault fault)
{
    /* The reader is not in doubt, so here it is the bounds that are wrong. */
    Verdict verdict = fault.kind == FAULT_NO_VALUE ? VERDICT_ERROR : VERDICT_UNDECIDED;
    Place place = fault.place.file ? fault.place : (Place){.file = task->subject->document->path};
    if (fault.kind == FAULT_EXAMPLE || fault.kind == FAULT_RULE)
        task_hint(task, arena_printf(task->arena,
                                     "correct that %s or the document, whichever is wrong; `sirna "
                                     "formalize {pair}` shows how the document was read",
                                     fault.kind == FAULT_EXAMPLE ? "example" : "rule"));
    return task_fail(task, verdict, place,
                     arena_printf(task->arena, "the built-in reader's reading cannot be used: %s",
                                  fault.sentence));
}

static const Rule *from_reader(const Task *task)
{
    const Document *document = task->subject->document;
    const Vocabulary *vocabulary = setting_vocabulary(task->subject->setting);
    ReaderResult read = reader_read(task->arena, document, vocabulary);
    if (!read.bl) {
        task->result->reading.unread = read.unread;
        task->result->hints = read.hints;
        return task_fail(task, VERDICT_UNDECIDED, (Place){.file = document->path}, read.reason);
    }
    Rule *rule = ARENA_NEW(task->arena, Rule);
    Diag diag;
    if (rule_parse(rule, task->arena, LANGUAGE_BL, document->path, read.bl, vocabulary, &diag) < 0)
        return reject_reading(task, (Fault){.sentence = diag.message});
    rule_cite_document(rule, document->path, document->source, document->first_line);
    Fault fault = verify_formalization(task->arena, task->subject->setting, rule, task->effort);
    task_accept(task, SOURCE_READER, rule, read.bl); /* Even one that is rejected can be shown. */
    return fault.kind == FAULT_NONE ? rule : reject_reading(task, fault);
}

static void suggest_other_sources(const Task *task)
{
    task_hint(task, HOW_TO_ADD_A_MODEL);
    if (task->subject->pair->pin_stem)
        task_hint(task, "or write what it says in BL, and run `sirna pin {pair} --from FILE.bl`");
}

static const Rule *from_prose(const Task *task, Formalizer *formalizer)
{
    PairResult *result = task->result;
    const PairResult untouched = *result;
    const Rule *rule =
        formalizer->settings.reader
            ? from_reader(task)
            : task_fail(task, VERDICT_UNDECIDED, (Place){.file = task->subject->document->path},
                        "the built-in reader is turned off, and no model is configured");
    if (rule || result->verdict == VERDICT_ERROR)
        return rule;
    if (formalizer->settings.models.count == 0) {
        suggest_other_sources(task);
        return NULL;
    }
    UnreadList unread = result->reading.unread;
    *result = untouched;
    rule = from_models(task, formalizer);
    if (!rule)
        result->reading.unread = unread;
    return rule;
}

/* The pin was there because the reader cannot take the document, so what the reader says of it is
 * no news. What the models say is. */
static void blame_outdated_pin(const Task *task, const PinState *pin)
{
    PairResult *result = task->result;
    bool only_unread = result->reading.source == SOURCE_NONE;
    StringList earlier = result->hints;
    result->hints = (StringList){0};
    result->reading.unread = (UnreadList){0};
    LIST_PUSH(task->arena, &result->hints, pin->advice);
    if (only_unread)
        task_hint(task, HOW_TO_ADD_A_MODEL);
    for (size_t i = 0; !only_unread && i < earlier.count; i++)
        LIST_PUSH(task->arena, &result->hints, earlier.items[i]);
    task_fail(task, VERDICT_UNDECIDED, (Place){.file = pin->path},
              only_unread ? pin->staleness
                          : arena_printf(task->arena, "%s; without it, %s", pin->staleness,
                                         result->reason));
}

/* Whoever has just made a pin needs no other advice. */
static void suggest_adding_pin(const Task *task)
{
    const char *path = pin_left_out_of_git(task);
    if (!path)
        return;
    task->result->hints = (StringList){0};
    task->result->reading.unread = (UnreadList){0};
    task_hint(task, arena_printf(task->arena,
                                 "the pin on disk is not part of this commit; run `git add %s`",
                                 shell_word(task->arena, path)));
}

const Rule *formalize(PairResult *result, Arena *arena, Formalizer *formalizer,
                      const Subject *subject, Effort *effort)
{
    Task task = {result, arena, subject, effort};
    if (subject->formal_doc)
        return from_file(&task);
    for (size_t i = 0; i < subject->document->warnings.count; i++)
        LIST_PUSH(arena, &result->warnings, subject->document->warnings.items[i]);
    PinState pin = {0};
    const Rule *rule = from_pin(&task, &pin);
    if (pin.applies)
        return rule;
    rule = from_prose(&task, formalizer);
    if (rule || result->verdict != VERDICT_UNDECIDED)
        return rule;
    if (pin.staleness)
        blame_outdated_pin(&task, &pin);
    suggest_adding_pin(&task);
    return NULL;
}
