#include "sirna/formalize/assist.h"

#include <string.h>

#include "fence.h"
#include "sirna/base/file.h"
#include "sirna/reader.h"
#include "sources.h"
#include "translation.h"

int assist_model(const ModelChoice **out, const FormalizeSettings *settings, Diag *diag)
{
    for (size_t i = 0; i < settings->models.count; i++) {
        *out = &settings->models.items[i];
        if (llm_converses(*out))
            return 0;
    }
    diag_set(diag, (Place){0}, "this needs a chat model, and the manifest names none");
    return diag_hint(diag, "%s", HOW_TO_ADD_A_MODEL);
}

/* The value of the first model's first sample. `inquiry` has its inspection and sources. */
static const void *ask_one(Arena *arena, Commission *commission, Prompt prompt, Inquiry inquiry,
                           Diag *diag)
{
    Answer answer = {.number = 1, .prompt = prompt};
    Effort effort = {.deadline = commission->deadline};
    inquiry.standard = "well formed";
    inquiry.snapshot = commission->snapshot;
    inquiry.effort = &effort;
    inquiry.warnings = &commission->warnings;
    if (assist_model(&answer.choice, &commission->formalizer->settings, diag) < 0 ||
        inquiry_run(commission->formalizer, arena, &inquiry, &answer, 1, diag) < 0)
        return NULL;
    const Flaw *flaw = &answer.inspection.flaw;
    if (!flaw->name)
        return answer.inspection.value;
    diag_set(diag, (Place){0}, "%s gave nothing usable (%s: %s)", model_label(arena, answer.choice),
             flaw->name, flaw->sentence);
    diag_set_hint(diag, "%s", flaw->hint ? flaw->hint : "ask again with --refresh");
    return NULL;
}

static int read_document(Document **out, Arena *arena, const Commission *commission, Diag *diag)
{
    const Pair *pair = commission->pair;
    Bytes content;
    if (snapshot_read(&content, arena, commission->snapshot, pair->doc, diag) < 0 ||
        document_parse(out, arena, pair->doc, content, pair->section, &pair->ignore, diag) < 0)
        return -1;
    return inquiry_check_length(*out, diag);
}

/* The names of the code's inputs and result, if it exists: variables named so need no mapping. */
static StringList names_in_code(Arena *arena, const Commission *commission)
{
    StringList names = {0};
    const char *path = commission->pair->code, *source;
    Program *program;
    Diag ignored;
    if (!path_has_extension(path, ".bl") ||
        snapshot_read_text(&source, arena, commission->snapshot, path, &ignored) < 0 ||
        program_parse(&program, arena, path, source, &ignored) < 0)
        return names;
    for (size_t i = 0; i < program->bindings.count; i++) {
        const Binding *binding = program->bindings.items[i];
        if (!binding->expr || binding == program_last(program))
            LIST_PUSH(arena, &names, binding->name);
    }
    return names;
}

static Inspection inspect_spec(void *context, const ModelChoice *choice, const char *reply)
{
    (void)choice;
    Arena *arena = context;
    const char *text = last_fenced_block(arena, reply, (const char *[]){"json", NULL}).text;
    Pair trial = {0};
    Diag diag;
    if (!text)
        diag_set(&diag, (Place){0}, "the reply has no whole fenced block marked json");
    else if (pair_add_spec(&trial, arena, "spec", text, &diag) == 0)
        return (Inspection){.value = text};
    return (Inspection){
        .flaw = {.name = "not a variable spec", .sentence = diag_sentence(arena, &diag)}};
}

int assist_spec(const char **out, Arena *arena, Commission *commission, const char *example,
                Diag *diag)
{
    Document *document;
    if (read_document(&document, arena, commission, diag) < 0)
        return -1;
    StringList names = names_in_code(arena, commission);
    Inquiry inquiry = {.inspect = inspect_spec, .context = arena};
    LIST_PUSH(arena, &inquiry.sources, commission->pair->doc);
    *out = ask_one(arena, commission, prompt_spec(arena, document, example, &names), inquiry, diag);
    return *out ? 0 : -1;
}

static bool is_output(const Pair *pair, const Variable *variable)
{
    for (size_t i = 0; i < pair->outputs.count; i++) {
        const Entry *entry = &pair->outputs.items[i];
        if (string_equal(entry->name, variable->name) ||
            (entry->either_order && string_equal(entry->value.text, variable->name)))
            return true;
    }
    return pair->outputs.count == 0 &&
           variable == &pair->variables.items[pair->variables.count - 1];
}

/* Without code, nothing tells a spec's inputs from its intermediates, so the model must. */
static Vocabulary vocabulary_without_code(Arena *arena, const Pair *pair)
{
    Vocabulary vocabulary = {0};
    VariableList *others = pair->spec_path ? &vocabulary.intermediates : &vocabulary.inputs;
    for (size_t i = 0; i < pair->variables.count; i++) {
        Variable variable = pair->variables.items[i];
        VariableList *list =
            is_output(pair, &pair->variables.items[i]) ? &vocabulary.outputs : others;
        if (variable.type == VARIABLE_UNTYPED)
            variable.type = VARIABLE_NUMBER;
        LIST_PUSH(arena, list, variable);
    }
    return vocabulary;
}

int assist_draft(const char **out, Arena *arena, Commission *commission, Diag *diag)
{
    Document *document;
    Pair pair;
    if (read_document(&document, arena, commission, diag) < 0 ||
        pair_complete(&pair, arena, commission->pair, commission->snapshot, diag) < 0)
        return -1;
    Vocabulary vocabulary = vocabulary_without_code(arena, &pair);
    bool readable = commission->formalizer->settings.reader && vocabulary.inputs.count > 0 &&
                    vocabulary.outputs.count > 0;
    *out = readable ? reader_read(arena, document, &vocabulary).bl : NULL;
    if (*out)
        return 0;
    const FormalizeSettings *settings = &commission->formalizer->settings;
    if (settings->reader && pair.variables.count == 0 && settings->models.count == 0) {
        diag_set(diag, pair.place,
                 "the built-in reader needs the names of the inputs and the result");
        return diag_hint(diag, "add them to the pair, the result last, as in variables: {weight: "
                               "{}, price: {}}; or name a model under 'formalize'");
    }

    Inspector inspector = {.arena = arena, .document = document, .vocabulary = &vocabulary};
    Inquiry inquiry = {.inspect = inspect_translation,
                       .context = &inspector,
                       .sources = inquiry_sources(arena, &pair)};
    const Translation *translation =
        ask_one(arena, commission, prompt_translate(arena, document, &vocabulary), inquiry, diag);
    if (!translation)
        return -1;
    *out = translation->text;
    return 0;
}

/* The last word decides: "...so the answer is **No**." */
static Inspection inspect_judgement(void *context, const ModelChoice *choice, const char *reply)
{
    (void)choice;
    static const bool yes = true, no = false;
    size_t end = strlen(reply);
    while (end > 0 && !is_letter(reply[end - 1]))
        end--;
    size_t start = end;
    while (start > 0 && is_letter(reply[start - 1]))
        start--;
    const char *word = string_lower(context, arena_strndup(context, reply + start, end - start));
    if (string_equal(word, "yes") || string_equal(word, "no"))
        return (Inspection){.value = *word == 'y' ? &yes : &no};
    return (Inspection){.flaw = {"no answer", "the reply does not end with yes or no", NULL, true}};
}

static StringList scope_sentences(Arena *arena, const Setting *setting)
{
    Scope scope = setting_scope(arena, setting);
    StringList sentences = {0};
    for (size_t i = 0; i < scope.mappings.count; i++)
        LIST_PUSH(arena, &sentences,
                  arena_printf(arena, "the document's %s is the program's %s",
                               scope.mappings.items[i].name, scope.mappings.items[i].value.text));
    for (size_t i = 0; i < scope.bounds.count; i++)
        LIST_PUSH(arena, &sentences, scope.bounds.items[i].text);
    return sentences;
}

/* The judge is told all that the proof may assume, or the comparison would be unfair. */
static StringList assumptions_of(Arena *arena, const Subject *subject)
{
    const Pair *pair = subject->pair;
    StringList assumptions = scope_sentences(arena, subject->setting);
    for (size_t i = 0; i < pair->suppressions.count; i++)
        LIST_PUSH(arena, &assumptions,
                  arena_printf(arena, "differences do not count where %s",
                               pair->suppressions.items[i].when.text));
    if (!num_is_zero(pair->tolerance))
        LIST_PUSH(arena, &assumptions,
                  arena_printf(arena, "differences of at most %s do not count",
                               num_format(arena, pair->tolerance)));
    return assumptions;
}

int assist_judge(bool *agree, Arena *arena, Commission *commission, const Subject *subject,
                 Diag *diag)
{
    Document *document;
    const char *code;
    if (read_document(&document, arena, commission, diag) < 0 ||
        snapshot_read_text(&code, arena, commission->snapshot, commission->pair->code, diag) < 0)
        return -1;
    StringList assumptions = assumptions_of(arena, subject);
    Prompt prompt =
        prompt_judge(arena, document, setting_vocabulary(subject->setting), &assumptions, code);
    Inquiry inquiry = {.inspect = inspect_judgement,
                       .context = arena,
                       .sources = inquiry_sources(arena, subject->pair)};
    LIST_PUSH(arena, &inquiry.sources, commission->pair->code);
    const bool *answer = ask_one(arena, commission, prompt, inquiry, diag);
    if (!answer)
        return -1;
    *agree = *answer;
    return 0;
}
