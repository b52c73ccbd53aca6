/* Nearly every figure in a rule fits in 64 bits, so each operation tries that before GMP. Every
 * value has one representation: lowest terms, and small whenever it can be. */
#include <assert.h>
#include <string.h>

#include "bignum.h"
#include "sirna/base/limits.h"

static_assert(GMP_LIMB_BITS == 64, "a small number must fit in one limb");

typedef struct BigNum {
    int numerator_size; /* In limbs; negative for a negative number. */
    int denominator_size;
    mp_limb_t limbs[];
} BigNum;

static _Thread_local bool overflowed;

bool num_take_overflow(void)
{
    bool was = overflowed;
    overflowed = false;
    return was;
}

static uint64_t magnitude(int64_t value)
{
    return value < 0 ? -(uint64_t)value : (uint64_t)value;
}

static int64_t gcd(int64_t first, int64_t second)
{
    uint64_t a = magnitude(first), b = magnitude(second);
    while (b) {
        uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return (int64_t)a;
}

static Num small(int64_t numerator, int64_t denominator)
{
    return (Num){.numerator = numerator, .denominator_less_one = denominator - 1};
}

static int64_t below(Num a)
{
    return a.denominator_less_one + 1;
}

/* INT64_MIN is left to GMP so that a small number can always be negated. */
static bool times(int64_t *out, int64_t a, int64_t b)
{
    return !__builtin_mul_overflow(a, b, out) && *out != INT64_MIN;
}

static bool plus(int64_t *out, int64_t a, int64_t b)
{
    return !__builtin_add_overflow(a, b, out) && *out != INT64_MIN;
}

Num num_int(int64_t value)
{
    assert(value != INT64_MIN);
    return small(value, 1);
}

Num num_ratio(int64_t numerator, int64_t denominator)
{
    assert(denominator != 0 && numerator != INT64_MIN && denominator != INT64_MIN);
    int64_t common = denominator == 1 ? 1 : gcd(numerator, denominator);
    if (denominator < 0)
        common = -common;
    return common == 1 ? small(numerator, denominator)
                       : small(numerator / common, denominator / common);
}

static size_t big_size(size_t limbs)
{
    return sizeof(BigNum) + limbs * sizeof(mp_limb_t);
}

static size_t big_limbs(const BigNum *big)
{
    return magnitude(big->numerator_size) + (size_t)big->denominator_size;
}

mpq_srcptr num_view(NumView *view, Num a)
{
    if (num_is_small(a)) {
        view->limbs[0] = magnitude(a.numerator);
        view->limbs[1] = (mp_limb_t)below(a);
        mpz_roinit_n(mpq_numref(view->value), &view->limbs[0], num_sign(a));
        mpz_roinit_n(mpq_denref(view->value), &view->limbs[1], 1);
    } else {
        mpz_roinit_n(mpq_numref(view->value), a.big->limbs, a.big->numerator_size);
        mpz_roinit_n(mpq_denref(view->value), a.big->limbs + magnitude(a.big->numerator_size),
                     a.big->denominator_size);
    }
    return view->value;
}

static Num store(Arena *arena, mpz_srcptr top, mpz_srcptr bottom)
{
    if (mpz_sizeinbase(top, 2) < 64 && mpz_sizeinbase(bottom, 2) < 64)
        return small(mpz_get_si(top), mpz_get_si(bottom));
    size_t upper = mpz_size(top), lower = mpz_size(bottom);
    if ((upper + lower) * GMP_LIMB_BITS > LIMIT_NUMBER_BITS) {
        overflowed = true;
        return num_int(1);
    }
    BigNum *big = arena_alloc(arena, big_size(upper + lower));
    big->numerator_size = mpz_sgn(top) * (int)upper;
    big->denominator_size = (int)lower;
    memcpy(big->limbs, mpz_limbs_read(top), upper * sizeof(mp_limb_t));
    memcpy(big->limbs + upper, mpz_limbs_read(bottom), lower * sizeof(mp_limb_t));
    return (Num){.big = big, .denominator_less_one = -1};
}

Num num_copy(Arena *arena, Num a)
{
    if (!num_is_small(a))
        a.big = arena_copy(arena, a.big, big_size(big_limbs(a.big)));
    return a;
}

static Num with_gmp(Arena *arena, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), Num a, Num b)
{
    NumView left, right;
    mpq_t result;
    mpq_init(result);
    operation(result, num_view(&left, a), num_view(&right, b));
    Num stored = store(arena, mpq_numref(result), mpq_denref(result));
    mpq_clear(result);
    return stored;
}

Num num_add(Arena *arena, Num a, Num b)
{
    if (num_is_zero(a) || num_is_zero(b))
        return num_is_zero(a) ? b : a;
    if (num_is_small(a) && num_is_small(b)) {
        int64_t common = gcd(below(a), below(b)), left, right, top, bottom;
        if (times(&left, a.numerator, below(b) / common) &&
            times(&right, b.numerator, below(a) / common) && plus(&top, left, right) &&
            times(&bottom, below(a), below(b) / common))
            return common == 1 ? small(top, bottom) : num_ratio(top, bottom);
    }
    return with_gmp(arena, mpq_add, a, b);
}

Num num_neg(Arena *arena, Num a)
{
    return num_is_small(a) ? small(-a.numerator, below(a))
                           : with_gmp(arena, mpq_sub, num_int(0), a);
}

Num num_sub(Arena *arena, Num a, Num b)
{
    return num_add(arena, a, num_neg(arena, b));
}

Num num_mul(Arena *arena, Num a, Num b)
{
    if (num_equal(b, num_int(1))) /* By far the commonest weight. */
        return a;
    int64_t top, bottom;
    if (num_is_small(a) && num_is_small(b) && times(&top, a.numerator, b.numerator) &&
        times(&bottom, below(a), below(b)))
        return num_ratio(top, bottom);
    return with_gmp(arena, mpq_mul, a, b);
}

Num num_div(Arena *arena, Num a, Num b)
{
    assert(!num_is_zero(b));
    if (!num_is_small(b))
        return with_gmp(arena, mpq_div, a, b);
    return num_mul(arena, a, small(num_sign(b) * below(b), (int64_t)magnitude(b.numerator)));
}

Num num_abs(Arena *arena, Num a)
{
    return num_sign(a) < 0 ? num_neg(arena, a) : a;
}

static void floor_of_first(mpq_ptr out, mpq_srcptr a, mpq_srcptr unused)
{
    (void)unused;
    mpz_fdiv_q(mpq_numref(out), mpq_numref(a), mpq_denref(a));
}

Num num_floor(Arena *arena, Num a)
{
    if (!num_is_small(a))
        return with_gmp(arena, floor_of_first, a, a);
    return num_int(a.numerator / below(a) - (a.numerator % below(a) < 0));
}

Num num_ceil(Arena *arena, Num a)
{
    return num_neg(arena, num_floor(arena, num_neg(arena, a)));
}

Num num_power_of_ten(Arena *arena, int exponent)
{
    Num power = num_int(1), base = exponent < 0 ? num_ratio(1, 10) : num_int(10);
    for (uint64_t left = magnitude(exponent); left; left >>= 1) {
        if (left & 1)
            power = num_mul(arena, power, base);
        if (left > 1)
            base = num_mul(arena, base, base);
    }
    return power;
}

Num num_round(Arena *arena, Num a, int places)
{
    Num scale = num_power_of_ten(arena, places);
    Num scaled = num_mul(arena, num_abs(arena, a), scale);
    Num size = num_div(arena, num_floor(arena, num_add(arena, scaled, num_ratio(1, 2))), scale);
    return num_sign(a) < 0 ? num_neg(arena, size) : size;
}

static void gcd_of(mpq_ptr out, mpq_srcptr a, mpq_srcptr b)
{
    mpz_gcd(mpq_numref(out), mpq_numref(a), mpq_numref(b));
    mpz_lcm(mpq_denref(out), mpq_denref(a), mpq_denref(b));
}

Num num_gcd(Arena *arena, Num a, Num b)
{
    int64_t bottom;
    if (num_is_small(a) && num_is_small(b) &&
        times(&bottom, below(a) / gcd(below(a), below(b)), below(b)))
        return small(gcd(a.numerator, b.numerator), bottom);
    return with_gmp(arena, gcd_of, a, b);
}

Num num_denominator(Arena *arena, Num a)
{
    return num_div(arena, num_int(1), num_gcd(arena, a, num_int(1)));
}

Num num_numerator(Arena *arena, Num a)
{
    return num_mul(arena, a, num_denominator(arena, a));
}

int num_compare(Num a, Num b)
{
    int64_t first, second;
    if (num_is_small(a) && num_is_small(b) && times(&first, a.numerator, below(b)) &&
        times(&second, b.numerator, below(a)))
        return (first > second) - (first < second);
    NumView left, right;
    int order = mpq_cmp(num_view(&left, a), num_view(&right, b));
    return (order > 0) - (order < 0);
}

int num_sign(Num a)
{
    int64_t top = num_is_small(a) ? a.numerator : a.big->numerator_size;
    return (top > 0) - (top < 0);
}

bool num_equal(Num a, Num b)
{
    return a.denominator_less_one == b.denominator_less_one &&
           (num_is_small(a) ? a.numerator == b.numerator : num_compare(a, b) == 0);
}

bool num_is_zero(Num a)
{
    return a.denominator_less_one == 0 && a.numerator == 0;
}

bool num_is_whole(Num a)
{
    if (num_is_small(a))
        return below(a) == 1;
    return a.big->denominator_size == 1 && a.big->limbs[big_limbs(a.big) - 1] == 1;
}

bool num_to_int(int64_t *out, Num a)
{
    if (a.denominator_less_one != 0)
        return false;
    *out = a.numerator;
    return true;
}

uint64_t num_hash(Num a)
{
    uint64_t top = num_is_small(a) ? (uint64_t)a.numerator : a.big->limbs[0];
    return top * 0x9E3779B97F4A7C15u + (uint64_t)a.denominator_less_one;
}

static int compare_numbers(const void *a, const void *b)
{
    return num_compare(*(const Num *)a, *(const Num *)b);
}

void nums_sort(NumList *numbers)
{
    list_sort(numbers->items, numbers->count, sizeof(Num), compare_numbers);
}
