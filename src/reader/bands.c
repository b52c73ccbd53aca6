#include "bands.h"

static bool is_set(const Edge *edge)
{
    return edge->at.text != NULL;
}

static Edge other_side(Edge edge)
{
    edge.inclusive = !edge.inclusive;
    return edge;
}

static bool is_descending(const BandList *bands)
{
    for (size_t i = 0; i < bands->count; i++)
        if (bands->items[i].range.kind > RANGE_POINT)
            return false;
    if (bands->count < 2)
        return false;
    const Range *a = &bands->items[0].range, *b = &bands->items[1].range;
    int order = num_compare((is_set(&a->low) ? a->low : a->high).at.value,
                            (is_set(&b->low) ? b->low : b->high).at.value);
    return order > 0 || (order == 0 && !is_set(&b->low));
}

static void reverse(BandList *bands)
{
    for (size_t i = 0, k = bands->count - 1; i < k; i++, k--) {
        Band band = bands->items[i];
        bands->items[i] = bands->items[k];
        bands->items[k] = band;
    }
}

/* A band with no lower end starts where the last ended. */
static bool start_after(Reader *reader, Band *band, const Band *previous)
{
    Range *range = &band->range;
    const Token *token = band->key->token;
    if (range->kind == RANGE_FIRST)
        return !previous || refuse(reader, token, "a band comes before this first one");
    if (range->kind <= RANGE_POINT && (!previous || is_set(&range->low)))
        return true;
    if (!previous || !is_set(&previous->range.high))
        return refuse(reader, token, "no band before it says where it starts");
    Edge end = previous->range.high;
    if (is_set(&range->low) && !edge_continues(reader, &range->low, &end))
        return refuse(reader, token, "it does not start where the band before it ends");
    range->low = other_side(end);
    if (range->kind == RANGE_NEXT) {
        Num total = num_add(reader->arena, end.at.value, range->high.at.value);
        range->high.at = (Figure){total, num_format(reader->arena, total)};
    }
    return true;
}

/* Where bands give only their lower ends, each ends where the next starts. */
static void end_at_next(BandList *bands)
{
    for (size_t i = 1; i < bands->count; i++) {
        const Band *band = &bands->items[i];
        if (is_set(&band->range.high) || !is_set(&band->range.low))
            return;
        for (size_t k = 0; k < band->cases.count; k++) {
            const Term *terms = band->cases.items[k]->amount.terms;
            if (band->cases.items[k]->summed || (terms && terms->slice))
                return; /* Such bands may well be meant to add up. */
        }
    }
    for (size_t i = 0; i + 1 < bands->count; i++)
        if (!is_set(&bands->items[i].range.high))
            bands->items[i].range.high = other_side(bands->items[i + 1].range.low);
}

static bool agrees(Reader *reader, const Range *restated, const Range *range)
{
    Edge end = {range->low.at, true, num_int(1)};
    return is_set(&restated->high) == is_set(&range->high) &&
           num_equal(restated->high.at.value, range->high.at.value) &&
           (!is_set(&restated->low) || edge_continues(reader, &restated->low, &end));
}

bool bands_arrange(Reader *reader, BandList *bands)
{
    if (is_descending(bands))
        reverse(bands);
    end_at_next(bands);
    for (size_t i = 0; i < bands->count; i++) {
        Band *band = &bands->items[i];
        const Range *range = &band->range;
        if (!start_after(reader, band, i ? band - 1 : NULL))
            return false;
        int order = is_set(&range->low) && is_set(&range->high)
                        ? num_compare(range->low.at.value, range->high.at.value)
                        : -1;
        if (order > 0 || (order == 0 && !(range->low.inclusive && range->high.inclusive)))
            return refuse(reader, band->key->token, "its range is empty, or out of order");
        if (band->key->restated && !agrees(reader, band->key->restated, range))
            return refuse(reader, band->key->token, "its two ranges differ");
    }
    return true;
}

/* After "the first 100", an amount is a total only if the first is free or it has an excess. */
static bool names_its_total(const Band *band)
{
    const Term *term = band->cases.items[0]->amount.terms;
    while (term && !term->excess)
        term = term->next;
    return term || terms_are_zero(band[-1].cases.items[0]->amount.terms);
}

static bool says_included(const Band *band)
{
    bool included = false;
    for (size_t i = 0; i < band->cases.count; i++) {
        const Term *terms = band->cases.items[i]->amount.terms;
        included |= terms && terms->included;
    }
    return included;
}

bool bands_check_steps(Reader *reader, const BandList *bands)
{
    const char *unclear = "its amount could be instead of those before it, or on top of them";
    for (size_t i = 0; i < bands->count; i++) {
        const Band *band = &bands->items[i];
        if (band->range.kind > RANGE_FIRST || (i > 0 && says_included(band)))
            return refuse(reader, band->key->token, "%s", unclear);
        if (i == 0)
            continue;
        if (band[-1].range.kind == RANGE_FIRST && band->key->range.kind <= RANGE_POINT &&
            is_set(&band->key->range.low) && !names_its_total(band))
            return refuse(reader, band->key->token, "%s", unclear);
        const Edge *end = &band[-1].range.high, *low = &band->range.low;
        int order = is_set(end) ? num_compare(end->at.value, low->at.value) : 1;
        if (order > 0 || (order == 0 && end->inclusive && low->inclusive)) {
            refuse(reader, band->key->token, "its range overlaps that on line %d",
                   band[-1].key->token->line);
            return advise(reader,
                          "word the ranges so that each value is in one, as in \"over 2 up to 5\"");
        }
    }
    return true;
}

bool edge_continues(Reader *reader, const Edge *low, const Edge *end)
{
    Arena *arena = reader->arena;
    Num gap = num_sub(arena, low->at.value, end->at.value);
    return num_is_zero(gap) ||
           (low->inclusive && end->inclusive &&
            (num_equal(gap, low->unit) || num_equal(gap, num_div(arena, low->unit, num_int(100)))));
}

bool band_starts_at_zero(Reader *reader, const Band *band)
{
    return !is_set(&band->range.low) ||
           edge_continues(reader, &band->range.low, &(Edge){.inclusive = true});
}

/* A first band "from 10,001" may mean the part over 10,000 or over 10,001. */
static bool starts_clearly(Reader *reader, const Band *band)
{
    const Edge *low = &band->range.low;
    Arena *arena = reader->arena;
    if (!low->inclusive ||
        num_is_whole(num_div(arena, low->at.value, num_mul(arena, low->unit, num_int(5)))))
        return true;
    return refuse(reader, band->key->token,
                  "the first band could start at its figure or just before it");
}

bool bands_make_meet(Reader *reader, BandList *bands)
{
    if (band_starts_at_zero(reader, bands->items))
        bands->items[0].range.low = (Edge){0};
    else if (!starts_clearly(reader, bands->items))
        return false;
    for (size_t i = 1; i < bands->count; i++) {
        Band *band = &bands->items[i];
        const Edge *end = &band[-1].range.high;
        if (!is_set(end) || !edge_continues(reader, &band->range.low, end))
            return refuse(reader, band->key->token, "its band does not meet that on line %d",
                          band[-1].key->token->line);
        band->range.low = other_side(*end);
    }
    return true;
}
