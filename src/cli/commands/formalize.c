/* Shows how a document was read: each line of the reading under the passage that it cites. */
#include "../workbench.h"

static void print_origin(Arena *arena, const PairResult *result)
{
    static const char *const origins[] = {
        [SOURCE_FILE] = "the document is formal already",
        [SOURCE_PIN] = "read from its pin",
        [SOURCE_READER] = "read by the built-in reader",
        [SOURCE_MODELS] = "read by models",
    };
    const Reading *reading = &result->reading;
    print_text("%s: %s", result->name, origins[reading->source]);
    if (reading->confidence)
        print_text(", with confidence %s", reading->confidence);
    print_text("\n");
    for (size_t i = 0; i < reading->samples.count; i++) {
        const Sample *sample = &reading->samples.items[i];
        print_text("  %s%s\n", explain_sample(arena, sample), sample->cached ? " (cached)" : "");
    }
}

typedef struct {
    const Document *document;
    size_t *skip; /* For each of its lines: 0 until it is shown, then a later line to go on from. */
} Quoter;

static void quote_line(const Quoter *quoter, size_t index)
{
    const DocumentLine *line = &quoter->document->lines.items[index];
    print_text("%s:%d: %s\n", quoter->document->path, line->line, line->text);
    quoter->skip[index] = index + 1;
}

static bool is_above(const void *line, const void *number)
{
    return ((const DocumentLine *)line)->line < *(const int64_t *)number;
}

static size_t first_line_from(const Document *document, int64_t line)
{
    return list_bisect(document->lines.items, document->lines.count, sizeof(DocumentLine), &line,
                       is_above);
}

/* A passage is shown once, where it is first cited. */
static void quote_passage(const Quoter *quoter, const Citation *citation)
{
    const Document *document = quoter->document;
    int64_t offset = document->first_line - 1;
    size_t end = first_line_from(document, citation->last + offset + 1);
    for (size_t i = first_line_from(document, citation->first + offset), next; i < end; i = next) {
        if (!quoter->skip[i])
            quote_line(quoter, i);
        next = quoter->skip[i];
        quoter->skip[i] = next > end ? next : end;
    }
}

static void quote_the_rest(const Quoter *quoter)
{
    const char *heading = "\nNot cited by the reading:\n";
    for (size_t i = 0; i < quoter->document->lines.count; i++)
        if (!quoter->skip[i]) {
            print_text("%s", heading);
            heading = "";
            quote_line(quoter, i);
        }
}

static void print_beside(Arena *arena, const Document *document, const Rule *rule, const char *text)
{
    Quoter quoter = {document, ARENA_ARRAY(arena, size_t, document->lines.count + 1)};
    /* The citations of a pin count its header's lines, so its body is parsed anew. */
    Program *program = NULL;
    Diag ignored;
    if (rule->smtlib.bl || program_parse(&program, arena, "reading", text, &ignored) < 0)
        program = ARENA_NEW(arena, Program);
    StringList lines = string_split(arena, text, '\n');
    size_t next = 0;
    for (size_t i = 0; i < lines.count; i++) {
        if (next < program->citations.count && (size_t)program->citations.items[next].line == i + 1)
            quote_passage(&quoter, &program->citations.items[next++]);
        if (*lines.items[i])
            print_text("    %s\n", lines.items[i]);
    }
    quote_the_rest(&quoter);
}

static Status show(const Workbench *bench)
{
    Arena *arena = bench->call->arena;
    Effort effort = gate_effort(&bench->session.gate);
    PairResult result;
    Subject subject;
    const Rule *rule = NULL;
    if (gate_begin(&subject, &result, arena, bench->snapshot, bench->pairs.items[0], &effort))
        rule = formalize(&result, arena, bench->session.formalizer, &subject, &effort);
    if (!rule && result.reading.text)
        print_text("%s: this reading was rejected:\n\n%s\n", result.name, result.reading.text);
    if (!rule)
        return print_pair(arena, &result);
    print_origin(arena, &result);
    print_text("\n");
    if (subject.document)
        print_beside(arena, subject.document, rule, result.reading.text);
    else
        print_text("%s", result.reading.text);
    print_warnings(result.name, &result.warnings);
    return STATUS_OK;
}

static Status run(const Call *call)
{
    return workbench_run(call, show);
}

const Command formalize_command = {
    .name = "formalize",
    .operands = "PAIR",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Show how a pair's document was read",
    .details = "Prints the accepted reading under the passages that it cites, what became of\n"
               "each model's sample, and the lines of the document that nothing cites.",
    .options = {manifest_options, session_options},
    .run = run,
};
