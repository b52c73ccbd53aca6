/* BL to terms. This must mean exactly what bl/evaluate.c does. */
#include "prover.h"

enum {
    MOST_LOWERED_BYTES = 256 << 20
};

static Lowered lower(Prover *prover, const Expr *expr);

static const Binding *named(const Prover *prover, const Expr *name)
{
    return prover->joint->program.bindings.items[name->binding];
}

static Term *input_term(const Prover *prover, const JointInput *input)
{
    return prover->store.inputs.items[input - prover->joint->inputs.items];
}

static Term *category_term(Prover *prover, const char *category)
{
    return term_constant(&prover->store, num_int(joint_category_code(prover->joint, category)));
}

static Term *lower_input(Prover *prover, const Binding *binding)
{
    Store *store = &prover->store;
    const JointInput *source = prover->joint->input_behind[binding->index];
    Term *input = input_term(prover, source);
    if (binding->type == TYPE_NUMBER)
        return input;
    if (binding->type == TYPE_CONDITION)
        return term_not(store, term_test(store, input, RELATION_AT_MOST, num_int(0)));
    const StringList *choices = &source->choices;
    Term *code = category_term(prover, choices->items[choices->count - 1]);
    for (size_t i = choices->count - 1; i--;)
        code = term_choice(store, term_test(store, input, RELATION_AT_MOST, num_int((int64_t)i)),
                           category_term(prover, choices->items[i]), code);
    return code;
}

Lowered lower_binding(Prover *prover, const Binding *binding)
{
    Lowered *lowered = &prover->lowered[binding->index];
    if (!lowered->value)
        *lowered = binding->expr ? lower(prover, binding->expr)
                                 : (Lowered){prover->store.yes, lower_input(prover, binding)};
    return *lowered;
}

Term *lower_to_number(Store *store, Term *value)
{
    if (!value->is_condition)
        return value;
    return term_choice(store, value, term_constant(store, num_int(1)), store->zero);
}

static Lowered no_value(const Prover *prover, const Expr *expr)
{
    const Store *store = &prover->store;
    return (Lowered){store->no, expr->type == TYPE_CONDITION ? store->no : store->zero};
}

static Lowered lower_literal(Prover *prover, const Expr *expr)
{
    Store *store = &prover->store;
    switch (expr->literal.type) {
    case TYPE_NUMBER:
        return (Lowered){store->yes, term_constant(store, expr->literal.number)};
    case TYPE_CONDITION:
        return (Lowered){store->yes, term_boolean(store, expr->literal.truth)};
    case TYPE_CATEGORY:
        return (Lowered){store->yes, category_term(prover, expr->literal.category)};
    default:
        return no_value(prover, expr);
    }
}

/* Gathers a whole chain of + and - at once, even across bindings that nothing else uses, since
 * making each partial sum would be quadratic. */
static void accumulate(Prover *prover, const Expr *expr, int sign, Sum *sum, Term **defined)
{
    if (expr->kind == EXPR_NAME && prover->uses[expr->binding] == 1 && named(prover, expr)->expr &&
        !prover->lowered[expr->binding].value) {
        accumulate(prover, named(prover, expr)->expr, sign, sum, defined);
    } else if (expr->kind == EXPR_ADD || expr->kind == EXPR_SUBTRACT) {
        accumulate(prover, expr->operands[0], sign, sum, defined);
        accumulate(prover, expr->operands[1], expr->kind == EXPR_ADD ? sign : -sign, sum, defined);
    } else {
        Lowered part = lower(prover, expr);
        *defined = term_and(&prover->store, *defined, part.defined);
        sum_add(sum, part.value, num_int(sign));
    }
}

static Lowered lower_sum(Prover *prover, const Expr *expr)
{
    Term *defined = prover->store.yes;
    Sum sum = sum_begin(&prover->store);
    accumulate(prover, expr, 1, &sum, &defined);
    return (Lowered){defined, sum_end(&sum)};
}

static Lowered choose(Store *store, Lowered test, Lowered yes, Lowered no)
{
    Term *defined = term_choice(store, test.value, yes.defined, no.defined);
    Term *value = yes.defined == store->no  ? no.value
                  : no.defined == store->no ? yes.value
                                            : term_choice(store, test.value, yes.value, no.value);
    return (Lowered){term_and(store, test.defined, defined), value};
}

/* Pushes the operands of a whole chain of `and`, or the negations of those of `or`. Returns where
 * the chain has a value: an operand needs one only if those before it settled nothing. */
static Term *push_chain(Prover *prover, const Expr *expr, ExprKind kind, size_t base, Term *defined)
{
    Store *store = &prover->store;
    if (expr->kind == kind) {
        defined = push_chain(prover, expr->operands[0], kind, base, defined);
        return push_chain(prover, expr->operands[1], kind, base, defined);
    }
    Lowered operand = lower(prover, expr);
    if (operand.defined != store->yes) {
        Term *reached = term_all(store, base);
        store_push_conjuncts(store, reached);
        defined =
            term_and(store, defined, term_choice(store, reached, operand.defined, store->yes));
    }
    store_push_conjuncts(store, kind == EXPR_AND ? operand.value : term_not(store, operand.value));
    return defined;
}

static Lowered lower_chain(Prover *prover, const Expr *expr)
{
    Store *store = &prover->store;
    size_t base = store->stack.count;
    Term *defined = push_chain(prover, expr, expr->kind, base, store->yes);
    Term *all = term_all(store, base);
    return (Lowered){defined, expr->kind == EXPR_AND ? all : term_not(store, all)};
}

static Term *compare(Store *store, Term *a, Relation relation, Term *b)
{
    if (term_is_constant(b))
        return term_test(store, a, relation, b->constant);
    return term_test(store, term_subtract(store, a, b), relation, num_int(0));
}

static Term *equal(Store *store, Term *a, Term *b)
{
    return a->is_condition ? term_choice(store, a, b, term_not(store, b))
                           : compare(store, a, RELATION_EQUAL, b);
}

static Term *negate(Store *store, Term *a)
{
    return term_affine(store, a, num_int(-1), num_int(0));
}

static Term *round_half_away(Store *store, Term *a, int places)
{
    Num scale = num_power_of_ten(store->arena, places), half = num_ratio(1, 2);
    Num unit = num_power_of_ten(store->arena, -places);
    Term *up = term_floor(store, term_affine(store, a, scale, half));
    Term *down = term_floor(store, term_affine(store, negate(store, a), scale, half));
    return term_choice(store, compare(store, a, RELATION_LESS, store->zero),
                       term_affine(store, negate(store, down), unit, num_int(0)),
                       term_affine(store, up, unit, num_int(0)));
}

static Term *of_one(Store *store, const Expr *expr, Term *a)
{
    switch (expr->kind) {
    case EXPR_NOT:
        return term_not(store, a);
    case EXPR_NEGATE:
        return negate(store, a);
    case EXPR_ABS:
        return term_choice(store, compare(store, a, RELATION_LESS, store->zero), negate(store, a),
                           a);
    case EXPR_FLOOR:
        return term_floor(store, a);
    case EXPR_CEIL:
        return negate(store, term_floor(store, negate(store, a)));
    default:
        return round_half_away(store, a, expr->places);
    }
}

static Term *of_two(Store *store, ExprKind kind, Term *a, Term *b)
{
    switch (kind) {
    case EXPR_LESS:
        return compare(store, a, RELATION_LESS, b);
    case EXPR_AT_MOST:
        return compare(store, a, RELATION_AT_MOST, b);
    case EXPR_GREATER:
        return term_not(store, compare(store, a, RELATION_AT_MOST, b));
    case EXPR_AT_LEAST:
        return term_not(store, compare(store, a, RELATION_LESS, b));
    case EXPR_EQUAL:
        return equal(store, a, b);
    case EXPR_UNEQUAL:
        return term_not(store, equal(store, a, b));
    case EXPR_MULTIPLY:
        return term_multiply(store, a, b);
    case EXPR_DIVIDE:
        return term_multiply(store, a, term_reciprocal(store, b));
    default:
        /* With a constant second, so that max(0, x) and max(x, 0) are one term. */
        if (term_is_constant(a) && !term_is_constant(b))
            return of_two(store, kind, b, a);
        return term_choice(store, compare(store, a, RELATION_AT_MOST, b), kind == EXPR_MIN ? a : b,
                           kind == EXPR_MIN ? b : a);
    }
}

/* `status == "joint"` as one test on the input, or NULL if it is not of that shape. */
static Term *lower_category_test(Prover *prover, const Expr *name, const Expr *literal)
{
    const JointInput *input =
        name->kind == EXPR_NAME ? prover->joint->input_behind[name->binding] : NULL;
    if (!input || literal->kind != EXPR_LITERAL || literal->literal.type != TYPE_CATEGORY)
        return NULL;
    Num index;
    if (!joint_input_choice(&index, input, literal->literal.category))
        return prover->store.no;
    return term_test(&prover->store, input_term(prover, input), RELATION_EQUAL, index);
}

static Lowered lower_operation(Prover *prover, const Expr *expr)
{
    Store *store = &prover->store;
    Lowered a = lower(prover, expr->operands[0]);
    if (expr->arity == 1)
        return (Lowered){a.defined, of_one(store, expr, a.value)};
    Lowered b = lower(prover, expr->operands[1]);
    if (expr->kind == EXPR_IF)
        return choose(store, a, b, lower(prover, expr->operands[2]));
    Term *defined = term_and(store, a.defined, b.defined);
    if (expr->kind == EXPR_DIVIDE)
        defined = term_and(store, defined, term_not(store, equal(store, b.value, store->zero)));
    return (Lowered){defined, of_two(store, expr->kind, a.value, b.value)};
}

static Lowered lower_node(Prover *prover, const Expr *expr)
{
    Store *store = &prover->store;
    if (expr->kind == EXPR_LITERAL)
        return lower_literal(prover, expr);
    if (expr->kind == EXPR_NAME)
        return lower_binding(prover, named(prover, expr));
    if (expr->kind == EXPR_ADD || expr->kind == EXPR_SUBTRACT)
        return lower_sum(prover, expr);
    if (expr->kind == EXPR_AND || expr->kind == EXPR_OR)
        return lower_chain(prover, expr);
    if (expr->kind == EXPR_EQUAL || expr->kind == EXPR_UNEQUAL) {
        Term *test = lower_category_test(prover, expr->operands[0], expr->operands[1]);
        if (test)
            return (Lowered){store->yes, expr->kind == EXPR_EQUAL ? test : term_not(store, test)};
    }
    return lower_operation(prover, expr);
}

/* Sums that share their parts, and products, can take far more room than the program does. Once
 * they have, every node stands for nothing, and prover_spoiled says so. */
static Lowered lower(Prover *prover, const Expr *expr)
{
    Lowered lowered = prover->outgrown ? no_value(prover, expr) : lower_node(prover, expr);
    prover->outgrown |= arena_size(prover->arena) > MOST_LOWERED_BYTES;
    return prover->outgrown ? no_value(prover, expr) : lowered;
}
