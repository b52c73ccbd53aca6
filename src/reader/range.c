/* Ranges: "over A but not more than B", "A – B", "A or less", "A+", "the next A". */
#include <string.h>

#include "grammar.h"

/* A range as written, before its input is known. */
typedef struct {
    RangeKind kind;
    Quantity low, high;
    bool low_open, high_open;
    Label subject;
} Wording;

static bool has_same_dimension(const Quantity *a, const Quantity *b)
{
    const Unit *one = a->measure.unit, *other = b->measure.unit;
    return !one || !other || one->dimension == other->dimension ||
           unit_as(one, other->dimension) == other;
}

/* "over A", "at most B", "max B": adds the end that the range still lacks. */
static bool read_bound(Cursor *cursor, Wording *wording)
{
    Cursor start = *cursor;
    Role role = cursor->at->role;
    bool low = role == ROLE_OVER || role == ROLE_FROM;
    bool high =
        role == ROLE_UP_TO || role == ROLE_UNDER || (role == ROLE_MAX && wording->low.token);
    Quantity *end = low ? &wording->low : &wording->high, quantity;
    const Quantity *other = low ? &wording->high : &wording->low;
    if ((!low && !high) || end->token)
        return false;
    advance(cursor, 1);
    bool found = take(cursor, ROLE_ARTICLE) ? quantity_read_implied(cursor, &quantity)
                                            : quantity_read(cursor, &quantity);
    if (!found || !has_same_dimension(&quantity, other))
        return cursor_back(cursor, start);
    *end = quantity;
    *(low ? &wording->low_open : &wording->high_open) = role == ROLE_OVER || role == ROLE_UNDER;
    return true;
}

/* In "Over $50 - $5" the second figure is the price. */
static bool is_smaller(Reader *reader, const Quantity *high, const Quantity *low)
{
    return high->measure.unit == low->measure.unit && !high->measure.scale && !low->measure.scale &&
           num_compare(figure_of(reader, high->digits).value,
                       figure_of(reader, low->digits).value) < 0;
}

static bool read_second_end(Cursor *cursor, Wording *wording, Roles joiners)
{
    Cursor start = *cursor;
    bool open = take(cursor, ROLE_OPEN);
    skip(cursor, R(COMMA) | R(CELL) | R(BUT) | R(AND) | R(IS));
    take_any(cursor, R(DASH) | R(TO));
    if (read_bound(cursor, wording) && (!open || take(cursor, ROLE_CLOSE)))
        return true;
    *cursor = start;
    Quantity high;
    if (wording->high.token || !take_any(cursor, joiners))
        return false;
    if (take_any(cursor, R(NO_LIMIT) | R(OR_MORE)))
        return true;
    if (!quantity_read(cursor, &high) || !has_same_dimension(&high, &wording->low) ||
        is_smaller(cursor->reader, &high, &wording->low))
        return cursor_back(cursor, start);
    wording->high = high;
    return true;
}

/* "2 < weight ≤ 5" */
static bool read_chain(Cursor *cursor, Wording *wording)
{
    Cursor start = *cursor;
    Wording chain = *wording;
    chain.low_open = cursor->at->role == ROLE_UNDER;
    if (is_letter(*cursor->at->text) || !take_any(cursor, R(UNDER) | R(UP_TO)) ||
        !(take(cursor, ROLE_TIMES) || label_read(cursor, LABEL_PHRASE, &chain.subject)) ||
        !read_bound(cursor, &chain))
        return cursor_back(cursor, start);
    *wording = chain;
    return true;
}

/* The unit may follow the sign: "150+ TB", "5 or more users". */
static void read_late_unit(Cursor *cursor, Quantity *quantity)
{
    Cursor start = *cursor;
    Quantity unit;
    if (quantity->measure.unit || quantity->counts || !quantity_read_implied(cursor, &unit) ||
        unit.token->role == ROLE_NUMBER || unit.measure.scale) {
        *cursor = start;
        return;
    }
    quantity->measure.unit = unit.measure.unit;
    quantity->counts = unit.counts;
}

static bool take_plus_sign(Cursor *cursor)
{
    const Token *next = cursor->at + 1;
    if (cursor->at->role != ROLE_PLUS)
        return false;
    bool adds =
        next->role == ROLE_NUMBER || (next->role == ROLE_UNIT && next[1].role == ROLE_NUMBER);
    return !adds && (cursor->at->glued || next->role == ROLE_END) && take(cursor, ROLE_PLUS);
}

/* "Zones 1 & 2" */
static bool read_neighbours(Cursor *cursor, Wording *wording)
{
    Reader *reader = cursor->reader;
    for (Quantity last = wording->low, next;; last = wording->high = next) {
        Cursor before = *cursor;
        if (!take_any(cursor, R(AND) | R(OR) | R(COMMA)) || !quantity_read(cursor, &next) ||
            next.measure.unit || next.measure.scale ||
            !num_equal(figure_of(reader, next.digits).value,
                       num_add(reader->arena, figure_of(reader, last.digits).value, num_int(1)))) {
            *cursor = before;
            return wording->high.token;
        }
    }
}

static bool read_after_figure(Cursor *cursor, Wording *wording, bool bare)
{
    if (take(cursor, ROLE_OR_LESS)) {
        wording->high = wording->low;
        wording->low.token = NULL;
        read_late_unit(cursor, &wording->high);
        return true;
    }
    if (take(cursor, ROLE_OR_MORE) || take_plus_sign(cursor)) {
        read_late_unit(cursor, &wording->low);
        read_second_end(cursor, wording, 0);
        return true;
    }
    if (read_chain(cursor, wording) || read_second_end(cursor, wording, R(DASH) | R(MINUS) | R(TO)))
        return true;
    wording->kind = RANGE_POINT;
    if (bare)
        read_neighbours(cursor, wording);
    return bare;
}

/* "The remainder", "additional units", and "the balance" unless an input is one. */
static bool is_the_rest(const Cursor *cursor)
{
    const Token *token = cursor->at;
    return token->role == ROLE_REST || (token->role == ROLE_EXCESS && token[1].role == ROLE_OVER) ||
           (string_equal(token->stem, "balance") && !word_at(cursor)->described &&
            role_in(token[1].role, R(END) | R(PIECE) | R(OF))) ||
           (token->role == ROLE_ADDITIONAL && token[1].role != ROLE_END &&
            (token[1].plural || token[1].unit));
}

static bool read_stacked(Cursor *cursor, Wording *wording)
{
    if (is_the_rest(cursor)) {
        advance(cursor, 1);
        wording->kind = RANGE_REST;
        label_read(cursor, LABEL_PHRASE, &wording->subject);
        Cursor before = *cursor;
        Quantity unit;
        if (!quantity_read_implied(cursor, &unit) || unit.token->role == ROLE_NUMBER)
            *cursor = before;
        read_bound(cursor, wording);
        return !wording->high.token;
    }
    wording->kind = cursor->at->role == ROLE_FIRST ? RANGE_FIRST : RANGE_NEXT;
    advance(cursor, 1);
    if (!quantity_read_implied(cursor, &wording->high))
        return false;
    if (wording->kind == RANGE_FIRST && !take(cursor, ROLE_OR_LESS))
        take(cursor, ROLE_OR_PART);
    return true;
}

static bool read_wording(Cursor *cursor, Wording *wording, bool bare)
{
    Role role = cursor->at->role;
    if (role == ROLE_FIRST || role == ROLE_NEXT || is_the_rest(cursor))
        return read_stacked(cursor, wording);
    if (take(cursor, ROLE_BETWEEN))
        return quantity_read(cursor, &wording->low) &&
               read_second_end(cursor, wording, R(AND) | R(DASH) | R(TO));
    if (!read_bound(cursor, wording))
        return quantity_read(cursor, &wording->low) && read_after_figure(cursor, wording, bare);
    if (!read_second_end(cursor, wording, R(DASH) | R(TO)) && role == ROLE_FROM)
        take(cursor, ROLE_OR_MORE);
    return true;
}

/* "10–50 TB" and "$1–5 million" name their unit and multiple once for both ends. */
static bool share_units(Reader *reader, Wording *wording)
{
    Quantity *low = &wording->low, *high = &wording->high;
    if (!low->token || !high->token)
        return true;
    Num from = figure_of(reader, low->digits).value, to = figure_of(reader, high->digits).value;
    if (high->measure.scale && !low->measure.scale && num_sign(from) > 0 &&
        num_compare(from, to) < 0) {
        /* "$1–5 million" starts at a million, but "$0.01–5k" and "$1–5k" hardly do. */
        Num least = string_equal(high->measure.scale, "1000") ? num_int(1) : num_ratio(1, 100);
        if (high->prefixed == low->prefixed || num_compare(from, least) <= 0)
            return refuse(reader, low->token,
                          "it could be read two ways: with the multiple that "
                          "follows the range, or without");
        low->measure.scale = high->measure.scale;
    }
    if (!low->measure.unit && !low->counts)
        *low = (Quantity){
            low->token, low->digits, {high->measure.unit, low->measure.scale}, high->counts, false};
    if (!high->measure.unit && !high->counts)
        *high = (Quantity){high->token,
                           high->digits,
                           {low->measure.unit, high->measure.scale},
                           low->counts,
                           false};
    return true;
}

/* A range word in a head governs the bare figures below it. */
static bool obey_head(Reader *reader, Wording *wording, const Token *edge)
{
    bool low = role_in(edge->role, R(OVER) | R(FROM) | R(MIN));
    bool open = role_in(edge->role, R(OVER) | R(UNDER));
    if (wording->kind == RANGE_POINT && !wording->high.token) {
        *wording =
            low ? (Wording){.low = wording->low, .low_open = open, .subject = wording->subject}
                : (Wording){.high = wording->low, .high_open = open, .subject = wording->subject};
        return true;
    }
    const Quantity *same = low ? &wording->low : &wording->high;
    const Quantity *other = low ? &wording->high : &wording->low;
    bool agrees = !other->token && (low ? wording->low_open : wording->high_open) == open;
    return !same->token || agrees || (low && edge->role != ROLE_OVER && !other->token) ||
           refuse(reader, same->token, "it words its range otherwise than its head does");
}

static bool convert(Cursor *cursor, Quantity quantity, bool open, Measure context, int input,
                    Edge *out)
{
    if (!quantity.token)
        return true;
    Reader *reader = cursor->reader;
    out->inclusive = !open;
    if (!quantity_convert(cursor, quantity, context, input, &out->at))
        return false;
    const char *scale = quantity.measure.scale ? quantity.measure.scale : "1";
    Num written = num_mul(reader->arena, figure_of(reader, quantity.digits).value,
                          figure_of(reader, scale).value);
    out->unit = num_is_zero(written) ? num_int(1) : num_div(reader->arena, out->at.value, written);
    return true;
}

const Key *range_key(Reader *reader, int input, Range range, const Token *token)
{
    Key *key = ARENA_NEW(reader->arena, Key);
    *key = (Key){.input = input, .range = range, .token = token};
    const char *low = range.low.at.text, *high = range.high.at.text;
    key->id = arena_printf(reader->arena, "%d%d%d %s;%s", range.kind, range.low.inclusive,
                           range.high.inclusive, low ? low : "", high ? high : "");
    return key;
}

/* "8.30" and "0830" */
static bool looks_like_a_clock(const Quantity *quantity)
{
    static const char *const endings[] = {"00", "15", "30", "45", "59"};
    const Token *figure = quantity->token;
    if (!figure || figure->length < 4 || figure->length > 5)
        return false;
    const char *minutes = figure->text + figure->length - 2;
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        found |= string_starts_with(minutes, endings[i]);
    return found && (minutes[-1] == '.' || *figure->text == '0');
}

static bool may_be_times_of_day(const Wording *wording)
{
    const Quantity *low = &wording->low, *high = &wording->high;
    bool from = looks_like_a_clock(low), to = looks_like_a_clock(high);
    if (low->token && high->token)
        return from && (to || *low->token->text == '0') &&
               strspn(low->digits, "0.") < strlen(low->digits);
    return (from || to) && !low->measure.unit && !high->measure.unit &&
           !wording->subject.measure.unit;
}

static const Key *resolve(Cursor *cursor, const Wording *wording, const Token *token)
{
    Reader *reader = cursor->reader;
    Measure context = wording->subject.measure;
    Quantity end = wording->high.token ? wording->high : wording->low;
    int input = input_choose(reader, end.token ? end.token : token,
                             quantity_inputs(reader, end, context), &wording->subject);
    if (input == NO_INPUT)
        return NULL;
    if (profile(reader, input)->dimension == DIMENSION_TIME && may_be_times_of_day(wording)) {
        refuse(reader, token, "it could be a time of day");
        advise(reader, "write a duration with no zeros around it, as in \"8 – 18 hours\"");
        return NULL;
    }
    Range range = {.kind = wording->kind};
    if (!convert(cursor, wording->low, wording->low_open, context, input, &range.low) ||
        !convert(cursor, wording->high, wording->high_open, context, input, &range.high))
        return NULL;
    if (range.kind == RANGE_POINT) {
        bool whole = profile(reader, input)->variable->type == VARIABLE_INTEGER;
        if (whole ? !num_is_whole(range.low.at.value) : wording->high.token != NULL)
            return NULL;
        range.kind = wording->high.token ? RANGE_SPAN : RANGE_POINT;
        range.high = wording->high.token ? range.high : range.low;
    }
    return range_key(reader, input, range, token);
}

void range_period_read(Cursor *cursor)
{
    Cursor before = *cursor;
    const Per *per;
    if (cursor->at->role != ROLE_EACH && per_read(cursor, &per) && per)
        *cursor = before;
    periods_assign(cursor, before.facts, SIDE_INPUT);
}

/* "(inclusive)", "of taxable income", "a month" */
static void read_trailer(Cursor *cursor, Wording *wording)
{
    Cursor before = *cursor;
    bool open = take(cursor, ROLE_OPEN);
    if (wording->high_open || !take(cursor, ROLE_INCLUSIVE) || (open && !take(cursor, ROLE_CLOSE)))
        *cursor = before;
    before = *cursor;
    Label noun = wording->subject;
    if (take_any(cursor, R(OF) | R(IN)) && label_read(cursor, LABEL_PHRASE, &noun) &&
        noun.keys.count == wording->subject.keys.count)
        wording->subject = noun;
    else
        *cursor = before;
    range_period_read(cursor);
}

const Key *range_read_beyond(Cursor *cursor, const Per **per)
{
    Reader *reader = cursor->reader;
    Cursor start = *cursor;
    const Key *bound = cursor->at->role == ROLE_OVER
                           ? range_read(cursor, &(Label){.named = VARIABLE((*per)->input)}, false)
                           : NULL;
    if (bound ? bound->input != (*per)->input || bound->range.high.at.text : !(*per)->additional) {
        *cursor = start;
        return NULL;
    }
    if (!bound)
        take(cursor, ROLE_REST); /* "each additional hour thereafter" */
    Per counted = **per;
    counted.additional = true;
    *per = arena_copy(reader->arena, &counted, sizeof counted);
    Range range = {.kind = RANGE_ADDITIONAL};
    range.low = bound ? bound->range.low : range.low;
    return range_key(reader, counted.input, range, start.at - 1);
}

/* "Up to 1/2 kg" is not up to 1, at a price per 2 kg. */
static bool is_within_fraction(const Cursor *cursor)
{
    const Token *at = cursor->at;
    return at->role == ROLE_SLASH && at[-1].role == ROLE_NUMBER && at[1].role == ROLE_NUMBER;
}

const Key *range_read(Cursor *cursor, const Label *subject, bool bare)
{
    Cursor start = *cursor;
    Wording wording = {.subject = *subject};
    const Key *key = NULL;
    if (read_wording(cursor, &wording, bare) && !is_within_fraction(cursor) &&
        share_units(cursor->reader, &wording) &&
        (!subject->edge || obey_head(cursor->reader, &wording, subject->edge))) {
        read_trailer(cursor, &wording);
        if (wording.subject.keys.count == subject->keys.count)
            key = resolve(cursor, &wording, start.at);
    }
    if (!key)
        *cursor = start;
    return key;
}
