/* Checks what each passage took on trust against all the others: one currency, one unit for each
 * variable, one period, and no word excused by an input that the rule does not have. */
#include <string.h>

#include "grammar.h"

typedef struct {
    Reader *reader;
    Variables used;
    const Unit *sign, *code, *minor; /* Of money. */
    const Unit *units[OUTPUT + 1];   /* Of variables that describe none. */
    Variables bare, converted, unmarked, rescaled;
    const Unit *period;    /* Where no variable describes one. */
    const Fact *date;      /* The latest. */
    const Token *occasion; /* Likewise. */
    bool percentages;
    const Token *percentage_note;
} Audit;

static bool note_currency(Audit *audit, const Unit *unit)
{
    bool cents = string_equal(unit->family, "cent");
    const Unit **same = cents ? &audit->minor : &audit->sign;
    if ((*same && !string_equal((*same)->family, unit->family)) ||
        (unit->currency && audit->code && audit->code != unit))
        return false;
    *same = unit_is_minor(unit) && *same ? *same : unit;
    audit->code = unit->currency ? unit : audit->code;
    return !audit->minor || !audit->sign || !string_equal(audit->sign->family, "pound");
}

static bool check_figure(Audit *audit, const Fact *fact)
{
    Reader *reader = audit->reader;
    const Unit *described = profile(reader, fact->variable)->measure.unit, *unit = fact->unit;
    const char *name = name_of(reader, fact->variable);
    const Unit **seen = &audit->units[fact->variable];
    if (unit && !described) {
        bool both_money =
            *seen && (*seen)->dimension == DIMENSION_MONEY && unit->dimension == DIMENSION_MONEY;
        if (*seen && *seen != unit && !both_money) {
            refuse(reader, fact->token, "the document has `%s` in more than one unit", name);
            return advise(reader, "give the unit of `%s` in its description", name);
        }
        *seen = unit;
    }
    bool converted = unit && (described ? !string_equal(unit->size, described->size) ||
                                              unit->data_power != described->data_power
                                        : unit_is_minor(unit));
    audit->bare |= unit ? 0 : VARIABLE(fact->variable);
    audit->converted |= converted ? VARIABLE(fact->variable) : 0;
    audit->unmarked |= fact->unmarked ? VARIABLE(fact->variable) : 0;
    audit->rescaled |= fact->rescaled ? VARIABLE(fact->variable) : 0;
    return !((audit->bare & audit->converted) || (audit->unmarked & audit->rescaled)) ||
           refuse(reader, fact->token,
                  "some figures for `%s` have no unit, and others have another than its own", name);
}

static bool check_period(Audit *audit, const Fact *fact)
{
    Reader *reader = audit->reader;
    const Unit *of_output = profile(reader, OUTPUT)->period;
    bool any_input = false, by_input = false, timed = false;
    for (int i = 0; i < reader->glossary.inputs; i++) {
        const Profile *input = profile(reader, i);
        any_input |= input->period != NULL;
        by_input |= input->period == fact->unit;
        timed |= input->dimension == DIMENSION_TIME || input->dimension == DIMENSION_CALENDAR;
    }
    bool by_output = of_output == fact->unit, fits = by_input || by_output;
    if (fact->side == SIDE_OUTPUT && of_output)
        fits = by_output;
    else if (fact->side == SIDE_INPUT && any_input)
        fits = by_input;
    /* Undescribed, "annual tax" only names the result, while "per day" multiplies it. */
    bool names = fact->side == SIDE_INPUT || (fact->token->role == ROLE_PERIOD &&
                                              fact->token->unit->dimension == DIMENSION_CALENDAR);
    if (!of_output && !any_input && !timed && names) {
        fits = !audit->period || audit->period == fact->unit;
        audit->period = fact->unit;
    }
    if (fits)
        return true;
    refuse(reader, fact->token, "its period is not the one that the variables are described with");
    return advise(
        reader,
        "say in each variable's description what period it covers, as in \"for the month\"");
}

/* Tables for different years are different rules, even where their ranges would fit together. */
static bool check_date(Audit *audit, const Fact *fact)
{
    const Fact *before = audit->date;
    audit->date = fact;
    const Yield *yield = &audit->reader->yield;
    bool heads_nothing =
        fact->cases == yield->cases.count && fact->notes == yield->adjustments.count;
    if (heads_nothing ||
        (before ? before->cases == fact->cases || string_equal(before->date, fact->date)
                : !fact->cases))
        return true;
    refuse(audit->reader, fact->token, "its date is not that on line %d",
           (before ? before->token : yield->cases.items[0].token)->line);
    return advise(audit->reader,
                  "name the section that is in force, as in `doc: page.md#fees-2026`");
}

/* "$5 per shipment plus $2 per parcel" counts two things. */
static bool check_occasion(Audit *audit, const Token *noun)
{
    const Token *before = audit->occasion;
    audit->occasion = noun;
    return !before || before->passage != noun->passage || string_equal(before->stem, noun->stem) ||
           refuse(audit->reader, noun, "no variable is described as counting \"%.*s\"",
                  noun->length, noun->text);
}

static bool check(Audit *audit, const Fact *fact)
{
    Reader *reader = audit->reader;
    reader->basis |= fact->basis;
    if (fact->kind == FACT_PERIOD)
        return check_period(audit, fact);
    if (fact->kind == FACT_DATE)
        return check_date(audit, fact);
    if (fact->kind == FACT_OCCASION)
        return check_occasion(audit, fact->token);
    if (fact->kind == FACT_DEDUCTION)
        return (reader->deducts = reader->yield.has_deductions) ||
               refuse(reader, fact->token, "no table has a column of deductions");
    if (fact->kind == FACT_PERCENTAGES)
        audit->percentage_note = fact->token;
    if (fact->kind == FACT_WORD)
        return fact->excusers & audit->used ||
               refuse(reader, fact->token, "it speaks of `%s`, which the rule does not use",
                      name_of(reader, __builtin_ctzll(fact->excusers)));
    if (fact->unit && fact->unit->dimension == DIMENSION_MONEY && !note_currency(audit, fact->unit))
        return refuse(reader, fact->token,
                      "its currency is not that of the variables or of the other figures");
    audit->percentages |=
        fact->kind == FACT_UNIT && fact->unit && fact->unit->dimension == DIMENSION_RATIO;
    return fact->kind != FACT_FIGURE || check_figure(audit, fact);
}

static bool check_described_currencies(Audit *audit, const Token *token)
{
    for (int i = 0; i <= OUTPUT; i++) {
        const Unit *unit = profile(audit->reader, i)->measure.unit;
        if ((i == OUTPUT || audit->used >> i & 1) && unit && unit->dimension == DIMENSION_MONEY &&
            !note_currency(audit, unit))
            return refuse(audit->reader, token,
                          "the variables are described in different currencies");
    }
    return true;
}

/* "Pesos" is no unit, as it may be written "$" or "₱". Yet it is not every currency. */
static bool check_pesos(Audit *audit, const Token *token)
{
    Variables pesos = glossary_describing(&audit->reader->glossary, "peso");
    if (!(pesos & (audit->used | VARIABLE(OUTPUT))) || !audit->sign)
        return true;
    bool fits = audit->code ? strstr("mxn php ars clp", audit->code->currency) != NULL
                            : string_equal(audit->sign->family, "dollar");
    return fits ||
           refuse(audit->reader, token, "its currency is not the pesos of the descriptions");
}

/* One of the document's dates, if it has any, must be in the output's year: "2025/26" is in 2026.
 */
static bool check_year(Reader *reader)
{
    const Token *year = profile(reader, OUTPUT)->year, *other = NULL;
    for (const Fact *fact = reader->yield.facts; year && fact; fact = fact->previous) {
        if (fact->kind != FACT_DATE)
            continue;
        if (strstr(fact->date, year->stem) ||
            (is_lone_year(year) && string_ends_with(fact->date, year->stem + 2)))
            return true;
        other = fact->token;
    }
    if (!other)
        return true;
    refuse(reader, other, "its date is not in %s, which `%s` is described with", year->stem,
           name_of(reader, OUTPUT));
    return advise(reader, "correct the year in the document or in the description of `%s`",
                  name_of(reader, OUTPUT));
}

/* With only cents in sight, a variable with no unit could be in cents or in dollars. */
static bool check_minor_units(Audit *audit, const Token *token)
{
    for (int i = 0; i <= OUTPUT; i++)
        if (unit_is_minor(audit->units[i]) && !audit->percentages &&
            (!audit->sign || unit_is_minor(audit->sign))) {
            refuse(audit->reader, token, "`%s` could be in cents or in the main currency",
                   name_of(audit->reader, i));
            return advise(audit->reader, "give the unit of `%s` in its description",
                          name_of(audit->reader, i));
        }
    return true;
}

static bool is_an_average(const Glossary *glossary)
{
    return (glossary_describing(glossary, "effective") |
            glossary_describing(glossary, "average")) >>
               OUTPUT &
           1;
}

static bool check_basis(Reader *reader)
{
    const Profile *output = profile(reader, OUTPUT);
    const Token *portion = NULL, *average = NULL;
    bool noted = reader->glossary.basis, rates = false;
    for (const Fact *fact = reader->yield.facts; fact; fact = fact->previous) {
        portion = fact->basis == BASIS_PORTION ? fact->token : portion;
        average = fact->kind == FACT_AVERAGE ? fact->token : average;
        noted |= fact->kind == FACT_NOTE && fact->basis;
    }
    for (size_t i = 0; i < reader->yield.cases.count; i++)
        rates |= !terms_are_flat(reader->yield.cases.items[i].amount.terms);
    if (portion && average)
        return refuse(reader, average,
                      "its rates may be on the whole, while line %d has them on portions",
                      portion->line);
    if (portion && !rates && is_an_average(&reader->glossary))
        return refuse(reader, portion,
                      "it gives marginal rates, and `%s` is described as an average",
                      name_of(reader, OUTPUT));
    if (portion && !rates && output->dimension != DIMENSION_RATIO && !output->is_rate &&
        !output->per) {
        refuse(reader, portion, "it speaks of rates on portions, but every amount is a plain sum");
        return advise(reader,
                      "write each rate with its \"%%\" or \"per\", or put that in the head");
    }
    return noted || !reader->head_with_basis || !reader->rate_without_basis ||
           refuse(reader, reader->rate_without_basis,
                  "only the heads on line %d say what rates apply to",
                  reader->head_with_basis->line);
}

bool facts_audit(Reader *reader, Variables used)
{
    Audit audit = {.reader = reader, .used = used};
    LIST(const Fact *) facts = {0};
    for (const Fact *fact = reader->yield.facts; fact; fact = fact->previous)
        LIST_PUSH(reader->arena, &facts, fact);
    const Token *first = reader->yield.cases.items[0].token;
    bool sound = check_described_currencies(&audit, first);
    for (size_t i = facts.count; sound && i-- > 0;)
        sound = check(&audit, facts.items[i]);
    if (sound && audit.percentage_note && !audit.percentages)
        sound =
            refuse(reader, audit.percentage_note, "it speaks of percentages, but no figure is one");
    return (sound && check_minor_units(&audit, first) && check_pesos(&audit, first) &&
            check_year(reader) && check_basis(reader) && sorts_check(reader) &&
            rule_fits_variables(reader, used)) ||
           passage_fail(reader, reader->trouble.token, false);
}
