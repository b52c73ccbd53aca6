/* Chooses where a pair's formalization comes from. */
#include "sirna/formalize.h"

#include <stdlib.h>

#include "sirna/reader.h"

struct Formalizer {
    FormalizeSettings settings;
};

int formalizer_new(Formalizer **out, const FormalizeSettings *settings,
                   const FormalizeOptions *options, Diag *diag)
{
    (void)options, (void)diag;
    *out = calloc(1, sizeof **out);
    if (!*out)
        memory_exhausted();
    (*out)->settings = *settings;
    return 0;
}

void formalizer_free(Formalizer *formalizer)
{
    free(formalizer);
}

ModelUsage formalizer_usage(Formalizer *formalizer)
{
    (void)formalizer;
    return (ModelUsage){0};
}

size_t formalizer_concurrency(const Formalizer *formalizer)
{
    (void)formalizer;
    return 0;
}

static const Rule *give_up(PairResult *result, Verdict verdict, Place place, const char *reason)
{
    result->verdict = verdict;
    result->place = place;
    result->reason = reason;
    return NULL;
}

static const Rule *from_file(PairResult *result, Arena *arena, const Subject *subject,
                             const Effort *effort)
{
    result->reading.source = SOURCE_FILE;
    Fault fault = verify_formalization(arena, subject->setting, subject->formal_doc, effort);
    if (fault.kind != FAULT_NONE)
        return give_up(result, fault.kind == FAULT_UNDECIDED ? VERDICT_UNDECIDED : VERDICT_ERROR,
                       fault.place.file ? fault.place : (Place){.file = subject->pair->doc},
                       fault.sentence);
    result->reading.text = subject->formal_doc->quoted_text;
    return subject->formal_doc;
}

static const Rule *from_reader(PairResult *result, Arena *arena, const Subject *subject,
                               const Effort *effort)
{
    const Document *document = subject->document;
    const Vocabulary *vocabulary = setting_vocabulary(subject->setting);
    Place place = {.file = document->path};
    ReaderResult read = reader_read(arena, document, vocabulary);
    if (!read.bl) {
        result->reading.unread = read.unread;
        result->hints = read.hints;
        return give_up(result, VERDICT_UNDECIDED, place, read.reason);
    }
    Rule *rule = ARENA_NEW(arena, Rule);
    Diag diag;
    if (rule_parse(rule, arena, LANGUAGE_BL, document->path, read.bl, vocabulary, &diag) < 0)
        return give_up(result, VERDICT_UNDECIDED, place, arena_strdup(arena, diag.message));
    rule_cite_document(rule, document->path, document->source, document->first_line);
    Fault fault = verify_formalization(arena, subject->setting, rule, effort);
    if (fault.kind != FAULT_NONE)
        return give_up(result, fault.kind == FAULT_NO_VALUE ? VERDICT_ERROR : VERDICT_UNDECIDED,
                       fault.place.file ? fault.place : place, fault.sentence);
    result->reading.source = SOURCE_READER;
    result->reading.text = read.bl;
    return rule;
}

const Rule *formalize(PairResult *result, Arena *arena, Formalizer *formalizer,
                      const Subject *subject, Effort *effort)
{
    if (subject->formal_doc)
        return from_file(result, arena, subject, effort);
    if (formalizer->settings.reader)
        return from_reader(result, arena, subject, effort);
    return give_up(result, VERDICT_UNDECIDED, (Place){.file = subject->document->path},
                   "the built-in reader is turned off");
}
