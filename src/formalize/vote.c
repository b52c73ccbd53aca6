/* The vote: translations that are proved equivalent form a class, and the largest must be large
 * enough. Every sample that was asked for stays in the denominator. */
#include "sirna/base/hash.h"
#include "sources.h"
#include "translation.h"

typedef struct {
    const Translation *spokesman;
    size_t votes;
} Class;

typedef struct {
    const Task *task;
    LIST(Answer) answers;
    LIST(Class) classes; /* In order of first appearance. */
    size_t largest;      /* Its index. */
} Vote;

static void add_entries(Arena *arena, StringList *fields, const EntryList *entries)
{
    for (size_t i = 0; i < entries->count; i++) {
        LIST_PUSH(arena, fields, entries->items[i].name);
        LIST_PUSH(arena, fields, entries->items[i].value.text);
    }
    LIST_PUSH(arena, fields, NULL);
}

static const char *standard_of(Arena *arena, const Pair *pair)
{
    StringList fields = {0};
    for (size_t i = 0; i < pair->examples.count; i++) {
        add_entries(arena, &fields, &pair->examples.items[i].inputs);
        add_entries(arena, &fields, &pair->examples.items[i].outputs);
    }
    for (size_t i = 0; i < pair->rules.count; i++)
        LIST_PUSH(arena, &fields, pair->rules.items[i].text);
    return hash_fields(arena, fields.items, fields.count);
}

/* A model that is listed twice counts on, so that it is asked afresh. */
static int next_number(const Vote *vote, const ModelChoice *choice)
{
    int number = 1;
    for (size_t i = 0; i < vote->answers.count; i++) {
        const ModelChoice *earlier = vote->answers.items[i].choice;
        number += string_equal(earlier->provider, choice->provider) &&
                  string_equal(earlier->endpoint, choice->endpoint) &&
                  string_equal(earlier->model, choice->model);
    }
    return number;
}

static int collect_answers(Vote *vote, Formalizer *formalizer, Diag *diag)
{
    const Task *task = vote->task;
    const Subject *subject = task->subject;
    Inspector inspector = {.arena = task->arena,
                           .document = subject->document,
                           .vocabulary = setting_vocabulary(subject->setting),
                           .setting = subject->setting,
                           .effort = task->effort,
                           .threshold = formalizer->settings.threshold};
    for (size_t i = 0; i < formalizer->settings.models.count; i++) {
        const ModelChoice *choice = &formalizer->settings.models.items[i];
        Prompt prompt = (llm_converses(choice) ? prompt_translate : prompt_bare)(
            task->arena, subject->document, inspector.vocabulary);
        for (int k = 0; k < choice->samples; k++) {
            Answer answer = {
                .choice = choice, .number = next_number(vote, choice), .prompt = prompt};
            LIST_PUSH(task->arena, &vote->answers, answer);
        }
    }
    Inquiry inquiry = {.inspect = inspect_translation,
                       .context = &inspector,
                       .standard = standard_of(task->arena, subject->pair),
                       .snapshot = subject->snapshot,
                       .sources = inquiry_sources(task->arena, subject->pair),
                       .effort = task->effort,
                       .warnings = &task->result->warnings};
    return inquiry_run(formalizer, task->arena, &inquiry, vote->answers.items, vote->answers.count,
                       diag);
}

static Equivalence compare(const Vote *vote, const Translation *first, const Translation *second)
{
    if (string_equal(first->text, second->text))
        return (Equivalence){.verdict = VERDICT_CONSISTENT};
    return verify_equivalent(vote->task->arena, vote->task->subject->setting, &first->rule,
                             &second->rule, vote->task->effort);
}

/* Returns the number of the class. Only a proof makes a translation join one. */
static int cast(Vote *vote, const Translation *translation)
{
    size_t index = 0;
    while (index < vote->classes.count &&
           compare(vote, vote->classes.items[index].spokesman, translation).verdict !=
               VERDICT_CONSISTENT)
        index++;
    if (index == vote->classes.count)
        LIST_PUSH(vote->task->arena, &vote->classes, (Class){.spokesman = translation});
    Class *class = &vote->classes.items[index];
    /* A member that cites the document makes for better findings. */
    if (language_of_rule(&class->spokesman->rule) != LANGUAGE_BL &&
        language_of_rule(&translation->rule) == LANGUAGE_BL)
        class->spokesman = translation;
    if (++class->votes > vote->classes.items[vote->largest].votes)
        vote->largest = index;
    return (int)index + 1;
}

static Sample count_answer(Vote *vote, const Answer *answer)
{
    Arena *arena = vote->task->arena;
    const Translation *translation = answer->inspection.value;
    Sample sample = {.model = model_label(arena, answer->choice),
                     .number = answer->number,
                     .group = translation ? cast(vote, translation) : 0,
                     .repairs = answer->repairs,
                     .cached = answer->cached,
                     .fault_name = answer->inspection.flaw.name,
                     .fault = answer->inspection.flaw.sentence};
    if (translation && translation->skipped) {
        sample.fault_name = INTERMEDIATES_MISSING;
        sample.fault =
            arena_printf(arena, "it does without %s, which is harmless", translation->skipped);
    }
    return sample;
}

static const char *describe_parting(Arena *arena, const Equivalence *parting, size_t first,
                                    size_t second)
{
    if (parting->verdict != VERDICT_INCONSISTENT)
        return arena_printf(arena, "the solver could not tell whether readings %zu and %zu agree",
                            first + 1, second + 1);
    return arena_printf(arena, "%s%s, reading %zu gives %s for %s and reading %zu gives %s",
                        parting->inputs.count ? "at " : "everywhere",
                        values_format(arena, &parting->inputs), first + 1,
                        value_in_words(arena, parting->first), parting->output, second + 1,
                        value_in_words(arena, parting->second));
}

/* Where each other class parts from the largest. A class that lost by giving no value where the
 * winner gives one has constrained what the document does not. */
static StringList explain_dissent(const Vote *vote, bool carried)
{
    Arena *arena = vote->task->arena;
    Reading *reading = &vote->task->result->reading;
    StringList partings = {0};
    for (size_t i = 0; i < vote->classes.count; i++) {
        if (i == vote->largest)
            continue;
        Equivalence parting = compare(vote, vote->classes.items[vote->largest].spokesman,
                                      vote->classes.items[i].spokesman);
        const char *sentence = describe_parting(arena, &parting, vote->largest, i);
        LIST_PUSH(arena, &partings, sentence);
        bool silent = parting.verdict == VERDICT_INCONSISTENT && parting.second.type == TYPE_NONE;
        for (size_t k = 0; carried && k < reading->samples.count; k++) {
            Sample *sample = &reading->samples.items[k];
            if ((size_t)sample->group == i + 1) {
                sample->fault_name = silent ? SPURIOUS_CONSTRAINTS : "outvoted";
                sample->fault = sentence;
            }
        }
    }
    return partings;
}

static int urgency(const Answer *answer)
{
    return answer->too_large ? 3 : answer->call_failed ? 2 : answer->inspection.flaw.name ? 1 : 0;
}

/* The first of those whose flaw a user can do most about. It has no flaw if none has. */
static const Answer *most_urgent(const Vote *vote)
{
    const Answer *chief = &vote->answers.items[0];
    for (size_t i = 1; i < vote->answers.count; i++)
        if (urgency(&vote->answers.items[i]) > urgency(chief))
            chief = &vote->answers.items[i];
    return chief;
}

static const Rule *reject(const Vote *vote, size_t votes, Num threshold)
{
    const Task *task = vote->task;
    Text reason = {.arena = task->arena};
    if (votes == 0)
        text_add(&reason, "no model gave a usable translation");
    else
        text_addf(&reason, "the best reading has %zu of %zu votes, and the threshold is %s", votes,
                  vote->answers.count, num_format(task->arena, threshold));
    StringList partings = explain_dissent(vote, false);
    const Answer *chief = most_urgent(vote);
    const Flaw *flaw = &chief->inspection.flaw;
    if (flaw->name)
        text_addf(&reason, " (%s: %s)", flaw->name, flaw->sentence);
    if (partings.count > 0) {
        text_addf(&reason, "; %s", string_join(task->arena, &partings, "; "));
        task_hint(task, "the document may be ambiguous there; reword it, or add the case to the "
                        "pair's `examples`");
    }
    for (size_t i = 0; i < vote->answers.count; i++)
        task_hint(task, vote->answers.items[i].inspection.flaw.hint);
    if (task->result->hints.count == 0)
        task_hint(task, "ask again with --refresh, or write the reading yourself and run "
                        "`sirna pin {pair} --from FILE.bl`");
    /* Input past any limit is an error, which --allow-undecided does not let through. */
    Verdict verdict = chief->too_large ? VERDICT_ERROR : VERDICT_UNDECIDED;
    return task_fail(task, verdict, (Place){.file = task->subject->document->path},
                     text_string(&reason));
}

static const Rule *adopt(const Vote *vote)
{
    const Task *task = vote->task;
    const Translation *winner = vote->classes.items[vote->largest].spokesman;
    explain_dissent(vote, true);
    for (size_t i = 0; i < vote->answers.count; i++) {
        const Answer *answer = &vote->answers.items[i];
        if (answer->call_failed)
            task_warn(task, "a call to %s failed, and counted against the vote: %s",
                      model_label(task->arena, answer->choice), answer->inspection.flaw.sentence);
    }
    if (winner->unused)
        task_warn(task,
                  "the accepted reading never uses these figures of %s: %s; if they have no "
                  "bearing, `ignore` their passages or pin the reading",
                  task->subject->document->path, winner->unused);
    if (vote->answers.count == 1 && winner->confidence)
        task->result->reading.confidence = winner->confidence;
    return task_accept(task, SOURCE_MODELS, &winner->rule, winner->text);
}

const Rule *from_models(const Task *task, Formalizer *formalizer)
{
    Vote vote = {.task = task};
    Diag diag;
    if (inquiry_check_length(task->subject->document, &diag) < 0 ||
        collect_answers(&vote, formalizer, &diag) < 0)
        return task_fail_with(task, &diag);

    Reading *reading = &task->result->reading;
    reading->source = SOURCE_MODELS;
    reading->cached = true;
    for (size_t i = 0; i < vote.answers.count; i++) {
        LIST_PUSH(task->arena, &reading->samples, count_answer(&vote, &vote.answers.items[i]));
        reading->cached = reading->cached && vote.answers.items[i].cached;
    }
    size_t votes = vote.classes.count ? vote.classes.items[vote.largest].votes : 0;
    reading->confidence = arena_printf(task->arena, "%zu/%zu", votes, vote.answers.count);
    Num share = num_ratio((int64_t)votes, (int64_t)vote.answers.count);
    Num threshold = formalizer->settings.threshold;
    return votes > 0 && num_compare(share, threshold) >= 0 ? adopt(&vote)
                                                           : reject(&vote, votes, threshold);
}
