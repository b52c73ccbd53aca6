/* Which lines of a rule a finding points to. */
#include <stdlib.h>
#include <string.h>

#include "explain.h"

enum {
    MOST_CAUSE_LINES = 3,
    MOST_LINES = 8,
    MOST_TRACING_STEPS = 1000000,
};

typedef struct {
    const Dispute *dispute;
    const Side *side;
    const Binding *output;
    Arena *scratch;
    QuoteList quotes;
} Quoting;

static const char *line_of(Arena *arena, const char *text, int line)
{
    while (text && --line > 0) {
        text = strchr(text, '\n');
        text = text ? text + 1 : NULL;
    }
    return text && *text ? arena_strndup(arena, text, strcspn(text, "\n")) : NULL;
}

static const char *quoted_line(const Quoting *quoting, int line)
{
    Arena *arena = quoting->dispute->prover->arena;
    const char *key = arena_printf(arena, "%d %d", (int)quoting->side->kind, line);
    const char *text = map_get(quoting->dispute->quoted_lines, key);
    if (!text && (text = line_of(arena, quoting->side->rule->quoted_text, line)))
        map_put(arena, quoting->dispute->quoted_lines, key, text);
    return text;
}

static void quote(Quoting *quoting, const Expr *expr)
{
    Arena *arena = quoting->dispute->prover->arena;
    const Rule *rule = quoting->side->rule;
    Quote added = {expr->line, expr->column, NULL};
    if (rule->cites) {
        const Citation *citation = program_citation(rule->program, expr->line);
        if (!citation)
            return;
        added = (Quote){citation->first + rule->first_line - 1, 0, NULL};
    }
    for (size_t i = 0; i < quoting->quotes.count; i++)
        if (quoting->quotes.items[i].line == added.line)
            return;
    if (quoting->quotes.count < MOST_LINES && (added.text = quoted_line(quoting, added.line)))
        LIST_PUSH(arena, &quoting->quotes, added);
}

static bool is_own(const Quoting *quoting, const Binding *binding)
{
    return quoting->dispute->prover->joint->owners.items[binding->index] == quoting->side;
}

/* The operand that does most to make a node's value what it is, as seen from two nearby points. */
static const Expr *main_operand(const Expr *expr, const Binding *owner, Evaluation at[2])
{
    Value first =
        expr->kind == EXPR_IF ? evaluate_expr(&at[0], owner, expr->operands[0]) : (Value){0};
    if (first.type)
        return expr->operands[first.truth ? 1 : 2];
    if (expr->arity != 2)
        return expr->operands[0];
    Value second = evaluate_expr(&at[0], owner, expr->operands[1]);
    if (expr->kind == EXPR_MIN || expr->kind == EXPR_MAX)
        return expr->operands[value_equal(second, evaluate_expr(&at[0], owner, expr))];
    bool is_zero = second.type == TYPE_NUMBER && num_is_zero(second.number);
    if (expr->kind == EXPR_DIVIDE && is_zero)
        return NULL;
    bool moves = !value_equal(second, evaluate_expr(&at[1], owner, expr->operands[1]));
    bool adds = expr->kind == EXPR_ADD && !is_zero;
    return expr
        ->operands[!second.type || moves || adds || (expr->kind == EXPR_MULTIPLY && is_zero)];
}

static bool adds_two_bindings(const Expr *expr)
{
    return expr->kind == EXPR_ADD && expr->operands[1]->kind == EXPR_NAME &&
           (expr->operands[0]->kind == EXPR_NAME || expr->operands[0]->kind == EXPR_ADD);
}

/* Follows the result back to where it comes from, for when no single edit explains it. */
static const Expr *origin(const Quoting *quoting, const Piece *piece, Point example)
{
    Prover *prover = quoting->dispute->prover;
    Evaluation at[] = {
        joint_evaluation(quoting->scratch, prover->joint, example),
        joint_evaluation(quoting->scratch, prover->joint, second_example(prover, piece))};
    const Binding *owner = quoting->output;
    const Expr *expr = owner->expr;
    /* Code that lacks a term is best shown at the sum. A document has a line for each term. */
    bool into_sums = quoting->side->rule->cites || !evaluate(&at[0], owner).type;
    while (at[0].steps < MOST_TRACING_STEPS && (into_sums || !adds_two_bindings(expr))) {
        const Expr *next = expr->arity ? main_operand(expr, owner, at) : NULL;
        if (expr->kind == EXPR_NAME &&
            is_own(quoting, prover->joint->program.bindings.items[expr->binding])) {
            owner = prover->joint->program.bindings.items[expr->binding];
            next = owner->expr;
        }
        if (!next)
            break;
        expr = next;
    }
    return expr;
}

typedef struct {
    const Expr *expr;
    bool outcome;
} Turn;

typedef struct {
    const Quoting *quoting;
    LIST(Turn) turns;
    Value previous; /* When a node is heard of, this is its last operand. */
} Trace;

static void note_turn(void *context, const Binding *owner, const Expr *expr, Value value)
{
    Trace *trace = context;
    const Program *program = &trace->quoting->dispute->prover->joint->program;
    bool is_flag = expr->kind == EXPR_NAME && value.type == TYPE_CONDITION &&
                   !is_own(trace->quoting, program->bindings.items[expr->binding]);
    bool is_extreme = expr->kind == EXPR_MIN || expr->kind == EXPR_MAX;
    if (value.type && is_own(trace->quoting, owner) &&
        (expr_is_comparison(expr) || is_flag || is_extreme))
        LIST_PUSH(trace->quoting->scratch, &trace->turns,
                  (Turn){expr, is_extreme ? value_equal(value, trace->previous) : value.truth});
    trace->previous = value;
}

static int compare_turns(const void *a, const void *b)
{
    const Expr *first = ((const Turn *)a)->expr, *second = ((const Turn *)b)->expr;
    return first->line != second->line ? first->line - second->line
                                       : first->column - second->column;
}

static Trace trace_at(const Quoting *quoting, Point point)
{
    Trace trace = {.quoting = quoting};
    Evaluation evaluation =
        joint_evaluation(quoting->scratch, quoting->dispute->prover->joint, point);
    evaluation.observe = note_turn;
    evaluation.context = &trace;
    evaluate(&evaluation, quoting->output);
    list_sort(trace.turns.items, trace.turns.count, sizeof(Turn), compare_turns);
    return trace;
}

/* The conditions that flip as a border is crossed. */
static void quote_border(Quoting *quoting, Border border)
{
    Trace inside = trace_at(quoting, border.inside), outside = trace_at(quoting, border.outside);
    for (size_t i = 0; i < inside.turns.count && outside.turns.count; i++) {
        const Turn *turn = &inside.turns.items[i];
        const Turn *twin =
            bsearch(turn, outside.turns.items, outside.turns.count, sizeof *turn, compare_turns);
        if (twin && twin->outcome != turn->outcome)
            quote(quoting, turn->expr);
    }
    arena_clear(quoting->scratch);
}

QuoteList blamed_lines(const Dispute *dispute, const Region *region, size_t side, Point example)
{
    if (!dispute->sides[side])
        return (QuoteList){0};
    Quoting quoting = {dispute, dispute->sides[side], dispute->query.sides[side], arena_new(), {0}};
    /* A table states a threshold twice. The row to show first is the one that gives the value. */
    const Cause *first = region->pieces.items[0]->causes[side], *last = NULL;
    if (first && first->patch.site->type == TYPE_CONDITION && quoting.side->rule->cites &&
        side == 0)
        quote(&quoting, origin(&quoting, region->pieces.items[0], example));
    for (size_t i = 0; i < region->pieces.count && quoting.quotes.count < MOST_CAUSE_LINES; i++) {
        const Cause *cause = region->pieces.items[i]->causes[side];
        if (cause && cause != last)
            quote(&quoting, cause->patch.site);
        last = cause;
    }
    const Expr *source =
        quoting.quotes.count ? NULL : origin(&quoting, region->pieces.items[0], example);
    /* A final `undefined` says less than the conditions that lead to it. */
    bool is_silence = source && source->kind == EXPR_LITERAL && !source->literal.type;
    if (source && !is_silence)
        quote(&quoting, source);
    BorderList borders = region_borders(dispute, region, example);
    for (size_t i = 0; i < borders.count; i++)
        quote_border(&quoting, borders.items[i]);
    if (source && is_silence && (!quoting.side->rule->cites || !quoting.quotes.count))
        quote(&quoting, source);
    arena_free(quoting.scratch);
    return quoting.quotes;
}
