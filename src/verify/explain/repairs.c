/* The slips that people make in one node of a rule, as edits that would undo them. */
#include "explain.h"

enum {
    MOST_ADVISED_DECIMALS = 6,
    NEARBY_BINDINGS = 6,
};

typedef struct {
    Arena *arena;
    NumList figures;
} Collector;

static bool is_figure(const Expr *expr)
{
    return expr->kind == EXPR_LITERAL && expr->literal.type == TYPE_NUMBER;
}

static void collect_figure(void *context, const Expr *expr)
{
    Collector *collector = context;
    if (is_figure(expr))
        LIST_PUSH(collector->arena, &collector->figures, expr->literal.number);
}

NumList side_figures(const Dispute *dispute, const Side *side)
{
    const Joint *joint = dispute->prover->joint;
    Collector collector = {.arena = joint->arena};
    for (size_t i = 0; i < joint->program.bindings.count; i++)
        if (joint->owners.items[i] == side && joint->program.bindings.items[i]->expr)
            expr_walk(joint->program.bindings.items[i]->expr, collect_figure, &collector);
    nums_sort(&collector.figures);
    return collector.figures;
}

static bool is_less(const void *a, const void *b)
{
    return num_compare(*(const Num *)a, *(const Num *)b) < 0;
}

static size_t figures_below(const NumList *figures, Num value)
{
    return list_bisect(figures->items, figures->count, sizeof value, &value, is_less);
}

static bool has_exactly(const NumList *figures, Num value)
{
    size_t at = figures_below(figures, value);
    return at < figures->count && num_equal(figures->items[at], value);
}

bool figures_contain(Arena *arena, const NumList *figures, Num value)
{
    return has_exactly(figures, value) ||
           has_exactly(figures, num_mul(arena, value, num_int(100))) ||
           has_exactly(figures, num_div(arena, value, num_int(100)));
}

static bool is_ordinary(Num value)
{
    return num_is_zero(value) || num_equal(value, num_int(1)) || num_equal(value, num_int(100));
}

static bool is_foreign(Arena *arena, const Expr *expr, const NumList *other_figures)
{
    return is_figure(expr) && !is_ordinary(expr->literal.number) &&
           !figures_contain(arena, other_figures, expr->literal.number);
}

typedef struct {
    Arena *arena;
    const Expr *site;
    const NumList *other_figures;
    RepairList repairs;
} Proposal;

static void propose_value(Proposal *proposal, Value value, Repair repair)
{
    repair.replacement = (Expr){.kind = EXPR_LITERAL, .literal = value};
    for (size_t i = 0; i < proposal->repairs.count; i++)
        if (proposal->repairs.items[i].replacement.kind == EXPR_LITERAL &&
            value_equal(proposal->repairs.items[i].replacement.literal, value))
            return;
    LIST_PUSH(proposal->arena, &proposal->repairs, repair);
}

static void propose_figure(Proposal *proposal, Num figure)
{
    int decimals = num_decimals(figure);
    bool tidy = decimals >= 0 && decimals <= MOST_ADVISED_DECIMALS && num_sign(figure) >= 0;
    bool attested =
        !is_ordinary(figure) && figures_contain(proposal->arena, proposal->other_figures, figure);
    bool foreign = is_foreign(proposal->arena, proposal->site, proposal->other_figures);
    /* A figure that both sides have is not replaced by one that neither has. */
    Num old = proposal->site->literal.number;
    bool confirmed = !is_ordinary(old) && !foreign;
    if (!num_equal(figure, old) && (!confirmed || attested || (tidy && is_ordinary(figure))))
        propose_value(proposal, value_number(figure),
                      (Repair){.plausibility = tidy + 3 * attested + 2 * foreign,
                               .worth_advising = tidy && (attested || foreign),
                               .attested = attested});
}

/* The other side's figures on either side of `value`, read as they stand and as percentages. */
static void propose_neighbours(Proposal *proposal, Num value)
{
    Arena *arena = proposal->arena;
    const NumList *figures = proposal->other_figures;
    Num scales[] = {num_int(1), num_int(100), num_ratio(1, 100)};
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        Num scaled = num_mul(arena, value, scales[i]);
        size_t at = figures_below(figures, scaled);
        for (size_t j = at ? at - 1 : 0; j <= at && j < figures->count; j++) {
            Num distance = num_abs(arena, num_sub(arena, figures->items[j], scaled));
            if (num_compare(num_mul(arena, distance, num_int(4)), num_abs(arena, scaled)) <= 0)
                propose_figure(proposal, num_div(arena, figures->items[j], scales[i]));
        }
    }
}

static void propose_operators(Proposal *proposal)
{
    static const struct {
        ExprKind a, b;
        int plausibility;
    } confusions[] = {
        {EXPR_LESS, EXPR_AT_MOST, 7},    {EXPR_GREATER, EXPR_AT_LEAST, 7},
        {EXPR_LESS, EXPR_GREATER, 4},    {EXPR_AT_MOST, EXPR_AT_LEAST, 4},
        {EXPR_LESS, EXPR_AT_LEAST, 3},   {EXPR_AT_MOST, EXPR_GREATER, 3},
        {EXPR_EQUAL, EXPR_UNEQUAL, 4},   {EXPR_AND, EXPR_OR, 4},
        {EXPR_MIN, EXPR_MAX, 4},         {EXPR_ADD, EXPR_SUBTRACT, 4},
        {EXPR_MULTIPLY, EXPR_DIVIDE, 4}, {EXPR_FLOOR, EXPR_CEIL, 5},
        {EXPR_FLOOR, EXPR_ROUND, 5},     {EXPR_CEIL, EXPR_ROUND, 5},
    };
    const Expr *site = proposal->site;
    for (size_t i = 0; i < COUNT_OF(confusions) && !site->places; i++) {
        if (site->kind != confusions[i].a && site->kind != confusions[i].b)
            continue;
        Repair repair = {*site, confusions[i].plausibility, true, false};
        repair.replacement.kind = site->kind == confusions[i].a ? confusions[i].b : confusions[i].a;
        LIST_PUSH(proposal->arena, &proposal->repairs, repair);
    }
}

/* `lower_limit` for `upper_limit`: one of the side's bindings defined close by. */
static void propose_names(Proposal *proposal, const Joint *joint, const Binding *owner)
{
    const Expr *site = proposal->site;
    size_t first = site->binding > NEARBY_BINDINGS ? site->binding - NEARBY_BINDINGS : 0;
    for (size_t i = first; i < owner->index && i <= site->binding + NEARBY_BINDINGS; i++) {
        const Binding *other = joint->program.bindings.items[i];
        if (i == site->binding || other->type != site->type ||
            joint->owners.items[i] != joint->owners.items[site->binding])
            continue;
        Repair repair = {*site, 3, joint->owners.items[i] != NULL, false};
        repair.replacement.binding = i;
        repair.replacement.name = other->name;
        LIST_PUSH(proposal->arena, &proposal->repairs, repair);
    }
}

RepairList propose_repairs(const Joint *joint, const Binding *owner, const Expr *site, Value value,
                           const NumList *hints, const NumList *other_figures)
{
    Arena *arena = joint->arena;
    Proposal proposal = {arena, site, other_figures, {0}};
    for (size_t i = 0; is_figure(site) && i < hints->count; i++) {
        propose_figure(&proposal, hints->items[i]);
        propose_neighbours(&proposal, hints->items[i]);
    }
    propose_operators(&proposal);
    if (site->kind == EXPR_NAME)
        propose_names(&proposal, joint, owner);
    /* A condition that the other side does not have at all. */
    bool foreign =
        expr_is_comparison(site) && (is_foreign(arena, site->operands[0], other_figures) ||
                                     is_foreign(arena, site->operands[1], other_figures));
    if (value.type == TYPE_CONDITION)
        propose_value(&proposal, value_condition(!value.truth),
                      (Repair){.plausibility = foreign ? 4 : expr_is_comparison(site)});
    /* A rounding, cap or extra that it does not have. */
    if (site->kind >= EXPR_ADD && site->kind != EXPR_MULTIPLY && site->kind != EXPR_DIVIDE)
        for (int i = 0; i < site->arity; i++)
            LIST_PUSH(arena, &proposal.repairs, (Repair){.replacement = *site->operands[i]});
    return proposal.repairs;
}

static const char *spelling(Arena *arena, const Expr *expr)
{
    return is_figure(expr)
               ? num_format(arena, expr->literal.number)
               : arena_printf(arena, "'%s'",
                              expr->kind == EXPR_NAME ? expr->name : expr_operator(expr->kind));
}

const char *repair_advice(Arena *arena, const Expr *site, const Repair *repair)
{
    if (!repair->worth_advising)
        return NULL;
    return arena_printf(arena, "use %s in place of %s", spelling(arena, &repair->replacement),
                        spelling(arena, site));
}
