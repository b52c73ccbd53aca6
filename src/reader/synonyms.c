/* Words that a document may have for a variable which is described by another of them. */
#include "glossary.h"

static const char *const earnings[] = {"income", "pay",          "earning",   "salary",
                                       "wage",   "remuneration", "emolument", NULL};
static const char *const takings[] = {"turnover", "revenue", "sale", NULL};
static const char *const worth[] = {"value", "price", "consideration", "valuation", NULL};
static const char *const taxes[] = {"tax", "duty", "levy", NULL};
static const char *const commissions[] = {"commission", "brokerage", NULL};

static Variables named_by(const Glossary *glossary, const char *const *group)
{
    Variables found = 0;
    for (; *group; group++) {
        const Word *word = map_get(&glossary->words, *group);
        found |= word ? word->named | word->leading : 0;
    }
    return found;
}

/* A word that any variable has of its own keeps that meaning. */
static void lend(Glossary *glossary, Arena *arena, const char *const *group, Variables variable)
{
    for (; *group; group++) {
        Word lent = {.leading = variable, .described = variable};
        if (!map_get(&glossary->words, *group))
            map_put(arena, &glossary->words, *group, arena_copy(arena, &lent, sizeof lent));
    }
}

void synonyms_add(Glossary *glossary, Arena *arena)
{
    Variables output = VARIABLE(OUTPUT), input = glossary->numbers;
    bool taxed = named_by(glossary, taxes) & output;
    if (named_by(glossary, taxes) == output)
        lend(glossary, arena, taxes, output);
    if (named_by(glossary, commissions) == output)
        lend(glossary, arena, commissions, output);
    if (!input || input & (input - 1) || input != glossary_money(glossary))
        return; /* Beside a salary and a bonus, "income" could be their sum. */
    /* The "income" of "income tax" is not the output's, as the "pay" of "net pay" is. */
    Variables others = taxed ? ~output : ~(Variables)0;
    if ((named_by(glossary, earnings) & others) == input)
        lend(glossary, arena, earnings, input);
    if ((named_by(glossary, takings) & others) == input)
        lend(glossary, arena, takings, input);
    if (taxed && named_by(glossary, worth) == input) /* Elsewhere a "price" is the result. */
        lend(glossary, arena, worth, input);
}
