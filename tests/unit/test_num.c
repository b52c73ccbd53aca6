#include "unit.h"

#include <gmp.h>
#include <stdlib.h>
#include <string.h>

#include "sirna/base/list.h"
#include "sirna/base/num.h"

static Num number(Arena *arena, const char *text)
{
    Num value;
    assert_true(num_parse(&value, arena, text));
    return value;
}

static void reads_and_prints_exactly(void **state)
{
    static const char *const cases[][2] = {
        {"57_375", "57375"},
        {"-0.50", "-0.5"},
        {"200/29", "200/29"},
        {"1e-3", "0.001"},
        {"6/4", "1.5"},
        {"+.25", "0.25"},
        {"-0", "0"},
        {"1.5E2", "150"},
        {"-9223372036854775808", "-9223372036854775808"},
        {"0.300000000000000000001", "0.300000000000000000001"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(num_format(*state, number(*state, cases[i][0])), cases[i][1]);
}

static void refuses_what_is_not_a_number(void **state)
{
    static const char *const cases[] = {"",   "-",  "1.",    "1/0", "1,000",
                                        "_1", "1e", "1e999", "0x1", " 1"};
    Num value;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_false(num_parse(&value, *state, cases[i]));
    assert_true(num_parse(&value, *state, arena_printf(*state, "1%0199d", 0)));
    assert_false(num_parse(&value, *state, arena_printf(*state, "1%0200d", 0)));
}

static void rounds_halves_away_from_zero(void **state)
{
    Arena *arena = *state;
    assert_string_equal(num_format(arena, num_round(arena, number(arena, "-2.5"), 0)), "-3");
    assert_string_equal(num_format(arena, num_round(arena, number(arena, "1.005"), 2)), "1.01");
    assert_string_equal(num_format(arena, num_round(arena, number(arena, "1250"), -2)), "1300");
    assert_string_equal(num_format(arena, num_ceil(arena, number(arena, "-1.5"))), "-1");
    assert_string_equal(num_format_fixed(arena, number(arena, "-2/3"), 2), "-0.67");
    assert_string_equal(num_format_fixed(arena, number(arena, "-0.004"), 2), "0.00");
    assert_string_equal(
        num_format(arena, num_gcd(arena, number(arena, "0.75"), number(arena, "-0.1"))), "0.05");
}

static void assert_same(Arena *arena, Num ours, mpq_t theirs)
{
    char *text = mpq_get_str(NULL, 10, theirs);
    assert_true(num_equal(ours, number(arena, text)));
    assert_int_equal(num_is_whole(ours), !strchr(text, '/'));
    free(text);
}

static void agrees_with_gmp_around_the_word_size(void **state)
{
    static const char *const texts[] = {
        "0",
        "1",
        "-1",
        "7/3",
        "-5/2",
        "3037000500",
        "-3037000499/4294967296",
        "4611686018427387904",
        "-4611686018427387904",
        "9223372036854775807",
        "-9223372036854775807",
        "-9223372036854775808",
        "1/9223372036854775807",
        "9223372036854775806/9223372036854775807",
        "-18446744073709551617/2",
    };
    Arena *arena = *state;
    mpq_t a, b, result;
    mpq_inits(a, b, result, NULL);
    for (size_t i = 0; i < COUNT_OF(texts) * COUNT_OF(texts); i++) {
        const char *first = texts[i / COUNT_OF(texts)], *second = texts[i % COUNT_OF(texts)];
        Num x = number(arena, first), y = number(arena, second);
        mpq_set_str(a, first, 10);
        mpq_set_str(b, second, 10);
        mpq_add(result, a, b);
        assert_same(arena, num_add(arena, x, y), result);
        mpq_sub(result, a, b);
        assert_same(arena, num_sub(arena, x, y), result);
        assert_int_equal(num_compare(x, y), mpq_sgn(result));
        mpq_mul(result, a, b);
        assert_same(arena, num_mul(arena, x, y), result);
        if (num_is_zero(y))
            continue;
        mpq_div(result, a, b);
        assert_same(arena, num_div(arena, x, y), result);
        mpz_fdiv_q(mpq_numref(result), mpq_numref(result), mpq_denref(result));
        mpz_set_ui(mpq_denref(result), 1);
        assert_same(arena, num_floor(arena, num_div(arena, x, y)), result);
    }
    mpq_clears(a, b, result, NULL);
}

static void flags_a_number_that_grows_too_large(void **state)
{
    Num value = num_int(3);
    for (int i = 0; i < 15; i++)
        value = num_mul(*state, value, value);
    assert_false(num_take_overflow());
    num_mul(*state, value, value);
    assert_true(num_take_overflow());
    assert_false(num_take_overflow());
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(reads_and_prints_exactly),
        ARENA_TEST(refuses_what_is_not_a_number),
        ARENA_TEST(rounds_halves_away_from_zero),
        ARENA_TEST(agrees_with_gmp_around_the_word_size),
        ARENA_TEST(flags_a_number_that_grows_too_large),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
