/* Sentences and cells that give amounts: "Up to 2 kg: $5", "$7 over 2 kg", "3% + 30c". */
#include "grammar.h"

typedef struct {
    Context context;
    Label lead;
    Amount amount;
    bool added;       /* "plus" or "add" stands before it. */
    bool conditioned; /* By its own words. */
    bool led_by_range, needs_others, ends_in_condition;
    const Token *token;
} Clause;

static const Roles lead_words = LABEL_CLAUSE | PUNCTUATION | R(BAND_NAME) | R(AND) | R(OR);

static bool add_keys(Reader *reader, Clause *clause, const Keys *keys)
{
    for (size_t i = 0; i < keys->count; i++)
        if (!keys_add(reader, &clause->context.keys, keys->items[i]))
            return false;
    clause->conditioned |= keys->count > 0;
    return true;
}

static bool is_money(const Reader *reader, int input)
{
    return glossary_money(&reader->glossary) >> input & 1;
}

/* In "Fees over $50" the range is not the input's. */
static bool bounds_the_result(const Cursor *cursor, const Label *subject, const Key *range)
{
    if (range->token == cursor->first || !is_money(cursor->reader, range->input) ||
        subject->roles & R(BAND_NAME))
        return false;
    const Token *noun = range->token - 1;
    while (noun > cursor->first && role_in(noun->role, R(IS) | R(OF)))
        noun--;
    const Word *word = glossary_word(&cursor->reader->glossary, noun);
    return (noun->role == ROLE_FEE || word->named >> OUTPUT & 1) &&
           !((word->named | word->leading) & INPUTS);
}

static const Key *read_range(Cursor *cursor, Label *subject)
{
    Label about = *subject;
    if (subject->side == SIDE_OUTPUT)
        about.measure = (Measure){0};
    const Key *range = range_read(cursor, &about, false);
    if (range && about.measure.unit)
        subject->measure = (Measure){0};
    return range && !bounds_the_result(cursor, subject, range) ? range : NULL;
}

/* In "Fee = amount - 5%" the words before the amount are a term, and no name for it. */
static bool follows_an_operand(const Cursor *cursor)
{
    const Glossary *glossary = &cursor->reader->glossary;
    const Token *first = cursor->first, *end = cursor->at;
    while (end > first && role_in(end[-1].role, R(DASH) | R(AND) | R(OR) | R(COMMA) | R(CLOSE)))
        end--;
    if (end == cursor->at || end == first || !role_in(end[-1].role, NOUNS))
        return false;
    const Token *noun = end - 1, *start = noun;
    while (start > first && role_in(start[-1].role, NOUNS | R(ARTICLE) | R(OPEN)))
        start--;
    const Word *word = glossary_word(glossary, noun);
    bool input = (word->named | word->leading) & glossary->numbers && !(word->named >> OUTPUT & 1);
    if (start == first)
        return input && end->role == ROLE_DASH;
    bool equated = *start[-1].text == '=' || string_equal(start[-1].stem, "is");
    return equated ? input || role_in(noun->role, R(AMOUNT) | R(FEE))
                   : start[-1].role == ROLE_COLON && (input || noun->role == ROLE_AMOUNT);
}

/* What the words before the amount say of it goes over what its head says. */
static bool read_amount(Cursor *cursor, Clause *clause)
{
    const Label *lead = &clause->lead;
    Context *context = &clause->context;
    if (!add_keys(cursor->reader, clause, &lead->keys) || (lead->per && context->head.per))
        return false;
    context->head.per = lead->per ? lead->per : context->head.per;
    context->head.measure = lead->measure.unit ? lead->measure : context->head.measure;
    context->head.unit_price = lead->unit_price ? lead->unit_price : context->head.unit_price;
    context->head.named |= lead->named;
    context->after_if = lead->roles & R(IF);
    context->head.rate |= lead->rate;
    context->head.of_one |= lead->of_one;
    context->fixed |= label_is_fixed_charge(lead) && !context->keys.count;
    if (follows_an_operand(cursor))
        return refuse(cursor->reader, cursor->at - 1,
                      "what stands before its amount may be part of a sum");
    const Token *start = cursor->at;
    /* In "Fee (5)" the brackets may be an accountant's minus. */
    if ((start > cursor->first && start[-1].role == ROLE_OPEN) ||
        !amount_read(cursor, context, &clause->amount))
        return false;
    const Term *terms = clause->amount.terms;
    bool named = lead->other_sum && start - lead->other_sum <= 2; /* "Allowance: $500" */
    const Token *other = named ? lead->other_sum : context->head.other_sum;
    return !other || !terms_are_flat(terms) || terms_are_zero(terms) ||
           refuse_other_sum(cursor->reader, other);
}

/* After "over 5 kg": "add $1 for each additional kg", which goes on from the band before. */
static bool read_addition(Cursor *cursor, Clause *clause, const Key *over)
{
    if (!take(cursor, ROLE_ADD) || !key_is_lower_bound(over) || over->range.low.inclusive)
        return false;
    Range beyond = {RANGE_ADDITIONAL, .low = over->range.low};
    const Key *key = range_key(cursor->reader, over->input, beyond, over->token);
    if (!add_keys(cursor->reader, clause, &(Keys){{key}, 1}) || !read_amount(cursor, clause))
        return false;
    const Term *rate = clause->amount.terms;
    return rate && !rate->next && rate->per && rate->per->additional &&
           rate->per->input == over->input;
}

/* The cursor is after the range, whose figures may be amounts instead. */
static bool is_a_condition(const Cursor *cursor, const Clause *clause, const Key *range)
{
    Reader *reader = cursor->reader;
    if (!is_money(reader, range->input))
        return true;
    if (cursor->at->role == ROLE_END && keys_on(&clause->context.keys, range->input))
        return refuse(reader, range->token, "it gives a range where `%s` needs one amount",
                      name_of(reader, OUTPUT));
    bool worded = false;
    for (const Token *at = range->token; at < cursor->at; at++)
        worded |= role_in(at->role, R(UP_TO) | R(UNDER));
    if (!worded || !role_in(range->token->role, R(UNIT) | R(NUMBER)) ||
        clause->lead.roles & (R(IF) | R(FOR)) ||
        !(role_in(cursor->at->role, R(COMMA) | R(AND)) || string_equal(cursor->at->stem, "then")))
        return true;
    return refuse(reader, range->token,
                  "its first figure could be an amount or the start of a range");
}

static bool read_range_first(Cursor *cursor, Clause *clause)
{
    const Key *beyond = clause->lead.per ? range_read_beyond(cursor, &clause->lead.per) : NULL;
    const Key *range = beyond ? beyond : read_range(cursor, &clause->lead);
    if (!range)
        return false;
    if (!beyond && !is_a_condition(cursor, clause, range))
        return false;
    clause->lead.side = SIDE_NEITHER;
    clause->lead.sure = clause->lead.side_is_final = false;
    clause->lead.words++;
    clause->led_by_range = true;
    const Token *after = cursor->at;
    label_read(cursor, lead_words & ~R(IF), &clause->lead);
    if (!beyond && cursor->at->role == ROLE_ADD)
        return read_addition(cursor, clause, range);
    if (beyond && !take(cursor, ROLE_ADD))
        take(cursor, ROLE_PLUS);
    clause->added &= !beyond;
    bool priced_at =
        cursor->at == after + 1 && (*after->text == '@' || string_equal(after->stem, "at"));
    clause->context.head.of_one |= priced_at && !is_money(cursor->reader, range->input);
    return add_keys(cursor->reader, clause, &(Keys){{range}, 1}) && read_amount(cursor, clause);
}

/* In a row "$501 to $2,000": ", to and including $2,000". */
static bool repeats_the_end(const Key *range, const Key *band)
{
    const Edge *end = &range->range.high;
    return band && range->range.kind == RANGE_SPAN && !range->range.low.at.text &&
           band->range.high.at.text && num_equal(end->at.value, band->range.high.at.value) &&
           end->inclusive == band->range.high.inclusive &&
           string_starts_with(range->token->stem, "to ");
}

/* "2%, plus $1" and "2%, minimum $5" */
static bool has_part_apart(const Token *at, const Token *end)
{
    while (at < end && !(at->role == ROLE_COMMA && role_in(at[1].role, R(PLUS) | R(MIN) | R(MAX))))
        at++;
    return at < end;
}

/* "for orders over $50". Without such words, "3% up to $50" could as well be a cap. */
static bool read_condition(Cursor *cursor, Clause *clause)
{
    const Token *from = cursor->at;
    skip(cursor, R(COMMA) | R(CELL) | R(DASH) | R(COLON));
    bool comma = cursor->at > from && cursor->at[-1].role == ROLE_COMMA;
    bool apart = cursor->at > from && !comma, open = take(cursor, ROLE_OPEN);
    Label subject = {0};
    label_read(cursor, (LABEL_CLAUSE | R(AND) | R(OR)) & ~(R(PER) | R(UNIT)), &subject);
    const Key *range = clause->led_by_range ? NULL : read_range(cursor, &subject);
    const Term *terms = clause->amount.terms;
    if (range && !open && !subject.keys.count &&
        repeats_the_end(range, keys_on(&clause->context.keys, range->input)))
        return true;
    clause->needs_others = range && from->role == ROLE_OF && !range->range.low.at.text;
    if ((comma && clause->conditioned) || (!range && !subject.keys.count) || subject.unit_price ||
        (open && !take(cursor, ROLE_CLOSE)))
        return false;
    if (range && !subject.words && !apart && is_money(cursor->reader, range->input))
        return refuse(cursor->reader, range->token, "it could be a range or a limit") ||
               advise(cursor->reader,
                      "put a range before its amount, as in \"Up to $100: $1\", and "
                      "write a limit with \"minimum\" or \"maximum\"");
    clause->ends_in_condition = (terms && terms->next) || clause->amount.adjustments;
    if ((terms && terms->next && !terms->per == !terms->next->per) ||
        (clause->ends_in_condition && has_part_apart(clause->token, from)))
        return refuse(cursor->reader, from,
                      "the condition could be on the whole sum or on its last part");
    for (Term *term = clause->amount.terms; term && subject.roles & R(IF); term = term->next)
        term->of_input |= term->per && !term->per->block.text;
    return add_keys(cursor->reader, clause, &subject.keys) &&
           (!range || add_keys(cursor->reader, clause, &(Keys){{range}, 1}));
}

/* "– Step 1", "(basic rate)" */
static void read_band_name(Cursor *cursor)
{
    Cursor start = *cursor;
    Label name = {0};
    if (!skip(cursor, R(DASH) | R(CELL) | R(OPEN)) ||
        !label_read(cursor, R(BAND_NAME) | R(CLOSE), &name) || !label_is_plain(&name) ||
        !(name.roles & (R(BAND) | R(BAND_NAME))) || cursor->at->role != ROLE_END)
        *cursor = start;
}

/* "Order value: $50" and a lone "50" give no result. */
static bool gives_the_result(const Clause *clause)
{
    const Term *terms = clause->amount.terms;
    if (clause->context.keys.count || clause->context.fixed ||
        (terms && (terms->slice || !terms_are_flat(terms))))
        return true;
    bool bare = clause->token->role == ROLE_NUMBER && clause->token[1].role == ROLE_END;
    return terms && !bare &&
           (clause->lead.side == SIDE_OUTPUT || !(clause->lead.roles & NOUNS & ~R(NEUTRAL)));
}

/* "Business: $5" has a band's name but no band, so the name may be a condition. */
static bool has_its_band(Reader *reader, const Clause *clause)
{
    const Token *name = clause->lead.band_name;
    if (!name || clause->added)
        return true;
    bool banded = false;
    for (size_t i = 0; i < clause->context.keys.count; i++)
        banded |= !clause->context.keys.items[i]->choices.count;
    for (const Term *term = clause->amount.terms; term; term = term->next)
        banded |= term->slice != NULL;
    return banded || refuse_sort(reader, name);
}

static bool read_clause(Cursor *cursor, Clause *clause)
{
    clause->token = cursor->at;
    /* Here "2" is an amount, whatever enum has such a value. */
    if (cursor->at->role != ROLE_NUMBER)
        label_read(cursor, lead_words, &clause->lead);
    Cursor before = *cursor;
    Clause attempt = *clause;
    bool bare = cursor->at->role == ROLE_NUMBER && cursor->at[1].role == ROLE_END;
    if (bare || !read_range_first(cursor, &attempt)) {
        *cursor = before;
        attempt = *clause;
        if (!read_amount(cursor, &attempt))
            return false;
    }
    *clause = attempt;
    before = *cursor;
    if (cursor->at->role != ROLE_END && read_condition(cursor, &attempt)) {
        *clause = attempt;
        adjustments_read(cursor, &clause->context, &clause->amount.adjustments);
    } else {
        *cursor = before;
    }
    read_band_name(cursor);
    return gives_the_result(clause) && has_its_band(cursor->reader, clause);
}

/* A term with a band of its own becomes a case, and what stands before it is added to all bands.
 * "$10 plus 2% of the amount over $500" is complete as it is. */
static bool add_cases(Reader *reader, Clause *clause, bool *sliced)
{
    Case added = {CASE_ALTERNATIVE,     clause->context.keys,      clause->amount,
                  clause->needs_others, clause->ends_in_condition, .token = clause->token};
    Term *terms = clause->amount.terms, **last = &terms;
    while (*last && (*last)->next)
        last = &(*last)->next;
    Term *band = *last && (*last)->slice && (*last == terms || !(*last)->excess) ? *last : NULL;
    if (band) {
        *sliced = true;
        *last = NULL;
        if (terms &&
            !case_add(reader, (Case){CASE_ADDED, added.keys, {terms, NULL}, .token = added.token}))
            return false;
        band->basis = BASIS_PORTION;
        band->excess = NULL;
        added.amount.terms = band;
        return keys_add(reader, &added.keys, band->slice) && case_add(reader, added);
    }
    if (clause->added && !clause->conditioned) {
        for (const Term *term = terms; term; term = term->next)
            if (term->per && !term->per->block.text && !term->of_input)
                return refuse(reader, clause->token, "it does not say what the percentage is of");
        if (clause->lead.roles & R(BAND_NAME))
            return refuse(reader, clause->token, "it may be added in some cases only");
        added.kind = CASE_ADDED;
    } else if (clause->context.fixed && terms_are_flat(terms)) {
        added.kind = CASE_FIXED;
    }
    added.summed = clause->added && clause->conditioned;
    return case_add(reader, added);
}

/* A limit or rounding that ends a sentence of bands which add up is on their total. */
static bool lift_adjustments(Reader *reader, size_t first, bool sliced, const Context *given)
{
    CaseList *cases = &reader->yield.cases;
    Case *last = &cases->items[cases->count - 1];
    const Adjustment *list = last->amount.adjustments;
    bool several = cases->count - first > 1, on_input = false;
    for (const Adjustment *each = list; each; each = each->next)
        on_input |= each->variable != OUTPUT;
    if (!list || (!sliced && !on_input && (!several || last[-1].amount.adjustments)))
        return true;
    if ((several && !sliced) || given->keys.count)
        return refuse(reader, list->token, "it could hold for the last band or for all");
    for (; list; list = list->next) {
        Adjustment lifted = *list;
        lifted.of_sentence = true;
        LIST_PUSH(reader->arena, &reader->yield.adjustments, lifted);
    }
    last->amount.adjustments = NULL;
    return true;
}

/* In "Express: $5 up to 2 kg, $7 over 2 kg" the category holds for both. */
static bool carry_categories(Reader *reader, Clause *clause, Keys *carried)
{
    if (clause->lead.keys.count) {
        *carried = clause->lead.keys;
        return true;
    }
    bool conditioned = clause->conditioned, fits = add_keys(reader, clause, carried);
    clause->conditioned = conditioned;
    return fits;
}

/* Unless it is the name of a plan. */
static bool take_plus(Cursor *cursor)
{
    return cursor->at->role == ROLE_PLUS && !word_at(cursor)->choices.count &&
           !role_in(cursor->at[1].role, PUNCTUATION) && take(cursor, ROLE_PLUS);
}

static bool read_all(Cursor *cursor, const Context *context)
{
    Reader *reader = cursor->reader;
    size_t first = reader->yield.cases.count;
    bool sliced = false, added = false, joined = true;
    Keys carried = {0};
    take(cursor, ROLE_COMMA); /* A bullet. */
    while (joined) {
        added |= take_plus(cursor) || take(cursor, ROLE_ADD);
        Clause clause = {.context = *context, .added = added};
        if (!read_clause(cursor, &clause) || !carry_categories(reader, &clause, &carried) ||
            !add_cases(reader, &clause, &sliced))
            return false;
        joined = skip(cursor, R(COMMA) | R(AND)) || cursor->at->line > cursor->at[-1].line;
        added = take_plus(cursor);
        if (added && cursor->at->role == ROLE_END)
            reader->yield.cases.items[reader->yield.cases.count - 1].summed = true;
        joined = (joined || added) && cursor->at->role != ROLE_END;
    }
    return cursor->at->role == ROLE_END && lift_adjustments(reader, first, sliced, context);
}

bool clauses_read(Reader *reader, const Token *tokens, const Context *context)
{
    Cursor cursor = cursor_on(reader, tokens);
    Yield before = reader->yield;
    if (read_all(&cursor, context))
        return cursor_finish(&cursor);
    reader->yield = before;
    return false;
}
