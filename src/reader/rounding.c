/* "rounded to the nearest cent", "Weight is rounded up to the next whole kg". */
#include "grammar.h"

static bool read_direction(Cursor *cursor, Rounding *rounding)
{
    *rounding = ROUND_NOT;
    if (string_equal(cursor->at->stem, "up to") || take(cursor, ROLE_UP))
        *rounding = ROUND_UP;
    else if (take(cursor, ROLE_DOWN))
        *rounding = ROUND_DOWN;
    if (!take_any(cursor, R(TO) | (*rounding == ROUND_UP ? R(UP_TO) : 0)))
        return false;
    take(cursor, ROLE_ARTICLE);
    if (*rounding != ROUND_DOWN && take(cursor, ROLE_NEXT))
        *rounding = ROUND_UP;
    else
        take(cursor, ROLE_NEAREST);
    *rounding = *rounding ? *rounding : ROUND_NEAREST;
    take_any(cursor, R(WHOLE) | R(FULL));
    return true;
}

/* "two decimal places" and "whole number" are in whatever unit the variable has. */
static bool read_plain_step(Cursor *cursor, Figure *step)
{
    enum {
        MOST_PLACES = 12
    };
    Reader *reader = cursor->reader;
    int64_t places = 0;
    if (string_equal(cursor->at->stem, "number")) {
        advance(cursor, 1);
    } else if (cursor->at->role == ROLE_NUMBER && cursor->at[1].role == ROLE_PLACES &&
               num_to_int(&places, figure_of(reader, cursor->at->stem).value) &&
               places <= MOST_PLACES) {
        advance(cursor, 2);
    } else {
        return false;
    }
    *step =
        figure_of(reader, num_format(reader->arena, num_power_of_ten(reader->arena, -(int)places)));
    return true;
}

/* With no subject: "to the nearest 0.5" of a weight, "of income rounded to the nearest $100". */
static bool may_round_an_input(const Cursor *cursor, Quantity step, const Token *word)
{
    Reader *reader = cursor->reader;
    const Glossary *glossary = &reader->glossary;
    const Unit *unit = step.measure.unit;
    if (unit == unit_named("pound") && glossary_measuring(glossary, DIMENSION_WEIGHT))
        return true;
    if (!unit)
        return cursor->at[-1].role != ROLE_PLACES &&
               glossary->numbers & ~glossary_measuring(glossary, DIMENSION_MONEY);
    bool after_input =
        word > cursor->first && glossary_word(glossary, word - 1)->described & INPUTS;
    return !unit_is_minor(unit) &&
           (after_input || num_compare(figure_of(reader, step.digits).value, num_int(1)) > 0);
}

static int rounded_variable(Reader *reader, const Label *subject, Quantity step, const Token *word,
                            bool suits_input)
{
    const Unit *unit = step.measure.unit;
    Dimension result = profile(reader, OUTPUT)->dimension;
    bool fits_result =
        !step.counts && (!unit || unit->dimension == (result ? result : DIMENSION_MONEY));
    Variables inputs = quantity_inputs(reader, step, (Measure){0});
    /* "Amounts" may be an input's name or the result. */
    bool vague = fits_result && (subject->roles & NOUNS) == R(AMOUNT);
    if (subject->side == SIDE_INPUT && !vague)
        return input_choose(reader, word, inputs, subject);
    if (!fits_result)
        return subject->sure ? NO_INPUT : input_choose(reader, word, inputs, subject);
    if (subject->side == SIDE_OUTPUT || !inputs || (!(subject->roles & NOUNS) && !suits_input) ||
        (subject->total && !subject->side))
        return OUTPUT;
    refuse(reader, word, "it does not say whether an input or `%s` is rounded",
           name_of(reader, OUTPUT));
    return NO_INPUT;
}

static bool read_rounding(Cursor *cursor, Adjustment *out)
{
    Label subject = {0};
    label_read(cursor, LABEL_PHRASE | R(IS) | R(ALL), &subject);
    *out = (Adjustment){ADJUST_ROUND, .token = cursor->at};
    if (!take(cursor, ROLE_ROUND))
        return false;
    label_read(cursor, LABEL_PHRASE, &subject);
    Quantity step = {0};
    if (!label_is_plain(&subject) || subject.roles & R(BAND) ||
        !read_direction(cursor, &out->rounding) ||
        !(read_plain_step(cursor, &out->step) || quantity_read_implied(cursor, &step)))
        return false;
    out->variable = rounded_variable(cursor->reader, &subject, step, out->token,
                                     may_round_an_input(cursor, step, out->token));
    out->of_part = subject.narrowed && out->variable == OUTPUT;
    if (out->variable == NO_INPUT)
        return false;
    if (!step.token) {
        Measure measure = profile(cursor->reader, out->variable)->measure;
        return !measure.scale && !unit_is_minor(measure.unit);
    }
    return quantity_convert(cursor, step, (Measure){0}, out->variable, &out->step) &&
           !num_is_zero(out->step.value);
}

bool rounding_read(Cursor *cursor, Adjustment *out)
{
    Cursor start = *cursor;
    return read_rounding(cursor, out) || cursor_back(cursor, start);
}
