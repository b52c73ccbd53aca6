/* An inquiry goes in rounds. The calls of a round run at once; all else is done on the pair's own
 * thread and in order, so that nothing depends on which reply comes first. */
#include "inquiry.h"

#include "sirna/base/parallel.h"

typedef struct {
    Answer *answer;
    const char *key;
    Record record;
    size_t judged; /* Attempts so far. */
    Conversation conversation;
    bool called;
    Arena *scratch; /* For the thread that makes the call. */
    Reply reply;
} Interview;

typedef struct {
    Formalizer *formalizer;
    Arena *arena;
    const Inquiry *inquiry;
    LIST(Interview *) waiting; /* For a call. */
} Round;

const char *model_label(Arena *arena, const ModelChoice *choice)
{
    return arena_printf(arena, "%s/%s", choice->provider, choice->model);
}

StringList inquiry_sources(Arena *arena, const Pair *pair)
{
    StringList sources = {0};
    LIST_PUSH(arena, &sources, pair->doc);
    if (pair->spec_path)
        LIST_PUSH(arena, &sources, pair->spec_path);
    return sources;
}

int inquiry_check_length(const Document *document, Diag *diag)
{
    if (prompt_has_room(document))
        return 0;
    diag_set(diag, (Place){.file = document->path},
             "the document is too long to send to a model (more than %d KB)",
             LIMIT_PROSE_BYTES >> 10);
    return diag_hint(diag, "name the section that holds the rule, as in `doc: FILE#section`");
}

static int check_shareable(const Inquiry *inquiry, Diag *diag)
{
    for (size_t i = 0; inquiry->snapshot && i < inquiry->sources.count; i++)
        if (snapshot_check_shareable(inquiry->snapshot, inquiry->sources.items[i], diag) < 0)
            return -1;
    return 0;
}

static Inspection inspect(const Inquiry *inquiry, const ModelChoice *choice, const Attempt *attempt)
{
    static const Flaw unusable[] = {
        [REPLY_TRUNCATED] = {"truncated", "the reply was cut off at the model's token limit",
                             "raise `max_tokens` for that model in the manifest", true},
        [REPLY_REFUSED] = {"refused", "the model refused to answer", NULL, true},
        [REPLY_EMPTY] = {"empty", "the reply was empty", NULL, true},
    };
    if (attempt->kind != REPLY_COMPLETE)
        return (Inspection){.flaw = unusable[attempt->kind]};
    return inquiry->inspect(inquiry->context, choice, attempt->text);
}

static Interview begin_interview(const Round *round, Answer *answer)
{
    static const Flaw unasked = {"not cached", "its reply is not in the cache",
                                 "run without --offline once, or commit a pin (`sirna pin`)", true};
    Interview interview = {
        .answer = answer,
        .key = transcript_key(round->arena, answer->prompt, answer->choice, answer->number),
        .conversation = {.system = answer->prompt.system}};
    LIST_PUSH(round->arena, &interview.conversation.turns, answer->prompt.question);
    answer->inspection = (Inspection){.flaw = unasked};

    Record record = formalizer_recall(round->formalizer, round->arena, interview.key);
    size_t count = record.transcript.attempts.count;
    const Attempt *last = count ? &record.transcript.attempts.items[count - 1] : NULL;
    /* A reply that was cut off says nothing about what another cap would bring. */
    if (last && last->kind == REPLY_TRUNCATED && last->max_tokens != answer->choice->max_tokens) {
        record.transcript.attempts.count--;
        if (record.inherited == count)
            record.inherited--;
    }
    interview.record = record;
    return interview;
}

static void note_standard_met(const Round *round, Interview *interview)
{
    StringList *met = &interview->record.transcript.met;
    if (strings_contain(met, round->inquiry->standard))
        return;
    LIST_PUSH(round->arena, met, round->inquiry->standard);
    formalizer_keep(round->formalizer, round->arena, interview->key, &interview->record);
}

/* Judges the attempts at hand. True if the model is to be asked for another. */
static bool advance(const Round *round, Interview *interview)
{
    Answer *answer = interview->answer;
    const Transcript *transcript = &interview->record.transcript;
    while (interview->judged < transcript->attempts.count) {
        const Attempt *attempt = &transcript->attempts.items[interview->judged];
        answer->repairs = (int)interview->judged++;
        answer->cached = interview->judged <= interview->record.inherited;
        answer->inspection = inspect(round->inquiry, answer->choice, attempt);
        const Flaw *flaw = &answer->inspection.flaw;
        if (!flaw->name)
            note_standard_met(round, interview);
        if (!flaw->name || flaw->final || !llm_converses(answer->choice) ||
            answer->repairs >= round->formalizer->settings.repairs)
            return false;
        LIST_PUSH(round->arena, &interview->conversation.turns, attempt->text);
        LIST_PUSH(round->arena, &interview->conversation.turns,
                  prompt_repair(round->arena, flaw->name, flaw->sentence));
    }
    return !round->formalizer->options.offline &&
           !(interview->judged > 0 && strings_contain(&transcript->met, round->inquiry->standard));
}

/* The reply is stored at once, so that a run which is killed keeps what it has paid for. */
static void call_model(void *context, size_t index)
{
    const Round *round = context;
    Formalizer *formalizer = round->formalizer;
    Interview *interview = round->waiting.items[index];
    const ModelChoice *choice = interview->answer->choice;
    Deadline deadline = formalizer->options.waiting_counts ? round->inquiry->effort->deadline : 0;
    interview->scratch = arena_new();
    Reply reply =
        formalizer_ask(formalizer, interview->scratch, choice, &interview->conversation, deadline);
    interview->reply = reply;
    if (reply.kind == REPLY_FAILED)
        return;
    Record record = interview->record;
    LIST_PUSH(interview->scratch, &record.transcript.attempts,
              (Attempt){reply.kind, reply.text, choice->max_tokens});
    formalizer_keep(formalizer, interview->scratch, interview->key, &record);
}

/* False if the call brought nothing to judge. */
static bool take_reply(const Round *round, Interview *interview)
{
    Answer *answer = interview->answer;
    interview->called = true;
    answer->cached = false;
    answer->call_failed = interview->reply.kind == REPLY_FAILED;
    answer->too_large = interview->reply.too_large;
    if (answer->call_failed)
        answer->inspection.flaw =
            (Flaw){"call failed", arena_strdup(round->arena, interview->reply.text),
                   arena_strdup(round->arena, interview->reply.hint), true};
    else
        interview->record = formalizer_recall(round->formalizer, round->arena, interview->key);
    arena_free(interview->scratch);
    return !answer->call_failed;
}

static void discount_waiting(const Round *round, int64_t since_ms)
{
    if (!round->formalizer->options.waiting_counts)
        round->inquiry->effort->deadline += clock_now_ms() - since_ms;
}

static void run_round(Round *round)
{
    int64_t start = clock_now_ms();
    size_t count = round->waiting.count, most = round->formalizer->options.requests;
    parallel_for(count, count < most ? count : most, call_model, round);
    discount_waiting(round, start);

    round->waiting.count = 0;
    for (size_t i = 0; i < count; i++) {
        Interview *interview = round->waiting.items[i];
        if (take_reply(round, interview) && advance(round, interview))
            round->waiting.items[round->waiting.count++] = interview;
    }
}

static void warn_of_unkept_replies(const Round *round, const Interview *interviews, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const Record *record = &interviews[i].record;
        if (record->trouble && record->transcript.attempts.count > record->inherited) {
            LIST_PUSH(round->arena, round->inquiry->warnings,
                      arena_printf(round->arena,
                                   "the models' replies are not cached, so the next run pays for "
                                   "them again: %s",
                                   record->trouble));
            return;
        }
    }
}

int inquiry_run(Formalizer *formalizer, Arena *arena, const Inquiry *inquiry, Answer *answers,
                size_t count, Diag *diag)
{
    Round round = {.formalizer = formalizer, .arena = arena, .inquiry = inquiry};
    const char *claim = transcript_key(arena, answers->prompt, answers->choice, answers->number);
    int64_t start = clock_now_ms();
    formalizer_claim(formalizer, claim);
    discount_waiting(&round, start);

    Interview *interviews = ARENA_ARRAY(arena, Interview, count);
    for (size_t i = 0; i < count; i++) {
        interviews[i] = begin_interview(&round, &answers[i]);
        if (advance(&round, &interviews[i]))
            LIST_PUSH(arena, &round.waiting, &interviews[i]);
    }
    int status = round.waiting.count > 0 ? check_shareable(inquiry, diag) : 0;
    while (status == 0 && round.waiting.count > 0)
        run_round(&round);

    size_t hits = 0;
    for (size_t i = 0; i < count; i++)
        hits += interviews[i].judged > 0 && !interviews[i].called;
    formalizer_release(formalizer, claim, hits);
    warn_of_unkept_replies(&round, interviews, count);
    return status;
}
