/* Joins neighbouring pieces that have one cause, and says where the result lies. */
#include <string.h>

#include "explain.h"

enum {
    MOST_ROUNDS = 8,
    MOST_AXES = 64,
};

Interval bounds_on(const Dispute *dispute, Term *axis)
{
    return term_range(&dispute->prover->store, axis, dispute->found.base);
}

static bool says_nothing(const Dispute *dispute, const Extent *extent)
{
    return !extent->members &&
           interval_within(bounds_on(dispute, extent->limit.axis), extent->limit.interval);
}

Region region_of_piece(const Dispute *dispute, Piece *piece)
{
    Prover *prover = dispute->prover;
    Region region = {0};
    LIST_PUSH(prover->arena, &region.pieces, piece);
    for (size_t i = 0; i < piece->cell.count; i++) {
        Extent extent = {.limit = piece->cell.limits[i]};
        if (!says_nothing(dispute, &extent))
            LIST_PUSH(prover->arena, &region.extents, extent);
    }
    return region;
}

static Extent *extent_on(const Region *region, const Term *axis)
{
    for (size_t i = 0; i < region->extents.count; i++)
        if (region->extents.items[i].limit.axis == axis)
            return &region->extents.items[i];
    return NULL;
}

static bool same_elsewhere(const Region *a, const Region *b, const Term *axis)
{
    if (a->extents.count != b->extents.count ||
        a->pieces.items[0]->kind != b->pieces.items[0]->kind)
        return false;
    for (size_t i = 0; i < a->extents.count; i++) {
        const Extent *first = &a->extents.items[i], *second = &b->extents.items[i];
        if (first->limit.axis != second->limit.axis)
            return false;
        if (first->limit.axis != axis &&
            !(end_equal(first->limit.interval.low, second->limit.interval.low) &&
              end_equal(first->limit.interval.high, second->limit.interval.high) &&
              string_equal(first->members, second->members)))
            return false;
    }
    return true;
}

static bool touches(Arena *arena, const Extent *lower, const Extent *upper)
{
    End end = lower->limit.interval.high, start = upper->limit.interval.low;
    Num step = lower->limit.axis->step;
    return end.finite && start.finite && num_equal(num_add(arena, end.at, step), start.at) &&
           (!num_is_zero(step) || end.open != start.open);
}

static bool is_category(const Prover *prover, const Term *axis)
{
    return axis->kind == TERM_INPUT &&
           prover->joint->inputs.items[axis->id].binding->type == TYPE_CATEGORY;
}

static size_t choice_at(End end)
{
    int64_t index = 0;
    num_to_int(&index, end.at);
    return (size_t)index;
}

/* `kept` starts first. Members are listed only if need be, as a category may have thousands. */
static void extend(Prover *prover, Extent *kept, const Extent *added)
{
    if (!kept->members && (added->members || !touches(prover->arena, kept, added)))
        kept->members = category_members(prover, kept->limit);
    Interval more = added->limit.interval, hull = interval_hull(kept->limit.interval, more);
    kept->limit.interval = hull;
    if (!kept->members)
        return;
    for (size_t i = choice_at(more.low); i <= choice_at(more.high); i++)
        if (!added->members || added->members[i] == '1')
            kept->members[i] = '1';
    size_t first = choice_at(hull.low);
    if (first + strspn(kept->members + first, "1") > choice_at(hull.high))
        kept->members = NULL;
}

/* Whether the gap goes on from one piece into the next without a jump. */
static bool is_continuous(Store *store, const Piece *lower, const Piece *upper, Limit start)
{
    Arena *arena = store->arena;
    Term *change = term_subtract(store, upper->gap, lower->gap);
    if (term_is_constant(change) || !start.interval.low.finite)
        return change == store->zero;
    Scaled scaled = term_axis(store, change);
    Num meeting = num_neg(arena, num_div(arena, scaled.offset, scaled.weight));
    Num at = start.interval.low.at;
    return scaled.axis == start.axis &&
           interval_contains(interval_hull(interval_point(num_sub(arena, at, start.axis->step)),
                                           interval_point(at)),
                             meeting);
}

/* A wrong rate in one bracket leaves its gap in every bracket above. It is the same fault unless
 * the upper piece has a likely one of its own. */
static bool carries_over(Store *store, const Piece *lower, const Piece *upper, Limit start)
{
    bool has_own_fault =
        upper->causes[1] && upper->causes[1]->attested && !term_is_constant(upper->gap);
    return !has_own_fault && is_continuous(store, lower, upper, start);
}

static bool share_a_cause(Store *store, const Piece *lower, const Piece *upper, Limit start)
{
    bool unexplained = true;
    for (size_t side = 0; side < COUNT_OF(lower->causes); side++) {
        if (lower->causes[side] && lower->causes[side] == upper->causes[side])
            return true;
        unexplained &= !lower->causes[side] && !upper->causes[side];
    }
    return unexplained || carries_over(store, lower, upper, start);
}

static bool try_to_absorb(const Dispute *dispute, Region *lower, const Region *upper,
                          const Term *axis)
{
    Store *store = &dispute->prover->store;
    Extent *kept = extent_on(lower, axis), *added = extent_on(upper, axis);
    if (!kept || !added || !same_elsewhere(lower, upper, axis) ||
        !(is_category(dispute->prover, axis) || touches(store->arena, kept, added)) ||
        !share_a_cause(store, lower->pieces.items[lower->pieces.count - 1], upper->pieces.items[0],
                       added->limit))
        return false;
    extend(dispute->prover, kept, added);
    for (size_t i = 0; i < upper->pieces.count; i++)
        LIST_PUSH(store->arena, &lower->pieces, upper->pieces.items[i]);
    if (says_nothing(dispute, kept)) {
        size_t later = --lower->extents.count - (size_t)(kept - lower->extents.items);
        memmove(kept, kept + 1, later * sizeof *kept);
    }
    return true;
}

/* Sorts regions so that those which could merge along an axis stand side by side. */
typedef struct {
    uint64_t elsewhere;
    End start;
    size_t index;
} Seat;

static Seat seat_of(const Region *region, size_t index, const Term *axis)
{
    Seat seat = {region->pieces.items[0]->kind, .index = index};
    for (size_t i = 0; i < region->extents.count; i++) {
        const Extent *extent = &region->extents.items[i];
        Interval interval = extent->limit.interval;
        seat.elsewhere = seat.elsewhere * 31 + extent->limit.axis->id + 1;
        if (extent->limit.axis == axis) {
            seat.start = interval.low;
            continue;
        }
        End ends[] = {interval.low, interval.high};
        for (size_t j = 0; j < COUNT_OF(ends); j++)
            seat.elsewhere = seat.elsewhere * 1000003 +
                             (ends[j].finite ? num_hash(ends[j].at) + ends[j].open + 1 : 0);
    }
    return seat;
}

static int compare_seats(const void *a, const void *b)
{
    const Seat *first = a, *second = b;
    if (first->elsewhere != second->elsewhere)
        return first->elsewhere < second->elsewhere ? -1 : 1;
    int order = end_compare_low(first->start, second->start);
    return order ? order : first->index < second->index ? -1 : 1;
}

static bool merge_along(const Dispute *dispute, RegionList *regions, Seat *seats, const Term *axis)
{
    size_t count = regions->count;
    for (size_t i = 0; i < count; i++)
        seats[i] = seat_of(&regions->items[i], i, axis);
    list_sort(seats, count, sizeof *seats, compare_seats);
    for (size_t i = 1, growing = 0; i < count; i++) {
        Region *next = &regions->items[seats[i].index];
        if (try_to_absorb(dispute, &regions->items[seats[growing].index], next, axis))
            next->pieces.count = 0;
        else
            growing = i;
    }
    regions->count = 0;
    for (size_t i = 0; i < count; i++)
        if (regions->items[i].pieces.count)
            regions->items[regions->count++] = regions->items[i];
    return regions->count < count;
}

static TermList axes_of(Store *store, const RegionList *regions)
{
    TermList axes = {0};
    uint32_t stamp = ++store->stamp;
    for (size_t i = 0; i < regions->count; i++)
        for (size_t j = 0; j < regions->items[i].extents.count; j++) {
            Term *axis = regions->items[i].extents.items[j].limit.axis;
            if (axis->visit_stamp != stamp && axes.count < MOST_AXES)
                LIST_PUSH(store->arena, &axes, axis);
            axis->visit_stamp = stamp;
        }
    return axes;
}

RegionList merge_regions(const Dispute *dispute)
{
    Prover *prover = dispute->prover;
    RegionList regions = {0};
    for (size_t i = 0; i < dispute->found.pieces.count; i++)
        LIST_PUSH(prover->arena, &regions,
                  region_of_piece(dispute, &dispute->found.pieces.items[i]));
    TermList axes = axes_of(&prover->store, &regions);
    Seat *seats = ARENA_ARRAY(prover->arena, Seat, regions.count);
    bool merged = true;
    for (int round = 0; merged && round < MOST_ROUNDS; round++) {
        merged = false;
        for (size_t i = axes.count; i--;)
            merged |= merge_along(dispute, &regions, seats, axes.items[i]);
    }
    return regions;
}

Cell region_cell(const Dispute *dispute, const Region *region)
{
    Cell cell = dispute->found.base;
    for (size_t i = 0; i < region->extents.count; i++) {
        Limit limit = region->extents.items[i].limit;
        cell = cell_with(&dispute->prover->store, cell, limit.axis, limit.interval);
    }
    return cell;
}

/* Without the ends that the bounds supply. */
static Interval extent_beyond_bounds(const Dispute *dispute, const Extent *extent)
{
    Interval interval = extent->limit.interval, bounds = bounds_on(dispute, extent->limit.axis);
    if (interval_is_point(interval))
        return interval;
    interval.low.finite &= !end_equal(interval.low, bounds.low);
    interval.high.finite &= !end_equal(interval.high, bounds.high);
    return interval;
}

/* BL has no way to tell one unnamed category from another. */
static bool splits_the_unnamed(const Prover *prover, const Term *axis, const char *members)
{
    size_t unnamed = members ? prover->joint->inputs.items[axis->id].unnamed : 0;
    return unnamed && strcspn(members, "0") < unnamed && strcspn(members, "1") < unnamed;
}

const char *region_condition(const Dispute *dispute, const Region *region, bool *exact)
{
    Prover *prover = dispute->prover;
    Cell cell = region_cell(dispute, region);
    StringList parts = {0};
    for (size_t i = 0; i < region->extents.count; i++) {
        const Extent *extent = &region->extents.items[i];
        Limit limit = {extent->limit.axis, extent_beyond_bounds(dispute, extent)};
        if (limit.axis->kind != TERM_INPUT &&
            interval_within(term_range_by_parts(&prover->store, limit.axis, cell), limit.interval))
            continue;
        const char *members =
            extent->members ? extent->members : category_members(prover, extent->limit);
        const char *part = format_limit(prover, limit, members);
        *exact &= part && !splits_the_unnamed(prover, limit.axis, members);
        if (part && !string_equal(part, "true"))
            LIST_PUSH(prover->arena, &parts, part);
    }
    return parts.count ? string_join(prover->arena, &parts, " and ") : "true";
}
