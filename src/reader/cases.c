/* Sorts cases by their keys, input by input, and writes them as one expression. */
#include <assert.h>

#include "lines.h"

static Variables open_inputs(const Case *each, Variables settled)
{
    Variables inputs = 0;
    for (size_t i = 0; i < each->keys.count; i++)
        inputs |= VARIABLE(each->keys.items[i]->input);
    return inputs & ~settled;
}

static bool write_amount(const Writer *writer, const Case *only, Code *out)
{
    Reader *reader = writer->reader;
    if (only->summed)
        return refuse(reader, only->token,
                      "it is joined to others by \"plus\", but not as bands that add up");
    const char *text = terms_write(writer, only->amount.terms);
    LIST(const Adjustment *) adjustments = {0};
    for (const Adjustment *each = only->amount.adjustments; each; each = each->next) {
        if (each->variable != OUTPUT)
            return refuse(reader, each->token, "an input is rounded for this amount alone");
        LIST_PUSH(reader->arena, &adjustments, each);
        text = adjustment_write(writer, each, text);
    }
    code_add(reader->arena, out, text, case_line(only));
    return adjustments_check(reader, adjustments.items, adjustments.count);
}

static BandList group_by(Reader *reader, CaseGroup cases, int input)
{
    assert(cases.count > 0);
    BandList bands = {0};
    Map places = {0};
    for (size_t i = 0; i < cases.count; i++) {
        const Key *key = keys_on(&cases.items[i]->keys, input);
        /* Two bands "next 100" read the same, but are not. */
        bool stacked = key->range.kind == RANGE_NEXT;
        const size_t *place = stacked ? NULL : map_get(&places, key->id);
        if (!place) {
            place = arena_copy(reader->arena, &bands.count, sizeof bands.count);
            map_put(reader->arena, &places, key->id, place);
            const Case **first = ARENA_NEW(reader->arena, const Case *);
            LIST_PUSH(reader->arena, &bands, (Band){key, {first, 0, 1}, key->range});
        }
        assert(*place < bands.count);
        LIST_PUSH(reader->arena, &bands.items[*place].cases, cases.items[i]);
    }
    return bands;
}

static const char *branch(Arena *arena, const Code *code, const char *condition)
{
    return JOIN(arena, code->lines.count ? "else if " : "if ", condition, " then ");
}

/* A NULL condition is "else". */
static bool write_branch(const Writer *writer, const Band *band, const char *condition,
                         Variables settled, Code *out)
{
    Arena *arena = writer->reader->arena;
    Code inner = {0};
    if (!cases_write(writer, band->cases, settled | VARIABLE(band->key->input), &inner))
        return false;
    code_nest(arena, out, condition ? branch(arena, out, condition) : "else ",
              band->key->token->line, &inner);
    return true;
}

static void write_otherwise(Arena *arena, Code *out)
{
    assert(out->lines.count > 0);
    code_add(arena, out, "else undefined", out->lines.items[out->lines.count - 1].cites);
}

static const char *choice_condition(const Writer *writer, const Key *key, Map *seen)
{
    Reader *reader = writer->reader;
    const char *name = writer->names[key->input];
    Text text = {.arena = reader->arena};
    for (size_t i = 0; i < key->choices.count; i++) {
        const char *literal = key->choices.items[i];
        if (map_get(seen, literal)) {
            refuse(reader, key->token, "%s has an amount already", literal);
            return NULL;
        }
        map_put(reader->arena, seen, literal, key);
        text_add(&text, i ? " or " : "");
        if (*literal == '"')
            text_addf(&text, "%s == %s", name, literal);
        else
            text_addf(&text, "%s%s", string_equal(literal, "true") ? "" : "not ", name);
    }
    return text_string(&text);
}

static bool write_choices(const Writer *writer, const BandList *bands, Variables settled, Code *out)
{
    Map seen = {0};
    for (size_t i = 0; i < bands->count; i++) {
        const Case *first = bands->items[i].cases.items[0];
        if (i > 0 && first->amount.terms && first->amount.terms->included)
            return refuse(writer->reader, first->token,
                          "it could mean nothing to pay, or nothing more than on line %d",
                          bands->items[0].cases.items[0]->token->line);
        const char *condition = choice_condition(writer, bands->items[i].key, &seen);
        if (!condition || !write_branch(writer, &bands->items[i], condition, settled, out))
            return false;
    }
    write_otherwise(writer->reader->arena, out);
    return true;
}

static const char *comparison(const Writer *writer, const Band *band, const char *sign,
                              const Edge *edge)
{
    return JOIN(writer->reader->arena, writer->names[band->key->input], " ", sign, " ",
                edge->at.text);
}

static bool leaves_a_gap(const Band *band, const Band *previous)
{
    const Edge *low = &band->range.low;
    if (!previous || previous->range.kind == RANGE_POINT)
        return low->at.text;
    const Edge *end = &previous->range.high;
    return !num_equal(end->at.value, low->at.value) || end->inclusive == low->inclusive;
}

static bool write_steps(const Writer *writer, const BandList *bands, Variables settled, Code *out)
{
    Arena *arena = writer->reader->arena;
    for (size_t i = 0; i < bands->count; i++) {
        const Band *band = &bands->items[i];
        const Edge *low = &band->range.low, *high = &band->range.high;
        bool point = band->range.kind == RANGE_POINT;
        if (!point && leaves_a_gap(band, i ? band - 1 : NULL))
            code_add(
                arena, out,
                arena_printf(
                    arena, "%sundefined",
                    branch(arena, out, comparison(writer, band, low->inclusive ? "<" : "<=", low))),
                case_line(band->cases.items[0]));
        const char *sign = point ? "==" : high->inclusive ? "<=" : "<";
        if (!write_branch(writer, band, high->at.text ? comparison(writer, band, sign, high) : NULL,
                          settled, out))
            return false;
    }
    if (bands->items[bands->count - 1].range.high.at.text)
        write_otherwise(arena, out);
    return true;
}

static const char *portion_in(const Writer *writer, const Band *band)
{
    Arena *arena = writer->reader->arena;
    const char *portion = writer->names[band->key->input];
    if (band->range.high.at.text)
        portion = arena_printf(arena, "min(%s, %s)", portion, band->range.high.at.text);
    return band->range.low.at.text
               ? arena_printf(arena, "max(0, %s - %s)", portion, band->range.low.at.text)
               : portion;
}

static void write_marginal(const Writer *writer, const BandList *bands, Code *out)
{
    Arena *arena = writer->reader->arena;
    const Band *first = bands->items, *last = first + bands->count - 1;
    int input = first->key->input;
    code_add(arena, out, arena_printf(arena, "if %s < 0 then undefined", writer->names[input]),
             case_line(first->cases.items[0]));
    const Edge *top = &last->range.high;
    if (top->at.text)
        code_add(arena, out,
                 arena_printf(arena, "else if %s then undefined",
                              comparison(writer, last, top->inclusive ? ">" : ">=", top)),
                 case_line(last->cases.items[0]));
    for (const Band *band = first; band <= last; band++) {
        const char *terms = terms_write_on(writer, band->cases.items[0]->amount.terms, input,
                                           portion_in(writer, band));
        code_add(arena, out, arena_printf(arena, "%s %s", band == first ? "else" : "   +", terms),
                 case_line(band->cases.items[0]));
    }
}

static bool refuse_second(Reader *reader, const Case *second, const Case *first)
{
    return refuse(reader, second->token, "it gives an amount where line %d gives one too",
                  first->token->line);
}

/* A total does not fall as more is bought. */
static bool look_like_unit_prices(const Reader *reader, const BandList *bands)
{
    const Word *total = map_get(&reader->glossary.words, "total");
    bool falling = (reader->basis || (total && total->leading >> OUTPUT & 1)) &&
                   !profile(reader, OUTPUT)->per && bands->count > 1 &&
                   profile(reader, bands->items[0].key->input)->dimension == DIMENSION_COUNT;
    for (size_t i = 1; falling && i < bands->count; i++) {
        const Term *before = bands->items[i - 1].cases.items[0]->amount.terms,
                   *now = bands->items[i].cases.items[0]->amount.terms;
        falling = before &&
                  (!now || (!now->per && num_compare(now->price.value, before->price.value) < 0));
    }
    return falling;
}

static bool is_only_a_maximum(const Key *key)
{
    return key->range.kind == RANGE_SPAN && key->range.high.at.text && !key->range.low.at.text;
}

/* In a row "up to 50 cm, up to 2 kg", what is too heavy for it may fit the next. */
static bool has_two_maximums(const Band *band, Variables settled)
{
    const Keys *keys = &band->cases.items[0]->keys;
    size_t count = 0;
    for (size_t i = 0; i < keys->count; i++)
        count += !(settled >> keys->items[i]->input & 1) && is_only_a_maximum(keys->items[i]);
    return count > 1;
}

/* Each band against the one before it, as they are written. */
static bool check_neighbours(Reader *reader, const BandList *bands, Variables settled)
{
    for (const Band *band = bands->items + 1; band < bands->items + bands->count; band++) {
        const Key *key = band->key;
        if (band[-1].cases.count == 1 && has_two_maximums(band - 1, settled) &&
            has_two_maximums(band, settled))
            return refuse(
                reader, key->token,
                "what is over just one limit of the row before may or may not belong here");
        if (key->range.kind == RANGE_POINT && is_only_a_maximum(band[-1].key) &&
            profile(reader, key->input)->variable->type != VARIABLE_INTEGER)
            return refuse(reader, key->token, "it could be that value alone, or \"up to\" it");
    }
    return true;
}

/* "2% of the first $100" may charge nothing on the rest, where a table's last row ends the rule. */
static bool says_what_is_beyond(Reader *reader, const Band *last)
{
    const Term *terms = last->cases.items[0]->amount.terms;
    if (!terms || !terms->slice ||
        (last->range.kind != RANGE_FIRST && last->range.kind != RANGE_NEXT))
        return true;
    refuse(reader, last->key->token, "it does not say what is charged beyond that");
    return advise(reader, "add a last band, such as \"nothing on the remainder\"");
}

static bool write_ranges(const Writer *writer, BandList *bands, Variables settled, Code *out)
{
    Reader *reader = writer->reader;
    int input = bands->items[0].key->input;
    bool rates = false, marginal = false;
    const Band *compound = NULL;
    for (const Band *band = bands->items; band < bands->items + bands->count; band++) {
        const Case *first = band->cases.items[0];
        if (band->cases.count > 1 || first->kind != CASE_ALTERNATIVE ||
            open_inputs(first, settled) != VARIABLE(input))
            compound = band;
        for (size_t i = 0; i < band->cases.count; i++)
            rates |= rate_inputs(band->cases.items[i]->amount.terms) >> input & 1;
    }
    if (bands->count == 1 && bands->items[0].cases.items[0]->needs_others)
        return refuse(reader, bands->items[0].key->token, "it could be a range or a limit");
    if (rates && !says_what_is_beyond(reader, &bands->items[bands->count - 1]))
        return false;
    if (rates && compound)
        return refuse(reader, compound->cases.items[compound->cases.count - 1]->token,
                      "its band has more than one amount");
    if (!check_neighbours(reader, bands, settled) || !bands_arrange(reader, bands) ||
        !(rates ? rates_settle(reader, bands, &marginal) : bands_check_steps(reader, bands)))
        return false;
    if (!rates && !compound && look_like_unit_prices(reader, bands))
        return refuse(reader, bands->items[0].cases.items[0]->token,
                      "the amounts fall as `%s` rises, so they may be prices per unit",
                      name_of(reader, input));
    if (marginal)
        write_marginal(writer, bands, out);
    return marginal || write_steps(writer, bands, settled, out);
}

/* The first input that all have a key on. One that rates are on comes last, where its bands can
 * add up. */
static int next_input(const Writer *writer, CaseGroup cases, Variables settled)
{
    assert(cases.count > 0);
    Variables common = INPUTS, choices = 0;
    for (size_t i = 0; i < cases.count; i++) {
        common &= open_inputs(cases.items[i], settled);
        choices |= open_inputs(cases.items[i], settled) & ~writer->reader->glossary.numbers;
    }
    if (choices && !(choices & common))
        return NO_INPUT;
    common &= common & ~writer->rate_inputs ? ~writer->rate_inputs : INPUTS;
    const Keys *keys = &cases.items[0]->keys;
    for (size_t i = 0; i < keys->count; i++)
        if (common >> keys->items[i]->input & 1)
            return keys->items[i]->input;
    return NO_INPUT;
}

static bool write_alternatives(const Writer *writer, CaseGroup cases, Variables settled, Code *out)
{
    Reader *reader = writer->reader;
    if (cases.count == 1 && !open_inputs(cases.items[0], settled))
        return write_amount(writer, cases.items[0], out);
    int input = next_input(writer, cases, settled);
    if (input == NO_INPUT) {
        size_t odd = 1;
        while (odd + 1 < cases.count &&
               open_inputs(cases.items[odd], settled) == open_inputs(cases.items[0], settled))
            odd++;
        return refuse_second(reader, cases.items[odd], cases.items[0]);
    }
    BandList bands = group_by(reader, cases, input);
    out->conditional = true;
    return bands.items[0].key->choices.count ? write_choices(writer, &bands, settled, out)
                                             : write_ranges(writer, &bands, settled, out);
}

/* "Plus $10" */
static bool is_plus_and_figure(const Case *extra)
{
    const Token *first = extra->token;
    return !extra->keys.count && role_in(first->role, R(UNIT) | R(NUMBER)) &&
           string_starts_with(first->passage->text, "Plus ");
}

/* Beside flat fees, a "base charge" could be the fee where no other applies. */
static bool may_be_added(Reader *reader, const Case *extra, CaseGroup others)
{
    bool rates = false, from_zero = false;
    for (size_t i = 0; i < others.count; i++) {
        const Case *other = others.items[i];
        const Key *last = other->keys.count ? other->keys.items[other->keys.count - 1] : NULL;
        rates |= !terms_are_flat(other->amount.terms);
        from_zero |= !last || band_starts_at_zero(reader, &(Band){.range = last->range});
        bool flat = other->amount.terms && !other->amount.terms->per &&
                    !terms_are_zero(other->amount.terms);
        if (is_plus_and_figure(extra) && keys_name_a_category(&other->keys))
            return refuse_as_category(reader, extra->token, "Plus", "Add $10");
        if (other->amount.adjustments || (extra->kind == CASE_FIXED && flat))
            return refuse(reader, extra->token,
                          "it may or may not be added to the amount on line %d",
                          other->token->line);
    }
    bool flat_rate =
        string_equal(extra->token->stem, "flat") && string_equal(extra->token[1].stem, "rate");
    if (extra->kind == CASE_FIXED && (flat_rate || !(rates && from_zero)))
        return refuse(reader, extra->token,
                      "it could be added to the other amounts, or apply where they do not");
    return (extra->amount.terms && !extra->amount.adjustments) ||
           refuse(reader, extra->token, "it is not a plain sum to add");
}

bool cases_write(const Writer *writer, CaseGroup cases, Variables settled, Code *out)
{
    enum {
        MOST_EXTRAS = 20
    };
    Reader *reader = writer->reader;
    if (cases.count == 1 && cases.items[0]->kind != CASE_ADDED)
        return write_alternatives(writer, cases, settled, out);
    CaseGroup extras = {0}, others = {0};
    for (size_t i = 0; i < cases.count; i++) {
        bool extra =
            cases.items[i]->kind != CASE_ALTERNATIVE && !open_inputs(cases.items[i], settled);
        CaseGroup *group = extra ? &extras : &others;
        LIST_PUSH(reader->arena, group, cases.items[i]);
    }
    if (!extras.count)
        return write_alternatives(writer, others, settled, out);
    if (!others.count && extras.items[0]->kind == CASE_FIXED) { /* The others are added to it. */
        others = (CaseGroup){extras.items++, 1, 1};
        extras.count--;
    }
    if (!others.count || extras.count > MOST_EXTRAS)
        return refuse(reader, extras.items[0]->token, "it is not clear what it is added to");
    for (size_t i = 0; i < extras.count; i++) {
        const Case *extra = extras.items[i];
        if (extra->kind == CASE_FIXED && (i > 0 || others.items[0]->kind == CASE_FIXED))
            return refuse_second(reader, extra, i > 0 ? extras.items[0] : others.items[0]);
        if (!may_be_added(reader, extra, others))
            return false;
        code_add(reader->arena, out,
                 arena_printf(reader->arena, "%s%s", i ? "+ " : "",
                              terms_write(writer, extra->amount.terms)),
                 case_line(extra));
    }
    Code rest = {0};
    if (!write_alternatives(writer, others, settled, &rest))
        return false;
    code_nest(reader->arena, out, "+ ", case_line(others.items[0]), &rest);
    return true;
}
