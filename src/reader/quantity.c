/* Figures with their units, and their conversion to the unit of a variable. */
#include <string.h>

#include "grammar.h"

static bool is_currency(const Token *token)
{
    return token->role == ROLE_UNIT && token->unit->dimension == DIMENSION_MONEY;
}

/* "5m" is five million, unless the rule is about lengths or times. Where no unit or noun follows,
 * the letter could also be short for months or megabytes, and "k" for kilometres or kilos. */
static bool is_scale(const Cursor *cursor, const Quantity *quantity)
{
    const Glossary *glossary = &cursor->reader->glossary;
    const Token *token = cursor->at;
    if (token->role != ROLE_SCALE)
        return false;
    if (token->length > 1 || quantity->prefixed || is_currency(token + 1))
        return true;
    Variables length = glossary_measuring(glossary, DIMENSION_LENGTH);
    if (token->unit && length | glossary_measuring(glossary, DIMENSION_TIME))
        return false;
    if (token[1].unit || role_in(token[1].role, NOUNS))
        return true;
    Variables others =
        glossary_measuring(glossary, DIMENSION_DATA) | length |
        glossary_measuring(glossary, token->unit ? DIMENSION_CALENDAR : DIMENSION_WEIGHT);
    return !others && !(token->unit && quantity->token == token); /* "/M" is also per thousand. */
}

/* The variables that the noun at the cursor may be counting. */
static Variables counted_by(const Cursor *cursor)
{
    const Glossary *glossary = &cursor->reader->glossary;
    const Word *word = word_at(cursor);
    if (word->counted || cursor->at->role != ROLE_PIECE)
        return word->counted;
    Variables counts = glossary_measuring(glossary, DIMENSION_COUNT) | (word->plural & INPUTS);
    int only = only_variable(glossary->numbers);
    if (only != NO_INPUT && glossary->profiles[only].measure.unit == unit_named("kwh") &&
        !glossary->profiles[only].measure.scale && string_equal(cursor->at->stem, "unit"))
        return VARIABLE(only); /* A unit of electricity. */
    return (counts ? counts : glossary_measuring(glossary, DIMENSION_NONE)) & ~glossary->packs;
}

/* "API calls". False for things that no variable counts: "5 orders" is never five dollars. */
static bool read_noun(Cursor *cursor, Quantity *quantity)
{
    Cursor ahead = *cursor;
    while (role_in(ahead.at->role, NOUNS & ~R(FEE)) &&
           (word_at(&ahead)->described || counted_by(&ahead))) {
        Variables counts = counted_by(&ahead);
        advance(&ahead, 1);
        if (counts) {
            quantity->counts = counts;
            *cursor = ahead;
        }
    }
    const Token *next = cursor->at;
    return quantity->counts || !role_in(next->role, NOUNS & ~R(FEE)) ||
           !(next->plural || role_in(next->role, R(OCCASION) | R(PIECE))) ||
           refuse(cursor->reader, next, "no variable is described as counting \"%.*s\"",
                  next->length, next->text);
}

void compound_unit_read(Cursor *cursor)
{
    Reader *reader = cursor->reader;
    const Token *at = cursor->at;
    if (role_in(at->role, R(PER) | R(SLASH)) &&
        glossary_qualifies(&reader->glossary, reader->arena, at - 1) &&
        glossary_qualifies(&reader->glossary, reader->arena, at))
        advance(cursor, 2);
}

/* "$5 USD" names its currency twice. */
static void read_unit(Cursor *cursor, Quantity *quantity)
{
    const Token *token = cursor->at;
    const Unit *sign = quantity->measure.unit;
    if (!token->unit || token->role == ROLE_PERIOD)
        return;
    if (is_currency(token) && token[1].role == ROLE_NUMBER && (token[1].glued || sign))
        return; /* It belongs to the next figure. */
    if (sign && (!is_currency(token) || !string_equal(sign->family, token->unit->family) ||
                 sign->currency || unit_is_minor(token->unit)))
        return;
    quantity->measure.unit = token->unit;
    advance(cursor, 1);
    compound_unit_read(cursor);
}

static bool may_be_metres(const Reader *reader)
{
    for (int i = 0; i < reader->glossary.inputs; i++)
        if (profile(reader, i)->measure.unit == unit_named("mile"))
            return false;
    return glossary_measuring(&reader->glossary, DIMENSION_LENGTH);
}

static bool read_suffixes(Cursor *cursor, Quantity *quantity)
{
    if (is_scale(cursor, quantity)) {
        quantity->measure.scale = cursor->at->stem;
        advance(cursor, 1);
    }
    if (cursor->at->role == ROLE_SCALE && cursor->at->unit && !may_be_metres(cursor->reader))
        return refuse(cursor->reader, cursor->at,
                      "its \"m\" could be million, metres, miles, minutes or months; write it out");
    read_unit(cursor, quantity);
    return quantity->measure.unit || read_noun(cursor, quantity);
}

/* "US $5", where an enum has the value `us`. */
static bool may_be_the_country(const Cursor *cursor)
{
    if (!string_starts_with(cursor->at->text, "US $") || cursor->at->role != ROLE_UNIT)
        return false;
    const Word *country = map_get(&cursor->reader->glossary.words, "us");
    return country && country->choices.count;
}

bool quantity_read(Cursor *cursor, Quantity *out)
{
    Cursor start = *cursor;
    Quantity quantity = {0};
    if (may_be_the_country(cursor))
        return refuse_as_category(cursor->reader, cursor->at, "US", "USD 5");
    while (is_currency(cursor->at) && cursor->at - start.at < 2) { /* "AUD $5" */
        const Unit *unit = cursor->at->unit, *code = quantity.measure.unit;
        if (code && !string_equal(code->family, unit->family))
            return cursor_back(cursor, start);
        quantity = (Quantity){.measure.unit = code ? code : unit, .prefixed = true};
        advance(cursor, 1);
    }
    quantity.token = cursor->at;
    quantity.digits = cursor->at->stem;
    if (!take(cursor, ROLE_NUMBER) || !read_suffixes(cursor, &quantity))
        return cursor_back(cursor, start);
    *out = quantity;
    return true;
}

bool quantity_read_implied(Cursor *cursor, Quantity *out)
{
    Cursor start = *cursor;
    if (quantity_read(cursor, out))
        return true;
    Quantity quantity = {.token = cursor->at, .digits = "1"};
    if (!read_suffixes(cursor, &quantity) || cursor->at == start.at)
        return cursor_back(cursor, start);
    *out = quantity;
    return true;
}

Variables quantity_inputs(const Reader *reader, Quantity quantity, Measure context)
{
    const Glossary *glossary = &reader->glossary;
    const Unit *unit = quantity.measure.unit ? quantity.measure.unit : context.unit;
    if (quantity.counts || !unit)
        return glossary->numbers & (quantity.counts ? quantity.counts : INPUTS);
    Variables found = glossary_measuring(glossary, unit->dimension) |
                      glossary_measuring(glossary, unit_as(unit, DIMENSION_WEIGHT)->dimension);
    return found ? found : glossary_measuring(glossary, DIMENSION_NONE);
}

Figure figure_of(Reader *reader, const char *digits)
{
    Figure figure = {.text = digits};
    num_parse(&figure.value, reader->arena, digits);
    return figure;
}

static Num size_of(Reader *reader, const Unit *unit)
{
    Num size = unit->size ? figure_of(reader, unit->size).value : num_int(1);
    for (int i = 0; i < unit->data_power; i++)
        size = num_mul(reader->arena, size, num_int(reader->data_base));
    return size;
}

static void multiply(Reader *reader, Figure *figure, Num factor)
{
    Arena *arena = reader->arena;
    Num one = num_int(1), inverse = num_div(arena, one, factor);
    if (num_equal(factor, one) || num_is_zero(figure->value))
        return;
    bool divide = num_is_whole(inverse) || (num_decimals(factor) < 0 && num_decimals(inverse) >= 0);
    figure->value = num_mul(arena, figure->value, factor);
    figure->text = arena_printf(arena, "%s %c %s", figure->text, divide ? '/' : '*',
                                num_format(arena, divide ? inverse : factor));
}

bool figure_convert(Reader *reader, const Token *token, Measure from, Measure to, Figure *figure)
{
    Arena *arena = reader->arena;
    if (!string_equal(from.scale, to.scale)) {
        Num one = num_int(1);
        multiply(reader, figure, from.scale ? figure_of(reader, from.scale).value : one);
        multiply(reader, figure,
                 to.scale ? num_div(arena, one, figure_of(reader, to.scale).value) : one);
    }
    if (!from.unit || from.unit == to.unit)
        return true;
    if (!to.unit) { /* The audit sees to it that the document then keeps to one unit. */
        multiply(reader, figure,
                 unit_is_minor(from.unit) ? size_of(reader, from.unit) : num_int(1));
        return true;
    }
    if (from.unit->dimension != DIMENSION_MONEY &&
        !string_equal(from.unit->family, to.unit->family))
        return refuse(
            reader, token, "%s",
            from.unit->dimension == DIMENSION_DATA && to.unit->dimension == DIMENSION_DATA
                ? "one of it and the variable is in bits (Gb), and the other in bytes (GB)"
                : "its unit has no fixed size in the variable's unit");
    if ((from.unit->data_power || to.unit->data_power) && !reader->data_base) {
        refuse(reader, token, "it could be read two ways, as a GB is 1000 or 1024 MB");
        return advise(reader, "add \"1 GB = 1000 MB\" (or 1024) to the document or to the "
                              "variable's description");
    }
    multiply(reader, figure, num_div(arena, size_of(reader, from.unit), size_of(reader, to.unit)));
    return true;
}

/* The unit of a bare figure: its head's, or else what a title or note gives for all figures. */
static const Unit *implied_unit(const Reader *reader, Measure context, int variable)
{
    Dimension dimension = profile(reader, variable)->dimension;
    if (context.unit)
        return context.unit;
    const Unit *unit =
        reader->units[!dimension && variable == OUTPUT ? DIMENSION_MONEY : dimension];
    return variable != OUTPUT && unit_is_minor(unit) ? NULL : unit;
}

bool unit_is_known(Reader *reader, const Token *token, int variable)
{
    const Token *strange = profile(reader, variable)->strange_unit;
    if (!strange)
        return true;
    refuse(reader, token, "\"%.*s\" in the description of `%s` may be a unit that the reader lacks",
           strange->length, strange->text, name_of(reader, variable));
    return advise(reader, "describe `%s` in a unit that the document has",
                  name_of(reader, variable));
}

static bool fits(Reader *reader, const Quantity *quantity, const Unit *unit, int variable)
{
    const Profile *target = profile(reader, variable);
    const char *name = target->variable->name;
    if ((quantity->counts && !(quantity->counts & VARIABLE(variable))) ||
        (unit && target->dimension && unit->dimension != target->dimension))
        return refuse(reader, quantity->token, "its unit does not fit `%s`", name);
    if (unit && !unit_is_known(reader, quantity->token, variable))
        return false;
    if (unit && unit->dimension == DIMENSION_RATIO && !target->measure.unit) {
        refuse(reader, quantity->token, "`%s` could be in percent or a fraction", name);
        return advise(reader, "add \"in percent\" or \"as a fraction\" to the description of `%s`",
                      name);
    }
    bool titled =
        target->dimension == DIMENSION_MONEY && unit_is_minor(reader->units[DIMENSION_MONEY]);
    if (!unit && !quantity->counts &&
        (titled || unit_is_minor(target->measure.unit) || target->measure.scale))
        return refuse(reader, quantity->token,
                      "it has no unit, and may not be in the unit that `%s` is in", name);
    return true;
}

bool quantity_convert(Cursor *cursor, Quantity quantity, Measure context, int variable, Figure *out)
{
    Reader *reader = cursor->reader;
    const Profile *target = profile(reader, variable);
    Measure from = quantity.measure;
    *out = figure_of(reader, quantity.digits);
    if (num_is_zero(out->value) && !from.unit && !quantity.counts)
        return true;
    if (context.scale && (from.scale || (from.unit && context.unit && from.unit != context.unit)))
        return refuse(reader, quantity.token,
                      "it may or may not be in the multiple that its head names");
    from.scale = from.scale ? from.scale : context.scale;
    if (!from.unit && !quantity.counts)
        from.unit = implied_unit(reader, context, variable);
    from.unit = from.unit ? unit_as(from.unit, target->dimension) : NULL;
    if (from.scale && !from.unit && string_equal(from.scale, target->measure.scale))
        return true;
    if (!fits(reader, &quantity, from.unit, variable))
        return false;
    if (context.unit && context.unit->dimension == DIMENSION_MONEY && context.unit != from.unit &&
        target->dimension != DIMENSION_WEIGHT)
        fact_add(cursor, (Fact){FACT_UNIT, variable, context.unit, .token = quantity.token});
    bool bare = !quantity.measure.unit && !quantity.measure.scale && !quantity.counts;
    const Unit *usual = implied_unit(reader, (Measure){0}, variable);
    bool resized = context.unit && usual && !string_equal(context.unit->size, usual->size);
    fact_add(cursor,
             (Fact){FACT_FIGURE, variable, from.unit,
                    .unmarked = bare && !context.unit && !context.scale,
                    .rescaled = bare && (context.scale || resized), .token = quantity.token});
    return figure_convert(reader, quantity.token, from, target->measure, out);
}
