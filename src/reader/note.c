/* Sentences that say how a table's amounts make up the result. */
#include "grammar.h"

typedef struct {
    Label name;
    Quantity sum;
    bool is_part; /* A "fee" or "charge", where a "price" or "rate" may be all there is to pay. */
    bool added;   /* It says "also" or "added". */
    bool once;    /* It says "per order" or the like, so it is no price per unit. */
} Extra;

static void read_verbs(Cursor *cursor, Extra *extra)
{
    skip(cursor, R(IS));
    extra->added |= take(cursor, ROLE_ALSO);
    skip(cursor, R(IS) | R(COMMA));
}

/* "In addition, all customers pay". Any other payer would be a condition. */
static void read_payer(Cursor *cursor, Extra *extra)
{
    read_verbs(cursor, extra);
    const Token *noun = cursor->at + role_in(cursor->at->role, R(ALL) | R(EACH));
    const Word *word = glossary_word(&cursor->reader->glossary, noun);
    bool payer = string_equal(noun->stem, "customer") ||
                 (noun > cursor->at && string_equal(noun->stem, "account") && !word->plural);
    if (payer && !word->counted)
        advance(cursor, (size_t)(noun + 1 - cursor->at));
    read_verbs(cursor, extra);
}

/* "a $2 handling fee", "a one-time setup fee of $25", which has no place in a monthly bill. */
static bool read_fee(Cursor *cursor, Extra *extra)
{
    if (!take(cursor, ROLE_ARTICLE))
        return false;
    bool leads = quantity_read(cursor, &extra->sum);
    extra->once = !profile(cursor->reader, OUTPUT)->period && take(cursor, ROLE_ONCE);
    const Label *name = &extra->name;
    if (!label_read(cursor, R(PERIOD), &extra->name))
        return false;
    const char *noun = cursor->at[-1].stem;
    extra->is_part = string_ends_with(noun, "fee") || string_ends_with(noun, "charge");
    return role_in(cursor->at[-1].role, R(FEE) | R(FIXED)) && label_is_plain(name) &&
           !name->total && !(name->roles & (R(BAND) | R(PIECE))) &&
           (leads || (take(cursor, ROLE_OF) && quantity_read(cursor, &extra->sum)));
}

/* "per month", "to every order". False if it multiplies. */
static bool read_occasion(Cursor *cursor, Extra *extra)
{
    const Fact *since = cursor->facts;
    const Per *per = NULL;
    if (!per_read_every_occasion(cursor) && !per_read(cursor, &per))
        return true;
    periods_assign(cursor, since, SIDE_OUTPUT);
    extra->once = true;
    return !per;
}

/* "A handling fee of $2 is added to every order." */
bool extra_note_read(Reader *reader, const Token *tokens)
{
    Cursor cursor = cursor_on(reader, tokens);
    Extra extra = {0};
    read_payer(&cursor, &extra);
    if (!read_fee(&cursor, &extra) || !read_occasion(&cursor, &extra))
        return false;
    read_verbs(&cursor, &extra);
    Term *fee = ARENA_NEW(reader->arena, Term);
    if (!read_occasion(&cursor, &extra) || cursor.at->role != ROLE_END ||
        !quantity_convert(&cursor, extra.sum, (Measure){0}, OUTPUT, &fee->price))
        return false;
    if ((!(extra.name.roles & R(FIXED)) && !extra.once) || !(extra.added || extra.is_part))
        return refuse(reader, tokens, "it does not say that it is added once, to every result");
    if (reader->scopes_seen > 1)
        return refuse(reader, tokens, "it could hold for one category or for all");
    Case added = {extra.added ? CASE_ADDED : CASE_FIXED, .amount.terms = fee, .token = tokens};
    return case_add(reader, added) && cursor_finish(&cursor);
}

static bool read_factor(Cursor *cursor, Label *label)
{
    skip(cursor, R(OPEN));
    bool found = label_read(cursor, LABEL_PHRASE, label) && label_is_plain(label);
    skip(cursor, R(CLOSE));
    return found;
}

/* "Tax = taxable income × tax rate − deduction" */
bool deduction_note_read(Reader *reader, const Token *tokens)
{
    Cursor cursor = cursor_on(reader, tokens);
    Label result = {0}, input = {0}, rate = {0};
    if (!read_factor(&cursor, &result) || result.side != SIDE_OUTPUT ||
        !take_any(&cursor, R(COLON) | R(IS)) || !read_factor(&cursor, &input) ||
        input.side != SIDE_INPUT || only_variable(reader->glossary.numbers) == NO_INPUT ||
        !take(&cursor, ROLE_TIMES) || cursor.at->role == ROLE_OPEN ||
        !read_factor(&cursor, &rate) || !(rate.roles & R(FEE)) ||
        !take_any(&cursor, R(DASH) | R(MINUS)) || !string_equal(cursor.at->stem, "deduction"))
        return false;
    advance(&cursor, 1);
    fact_add(&cursor, (Fact){FACT_DEDUCTION, .token = tokens});
    return cursor_finish(&cursor);
}
