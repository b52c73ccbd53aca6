/* Titles, heads and the subjects of clauses: words that name things. */
#include "grammar.h"

/* Which of the two sides the sets favour. */
static Side side_of(Variables variables)
{
    bool input = variables & INPUTS, output = variables & VARIABLE(OUTPUT);
    return input == output ? SIDE_NEITHER : input ? SIDE_INPUT : SIDE_OUTPUT;
}

/* The last noun before any preposition says what a label names: "income tax", "tax on income". */
static void take_side(Label *label, const Token *token, const Word *word, Variables numbers)
{
    Variables relevant = numbers | VARIABLE(OUTPUT);
    Side sure = side_of(word->named & relevant), likely = side_of(word->leading & relevant);
    if (!sure && (role_in(token->role, R(FEE) | R(UNIT_PRICE)) ||
                  (token->role == ROLE_FIXED && token->about)))
        sure = likely == SIDE_INPUT ? SIDE_INPUT : SIDE_OUTPUT;
    if (!likely)
        likely = token->role == ROLE_MEASURE ? SIDE_INPUT : side_of(word->described & relevant);
    if (label->side_is_final || (token->role == ROLE_AMOUNT && label->sure))
        return;
    bool sorts = token->role == ROLE_BAND || string_equal(token->stem, "category");
    if (sorts && label->side == SIDE_OUTPUT) { /* "Tax bracket", "Tariff category" */
        label->side = SIDE_NEITHER;
        label->sure = false;
    } else if (sure || (likely && !label->sure)) {
        label->side = sure ? sure : likely;
        label->sure = sure;
    }
}

static bool names_a_kind_of_sale(const Token *word)
{
    static const char *const stems[] = {"group", "block", "pack", "single", "retail", "volume"};
    return stem_in(word, stems, COUNT_OF(stems));
}

/* "Business Premium" is not the plan Business, nor "Child group" the ticket Child. */
static bool renames_a_choice(const Cursor *cursor, const Label *label)
{
    const Glossary *glossary = &cursor->reader->glossary;
    const Token *token = cursor->at;
    const Word *word = word_at(cursor);
    if ((token->role != ROLE_BAND_NAME && !names_a_kind_of_sale(token)) || word->described)
        return false;
    return glossary_word(glossary, token + 1)->choices.count ||
           (label->keys.count &&
            (word->choices.count ||
             (token > cursor->first && glossary_word(glossary, token - 1)->choices.count)));
}

static bool is_one_piece(const Glossary *glossary, const Token *token)
{
    const Word *word = glossary_word(glossary, token);
    return !token->plural && !(word->described >> OUTPUT & 1) &&
           (word->counted & INPUTS ||
            (token->role == ROLE_PIECE && glossary_measuring(glossary, DIMENSION_COUNT)));
}

/* Where variables have periods, a "year" with no figure beside it is one too, and no date. */
static bool is_undated_period(const Cursor *cursor)
{
    const Token *noun = cursor->at;
    return glossary_has_periods(&cursor->reader->glossary) && noun[1].role != ROLE_NUMBER &&
           noun[-1].role != ROLE_NUMBER;
}

/* Takes a neutral noun, or one that a variable excuses. */
static bool read_noun(Cursor *cursor, Roles allowed, Label *label)
{
    const Glossary *glossary = &cursor->reader->glossary;
    const Token *token = cursor->at;
    if (!role_in(token->role, NOUNS | R(ADDITIONAL) | R(MONTH)))
        return false;
    const Word *word = word_at(cursor);
    Variables touched = word->described;
    if (token->role == ROLE_MEASURE)
        touched |= glossary_measuring(glossary, token->about);
    Roles need_excuse =
        R(UNKNOWN) | R(MEASURE) | R(MONTH) | R(ADDITIONAL) | (R(BAND_NAME) & ~allowed);
    if (role_in(token->role, need_excuse)) {
        if (!touched || (token->role == ROLE_ADDITIONAL && !(word->named >> OUTPUT & 1)))
            return false;
        if (!(touched & ~INPUTS))
            fact_add(cursor, (Fact){FACT_WORD, .excusers = touched});
    }
    if (renames_a_choice(cursor, label) || !noun_fits_variables(cursor, allowed & R(MARGINAL)))
        return false;
    label->named |= word->named;
    label->touched |= touched;
    label->rate |= string_equal(token->stem, "rate");
    label->of_one |=
        token->role == ROLE_FEE && token > cursor->first && is_one_piece(glossary, token - 1);
    label->base |= string_equal(token->stem, "base");
    label->narrowed |=
        role_in(token->role, R(NEUTRAL) | R(MEASURE)) && !(word->described >> OUTPUT & 1);
    label->total |= string_equal(token->stem, "total");
    label->banded |= token->role == ROLE_BAND && !(word->named & INPUTS);
    label->unit_price = token->role == ROLE_UNIT_PRICE ? token : label->unit_price;
    label->band_name = token->role == ROLE_BAND_NAME && !touched ? token : label->band_name;
    if (!label->side_is_final)
        label->other_sum = noun_is_another_sum(cursor) ? token : NULL;
    if (string_equal(token->stem, "tax year") && token > cursor->first &&
        token[-1].role == ROLE_ARTICLE && is_undated_period(cursor))
        fact_add(cursor, (Fact){FACT_PERIOD, .unit = unit_named("year")});
    take_side(label, token, word, glossary->numbers);
    bool numbered = token[1].role == ROLE_NUMBER && token[1].glued &&
                    glossary_qualifies(glossary, cursor->reader->arena, token);
    advance(cursor, numbered ? 2 : 1); /* "CO2" */
    return true;
}

/* "Fee including VAT" is not excused by an input that includes it. */
static bool qualifies_its_noun(const Cursor *cursor)
{
    Reader *reader = cursor->reader;
    const Token *noun = cursor->at;
    while (noun > cursor->first && role_in((--noun)->role, R(OPEN) | R(IS) | R(COMMA)))
        continue;
    const Word *word = glossary_word(&reader->glossary, noun);
    Variables meant = word->named | word->leading;
    meant = meant || noun->role != ROLE_FEE ? meant : VARIABLE(OUTPUT);
    return !meant || meant & glossary_qualifies(&reader->glossary, reader->arena, cursor->at);
}

/* "excluding VAT" or "under management", where a description has the same. */
static bool read_qualified(Cursor *cursor, Label *label)
{
    Reader *reader = cursor->reader;
    if (role_in(cursor->at->role, NOUNS | PREPOSITIONS | R(AND) | R(OR) | R(ARTICLE) | R(NUMBER)))
        return false;
    if (!role_in(cursor->at->role, R(QUALIFIER) | R(NOT))) {
        bool named = glossary_qualifies(&reader->glossary, reader->arena, cursor->at) &&
                     (role_in(cursor->at[1].role, NOUNS) || cursor->at->role == ROLE_FIRST) &&
                     !glossary_word(&reader->glossary, cursor->at + 1)->counted;
        advance(cursor, named);
        return named;
    }
    if (!qualifies_its_noun(cursor))
        return false;
    size_t length = 0;
    while (glossary_qualifies(&reader->glossary, reader->arena, cursor->at + length))
        length++;
    while (length && !role_in(cursor->at[length].role, NOUNS))
        length--;
    label->qualified |= length > 0;
    advance(cursor, length ? length + 1 : 0);
    return length > 0;
}

/* "1st", "third", "4th": the number of tokens, or 0. */
static size_t ordinal_length(const Token *token)
{
    static const char *const words[] = {"first", "second", "third", "fourth", "fifth"};
    if (stem_in(token, words, COUNT_OF(words)))
        return 1;
    bool suffix = token->role == ROLE_NUMBER && token[1].glued &&
                  (string_equal(token[1].stem, "rd") || string_equal(token[1].stem, "th"));
    return suffix ? 2 : 0;
}

/* "Tier 2", "Band C", "3rd block", "Additional rate" */
static bool read_band_name(Cursor *cursor)
{
    const Token *token = cursor->at;
    size_t ordinal = ordinal_length(token);
    if (ordinal && token[ordinal].role == ROLE_BAND) {
        advance(cursor, ordinal);
        return true;
    }
    if (token->role == ROLE_ADDITIONAL)
        return string_equal(token[1].stem, "rate") && take(cursor, ROLE_ADDITIONAL);
    if (token == cursor->first || token[-1].role != ROLE_BAND || token[-1].plural ||
        glossary_word(&cursor->reader->glossary, token - 1)->named & INPUTS)
        return false;
    bool letter = token->length == 1 && is_letter(*token->text);
    bool starts_range = token[1].role == ROLE_TO || token[1].role == ROLE_PLUS || token[1].unit ||
                        token[1].role == ROLE_OR_MORE || token[1].role == ROLE_OR_LESS ||
                        (token[1].role == ROLE_DASH && token[1].glued);
    bool found = letter || (token->role == ROLE_NUMBER && token->length <= 2 && !starts_range);
    advance(cursor, found);
    return found;
}

/* "(kg)", "in thousands of dollars", "£'000" */
static bool read_measure(Cursor *cursor, Roles allowed, Label *label)
{
    Cursor start = *cursor;
    Measure measure = {0};
    take(cursor, ROLE_WHOLE);
    for (;; advance(cursor, 1)) {
        const Token *token = cursor->at;
        bool metres = token->unit && !measure.unit &&
                      glossary_measuring(&cursor->reader->glossary, DIMENSION_LENGTH);
        bool zeros = measure.unit && token->glued && string_equal(token->stem, "000");
        if ((zeros || (token->role == ROLE_SCALE && !metres)) && allowed & R(SCALE) &&
            !measure.scale)
            measure.scale = zeros ? "1000" : token->stem;
        else if (token->unit && !measure.unit && (token->role == ROLE_UNIT || metres))
            measure.unit = token->unit;
        else if (token->role != ROLE_OF || !measure.scale || measure.unit)
            break;
    }
    const Unit *had = label->measure.unit;
    bool same = had && measure.unit && had->dimension == measure.unit->dimension &&
                string_equal(had->size, measure.unit->size) &&
                had->data_power == measure.unit->data_power &&
                string_equal(had->family, measure.unit->family) &&
                !(had->currency && had != measure.unit);
    if ((!measure.unit && !measure.scale) || cursor->at->role == ROLE_NUMBER ||
        (measure.unit && had && !same) || (measure.scale && label->measure.scale))
        return cursor_back(cursor, start);
    compound_unit_read(cursor);
    label->measure.unit = measure.unit ? measure.unit : had;
    label->measure.scale = measure.scale ? measure.scale : label->measure.scale;
    label->named |= glossary_word(&cursor->reader->glossary, start.at)->named;
    return true;
}

/* "Monthly", and the "year" of "for the year", which is no unit. */
static bool read_period(Cursor *cursor)
{
    const Token *token = cursor->at;
    bool noun = token->role == ROLE_UNIT && unit_is_period(token->unit) && !token->plural &&
                token > cursor->first && !role_in(token[-1].role, R(OPEN) | R(NUMBER));
    if (token->role != ROLE_PERIOD && !noun)
        return false;
    if (!noun || is_undated_period(cursor) || role_in(token[-1].role, R(ARTICLE) | R(EACH)) ||
        token->unit != unit_named("year"))
        fact_add(cursor, (Fact){FACT_PERIOD, .unit = token->unit});
    advance(cursor, 1);
    return true;
}

static bool read_per(Cursor *cursor, Label *label)
{
    Cursor start = *cursor;
    const Per *per;
    bool each = start.at->role == ROLE_EACH &&
                (label->words ? !role_in(start.at[-1].role, PREPOSITIONS)
                              : role_in(start.at[1].role, R(ADDITIONAL) | R(NUMBER) | R(UNIT)) ||
                                    start.at[1].role == ROLE_STARTED);
    each = each && start.at[1].unit != unit_named("%"); /* "Each percentage applies ..." */
    bool starts = each || role_in(start.at->role, R(PER) | R(SLASH) | R(FOR));
    if (!(starts ? per_read(cursor, &per) : per_read_timed_rate(cursor, &per)) ||
        (per && label->per))
        return cursor_back(cursor, start);
    label->per = per ? per : label->per;
    label->unit_price = NULL;
    label->side_is_final |= label->side != SIDE_NEITHER;
    return true;
}

static bool read_date(Cursor *cursor, Label *label)
{
    const Token *token = cursor->at;
    const Word *year = map_get(&cursor->reader->glossary.words, "year");
    if ((year && year->named & INPUTS) || !date_read(cursor))
        return false;
    label->date = token;
    Text date = {.arena = cursor->reader->arena};
    for (const Token *at = token; at < cursor->at; at++)
        text_add(&date, at->stem);
    fact_add(cursor,
             (Fact){FACT_DATE, .date = date.data, .cases = cursor->reader->yield.cases.count,
                    .notes = cursor->reader->yield.adjustments.count, .token = token});
    return true;
}

/* In a head, "To" and "Min" are range words, as "Over" is. */
static bool read_edge(Cursor *cursor, Roles allowed, Label *label)
{
    const Token *token = cursor->at;
    bool to = token->role == ROLE_TO && role_in(token[1].role, R(END) | PUNCTUATION | R(UNIT));
    if (!(allowed & R(OVER)) ||
        !(to || role_in(token->role, R(OVER) | R(FROM) | R(UP_TO) | R(UNDER) | R(MIN) | R(MAX))))
        return false;
    if (token->unit && token > cursor->first && token[-1].role == ROLE_OPEN)
        return false; /* "(min)" may be minutes. */
    if (label->edge)
        return false;
    label->edge = token;
    advance(cursor, 1);
    return true;
}

/* In a head: a footnote's mark, unless the note could be for one category only; "Deduction". */
static bool read_head_word(Cursor *cursor, Label *label)
{
    const Token *token = cursor->at;
    bool mark = string_equal(token->stem, "*") && token->glued && !label->keys.count &&
                role_in(token[1].role, R(END) | R(OPEN) | R(CLOSE) | R(CELL));
    if (mark && cursor->reader->document->goes_on) {
        refuse(cursor->reader, token, "its footnote may stand outside the section");
        return advise(cursor->reader,
                      "take the footnote's mark out of the head, or name the whole file as `doc`");
    }
    bool deduction = string_equal(token->stem, "deduction");
    label->deduction |= deduction;
    bool cumulative = string_equal(token->stem, "cumulative");
    label->cumulative |= cumulative;
    advance(cursor, mark || deduction || cumulative);
    return mark || deduction || cumulative;
}

/* In the head "Income or profit", the second sum only widens what the table is for. */
static bool read_other_sum(Cursor *cursor, const Label *label)
{
    const Token *token = cursor->at;
    bool sum = token->about == DIMENSION_MONEY ||
               (string_equal(token->stem, "market") && token[1].role == ROLE_AMOUNT);
    bool found = label->side == SIDE_INPUT && token > cursor->first && token[-1].role == ROLE_OR &&
                 token->role == ROLE_UNKNOWN && sum &&
                 label->touched & glossary_money(&cursor->reader->glossary);
    advance(cursor, found);
    return found;
}

static bool read_small_word(Cursor *cursor, Roles allowed, Label *label)
{
    const Token *token = cursor->at;
    Roles parsed = R(PER) | R(UNIT) | R(SCALE) | R(MONTH) | R(QUALIFIER) | R(OVER) | R(FROM) |
                   R(UP_TO) | R(UNDER) | R(MIN) | R(MAX) | R(BAND_NAME);
    if (!role_in(token->role, allowed & ~parsed))
        return false;
    Basis basis = basis_at(&cursor->reader->glossary, cursor->first, token,
                           allowed & R(EXCESS) && !(allowed & R(MARGINAL)) ? STATED_BY_RATE
                                                                           : STATED_IN_LABEL);
    if (!basis && role_in(token->role, R(PORTION) | R(WHOLE) | R(FULL)))
        return false;
    bool after_slash = token->role == ROLE_SLASH && (token[1].unit || token[1].role == ROLE_PIECE);
    if (after_slash || (!label->words && role_in(token->role, R(DASH) | R(SLASH))))
        return false;
    label->basis |= basis;
    label->side_is_final |= label->side && role_in(token->role, PREPOSITIONS | R(OPEN) | R(IS)) &&
                            (label->sure || token->role != ROLE_OF);
    advance(cursor, 1);
    return true;
}

static bool read_part(Cursor *cursor, Roles allowed, Label *label)
{
    if (cursor->at->role == ROLE_END || choice_is_in_doubt(cursor))
        return false;
    return places_read(cursor) || choice_read(cursor, label) || read_qualified(cursor, label) ||
           (allowed & R(BAND_NAME) && read_band_name(cursor)) ||
           (allowed & R(MONTH) && read_date(cursor, label)) || read_noun(cursor, allowed, label) ||
           (allowed & R(PER) && read_per(cursor, label)) || read_period(cursor) ||
           (allowed & R(UNIT) && read_measure(cursor, allowed, label)) ||
           read_edge(cursor, allowed, label) || read_small_word(cursor, allowed, label) ||
           (allowed & R(OVER) && (read_head_word(cursor, label) || read_other_sum(cursor, label)));
}

bool label_read(Cursor *cursor, Roles allowed, Label *label)
{
    const Token *start = cursor->at;
    const Fact *since = cursor->facts;
    Basis basis = label->basis;
    for (const Token *token = start; read_part(cursor, allowed, label); token = cursor->at) {
        label->roles |= token->role < ROLES_IN_SETS ? (Roles)1 << token->role : 0;
        label->words += !role_in(token->role, PUNCTUATION);
    }
    periods_assign(cursor, since, label->side);
    if (label->basis != basis && allowed & R(MARGINAL)) /* A title or head speaks for all rates. */
        fact_add(cursor, (Fact){FACT_BASIS, .basis = label->basis, .token = start});
    return cursor->at > start;
}

bool label_is_plain(const Label *label)
{
    return !label->keys.count && !label->measure.unit && !label->measure.scale && !label->per &&
           !label->edge && !label->unit_price && !label->deduction && !label->cumulative &&
           !(label->roles & (R(EXCESS) | R(PLUS)));
}

bool label_is_fixed_charge(const Label *label)
{
    return label->roles & R(FIXED) && (!label->base || label->side == SIDE_OUTPUT);
}

int input_choose(Reader *reader, const Token *token, Variables candidates, const Label *label)
{
    Variables named = label->named & reader->glossary.numbers;
    if (!candidates ||
        (named && label->sure && label->side == SIDE_INPUT && !(named & candidates))) {
        refuse(reader, token, "its unit fits no input that it could be about");
        return NO_INPUT;
    }
    candidates &= named & candidates            ? named
                  : label->touched & candidates ? label->touched
                                                : INPUTS;
    int input = only_variable(candidates);
    if (input == NO_INPUT) {
        const char *one = name_of(reader, __builtin_ctzll(candidates));
        const char *other = name_of(reader, __builtin_ctzll(candidates & (candidates - 1)));
        refuse(reader, token, "it could be about `%s` or `%s`", one, other);
        advise(reader, "give `%s` and `%s` descriptions with their units and the document's words",
               one, other);
    }
    return input;
}
