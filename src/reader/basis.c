/* Phrases that say whether rates apply to the portion within each band or to the whole. */
#include "glossary.h"

/* Whether "on", "to" or "of" governs the token: "applies only to the portion". */
static bool is_governed(const Token *first, const Token *token, Roles prepositions)
{
    while (token > first && role_in(token[-1].role, R(ARTICLE) | R(EACH) | R(ONLY) | R(NEUTRAL)))
        token--;
    return token > first && role_in(token[-1].role, prepositions);
}

static bool is_input_noun(const Glossary *glossary, const Token *token)
{
    const Word *word = glossary_word(glossary, token);
    return role_in(token->role, R(AMOUNT) | R(MEASURE) | R(PIECE)) ||
           (word->named | word->leading) & INPUTS || string_equal(token->stem, "usage") ||
           string_equal(token->stem, "consumption") || (token->role == ROLE_UNIT && token->plural);
}

/* "to the income within each band" */
static bool is_within_band(const Glossary *glossary, const Token *first, const Token *in)
{
    if (!role_in(in[1].role, R(EACH) | R(NEUTRAL) | R(ARTICLE)) || in[2].role != ROLE_BAND)
        return false;
    const Token *noun = in;
    while (noun > first && !is_input_noun(glossary, noun) &&
           (noun == in || noun->role == ROLE_NEUTRAL))
        noun--;
    return noun < in && (is_input_noun(glossary, noun) || noun->role == ROLE_UNIT) &&
           is_governed(first, noun, R(ON) | R(TO));
}

static bool is_whole(const Glossary *glossary, const Token *first, const Token *token)
{
    const Token *noun = token + 1;
    while (role_in(noun->role, R(OF) | R(ARTICLE)) ||
           (noun->role == ROLE_NEUTRAL && !is_input_noun(glossary, noun)))
        noun++;
    bool governed = is_governed(first, token, R(ON) | R(TO) | R(OF) | R(FOR));
    bool counted = noun->role == ROLE_PIECE || glossary_word(glossary, noun)->counted & INPUTS;
    if (role_in(token->role, R(ALL) | R(EACH)))
        return counted && is_governed(first, token, R(ON) | R(TO)) &&
               !(noun[1].role == ROLE_IN && noun[2].role != ROLE_END && noun[3].role == ROLE_BAND);
    if (noun->role == ROLE_UNIT || string_equal(noun->stem, "number"))
        return false; /* Whole dollars. */
    bool names_it = is_input_noun(glossary, noun) || noun->role == ROLE_OCCASION;
    if (token->role == ROLE_FULL)
        return governed && names_it;
    return names_it || (governed && role_in(noun->role, R(END) | PUNCTUATION));
}

static bool is_portion(const Glossary *glossary, const Token *first, const Token *token)
{
    const Token *noun = token + 1;
    while (role_in(noun->role, R(OF) | R(ARTICLE) | R(NEUTRAL)) && !is_input_noun(glossary, noun))
        noun++;
    if (token[1].role == ROLE_OF && !is_input_noun(glossary, noun))
        return false; /* The portion of the tax. */
    return token[1].role == ROLE_OF || is_governed(first, token, R(ON) | R(TO) | R(OF)) ||
           string_equal(token->stem, "slice") || string_equal(token->stem, "tranche");
}

static bool is_denied(const Token *first, const Token *token)
{
    enum {
        REACH = 6
    };
    for (const Token *at = token; at > first && token - at < REACH && at->role != ROLE_COMMA;)
        if ((--at)->role == ROLE_NOT)
            return true;
    return false;
}

Basis basis_at(const Glossary *glossary, const Token *first, const Token *token)
{
    bool portion = token->role == ROLE_MARGINAL ||
                   (token->role == ROLE_PORTION && is_portion(glossary, first, token)) ||
                   (token->role == ROLE_IN && is_within_band(glossary, first, token));
    bool whole = role_in(token->role, R(WHOLE) | R(FULL) | R(ALL) | R(EACH)) &&
                 is_whole(glossary, first, token);
    if ((!portion && !whole) || is_denied(first, token))
        return BASIS_UNSTATED;
    return portion ? BASIS_PORTION : BASIS_WHOLE;
}
