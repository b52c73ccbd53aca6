#include <string.h>

#include "token.h"

enum {
    LONGEST_PHRASE = 64
};

/* A word or sign, or several with a space between them, in lower case. */
typedef struct {
    char text[LONGEST_PHRASE + 8];
    size_t length;
} Key;

static void key_add(Key *key, const char *bytes, size_t length)
{
    for (size_t i = 0; i < length && key->length < LONGEST_PHRASE; i++)
        key->text[key->length++] = (char)(is_letter(bytes[i]) ? bytes[i] | 0x20 : bytes[i]);
    key->text[key->length] = 0;
}

static bool key_ends(const Key *key, const char *ending)
{
    return string_ends_with(key->text, ending);
}

static const char *after_letter(const char *at)
{
    if (!(*at & 0x80))
        return is_letter(*at) ? at + 1 : NULL;
    uint32_t c = utf8_next(&at);
    return c >= 0xC0 && c < 0xE00 && c != 0xD7 && c != 0xF7 ? at : NULL;
}

/* What may end a word: the $ of US$, the power of m³, the 's of a name, an abbreviation's dot. */
static const char *scan_ending(Key *key, const char *word, const char *at)
{
    static const char *const endings[][2] = {{"$", "$"},  {"₵", "₵"},  {"²", "²"}, {"³", "³"},
                                             {"^2", "²"}, {"^3", "³"}, {"'s", ""}, {"(s)", ""}};
    for (size_t i = 0; !is_space(*at) && i < COUNT_OF(endings); i++)
        if (string_starts_with(at, endings[i][0]) && (*at != '$' || at - word <= 3)) {
            key_add(key, endings[i][1], strlen(endings[i][1]));
            return at + strlen(endings[i][0]);
        }
    bool metres = at - word == 1 && (*word | 0x20) == 'm';
    if (metres && (*at == '2' || *at == '3') && !figure_starts(at + 1)) {
        key_add(key, *at == '2' ? "²" : "³", strlen("²"));
        return at + 1;
    }
    if (*at == '.' && at - word == 2 && key_ends(key, "no"))
        key_add(key, ".", 1);
    return at + (*at == '.');
}

static const char *scan_word(Key *key, const char *word)
{
    const char *at = word;
    for (const char *next;; at = next) {
        if ((next = after_letter(at)))
            key_add(key, at, (size_t)(next - at));
        else if (*at == '\'' && after_letter(at + 1) && (at[1] != 's' || after_letter(at + 2)))
            key_add(key, at, (size_t)((next = at + 1) - at));
        else if (*at == '.' && at - word == 1 && after_letter(at + 1) && !after_letter(at + 2))
            next = at + 1; /* U.S., p.a. */
        else
            return scan_ending(key, word, at);
    }
}

static size_t odd_word_length(const char *at)
{
    static const char *const words[] = {"'000s", "'000", "000s", "1st", "2nd"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (*at == *words[i] && string_starts_with(at, words[i]))
            return strlen(words[i]);
    return 0;
}

/* Adds one word or sign to the key. */
static const char *scan_atom(Key *key, const char *at)
{
    if (after_letter(at))
        return scan_word(key, at);
    const char *end = at + odd_word_length(at);
    if (end == at)
        utf8_next(&end);
    key_add(key, at, (size_t)(end - at));
    return end;
}

static bool make_singular(Key *key)
{
    if (key->length < 4 || !key_ends(key, "s") || key_ends(key, "ss") || key_ends(key, "us") ||
        key_ends(key, "is"))
        return false;
    bool y = key_ends(key, "ies");
    key->length -=
        y || key_ends(key, "xes") || key_ends(key, "ches") || key_ends(key, "sses") ? 2 : 1;
    key->text[key->length] = 0;
    if (y)
        key->text[key->length - 1] = 'y';
    return true;
}

static const char *skip_space(const char *at)
{
    while (is_space(*at))
        at++;
    return at;
}

/* A hyphen or underscore between letters is a space. */
static const char *next_atom(const char *at)
{
    return (*at == '-' || *at == '_') && is_letter(at[-1]) && is_letter(at[1]) ? at + 1
                                                                               : skip_space(at);
}

/* "and over" ends a range, but not in "and over $5" or "and up to $5". */
static bool is_cut_short(const Key *key, const Meaning *meaning, const char *end)
{
    Role role = meaning->phrases ? meaning->phrases->role : ROLE_UNKNOWN;
    const char *next = skip_space(end);
    if ((role != ROLE_OR_MORE && role != ROLE_OR_LESS) || !strchr("a&", *key->text) || !*next)
        return false;
    Key following = {0};
    scan_atom(&following, next);
    const Meaning *known = lexicon_find(following.text, following.length);
    return figure_starts(next) || string_equal(following.text, "to") ||
           string_equal(following.text, "than") || (known && known->unit && !known->phrases);
}

static void adopt(Arena *arena, Token *token, const Meaning *meaning, Key key)
{
    const Phrases *row = meaning ? meaning->phrases : NULL;
    token->unit = meaning ? meaning->unit : NULL;
    token->role = row ? row->role : token->unit ? ROLE_UNIT : ROLE_UNKNOWN;
    token->about = row ? row->about : DIMENSION_NONE;
    token->plural = make_singular(&key);
    /* So that "parked" in a description accounts for "parking". */
    if (key.length > 5 && (key_ends(&key, "ing") || key_ends(&key, "ed"))) {
        key.length -= key_ends(&key, "ing") ? 3 : 2;
        key_add(&key, "~", 1);
    }
    token->stem = row && row->same_as ? row->same_as : arena_strndup(arena, key.text, key.length);
    token->comma_digits = token->stem;
}

static const Meaning *meaning_of(Key key)
{
    const Meaning *meaning = lexicon_find(key.text, key.length);
    if ((!meaning || (!meaning->phrases && !meaning->unit)) && make_singular(&key))
        meaning = lexicon_find(key.text, key.length);
    return meaning && (meaning->phrases || meaning->unit) ? meaning : NULL;
}

/* The longest phrase that starts here; or else one word or sign. */
static void scan_phrase(Arena *arena, Token *token)
{
    Key key = {0};
    const char *end = scan_atom(&key, token->text), *best_end = end;
    Key best = key;
    const Meaning *best_meaning = meaning_of(key), *start;
    while ((start = lexicon_find(key.text, key.length)) && start->continues && *next_atom(end)) {
        key_add(&key, " ", 1);
        end = scan_atom(&key, next_atom(end));
        const Meaning *meaning = meaning_of(key);
        if (meaning && !is_cut_short(&key, meaning, end)) {
            best = key;
            best_end = end;
            best_meaning = meaning;
        }
    }
    adopt(arena, token, best_meaning, best);
    token->length = (int)(best_end - token->text);
}

/* Quotation marks, a last full stop, and the "/-" or ".–" after a round sum say nothing. */
static size_t silent_length(const char *at, const Token *previous)
{
    bool after_figure = previous && previous->role == ROLE_NUMBER && is_digit(at[-1]);
    if (after_figure && (string_starts_with(at, "/-") || string_starts_with(at, "/=") ||
                         string_starts_with(at, ".-")))
        return 2;
    if (after_figure && string_starts_with(at, ".–"))
        return strlen(".–");
    if (*at == '"' || *at == '\'')
        return !after_figure && !is_digit(at[1]);
    return (*at == '.' || (*at == '!' && !after_figure)) && !at[1];
}

/* Typed for ₱ and ₦ before a figure. After one, "p" is pence. */
static void adopt_letter_sign(Token *token)
{
    const char *at = token->text;
    if (token->length != 1 || (*at != 'P' && *at != 'N') || !is_digit(at[1]))
        return;
    token->role = ROLE_UNIT;
    token->unit = unit_named(*at == 'P' ? "₱" : "₦");
}

static void scan_token(Arena *arena, Token *token)
{
    const char *at = token->text;
    if (figure_starts(at) && !odd_word_length(at))
        figure_scan(arena, token);
    else
        scan_phrase(arena, token);
    adopt_letter_sign(token);
    const char *end = at + token->length;
    if (token->role == ROLE_DASH && !token->glued && *end && !is_space(*end) && !is_letter(*end))
        token->role = ROLE_MINUS;
    if (*at == ':' && token->glued && is_digit(at[-1]) && is_digit(*end)) /* A time of day. */
        token->role = ROLE_COMPUTES;
    if (figure_starts(skip_space(end))) /* Only then are these range words. */
        token->role = string_equal(token->stem, "after")    ? ROLE_OVER
                      : string_equal(token->stem, "within") ? ROLE_UP_TO
                                                            : token->role;
}

Token *tokens_of(Arena *arena, const Passage *passage, TokenList *scratch)
{
    scratch->count = 0;
    int line = passage->line;
    for (const char *at = passage->text, *counted = at, *end = NULL;;) {
        const Token *previous = scratch->count ? &scratch->items[scratch->count - 1] : NULL;
        at = previous ? next_atom(at) : skip_space(at);
        size_t silent = silent_length(at, previous);
        at += silent;
        if (silent)
            continue;
        for (; counted < at; counted++)
            line += *counted == '\n';
        Token token = {ROLE_END,   .stem = "",   .passage = passage,
                       .text = at, .line = line, .glued = at == end};
        if (*at) {
            token.stem = NULL;
            scan_token(arena, &token);
        }
        LIST_PUSH(arena, scratch, token);
        if (!*at) {
            symbols_settle(arena, scratch->items);
            return arena_copy(arena, scratch->items, scratch->count * sizeof token);
        }
        end = at += token.length;
    }
}

const char *token_text(Arena *arena, const Token *token)
{
    return arena_strndup(arena, token->text, (size_t)token->length);
}

bool has_figure(const Token *tokens)
{
    while (tokens->role != ROLE_END && !figure_starts(tokens->text))
        tokens++;
    return tokens->role != ROLE_END;
}

bool stem_in(const Token *token, const char *const *stems, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (string_equal(token->stem, stems[i]))
            return true;
    return false;
}
