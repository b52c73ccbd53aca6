/* Numbers to and from text. */
#include <inttypes.h>
#include <string.h>

#include "bignum.h"
#include "sirna/base/limits.h"
#include "sirna/base/text.h"

typedef struct {
    Arena *arena;
    const char *at, *end;
    int digits;
} Scanner;

static bool accept(Scanner *scanner, const char *any_of)
{
    bool found = scanner->at < scanner->end && *scanner->at && strchr(any_of, *scanner->at);
    scanner->at += found;
    return found;
}

/* Appends a run of digits to `value`, and returns how many there were. */
static int scan_digits(Scanner *scanner, Num *value)
{
    int count = 0;
    for (; scanner->at < scanner->end && scanner->digits < LIMIT_DIGITS; scanner->at++) {
        if (*scanner->at == '_' && count)
            continue;
        if (!is_digit(*scanner->at))
            break;
        Num shifted = num_mul(scanner->arena, *value, num_int(10));
        *value = num_add(scanner->arena, shifted, num_int(*scanner->at - '0'));
        scanner->digits++;
        count++;
    }
    return count;
}

static bool scan_sign(Scanner *scanner)
{
    return !accept(scanner, "+") && accept(scanner, "-");
}

static bool scan_decimal(Scanner *scanner, Num *out)
{
    Num value = {0};
    int whole = scan_digits(scanner, &value), places = 0;
    if (accept(scanner, ".") ? !(places = scan_digits(scanner, &value)) : !whole)
        return false;
    int64_t exponent = 0;
    if (accept(scanner, "eE")) {
        bool negative = scan_sign(scanner);
        Num written = {0};
        if (!scan_digits(scanner, &written) || !num_to_int(&exponent, written) ||
            exponent > LIMIT_DIGITS)
            return false;
        exponent = negative ? -exponent : exponent;
    }
    *out = num_mul(scanner->arena, value, num_power_of_ten(scanner->arena, (int)exponent - places));
    return true;
}

bool num_parse_bytes(Num *out, Arena *arena, const char *text, size_t length)
{
    Scanner scanner = {arena, text, text + length, 0};
    bool negative = scan_sign(&scanner);
    Num value, divisor = num_int(1);
    if (!scan_decimal(&scanner, &value) ||
        (accept(&scanner, "/") && !scan_decimal(&scanner, &divisor)) || scanner.at != scanner.end ||
        num_is_zero(divisor))
        return false;
    *out = num_div(arena, negative ? num_neg(arena, value) : value, divisor);
    return true;
}

bool num_parse(Num *out, Arena *arena, const char *text)
{
    return num_parse_bytes(out, arena, text, strlen(text));
}

int num_decimals(Num a)
{
    if (num_is_whole(a))
        return 0;
    NumView view, five;
    mpz_t rest;
    mpz_init_set(rest, mpq_denref(num_view(&view, a)));
    mp_bitcnt_t twos = mpz_scan1(rest, 0);
    mpz_tdiv_q_2exp(rest, rest, twos);
    mp_bitcnt_t fives = mpz_remove(rest, rest, mpq_numref(num_view(&five, num_int(5))));
    bool ends = mpz_cmp_ui(rest, 1) == 0;
    mpz_clear(rest);
    return ends ? (int)(twos > fives ? twos : fives) : -1;
}

static char *digits_of(Arena *arena, mpz_srcptr whole)
{
    return mpz_get_str(arena_alloc(arena, mpz_sizeinbase(whole, 10) + 2), 10, whole);
}

/* The digits of |a| * 10^places, rounded. Stays in GMP, so that printing can never overflow. */
static const char *scaled_digits(Arena *arena, Num a, int places)
{
    NumView view;
    mpq_srcptr value = num_view(&view, a);
    mpz_t scaled;
    mpz_init(scaled);
    mpz_ui_pow_ui(scaled, 10, (unsigned long)places);
    mpz_mul(scaled, scaled, mpq_numref(value));
    mpz_abs(scaled, scaled);
    mpz_mul_2exp(scaled, scaled, 1);
    mpz_fdiv_q(scaled, scaled, mpq_denref(value));
    mpz_add_ui(scaled, scaled, 1);
    mpz_fdiv_q_2exp(scaled, scaled, 1);
    const char *digits = digits_of(arena, scaled);
    mpz_clear(scaled);
    return digits;
}

const char *num_format_fixed(Arena *arena, Num a, int places)
{
    size_t after = places > 0 ? (size_t)places : 0;
    const char *digits = scaled_digits(arena, a, (int)after);
    size_t length = strlen(digits), before = length > after ? length - after : 0;
    Text text = {.arena = arena};
    text_add(&text, num_sign(a) < 0 && strcmp(digits, "0") != 0 ? "-" : "");
    text_add_bytes(&text, before ? digits : "0", before ? before : 1);
    text_add(&text, after ? "." : "");
    for (size_t i = length; i < after; i++)
        text_add_char(&text, '0');
    text_add(&text, digits + before);
    return text_string(&text);
}

const char *num_format(Arena *arena, Num a)
{
    int64_t whole;
    if (num_to_int(&whole, a))
        return arena_printf(arena, "%" PRId64, whole);
    int places = num_decimals(a);
    if (places >= 0)
        return num_format_fixed(arena, a, places);
    NumView view;
    mpq_srcptr value = num_view(&view, a);
    return arena_printf(arena, "%s/%s", digits_of(arena, mpq_numref(value)),
                        digits_of(arena, mpq_denref(value)));
}
