/* "per kg", "a month", "for each additional hour or part". Whether it multiplies depends on the
 * variables: "per order" does if an input counts orders. */
#include "grammar.h"

typedef struct {
    Per per;
    Quantity quantity;
    bool each, pro_rata;
} Phrase;

static bool read_opening(Cursor *cursor, Phrase *phrase)
{
    const Token *token = cursor->at;
    if (token->role == ROLE_ARTICLE)
        return token->stem[0] == 'a' && token->length <= 2 && take(cursor, ROLE_ARTICLE);
    if (role_in(token->role, R(FOR) | R(ON)) && token[1].role == ROLE_EACH)
        advance(cursor, 1);
    phrase->each = take(cursor, ROLE_EACH);
    return phrase->each || take_any(cursor, R(PER) | R(SLASH));
}

static void read_adjectives(Cursor *cursor, Per *per)
{
    for (;;) {
        if (take(cursor, ROLE_ADDITIONAL))
            per->additional = true;
        else if (!per->rounding && take(cursor, ROLE_STARTED))
            per->rounding = ROUND_UP;
        else if (!per->rounding && take_any(cursor, R(FULL) | R(WHOLE)))
            per->rounding = ROUND_DOWN;
        else
            return;
    }
}

static bool same_quantity(const Quantity *a, const Quantity *b)
{
    return string_equal(a->digits, b->digits) && a->measure.unit == b->measure.unit &&
           string_equal(a->measure.scale, b->measure.scale);
}

/* ", or part of $100," */
static void read_rounding(Cursor *cursor, Phrase *phrase)
{
    Cursor start = *cursor;
    bool open = take(cursor, ROLE_OPEN);
    take(cursor, ROLE_COMMA);
    bool up = take(cursor, ROLE_OR_PART) || take(cursor, ROLE_STARTED);
    bool pro_rata = !up && take(cursor, ROLE_PRO_RATA);
    Cursor before = *cursor;
    Quantity again;
    if (up && !(take(cursor, ROLE_OF) &&
                (take(cursor, ROLE_ARTICLE), quantity_read_implied(cursor, &again)) &&
                same_quantity(&again, &phrase->quantity)))
        *cursor = before;
    if ((!up && !pro_rata) || phrase->per.rounding || (open && !take(cursor, ROLE_CLOSE))) {
        *cursor = start;
        return;
    }
    phrase->per.rounding = up ? ROUND_UP : ROUND_NOT;
    phrase->pro_rata = pro_rata;
}

static bool is_single(const Quantity *quantity)
{
    return string_equal(quantity->digits, "1") && !quantity->measure.scale;
}

/* Whether the output is itself described as a price per this, so that nothing is multiplied. */
static bool is_outputs_own(const Cursor *cursor, const Quantity *quantity)
{
    const Token *own = profile(cursor->reader, OUTPUT)->per;
    if (!own)
        return false;
    if (own->role == ROLE_UNIT_PRICE)
        return is_single(quantity) && quantity->counts;
    Trouble trouble = cursor->reader->trouble;
    Cursor description = cursor_on(cursor->reader, own);
    Quantity described;
    bool same = quantity_read_implied(&description, &described) &&
                same_quantity(&described, quantity) && described.counts == quantity->counts;
    cursor->reader->trouble = trouble;
    return same;
}

static bool output_is_a_rate(const Reader *reader)
{
    const Token *own = profile(reader, OUTPUT)->per;
    return own && (role_in(own->role, R(UNIT_PRICE) | R(NUMBER) | R(SCALE)) ||
                   (own->unit && !unit_is_period(own->unit)) ||
                   glossary_word(&reader->glossary, own)->counted & INPUTS);
}

static bool is_period(const Reader *reader, const Quantity *quantity)
{
    const Glossary *glossary = &reader->glossary;
    const Unit *unit = quantity->measure.unit;
    if (!unit || !unit_is_period(unit) || !is_single(quantity))
        return false;
    const Word *age = map_get(&glossary->words, "age");
    Variables durations = glossary_measuring(glossary, unit->dimension) & ~(age ? age->leading : 0);
    int input = only_variable(durations);
    return !durations || profile(reader, OUTPUT)->period == unit ||
           (input != NO_INPUT && profile(reader, input)->period == unit &&
            profile(reader, input)->measure.unit != unit);
}

/* Where parts of a unit are as often charged in full as in proportion, the document must say. */
static bool is_clear_on_parts(Reader *reader, const Phrase *phrase)
{
    const Profile *input = profile(reader, phrase->per.input);
    Dimension dimension = input->dimension;
    bool time = dimension == DIMENSION_TIME || dimension == DIMENSION_CALENDAR;
    bool one = num_equal(phrase->per.block.value, num_int(1));
    bool counted_off = phrase->each || phrase->per.additional;
    bool lumpy = time || dimension == DIMENSION_WEIGHT || dimension == DIMENSION_LENGTH;
    if (phrase->per.rounding || phrase->pro_rata ||
        (one && input->variable->type == VARIABLE_INTEGER) ||
        !((time && !one) || (counted_off && (lumpy || !is_single(&phrase->quantity)))))
        return true;
    refuse(reader, phrase->quantity.token, "it does not say how a part of that is charged");
    return advise(reader,
                  "write \"or part thereof\", \"per full ...\" or \"pro rata\" in the document");
}

static bool resolve(Cursor *cursor, Phrase *phrase, const Per **out)
{
    Reader *reader = cursor->reader;
    const Quantity *quantity = &phrase->quantity;
    bool plain = !phrase->per.rounding && !phrase->per.additional;
    *out = NULL;
    if (plain && is_period(reader, quantity)) {
        fact_add(cursor,
                 (Fact){FACT_PERIOD, .unit = quantity->measure.unit, .token = quantity->token});
        return true;
    }
    if (plain && is_outputs_own(cursor, quantity))
        return true;
    if (output_is_a_rate(reader))
        return refuse(reader, quantity->token, "`%s` is described as a price per something else",
                      name_of(reader, OUTPUT));
    Variables inputs = quantity_inputs(reader, *quantity, (Measure){0});
    if (!quantity->measure.unit && !quantity->counts) /* "per 100" of what? */
        inputs &= glossary_measuring(&reader->glossary, DIMENSION_COUNT) |
                  glossary_measuring(&reader->glossary, DIMENSION_NONE);
    phrase->per.input = input_choose(reader, quantity->token, inputs, &(Label){0});
    if (phrase->per.input == NO_INPUT ||
        !quantity_convert(cursor, *quantity, (Measure){0}, phrase->per.input, &phrase->per.block) ||
        num_is_zero(phrase->per.block.value) || !is_clear_on_parts(reader, phrase))
        return false;
    *out = arena_copy(reader->arena, &phrase->per, sizeof phrase->per);
    return true;
}

static Variables led_by(const Glossary *glossary, const char *stem)
{
    const Word *word = map_get(&glossary->words, stem);
    return word ? word->leading : 0;
}

/* Over a period there may be many orders, and "transaction volume" may count transactions. */
static bool may_be_several(const Glossary *glossary, const Token *token, const Word *word)
{
    bool periodic = glossary_has_periods(glossary);
    bool periodic_itself = string_equal(token->stem, "account") ||
                           string_equal(token->stem, "bill") ||
                           string_equal(token->stem, "invoice");
    Variables counts = glossary_measuring(glossary, DIMENSION_COUNT);
    Variables unknown =
        glossary_measuring(glossary, DIMENSION_NONE) &
        ~(led_by(glossary, "amount") | led_by(glossary, "value") | led_by(glossary, "total"));
    if (token->role == ROLE_OCCASION && word->described)
        counts = word->leading & counts & ~led_by(glossary, "quantity");
    else if (token->role != ROLE_PIECE && word->described)
        counts &= word->leading;
    return word->plural || counts || word->leading & unknown || (periodic && !periodic_itself);
}

/* "per order", where the rule is about one order. */
static bool read_occasion(Cursor *cursor)
{
    const Glossary *glossary = &cursor->reader->glossary;
    const Token *token = cursor->at, *own = glossary->profiles[OUTPUT].per;
    const Word *word = word_at(cursor);
    if (!role_in(token->role, R(UNKNOWN) | R(OCCASION) | R(PIECE) | R(NEUTRAL)) || word->counted)
        return false;
    bool single = (own && string_equal(own->stem, token->stem)) ||
                  ((word->described || token->role == ROLE_OCCASION) &&
                   !may_be_several(glossary, token, word));
    if (!single || word->choices.count)
        return false;
    fact_add(cursor, (Fact){.kind = FACT_OCCASION});
    return take(cursor, token->role);
}

bool per_read_every_occasion(Cursor *cursor)
{
    Cursor start = *cursor;
    return (take(cursor, ROLE_TO) && take_any(cursor, R(EACH) | R(ALL)) && read_occasion(cursor)) ||
           cursor_back(cursor, start);
}

static Quantity one_piece(const Cursor *cursor, const Token *token)
{
    const Glossary *glossary = &cursor->reader->glossary;
    Variables counts = glossary_measuring(glossary, DIMENSION_COUNT);
    counts = counts ? counts : glossary_measuring(glossary, DIMENSION_NONE);
    return (Quantity){token, "1", .counts = counts & ~glossary->packs};
}

static bool read_one(Cursor *cursor, const Per **out)
{
    Cursor start = *cursor;
    Phrase phrase = {0};
    *out = NULL;
    if (cursor->at->role == ROLE_PERIOD) {
        fact_add(cursor, (Fact){FACT_PERIOD, .unit = cursor->at->unit});
        return take(cursor, ROLE_PERIOD);
    }
    if (!read_opening(cursor, &phrase))
        return cursor_back(cursor, start);
    const Token *noun = cursor->at;
    read_adjectives(cursor, &phrase.per);
    Cursor occasion = *cursor;
    if (cursor->at == noun && read_occasion(&occasion) && !word_at(&occasion)->counted) {
        *cursor = occasion;
        return true;
    }
    if (cursor->at->role == ROLE_NUMBER && cursor->at[1].role == ROLE_ADDITIONAL)
        return cursor_back(cursor, start);
    if (!quantity_read_implied(cursor, &phrase.quantity)) {
        phrase.quantity = one_piece(cursor, start.at);
        bool alone =
            start.at->role == ROLE_EACH && !role_in(cursor->at->role, NOUNS | R(NUMBER) | R(UNIT));
        if (!alone || !phrase.quantity.counts)
            return cursor_back(cursor, start);
    }
    if (start.at->role == ROLE_ARTICLE && !is_single(&phrase.quantity))
        return cursor_back(cursor, start);
    read_rounding(cursor, &phrase);
    return resolve(cursor, &phrase, out) || cursor_back(cursor, start);
}

bool per_read(Cursor *cursor, const Per **out)
{
    if (!read_one(cursor, out))
        return false;
    for (const Per *more;;) { /* "per user, per month" */
        Cursor before = *cursor;
        take(cursor, ROLE_COMMA);
        if (!role_in(cursor->at->role, R(PER) | R(SLASH) | R(ARTICLE) | R(PERIOD)) ||
            !read_one(cursor, &more) || (more && *out)) {
            *cursor = before;
            return true;
        }
        *out = more ? more : *out;
    }
}

bool per_of_unit_price(Cursor *cursor, const Token *token, const Per **out)
{
    Phrase phrase = {.quantity = one_piece(cursor, token)};
    if (!phrase.quantity.counts)
        return refuse(cursor->reader, token, "it does not say what the unit is");
    return resolve(cursor, &phrase, out);
}

bool per_read_timed_rate(Cursor *cursor, const Per **out)
{
    const Glossary *glossary = &cursor->reader->glossary;
    const Token *token = cursor->at;
    if (token->role != ROLE_PERIOD || token->unit->dimension != DIMENSION_TIME ||
        !string_equal(token[1].stem, "rate") || !glossary_measuring(glossary, DIMENSION_TIME) ||
        glossary_word(glossary, token + 1)->leading >> OUTPUT & 1)
        return false;
    Phrase phrase = {.quantity = {token, "1", .measure.unit = token->unit}};
    return resolve(cursor, &phrase, out) && take(cursor, ROLE_PERIOD);
}

bool pers_equal(const Per *a, const Per *b)
{
    return a->input == b->input && num_equal(a->block.value, b->block.value) &&
           a->rounding == b->rounding && a->additional == b->additional;
}
