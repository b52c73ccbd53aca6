/* Spots the differences that a bound, a type or a tolerance would account for. */
#include "explain.h"

/* The bound that would leave the region out, where that is a natural thing to want: negative
 * numbers, or whatever lies beyond the end of the document's table. */
static const char *excluding_bound(const Finding *finding, const Dispute *dispute,
                                   const Region *region, Limit limit)
{
    End low = limit.interval.low, high = limit.interval.high;
    bool past_the_table = finding->kind == FINDING_UNDOCUMENTED && region->extents.count == 1;
    bool negative = high.finite && num_sign(high.at) <= 0 && (!low.finite || num_sign(low.at) < 0);
    Interval kept;
    if (past_the_table && !low.finite)
        kept = interval_above(high.at, !high.open);
    else if (past_the_table && !high.finite)
        kept = interval_below(low.at, !low.open);
    else if (negative)
        kept = interval_above(num_int(0), false);
    else
        return NULL;
    kept = interval_snap(dispute->prover->arena, kept, limit.axis->step);
    return format_limit(dispute->prover, (Limit){limit.axis, kept}, NULL);
}

/* A gap between 74.99 and 75 matters only if the input can fall into it. */
static const char *excluding_type(Arena *arena, const JointInput *input, Interval interval)
{
    const char *name = input->binding->name;
    bool has_cents = !interval_is_empty(interval_snap(arena, interval, num_ratio(1, 100)));
    if (interval_is_point(interval) ||
        !interval_is_empty(interval_snap(arena, interval, num_int(1))))
        return NULL;
    const char *claim = has_cents ? "is always whole" : "never has more than two decimals";
    const char *type = has_cents ? "type: integer" : "step: 0.01";
    if (!input->is_code || !num_is_zero(input->variable.step))
        return arena_printf(arena, "if '%s' %s, give it '%s'", name, claim, type);
    return arena_printf(arena, "if '%s' %s, add 'inputs: {%s: {%s}}' to the pair", name, claim,
                        name, type);
}

/* One side rounds to the nearest cent or unit and the other does not. */
static const char *excusing_tolerance(Arena *arena, const Finding *finding, const Region *region)
{
    Num unit = num_mul(arena, finding->gap.largest, num_int(2));
    int decimals = num_decimals(unit);
    if (!finding->gap.bounded || !region->pieces.items[0]->gap->has_floor || decimals < 0 ||
        !num_equal(unit, num_power_of_ten(arena, -decimals)))
        return NULL;
    return arena_printf(arena, "if rounding on one side only is fine, add 'tolerance: %s'",
                        num_format(arena, finding->gap.largest));
}

void advise_limits(Finding *finding, const Dispute *dispute, const Region *region)
{
    const Joint *joint = dispute->prover->joint;
    if (!finding->type_advice)
        finding->type_advice = excusing_tolerance(joint->arena, finding, region);
    for (size_t i = 0; i < region->extents.count; i++) {
        const Extent *extent = &region->extents.items[i];
        if (extent->limit.axis->kind != TERM_INPUT)
            continue;
        const JointInput *input = &joint->inputs.items[extent->limit.axis->id];
        if (input->binding->type != TYPE_NUMBER)
            continue;
        if (!finding->bound)
            finding->bound = excluding_bound(finding, dispute, region, extent->limit);
        if (!finding->type_advice)
            finding->type_advice = excluding_type(joint->arena, input, extent->limit.interval);
    }
}
