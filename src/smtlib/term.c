#include "term.h"

#include <string.h>

#include "sirna/base/limits.h"

enum {
    MAX_TERMS = 2 * LIMIT_OPERATIONS, /* Functions that call each other can multiply terms. */
    MAX_STEPS = 10 * MAX_TERMS,
};

bool terms_spend(Terms *terms, size_t steps)
{
    terms->steps += steps;
    terms->exhausted |= terms->steps > MAX_STEPS;
    return !terms->exhausted;
}

static const char *sharing_key(Terms *terms, const Term *term)
{
    Text key = {.arena = terms->arena};
    text_addf(&key, "%d %d %s", term->kind, term->sort, term->text ? term->text : "");
    for (size_t i = 0; i < term->count; i++)
        text_addf(&key, " %u", term->operands[i]->id);
    return text_string(&key);
}

static Term *add_term(Terms *terms, Term term)
{
    for (size_t i = 0; i < term.count; i++) {
        if (term.operands[i]->depth >= term.depth)
            term.depth = term.operands[i]->depth + 1;
        term.may_be_unspecified |= term.operands[i]->may_be_unspecified;
    }
    term.id = terms->made++;
    term.line = terms->line;
    terms->exhausted |= term.depth > LIMIT_DEPTH || terms->made > MAX_TERMS;
    if (!terms_spend(terms, term.count))
        term = (Term){.kind = TERM_LITERAL, .sort = SORT_ANY, .text = "0"};

    const char *key = terms->sharing && term.kind != TERM_NAME ? sharing_key(terms, &term) : NULL;
    Term *added = key ? map_get(&terms->shared, key) : NULL;
    if (added)
        return added;
    if (term.count > 0)
        term.operands = arena_copy(terms->arena, term.operands, term.count * sizeof(Term *));
    added = arena_copy(terms->arena, &term, sizeof term);
    if (key)
        map_put(terms->arena, &terms->shared, key, added);
    return added;
}

Term *term_literal(Terms *terms, Sort sort, const char *text)
{
    return add_term(terms, (Term){.kind = TERM_LITERAL, .sort = sort, .text = text});
}

Term *term_truth(Terms *terms, bool value)
{
    return term_literal(terms, SORT_BOOL, value ? "true" : "false");
}

Term *term_name(Terms *terms, Sort sort, const char *name, Term *body)
{
    return add_term(
        terms,
        (Term){.kind = TERM_NAME, .sort = sort, .text = name, .count = !!body, .operands = &body});
}

static bool is_truth(const Term *term, bool value)
{
    return term->kind == TERM_LITERAL && !strcmp(term->text, value ? "true" : "false");
}

bool term_is_true(const Term *term)
{
    return is_truth(term, true);
}

bool term_is_nonzero_literal(const Term *term)
{
    return term->kind == TERM_LITERAL && strpbrk(term->text, "123456789");
}

static Sort common_sort(Term *const *operands, size_t count)
{
    Sort sort = SORT_ANY;
    for (size_t i = 0; i < count; i++)
        if (sort == SORT_ANY || operands[i]->sort == SORT_REAL)
            sort = operands[i]->sort;
    return sort;
}

static Sort result_sort(TermKind kind, Term *const *operands, size_t count)
{
    switch (kind) {
    case TERM_ITE:
        return common_sort(operands + 1, 2);
    case TERM_ADD:
    case TERM_SUBTRACT:
    case TERM_MULTIPLY:
    case TERM_NEGATE:
    case TERM_ABS:
        return common_sort(operands, count);
    case TERM_DIVIDE:
        return SORT_REAL;
    case TERM_FLOOR:
    case TERM_CEIL:
        return SORT_INT;
    default:
        return SORT_BOOL;
    }
}

static Term *add_operation(Terms *terms, TermKind kind, Term *const *operands, size_t count)
{
    return add_term(terms, (Term){.kind = kind,
                                  .sort = result_sort(kind, operands, count),
                                  .count = count,
                                  .operands = (Term **)operands});
}

static Term *make_junction(Terms *terms, TermKind kind, Term *const *operands, size_t count)
{
    bool neutral = kind == TERM_AND;
    Term **kept = ARENA_ARRAY(terms->arena, Term *, count);
    size_t kept_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (is_truth(operands[i], !neutral))
            return operands[i];
        if (!is_truth(operands[i], neutral))
            kept[kept_count++] = operands[i];
    }
    if (kept_count <= 1)
        return kept_count == 1 ? kept[0] : term_truth(terms, neutral);
    return add_operation(terms, kind, kept, kept_count);
}

static Term *make_not(Terms *terms, Term *operand)
{
    if (operand->kind == TERM_NOT)
        return operand->operands[0];
    if (operand->kind == TERM_LITERAL)
        return term_truth(terms, !term_is_true(operand));
    return add_operation(terms, TERM_NOT, &operand, 1);
}

Term *term_make(Terms *terms, TermKind kind, Term *const *operands, size_t count)
{
    if (kind == TERM_AND || kind == TERM_OR)
        return make_junction(terms, kind, operands, count);
    if (kind == TERM_NOT)
        return make_not(terms, operands[0]);
    if (kind == TERM_ITE && is_truth(operands[1], false) && is_truth(operands[2], true))
        return make_not(terms, operands[0]);
    if (kind == TERM_ITE && is_truth(operands[0], true))
        return operands[1];
    return add_operation(terms, kind, operands, count);
}

Term *term_unary(Terms *terms, TermKind kind, Term *operand)
{
    return term_make(terms, kind, &operand, 1);
}

Term *term_binary(Terms *terms, TermKind kind, Term *left, Term *right)
{
    return term_make(terms, kind, (Term *[]){left, right}, 2);
}

Term *term_ite(Terms *terms, Term *condition, Term *then, Term *otherwise)
{
    return term_make(terms, TERM_ITE, (Term *[]){condition, then, otherwise}, 3);
}

Term *term_divide(Terms *terms, Term *dividend, Term *divisor)
{
    Term *quotient = term_binary(terms, TERM_DIVIDE, dividend, divisor);
    if (term_is_nonzero_literal(divisor))
        return quotient;
    Term *is_zero = term_binary(terms, TERM_EQUAL, divisor, term_literal(terms, SORT_INT, "0"));
    Term *anything = add_term(terms, (Term){.kind = TERM_UNSPECIFIED,
                                            .sort = SORT_REAL,
                                            .text = "0",
                                            .may_be_unspecified = true});
    return term_ite(terms, is_zero, anything, quotient);
}

Term *term_is_whole(Terms *terms, Term *number)
{
    if (number->sort == SORT_INT)
        return term_truth(terms, true);
    return term_binary(terms, TERM_EQUAL, number, term_unary(terms, TERM_FLOOR, number));
}

/* Where one operand settles an `and`, `or` or `=>`, the others do not matter. */
static Term *is_settled(Terms *terms, const Term *junction, Term *const *specified)
{
    Term **settles = ARENA_ARRAY(terms->arena, Term *, junction->count);
    for (size_t i = 0; i < junction->count; i++) {
        Term *operand = junction->operands[i];
        if (junction->kind == TERM_AND || (junction->kind == TERM_IMPLIES && i == 0))
            operand = make_not(terms, operand);
        settles[i] = term_binary(terms, TERM_AND, specified[i], operand);
    }
    return term_make(terms, TERM_OR, settles, junction->count);
}

static Term *specified_by_operands(Terms *terms, const Term *term)
{
    Term **specified = ARENA_ARRAY(terms->arena, Term *, term->count);
    for (size_t i = 0; i < term->count; i++)
        specified[i] = term_is_specified(terms, term->operands[i]);
    if (term->kind == TERM_ITE)
        return term_binary(terms, TERM_AND, specified[0],
                           term_ite(terms, term->operands[0], specified[1], specified[2]));
    Term *all = term_make(terms, TERM_AND, specified, term->count);
    if (term->kind != TERM_AND && term->kind != TERM_OR && term->kind != TERM_IMPLIES)
        return all;
    return term_binary(terms, TERM_OR, all, is_settled(terms, term, specified));
}

Term *term_is_specified(Terms *terms, Term *term)
{
    if (!term->may_be_unspecified || terms->exhausted)
        return term_truth(terms, true);
    if (!term->is_specified)
        term->is_specified = term->kind == TERM_UNSPECIFIED ? term_truth(terms, false)
                                                            : specified_by_operands(terms, term);
    return term->is_specified;
}
