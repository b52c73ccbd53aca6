/* Picks the example that a finding shows. */
#include "explain.h"

enum {
    MOST_POLISHED_PIECES = 4,
    SECOND_SAMPLES = 24,
};

static bool is_number(const Prover *prover, size_t input)
{
    return prover->joint->inputs.items[input].binding->type == TYPE_NUMBER;
}

/* That each number is whole, or not negative, wherever the cell plainly has room for that. */
static Term *plainness(Prover *prover, Cell cell, bool whole, bool non_negative)
{
    Store *store = &prover->store;
    Term *plain = store->yes;
    for (size_t i = 0; i < store->inputs.count; i++) {
        Term *input = store->inputs.items[i];
        Interval room = cell_limit(cell, input), upper = interval_above(num_int(0), false);
        if (!is_number(prover, i))
            continue;
        if (non_negative && !interval_is_empty(interval_intersect(room, upper)))
            plain = term_and(store, plain, term_within(store, input, upper));
        Term *fraction = term_subtract(store, input, term_floor(store, input));
        if (whole && !interval_is_empty(interval_snap(store->arena, room, num_int(1))))
            plain = term_and(store, plain, term_test(store, fraction, RELATION_EQUAL, num_int(0)));
    }
    return plain;
}

static Point polished(Prover *prover, const Piece *piece)
{
    static const bool wishes[][2] = {{true, true}, {true, false}, {false, true}};
    Store *store = &prover->store;
    /* With roundings, whole samples have been tried, and Z3 can take long to do no better. */
    for (size_t i = 0; i < COUNT_OF(wishes) && !piece->differs->has_floor; i++) {
        Term *plain = plainness(prover, piece->cell, wishes[i][0], wishes[i][1]);
        Point point;
        if (term_holds(store, plain, piece->point))
            break;
        if (locate(&point, prover, piece->cell, term_and(store, piece->differs, plain), true) ==
            OUTCOME_FOUND)
            return point;
    }
    return piece->point;
}

/* Z3's points are seldom round. */
static Point resampled(Prover *prover, const Piece *piece)
{
    Num *point = ARENA_ARRAY(prover->arena, Num, prover->store.inputs.count);
    bool found = sample_cell(point, prover, piece->cell, 0) &&
                 term_holds(&prover->store, piece->differs, point);
    return found ? point : piece->point;
}

Point plainest_example(const Dispute *dispute, const Region *region)
{
    Prover *prover = dispute->prover;
    Point best = region->pieces.items[0]->point;
    int least = point_oddness(prover, best);
    for (size_t i = 0; i < region->pieces.count; i++) {
        const Piece *piece = region->pieces.items[i];
        bool early = i < MOST_POLISHED_PIECES;
        Point points[] = {piece->point, early ? polished(prover, piece) : NULL,
                          early ? resampled(prover, piece) : NULL};
        for (size_t j = 0; j < COUNT_OF(points) && points[j]; j++) {
            int oddness = point_oddness(prover, points[j]);
            if (oddness < least) {
                least = oddness;
                best = points[j];
            }
        }
    }
    return best;
}

static size_t inputs_moved(const Prover *prover, Point a, Point b)
{
    size_t count = 0;
    for (size_t i = 0; i < prover->store.inputs.count; i++)
        count += !num_equal(a[i], b[i]);
    return count;
}

Point second_example(Prover *prover, const Piece *piece)
{
    size_t count = prover->store.inputs.count, movable = 0, most = 0;
    for (size_t i = 0; i < count; i++)
        movable += !interval_is_point(cell_limit(piece->cell, prover->store.inputs.items[i]));
    Num *point = ARENA_ARRAY(prover->arena, Num, count);
    Point best = piece->point;
    for (unsigned i = 0; i < SECOND_SAMPLES && most < movable; i++) {
        if (!sample_cell(point, prover, piece->cell, 1 + 3 * i) ||
            inputs_moved(prover, point, piece->point) <= most ||
            !term_holds(&prover->store, piece->differs, point))
            continue;
        most = inputs_moved(prover, point, piece->point);
        best = arena_copy(prover->arena, point, count * sizeof *point);
    }
    return best;
}
