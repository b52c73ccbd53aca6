/* One part of a sum: "$5", "19p per kg", "12% of the excess over $900", "nil on the first 10". */
#include "grammar.h"

/* What follows the figure: "of the portion of income over $500". */
typedef struct {
    Role preposition; /* ROLE_UNKNOWN if there is none. */
    Label label;
    const Key *range;
} Tail;

/* "(income − $500)" */
static bool read_difference(Cursor *cursor, Tail *tail)
{
    Reader *reader = cursor->reader;
    Quantity base;
    Range range = {0};
    if (!take(cursor, ROLE_OPEN) || !label_read(cursor, LABEL_PHRASE, &tail->label) ||
        !take_any(cursor, R(DASH) | R(MINUS)) || !quantity_read(cursor, &base) ||
        !take(cursor, ROLE_CLOSE))
        return false;
    int input =
        input_choose(reader, base.token, quantity_inputs(reader, base, (Measure){0}), &tail->label);
    if (input == NO_INPUT || !quantity_convert(cursor, base, (Measure){0}, input, &range.low.at))
        return false;
    tail->range = range_key(reader, input, range, base.token);
    tail->label.roles |= R(EXCESS);
    return true;
}

static bool read_tail(Cursor *cursor, const Context *context, Tail *tail)
{
    bool apart = skip(cursor, R(COMMA) | R(CELL));
    tail->preposition = cursor->at->role;
    if (!take_any(cursor, R(OF) | R(ON) | R(FOR) | R(TIMES)))
        tail->preposition = ROLE_UNKNOWN;
    if (apart && !tail->preposition && cursor->at->role != ROLE_OVER)
        return false;
    if (tail->preposition && cursor->at->role == ROLE_OPEN) /* It holds only within its band. */
        return read_difference(cursor, tail) && keys_on(&context->keys, tail->range->input);
    if (tail->preposition)
        label_read(cursor, LABEL_RATE_BASE, &tail->label);
    tail->range = range_read(cursor, &tail->label, false);
    const Label *label = &tail->label;
    return !label->keys.count && !(label->side == SIDE_OUTPUT && label->sure) &&
           (tail->range || label->words);
}

/* "of the amount over $500" is the part above it; "of orders over $500" may be all of each. */
static bool means_a_part(const Tail *tail, bool each, bool is_rate, bool in_band, bool added)
{
    const Token *start = tail->range->token;
    if (tail->range->range.kind != RANGE_SPAN || tail->label.basis == BASIS_PORTION ||
        tail->label.roles & R(EXCESS))
        return true;
    bool of_orders = start[-1].role == ROLE_OCCASION && start[-1].plural && !each;
    if (!is_rate || tail->label.basis || tail->preposition == ROLE_FOR || of_orders)
        return false;
    if (tail->preposition && tail->range->range.low.at.text && start[-1].role == ROLE_AMOUNT &&
        !start[-1].plural && string_equal(start[-2].stem, "the"))
        return true;
    return key_is_lower_bound(tail->range) &&
           (in_band || each || (added && tail->preposition != ROLE_ON) ||
            (string_equal(start->stem, "in excess of") && !start[-1].plural));
}

static bool names_an_input(const Tail *tail)
{
    const Label *label = &tail->label;
    return (label->touched & INPUTS ||
            label->roles & (R(AMOUNT) | R(OCCASION) | R(PIECE) | R(EXCESS)) || label->basis) &&
           tail->preposition != ROLE_UNKNOWN && (tail->preposition != ROLE_FOR || label->basis);
}

static void count_from_band(Reader *reader, Term *term)
{
    Per per = *term->per;
    per.additional = true;
    term->per = arena_copy(reader->arena, &per, sizeof per);
}

/* Leaves a range that is a condition, rather than a part of the input, to the clause. */
static void take_tail(Cursor *cursor, const Context *context, bool each, bool is_rate, bool added,
                      Tail *tail)
{
    Cursor start = *cursor;
    bool taken = read_tail(cursor, context, tail);
    if (taken && tail->range)
        taken =
            means_a_part(tail, each, is_rate, keys_on(&context->keys, tail->range->input), added);
    else if (taken)
        taken = (is_rate || tail->preposition == ROLE_TIMES) && names_an_input(tail);
    if (!taken) {
        *cursor = start;
        *tail = (Tail){0};
    }
}

static int input_of_percentage(Reader *reader, const Context *context, const Tail *tail,
                               const Token *token)
{
    const Glossary *glossary = &reader->glossary;
    Variables inputs = glossary_money(glossary);
    const Dimension result = profile(reader, OUTPUT)->dimension;
    if (result && result != DIMENSION_MONEY)
        inputs = glossary_measuring(glossary, result);
    if (tail->range)
        return input_choose(reader, token, inputs & VARIABLE(tail->range->input), &tail->label);
    const Label *label = tail->label.touched & inputs ? &tail->label : &context->head;
    for (size_t i = 0; i < context->keys.count && !(label->named & inputs); i++) {
        Variables banded = VARIABLE(context->keys.items[i]->input);
        if (banded == glossary_measuring(glossary, DIMENSION_MONEY))
            inputs &= banded;
    }
    Label words = {.named = label->named, .touched = label->touched};
    return input_choose(reader, token, inputs, tail->label.words ? &tail->label : &words);
}

/* Whether a percentage of the input is in the output's own terms. */
static bool is_base_of_result(Reader *reader, const Token *token, int input)
{
    const Profile *base = profile(reader, input), *output = profile(reader, OUTPUT);
    if (base->period && output->period && base->period != output->period)
        return refuse(reader, token, "`%s` and `%s` are described with different periods",
                      name_of(reader, input), name_of(reader, OUTPUT));
    if (base->period && output->per && output->per->role == ROLE_OCCASION)
        return refuse(reader, token, "`%s` is for a period, and `%s` for one %s",
                      name_of(reader, input), name_of(reader, OUTPUT), output->per->stem);
    const Word *included = base->beside ? map_get(&reader->glossary.words, base->beside) : NULL;
    if (included && included->named >> OUTPUT & 1)
        return refuse(reader, token, "`%s` is described with `%s` already worked in",
                      name_of(reader, input), name_of(reader, OUTPUT));
    bool same_unit = base->strange_unit && output->strange_unit &&
                     string_equal(base->strange_unit->stem, output->strange_unit->stem);
    return same_unit ||
           (unit_is_known(reader, token, input) && unit_is_known(reader, token, OUTPUT));
}

/* "Of the total" is not of a price per night, nor of one among several sums. */
static bool is_the_total(Reader *reader, const Token *token, int input)
{
    const Glossary *glossary = &reader->glossary;
    if (glossary_describing(glossary, "total") >> input & 1 ||
        (!profile(reader, input)->of_one && !(glossary_money(glossary) & ~VARIABLE(input))))
        return true;
    refuse(reader, token, "it is of a total, and `%s` may be only a part of that",
           name_of(reader, input));
    return advise(reader, "if `%s` is that total, add \"total\" to its description",
                  name_of(reader, input));
}

static bool make_percentage(Cursor *cursor, const Context *context, Quantity quantity,
                            const Tail *tail, Term *term)
{
    Reader *reader = cursor->reader;
    const Profile *output = profile(reader, OUTPUT);
    if (output->is_rate && !tail->label.words) {
        refuse(reader, quantity.token, "`%s` could be this rate or a sum worked out with it",
               output->variable->name);
        return advise(reader,
                      "give the unit in the description of `%s`: \"in percent\", \"as a fraction\" "
                      "or a currency",
                      output->variable->name);
    }
    Per per = {.input = input_of_percentage(reader, context, tail, quantity.token)};
    if (per.input == NO_INPUT || quantity.measure.scale || context->head.per || reader->per)
        return false;
    if (!is_base_of_result(reader, quantity.token, per.input) ||
        (tail->label.total && !is_the_total(reader, quantity.token, per.input)))
        return false;
    Measure from = profile(reader, per.input)->measure, to = output->measure;
    if ((!from.unit && (unit_is_minor(to.unit) || to.scale)) ||
        (!to.unit && (unit_is_minor(from.unit) || from.scale)))
        return refuse(reader, quantity.token, "only one of `%s` and `%s` has its unit described",
                      name_of(reader, per.input), output->variable->name);
    fact_add(cursor, (Fact){FACT_UNIT, OUTPUT, quantity.measure.unit, .token = quantity.token});
    term->per = arena_copy(reader->arena, &per, sizeof per);
    term->price = figure_of(reader, quantity.digits);
    term->of_input = context->after_if;
    return figure_convert(reader, quantity.token, quantity.measure,
                          (Measure){unit_named("fraction"), NULL}, &term->price) &&
           figure_convert(reader, quantity.token, from, to, &term->price);
}

/* "0.029 × amount" */
static bool make_product(Reader *reader, const Tail *tail, const Token *token, Term *term)
{
    Per per = {
        input_choose(reader, token, tail->label.named & reader->glossary.numbers, &tail->label),
        figure_of(reader, "1"), ROUND_NOT, false};
    term->per = arena_copy(reader->arena, &per, sizeof per);
    return per.input != NO_INPUT && !profile(reader, per.input)->measure.scale &&
           !unit_is_minor(profile(reader, per.input)->measure.unit);
}

/* The "per" of a head or title holds for a lone figure. */
static bool inherit_per(Cursor *cursor, const Context *context, bool has_own, bool added,
                        Term *term)
{
    Reader *reader = cursor->reader;
    const Per *per = context->head.per ? context->head.per : reader->per;
    if (!per && !term->per && context->head.unit_price &&
        !per_of_unit_price(cursor, context->head.unit_price, &per))
        return false;
    if (!per || (context->fixed && has_own && !term->per))
        return true;
    if (term->per)
        return pers_equal(per, term->per) ||
               refuse(reader, cursor->at - 1, "its head or title gives another \"per\"");
    term->per = per;
    bool adds = cursor->at->role == ROLE_PLUS && cursor->at[1].role != ROLE_END;
    return !(added || adds || context->fixed) ||
           refuse(reader, cursor->at - 1,
                  "the \"per\" of its head or title may or may not hold for it");
}

/* "a fixed fee of", "flat". In "plus 20% tax" the words would change what the figure is of. */
static void read_name(Cursor *cursor, Roles allowed, bool added)
{
    Cursor start = *cursor;
    Label label = {0};
    if (!label_read(cursor, allowed, &label))
        return;
    Roles harmless = allowed | R(FEE) | R(FIXED) | R(NEUTRAL) | R(OCCASION);
    bool names_result = label.side == SIDE_OUTPUT && label.sure && !added;
    if (!label_is_plain(&label) || (label.side == SIDE_INPUT && label.sure) ||
        (label.roles & ~harmless && !names_result))
        *cursor = start;
}

/* A sum with no "per" under "Rate", "Km rate" or "Seat price". */
static bool may_be_a_rate(const Reader *reader, const Context *context, Quantity quantity,
                          const Term *term)
{
    const Glossary *glossary = &reader->glossary;
    const Profile *output = profile(reader, OUTPUT);
    const Unit *unit = context->head.measure.unit;
    if (term->per || context->fixed || num_is_zero(term->price.value) || output->per ||
        output->is_rate || (output->dimension && output->dimension != DIMENSION_MONEY))
        return false;
    bool metered = glossary_measuring(glossary, DIMENSION_ENERGY) |
                   glossary_measuring(glossary, DIMENSION_VOLUME) |
                   glossary_measuring(glossary, DIMENSION_DATA);
    bool percentage = !quantity.measure.unit && !unit && glossary_money(glossary) &&
                      !reader->units[DIMENSION_MONEY] &&
                      num_compare(term->price.value, num_int(100)) < 0;
    return context->head.of_one || (unit && unit->dimension > DIMENSION_RATIO) ||
           (context->head.rate && (metered || percentage));
}

static bool read_price(Cursor *cursor, const Context *context, bool added, Tail *tail, Term *term)
{
    Reader *reader = cursor->reader;
    Quantity quantity;
    if (!quantity_read(cursor, &quantity))
        return false;
    const Unit *unit = quantity.measure.unit ? quantity.measure.unit : context->head.measure.unit;
    bool percentage = unit && unit->dimension == DIMENSION_RATIO &&
                      profile(reader, OUTPUT)->dimension != DIMENSION_RATIO;
    bool flat = cursor->at->role == ROLE_FIXED;
    if (percentage && !quantity.measure.unit &&
        (flat || (added && !role_in(cursor->at->role, R(OF) | R(ON)))))
        return refuse(reader, quantity.token, "the \"%%\" of its head may or may not hold for it");
    read_name(cursor, R(QUALIFIER), added);
    const Word *discount =
        string_equal(cursor->at->stem, "off") ? map_get(&reader->glossary.words, "discount") : NULL;
    advance(cursor, discount && discount->named >> OUTPUT & 1);
    Cursor before = *cursor;
    take(cursor, ROLE_CELL);
    const Token *opening = cursor->at;
    bool has_per = per_read(cursor, &term->per);
    if (!has_per)
        *cursor = before;
    periods_assign(cursor, before.facts, SIDE_OUTPUT);
    if (percentage) {
        quantity.measure.unit = unit;
        take_tail(cursor, context, false, true, added, tail);
        return !term->per && make_percentage(cursor, context, quantity, tail, term);
    }
    bool once = !term->per && (flat || (has_per && opening[1].role == ROLE_OCCASION));
    if (!quantity_convert(cursor, quantity, context->head.measure, OUTPUT, &term->price) ||
        (!num_is_zero(term->price.value) && !inherit_per(cursor, context, has_per, added, term)))
        return false;
    if (once && term->per)
        return refuse(reader, quantity.token,
                      "the \"per\" of its head or title may or may not hold for it");
    bool each =
        term->per && (term->per->additional || role_in(opening->role, R(FOR) | R(ON) | R(EACH)));
    take_tail(cursor, context, each, term->per, added, tail);
    if (tail->preposition == ROLE_TIMES)
        return !term->per && make_product(reader, tail, quantity.token, term);
    if (has_per || flat || added || cursor->at->role == ROLE_PLUS ||
        !may_be_a_rate(reader, context, quantity, term))
        return true;
    refuse(reader, quantity.token, "it could be all there is to pay, or a rate");
    return advise(reader,
                  "write \"per ...\" or \"%%\" after a rate, and \"flat\" after a whole sum");
}

static bool is_first_band(const Range *range)
{
    return range->kind <= RANGE_FIRST && range->high.at.text &&
           (!range->low.at.text || num_is_zero(range->low.at.value) ||
            (range->low.inclusive && num_equal(range->low.at.value, num_int(1))));
}

static bool apply_tail(Reader *reader, const Context *context, const Tail *tail, const Token *token,
                       Term *term)
{
    term->basis = tail->label.basis;
    term->of_input |= tail->preposition == ROLE_OF || tail->preposition == ROLE_TIMES;
    term->slice = tail->range;
    if (!term->per) /* Only a rate can be "on the excess". */
        return !(context->head.roles & R(EXCESS)) || num_is_zero(term->price.value);
    if (tail->range && tail->range->input != term->per->input)
        return false;
    const Key *band = keys_on(&context->keys, term->per->input);
    bool in_band = band;
    if (band && term->per->additional && !tail->range && is_first_band(&band->range))
        return refuse(reader, token, "it could be charged within its band or beyond it");
    if (tail->range && key_is_lower_bound(tail->range))
        term->excess = &tail->range->range.low;
    else if (!tail->range && context->excess)
        term->excess = context->excess;
    else if (!tail->range && (tail->label.roles | context->head.roles) & R(EXCESS))
        count_from_band(reader, term);
    if (term->excess && in_band)
        term->slice = NULL;
    else if (!term->slice && term->per->additional && !in_band)
        term->slice = range_key(reader, term->per->input, (Range){.kind = RANGE_ADDITIONAL}, token);
    return true;
}

bool term_read(Cursor *cursor, const Context *context, bool added, Term **out)
{
    Cursor start = *cursor;
    Term term = {0};
    Tail tail = {0};
    if (added)
        read_name(cursor, LABEL_PHRASE, added);
    if (take(cursor, ROLE_ZERO)) {
        term.price = figure_of(cursor->reader, "0");
        term.included = string_equal(start.at->stem, "included");
        read_name(cursor, 0, added);
        take_tail(cursor, context, false, false, added, &tail);
    } else if (!read_price(cursor, context, added, &tail, &term)) {
        return cursor_back(cursor, start);
    }
    if (!apply_tail(cursor->reader, context, &tail, start.at, &term))
        return cursor_back(cursor, start);
    *out = arena_copy(cursor->reader->arena, &term, sizeof term);
    return true;
}

bool terms_are_flat(const Term *terms)
{
    while (terms && !terms->per)
        terms = terms->next;
    return !terms;
}

bool terms_are_zero(const Term *terms)
{
    const Term *term = terms;
    while (term && num_is_zero(term->price.value))
        term = term->next;
    return terms && !term;
}

Variables rate_inputs(const Term *terms)
{
    Variables inputs = 0;
    for (; terms; terms = terms->next)
        inputs |= terms->per ? VARIABLE(terms->per->input) : 0;
    return inputs;
}
