/* A rule in either language, as a BL program. */
#include "setting.h"
#include "sirna/base/file.h"

bool language_of_path(Language *out, const char *path)
{
    *out = path_has_extension(path, ".smt2") ? LANGUAGE_SMTLIB : LANGUAGE_BL;
    return *out == LANGUAGE_SMTLIB || path_has_extension(path, ".bl");
}

static void add_categories(Arena *arena, StringList *categories, const VariableList *variables)
{
    for (size_t i = 0; i < variables->count; i++)
        for (size_t j = 0; j < variables->items[i].values.count; j++)
            LIST_PUSH(arena, categories, variables->items[i].values.items[j]);
}

StringList vocabulary_categories(Arena *arena, const Vocabulary *vocabulary)
{
    StringList categories = {0};
    add_categories(arena, &categories, &vocabulary->inputs);
    add_categories(arena, &categories, &vocabulary->outputs);
    add_categories(arena, &categories, &vocabulary->intermediates);
    return categories;
}

static int translate(Rule *rule, Arena *arena, const Vocabulary *vocabulary, Diag *diag)
{
    SmtlibRoles roles = {0};
    if (vocabulary)
        roles = (SmtlibRoles){variable_names(arena, &vocabulary->inputs),
                              variable_names(arena, &vocabulary->outputs),
                              vocabulary_categories(arena, vocabulary)};
    rule->cites = true;
    return smtlib_translate(&rule->smtlib, arena, rule->quoted_path, rule->quoted_text, &roles,
                            diag);
}

int rule_parse(Rule *out, Arena *arena, Language language, const char *path, const char *source,
               const Vocabulary *vocabulary, Diag *diag)
{
    *out = (Rule){.quoted_path = path, .quoted_text = source, .first_line = 1};
    if (language == LANGUAGE_SMTLIB && translate(out, arena, vocabulary, diag) < 0)
        return -1;
    Program *program;
    int status = program_parse(&program, arena, path, out->cites ? out->smtlib.bl : source, diag);
    out->program = program;
    if (status < 0 && out->cites) { /* The line is of the translation, which users never see. */
        const Citation *citation = program_citation(program, diag->line);
        diag->line = citation ? citation->first : 0;
        diag->column = 0;
    }
    return status;
}

void rule_cite_document(Rule *rule, const char *path, const char *text, int first_line)
{
    rule->quoted_path = path;
    rule->quoted_text = rule->smtlib.bl ? NULL : text;
    rule->first_line = first_line;
    rule->cites = true;
}

const char *rule_rival(const Rule *rule, const char *name)
{
    for (size_t i = 0; i < rule->smtlib.rivals.count; i++)
        if (string_equal(rule->smtlib.rivals.items[i].name, name))
            return rule->smtlib.rivals.items[i].rival;
    return NULL;
}

bool rule_is_rival(const Rule *rule, const char *name)
{
    for (size_t i = 0; i < rule->smtlib.rivals.count; i++)
        if (string_equal(rule->smtlib.rivals.items[i].rival, name))
            return true;
    return false;
}

VariableList rule_inputs(Arena *arena, const Rule *rule)
{
    VariableList inputs = {0};
    for (size_t i = 0; i < rule->program->bindings.count; i++) {
        const Binding *binding = rule->program->bindings.items[i];
        if (!binding->expr && !rule_is_rival(rule, binding->name))
            LIST_PUSH(arena, &inputs, variable_of_binding(binding));
    }
    return inputs;
}
