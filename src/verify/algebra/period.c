/* A condition on roundings often repeats: floor(x) + floor(x + 0.5) == floor(2 * x) says the same
 * at x + 1 as at x. Z3 searches an unbounded input for ever, but one period of it is enough. */
#include "cell.h"

enum {
    FUEL = 10000 /* Shared parts are visited again each time. */
};

typedef struct {
    Arena *arena;
    const Term *input;
    Num frequency; /* Each rounding's argument grows at a multiple of this rate. */
    int fuel;      /* Negative once it is clear that nothing repeats. */
} Rhythm;

/* How much a term grows with the input, over a whole period. A condition must not grow at all. */
static Num slope(Rhythm *rhythm, const Term *term)
{
    Num total = num_int(term == rhythm->input);
    if (!(term->inputs & rhythm->input->inputs) || --rhythm->fuel < 0)
        return total;
    for (size_t i = 0; i < term->count; i++) {
        Num part = slope(rhythm, term_part(term, i));
        if (term->kind == TERM_SUM)
            total =
                num_add(rhythm->arena, total, num_mul(rhythm->arena, part, term->parts[i].weight));
        else if (term->kind == TERM_FLOOR || (term->kind == TERM_CHOICE && i == 1))
            total = part;
        else if (!num_equal(part, total))
            rhythm->fuel = -1;
    }
    if (term->kind == TERM_FLOOR)
        rhythm->frequency = num_gcd(rhythm->arena, rhythm->frequency, total);
    return total;
}

/* 0 if the condition does not repeat along the input. */
static Num period_along(Arena *arena, const Term *input, const Term *condition)
{
    Rhythm rhythm = {arena, input, num_int(0), FUEL};
    slope(&rhythm, condition);
    if (rhythm.fuel < 0 || num_is_zero(rhythm.frequency))
        return num_int(0);
    if (!num_is_zero(input->step))
        rhythm.frequency =
            num_gcd(arena, rhythm.frequency, num_div(arena, num_int(1), input->step));
    return num_div(arena, num_int(1), rhythm.frequency);
}

/* The first period from 0 upwards that fits, or else the last one. */
static Interval one_period(Arena *arena, Interval range, Num period)
{
    Num start = range.low.finite && num_sign(range.low.at) > 0 ? range.low.at : num_int(0);
    Num end = num_add(arena, start, period);
    if (range.high.finite && num_compare(end, range.high.at) >= 0) {
        end = range.high.at;
        start = num_sub(arena, end, period);
    }
    return interval_hull(interval_point(start), interval_point(end));
}

Cell cell_one_period(Store *store, Cell cell, Term *condition)
{
    for (size_t i = 0; i < store->inputs.count; i++) {
        Term *input = store->inputs.items[i];
        Num period = period_along(store->arena, input, condition);
        if (!num_is_zero(period))
            cell = cell_with(store, cell, input,
                             one_period(store->arena, cell_limit(cell, input), period));
    }
    return cell;
}
