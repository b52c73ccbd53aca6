/* Exact rational numbers, passed by value. Those too large for a machine word live in the arena
 * given to the operation that made them. A zeroed Num is 0. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "sirna/base/list.h"

/* The fields are private. */
typedef struct {
    union {
        int64_t numerator;
        const struct BigNum *big;
    };
    int64_t denominator_less_one; /* Negative when `big` holds the value. */
} Num;

typedef LIST(Num) NumList;

Num num_int(int64_t value);
Num num_ratio(int64_t numerator, int64_t denominator);
Num num_copy(Arena *arena, Num a);

/* Reads all of "-12", "57_375.50", "1e-3" or "200/29". False for anything else, and for more
 * than LIMIT_DIGITS digits. */
bool num_parse(Num *out, Arena *arena, const char *text);
bool num_parse_bytes(Num *out, Arena *arena, const char *text, size_t length);
/* "12.5" where the decimal ends, otherwise "200/29". */
const char *num_format(Arena *arena, Num a);
/* Rounded to exactly `places` decimals. */
const char *num_format_fixed(Arena *arena, Num a, int places);
/* Digits after the point, or -1 where they never end. */
int num_decimals(Num a);
bool num_to_int(int64_t *out, Num a); /* False unless it is whole and fits. */

Num num_add(Arena *arena, Num a, Num b);
Num num_sub(Arena *arena, Num a, Num b);
Num num_mul(Arena *arena, Num a, Num b);
Num num_div(Arena *arena, Num a, Num b); /* `b` is not 0. */
Num num_neg(Arena *arena, Num a);
Num num_abs(Arena *arena, Num a);
Num num_floor(Arena *arena, Num a);
Num num_ceil(Arena *arena, Num a);
Num num_round(Arena *arena, Num a, int places); /* Halves away from zero. */
Num num_power_of_ten(Arena *arena, int exponent);
Num num_numerator(Arena *arena, Num a);
Num num_denominator(Arena *arena, Num a);
/* The largest number of which both are whole multiples; 0 only if both are. */
Num num_gcd(Arena *arena, Num a, Num b);

int num_compare(Num a, Num b);
int num_sign(Num a);
bool num_equal(Num a, Num b);
bool num_is_zero(Num a);
bool num_is_whole(Num a);
uint64_t num_hash(Num a);
void nums_sort(NumList *numbers);

/* A result of more than LIMIT_NUMBER_BITS is replaced by 1 and raises this thread's overflow flag,
 * much as floating point does. Whoever draws a conclusion from arithmetic that users control must
 * take the flag first. Taking it clears it. */
bool num_take_overflow(void);
