/* Reads terms: resolves their words, checks their sorts and writes out `let` and functions. */
#include <string.h>

#include "script.h"
#include "sirna/base/limits.h"
#include "sirna/bl.h"

/* A name from `let` or a parameter. A function's body sees none of its caller's. */
typedef struct Local {
    Term *term;
    unsigned frame;
    const Sexp *group; /* The list that binds it. */
    const struct Local *shadowed;
} Local;

int expect_sort(Script *script, const Sexp *sexp, const Term *term, Sort wanted)
{
    static const char *const names[] = {
        [SORT_BOOL] = "a condition",
        [SORT_INT] = "an Int",
        [SORT_REAL] = "a Real",
        [SORT_CATEGORY] = "a string or an enumeration's value",
    };
    if (term->sort == wanted || term->sort == SORT_ANY || wanted == SORT_ANY ||
        (term->sort == SORT_INT && wanted == SORT_REAL))
        return 0;
    return script_error(script, sexp, "expected %s, but this is %s",
                        wanted == SORT_REAL ? "a number" : names[wanted], names[term->sort]);
}

int read_category_term(Term **out, Script *script, const Sexp *sexp)
{
    /* Two spellings of one string, with and without an escape, would become two categories. */
    if (!bl_can_quote(sexp->text) || strstr(sexp->text, "\\u")) {
        diag_set(script->diag, place_of(script, sexp), "BL cannot spell the value '%.200s'",
                 sexp->text);
        return diag_hint(script->diag, "leave quotation marks, escapes and line breaks out of it");
    }
    script->terms.line = sexp->line;
    *out = term_literal(&script->terms, SORT_CATEGORY,
                        arena_printf(script->arena, "\"%s\"", sexp->text));
    return 0;
}

static int read_number_term(Term **out, Script *script, const Sexp *sexp)
{
    const char *digits = sexp->text + (*sexp->text == '-');
    Num number;
    if (digits[strspn(digits, "0123456789.")] || !num_parse(&number, script->arena, sexp->text)) {
        diag_set(script->diag, place_of(script, sexp), "'%.200s' is not a number", sexp->text);
        return diag_hint(script->diag, "write up to %d digits and a point, as in 57375 or 0.145",
                         LIMIT_DIGITS);
    }
    *out = term_literal(&script->terms, strchr(digits, '.') ? SORT_REAL : SORT_INT,
                        num_format(script->arena, number));
    return 0;
}

static int read_undeclared_word(Term **out, Script *script, const Sexp *sexp)
{
    if (map_get(&script->categories, sexp->text))
        return read_category_term(out, script, sexp) < 0 ? -1 : script_add_word(script, sexp, *out);
    if (script->has_free_words && bl_is_name(sexp->text)) {
        *out = term_name(&script->terms, SORT_ANY, sexp->text, NULL);
        return 0;
    }
    diag_set(script->diag, place_of(script, sexp), "unknown constant '%.200s'", sexp->text);
    if (script->has_free_words)
        return diag_hint(script->diag, "use the names of the variables and their values");
    return diag_hint(script->diag, "declare it before its use, as in (declare-const %.200s Real)",
                     sexp->text);
}

static int read_word(Term **out, Script *script, const Sexp *sexp)
{
    const Local *local = map_get(&script->locals, sexp->text);
    if (local && local->frame == script->frame)
        *out = local->term;
    else if (sexp_is(sexp, "true") || sexp_is(sexp, "false"))
        *out = term_truth(&script->terms, sexp_is(sexp, "true"));
    else
        *out = map_get(&script->words, sexp->text);
    return *out ? 0 : read_undeclared_word(out, script, sexp);
}

/* Reads `body` with the head of each item of `bindings` standing for one of `values`. */
static int read_with_locals(Term **out, Script *script, const Sexp *bindings, Term **values,
                            const Sexp *body)
{
    Local *locals = ARENA_ARRAY(script->arena, Local, bindings->count);
    for (size_t i = 0; i < bindings->count; i++) {
        const char *name = sexp_head(bindings->items[i]);
        locals[i] = (Local){values[i], script->frame, bindings, map_get(&script->locals, name)};
        if (locals[i].shadowed && locals[i].shadowed->group == bindings &&
            locals[i].shadowed->frame == script->frame)
            return script_error(script, bindings->items[i], "'%.200s' is bound twice", name);
        map_put(script->arena, &script->locals, name, &locals[i]);
    }
    int status = read_term(out, script, body);
    for (size_t i = 0; i < bindings->count; i++)
        map_put(script->arena, &script->locals, sexp_head(bindings->items[i]), locals[i].shadowed);
    return status;
}

static int read_let(Term **out, Script *script, const Sexp *sexp)
{
    if (sexp->count != 3 || sexp->items[1]->kind != SEXP_LIST)
        return script_error(script, sexp, "expected (let ((NAME TERM) ...) TERM)");
    const Sexp *bindings = sexp->items[1];
    Term **values = ARENA_ARRAY(script->arena, Term *, bindings->count);
    for (size_t i = 0; i < bindings->count; i++) {
        const Sexp *binding = bindings->items[i];
        if (binding->count != 2 || !sexp_head(binding))
            return script_error(script, binding, "expected (NAME TERM) in this 'let'");
        if (read_term(&values[i], script, binding->items[1]) < 0)
            return -1;
    }
    return read_with_locals(out, script, bindings, values, sexp->items[2]);
}

static int read_annotated(Term **out, Script *script, const Sexp *sexp)
{
    if (sexp->count < 2)
        return script_error(script, sexp, "expected (! TERM :named NAME)");
    if (read_term(out, script, sexp->items[1]) < 0)
        return -1;
    bool is_in_function = script->frame != 0;
    for (size_t i = 2; i + 1 < sexp->count && !is_in_function; i++)
        if (sexp_is(sexp->items[i], ":named") &&
            script_add_word(script, sexp->items[i + 1], *out) < 0)
            return -1;
    return 0;
}

static int read_body(Term **out, Script *script, const Function *function, Term **arguments)
{
    unsigned caller = script->frame;
    script->frame = ++script->frames_made;
    int status = read_with_locals(out, script, function->parameters, arguments, function->body);
    script->frame = caller;
    return status;
}

int check_function(Script *script, const Function *function)
{
    Term *result, **arguments = ARENA_ARRAY(script->arena, Term *, function->sorts.count);
    for (size_t i = 0; i < function->sorts.count; i++)
        arguments[i] = term_name(&script->terms, function->sorts.items[i], NULL, NULL);
    script->is_checking = true;
    int status = read_body(&result, script, function, arguments);
    script->is_checking = false;
    return status < 0 ? -1 : expect_sort(script, function->body, result, function->result->sort);
}

/* Equal calls give one term, so that functions which call each other twice stay small. */
static int expand_call(Term **out, Script *script, const char *name, const Function *function,
                       Term **arguments)
{
    Text key = {.arena = script->arena};
    for (size_t i = 0; i < function->sorts.count; i++)
        text_addf(&key, "%u ", arguments[i]->id);
    text_addf(&key, "|%s", name);
    terms_spend(&script->terms, key.length);
    *out = map_get(&script->calls, text_string(&key));
    if (*out)
        return 0;
    bool was_sharing = script->terms.sharing;
    script->terms.sharing = true;
    int status = read_body(out, script, function, arguments);
    script->terms.sharing = was_sharing;
    map_put(script->arena, &script->calls, text_string(&key), *out);
    return status;
}

static int call_function(Term **out, Script *script, const Function *function, const Sexp *call,
                         Term **arguments)
{
    if (call->count - 1 != function->sorts.count)
        return script_error(script, call, "'%.200s' takes %zu arguments, not %zu", sexp_head(call),
                            function->sorts.count, call->count - 1);
    for (size_t i = 0; i < function->sorts.count; i++)
        if (expect_sort(script, call->items[i + 1], arguments[i], function->sorts.items[i]) < 0)
            return -1;
    if (!script->is_checking)
        return expand_call(out, script, sexp_head(call), function, arguments);
    *out = term_name(&script->terms, function->result->sort, NULL, NULL);
    return 0;
}

static int read_call(Term **out, Script *script, const Sexp *call)
{
    const char *name = sexp_head(call);
    const Operator *builtin = operator_find(name);
    const Function *function = map_get(&script->functions, name);
    if (!builtin && (!function || !function->result)) {
        diag_set(script->diag, place_of(script, call), "unknown function '%.200s'%s", name,
                 function ? ": it is declared, but nothing says what it gives" : "");
        return diag_hint(script->diag, "define it with define-fun before its use, or use ite");
    }
    Term **operands = ARENA_ARRAY(script->arena, Term *, call->count - 1);
    for (size_t i = 1; i < call->count; i++)
        if (read_term(&operands[i - 1], script, call->items[i]) < 0)
            return -1;
    script->terms.line = call->line;
    return builtin ? operator_apply(out, script, builtin, call, operands)
                   : call_function(out, script, function, call, operands);
}

/* ((_ is joint) status) */
static int read_tester(Term **out, Script *script, const Sexp *sexp)
{
    const Sexp *head = sexp->count == 2 ? sexp->items[0] : NULL;
    if (!head || head->count != 3 || !sexp_is(head->items[0], "_") ||
        !sexp_is(head->items[1], "is"))
        return script_error(script, sexp, "expected a function's name after '('");
    Term *value, *subject;
    if (read_term(&value, script, head->items[2]) < 0 ||
        expect_sort(script, head, value, SORT_CATEGORY) < 0 ||
        read_term(&subject, script, sexp->items[1]) < 0 ||
        expect_sort(script, sexp->items[1], subject, SORT_CATEGORY) < 0)
        return -1;
    *out = term_binary(&script->terms, TERM_EQUAL, subject, value);
    return 0;
}

static int read_list(Term **out, Script *script, const Sexp *sexp)
{
    const char *head = sexp_head(sexp);
    if (!head)
        return read_tester(out, script, sexp);
    if (!strcmp(head, "let"))
        return read_let(out, script, sexp);
    if (!strcmp(head, "!"))
        return read_annotated(out, script, sexp);
    if (!strcmp(head, "as") && sexp->count == 3)
        return read_term(out, script, sexp->items[1]);
    if (strcmp(head, "forall") != 0 && strcmp(head, "exists") != 0 && strcmp(head, "match") != 0)
        return read_call(out, script, sexp);
    diag_set(script->diag, place_of(script, sexp), "'%s' is not supported", head);
    return diag_hint(script->diag, "state the rule over declared constants, with ite or =>");
}

static int read_any(Term **out, Script *script, const Sexp *sexp)
{
    script->terms.line = sexp->line;
    switch (sexp->kind) {
    case SEXP_NUMBER:
        return read_number_term(out, script, sexp);
    case SEXP_STRING:
        return read_category_term(out, script, sexp);
    case SEXP_SYMBOL:
        return read_word(out, script, sexp);
    default:
        return read_list(out, script, sexp);
    }
}

int read_term(Term **out, Script *script, const Sexp *sexp)
{
    /* A function's body is read anew for each call, so the length of its words counts too. */
    size_t steps = sexp->kind == SEXP_LIST ? 1 : 1 + strlen(sexp->text) / 8;
    if (script->depth >= LIMIT_DEPTH / 2 || !terms_spend(&script->terms, steps)) {
        script_too_large(script);
        return -1;
    }
    script->depth++;
    int status = read_any(out, script, sexp);
    script->depth--;
    return status;
}
