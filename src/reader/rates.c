/* What the rates in a run of bands apply to: the portion in each band, an excess, or the whole. */
#include "bands.h"

typedef struct {
    Reader *reader;
    BandList *bands;
    int input;
    Basis stated; /* For all rates. */
} Schedule;

static Term *terms_of(const Band *band)
{
    return band->cases.items[0]->amount.terms;
}

static bool is_rate(const Schedule *schedule, const Term *term)
{
    return term->per && term->per->input == schedule->input;
}

static bool counts_from_a_threshold(const Term *term)
{
    return term->excess || term->per->additional;
}

static Basis basis_of(const Schedule *schedule, const Term *term)
{
    if (term->less_deduction)
        return BASIS_WHOLE;
    Basis basis = term->basis | schedule->stated;
    basis = basis ? basis : schedule->reader->glossary.basis; /* The document's word goes first. */
    return basis ? basis : term->of_input ? BASIS_WHOLE : BASIS_UNSTATED;
}

static bool has_fixed_part(const Schedule *schedule, const Band *band)
{
    for (const Term *term = terms_of(band); term; term = term->next)
        if (!is_rate(schedule, term) && (!num_is_zero(term->price.value) || term->next))
            return true;
    return false;
}

/* "First", "next" and a band's own "portion" speak for all the bands. */
static Basis basis_by_wording(const BandList *bands)
{
    for (size_t i = 0; i < bands->count; i++) {
        const Term *terms = terms_of(&bands->items[i]);
        if (bands->items[i].range.kind > RANGE_POINT || (terms && terms->slice))
            return BASIS_PORTION;
    }
    return BASIS_UNSTATED;
}

/* After steps, "each additional kg" goes on from the last of them. */
static void carry_last_step(const Schedule *schedule)
{
    Band *last = &schedule->bands->items[schedule->bands->count - 1];
    const Term *rate = terms_of(last);
    if (schedule->bands->count < 3 || !rate || !is_rate(schedule, rate) || !rate->per->additional ||
        rate->next || (last->range.kind != RANGE_ADDITIONAL && !rate->slice))
        return;
    for (const Band *band = schedule->bands->items; band < last; band++)
        if (!terms_of(band) || !terms_are_flat(terms_of(band)) || terms_of(band)->next ||
            band->cases.items[0]->amount.adjustments)
            return;
    Arena *arena = schedule->reader->arena;
    Case *carried = arena_copy(arena, last->cases.items[0], sizeof *carried);
    carried->amount.terms = arena_copy(arena, terms_of(last - 1), sizeof(Term));
    carried->amount.terms->next = terms_of(last);
    last->cases.items[0] = carried;
    last->range.kind = RANGE_SPAN;
}

static bool adds_up(const Schedule *schedule)
{
    bool portion = false;
    for (size_t i = 0; i < schedule->bands->count; i++) {
        const Band *band = &schedule->bands->items[i];
        if (i > 0 && has_fixed_part(schedule, band))
            return false;
        for (const Term *term = terms_of(band); term; term = term->next)
            portion |= is_rate(schedule, term) && basis_of(schedule, term) == BASIS_PORTION;
    }
    return portion;
}

static bool fits_marginal(const Schedule *schedule, const Band *band)
{
    Reader *reader = schedule->reader;
    const Case *only = band->cases.items[0];
    const Term *terms = only->amount.terms;
    bool first = band == schedule->bands->items;
    if (only->amount.adjustments || !terms ||
        (first && band->range.low.at.text && has_fixed_part(schedule, band)))
        return refuse(reader, only->token, "it does not fit among bands that add up");
    for (const Term *term = terms; term; term = term->next) {
        if (is_rate(schedule, term) && basis_of(schedule, term) != BASIS_PORTION)
            return refuse(reader, only->token,
                          "its rate is on the whole amount, while others are on a portion");
        if (term->excess && !num_equal(term->excess->at.value, band->range.low.at.value))
            return refuse(reader, only->token, "its excess is not over the start of its band");
    }
    return true;
}

static bool settle_marginal(const Schedule *schedule)
{
    BandList *bands = schedule->bands;
    /* A last band with no price is where the schedule ends. */
    bands->count -= bands->count > 1 && !terms_of(&bands->items[bands->count - 1]);
    if (!bands_make_meet(schedule->reader, bands))
        return false;
    for (size_t i = 0; i < bands->count; i++)
        if (!fits_marginal(schedule, &bands->items[i]))
            return false;
    return true;
}

/* False where it cannot be told. */
static bool value_at(const Schedule *schedule, const Band *band, Num x, Num *out)
{
    Arena *arena = schedule->reader->arena;
    *out = num_int(0);
    for (const Term *term = terms_of(band); term; term = term->next) {
        Num part = term->price.value;
        if (term->per && (!is_rate(schedule, term) || term->per->rounding))
            return false;
        if (term->per)
            part =
                num_mul(arena, part, term->excess ? num_sub(arena, x, term->excess->at.value) : x);
        if (term->per && term->per->block.text)
            part = num_div(arena, part, term->per->block.value);
        *out = num_add(arena, *out, part);
    }
    return terms_of(band) && !band->cases.items[0]->amount.adjustments;
}

static bool joins_smoothly(const Schedule *schedule, const Band *band, const Edge *edge)
{
    Num x = edge->at.value, before, after;
    return value_at(schedule, band - 1, x, &before) && value_at(schedule, band, x, &after) &&
           num_equal(before, after);
}

static bool refuse_unclear(const Schedule *schedule, const Band *band)
{
    Reader *reader = schedule->reader;
    const char *input = name_of(reader, schedule->input);
    refuse(reader, band->cases.items[0]->token,
           "its rate could apply to the portion of `%s` within the band or to all of it", input);
    return advise(
        reader,
        "add \"each rate applies to the portion within its band\" or \"the rate applies to the "
        "whole amount\" to the description of `%s`, or to the document",
        name_of(reader, OUTPUT));
}

/* A deduction could come off the input too, unless a note or the bands' meeting shows otherwise. */
static bool check_deduction(const Schedule *schedule, const Band *band)
{
    Num at_zero;
    bool shown = band == schedule->bands->items
                     ? value_at(schedule, band, num_int(0), &at_zero) && num_is_zero(at_zero)
                     : joins_smoothly(schedule, band, &band[-1].range.high) ||
                           joins_smoothly(schedule, band, &band->range.low);
    return shown || schedule->reader->deducts ||
           refuse(schedule->reader, band->cases.items[0]->token,
                  "it does not say what its deduction comes off");
}

/* `free_so_far`: every band before it gives 0, so nothing could be carried into it. */
static bool settle_step_rate(const Schedule *schedule, Band *band, Term *term, bool free_so_far)
{
    Reader *reader = schedule->reader;
    bool first = band == schedule->bands->items;
    const Edge *end = first || !band[-1].range.high.at.text ? NULL : &band[-1].range.high;
    bool meets = end && edge_continues(reader, &band->range.low, end);
    Basis basis = basis_of(schedule, term);
    bool stated_excess = counts_from_a_threshold(term);
    if (term->less_deduction)
        return check_deduction(schedule, band);
    if (term->slice && basis == BASIS_CONFLICT)
        return refuse_unclear(schedule, band);
    if (!stated_excess && (basis == BASIS_WHOLE || num_is_zero(term->price.value) ||
                           (first && band_starts_at_zero(reader, band))))
        return true;
    if (stated_excess ? !free_so_far && !has_fixed_part(schedule, band)
                      : basis != BASIS_PORTION || !meets)
        return refuse_unclear(schedule, band);
    if (!term->excess && !(first && band_starts_at_zero(reader, band))) {
        if (!meets && (!first || band->range.low.inclusive))
            return refuse(reader, band->key->token, "it is not clear where its excess starts");
        term->excess = arena_copy(reader->arena, meets ? end : &band->range.low, sizeof(Edge));
    }
    bool smooth = meets && joins_smoothly(schedule, band, end);
    if (!stated_excess && !smooth)
        return refuse_unclear(schedule, band);
    /* "$18,201 – $45,000: 16c for each $1 over $18,200" holds at $18,200.50 too. */
    bool touches = meets && num_equal(band->range.low.at.value, end->at.value);
    if (meets && num_equal(term->excess->at.value, end->at.value) && end->inclusive &&
        (!touches || smooth))
        band->range.low = (Edge){end->at, false, end->unit};
    return true;
}

static bool settle_steps(const Schedule *schedule)
{
    bool free_so_far = true;
    for (size_t i = 0; i < schedule->bands->count; i++) {
        Band *band = &schedule->bands->items[i];
        for (Term *term = terms_of(band); term; term = term->next)
            if (is_rate(schedule, term) && !settle_step_rate(schedule, band, term, free_so_far))
                return false;
        free_so_far = free_so_far && terms_are_zero(terms_of(band));
    }
    return bands_check_steps(schedule->reader, schedule->bands);
}

/* After "$5.00 each" or "10%", a plain "$4.50" or "15" is less than the band before comes to. */
static bool check_plain_sums(const Schedule *schedule)
{
    const Band *rated = NULL;
    for (size_t i = 0; i < schedule->bands->count; i++) {
        const Band *band = &schedule->bands->items[i];
        const Term *terms = terms_of(band);
        Num before;
        if (terms && !terms->next && is_rate(schedule, terms) && !terms_are_zero(terms))
            rated = band;
        if (!rated || !terms || !terms_are_flat(terms) || terms_are_zero(terms) ||
            !rated->range.high.at.text ||
            !value_at(schedule, rated, rated->range.high.at.value, &before) ||
            num_compare(terms->price.value, before) >= 0)
            continue;
        refuse(schedule->reader, band->cases.items[0]->token,
               "it could be a plain sum, or a rate like that on line %d",
               rated->cases.items[0]->token->line);
        return advise(schedule->reader,
                      "write each rate with its \"%%\" or \"per\", or put that in the head");
    }
    return true;
}

bool rates_settle(Reader *reader, BandList *bands, bool *marginal)
{
    Schedule schedule = {reader, bands, bands->items[0].key->input, reader->basis};
    if (!check_plain_sums(&schedule))
        return false;
    carry_last_step(&schedule);
    schedule.stated |= basis_by_wording(bands);
    *marginal = adds_up(&schedule);
    return *marginal ? settle_marginal(&schedule) : settle_steps(&schedule);
}
