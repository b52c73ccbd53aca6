#include "numerals.h"

#include <string.h>

enum {
    MOST_GROUPS = 5, /* "1 000 000 000 000" */
    MOST_WORDS = 40, /* Far more than any number takes to spell. */
};

/* "12,345,678" or, as in India, "1,23,45,678"; or no separator at all. */
static bool is_well_grouped(const char *whole, size_t length, char separator)
{
    size_t first = strspn(whole, "0123456789");
    if (first >= length)
        return true;
    if (first == 0 || first > 3 || *whole == '0')
        return false;
    size_t digits = 0;
    for (size_t at = first; at < length; at += digits + 1) {
        digits = strspn(whole + at + 1, "0123456789");
        if ((whole[at] != separator && !strchr("' ", whole[at])) || digits < 2 || digits > 3)
            return false;
    }
    return digits == 3;
}

static bool read_in_locale(Num *out, Arena *arena, const char *text, char point, char separator)
{
    const char *fraction = strchr(text, point);
    size_t length = fraction ? (size_t)(fraction - text) : strlen(text);
    if (!is_well_grouped(text, length, separator))
        return false;
    Text plain = {.arena = arena};
    text_add_char(&plain, '0');
    for (size_t i = 0; i < length; i++)
        if (is_digit(text[i]))
            text_add_char(&plain, text[i]);
    if (fraction)
        text_addf(&plain, ".%s", fraction + 1);
    return num_parse(out, arena, text_string(&plain));
}

static void add_in_each_locale(NumeralList *out, Arena *arena, const char *text, size_t length)
{
    Num value;
    if (read_in_locale(&value, arena, text, '.', ','))
        LIST_PUSH(arena, out, (Numeral){value, length, false});
    if (strpbrk(text, ".,") && read_in_locale(&value, arena, text, ',', '.'))
        LIST_PUSH(arena, out, (Numeral){value, length, true});
}

/* "1,2,3" is no one number, so it is a list. */
static void add_listed(NumeralList *out, Arena *arena, const char *text)
{
    StringList parts = string_split(arena, text, ',');
    for (size_t i = 0; i < parts.count; i++)
        add_in_each_locale(out, arena, parts.items[i], 1);
}

/* "10 000" */
static void add_grouped(NumeralList *out, Arena *arena, const Token *token)
{
    const char *text = token->text;
    for (size_t i = 1; i < MOST_GROUPS && token[i].kind == TOKEN_NUMERAL && token[i].gap == 1;
         i++) {
        text = arena_printf(arena, "%s %s", text, token[i].text);
        add_in_each_locale(out, arena, text, i + 1);
    }
}

static bool read_whole(Num *out, Arena *arena, const Token *token)
{
    return token->kind == TOKEN_NUMERAL && num_parse(out, arena, token->text) && num_is_whole(*out);
}

static bool read_fraction(Num *out, Arena *arena, const Token *token)
{
    Num top, bottom;
    if (!read_whole(&top, arena, token) || !token_is(token + 1, "/") ||
        !read_whole(&bottom, arena, token + 2) || num_compare(top, bottom) >= 0)
        return false;
    *out = num_div(arena, top, bottom);
    return true;
}

/* "3/4", "12 1/2", "12-1/2" and "7:30". */
static void add_fractions(NumeralList *out, Arena *arena, const Token *token)
{
    Num whole, part;
    if (read_fraction(&part, arena, token))
        LIST_PUSH(arena, out, (Numeral){.value = part, .length = 3});
    if (!read_whole(&whole, arena, token))
        return;
    size_t skip = token_is(token + 1, "- and") ? 2 : 1;
    if (read_fraction(&part, arena, token + skip))
        LIST_PUSH(arena, out, (Numeral){.value = num_add(arena, whole, part), .length = skip + 3});
    if (token_is(token + 1, ":") && strlen(token[2].text) == 2 &&
        read_whole(&part, arena, token + 2))
        LIST_PUSH(arena, out,
                  (Numeral){.value = num_add(arena, whole, num_div(arena, part, num_int(60))),
                            .length = 3});
}

static const struct {
    int64_t value;
    const char *cardinal, *ordinal; /* An ordinal also names a part: a third. */
} number_words[] = {
    {0, "zero", ""},
    {1, "one", "first"},
    {2, "two twice double doubled doubles", "half halves halved"},
    {3, "three thrice triple tripled treble", "third thirds"},
    {4, "four quadruple", "fourth fourths quarter quarters"},
    {5, "five", "fifth fifths"},
    {6, "six", "sixth sixths"},
    {7, "seven", "seventh sevenths"},
    {8, "eight", "eighth eighths"},
    {9, "nine", "ninth ninths"},
    {10, "ten", "tenth tenths"},
    {11, "eleven", "eleventh"},
    {12, "twelve", "twelfth twelfths"},
    {13, "thirteen", "thirteenth"},
    {14, "fourteen", "fourteenth"},
    {15, "fifteen", "fifteenth"},
    {16, "sixteen", "sixteenth"},
    {17, "seventeen", "seventeenth"},
    {18, "eighteen", "eighteenth"},
    {19, "nineteen", "nineteenth"},
    {20, "twenty", "twentieth"},
    {30, "thirty", "thirtieth"},
    {40, "forty", "fortieth"},
    {50, "fifty", "fiftieth"},
    {60, "sixty", "sixtieth"},
    {70, "seventy", ""},
    {80, "eighty", ""},
    {90, "ninety", ""},
};

/* -1 if it is none. */
static int64_t word_value(const Token *token, bool ordinal)
{
    for (size_t i = 0; token->kind == TOKEN_WORD && i < COUNT_OF(number_words); i++)
        if (token_is(token, ordinal ? number_words[i].ordinal : number_words[i].cardinal))
            return number_words[i].value;
    return -1;
}

int64_t scale_of(const Token *token, bool abbreviated)
{
    static const struct {
        int64_t value;
        const char *words, *abbreviations;
    } scales[] = {
        {12, "dozen dozens", ""},
        {100, "hundred hundreds", ""},
        {1000, "thousand thousands", "k"},
        {100000, "lakh lakhs lac lacs", ""},
        {1000000, "million millions", "m mm mn mio"},
        {10000000, "crore crores", "cr"},
        {1000000000, "billion billions", "b bn"},
        {1000000000000, "trillion trillions", "tn"},
    };
    for (size_t i = 0; token->kind == TOKEN_WORD && i < COUNT_OF(scales); i++)
        if (token_is(token, scales[i].words) ||
            (abbreviated && token_is(token, scales[i].abbreviations)))
            return scales[i].value;
    return 0;
}

/* Each of these reads a part of a spelled number at `*at`, moves past it, and gives -1 for none. */

/* "twenty-five" */
static int64_t read_tens(const Token **at)
{
    int64_t value = word_value(*at, false);
    if (value < 0)
        return -1;
    const Token *next = ++*at;
    next += token_is(next, "-");
    int64_t units = word_value(next, false);
    if (value < 20 || units < 1 || units > 9)
        return value;
    *at = next + 1;
    return value + units;
}

/* The rest of a larger number, as in "... hundred and five". */
static int64_t read_rest(const Token **at, int64_t (*read)(const Token **))
{
    const Token *next = *at + token_is(*at, "and");
    int64_t value = read(&next);
    if (value >= 0)
        *at = next;
    return value;
}

/* "two hundred and five" */
static int64_t read_hundreds(const Token **at)
{
    int64_t value = token_is(*at, "hundred") ? 1 : read_tens(at);
    if (value < 0 || !token_is(*at, "hundred"))
        return value;
    ++*at;
    int64_t rest = read_rest(at, read_tens);
    return value * 100 + (rest < 0 ? 0 : rest);
}

/* "and a half", "and three-quarters" or "point two five", after a whole number. */
static bool read_spelled_fraction(Num *out, Arena *arena, const Token **at)
{
    const Token *next = *at + 1;
    *out = num_int(0);
    if (token_is(*at, "point")) {
        for (int64_t digit; (digit = word_value(next, false)) >= 0 && digit <= 9; next++) {
            if (next - *at > MOST_WORDS)
                return false;
            Num place = num_power_of_ten(arena, (int)(next - *at));
            *out = num_add(arena, *out, num_div(arena, num_int(digit), place));
        }
    } else if (token_is(*at, "and")) {
        int64_t top = token_is(next, "a an") ? 1 : word_value(next, false);
        next += token_is(next + 1, "-") ? 2 : 1;
        int64_t bottom = word_value(next++, true);
        if (top > 0 && bottom > 1)
            *out = num_ratio(top, bottom);
    }
    if (num_is_zero(*out))
        return false;
    *at = next;
    return true;
}

static void add_spelled(NumeralList *out, Arena *arena, const Token *start)
{
    const Token *at = start;
    int64_t total = 0, ceiling = INT64_MAX;
    for (int64_t group = read_hundreds(&at); group >= 0; group = read_rest(&at, read_hundreds)) {
        LIST_PUSH(arena, out, (Numeral){num_int(total + group), (size_t)(at - start), false});
        Num fraction;
        if (read_spelled_fraction(&fraction, arena, &at)) {
            Num value = num_add(arena, num_int(total + group), fraction);
            LIST_PUSH(arena, out, (Numeral){value, (size_t)(at - start), false});
            return;
        }
        const Token *part = at + token_is(at, "-");
        if (word_value(part, true) > 1) {
            Num value = num_ratio(total + group, word_value(part, true));
            LIST_PUSH(arena, out, (Numeral){value, (size_t)(part + 1 - start), false});
        }
        int64_t scale = scale_of(at, false);
        if (scale < 1000 || scale >= ceiling)
            return;
        ceiling = scale;
        total += group * scale;
        LIST_PUSH(arena, out, (Numeral){num_int(total), (size_t)(++at - start), false});
    }
}

static void add_single_word(NumeralList *out, Arena *arena, const Token *token)
{
    int64_t ordinal = token_is(token, "second") ? 2 : word_value(token, true);
    int64_t value = ordinal > 0 ? ordinal : scale_of(token, false);
    if (value > 0)
        LIST_PUSH(arena, out, (Numeral){.value = num_int(value), .length = 1});
    if (word_value(token, true) > 1)
        LIST_PUSH(arena, out, (Numeral){.value = num_ratio(1, ordinal), .length = 1});
}

NumeralList numerals_at(Arena *arena, const Token *token)
{
    NumeralList numerals = {0};
    if (token->kind == TOKEN_WORD) {
        add_single_word(&numerals, arena, token);
        add_spelled(&numerals, arena, token);
    } else if (token->kind == TOKEN_NUMERAL) {
        add_in_each_locale(&numerals, arena, token->text, 1);
        if (numerals.count == 0)
            add_listed(&numerals, arena, token->text);
        add_grouped(&numerals, arena, token);
        add_fractions(&numerals, arena, token);
    }
    return numerals;
}
