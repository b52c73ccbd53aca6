/* Type inference by unification. A type is a class in a union-find forest, whose first members are
 * the types themselves. */
#include "sirna/base/limits.h"
#include "sirna/bl.h"

enum {
    FIRST_UNKNOWN = TYPE_CATEGORY + 1,
    FAILED = -1,
};

typedef struct {
    Arena *arena;
    const Program *program;
    const Binding *current;
    LIST(int) parents;
    int *of_binding;
    Type fallback;
    Diag *diag;
} Inference;

static int fresh_class(Inference *inference)
{
    int class = (int)inference->parents.count;
    LIST_PUSH(inference->arena, &inference->parents, class);
    return class;
}

static int root(Inference *inference, int class)
{
    int *parents = inference->parents.items;
    while (parents[class] != class)
        class = parents[class] = parents[parents[class]];
    return class;
}

static Place place_of(const Inference *inference, const Expr *expr)
{
    return (Place){inference->current->place.file, expr->line, expr->column};
}

static int clash(Inference *inference, const Expr *user, const Expr *expr, Type found, Type wanted)
{
    const char *subject =
        expr->kind == EXPR_NAME ? arena_printf(inference->arena, "'%s'", expr->name) : "this";
    diag_set(inference->diag, place_of(inference, expr), "%s is %s, but '%s' needs %s here",
             subject, type_name(found), expr_operator(user->kind), type_name(wanted));
    if (found == TYPE_CONDITION && wanted == TYPE_NUMBER)
        diag_set_hint(inference->diag, "to count a condition, write (if CONDITION then 1 else 0)");
    else if (found == TYPE_NUMBER && wanted == TYPE_CONDITION)
        diag_set_hint(inference->diag, "compare the number with something, as in x > 0");
    else
        diag_set_hint(inference->diag, "a value keeps one type: number, condition or category");
    return FAILED;
}

static int infer(Inference *inference, Expr *expr);

static int require(Inference *inference, const Expr *user, int operand, int wanted)
{
    int found = wanted == FAILED ? FAILED : infer(inference, user->operands[operand]);
    if (found == FAILED)
        return FAILED;
    found = root(inference, found);
    wanted = root(inference, wanted);
    if (found != wanted && found < FIRST_UNKNOWN && wanted < FIRST_UNKNOWN)
        return clash(inference, user, user->operands[operand], (Type)found, (Type)wanted);
    int lower = found < wanted ? found : wanted;
    return inference->parents.items[found] = inference->parents.items[wanted] = lower;
}

static int require_all(Inference *inference, const Expr *expr, int wanted, int result)
{
    for (int i = 0; i < expr->arity; i++)
        if (require(inference, expr, i, wanted) == FAILED)
            return FAILED;
    return result;
}

/* The places of a rounding are fixed, directly or by name. */
static int settle_places(Inference *inference, Expr *expr)
{
    int64_t sign = 1, places;
    const Expr *given = expr->operands[1];
    while (given && given->depth < LIMIT_NESTING &&
           (given->kind == EXPR_NEGATE || given->kind == EXPR_NAME)) {
        sign = given->kind == EXPR_NEGATE ? -sign : sign;
        given = given->kind == EXPR_NEGATE
                    ? given->operands[0]
                    : inference->program->bindings.items[given->binding]->expr;
    }
    if (!given || given->kind != EXPR_LITERAL || given->literal.type != TYPE_NUMBER ||
        !num_to_int(&places, given->literal.number) || places > LIMIT_DIGITS) {
        diag_set(inference->diag, place_of(inference, expr),
                 "the places of 'round' must be a fixed whole number, at most %d", LIMIT_DIGITS);
        return diag_hint(inference->diag, "write it as in round(x, 2)");
    }
    expr->places = (int)(sign * places);
    expr->arity = 1;
    return 0;
}

static int class_of(Inference *inference, Expr *expr)
{
    switch (expr->kind) {
    case EXPR_LITERAL:
        return expr->literal.type ? (int)expr->literal.type : fresh_class(inference);
    case EXPR_NAME:
        return inference->of_binding[expr->binding];
    case EXPR_IF:
        if (require(inference, expr, 0, TYPE_CONDITION) == FAILED)
            return FAILED;
        return require(inference, expr, 2, infer(inference, expr->operands[1]));
    case EXPR_OR:
    case EXPR_AND:
    case EXPR_NOT:
        return require_all(inference, expr, TYPE_CONDITION, TYPE_CONDITION);
    case EXPR_EQUAL:
    case EXPR_UNEQUAL:
        if (require(inference, expr, 1, infer(inference, expr->operands[0])) == FAILED)
            return FAILED;
        return TYPE_CONDITION;
    default:
        if (expr->kind == EXPR_ROUND && expr->arity == 2 && settle_places(inference, expr) < 0)
            return FAILED;
        return require_all(inference, expr, TYPE_NUMBER,
                           expr_is_comparison(expr) ? TYPE_CONDITION : TYPE_NUMBER);
    }
}

/* Until `resolve` has run, `type` holds the node's class. */
static int infer(Inference *inference, Expr *expr)
{
    int class = class_of(inference, expr);
    expr->type = (Type) class;
    return class;
}

static int infer_binding(Inference *inference, const Binding *binding)
{
    inference->current = binding;
    int found = binding->expr ? infer(inference, binding->expr) : fresh_class(inference);
    if (found == FAILED || !binding->type)
        return found;
    found = root(inference, found);
    if (found < FIRST_UNKNOWN && found != (int)binding->type)
        return diag_at(inference->diag, binding->place, "'%.200s' is %s, but must be %s",
                       binding->name, type_name((Type)found), type_name(binding->type));
    return inference->parents.items[found] = (int)binding->type;
}

static Type type_of_class(Inference *inference, int class)
{
    class = root(inference, class);
    return class < FIRST_UNKNOWN ? (Type) class : inference->fallback;
}

static void resolve(Inference *inference, Expr *expr)
{
    expr->type = type_of_class(inference, (int)expr->type);
    for (int i = 0; i < expr->arity; i++)
        resolve(inference, expr->operands[i]);
}

int program_infer_types(Arena *arena, Program *program, Type fallback, Diag *diag)
{
    Inference inference = {arena, program, .fallback = fallback, .diag = diag};
    inference.of_binding = ARENA_ARRAY(arena, int, program->bindings.count);
    while (inference.parents.count < FIRST_UNKNOWN)
        fresh_class(&inference);
    for (size_t i = 0; i < program->bindings.count; i++) {
        inference.of_binding[i] = infer_binding(&inference, program->bindings.items[i]);
        if (inference.of_binding[i] == FAILED)
            return -1;
    }
    for (size_t i = 0; i < program->bindings.count; i++) {
        Binding *binding = program->bindings.items[i];
        binding->type = type_of_class(&inference, inference.of_binding[i]);
        if (binding->expr)
            resolve(&inference, binding->expr);
    }
    return 0;
}
