/* Words that are harmless in most titles, but may show that a passage is about something other than
 * the variables, or about only part of the rule. */
#include "grammar.h"

enum {
    BY_DESTINATION,
    SORTS = 7,
    MOST_IN_SORT = 3
};

static const char *const sorts[SORTS][MOST_IN_SORT] = {
    [BY_DESTINATION] = {"domestic", "international"},
    {"transfer", "withdrawal", "deposit"},
    {"single", "marri~", "joint"},
    {"personal", "business"},
    {"individual", "corporate"},
    {"residential", "commercial"},
    {"standard", "express", "economy"},
};

/* SORTS if the word is of none. */
static size_t sort_of(const Token *word)
{
    for (size_t sort = 0; sort < SORTS; sort++)
        if (stem_in(word, sorts[sort], MOST_IN_SORT))
            return sort;
    return SORTS;
}

bool refuse_sort(Reader *reader, const Token *word)
{
    refuse(reader, word, "\"%.*s\" may set it apart from the rest of the rule, or from `%s`",
           word->length, word->text, name_of(reader, OUTPUT));
    return advise(reader,
                  "if the whole rule is about \"%.*s\", add that to the description of `%s`; if "
                  "not, make it one of an enum's `values`",
                  word->length, word->text, name_of(reader, OUTPUT));
}

/* After a bare "5%", the "minimum international fee" is the first name that the fee is given. */
static bool names_the_only_fee(const Cursor *cursor)
{
    const CaseList *cases = &cursor->reader->yield.cases;
    const Token *word = cursor->at;
    return cases->count == 1 && cases->items->token->role == ROLE_NUMBER && word > cursor->first &&
           role_in(word[-1].role, R(MIN) | R(MAX)) && word[1].role == ROLE_FEE;
}

/* `in_title`: it stands in a title or head. */
static bool fits_sort(Cursor *cursor, bool in_title)
{
    Reader *reader = cursor->reader;
    size_t sort = sort_of(cursor->at);
    if (sort == SORTS)
        return true;
    bool doubtful = sort == BY_DESTINATION && (!in_title || reader->yield.cases.count) &&
                    !names_the_only_fee(cursor);
    for (size_t i = 0; i < MOST_IN_SORT; i++)
        doubtful |= glossary_describing(&reader->glossary, sorts[sort][i]) != 0;
    if (doubtful)
        return refuse_sort(reader, cursor->at);
    fact_add(cursor, (Fact){.kind = FACT_SORT});
    return true;
}

bool sorts_check(Reader *reader)
{
    const Token *later[SORTS] = {0};
    for (const Fact *fact = reader->yield.facts; fact; fact = fact->previous) {
        if (fact->kind != FACT_SORT)
            continue;
        const Token **other = &later[sort_of(fact->token)];
        if (*other && !string_equal((*other)->stem, fact->token->stem))
            return refuse_sort(reader, *other);
        *other = fact->token;
    }
    return true;
}

/* The "waiting" of an input's "waiting time", where the cursor is at "trip time"; or NULL. */
static const Token *other_kind_of_measure(const Cursor *cursor)
{
    const Glossary *glossary = &cursor->reader->glossary;
    const Token *noun = cursor->at + 1;
    if (cursor->at->role != ROLE_OCCASION || noun->role != ROLE_MEASURE ||
        (noun->about != DIMENSION_TIME && noun->about != DIMENSION_LENGTH))
        return NULL;
    int input = only_variable(glossary_measuring(glossary, noun->about));
    if (input == NO_INPUT || word_at(cursor)->described >> input & 1)
        return NULL;
    for (const Token *at = glossary->descriptions.items[input]; at->role != ROLE_END; at++)
        if (at->role == ROLE_UNKNOWN && at[1].role == ROLE_MEASURE)
            return at;
    return NULL;
}

bool noun_fits_variables(Cursor *cursor, bool in_title)
{
    Reader *reader = cursor->reader;
    const Token *noun = cursor->at;
    const Profile *output = profile(reader, OUTPUT);
    const char *name = output->variable->name;
    const Token *kind = other_kind_of_measure(cursor);
    if (kind) {
        refuse(reader, noun, "it speaks of the %s %s, and the input is the %.*s %s", noun->stem,
               noun[1].stem, kind->length, kind->text, kind[1].stem);
        return advise(reader, "if they are the same, add \"%s\" to the input's description",
                      noun->stem);
    }
    if (word_at(cursor)->described)
        return true;
    if (noun->role == ROLE_FEE && string_equal(output->beside, noun->stem))
        return refuse(reader, noun, "`%s` is described as a sum with or without this %s", name,
                      noun->stem);
    if (noun->role == ROLE_FIXED && string_starts_with(noun->stem, "set") && output->period)
        return refuse(reader, noun, "it may be paid only once, while `%s` is for a period", name);
    if (string_equal(noun->stem, "taxable") &&
        glossary_describing(&reader->glossary, "gross") & INPUTS)
        return refuse(reader, noun, "it speaks of a taxable sum, and the input is a gross one");
    if (string_equal(noun->stem, "destination") &&
        glossary_describing(&reader->glossary, "origin") & INPUTS) {
        refuse(reader, noun, "it speaks of a destination, and the input is an origin");
        return advise(reader, "add \"destination\" to the description of the input that is one");
    }
    return fits_sort(cursor, in_title);
}

bool noun_is_another_sum(const Cursor *cursor)
{
    static const char *const stems[] = {"limit",    "threshold", "allowance",  "personal allowance",
                                        "coverage", "capacity",  "withdrawal", "holding"};
    return stem_in(cursor->at, stems, COUNT_OF(stems)) &&
           !(word_at(cursor)->described >> OUTPUT & 1);
}

bool refuse_other_sum(Reader *reader, const Token *noun)
{
    refuse(reader, noun, "\"%.*s\" may name another sum than `%s`", noun->length, noun->text,
           name_of(reader, OUTPUT));
    return advise(reader, "if it does name `%s`, add \"%.*s\" to that description",
                  name_of(reader, OUTPUT), noun->length, noun->text);
}

static bool has_limit(const Reader *reader, const Case *each)
{
    bool found = false;
    for (const Adjustment *own = each->amount.adjustments; own; own = own->next)
        found |= own->kind != ADJUST_ROUND;
    for (size_t i = 0; i < reader->yield.adjustments.count; i++)
        found |= reader->yield.adjustments.items[i].kind != ADJUST_ROUND;
    return found;
}

/* Where an input counts orders, the result or a limit may still be that of one order. */
static bool multiplies_rightly(Reader *reader, const Case *each)
{
    const Glossary *glossary = &reader->glossary;
    const Token *single = profile(reader, OUTPUT)->single;
    Variables rated = rate_inputs(each->amount.terms);
    if (single && glossary_word(glossary, single)->counted & rated)
        return refuse(reader, each->token,
                      "it is multiplied by a count, while `%s` is described as for one %s",
                      name_of(reader, OUTPUT), single->stem) ||
               advise(reader, "describe `%s` as a total, or as a price \"per %s\"",
                      name_of(reader, OUTPUT), single->stem);
    Variables counts = rated & glossary->occasions;
    if (counts && rated != counts && has_limit(reader, each))
        return refuse(reader, each->token,
                      "its limit could be on each of those that `%s` counts, or on their total",
                      name_of(reader, __builtin_ctzll(counts))) ||
               advise(reader, "for a limit on each, make the pair about one, without `%s`",
                      name_of(reader, __builtin_ctzll(counts)));
    return true;
}

/* "Total price" for a rule that leaves out the quantity; a rule on one parcel among several. */
bool rule_fits_variables(Reader *reader, Variables used)
{
    const Glossary *glossary = &reader->glossary;
    const Token *first = reader->yield.cases.items[0].token;
    const Profile *output = profile(reader, OUTPUT);
    const Word *total = map_get(&glossary->words, "total");
    Variables counts = glossary_measuring(glossary, DIMENSION_COUNT);
    Variables left_out = (counts | (used ? 0 : glossary_money(glossary))) & ~used;
    if (left_out && total && total->leading >> OUTPUT & 1)
        return refuse(reader, first, "`%s` is described as a total, but the rule leaves out `%s`",
                      name_of(reader, OUTPUT), name_of(reader, __builtin_ctzll(left_out)));
    for (int i = 0; i < glossary->inputs; i++) {
        Variables others = counts & ~VARIABLE(i);
        if (others && used >> i & 1 && profile(reader, i)->of_one && !output->of_one)
            return refuse(reader, first, "it could be about one `%s`, or about `%s` times that",
                          name_of(reader, i), name_of(reader, __builtin_ctzll(others)));
    }
    for (size_t i = 0; i < reader->yield.cases.count; i++)
        if (!multiplies_rightly(reader, &reader->yield.cases.items[i]))
            return false;
    return true;
}
