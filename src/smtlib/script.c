/* The commands of an SMT-LIB file. */
#include "script.h"

#include <string.h>

#include "sirna/base/limits.h"

int script_too_large(Script *script)
{
    diag_set(script->diag, (Place){.file = script->path},
             "the formula is too large or too deep, with its functions written out");
    return diag_hint(script->diag, "split it into several pairs");
}

static int malformed(Script *script, const Sexp *sexp, const char *shape)
{
    return script_error(script, sexp, "expected %s", shape);
}

static int check_new_name(Script *script, const Sexp *name)
{
    if (name->kind != SEXP_SYMBOL)
        return malformed(script, name, "a name");
    if (!map_get(&script->words, name->text) && !map_get(&script->functions, name->text) &&
        !sexp_is(name, "true") && !sexp_is(name, "false"))
        return 0;
    diag_set(script->diag, place_of(script, name), "'%.200s' already has a meaning", name->text);
    return diag_hint(script->diag, "declare or define each name once");
}

int script_add_word(Script *script, const Sexp *name, Term *term)
{
    if (check_new_name(script, name) < 0)
        return -1;
    map_put(script->arena, &script->words, name->text, term);
    return 0;
}

static int read_domain(const Domain **out, Script *script, const Sexp *sexp)
{
    *out = sexp->kind == SEXP_SYMBOL ? map_get(&script->domains, sexp->text) : NULL;
    if (*out)
        return 0;
    diag_set(script->diag, place_of(script, sexp), "unknown sort '%.200s'",
             sexp->kind == SEXP_LIST ? "(...)" : sexp->text);
    return diag_hint(script->diag, "use Real, Int, Bool, String or an enumeration datatype");
}

static int add_domain(Script *script, const Sexp *name, const Domain *domain)
{
    if (name->kind != SEXP_SYMBOL)
        return malformed(script, name, "a sort's name");
    if (map_get(&script->domains, name->text))
        return script_error(script, name, "the sort '%.200s' already exists", name->text);
    map_put(script->arena, &script->domains, name->text, domain);
    return 0;
}

static void add_assertion(Script *script, Term *term)
{
    Assertion *assertion = ARENA_NEW(script->arena, Assertion);
    assertion->term = term;
    LIST_PUSH(script->arena, &script->assertions, assertion);
}

static int add_constant(Script *script, const Sexp *name, const Sexp *sort, const Sexp *body)
{
    Constant *constant = ARENA_NEW(script->arena, Constant);
    if (script->constants.count >= LIMIT_BINDINGS)
        return script_error(script, name, "there are more than %d constants", LIMIT_BINDINGS);
    if (read_domain(&constant->domain, script, sort) < 0)
        return -1;
    if (body && (read_term(&constant->body, script, body) < 0 ||
                 expect_sort(script, body, constant->body, constant->domain->sort) < 0))
        return -1;
    script->terms.line = name->line;
    constant->term = term_name(&script->terms, constant->domain->sort, NULL, NULL);
    constant->term->constant = constant;
    if (script_add_word(script, name, constant->term) < 0)
        return -1;
    constant->symbol = name->text;
    LIST_PUSH(script->arena, &script->constants, constant);
    if (body)
        add_assertion(script,
                      term_binary(&script->terms, TERM_EQUAL, constant->term, constant->body));
    return 0;
}

static int add_function(Script *script, const Sexp *name, const Function *function)
{
    if (check_new_name(script, name) < 0)
        return -1;
    if (operator_find(name->text)) {
        diag_set(script->diag, place_of(script, name), "'%s' is built in", name->text);
        return diag_hint(script->diag, "use it as it is, or give this function another name");
    }
    map_put(script->arena, &script->functions, name->text, function);
    return 0;
}

static int declare_const(Script *script, const Sexp **parts)
{
    return add_constant(script, parts[1], parts[2], NULL);
}

static int define_const(Script *script, const Sexp **parts)
{
    return add_constant(script, parts[1], parts[2], parts[3]);
}

static int declare_fun(Script *script, const Sexp **parts)
{
    if (parts[2]->kind != SEXP_LIST)
        return malformed(script, parts[2], "a list of sorts, such as ()");
    if (parts[2]->count == 0)
        return add_constant(script, parts[1], parts[3], NULL);
    return add_function(script, parts[1], ARENA_NEW(script->arena, Function));
}

static int define_fun(Script *script, const Sexp **parts)
{
    const Sexp *parameters = parts[2];
    if (parameters->kind != SEXP_LIST)
        return malformed(script, parameters, "a list of parameters, such as ((x Real))");
    if (parameters->count == 0)
        return add_constant(script, parts[1], parts[3], parts[4]);
    Function *function = ARENA_NEW(script->arena, Function);
    *function = (Function){.parameters = parameters, .body = parts[4]};
    for (size_t i = 0; i < parameters->count; i++) {
        const Sexp *parameter = parameters->items[i];
        const Domain *domain;
        if (parameter->count != 2 || !sexp_head(parameter))
            return malformed(script, parameter, "a parameter, such as (x Real)");
        if (read_domain(&domain, script, parameter->items[1]) < 0)
            return -1;
        LIST_PUSH(script->arena, &function->sorts, domain->sort);
    }
    if (read_domain(&function->result, script, parts[3]) < 0 ||
        check_function(script, function) < 0)
        return -1;
    return add_function(script, parts[1], function);
}

static int define_sort(Script *script, const Sexp **parts)
{
    const Domain *domain;
    if (parts[2]->kind != SEXP_LIST || parts[2]->count > 0)
        return malformed(script, parts[2], "(), since a sort can have no parameters here");
    if (read_domain(&domain, script, parts[3]) < 0)
        return -1;
    return add_domain(script, parts[1], domain);
}

static int add_enumeration(Script *script, const Sexp *name, const Sexp **values, size_t count)
{
    Domain *domain = ARENA_NEW(script->arena, Domain);
    domain->sort = SORT_CATEGORY;
    if (count == 0)
        return malformed(script, name, "at least one value in a datatype");
    for (size_t i = 0; i < count; i++) {
        const Sexp *word = values[i]->count == 1 ? values[i]->items[0] : values[i];
        Term *value;
        if (word->kind != SEXP_SYMBOL)
            return malformed(script, word, "a value without fields: only enumerations are read");
        if (read_category_term(&value, script, word) < 0)
            return -1;
        /* Two enumerations may both have a value such as `other`. */
        const Term *known = map_get(&script->words, word->text);
        bool is_shared = known && known->kind == TERM_LITERAL && !strcmp(known->text, value->text);
        if (!is_shared && script_add_word(script, word, value) < 0)
            return -1;
        LIST_PUSH(script->arena, &domain->values, value);
    }
    return add_domain(script, name, domain);
}

static int declare_datatype(Script *script, const Sexp **parts)
{
    return add_enumeration(script, parts[1], parts[2]->items, parts[2]->count);
}

/* The standard's ((Size 0)) (((small) (large))), or Z3's older () ((Size small large)). */
static int declare_datatypes(Script *script, const Sexp **parts)
{
    static const char shape[] = "(declare-datatypes ((Size 0)) (((small) (large))))";
    const Sexp *names = parts[1], *types = parts[2];
    if (names->kind != SEXP_LIST || types->kind != SEXP_LIST ||
        (names->count > 0 && names->count != types->count))
        return malformed(script, names, shape);
    for (size_t i = 0; i < types->count; i++) {
        const Sexp *type = types->items[i], *named = names->count > 0 ? names->items[i] : type;
        size_t first = named == type;
        if (!sexp_head(named) || type->kind != SEXP_LIST)
            return malformed(script, named, shape);
        if (add_enumeration(script, named->items[0], type->items + first, type->count - first) < 0)
            return -1;
    }
    return 0;
}

static void assert_parts(Script *script, Term *term)
{
    while (term->constant && term->constant->body && terms_spend(&script->terms, 1))
        term = term->constant->body;
    /* An assertion weighs more than other steps, since it takes memory. */
    if (!terms_spend(&script->terms, 10))
        return;
    if (term->kind != TERM_AND)
        add_assertion(script, term);
    else if (++script->depth > LIMIT_DEPTH)
        script->terms.exhausted = true;
    else {
        for (size_t i = 0; i < term->count; i++)
            assert_parts(script, term->operands[i]);
        script->depth--;
    }
}

static int assert_term(Script *script, const Sexp **parts)
{
    Term *term;
    if (read_term(&term, script, parts[1]) < 0 ||
        expect_sort(script, parts[1], term, SORT_BOOL) < 0)
        return -1;
    assert_parts(script, term);
    return 0;
}

static const struct {
    const char *name;
    size_t parts;
    const char *shape;
    int (*read)(Script *script, const Sexp **parts);
} commands[] = {
    {"assert", 2, "(assert TERM)", assert_term},
    {"declare-const", 3, "(declare-const NAME SORT)", declare_const},
    {"declare-fun", 4, "(declare-fun NAME () SORT)", declare_fun},
    {"define-const", 4, "(define-const NAME SORT TERM)", define_const},
    {"define-fun", 5, "(define-fun NAME (PARAMETERS) SORT TERM)", define_fun},
    {"define-sort", 4, "(define-sort NAME () SORT)", define_sort},
    {"declare-datatype", 3, "(declare-datatype NAME ((VALUE) ...))", declare_datatype},
    {"declare-datatypes", 3, "(declare-datatypes ((NAME 0)) (((VALUE) ...)))", declare_datatypes},
};

static bool has_no_effect(const char *command)
{
    static const char *const starts[] = {"set-",     "get-", "check-sat", "echo",
                                         "simplify", "eval", "display"};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (string_starts_with(command, starts[i]))
            return true;
    return false;
}

static int read_command(Script *script, const Sexp *command)
{
    const char *name = sexp_head(command);
    if (!name)
        return malformed(script, command, "a command such as (assert ...)");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (!strcmp(name, commands[i].name))
            return command->count == commands[i].parts
                       ? commands[i].read(script, command->items)
                       : malformed(script, command, commands[i].shape);
    if (has_no_effect(name))
        return 0;
    diag_set(script->diag, place_of(script, command), "the command '%.200s' is not supported",
             name);
    return diag_hint(script->diag, "state the rule in one file, with declarations, assertions and "
                                   "definitions that are not recursive");
}

int script_read(Script *script, const Sexp *all)
{
    static const struct {
        const char *name;
        Domain domain;
    } built_in[] = {{"Bool", {.sort = SORT_BOOL}},
                    {"Int", {.sort = SORT_INT}},
                    {"Real", {.sort = SORT_REAL}},
                    {"String", {.sort = SORT_CATEGORY}}};
    for (size_t i = 0; i < COUNT_OF(built_in); i++)
        map_put(script->arena, &script->domains, built_in[i].name, &built_in[i].domain);
    for (size_t i = 0; i < all->count && !script->terms.exhausted; i++) {
        if (string_equal(sexp_head(all->items[i]), "exit"))
            break;
        if (read_command(script, all->items[i]) < 0)
            return -1;
    }
    return script->terms.exhausted ? script_too_large(script) : 0;
}
