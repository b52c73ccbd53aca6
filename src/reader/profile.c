/* Reads a variable's unit, period and kind from its name and description. */
#include "glossary.h"

/* After "in": "whole dollars", "thousands of gallons", "units". */
static bool measure_after_in(Profile *profile, const Token *at)
{
    Measure measure = {0};
    at += at->role == ROLE_WHOLE;
    if (at->role == ROLE_SCALE && !at->unit) {
        measure.scale = at->stem;
        at += 1 + (at[1].role == ROLE_OF);
    }
    at += at->role == ROLE_UNKNOWN && at[1].role == ROLE_UNIT; /* "Fijian dollars" */
    if (at->role != ROLE_PERIOD)
        measure.unit = at->unit;
    if (measure.unit && unit_is_period(measure.unit) && !at->plural)
        measure.unit = NULL;
    if (at->role == ROLE_PIECE && at->plural)
        profile->dimension = DIMENSION_COUNT;
    profile->measure = measure;
    return measure.unit || measure.scale;
}

/* A unit that measures the variable, unlike those in "per kg", "over 5 kg" and "the month". */
static bool is_own_unit(const Token *first, const Token *at)
{
    if (!at->unit || at->role == ROLE_PERIOD || at[1].role == ROLE_NUMBER ||
        (unit_is_period(at->unit) && !at->plural))
        return false;
    if (at == first)
        return at->role == ROLE_UNIT && at->length > 1;
    if (at->unit == unit_named("fraction"))
        return true;
    bool as_a = at - first >= 2 && at[-1].role == ROLE_ARTICLE && string_equal(at[-2].stem, "as");
    return as_a || !role_in(at[-1].role, R(PER) | R(SLASH) | R(EACH) | R(NUMBER) | R(ARTICLE));
}

/* "in dollars (CAD)" */
static bool names_the_currency(const Unit *sign, const Token *at)
{
    return sign && !sign->currency && !unit_is_minor(sign) && at->unit && at->unit->currency &&
           string_equal(sign->family, at->unit->family);
}

static void find_measure(Profile *profile, const Token *name, const Token *description)
{
    for (const Token *at = description; at->role != ROLE_END; at++)
        if (at->role == ROLE_IN && measure_after_in(profile, at + 1))
            break;
    const Token *texts[] = {name, description};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        for (const Token *at = texts[i]; at->role != ROLE_END; at++) {
            bool own = at == texts[i] || !role_in(at[-1].role, R(NUMBER) | R(PER) | R(SLASH));
            if (at->role == ROLE_SCALE && own && (at->plural || (i == 0 && at > name && !at->unit)))
                profile->measure.scale = at->stem;
            else if (profile->measure.unit ? names_the_currency(profile->measure.unit, at)
                                           : is_own_unit(texts[i], at))
                profile->measure.unit = at->unit;
        }
}

/* By the last noun that tells, before any preposition: a "sales count" is no money. */
static Dimension dimension_by_nouns(const Token *tokens)
{
    Dimension dimension = DIMENSION_NONE;
    for (const Token *at = tokens; at->role != ROLE_END; at++) {
        if (dimension && role_in(at->role, PREPOSITIONS | PUNCTUATION))
            break;
        if (role_in(at->role, (PREPOSITIONS & ~R(OF)) | PUNCTUATION))
            break;
        dimension = at->about ? at->about : dimension;
    }
    return dimension;
}

static void find_dimension(Profile *profile, const Token *name, const Token *description)
{
    Dimension by_name = dimension_by_nouns(name), by_text = dimension_by_nouns(description);
    Dimension guess = by_name && by_text != DIMENSION_COUNT ? by_name : by_text;
    if (profile->measure.unit) {
        profile->measure.unit = unit_as(profile->measure.unit, guess);
        profile->dimension = profile->measure.unit->dimension;
    } else if (!profile->dimension) {
        profile->dimension = guess;
    }
}

/* "square km", "half hours", "troy ounces": not the unit that the second word is. */
static bool alters_the_unit(const Token *word, bool after_in)
{
    static const char *const words[] = {"square", "sq",       "cubic",    "cu",
                                        "half",   "quarter",  "nautical", "troy",
                                        "fluid",  "imperial", "business", "work~"};
    const Unit *unit = word[1].unit;
    if (!unit || unit->dimension <= DIMENSION_RATIO || word[1].role == ROLE_PERIOD)
        return false;
    if (stem_in(word, words, COUNT_OF(words)))
        return !unit_is_period(unit) || word[1].plural;
    return after_in && role_in(word->role, R(UNKNOWN) | R(BAND_NAME) | R(NUMBER));
}

static bool looks_like_a_year(const Token *word)
{
    return word->role == ROLE_NUMBER && word->length == 4 && is_digit(word->text[2]) &&
           (string_starts_with(word->text, "19") || string_starts_with(word->text, "20"));
}

/* What follows "in" or stands alone in brackets, unless it is a year, a place, or a word that
 * fits several currencies. */
static bool may_be_a_unit(const Profile *profile, const Token *word)
{
    if (word->role == ROLE_NUMBER)
        return !looks_like_a_year(word);
    if (word->plural && word[1].role == ROLE_OF) /* "units of $1,000" */
        return word[2].role == ROLE_NUMBER || word[2].unit || word->role == ROLE_UNKNOWN;
    if (word->role == ROLE_UNKNOWN && word[1].role == ROLE_PIECE) /* "minor units" */
        return true;
    const Token *last = word;
    while (role_in(last->role, NOUNS) && role_in(last[1].role, NOUNS) && !last->plural)
        last++;
    bool place = profile->dimension == DIMENSION_MONEY && last->length > 1 && *last->text >= 'A' &&
                 *last->text <= 'Z' && last->text[1] >= 'a';
    bool any_currency = string_equal(last->stem, "peso") || string_equal(last->stem, "currency");
    return (last->role == ROLE_UNKNOWN || string_equal(last->stem, "micro")) && !last->about &&
           !place && !any_currency;
}

static const Token *find_strange_unit(const Profile *profile, const Token *tokens)
{
    bool known = profile->measure.unit || profile->measure.scale;
    for (const Token *at = tokens; at->role != ROLE_END; at++) {
        bool after_in = at > tokens && at[-1].role == ROLE_IN;
        bool bracketed = at > tokens && at[-1].role == ROLE_OPEN && at[1].role == ROLE_CLOSE;
        bool multiple = after_in && role_in(at->role, R(UNKNOWN) | R(NUMBER)) && at->plural &&
                        at[1].role == ROLE_OF && at[2].unit; /* "in tens of dollars" */
        multiple |=
            at > tokens && at[-1].unit && at->role == ROLE_TIMES && at[1].role == ROLE_NUMBER;
        bool least = string_equal(at->stem, "smallest") && !known; /* "... currency unit" */
        if (multiple || least ||
            (alters_the_unit(at, after_in) && (!known || at[1].unit == profile->measure.unit)) ||
            (!known && (after_in || bracketed) && may_be_a_unit(profile, at)))
            return at;
    }
    return NULL;
}

static bool says_of_one(const Token *at)
{
    return at->role == ROLE_OF && (at[1].role == ROLE_EACH || string_equal(at[1].stem, "1"));
}

static bool is_of_one(const Profile *profile, const Token *tokens)
{
    for (const Token *at = tokens; at->role != ROLE_END; at++)
        if (says_of_one(at))
            return true;
    return profile->per && !profile->per->unit;
}

static const Token *find_single(const Token *tokens)
{
    for (const Token *at = tokens; !role_in(at->role, R(END) | R(COLON) | R(IS)); at++)
        if ((at->role == ROLE_EACH || at->role == ROLE_NEXT || string_equal(at->stem, "this") ||
             string_equal(at->stem, "1") || string_equal(at->stem, "single")) &&
            role_in(at[1].role, NOUNS & ~R(NEUTRAL)) && !at[1].plural)
            return at + 1;
    return NULL;
}

static const Token *find_year(const Token *tokens)
{
    for (const Token *at = tokens; at->role != ROLE_END; at++)
        if (looks_like_a_year(at) && !at[1].unit && at > tokens &&
            !role_in(at[-1].role, R(UNIT) | R(OVER) | R(UP_TO) | R(UNDER)))
            return at;
    return looks_like_a_year(tokens) ? tokens : NULL;
}

static const char *find_beside(const Token *tokens)
{
    for (const Token *at = tokens; at->role != ROLE_END; at++) {
        if (at->role != ROLE_QUALIFIER || string_equal(at->stem, "excluding"))
            continue;
        const Token *noun = at + 1 + role_in(at[1].role, R(ARTICLE) | R(ALL));
        while (role_in(noun->role, NOUNS) && role_in(noun[1].role, NOUNS))
            noun++;
        return noun->stem;
    }
    return NULL;
}

/* "bi-weekly", "half-yearly" */
static bool alters_the_period(const Token *word)
{
    return string_equal(word->stem, "bi") || string_equal(word->stem, "semi") ||
           string_equal(word->stem, "half");
}

static void find_period(Profile *profile, const Token *tokens)
{
    static const Unit unknown = {.phrases = "period", .dimension = DIMENSION_CALENDAR};
    for (const Token *at = tokens; at->role != ROLE_END && !profile->period; at++)
        if (at->role == ROLE_PERIOD || (at->unit && unit_is_period(at->unit) && !at->plural))
            profile->period = at > tokens && alters_the_period(at - 1) ? &unknown : at->unit;
}

/* "Price per kg" is itself a rate; "Total price, charged per kg" is not. */
static void find_per(Profile *profile, const Token *tokens)
{
    for (const Token *at = tokens; at->role != ROLE_END && !profile->per; at++) {
        if (role_in(at->role, R(COMMA) | R(COLON) | R(OPEN) | R(IS) | R(NUMBER) | R(FOR)) ||
            string_equal(at->stem, "total") || string_ends_with(at->stem, "~"))
            return;
        if (at->role == ROLE_UNIT_PRICE || role_in(at->role, R(PER) | R(SLASH)))
            profile->per = at + (at->role != ROLE_UNIT_PRICE);
        else if (says_of_one(at) && at[2].role == ROLE_PIECE)
            profile->per = at + 2;
    }
}

static bool calls_it_a_rate(const Token *tokens)
{
    for (const Token *at = tokens; !role_in(at->role, R(END) | PREPOSITIONS | PUNCTUATION); at++)
        if (string_equal(at->stem, "rate"))
            return true;
    return false;
}

Profile profile_of(const Variable *variable, const Token *name, const Token *description)
{
    Profile profile = {.variable = variable};
    find_measure(&profile, name, description);
    find_dimension(&profile, name, description);
    find_period(&profile, name);
    find_period(&profile, description);
    find_per(&profile, name);
    find_per(&profile, description);
    profile.strange_unit = find_strange_unit(&profile, description);
    profile.beside = find_beside(description);
    profile.single = find_single(description);
    profile.year = find_year(description);
    profile.of_one = is_of_one(&profile, description);
    profile.is_rate =
        !profile.measure.unit && (calls_it_a_rate(name) || calls_it_a_rate(description));
    return profile;
}
