#include "sirna/bl.h"

Binding *program_add(Arena *arena, Program *program, const char *name, Place place, Expr *expr)
{
    Binding *binding = ARENA_NEW(arena, Binding);
    *binding = (Binding){name, place, expr, .index = program->bindings.count};
    LIST_PUSH(arena, &program->bindings, binding);
    if (name)
        map_put(arena, &program->by_name, name, binding);
    return binding;
}

const Binding *program_find(const Program *program, const char *name)
{
    return map_get(&program->by_name, name);
}

const Binding *program_last(const Program *program)
{
    return program->bindings.items[program->bindings.count - 1];
}

const char *program_nearest_name(Arena *arena, const Program *program, const char *name)
{
    StringList names = {0};
    for (size_t i = 0; i < program->bindings.count; i++)
        LIST_PUSH(arena, &names, program->bindings.items[i]->name);
    return string_near_miss(name, names.items, names.count);
}

static bool starts_by_line(const void *binding, const void *line)
{
    return (*(Binding *const *)binding)->place.line <= *(const int *)line;
}

static bool stands_by_line(const void *citation, const void *line)
{
    return ((const Citation *)citation)->line <= *(const int *)line;
}

const Citation *program_citation(const Program *program, int line)
{
    Binding *const *bindings = program->bindings.items;
    size_t begun =
        list_bisect(bindings, program->bindings.count, sizeof(Binding *), &line, starts_by_line);
    if (!begun)
        return NULL;
    /* A binding owns the comments above it, back to the end of the one before. */
    int first = begun > 1 ? bindings[begun - 2]->last_line + 1 : 1;
    const Citation *citations = program->citations.items;
    size_t count = program->citations.count;
    size_t next = list_bisect(citations, count, sizeof *citations, &line, stands_by_line);
    if (next > 0 && (citations[next - 1].line >= first || citations[next - 1].line == line))
        return &citations[next - 1];
    return next < count && citations[next].line <= bindings[begun - 1]->last_line ? &citations[next]
                                                                                  : NULL;
}

void expr_walk(const Expr *expr, void (*visit)(void *context, const Expr *expr), void *context)
{
    visit(context, expr);
    for (int i = 0; i < expr->arity; i++)
        expr_walk(expr->operands[i], visit, context);
}

void program_walk(const Program *program, void (*visit)(void *context, const Expr *expr),
                  void *context)
{
    for (size_t i = 0; i < program->bindings.count; i++)
        if (program->bindings.items[i]->expr)
            expr_walk(program->bindings.items[i]->expr, visit, context);
}

bool expr_reads(const Expr *expr, const char *name)
{
    for (int i = 0; expr && i < expr->arity; i++)
        if (expr_reads(expr->operands[i], name))
            return true;
    return expr && expr->kind == EXPR_NAME && string_equal(expr->name, name);
}

const char *expr_operator(ExprKind kind)
{
    static const char *const spellings[] = {
        [EXPR_LITERAL] = "",    [EXPR_NAME] = "",       [EXPR_IF] = "if",
        [EXPR_OR] = "or",       [EXPR_AND] = "and",     [EXPR_NOT] = "not",
        [EXPR_LESS] = "<",      [EXPR_AT_MOST] = "<=",  [EXPR_GREATER] = ">",
        [EXPR_AT_LEAST] = ">=", [EXPR_EQUAL] = "==",    [EXPR_UNEQUAL] = "!=",
        [EXPR_ADD] = "+",       [EXPR_SUBTRACT] = "-",  [EXPR_MULTIPLY] = "*",
        [EXPR_DIVIDE] = "/",    [EXPR_NEGATE] = "-",    [EXPR_MIN] = "min",
        [EXPR_MAX] = "max",     [EXPR_ABS] = "abs",     [EXPR_FLOOR] = "floor",
        [EXPR_CEIL] = "ceil",   [EXPR_ROUND] = "round",
    };
    return spellings[kind];
}

bool expr_is_comparison(const Expr *expr)
{
    return expr->kind >= EXPR_LESS && expr->kind <= EXPR_UNEQUAL;
}

bool expr_is_rounding(const Expr *expr)
{
    return expr->kind == EXPR_FLOOR || expr->kind == EXPR_CEIL || expr->kind == EXPR_ROUND;
}
