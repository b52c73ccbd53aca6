/* Works out the document's variables, and which part of the code each stands for. */
#include "setting.h"
#include "sirna/base/limits.h"

typedef struct {
    Arena *arena;
    Setting *setting;
    const Pair *pair;
    const Program *code;
    const Rule *formal_doc;
    VariableList variables;  /* The document's, not yet sorted into inputs and outputs. */
    EntryList mappings;      /* Each with the document's name first. */
    const Variable **mapped; /* Per mapping, the variable that it is for. */
    Diag *diag;
} Naming;

int phrase_parse(Phrase *out, Arena *arena, Snippet source, Diag *diag)
{
    *out = (Phrase){source, NULL};
    if (!source.text || expr_parse(&out->expr, arena, source.place, source.text, diag) == 0)
        return 0;
    Diag cause = *diag;
    diag_set(diag, diag_place(&cause), "in '%.200s': %s", source.text, cause.message);
    return diag_hint(diag, "%s", cause.hint);
}

static bool document_has(const Naming *naming, const char *name)
{
    if (naming->pair->variables.count)
        return variable_find_exactly(&naming->variables, name);
    return naming->formal_doc && program_find(naming->formal_doc->program, name);
}

/* A bounds file names the two sides in either order. */
static Entry document_first(const Naming *naming, Entry entry)
{
    int as_written =
        document_has(naming, entry.name) + !!program_find(naming->code, entry.value.text);
    int swapped = document_has(naming, entry.value.text) + !!program_find(naming->code, entry.name);
    if (entry.either_order && swapped > as_written)
        return (Entry){entry.value.text, {entry.name, entry.value.place}, true};
    return entry;
}

static bool is_only_a_step(const Rule *rule, const Binding *binding)
{
    for (size_t i = binding->index; i < rule->program->bindings.count && !rule->smtlib.bl; i++)
        if (expr_reads(rule->program->bindings.items[i]->expr, binding->name))
            return true;
    return !binding->expr;
}

/* With no `variables`, the document's output has the code's name for it. A formal document that
 * lacks that name, or only uses it on the way, ends with its output. */
static Variable implied_output(const Naming *naming, const char *name, const Binding *code,
                               bool named_by_user)
{
    Variable output = variable_of_binding(code);
    const Rule *doc = naming->formal_doc;
    const Binding *own = doc ? binding_find(doc->program, name) : NULL;
    bool lacks_it = doc && !named_by_user && (!own || is_only_a_step(doc, own));
    output.name = lacks_it ? program_last(doc->program)->name : name;
    return output;
}

static int add_output(Naming *naming, Entry entry, bool named_by_user)
{
    Place place = entry.value.place;
    const Binding *code = program_find(naming->code, entry.value.text);
    if (!code) {
        diag_set(naming->diag, place, "%s has no binding '%s'", naming->code->path,
                 entry.value.text);
        const char *meant = program_nearest_name(naming->arena, naming->code, entry.value.text);
        return diag_hint(naming->diag, "did you mean '%s'?",
                         meant ? meant : program_last(naming->code)->name);
    }
    if (!code->expr && naming->setting->code->smtlib.bl)
        return diag_at(naming->diag, place, "no equation in %s defines '%s'", naming->code->path,
                       code->name);
    const Variable *declared = variable_find(&naming->variables, entry.name);
    if (naming->pair->variables.count && !declared)
        return refuse_unknown(naming->arena, naming->diag, place, entry.name,
                              "one of the document's variables", &naming->variables);
    Variable output =
        declared ? *declared : implied_output(naming, entry.name, code, named_by_user);
    Type type = variable_value_type(&output);
    if (type && code->type && type != code->type)
        return diag_at(naming->diag, output.place, "'%s' is declared as %s, but '%s' in %s is %s",
                       output.name, type_name(type), code->name, naming->code->path,
                       type_name(code->type));
    if (!output.type)
        output.type = variable_of_binding(code).type;
    LIST_PUSH(naming->arena, &naming->setting->vocabulary.outputs, output);
    LIST_PUSH(naming->arena, &naming->setting->code_outputs, code);
    return 0;
}

static int settle_outputs(Naming *naming)
{
    const Pair *pair = naming->pair;
    for (size_t i = 0; i < pair->outputs.count; i++)
        if (add_output(naming, document_first(naming, pair->outputs.items[i]), true) < 0)
            return -1;
    if (pair->outputs.count)
        return 0;
    const char *code = program_last(naming->code)->name;
    const char *doc =
        pair->variables.count ? pair->variables.items[pair->variables.count - 1].name : code;
    return add_output(naming, (Entry){.name = doc, .value = {code, pair->place}}, false);
}

typedef struct {
    Arena *arena;
    Map names;
} NameSet;

static void note_name(void *context, const Expr *expr)
{
    NameSet *set = context;
    if (expr->kind == EXPR_NAME)
        map_put(set->arena, &set->names, expr->name, expr);
}

/* One that does not parse is reported when its tie is made. */
static Map names_in_mappings(const Naming *naming)
{
    NameSet set = {.arena = naming->arena};
    for (size_t i = 0; i < naming->mappings.count; i++) {
        Phrase phrase;
        if (phrase_parse(&phrase, naming->arena, naming->mappings.items[i].value, &(Diag){0}) ==
                0 &&
            phrase.expr)
            expr_walk(phrase.expr, note_name, &set);
    }
    return set.names;
}

static void imply_inputs(Naming *naming)
{
    if (naming->formal_doc) {
        naming->variables = rule_inputs(naming->arena, naming->formal_doc);
        for (size_t i = 0; i < naming->variables.count; i++)
            naming->variables.items[i].type = VARIABLE_UNTYPED;
        return;
    }
    for (size_t i = 0; i < naming->mappings.count; i++) {
        const Entry *mapping = &naming->mappings.items[i];
        LIST_PUSH(naming->arena, &naming->variables,
                  (Variable){mapping->name, "", .place = mapping->value.place});
    }
    const VariableList *inputs = &naming->setting->code_inputs;
    Map used = names_in_mappings(naming);
    for (size_t i = 0; i < inputs->count; i++)
        if (!variable_find_exactly(&naming->variables, inputs->items[i].name) &&
            !map_get(&used, inputs->items[i].name))
            LIST_PUSH(naming->arena, &naming->variables,
                      (Variable){inputs->items[i].name, "", .place = inputs->items[i].place});
}

static int find_tie(Tie *out, const Naming *naming, const Variable *variable)
{
    *out = (Tie){0};
    for (size_t i = 0; i < naming->mappings.count; i++) {
        const Entry *mapping = &naming->mappings.items[i];
        if (naming->mapped[i] != variable)
            continue;
        if (out->mapping.expr && !string_equal(out->mapping.source.text, mapping->value.text))
            return diag_at(naming->diag, mapping->value.place, "'%s' is mapped twice",
                           variable->name);
        if (phrase_parse(&out->mapping, naming->arena, mapping->value, naming->diag) < 0)
            return -1;
    }
    const Variable *namesake = variable_find(&naming->setting->code_inputs, variable->name);
    /* Of two names that differ only in case, just one can be the code's. */
    if (out->mapping.expr || !namesake ||
        variable_find(&naming->variables, namesake->name) != variable)
        return 0;
    out->by_name = true;
    return phrase_parse(&out->mapping, naming->arena, (Snippet){namesake->name, variable->place},
                        naming->diag);
}

static int find_mapped_variables(Naming *naming)
{
    naming->mapped = ARENA_ARRAY(naming->arena, const Variable *, naming->mappings.count);
    for (size_t i = 0; i < naming->mappings.count; i++) {
        const Entry *mapping = &naming->mappings.items[i];
        const Variable *variable = variable_find(&naming->variables, mapping->name);
        naming->mapped[i] = variable;
        if (!variable)
            return refuse_unknown(naming->arena, naming->diag, mapping->value.place, mapping->name,
                                  "one of the document's inputs", &naming->variables);
        if (variable_find_exactly(&naming->setting->vocabulary.outputs, variable->name)) {
            diag_set(naming->diag, mapping->value.place, "'%s' is an output, so it has no mapping",
                     mapping->name);
            return diag_hint(
                naming->diag,
                "if the code's result needs converting, end the code with 'let %s = ...'",
                variable->name);
        }
    }
    return 0;
}

void setting_promote(Setting *setting, Arena *arena, const char *name)
{
    VariableList *intermediates = &setting->vocabulary.intermediates;
    Variable *variable = (Variable *)variable_find_exactly(intermediates, name);
    if (!variable)
        return;
    LIST_PUSH(arena, &setting->vocabulary.inputs, *variable);
    LIST_PUSH(arena, &setting->ties, (Tie){0});
    for (intermediates->count--; variable < intermediates->items + intermediates->count; variable++)
        variable[0] = variable[1];
}

/* In SMT-LIB code, (=> (> x 100) (= zone 1)) may define `zone` or constrain it. Taking it as
 * defined when the document has such an input would hide the inputs that the code rules out. */
static int refuse_lost_input(const Naming *naming, const Variable *variable)
{
    const Rule *code = naming->setting->code;
    const Binding *solved =
        code->smtlib.relation ? binding_find(code->program, variable->name) : NULL;
    if (!solved || !solved->expr)
        return 0;
    diag_set(naming->diag, variable->place,
             "'%s' is an input of the document, but an equation in %s defines it", variable->name,
             code->quoted_path);
    return diag_hint(naming->diag, "if it is an input there too, give its type under 'inputs'");
}

static int settle_inputs(Naming *naming)
{
    Vocabulary *vocabulary = &naming->setting->vocabulary;
    for (size_t i = 0; i < naming->variables.count; i++) {
        const Variable *variable = &naming->variables.items[i];
        Tie tie;
        if (naming->pair->variables.count &&
            variable_find_exactly(&vocabulary->outputs, variable->name))
            continue;
        if (find_tie(&tie, naming, variable) < 0)
            return -1;
        if (!tie.mapping.expr && !naming->pair->spec_path &&
            refuse_lost_input(naming, variable) < 0)
            return -1;
        if (naming->pair->spec_path && !tie.mapping.expr) {
            LIST_PUSH(naming->arena, &vocabulary->intermediates, *variable);
            continue;
        }
        LIST_PUSH(naming->arena, &vocabulary->inputs, *variable);
        LIST_PUSH(naming->arena, &naming->setting->ties, tie);
    }
    /* A spec starts with an input, even where nothing is tied to it yet. */
    if (!vocabulary->inputs.count && vocabulary->intermediates.count)
        setting_promote(naming->setting, naming->arena, vocabulary->intermediates.items[0].name);
    return 0;
}

/* Names are matched one against another, which is quick only for as many as a program can take. */
static int check_counts(const Pair *pair, Diag *diag)
{
    size_t outputs = pair->outputs.count ? pair->outputs.count : 1;
    bool too_many_mappings = pair->mappings.count > LIMIT_INPUTS;
    if (!too_many_mappings && pair->variables.count <= LIMIT_INPUTS + outputs)
        return 0;
    diag_set(diag, pair->place, "this goes past the limit of %d %s", LIMIT_INPUTS,
             too_many_mappings ? "mappings" : "variables besides the outputs");
    return diag_hint(diag, "split the rule into smaller ones");
}

int setting_settle_names(Setting *setting, Arena *arena, const Rule *formal_doc, Diag *diag)
{
    const Pair *pair = setting->pair;
    Naming naming = {arena,      setting,         pair,        setting->code->program,
                     formal_doc, pair->variables, .diag = diag};
    if (check_counts(pair, diag) < 0)
        return -1;
    setting->code_inputs = rule_inputs(arena, setting->code);
    for (size_t i = 0; i < pair->mappings.count; i++)
        LIST_PUSH(arena, &naming.mappings, document_first(&naming, pair->mappings.items[i]));
    if (settle_outputs(&naming) < 0)
        return -1;
    if (!pair->variables.count)
        imply_inputs(&naming);
    if (find_mapped_variables(&naming) < 0 || settle_inputs(&naming) < 0)
        return -1;
    return setting_type_code_inputs(setting, arena, diag);
}

Vocabulary vocabulary_expected(Arena *arena, const Pair *pair, const Rule *code)
{
    /* Any mistake is reported when the setting is built. */
    Setting setting = {.pair = pair, .code = code};
    setting_settle_names(&setting, arena, NULL, &(Diag){0});
    return setting.vocabulary;
}
