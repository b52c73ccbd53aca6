#include <string.h>

#include "html.h"

/* The powers of ten between which a tick's label still fits beside its axis. */
enum {
    FINEST_STEP = -8,
    LARGEST_TICK = 13,
};

/* Far enough below LIMIT_NUMBER_BITS that no arithmetic on a scale overflows. If it did, the step
 * could be tiny against the span, and the ticks endless. */
enum {
    MOST_DENOMINATOR_DIGITS = 2000
};

void extent_include(Extent *extent, Num number)
{
    if (!extent->any || num_compare(number, extent->low) < 0)
        extent->low = number;
    if (!extent->any || num_compare(number, extent->high) > 0)
        extent->high = number;
    extent->any = true;
}

/* The least of ..., 1, 2, 5, 10, ... that is at least `wanted`. */
static Num round_step(Arena *arena, Num wanted)
{
    static const int leads[] = {1, 2, 5};
    for (int exponent = FINEST_STEP;; exponent++) {
        for (size_t i = 0; i < COUNT_OF(leads); i++) {
            Num step = num_mul(arena, num_int(leads[i]), num_power_of_ten(arena, exponent));
            if (num_compare(step, wanted) >= 0)
                return step;
        }
    }
}

static bool can_end_axis(Arena *arena, Num number)
{
    return num_compare(num_abs(arena, number), num_power_of_ten(arena, LARGEST_TICK)) <= 0 &&
           num_compare(num_denominator(arena, number),
                       num_power_of_ten(arena, MOST_DENOMINATOR_DIGITS)) <= 0;
}

bool scale_fit(Scale *out, Arena *arena, Extent extent, int ticks, int from, int to)
{
    if (!extent.any || !can_end_axis(arena, extent.low) || !can_end_axis(arena, extent.high))
        return false;
    if (num_equal(extent.low, extent.high))
        extent.high = num_add(arena, extent.high, num_int(1));
    Num span = num_sub(arena, extent.high, extent.low);
    *out = (Scale){extent.low, extent.high, round_step(arena, num_div(arena, span, num_int(ticks))),
                   from, to};
    return num_compare(span, num_power_of_ten(arena, FINEST_STEP)) >= 0;
}

void scale_widen_to_ticks(Scale *scale, Arena *arena)
{
    Num step = scale->step;
    scale->low = num_mul(arena, num_floor(arena, num_div(arena, scale->low, step)), step);
    scale->high = num_mul(arena, num_ceil(arena, num_div(arena, scale->high, step)), step);
}

int scale_pixel(const Scale *scale, Arena *arena, Num number)
{
    Num share =
        num_div(arena, num_sub(arena, number, scale->low), num_sub(arena, scale->high, scale->low));
    int64_t offset = 0;
    num_to_int(&offset,
               num_round(arena, num_mul(arena, share, num_int(scale->to - scale->from)), 0));
    return scale->from + (int)offset;
}

const char *scale_label(Arena *arena, Num tick)
{
    const char *digits = num_format(arena, num_abs(arena, tick));
    size_t whole = strcspn(digits, ".");
    Text label = {.arena = arena};
    if (num_sign(tick) < 0)
        text_add(&label, "&minus;");
    for (size_t i = 0; digits[i]; i++) {
        if (i > 0 && i < whole && (whole - i) % 3 == 0)
            text_add_char(&label, ',');
        text_add_char(&label, digits[i]);
    }
    return text_string(&label);
}
