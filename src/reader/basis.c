/* Phrases that say whether rates apply to the portion within each band or to the whole. Much the
 * same words say other things ("the whole year", "the employer's portion"), so each needs its
 * surroundings. */
#include "glossary.h"

enum {
    REACH = 10, /* How many words away a surrounding may be. */
};

typedef struct {
    const Glossary *glossary;
    const Token *first, *token;
    Stated source;
} Site;

/* The word that governs the token, as "to" does in "applies only to the portion"; or NULL. */
static const Token *governor(const Site *site, const Token *token)
{
    const Token *at = token;
    while (at > site->first && token - at < REACH &&
           role_in(at[-1].role, R(ARTICLE) | R(EACH) | R(ONLY) | R(NEUTRAL) | R(ALL)))
        at--;
    return at > site->first ? at - 1 : NULL;
}

static bool is_governed(const Site *site, const Token *token, Roles prepositions)
{
    const Token *word = governor(site, token);
    return word && role_in(word->role, prepositions);
}

static bool is_followed_by(const Token *token, Roles roles)
{
    for (int i = 1; i <= REACH && token[i].role != ROLE_END; i++)
        if (role_in(token[i].role, roles))
            return true;
    return false;
}

static bool is_input_noun(const Site *site, const Token *token)
{
    const Word *word = glossary_word(site->glossary, token);
    return role_in(token->role, R(AMOUNT) | R(MEASURE) | R(PIECE)) ||
           (word->named | word->leading) & INPUTS || string_equal(token->stem, "usage") ||
           string_equal(token->stem, "consumption") || string_equal(token->stem, "volume") ||
           (token->role == ROLE_UNIT && token->unit->dimension > DIMENSION_RATIO &&
            !unit_is_period(token->unit));
}

static const Token *noun_after(const Site *site)
{
    const Token *noun = site->token + 1;
    while (role_in(noun->role, R(OF) | R(ARTICLE) | R(NEUTRAL) | R(PERIOD)) &&
           !is_input_noun(site, noun))
        noun++;
    return noun;
}

static bool starts_band_phrase(const Token *in)
{
    return in->role == ROLE_IN &&
           (in[1].role == ROLE_BAND ||
            (role_in(in[1].role, R(EACH) | R(NEUTRAL) | R(ARTICLE)) && in[2].role == ROLE_BAND));
}

/* "to the income that falls within each band" */
static bool is_within_band(const Site *site)
{
    const Token *noun = site->token;
    if (!starts_band_phrase(noun))
        return false;
    bool of_input = false;
    while (noun > site->first && (noun == site->token || noun->role == ROLE_NEUTRAL) &&
           (noun[-1].role == ROLE_NEUTRAL || is_input_noun(site, noun - 1)))
        of_input |= is_input_noun(site, --noun);
    const Token *word = governor(site, noun);
    bool only_for =
        word && word > site->first && word->role == ROLE_FOR && word[-1].role == ROLE_ONLY;
    bool subject = site->source == STATED_IN_LABEL && (!word || word->role == ROLE_COLON) &&
                   site->token[1].role == ROLE_EACH && site->token[3].role == ROLE_IS &&
                   is_followed_by(site->token + 3, R(BAND));
    return of_input && (subject || only_for || is_governed(site, noun, R(ON) | R(TO)));
}

/* "The rate is paid on all of your sales"; but any tax is on all of one's income. */
static bool is_all_of(const Site *site)
{
    const Token *subject = site->first + (site->first->role == ROLE_ARTICLE);
    return site->token[1].role == ROLE_OF && string_equal(subject->stem, "rate") &&
           !subject->plural;
}

/* "applies to all seats", "all seats are billed at the tier's rate" */
static bool is_every_piece(const Site *site)
{
    const Token *noun = noun_after(site), *next = noun + (noun->role != ROLE_END);
    while (next->role == ROLE_NEUTRAL)
        next++;
    bool all = site->token->role == ROLE_ALL;
    bool counted =
        noun->role == ROLE_PIECE || glossary_word(site->glossary, noun)->counted & INPUTS ||
        ((site->source == STATED_BY_RATE || is_all_of(site)) && is_input_noun(site, noun));
    bool in_order =
        next->role == ROLE_IN && next[1].role == ROLE_ARTICLE && next[2].role == ROLE_OCCASION;
    if (!counted || (next->role == ROLE_IN && !in_order) ||
        role_in(next->role, R(OVER) | R(UNDER) | R(UP_TO) | R(FROM)))
        return false;
    if (site->source == STATED_BY_RATE)
        return all;
    const Token *word = governor(site, site->token);
    bool applied = word && word > site->first && role_in(word->role, R(ON) | R(TO)) &&
                   word[-1].role == ROLE_IS;
    /* "These prices apply to all items" only says what the table covers. */
    bool of_table =
        applied && site->source == STATED_IN_LABEL && word - site->first >= 2 && word[-2].plural;
    return (applied && !of_table) ||
           (all && next->role == ROLE_IS &&
            (is_followed_by(next, R(BAND)) ||
             (is_followed_by(next, R(AMOUNT)) && is_followed_by(next, R(MEASURE)))) &&
            !is_followed_by(next, R(EACH) | R(IN)));
}

static bool is_whole(const Site *site)
{
    const Token *noun = noun_after(site), *word = governor(site, site->token);
    if (noun->role == ROLE_UNIT || string_equal(noun->stem, "number"))
        return false; /* Whole dollars. */
    bool named = is_input_noun(site, noun) || noun->role == ROLE_OCCASION;
    if (!named && (site->token->role == ROLE_FULL || !role_in(noun->role, R(END) | PUNCTUATION)))
        return false;
    const Token *before = word && word > site->first ? word - 1 : NULL;
    bool after_rate = before && (before->role == ROLE_IS ||
                                 (before->unit && before->unit->dimension == DIMENSION_RATIO));
    return site->source == STATED_BY_RATE || is_governed(site, site->token, R(ON) | R(TO)) ||
           (after_rate && role_in(word->role, R(OF) | R(FOR))) ||
           (named && noun[1].role == ROLE_IS && is_followed_by(noun + 1, R(FEE)));
}

static bool is_portion(const Site *site)
{
    const Token *token = site->token;
    Roles bounds = R(OVER) | R(UNDER) | R(UP_TO) | R(FROM);
    bool of = token[1].role == ROLE_OF, governed = is_governed(site, token, R(ON) | R(TO) | R(OF));
    if (of && !is_input_noun(site, noun_after(site)))
        return false; /* The portion of the tax. */
    if (site->source == STATED_IN_DESCRIPTION)
        return (governed && !of) || ((governed || of) && is_followed_by(token, bounds | R(BAND)));
    return of || governed || role_in(token[1].role, bounds) || token[1].role == ROLE_BETWEEN ||
           starts_band_phrase(token + 1) || string_equal(token->stem, "slice") ||
           string_equal(token->stem, "tranche");
}

static bool is_denied(const Site *site)
{
    for (const Token *at = site->token;
         at > site->first && site->token - at < REACH && at->role != ROLE_COMMA;)
        if ((--at)->role == ROLE_NOT)
            return true;
    return false;
}

Basis basis_at(const Glossary *glossary, const Token *first, const Token *token, Stated source)
{
    Site site = {glossary, first, token, source};
    bool portion = token->role == ROLE_MARGINAL ||
                   (token->role == ROLE_PORTION && is_portion(&site)) ||
                   (token->role == ROLE_IN && is_within_band(&site));
    bool whole = (role_in(token->role, R(WHOLE) | R(FULL)) && is_whole(&site)) ||
                 (role_in(token->role, R(ALL) | R(EACH)) && is_every_piece(&site));
    if ((!portion && !whole) || is_denied(&site))
        return BASIS_UNSTATED;
    return portion ? BASIS_PORTION : BASIS_WHOLE;
}
