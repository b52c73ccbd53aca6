/* Chooses points that a person could check by hand. */
#include "prover.h"

enum {
    FINEST_DECIMALS = 30,
    ROUND_SAMPLES = 10,
    FRACTION_PENALTY = 1 << 20,
    NEGATIVE_PENALTY = 1 << 10,
};

/* The least unit of which `step` and 10^exponent are both divisors. */
static Num common_unit(Arena *arena, Num step, int exponent)
{
    Num power = num_power_of_ten(arena, exponent);
    return num_is_zero(step)
               ? power
               : num_div(arena, num_mul(arena, step, power), num_gcd(arena, step, power));
}

static int digits_before_point(Arena *arena, Num size)
{
    int digits = 0;
    for (Num power = num_int(1); num_compare(power, size) <= 0 && digits < 1000; digits++)
        power = num_mul(arena, power, num_int(10));
    return digits;
}

/* An open-ended range is represented by what lies just past its start. */
static Interval with_an_end(Arena *arena, Interval positive, Num step)
{
    if (positive.high.finite)
        return positive;
    Num start = positive.low.at;
    Num least = num_int(num_is_zero(start) ? 100 : 10);
    Num end = num_add(arena, num_mul(arena, start, num_ratio(11, 10)), common_unit(arena, step, 0));
    positive.high = (End){num_compare(end, least) > 0 ? end : least, true, false};
    return positive;
}

/* Among the positive numbers with at most that many decimals. */
static bool roundest(Num *out, Arena *arena, Interval interval, Num step, int decimals)
{
    interval = interval_intersect(interval, interval_above(num_int(0), true));
    if (interval_is_empty(interval))
        return false;
    interval = with_an_end(arena, interval, step);
    for (int exponent = digits_before_point(arena, interval.high.at) - 1; exponent >= -decimals;
         exponent--) {
        Interval multiples = interval_snap(arena, interval, common_unit(arena, step, exponent));
        *out = multiples.low.at;
        if (!interval_is_empty(multiples))
            return true;
    }
    return false;
}

/* The roundest multiple of `step` in a non-empty interval: whole and positive if it can be. */
static Num plain_number(Arena *arena, Interval interval, Num step)
{
    Num found;
    if (interval_is_point(interval))
        return interval.low.at;
    for (int decimals = 0; decimals <= FINEST_DECIMALS; decimals += FINEST_DECIMALS) {
        if (roundest(&found, arena, interval, step, decimals))
            return found;
        if (interval_contains(interval, num_int(0)))
            return num_int(0);
        if (roundest(&found, arena, interval_scale(arena, interval, num_int(-1)), step, decimals))
            return num_neg(arena, found);
    }
    if (!interval.low.open)
        return interval.low.at;
    return num_div(arena, num_add(arena, interval.low.at, interval.high.at), num_int(2));
}

static int64_t random_below(uint64_t *state, int64_t limit)
{
    *state = *state * 6364136223846793005u + 1442695040888963407u;
    return (int64_t)(*state >> 33) % limit;
}

/* A finite part of the interval, mostly on its non-negative side. */
static Interval window(Arena *arena, Interval interval, unsigned attempt, uint64_t *random)
{
    Interval upper = interval_intersect(interval, interval_above(num_int(0), false));
    if (!interval_is_empty(upper) && (attempt < ROUND_SAMPLES || attempt % 4))
        interval = upper;
    Num reach = num_power_of_ten(arena, 1 + (int)random_below(random, 3 + attempt / 8 % 4));
    if (!interval.low.finite)
        interval.low.at =
            num_sub(arena, interval.high.finite ? interval.high.at : num_int(0), reach);
    if (!interval.high.finite)
        interval.high.at = num_add(arena, interval.low.at, num_add(arena, reach, reach));
    return interval;
}

static Num wander(Arena *arena, Interval interval, Num step, unsigned attempt, uint64_t *random)
{
    Interval part = window(arena, interval, attempt, random);
    Num width = num_sub(arena, part.high.at, part.low.at);
    Num at = num_add(arena, part.low.at,
                     num_mul(arena, width, num_ratio(random_below(random, 10007), 10007)));
    int exponent = attempt >= WHOLE_SAMPLES ? -1 - (int)random_below(random, 3) : 0;
    if (attempt < ROUND_SAMPLES && num_compare(width, num_int(100)) >= 0)
        exponent = digits_before_point(arena, width) - 2;
    Num unit = common_unit(arena, step, exponent);
    Num rounded = num_mul(arena, num_round(arena, num_div(arena, at, unit), 0), unit);
    if (interval_contains(interval, rounded))
        return rounded;
    Interval beyond = interval_intersect(interval, interval_above(at, false));
    beyond = interval_snap(arena, beyond, step);
    return plain_number(arena, interval_is_empty(beyond) ? interval : beyond, step);
}

/* What the limits on sums leave for one of their inputs, given the ranges of the others. */
static Interval room_for(Store *store, Cell cell, Term *input)
{
    Arena *arena = store->arena;
    Interval room = cell_limit(cell, input);
    for (size_t i = cell.count; i-- && cell.limits[i].axis->kind != TERM_INPUT;) {
        Term *axis = cell.limits[i].axis;
        for (size_t j = 0; axis->kind == TERM_SUM && j < axis->count; j++) {
            if (term_part(axis, j) != input)
                continue;
            Num weight = axis->parts[j].weight;
            Term *others =
                term_subtract(store, term_affine(store, input, weight, num_int(0)), axis);
            Interval left =
                interval_add(arena, cell.limits[i].interval, term_range(store, others, cell));
            room = interval_intersect(
                room, interval_scale(arena, left, num_div(arena, num_int(1), weight)));
        }
    }
    return interval_snap(arena, room, input->step);
}

static bool meets_limits(Store *store, Cell cell, Point point)
{
    for (size_t i = 0; i < cell.count; i++)
        if (!interval_contains(cell.limits[i].interval,
                               term_value(store, cell.limits[i].axis, point)))
            return false;
    return true;
}

static Num choose(const Prover *prover, size_t input, Interval room, unsigned attempt,
                  uint64_t *random)
{
    Num step = prover->store.inputs.items[input]->step;
    bool is_number = prover->joint->inputs.items[input].binding->type == TYPE_NUMBER;
    if (interval_is_point(room) || (!attempt && !is_number))
        return room.low.at;
    return attempt ? wander(prover->arena, room, step, attempt, random)
                   : plain_number(prover->arena, room, step);
}

bool sample_cell(Num *point, Prover *prover, Cell cell, unsigned attempt)
{
    Store *store = &prover->store;
    uint64_t random = 0x9E3779B97F4A7C15u * attempt;
    uint64_t entangled = 0;
    for (size_t i = cell.count; i-- && cell.limits[i].axis->kind != TERM_INPUT;)
        entangled |= cell.limits[i].axis->inputs;
    Cell chosen = cell;
    for (size_t i = 0; i < store->inputs.count; i++) {
        Term *input = store->inputs.items[i];
        Interval room = room_for(store, chosen, input);
        if (chosen.empty || interval_is_empty(room))
            return false;
        point[i] = choose(prover, i, room, attempt, &random);
        if (entangled & input->inputs)
            chosen = cell_with(store, chosen, input, interval_point(point[i]));
    }
    return meets_limits(store, cell, point);
}

static int number_oddness(Arena *arena, Num number)
{
    int oddness = num_is_zero(number) ? 4 : num_sign(number) < 0 ? NEGATIVE_PENALTY : 0;
    if (!num_is_whole(number))
        return oddness + FRACTION_PENALTY + (num_decimals(number) < 0 ? 99 : num_decimals(number));
    for (const char *digit = num_format(arena, number); *digit; digit++)
        oddness += *digit != '0';
    return oddness;
}

int point_oddness(const Prover *prover, Point point)
{
    int oddness = 0;
    for (size_t i = 0; i < prover->joint->inputs.count; i++)
        if (prover->joint->inputs.items[i].binding->type == TYPE_NUMBER && oddness < INT32_MAX / 2)
            oddness += number_oddness(prover->arena, point[i]);
    return oddness;
}
