/* Puts the stages together: read, name, solve, write. */
#include "solve.h"
#include "write.h"

typedef struct {
    Script script;
    Names names;
    ConstantList outputs; /* The default one is last. */
    ConstantList solved;
    bool is_exact;
    LetList lets;
} Translation;

static void add_let(Translation *translation, Let let)
{
    LIST_PUSH(translation->script.arena, &translation->lets, let);
}

static const char *name_after(Translation *translation, const Constant *constant, const char *role)
{
    return fresh_name(&translation->names,
                      arena_printf(translation->script.arena, "%s_%s", constant->term->text, role));
}

/* How late in the file the constant's last equation stands; 0 if it has none. */
static uint64_t lateness(const Constant *constant)
{
    uint64_t latest = constant->definition.position;
    for (size_t i = 0; i < constant->guesses.count; i++)
        if (constant->guesses.items[i].position > latest)
            latest = constant->guesses.items[i].position;
    return latest;
}

/* The last constant that is defined, or else the last that is declared. */
static void choose_output(Translation *translation)
{
    const ConstantList *constants = &translation->script.constants;
    Constant *last = NULL;
    uint64_t latest = 0;
    for (size_t i = 0; i < constants->count; i++) {
        Constant *constant = constants->items[i];
        if (!constant->is_input && lateness(constant) >= latest) {
            last = constant;
            latest = lateness(constant);
        }
    }
    if (last) {
        last->is_output = true;
        LIST_PUSH(translation->script.arena, &translation->outputs, last);
    }
}

/* BL has no whole numbers and no closed enumerations, so what a sort says must be a condition. */
static Term *is_in_domain(Terms *terms, Term *value, const Domain *domain)
{
    if (domain->sort == SORT_INT)
        return term_is_whole(terms, value);
    TermList choices = {0};
    for (size_t i = 0; i < domain->values.count && !terms->exhausted; i++)
        LIST_PUSH(terms->arena, &choices,
                  term_binary(terms, TERM_EQUAL, value, domain->values.items[i]));
    return choices.count > 0 ? term_make(terms, TERM_OR, choices.items, choices.count)
                             : term_truth(terms, true);
}

/* The condition under which the constants, read as in `world`, satisfy the file. */
static Term *satisfies(Translation *translation, World world)
{
    Script *script = &translation->script;
    Terms *terms = &script->terms;
    TermList parts = {0};
    for (size_t i = 0; i < script->constants.count; i++) {
        const Constant *constant = script->constants.items[i];
        Term *value = term_in_world(script, constant->term, world);
        terms->line = constant->term->line;
        LIST_PUSH(script->arena, &parts, is_in_domain(terms, value, constant->domain));
    }
    for (size_t i = 0; i < script->assertions.count; i++) {
        const Assertion *assertion = script->assertions.items[i];
        if (assertion->is_definition)
            continue;
        Term *part = term_in_world(script, assertion->term, world);
        terms->line = assertion->term->line;
        LIST_PUSH(script->arena, &parts, term_is_specified(terms, part));
        LIST_PUSH(script->arena, &parts, part);
    }
    /* An output that divides by zero has no value, and so no rival either. */
    if (!translation->is_exact && translation->outputs.count == 1) {
        Term *output = term_in_world(script, translation->outputs.items[0]->term, world);
        LIST_PUSH(script->arena, &parts, term_is_specified(terms, output));
    }
    terms->line = 0;
    return term_make(terms, TERM_AND, parts.items, parts.count);
}

static const char *add_relation(Translation *translation)
{
    Script *script = &translation->script;
    Terms *terms = &script->terms;
    for (size_t i = 0; i < translation->solved.count; i++) {
        Constant *constant = translation->solved.items[i];
        /* Nothing makes the rival of an Int whole but the relation itself. */
        Sort sort = constant->domain->sort == SORT_INT ? SORT_REAL : constant->domain->sort;
        terms->line = constant->term->line;
        constant->rival = term_name(terms, sort, name_after(translation, constant, "rival"), NULL);
    }
    TermList parts = {0};
    for (size_t i = 0; i < translation->solved.count; i++) {
        const Constant *constant = translation->solved.items[i];
        if (!constant->definition.value)
            continue;
        Term *value = term_in_world(script, constant->term, WORLD_RIVAL);
        terms->line = constant->definition.line;
        LIST_PUSH(script->arena, &parts, term_binary(terms, TERM_EQUAL, constant->rival, value));
    }
    Term *rest = satisfies(translation, WORLD_RIVAL);
    LIST_PUSH(script->arena, &parts, rest);
    const char *name = fresh_name(&translation->names, "relation");
    add_let(translation,
            (Let){.name = name, .value = term_make(terms, TERM_AND, parts.items, parts.count)});
    return name;
}

/* Under its own name a constant has no value where the file is not satisfied. Bindings that need
 * it before that is known use a second name. */
static void add_constant(Translation *translation, Constant *constant, Term *holds, bool is_last)
{
    Terms *terms = &translation->script.terms;
    Term *binding = constant->binding;
    terms->line = binding->line;
    Term *condition = term_binary(terms, TERM_AND, holds, term_is_specified(terms, binding));
    if (term_is_true(condition) && !is_last) {
        binding->text = constant->term->text;
        add_let(translation, (Let){.value = binding});
        return;
    }
    binding->text = name_after(translation, constant, "value");
    add_let(translation, (Let){constant->term->text, condition, binding, binding->line});
}

static void add_constants(Translation *translation)
{
    Term *holds = satisfies(translation, WORLD_GUESS);
    const ConstantList *outputs = &translation->outputs;
    for (size_t i = 0; i < translation->solved.count; i++)
        if (!translation->solved.items[i]->is_output)
            add_constant(translation, translation->solved.items[i], holds, false);
    for (size_t i = 0; i < outputs->count; i++)
        add_constant(translation, outputs->items[i], holds, i + 1 == outputs->count);
}

/* BL infers an input's type from its use, and the file may use one in no telling way. */
static void add_input(Translation *translation, Writer *writer, const Constant *constant,
                      Term *name)
{
    Terms *terms = &translation->script.terms;
    write_input(writer, name);
    if (name->sort != SORT_BOOL && name->sort != SORT_CATEGORY)
        return;
    terms->line = name->line;
    Term *use = term_binary(terms, TERM_EQUAL, name, any_value(terms, constant->domain));
    add_let(translation, (Let){name_after(translation, constant, "type"), NULL, use, name->line});
}

static void add_inputs(SmtlibTranslation *out, Arena *arena, Translation *translation,
                       Writer *writer)
{
    const ConstantList *constants = &translation->script.constants;
    for (size_t i = 0; i < constants->count; i++) {
        const Constant *constant = constants->items[i];
        if (constant->binding)
            continue;
        add_input(translation, writer, constant, constant->term);
        if (constant->domain->sort == SORT_INT)
            LIST_PUSH(arena, &out->whole_inputs, arena_strdup(arena, constant->term->text));
    }
    for (size_t i = 0; i < constants->count; i++) {
        const Constant *constant = constants->items[i];
        if (!constant->rival)
            continue;
        add_input(translation, writer, constant, constant->rival);
        LIST_PUSH(arena, &out->rivals,
                  (SmtlibRival){arena_strdup(arena, constant->term->text),
                                arena_strdup(arena, constant->rival->text)});
    }
}

static int write_translation(SmtlibTranslation *out, Arena *arena, Translation *translation)
{
    Script *script = &translation->script;
    Writer writer = {.text = {.arena = script->arena}, .names = &translation->names};
    translation->is_exact = true;
    for (size_t i = 0; i < translation->solved.count; i++)
        translation->is_exact &= translation->solved.items[i]->definition.value != NULL;
    if (!translation->is_exact)
        out->relation = arena_strdup(arena, add_relation(translation));
    add_inputs(out, arena, translation, &writer);
    add_constants(translation);
    if (script->terms.exhausted)
        return script_too_large(script);
    write_bindings(&writer, &translation->lets);
    if (writer.too_large)
        return script_too_large(script);
    out->bl = arena_strdup(arena, text_string(&writer.text));
    return 0;
}

static int translate_file(SmtlibTranslation *out, Arena *arena, Translation *translation,
                          const char *source, const SmtlibRoles *roles)
{
    Script *script = &translation->script;
    Place start = {script->path, 1, 0};
    const Sexp *commands;
    if (sexp_parse(&commands, script->arena, start, source, script->diag) < 0 ||
        script_read(script, commands) < 0)
        return -1;
    if (script->constants.count == 0) {
        diag_set(script->diag, start, "the formula declares no constant");
        return diag_hint(script->diag,
                         "declare each input and output, as in (declare-const x Real)");
    }
    translation->outputs = name_constants(&translation->names, script, roles);
    find_equations(script, roles->inputs.count > 0);
    if (translation->outputs.count == 0)
        choose_output(translation);
    translation->solved = solve_constants(script);
    if (script->terms.exhausted)
        return script_too_large(script);
    return write_translation(out, arena, translation);
}

/* The caller frees its arena. */
static Script script_new(const char *path, const StringList *categories, Diag *diag)
{
    Arena *scratch = arena_new();
    Script script = {.arena = scratch, .path = path, .diag = diag, .terms = {.arena = scratch}};
    for (size_t i = 0; categories && i < categories->count; i++)
        map_put(scratch, &script.categories, categories->items[i], categories->items[i]);
    return script;
}

int smtlib_translate(SmtlibTranslation *out, Arena *arena, const char *path, const char *source,
                     const SmtlibRoles *roles, Diag *diag)
{
    static const SmtlibRoles none = {0};
    roles = roles ? roles : &none;
    *out = (SmtlibTranslation){0};
    Translation translation = {.script = script_new(path, &roles->categories, diag)};
    translation.names.arena = translation.script.arena;
    int status = translate_file(out, arena, &translation, source, roles);
    arena_free(translation.script.arena);
    return status;
}

static int translate_term(const char **out, Arena *arena, Script *script, Place place,
                          const char *source)
{
    const Sexp *all;
    Term *term;
    if (sexp_parse(&all, script->arena, place, source, script->diag) < 0)
        return -1;
    if (all->count != 1)
        return diag_at(script->diag, place, "expected one term, such as (>= Tax 0)");
    if (read_term(&term, script, all->items[0]) < 0)
        return -1;
    Term *is_specified = term_is_specified(&script->terms, term);
    if (script->terms.exhausted)
        return script_too_large(script);
    Writer writer = {.text = {.arena = script->arena}};
    write_expression(&writer, is_specified, term);
    if (writer.too_large)
        return script_too_large(script);
    *out = arena_strdup(arena, text_string(&writer.text));
    return 0;
}

int smtlib_translate_term(const char **out, Arena *arena, Place place, const char *term,
                          const StringList *categories, Diag *diag)
{
    *out = NULL;
    Script script = script_new(place.file, categories, diag);
    script.has_free_words = true;
    int status = translate_term(out, arena, &script, place, term);
    arena_free(script.arena);
    return status;
}
