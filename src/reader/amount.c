/* Sums, "whichever is greater", minimums and maximums. */
#include "grammar.h"

enum {
    MOST_PARTS = 20, /* Terms in a sum, and adjustments to it. */
};

static bool read_sum(Cursor *cursor, const Context *context, Term **out)
{
    Cursor start = *cursor;
    if (!term_read(cursor, context, false, out))
        return false;
    Term *last = *out;
    const Key *first = last->slice;
    bool restates = first && !last->per && first->range.kind == RANGE_FIRST &&
                    keys_on(&context->keys, first->input);
    last->slice = restates ? NULL : first;
    /* After a band's own term, "plus" leads to the next band. */
    for (int count = 1; !last->slice && count < MOST_PARTS; count++, last = last->next) {
        Cursor before = *cursor;
        skip(cursor, R(COMMA) | R(CELL));
        if (!take(cursor, ROLE_PLUS) ||
            (take(cursor, ROLE_CELL), !term_read(cursor, context, true, &last->next))) {
            *cursor = before;
            break;
        }
    }
    if (!restates)
        return true;
    /* Within a band: "$23 for the first $500 plus $3 for each additional $100". */
    if (last != (*out)->next || !last->per || !last->per->additional || last->excess ||
        last->per->input != first->input)
        return cursor_back(cursor, start);
    last->excess = &first->range.high;
    return true;
}

void adjustment_append(Reader *reader, Adjustment **list, Adjustment adjustment)
{
    while (*list)
        list = &(*list)->next;
    adjustment.next = NULL;
    *list = arena_copy(reader->arena, &adjustment, sizeof adjustment);
}

/* "$2 each, minimum 10", and "minimum 10 pounds" where an input is a weight. */
static bool may_limit_an_input(const Cursor *cursor)
{
    const Glossary *glossary = &cursor->reader->glossary;
    const Token *figure = cursor->at;
    if (figure->role != ROLE_NUMBER)
        return false;
    if (figure[1].unit == unit_named("pound"))
        return glossary_measuring(glossary, DIMENSION_WEIGHT);
    return (!figure[1].unit || figure[1].role == ROLE_MIN) &&
           glossary->numbers & ~glossary_measuring(glossary, DIMENSION_MONEY);
}

/* A limit is a flat sum or a percentage, and takes only a currency from its column's head. */
static bool read_limit_term(Cursor *cursor, const Context *context, const Label *subject,
                            Term **out)
{
    Reader *reader = cursor->reader;
    Cursor start = *cursor;
    Context plain = {.fixed = true};
    Measure measure = subject->measure.unit ? subject->measure : context->head.measure;
    if (!measure.unit || measure.unit->dimension != DIMENSION_RATIO || subject->measure.unit)
        plain.head.measure = measure;
    const Per *titled = reader->per;
    reader->per = NULL;
    bool found = term_read(cursor, &plain, false, out);
    reader->per = titled;
    return (found && !(*out)->slice && (!(*out)->per || !(*out)->per->block.text) &&
            cursor->at->role != ROLE_PLUS) ||
           cursor_back(cursor, start);
}

/* In "1.5% or $5 per month", unlike in "1.5% or $5 per kg". */
static bool may_share_the_per(const Reader *reader, const Term *first, const Term *second)
{
    if (!first->per || first->per->block.text || !second->per || !second->per->block.text)
        return false;
    Dimension dimension = profile(reader, second->per->input)->dimension;
    return dimension == DIMENSION_TIME || dimension == DIMENSION_CALENDAR ||
           dimension == DIMENSION_COUNT;
}

/* "Either $10 or 5%, whichever is greater" and "the lesser of $10 and 5%". */
static bool read_either(Cursor *cursor, const Context *context, Amount *out)
{
    Cursor start = *cursor;
    const Token *word = cursor->at;
    bool leads = take(cursor, ROLE_GREATER) || take(cursor, ROLE_LESSER);
    skip(cursor, leads ? R(OF) | R(COLON) : 0);
    take(cursor, ROLE_EITHER);
    Term *first, *second;
    if (!term_read(cursor, context, false, &first) || first->slice)
        return cursor_back(cursor, start);
    take(cursor, ROLE_COMMA);
    if (!take_any(cursor, R(OR) | (leads ? R(AND) : 0)) ||
        !term_read(cursor, context, false, &second) || second->slice ||
        cursor->at->role == ROLE_PLUS)
        return cursor_back(cursor, start);
    if (!leads) {
        bool open = take(cursor, ROLE_OPEN);
        take_any(cursor, R(COMMA) | R(DASH));
        word = cursor->at;
        if ((!take(cursor, ROLE_GREATER) && !take(cursor, ROLE_LESSER)) ||
            (open && !take(cursor, ROLE_CLOSE)))
            return cursor_back(cursor, start);
    }
    if (may_share_the_per(cursor->reader, first, second)) {
        refuse(cursor->reader, word, "its \"per\" could hold for both amounts or for the second");
        advise(cursor->reader, "if it holds for one, put that amount first; if for both, write the "
                               "reading yourself and pin it");
        return cursor_back(cursor, start);
    }
    /* The rate is the amount and the other its limit, so that the rate's basis is looked into. */
    bool swap = second->per && !first->per;
    Adjustment limit = {word->role == ROLE_GREATER ? ADJUST_MINIMUM : ADJUST_MAXIMUM,
                        swap ? first : second, .variable = OUTPUT, .token = word};
    *out = (Amount){swap ? second : first, NULL};
    adjustment_append(cursor->reader, &out->adjustments, limit);
    return !(limit.limit->excess || (limit.limit->per && limit.limit->per->additional)) ||
           cursor_back(cursor, start);
}

/* "Minimum order", "maximum amount" and "taxable maximum" may limit the input instead. */
static bool limits_the_result(const Label *subject)
{
    return !subject->keys.count && !subject->per && !subject->unit_price &&
           (subject->side == SIDE_OUTPUT
                ? subject->sure || !(subject->roles & R(OCCASION)) || subject->touched >> OUTPUT & 1
                : !(subject->roles & NOUNS));
}

/* "min", "capped", and "but not less than". */
static bool read_limit_word(Cursor *cursor, bool joined, const Label *subject, Adjustment *out)
{
    const Token *word = cursor->at;
    bool denial = word->stem[0] == 'n';
    bool worded = role_in(word->role, R(FROM) | R(UP_TO)) &&
                  ((denial && joined) || (subject->side == SIDE_OUTPUT &&
                                          (denial || string_starts_with(word->stem, "at "))));
    if (!worded && !role_in(word->role, R(MIN) | R(MAX)))
        return false;
    *out = (Adjustment){role_in(word->role, R(MIN) | R(FROM)) ? ADJUST_MINIMUM : ADJUST_MAXIMUM,
                        .variable = OUTPUT, .token = word};
    advance(cursor, 1);
    return true;
}

/* "Maximum weight: 30 kg" */
static void explain_input_limit(Reader *reader, const Token *word, const Label *subject)
{
    int input = only_variable(subject->touched & reader->glossary.numbers);
    if (subject->side != SIDE_INPUT || input == NO_INPUT)
        return;
    refuse(reader, word, "it limits the input `%s`, not `%s`", name_of(reader, input),
           name_of(reader, OUTPUT));
    advise(reader, "put a limit on `%s` in the pair's `bounds`, and its sentence in `ignore`",
           name_of(reader, input));
}

static bool read_limit(Cursor *cursor, const Context *context, bool joined, Label *subject,
                       Adjustment *out)
{
    Cursor start = *cursor;
    if (role_in(cursor->at->role, R(UP_TO) | R(TO)) &&
        (cursor->at[1].role == ROLE_ARTICLE || cursor->at[1].role == ROLE_MAX))
        advance(cursor, 1);
    label_read(cursor, LABEL_PHRASE | R(IS) | R(WITH), subject);
    Term *term;
    bool bare = may_limit_an_input(cursor);
    if (read_limit_word(cursor, joined, subject, out)) {
        label_read(cursor,
                   (LABEL_CLAUSE | R(COLON) | R(CELL) | R(DASH) | R(OPEN) | R(CLOSE)) & ~R(IF),
                   subject);
        bare = may_limit_an_input(cursor);
        if (!read_limit_term(cursor, context, subject, &term)) {
            explain_input_limit(cursor->reader, out->token, subject);
            return cursor_back(cursor, start);
        }
    } else if (read_limit_term(cursor, context, subject, &term) &&
               read_limit_word(cursor, false, &(Label){0}, out)) {
        label_read(cursor, R(PERIOD) | R(PER), subject); /* "$5 minimum fee" */
        if (role_in(cursor->at->role, R(NUMBER) | R(UNIT) | R(OF)))
            return cursor_back(cursor, start);
    } else {
        return cursor_back(cursor, start);
    }
    out->limit = term;
    out->of_part = subject->narrowed;
    bare &= subject->side != SIDE_OUTPUT && !subject->measure.unit && !context->head.measure.unit;
    if (!bare && limits_the_result(subject))
        return true;
    refuse(cursor->reader, out->token, "it may be a limit on something other than `%s`",
           name_of(cursor->reader, OUTPUT));
    return cursor_back(cursor, start);
}

/* Returns whether the first says what it is on. Those in brackets count only once these close. */
static bool read_adjustments(Cursor *cursor, const Context *context, Adjustment **list)
{
    bool open = false, all_named = true;
    Cursor before = *cursor;
    Adjustment *read = NULL, *kept = NULL;
    for (int count = 0; count < MOST_PARTS; count++) {
        const Token *from = cursor->at;
        skip(cursor, R(COMMA) | R(DASH) | R(CELL) | R(BUT) | R(AND) | R(SLASH));
        bool joined = cursor->at > from && cursor->at[-1].role != ROLE_CELL;
        open = open || take(cursor, ROLE_OPEN);
        Label subject = {0};
        Adjustment next;
        if (!rounding_read(cursor, &next) &&
            !read_limit(cursor, context, joined || open, &subject, &next))
            break;
        all_named =
            all_named && (next.kind == ADJUST_ROUND || subject.side == SIDE_OUTPUT || count > 0);
        next.next = read;
        read = arena_copy(cursor->reader->arena, &next, sizeof next);
        open = open && !take(cursor, ROLE_CLOSE);
        if (!open) {
            before = *cursor;
            kept = read;
        }
    }
    *cursor = before;
    while (*list)
        list = &(*list)->next;
    for (Adjustment *earlier; kept; kept = earlier) {
        earlier = kept->next;
        kept->next = *list;
        *list = kept;
    }
    return all_named;
}

void adjustments_read(Cursor *cursor, const Context *context, Adjustment **list)
{
    if (cursor->at->role != ROLE_END)
        read_adjustments(cursor, context, list);
}

/* "6.2% of income capped at $168,600". With a comma, only an income or the like is in doubt. */
static bool may_cap_the_base(const Term *last, const Adjustment *limit, const Token *after)
{
    const Token *base = after - 1;
    bool trails = string_starts_with(limit->token->stem, "cap");
    for (const Token *at = after; at < limit->token; at++)
        trails |= role_in(at->role, R(UP_TO) | R(TO));
    return trails && limit->kind == ADJUST_MAXIMUM && last->of_input &&
           role_in(base->role, NOUNS) && limit->token[1].role != ROLE_FEE &&
           (role_in(after->role, R(MAX) | R(UP_TO) | R(TO)) ||
            (base->role == ROLE_UNKNOWN && base->about == DIMENSION_MONEY));
}

/* "2% on transfers (maximum $5,000)". A few dollars can only be a limit on the fee. */
static bool may_limit_the_plural(const Adjustment *limit, const Token *after)
{
    enum {
        LEAST_DOUBTFUL = 100
    };
    if (!after[-1].plural || !role_in(after[-1].role, NOUNS & ~R(FEE)))
        return false;
    for (; limit; limit = limit->next)
        if (limit->limit && limit->token[1].role != ROLE_FEE &&
            num_compare(limit->limit->price.value, num_int(LEAST_DOUBTFUL)) >= 0)
            return true;
    return false;
}

/* In "$1 + 2% (rounded up to the next dollar)" it is all the same whether the $1 is rounded too. */
static bool rounds_alike(Reader *reader, const Term *terms, const Adjustment *rounding)
{
    for (; rounding->variable == OUTPUT && terms->next; terms = terms->next)
        if (terms->per ||
            !num_is_whole(num_div(reader->arena, terms->price.value, rounding->step.value)))
            return false;
    return true;
}

/* Not in "$1 + 2% (min $5)", nor in "Free, minimum $50". `after` is the token after the terms. */
static bool is_on_whole_amount(Reader *reader, const Amount *amount, const Token *after)
{
    const Adjustment *first = amount->adjustments;
    const Term *last = amount->terms;
    while (last->next)
        last = last->next;
    if (first->kind == ADJUST_ROUND) {
        if (after->role != ROLE_OPEN || rounds_alike(reader, amount->terms, first))
            return true;
        refuse(reader, first->token, "it could round the whole sum or its last part");
        return advise(reader, "write a rounding of the whole sum as a sentence: \"The fee is "
                              "rounded to the nearest dollar.\"");
    }
    if (terms_are_zero(amount->terms) || may_limit_the_plural(first, after)) {
        refuse(reader, first->token, "it may be a limit on something other than `%s`",
               name_of(reader, OUTPUT));
        return advise(reader, "say what it limits, as in \"maximum fee $50\"");
    }
    if (may_cap_the_base(last, first, after)) {
        refuse(reader, first->token, "it could cap `%s`, or what the rate is taken of",
               name_of(reader, OUTPUT));
        return advise(reader, "write \"Maximum fee: $50.\" as a sentence, or \"2%% of the first "
                              "$50 and nothing on the remainder\"");
    }
    if (last == amount->terms || !last->per || after->role != ROLE_OPEN)
        return true;
    refuse(reader, first->token, "it could limit the whole sum or its last part");
    return advise(reader, "write a limit on the whole sum as a sentence: \"Minimum fee: $5.\"");
}

bool amount_read(Cursor *cursor, const Context *context, Amount *out)
{
    *out = (Amount){0};
    if (take(cursor, ROLE_NO_VALUE))
        return true;
    Cursor start = *cursor;
    bool sum = read_sum(cursor, context, &out->terms);
    const Token *next = cursor->at + (cursor->at->role == ROLE_COMMA);
    if (!sum || next->role == ROLE_OR) {
        *cursor = start;
        if (!read_either(cursor, context, out))
            return false;
    }
    const Token *after = cursor->at;
    adjustments_read(cursor, context, &out->adjustments);
    return cursor->at == after || is_on_whole_amount(cursor->reader, out, after) ||
           cursor_back(cursor, start);
}

/* Under a table, "Maximum 5" could be about either column, and so could "Maximum $1,000" where both
 * are money. Only right after a formula is it surely about that. */
static bool needs_a_subject(const Reader *reader, const Token *tokens)
{
    const Yield *yield = &reader->yield;
    const Case *last = yield->cases.count ? &yield->cases.items[yield->cases.count - 1] : NULL;
    size_t block = tokens->passage->block, notes = yield->adjustments.count;
    bool follows =
        last && !last->keys.count &&
        (last->token->passage->block + 1 == block ||
         (notes && yield->adjustments.items[notes - 1].token->passage->block + 1 == block));
    for (; tokens->role != ROLE_END && !role_in(tokens->role, R(UNIT) | R(CELL)); tokens++)
        follows &= tokens->role != ROLE_PER; /* "Maximum per transfer" */
    return (tokens->role == ROLE_END || glossary_money(&reader->glossary)) && !follows;
}

bool adjustment_note_read(Reader *reader, const Token *tokens)
{
    Cursor cursor = cursor_on(reader, tokens);
    Adjustment *list = NULL;
    bool named = read_adjustments(&cursor, &(Context){0}, &list);
    skip(&cursor, R(IS)); /* "... applies" */
    per_read_every_occasion(&cursor);
    if (!list || cursor.at->role != ROLE_END)
        return false;
    if (!named && needs_a_subject(reader, tokens))
        return refuse(reader, list->token,
                      "it does not say what it limits, as \"minimum fee\" would");
    for (; list; list = list->next)
        LIST_PUSH(reader->arena, &reader->yield.adjustments, *list);
    return cursor_finish(&cursor);
}
