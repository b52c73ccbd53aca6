/* Figures as the world writes them: 1,234.50, 1.234,50, 1 234,50, 1'234.50, 4,00,000, 12½. */
#include <string.h>

#include "sirna/base/limits.h"
#include "token.h"

static const char *const fractions[][2] = {{"½", ".5"}, {"¼", ".25"}, {"¾", ".75"}};

static const char *fraction_at(const char *text)
{
    for (size_t i = 0; *text == *fractions[0][0] && i < COUNT_OF(fractions); i++)
        if (string_starts_with(text, fractions[i][0]))
            return fractions[i][1];
    return NULL;
}

static size_t count_digits(const char *text)
{
    size_t count = 0;
    while (is_digit(text[count]))
        count++;
    return count;
}

bool figure_starts(const char *text)
{
    return is_digit(text[0]) || (text[0] == '.' && is_digit(text[1])) || fraction_at(text);
}

static size_t extent(const char *text)
{
    size_t length = count_digits(text);
    bool spaced = length >= 1 && length <= 3 && *text != '0';
    for (;;) {
        char mark = text[length];
        size_t group = mark ? count_digits(text + length + 1) : 0;
        spaced = spaced && mark == ' ' && group == 3;
        if (!spaced && (!group || !strchr(".,'", mark)))
            return length;
        length += 1 + group;
    }
}

/* Groups of three; or of two before the last, as in India. */
static bool is_grouped_well(const char *text, size_t length)
{
    size_t first = count_digits(text), middle = 0;
    if (first == length)
        return true;
    if (first == 0 || first > 3 || *text == '0')
        return false;
    for (size_t at = first, group; at < length; at += 1 + group) {
        group = count_digits(text + at + 1);
        bool last = at + 1 + group == length;
        middle = middle ? middle : group;
        if (text[at] != text[first] || group != (last ? 3 : middle))
            return false;
    }
    return middle == 3 || (middle == 2 && first <= 2 && text[first] == ',');
}

/* The figure as BL if `mark` is its decimal mark; NULL if it cannot be. */
static const char *digits_with(Arena *arena, const char *text, size_t length, char mark)
{
    const char *point = memchr(text, mark, length);
    size_t whole = point ? (size_t)(point - text) : length;
    if (!is_grouped_well(text, whole) || (point && whole + 1 + count_digits(point + 1) != length))
        return NULL;
    char *digits = arena_alloc(arena, length + 2), *end = digits;
    if (whole == 0)
        *end++ = '0';
    for (size_t at = 0; at < length; at++)
        if (is_digit(text[at]) || at == whole)
            *end++ = (char)(at == whole ? '.' : text[at]);
    return digits;
}

void figure_scan(Arena *arena, Token *token)
{
    const char *text = token->text;
    size_t length = extent(text);
    const char *fraction = length == count_digits(text) ? fraction_at(text + length) : NULL;
    token->role = ROLE_NUMBER;
    token->length = (int)(length + (fraction ? strlen("½") : 0));
    bool after_dots = *text == '.' && token->glued && text[-1] == '.'; /* "...50": 50, or .50? */
    if (after_dots || length >= LIMIT_DIGITS / 2)
        return;
    if (fraction) {
        token->stem =
            arena_printf(arena, "%.*s%s", length ? (int)length : 1, length ? text : "0", fraction);
        token->comma_digits = token->stem;
        return;
    }
    token->stem = digits_with(arena, text, length, '.');
    token->comma_digits = digits_with(arena, text, length, ',');
}

void figures_observe(Notation *notation, const Token *tokens)
{
    for (const Token *token = tokens; token->role != ROLE_END; token++) {
        if (token->role != ROLE_NUMBER || !token->stem == !token->comma_digits)
            continue;
        const char *point = strchr(token->stem ? token->stem : token->comma_digits, '.');
        notation->point |= token->stem != NULL;
        notation->comma |= token->comma_digits != NULL;
        notation->three_decimals |= point && strlen(point) > 3;
    }
}

static const char *choose(const Notation *notation, const Token *token)
{
    const char *point = token->stem, *comma = token->comma_digits;
    if (!point || string_equal(point, comma))
        return !point && notation->point ? NULL : comma;
    if (!comma)
        return point;
    /* 1,234 or 1.234: a thousand times apart. */
    bool decimal = strchr(point, '.') != NULL;
    bool percent = token[1].unit && token[1].unit->dimension == DIMENSION_RATIO;
    bool continental = notation->semicolons || string_starts_with(token[1].text, "€");
    if (notation->point == notation->comma)
        return !notation->point && !continental && decimal == percent ? point : NULL;
    const char *digits = notation->point ? point : comma;
    bool odd = percent ? !strchr(digits, '.')
                       : string_ends_with(digits, ".000") && !notation->three_decimals;
    return odd ? NULL : digits;
}

void figures_settle(const Notation *notation, Token *tokens)
{
    for (Token *token = tokens; token->role != ROLE_END; token++) {
        if (token->role != ROLE_NUMBER)
            continue;
        bool well_formed = token->stem || token->comma_digits;
        token->stem = choose(notation, token);
        if (!token->stem)
            *token = (Token){.stem = "",
                             .passage = token->passage,
                             .text = token->text,
                             .length = token->length,
                             .line = token->line,
                             .two_ways = well_formed};
    }
}
