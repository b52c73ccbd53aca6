/* The meaning of BL. Everything else that reasons about programs is checked against this. */
#include "sirna/bl.h"

static const Value no_value;

Evaluation evaluation_new(Arena *arena, const Program *program)
{
    size_t count = program->bindings.count;
    return (Evaluation){arena, program, ARENA_ARRAY(arena, Value, count),
                        .known = ARENA_ARRAY(arena, bool, count)};
}

void evaluation_set(Evaluation *evaluation, const Binding *input, Value value)
{
    evaluation->values[input->index] = value;
    evaluation->known[input->index] = true;
}

static Value of_one(Arena *arena, const Expr *expr, Num a)
{
    switch (expr->kind) {
    case EXPR_NEGATE:
        return value_number(num_neg(arena, a));
    case EXPR_ABS:
        return value_number(num_abs(arena, a));
    case EXPR_FLOOR:
        return value_number(num_floor(arena, a));
    case EXPR_CEIL:
        return value_number(num_ceil(arena, a));
    default:
        return value_number(num_round(arena, a, expr->places));
    }
}

static Value of_two(Arena *arena, ExprKind kind, Num a, Num b)
{
    switch (kind) {
    case EXPR_LESS:
        return value_condition(num_compare(a, b) < 0);
    case EXPR_AT_MOST:
        return value_condition(num_compare(a, b) <= 0);
    case EXPR_GREATER:
        return value_condition(num_compare(a, b) > 0);
    case EXPR_AT_LEAST:
        return value_condition(num_compare(a, b) >= 0);
    case EXPR_ADD:
        return value_number(num_add(arena, a, b));
    case EXPR_SUBTRACT:
        return value_number(num_sub(arena, a, b));
    case EXPR_MULTIPLY:
        return value_number(num_mul(arena, a, b));
    case EXPR_DIVIDE:
        return num_is_zero(b) ? no_value : value_number(num_div(arena, a, b));
    case EXPR_MIN:
        return value_number(num_compare(a, b) <= 0 ? a : b);
    default:
        return value_number(num_compare(a, b) >= 0 ? a : b);
    }
}

static Value compute(Evaluation *evaluation, const Binding *owner, const Expr *expr)
{
    if (expr->kind == EXPR_LITERAL)
        return expr->literal;
    if (expr->kind == EXPR_NAME)
        return evaluate(evaluation, evaluation->program->bindings.items[expr->binding]);

    Value first = evaluate_expr(evaluation, owner, expr->operands[0]);
    if (!first.type)
        return no_value;
    if (expr->kind == EXPR_IF)
        return evaluate_expr(evaluation, owner, expr->operands[first.truth ? 1 : 2]);
    if (expr->kind == EXPR_NOT)
        return value_condition(!first.truth);
    if (expr->kind == EXPR_AND || expr->kind == EXPR_OR)
        return first.truth == (expr->kind == EXPR_OR)
                   ? first
                   : evaluate_expr(evaluation, owner, expr->operands[1]);
    if (expr->arity == 1)
        return of_one(evaluation->arena, expr, first.number);

    Value second = evaluate_expr(evaluation, owner, expr->operands[1]);
    if (!second.type)
        return no_value;
    if (expr->kind == EXPR_EQUAL || expr->kind == EXPR_UNEQUAL)
        return value_condition(value_equal(first, second) == (expr->kind == EXPR_EQUAL));
    return of_two(evaluation->arena, expr->kind, first.number, second.number);
}

Value evaluate_expr(Evaluation *evaluation, const Binding *owner, const Expr *expr)
{
    const Expr *read = expr;
    for (size_t i = 0; i < evaluation->patch_count; i++)
        if (evaluation->patches[i].site == expr)
            read = evaluation->patches[i].replacement;
    evaluation->steps++;
    Value value = compute(evaluation, owner, read);
    if (evaluation->observe)
        evaluation->observe(evaluation->context, owner, expr, value);
    return value;
}

Value evaluate(Evaluation *evaluation, const Binding *binding)
{
    if (!evaluation->known[binding->index] && binding->expr)
        evaluation_set(evaluation, binding, evaluate_expr(evaluation, binding, binding->expr));
    return evaluation->values[binding->index];
}
