#include "prompt.h"

#include <string.h>

#include "sirna/base/form.h"
#include "sirna/base/json.h"

static const unsigned char translate_text[] = {
#include "prompt-translate.txt.inc"
};
static const unsigned char question_text[] = {
#include "prompt-question.txt.inc"
};
static const unsigned char repair_text[] = {
#include "prompt-repair.txt.inc"
};
static const unsigned char spec_text[] = {
#include "prompt-spec.txt.inc"
};
static const unsigned char spec_example[] = {
#include "spec-example.json.inc"
};
static const unsigned char judge_text[] = {
#include "prompt-judge.txt.inc"
};

bool prompt_has_room(const Document *document)
{
    size_t size = 0;
    for (size_t i = 0; i < document->lines.count; i++)
        size += strlen(document->lines.items[i].text) + 1;
    return size <= LIMIT_PROSE_BYTES;
}

static const char *quoted(Arena *arena, const char *text)
{
    return json_print(arena, json_string(arena, text), false);
}

static void describe_type(Text *text, const Variable *variable)
{
    static const char *const names[] = {
        [VARIABLE_UNTYPED] = "number",  [VARIABLE_NUMBER] = "number",
        [VARIABLE_INTEGER] = "integer", [VARIABLE_BOOLEAN] = "condition",
        [VARIABLE_ENUM] = "category",
    };
    text_add(text, names[variable->type]);
    if (!num_is_zero(variable->step))
        text_addf(text, ", in steps of %s", num_format(text->arena, variable->step));
    for (size_t i = 0; i < variable->values.count; i++)
        text_addf(text, "%s%s", i ? ", " : ": ", quoted(text->arena, variable->values.items[i]));
}

static void describe_variables(Text *text, const char *title, const VariableList *variables)
{
    if (variables->count > 0)
        text_addf(text, "%s%s:", text->length ? "\n" : "", title);
    for (size_t i = 0; i < variables->count; i++) {
        const Variable *variable = &variables->items[i];
        text_addf(text, "\n- %s (", variable->name);
        describe_type(text, variable);
        text_add_char(text, ')');
        if (*variable->description)
            text_addf(text, ": %s", quoted(text->arena, variable->description));
    }
}

static const char *describe_vocabulary(Arena *arena, const Vocabulary *vocabulary)
{
    Text text = {.arena = arena};
    describe_variables(&text, "Inputs", &vocabulary->inputs);
    describe_variables(&text,
                       "Other quantities (define each from the inputs, or declare it as an "
                       "input if the document takes it as given)",
                       &vocabulary->intermediates);
    describe_variables(&text, "Outputs", &vocabulary->outputs);
    return text.length ? text_string(&text)
                       : "No variables are listed. Choose plain names, and define the result last.";
}

/* Every line gets a margin, so that no text can pass for the end of the fence. */
static void add_with_margin(Text *text, int number, const char *passage)
{
    StringList lines = string_split(text->arena, passage, '\n');
    for (size_t i = 0; i < lines.count; i++)
        text_addf(text, "%s%d| %s", text->length ? "\n" : "", number + (int)i, lines.items[i]);
}

static const char *question(Arena *arena, const Document *document, const char *variables,
                            const char *afterword)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < document->lines.count; i++) {
        const DocumentLine *line = &document->lines.items[i];
        add_with_margin(&text, line->line - document->first_line + 1, line->text);
    }
    return form_fill(arena, question_text,
                     (Blank[]){{"{variables}", variables},
                               {"{document}", text_string(&text)},
                               {"{afterword}", afterword},
                               {0}});
}

Prompt prompt_translate(Arena *arena, const Document *document, const Vocabulary *vocabulary)
{
    return (Prompt){(const char *)translate_text,
                    question(arena, document, describe_vocabulary(arena, vocabulary), "")};
}

Prompt prompt_bare(Arena *arena, const Document *document, const Vocabulary *vocabulary)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < document->lines.count; i++)
        text_addf(&text, "%s\n", document->lines.items[i].text);
    return (Prompt){arena_printf(arena, "How do the outputs follow from the inputs?\n%s",
                                 describe_vocabulary(arena, vocabulary)),
                    text_string(&text)};
}

Prompt prompt_spec(Arena *arena, const Document *document, const char *example,
                   const StringList *names)
{
    example = string_trim(arena, example ? example : (const char *)spec_example);
    const char *naming = names->count == 0
                             ? "Choose plain names."
                             : arena_printf(arena, "Use these names where they fit: %s.",
                                            string_join(arena, names, ", "));
    return (Prompt){form_fill(arena, spec_text, (Blank[]){{"{example}", example}, {0}}),
                    question(arena, document, naming, "")};
}

Prompt prompt_judge(Arena *arena, const Document *document, const Vocabulary *vocabulary,
                    const StringList *assumptions, const char *code)
{
    Text program = {.arena = arena}, afterword = {.arena = arena};
    add_with_margin(&program, 1, code);
    text_addf(&afterword, "\nBEGIN PROGRAM\n%s\nEND PROGRAM\n", text_string(&program));
    for (size_t i = 0; i < assumptions->count; i++)
        text_addf(&afterword, "\nAssumption: %s", quoted(arena, assumptions->items[i]));
    return (Prompt){
        (const char *)judge_text,
        question(arena, document, describe_vocabulary(arena, vocabulary), text_string(&afterword))};
}

const char *prompt_repair(Arena *arena, const char *fault_name, const char *fault)
{
    return form_fill(arena, repair_text,
                     (Blank[]){{"{name}", fault_name}, {"{fault}", fault}, {0}});
}
