/* The functions that SMT-LIB has built in. */
#include <string.h>

#include "script.h"

typedef Term *Build(Terms *terms, TermKind kind, Term **operands, size_t count);
typedef Term *Combine(Terms *terms, Term *left, Term *right);

struct Operator {
    const char *symbol;
    size_t least, most; /* Operands; a `most` of 0 is any number. */
    Sort operand_sort;  /* SORT_ANY: any, so long as they agree. */
    TermKind kind;
    Build *build;
    Combine *combine; /* In place of `build`: applied from left to right. */
};

static Term *build_plain(Terms *terms, TermKind kind, Term **operands, size_t count)
{
    return term_make(terms, kind, operands, count);
}

static Term *build_arithmetic(Terms *terms, TermKind kind, Term **operands, size_t count)
{
    if (count > 1)
        return term_make(terms, kind, operands, count);
    return kind == TERM_SUBTRACT ? term_unary(terms, TERM_NEGATE, operands[0]) : operands[0];
}

/* Not term_is_whole, which trusts a sort: (+ x 1) passes for an Int where x is a free word. */
static Term *build_is_whole(Terms *terms, TermKind kind, Term **operands, size_t count)
{
    (void)count;
    return term_binary(terms, kind, operands[0], term_unary(terms, TERM_FLOOR, operands[0]));
}

/* (=> a b c) is (=> (and a b) c). */
static Term *build_implication(Terms *terms, TermKind kind, Term **operands, size_t count)
{
    return term_binary(terms, kind, term_make(terms, TERM_AND, operands, count - 1),
                       operands[count - 1]);
}

static Term *build_chain(Terms *terms, TermKind kind, Term **operands, size_t count)
{
    Term **links = ARENA_ARRAY(terms->arena, Term *, count - 1);
    for (size_t i = 0; i + 1 < count; i++)
        links[i] = term_binary(terms, kind, operands[i], operands[i + 1]);
    return term_make(terms, TERM_AND, links, count - 1);
}

static Term *differ(Terms *terms, Term *left, Term *right)
{
    return term_unary(terms, TERM_NOT, term_binary(terms, TERM_EQUAL, left, right));
}

static Term *build_distinct(Terms *terms, TermKind kind, Term **operands, size_t count)
{
    TermList differences = {0};
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < count && !terms->exhausted; j++)
            LIST_PUSH(terms->arena, &differences, differ(terms, operands[i], operands[j]));
    return term_make(terms, kind, differences.items, differences.count);
}

/* Rounds so that the remainder is never negative. */
static Term *whole_quotient(Terms *terms, Term *dividend, Term *divisor)
{
    Term *quotient = term_divide(terms, dividend, divisor);
    Term *down = term_unary(terms, TERM_FLOOR, quotient);
    if (divisor->kind == TERM_LITERAL && *divisor->text != '-')
        return down;
    Term *is_positive =
        term_binary(terms, TERM_GREATER, divisor, term_literal(terms, SORT_INT, "0"));
    return term_ite(terms, is_positive, down, term_unary(terms, TERM_CEIL, quotient));
}

static Term *whole_remainder(Terms *terms, Term *dividend, Term *divisor)
{
    Term *quotient = whole_quotient(terms, dividend, divisor);
    return term_binary(terms, TERM_SUBTRACT, dividend,
                       term_binary(terms, TERM_MULTIPLY, divisor, quotient));
}

static const Operator operators[] = {
    {"ite", 3, 3, SORT_ANY, TERM_ITE, build_plain, NULL},
    {"=", 2, 0, SORT_ANY, TERM_EQUAL, build_chain, NULL},
    {"<", 2, 0, SORT_REAL, TERM_LESS, build_chain, NULL},
    {"<=", 2, 0, SORT_REAL, TERM_AT_MOST, build_chain, NULL},
    {">", 2, 0, SORT_REAL, TERM_GREATER, build_chain, NULL},
    {">=", 2, 0, SORT_REAL, TERM_AT_LEAST, build_chain, NULL},
    {"+", 1, 0, SORT_REAL, TERM_ADD, build_arithmetic, NULL},
    {"-", 1, 0, SORT_REAL, TERM_SUBTRACT, build_arithmetic, NULL},
    {"*", 1, 0, SORT_REAL, TERM_MULTIPLY, build_arithmetic, NULL},
    {"/", 2, 0, SORT_REAL, .combine = term_divide},
    {"and", 0, 0, SORT_BOOL, TERM_AND, build_plain, NULL},
    {"or", 0, 0, SORT_BOOL, TERM_OR, build_plain, NULL},
    {"not", 1, 1, SORT_BOOL, TERM_NOT, build_plain, NULL},
    {"=>", 2, 0, SORT_BOOL, TERM_IMPLIES, build_implication, NULL},
    {"implies", 2, 0, SORT_BOOL, TERM_IMPLIES, build_implication, NULL},
    {"xor", 2, 0, SORT_BOOL, .combine = differ},
    {"distinct", 2, 0, SORT_ANY, TERM_AND, build_distinct, NULL},
    {"div", 2, 0, SORT_INT, .combine = whole_quotient},
    {"mod", 2, 2, SORT_INT, .combine = whole_remainder},
    {"abs", 1, 1, SORT_REAL, TERM_ABS, build_plain, NULL},
    {"to_real", 1, 1, SORT_REAL, TERM_ADD, build_arithmetic, NULL}, /* A sum of one. */
    {"to_int", 1, 1, SORT_REAL, TERM_FLOOR, build_plain, NULL},
    {"is_int", 1, 1, SORT_REAL, TERM_EQUAL, build_is_whole, NULL},
};

const Operator *operator_find(const char *symbol)
{
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (!strcmp(operators[i].symbol, symbol))
            return &operators[i];
    return NULL;
}

static int check_sorts(Script *script, const Operator *builtin, const Sexp *call, Term **operands)
{
    Sort shared = builtin->operand_sort;
    for (size_t i = 0; i + 1 < call->count; i++) {
        bool is_condition = builtin->kind == TERM_ITE && i == 0;
        if (shared == SORT_ANY && !is_condition)
            shared = operands[i]->sort == SORT_INT ? SORT_REAL : operands[i]->sort;
        if (expect_sort(script, call->items[i + 1], operands[i],
                        is_condition ? SORT_BOOL : shared) < 0)
            return -1;
    }
    return 0;
}

int operator_apply(Term **out, Script *script, const Operator *builtin, const Sexp *call,
                   Term **operands)
{
    size_t count = call->count - 1;
    if (count < builtin->least || (builtin->most > 0 && count > builtin->most))
        return script_error(script, call, "'%s' takes %s%s, not %zu", builtin->symbol,
                            builtin->most > 0 ? "" : "at least ",
                            pluralize(script->arena, builtin->least, "argument"), count);
    if (check_sorts(script, builtin, call, operands) < 0)
        return -1;
    if (builtin->build) {
        *out = builtin->build(&script->terms, builtin->kind, operands, count);
        return 0;
    }
    *out = operands[0];
    for (size_t i = 1; i < count; i++)
        *out = builtin->combine(&script->terms, *out, operands[i]);
    return 0;
}
