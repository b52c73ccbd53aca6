/* Finds the node that causes a difference, by trying small edits: the cause is the node whose edit
 * mends the most sample points and spoils none. Edits that were accepted stay in force, so that two
 * faults that overlap are still told apart. */
#include "explain.h"

enum {
    WORK = 8000000, /* Evaluation steps per side; about a tenth of a second. */
    WORK_WITH_ASSIGNING = 2 * WORK,
    SMALL_RULE_STEPS = 1000,
    MOST_CAUSES = 64,
    MOST_GUARDS = 24,
    MOST_FOLLOWERS = 12,
    MOST_BORDERS = 8,
    POINTS_PER_PIECE = 10, /* Mending one more piece outweighs any plausibility. */
};

/* A point, with what the other side gives there. */
typedef struct {
    Point point;
    Value wanted;
} Probe;
typedef LIST(Probe) ProbeList;

typedef struct {
    const Binding *owner;
    const Expr *expr;
    Value value;
    bool suspect;
} Site;

typedef struct {
    Dispute *dispute;
    Arena *arena, *scratch;
    size_t side;
    NumList other_figures;
    LIST(Patch) patches;
    Probe (*probes)[2]; /* Per piece, made when first needed. */
    ProbeList guards;   /* Where the sides agree, and must go on agreeing. */
    LIST(Site) sites;
    NumList borders; /* Of the piece in hand. */
    size_t steps;
} Inquiry;

static Evaluation start(Inquiry *inquiry, Point point)
{
    arena_clear(inquiry->scratch);
    Evaluation evaluation =
        joint_evaluation(inquiry->scratch, inquiry->dispute->prover->joint, point);
    evaluation.patches = inquiry->patches.items;
    evaluation.patch_count = inquiry->patches.count;
    evaluation.steps = evaluation.program->bindings.count / 8;
    return evaluation;
}

/* Valid until the next run. */
static Value run(Inquiry *inquiry, Point point, size_t side)
{
    Evaluation evaluation = start(inquiry, point);
    Value value = evaluate(&evaluation, inquiry->dispute->query.sides[side]);
    inquiry->steps += evaluation.steps * (1 + inquiry->patches.count / 8);
    return value;
}

static Probe make_probe(Inquiry *inquiry, Point point)
{
    return (Probe){point, value_copy(inquiry->arena, run(inquiry, point, 1 - inquiry->side))};
}

static bool passes(Inquiry *inquiry, Probe probe)
{
    Value value = run(inquiry, probe.point, inquiry->side);
    return !values_differ(inquiry->scratch, value, probe.wanted, inquiry->dispute->query.tolerance);
}

static Probe probe_of(Inquiry *inquiry, size_t index, size_t which)
{
    const Piece *piece = &inquiry->dispute->found.pieces.items[index];
    Probe *probe = &inquiry->probes[index][which];
    if (!probe->point)
        *probe = make_probe(inquiry,
                            which ? second_example(inquiry->dispute->prover, piece) : piece->point);
    return *probe;
}

static bool mends(Inquiry *inquiry, size_t piece)
{
    return passes(inquiry, probe_of(inquiry, piece, 0)) &&
           passes(inquiry, probe_of(inquiry, piece, 1));
}

static void add_guard(Inquiry *inquiry, Point point)
{
    Probe probe = make_probe(inquiry, point);
    Evaluation evaluation = start(inquiry, point);
    if (query_admits(&inquiry->dispute->query, &evaluation) && passes(inquiry, probe))
        LIST_PUSH(inquiry->arena, &inquiry->guards, probe);
}

static void add_guards_in(Inquiry *inquiry, Cell cell, unsigned count)
{
    Prover *prover = inquiry->dispute->prover;
    for (unsigned attempt = 0; attempt < count; attempt++) {
        Num *point = ARENA_ARRAY(inquiry->arena, Num, prover->store.inputs.count);
        if (sample_cell(point, prover, cell, 7 * attempt))
            add_guard(inquiry, point);
    }
}

static void add_general_guards(Inquiry *inquiry)
{
    const Differences *found = &inquiry->dispute->found;
    size_t cells = found->agreeing.count < MOST_GUARDS ? found->agreeing.count : MOST_GUARDS;
    for (size_t i = 0; i < cells; i++)
        add_guards_in(inquiry, found->agreeing.items[i * found->agreeing.count / cells],
                      MOST_GUARDS / (unsigned)cells);
    if (!cells)
        add_guards_in(inquiry, found->base, MOST_GUARDS / 2);
}

static bool lies_on_a_border(const Inquiry *inquiry, Num figure)
{
    for (size_t i = 0; i < inquiry->borders.count; i++)
        if (num_equal(inquiry->borders.items[i], figure))
            return true;
    return false;
}

/* In a large rule these are tried first: a figure that the other side lacks or that the piece ends
 * at, and a comparison with such a figure. */
static bool is_suspect(const Inquiry *inquiry, const Expr *expr)
{
    if (expr_is_comparison(expr))
        return is_suspect(inquiry, expr->operands[1]);
    return expr->kind == EXPR_LITERAL && expr->literal.type == TYPE_NUMBER &&
           (lies_on_a_border(inquiry, expr->literal.number) ||
            !figures_contain(inquiry->arena, &inquiry->other_figures, expr->literal.number));
}

static bool is_patched(const Inquiry *inquiry, const Expr *expr)
{
    for (size_t i = 0; i < inquiry->patches.count; i++)
        if (inquiry->patches.items[i].site == expr)
            return true;
    return false;
}

static void note_site(void *context, const Binding *owner, const Expr *expr, Value value)
{
    Inquiry *inquiry = context;
    const Dispute *dispute = inquiry->dispute;
    if (dispute->prover->joint->owners.items[owner->index] == dispute->sides[inquiry->side] &&
        expr->kind != EXPR_IF && !is_patched(inquiry, expr))
        LIST_PUSH(inquiry->arena, &inquiry->sites,
                  (Site){owner, expr, value.type == TYPE_CONDITION ? value : (Value){0},
                         is_suspect(inquiry, expr)});
}

static void survey_piece(Inquiry *inquiry, Piece *piece)
{
    Region region = region_of_piece(inquiry->dispute, piece);
    BorderList borders = region_borders(inquiry->dispute, &region, piece->point);
    for (size_t i = 0; i < borders.count; i++)
        add_guard(inquiry, borders.items[i].outside);
    inquiry->borders.count = inquiry->sites.count = 0;
    for (size_t i = 0; i < region.extents.count && inquiry->borders.count < MOST_BORDERS; i++) {
        Limit limit = region.extents.items[i].limit;
        if (limit.interval.low.finite)
            LIST_PUSH(inquiry->arena, &inquiry->borders, limit.interval.low.at);
        if (limit.interval.high.finite)
            LIST_PUSH(inquiry->arena, &inquiry->borders, limit.interval.high.at);
    }
    Evaluation evaluation = start(inquiry, piece->point);
    evaluation.observe = note_site;
    evaluation.context = inquiry;
    evaluate(&evaluation, inquiry->dispute->query.sides[inquiry->side]);
    inquiry->steps += evaluation.steps;
}

static Value run_with_figure(Inquiry *inquiry, Point point, const Expr *site, Num figure)
{
    Expr replacement = {.kind = EXPR_LITERAL, .literal = value_number(figure)};
    LIST_PUSH(inquiry->arena, &inquiry->patches, (Patch){site, &replacement});
    Value value = value_copy(inquiry->arena, run(inquiry, point, inquiry->side));
    inquiry->patches.count--;
    return value;
}

/* The figure that would give the wanted value, if the result moves in a straight line with it. */
static bool solve_for_figure(Num *out, Inquiry *inquiry, Probe probe, const Expr *site, Value now)
{
    Arena *arena = inquiry->arena;
    Num figure = site->literal.number,
        nudge = num_is_zero(figure) ? num_int(1) : num_div(arena, figure, num_int(8));
    Value nudged = run_with_figure(inquiry, probe.point, site, num_add(arena, figure, nudge));
    if (now.type != TYPE_NUMBER || nudged.type != TYPE_NUMBER || probe.wanted.type != TYPE_NUMBER ||
        value_equal(now, nudged))
        return false;
    Num slope = num_div(arena, num_sub(arena, nudged.number, now.number), nudge);
    *out = num_add(arena, figure,
                   num_div(arena, num_sub(arena, probe.wanted.number, now.number), slope));
    return true;
}

static NumList figures_to_try(Inquiry *inquiry, Probe probe, const Expr *site, Value now)
{
    NumList hints = {0};
    Num solved;
    if (site->kind != EXPR_LITERAL || site->literal.type != TYPE_NUMBER)
        return hints;
    if (solve_for_figure(&solved, inquiry, probe, site, now))
        LIST_PUSH(inquiry->arena, &hints, solved);
    LIST_PUSH(inquiry->arena, &hints, site->literal.number);
    for (size_t i = 0; i < inquiry->borders.count; i++)
        LIST_PUSH(inquiry->arena, &hints, inquiry->borders.items[i]);
    return hints;
}

/* With the patches as they stand. Negative if they fail. */
static int score(Inquiry *inquiry, size_t piece)
{
    if (!mends(inquiry, piece))
        return -1;
    for (size_t i = inquiry->guards.count; i--;)
        if (!passes(inquiry, inquiry->guards.items[i]))
            return -1;
    const Differences *found = &inquiry->dispute->found;
    int mended = 0;
    for (size_t i = piece + 1; i < found->pieces.count && i <= piece + MOST_FOLLOWERS; i++)
        mended += !found->pieces.items[i].causes[inquiry->side] && mends(inquiry, i);
    return mended * POINTS_PER_PIECE;
}

typedef struct {
    const Expr *site;
    const Repair *repair;
    int score;
} Best;

static void try_site(Best *best, Inquiry *inquiry, size_t piece, Site site, Value now)
{
    NumList hints = figures_to_try(inquiry, probe_of(inquiry, piece, 0), site.expr, now);
    RepairList repairs = propose_repairs(inquiry->dispute->prover->joint, site.owner, site.expr,
                                         site.value, &hints, &inquiry->other_figures);
    for (size_t i = 0; i < repairs.count; i++) {
        const Repair *repair = &repairs.items[i];
        LIST_PUSH(inquiry->arena, &inquiry->patches, (Patch){site.expr, &repair->replacement});
        int points = score(inquiry, piece);
        inquiry->patches.count--;
        if (points >= 0 && points + repair->plausibility > best->score)
            *best = (Best){site.expr, repair, points + repair->plausibility};
    }
}

static Best best_repair(Inquiry *inquiry, size_t piece)
{
    Best best = {.score = -1};
    Value now =
        value_copy(inquiry->arena, run(inquiry, probe_of(inquiry, piece, 0).point, inquiry->side));
    for (int suspects = 1; suspects >= 0; suspects--) {
        for (size_t i = inquiry->sites.count; i-- && inquiry->steps < WORK;)
            if (inquiry->sites.items[i].suspect == suspects)
                try_site(&best, inquiry, piece, inquiry->sites.items[i], now);
        if (best.site && inquiry->sites.count > SMALL_RULE_STEPS)
            break;
    }
    return best;
}

static void adopt(Inquiry *inquiry, size_t piece, Best best)
{
    Differences *found = &inquiry->dispute->found;
    Cause *cause = ARENA_NEW(inquiry->arena, Cause);
    *cause = (Cause){{best.site, &best.repair->replacement},
                     repair_advice(inquiry->arena, best.site, best.repair),
                     best.repair->attested};
    LIST_PUSH(inquiry->arena, &inquiry->patches, cause->patch);
    for (size_t i = piece;
         i < found->pieces.count && (i == piece || inquiry->steps < WORK_WITH_ASSIGNING); i++)
        if (!found->pieces.items[i].causes[inquiry->side] && mends(inquiry, i))
            found->pieces.items[i].causes[inquiry->side] = cause;
    LIST_PUSH(inquiry->arena, &inquiry->guards, probe_of(inquiry, piece, 0));
}

void assign_causes(Dispute *dispute, size_t side)
{
    Prover *prover = dispute->prover;
    Differences *found = &dispute->found;
    Inquiry inquiry = {dispute, prover->arena, arena_new(), side,
                       .other_figures = side_figures(dispute, dispute->sides[1 - side])};
    inquiry.probes = arena_alloc(prover->arena, found->pieces.count * sizeof *inquiry.probes);
    add_general_guards(&inquiry);
    for (size_t i = 0, tries = 0;
         i < found->pieces.count && tries < MOST_CAUSES && inquiry.steps < WORK; i++) {
        if (found->pieces.items[i].causes[side] || deadline_passed(prover->effort->deadline))
            continue;
        tries++;
        survey_piece(&inquiry, &found->pieces.items[i]);
        Best best = best_repair(&inquiry, i);
        if (best.site)
            adopt(&inquiry, i, best);
    }
    arena_free(inquiry.scratch);
    num_take_overflow(); /* An edit that made numbers explode has merely failed. */
}
