#include "figures.h"

#include "numerals.h"

enum {
    SERIES_REACH = 3 /* Tokens between "next" and its figure: "next US $ 500". */
};

typedef struct {
    Arena *arena;
    Figures *figures;
    Num totals[2]; /* Over "first" and "next", with a decimal point and with a decimal comma. */
    UnitSet named;
} Finder;

/* What follows a figure. */
typedef struct {
    int64_t scale, parts;
    UnitSet units;
} Suffix;

static int64_t parts_named(const Token *token)
{
    if (token_is(token, "% percent percentage pct pc") ||
        (token_is(token, "per") && token_is(token + 1, "cent")))
        return 100;
    if (token_is(token, "permille") || (token_is(token, "per") && token_is(token + 1, "mille")))
        return 1000;
    if (token_is(token, "bp bps") ||
        (token_is(token, "basis") && token_is(token + 1, "point points")))
        return 10000;
    return 0;
}

static Suffix suffix_at(const Token *token)
{
    if (token_is(token, "- + )") && token[1].kind != TOKEN_NUMERAL)
        token++;
    const Token *scale = token + token_is(token, "of");
    scale += token_is(scale, "a one");
    Suffix suffix = {.scale = scale_of(scale, scale == token), .units = units_named(token, true)};
    const Token *after = suffix.scale ? scale + 1 : token;
    suffix.parts = parts_named(after) ? parts_named(after) : parts_named(scale + (scale > token));
    suffix.units |= units_named(after, true);
    return suffix;
}

/* In "5 to 10%" and "1-2 million", what follows the second figure holds for the first too. */
static Suffix suffix_of(Arena *arena, const Token *after)
{
    Suffix own = suffix_at(after);
    if (own.scale || own.parts || own.units || !token_is(after, "- to and or"))
        return own;
    const Token *other = after + 1 + (after[1].kind == TOKEN_SIGN);
    NumeralList numerals = numerals_at(arena, other);
    return numerals.count ? suffix_at(other + numerals.items[numerals.count - 1].length) : own;
}

static void add_derived(Finder *finder, Figure figure, Num value)
{
    figure.value = value;
    figure.derived = true;
    LIST_PUSH(finder->arena, &finder->figures->list, figure);
}

/* Returns its full value. "2 million" holds 2000000, and also the 2 and the 1000000. */
static Figure add_figure(Finder *finder, size_t index, Numeral numeral)
{
    Arena *arena = finder->arena;
    const Token *token = &finder->figures->tokens.items[index];
    Suffix suffix = suffix_of(arena, token + numeral.length);
    UnitSet before = token[-1].kind == TOKEN_SIGN ? units_named(token - 1, true) : 0;
    Figure figure = {numeral.value, suffix.parts, suffix.units | before,
                     false,         index,        numeral.length};
    finder->named |= figure.units;
    LIST_PUSH(arena, &finder->figures->list, figure);
    if (suffix.scale) {
        add_derived(finder, (Figure){0}, num_int(suffix.scale));
        figure.value = num_mul(arena, figure.value, num_int(suffix.scale));
        LIST_PUSH(arena, &finder->figures->list, figure);
    }
    return figure;
}

/* The "first" or "next" that governs the figure at `token`, or NULL. */
static const Token *series_word(const Token *token)
{
    if (token_is(token, "first"))
        return NULL;
    for (const Token *word = token - 1; word >= token - SERIES_REACH; word--) {
        if (token_is(word, "first next following"))
            return word;
        if (word->kind == TOKEN_NUMERAL || token_is(word, ". ; :"))
            break;
    }
    return NULL;
}

/* Returns how many tokens the figure takes for certain. Later groups of digits may be figures of
 * their own, but the "five" of "twenty-five" is not. */
static size_t add_figures_at(Finder *finder, size_t index)
{
    const Token *token = &finder->figures->tokens.items[index];
    NumeralList numerals = numerals_at(finder->arena, token);
    if (numerals.count == 0)
        return 1;
    Figure fullest[2] = {0};
    for (size_t i = 0; i < numerals.count; i++) {
        Figure figure = add_figure(finder, index, numerals.items[i]);
        if (!numerals.items[i].decimal_comma || fullest[0].length == 0)
            fullest[0] = figure;
        fullest[1] = figure;
    }
    /* Sums of fractions that are no decimals could grow without end. */
    bool decimal = num_decimals(fullest[0].value) >= 0 && num_decimals(fullest[1].value) >= 0;
    const Token *word = decimal ? series_word(token) : NULL;
    for (size_t i = 0; word && i < COUNT_OF(fullest); i++) {
        Num before = token_is(word, "first") ? num_int(0) : finder->totals[i];
        finder->totals[i] = num_add(finder->arena, before, fullest[i].value);
        add_derived(finder, fullest[i], finder->totals[i]);
    }
    return token->kind == TOKEN_WORD ? fullest[1].length : 1;
}

/* "in thousands", "USD millions", "$000", "'000" and "$m". */
static int64_t heading_scale(const Token *token)
{
    bool after_currency = token[-1].kind == TOKEN_SIGN && units_named(token - 1, true);
    if (token_is(token, "000 '000"))
        return after_currency || token_is(token - 1, "' ( in") ? 1000 : 0;
    if (after_currency || token_is(token - 1, "in (") || string_ends_with(token->text, "s"))
        return scale_of(token, after_currency);
    return 0;
}

static void note_headings(Finder *finder, const Token *token)
{
    Figures *figures = finder->figures;
    if (parts_named(token) == 100 && token[-1].kind != TOKEN_NUMERAL &&
        numerals_at(finder->arena, token - 1).count == 0)
        figures->bare_percentages = true;
    int64_t scale = heading_scale(token);
    for (size_t i = 0; i < figures->scales.count; i++)
        if (figures->scales.items[i] == scale)
            return;
    if (scale) {
        LIST_PUSH(finder->arena, &figures->scales, scale);
        add_derived(finder, (Figure){0}, num_int(scale));
    }
}

static void add_conversions(Finder *finder, const Vocabulary *vocabulary)
{
    Tokens described = tokens_of_vocabulary(finder->arena, vocabulary);
    UnitSet wanted = 0;
    for (const Token *token = described.items; token->kind != TOKEN_END; token++)
        wanted |= units_named(token, !token_is(token - 1, "'"));
    ConversionList all = conversions_between(finder->arena, finder->named, finder->named | wanted);
    for (size_t i = 0; i < all.count; i++) {
        add_derived(finder, (Figure){0}, all.items[i].factor);
        add_derived(finder, (Figure){0}, num_div(finder->arena, num_int(1), all.items[i].factor));
    }
    finder->figures->conversions = all;
}

static int compare_figures(const void *a, const void *b)
{
    return num_compare(((const Figure *)a)->value, ((const Figure *)b)->value);
}

Figures figures_find(Arena *arena, const Document *document, const Vocabulary *vocabulary)
{
    Figures figures = {.tokens = tokens_of_document(arena, document)};
    Finder finder = {.arena = arena, .figures = &figures};
    for (size_t i = 0; i < figures.tokens.count; i++) {
        finder.named |= units_named(&figures.tokens.items[i], false);
        note_headings(&finder, &figures.tokens.items[i]);
    }
    for (size_t i = 0; i < figures.tokens.count;)
        i += add_figures_at(&finder, i);
    add_conversions(&finder, vocabulary);
    list_sort(figures.list.items, figures.list.count, sizeof(Figure), compare_figures);
    return figures;
}
