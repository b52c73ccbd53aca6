/* Terms as BL, in the user's own names. */
#include <string.h>

#include "explain.h"

typedef enum {
    LEVEL_CHOICE,
    LEVEL_AND,
    LEVEL_SUM,
    LEVEL_PRODUCT,
} Level;

typedef struct {
    Prover *prover;
    Text text;
    size_t most;
} Printer;

enum {
    LONGEST_LIMIT = 1 << 16
};

static void print_term(Printer *printer, Term *term, Level level, Type type);

static void put(Printer *printer, const char *text)
{
    text_add(&printer->text, text);
}

static const JointInput *input_of(const Prover *prover, const Term *axis)
{
    return axis->kind == TERM_INPUT ? &prover->joint->inputs.items[axis->id] : NULL;
}

/* An amount reads better as 3442.50 than as 3442.5. */
static const char *amount(Arena *arena, Num number)
{
    return num_decimals(number) == 1 && num_compare(num_abs(arena, number), num_int(1)) > 0
               ? num_format_fixed(arena, number, 2)
               : num_format(arena, number);
}

static void put_sign(Printer *printer, Num number, bool first)
{
    put(printer, num_sign(number) < 0 ? (first ? "-" : " - ") : (first ? "" : " + "));
}

static void print_call(Printer *printer, const char *function, Term *argument)
{
    text_addf(&printer->text, "%s(", function);
    print_term(printer, argument, LEVEL_CHOICE, TYPE_NUMBER);
    put(printer, ")");
}

static void print_summand(Printer *printer, Part part, bool first)
{
    Store *store = &printer->prover->store;
    const Term *inside = part.term->kind == TERM_FLOOR ? term_part(part.term, 0) : NULL;
    bool is_ceiling = inside && inside->kind == TERM_SUM && num_sign(inside->parts[0].weight) < 0;
    Num weight = is_ceiling ? num_neg(store->arena, part.weight) : part.weight;
    Num size = num_abs(store->arena, weight), divisor = num_int(1);
    if (num_decimals(size) < 0) { /* minutes / 60 */
        divisor = num_denominator(store->arena, size);
        size = num_numerator(store->arena, size);
    }
    put_sign(printer, weight, first);
    if (!num_equal(size, num_int(1)))
        text_addf(&printer->text, "%s * ", num_format(store->arena, size));
    if (is_ceiling)
        print_call(printer, "ceil", term_subtract(store, store->zero, term_part(part.term, 0)));
    else
        print_term(printer, part.term, LEVEL_PRODUCT, TYPE_NUMBER);
    if (!num_equal(divisor, num_int(1)))
        text_addf(&printer->text, " / %s", num_format(store->arena, divisor));
}

static void print_sum(Printer *printer, const Term *sum)
{
    Arena *arena = printer->prover->arena;
    for (size_t i = 0; i < sum->count; i++)
        print_summand(printer, sum->parts[i], i == 0);
    if (sum->count && num_is_zero(sum->constant))
        return;
    put_sign(printer, sum->constant, !sum->count);
    put(printer, (sum->count ? amount : num_format)(arena, num_abs(arena, sum->constant)));
}

static void print_product(Printer *printer, Term *term)
{
    const Part alone = {.term = term}, *factors = term->kind == TERM_PRODUCT ? term->parts : &alone;
    size_t count = term->kind == TERM_PRODUCT ? term->count : 1, printed = 0;
    for (size_t i = 0; i < count; i++)
        if (factors[i].term->kind != TERM_RECIPROCAL) {
            put(printer, printed++ ? " * " : "");
            print_term(printer, factors[i].term, LEVEL_PRODUCT, TYPE_NUMBER);
        }
    put(printer, printed ? "" : "1");
    for (size_t i = 0; i < count; i++)
        if (factors[i].term->kind == TERM_RECIPROCAL) {
            Term *divisor = term_part(factors[i].term, 0);
            put(printer, " / ");
            if (divisor->kind == TERM_INPUT)
                print_term(printer, divisor, LEVEL_PRODUCT, TYPE_NUMBER);
            else
                print_call(printer, "", divisor);
        }
}

/* a - b > 5 reads as a > b + 5. */
static void print_comparison(Printer *printer, Term *axis, const char *sign, Num bound)
{
    Store *store = &printer->prover->store;
    Num scale = num_int(1);
    for (size_t i = 0; axis->kind == TERM_SUM && i < axis->count; i++) {
        Num weight = num_mul(store->arena, axis->parts[i].weight, scale);
        if (num_decimals(weight) < 0)
            scale = num_mul(store->arena, scale, num_denominator(store->arena, weight));
    }
    Sum moved = sum_begin(store);
    for (size_t i = 0; axis->kind == TERM_SUM && i < axis->count; i++)
        if (num_sign(axis->parts[i].weight) < 0)
            sum_add(&moved, term_part(axis, i), axis->parts[i].weight);
    Term *negative = sum_end(&moved);
    print_term(printer, term_affine(store, term_subtract(store, axis, negative), scale, num_int(0)),
               LEVEL_SUM, TYPE_NUMBER);
    text_addf(&printer->text, " %s ", sign);
    print_term(printer,
               term_affine(store, negative, num_neg(store->arena, scale),
                           num_mul(store->arena, bound, scale)),
               LEVEL_SUM, TYPE_NUMBER);
}

char *category_members(Prover *prover, Limit limit)
{
    const JointInput *input = input_of(prover, limit.axis);
    if (!input || input->binding->type != TYPE_CATEGORY)
        return NULL;
    char *members = arena_alloc(prover->arena, input->choices.count + 1);
    for (size_t i = 0; i < input->choices.count; i++)
        members[i] = interval_contains(limit.interval, num_int((int64_t)i)) ? '1' : '0';
    return members;
}

static void print_members(Printer *printer, const JointInput *input, const char *members)
{
    size_t count = 0, total = input->choices.count;
    for (size_t i = 0; i < total; i++)
        count += members[i] == '1';
    bool by_exclusion =
        input->unnamed ? strcspn(members, "1") < input->unnamed : count > 1 && 2 * count > total;
    StringList tests = {0};
    for (size_t i = input->unnamed; i < total; i++)
        if ((members[i] == '1') != by_exclusion)
            LIST_PUSH(printer->text.arena, &tests,
                      arena_printf(printer->text.arena, "%s %s \"%s\"", input->binding->name,
                                   by_exclusion ? "!=" : "==", input->choices.items[i]));
    const char *joined = string_join(printer->text.arena, &tests, by_exclusion ? " and " : " or ");
    text_addf(&printer->text, tests.count > 1 && !by_exclusion ? "(%s)" : "%s",
              tests.count    ? joined
              : by_exclusion ? "true"
                             : "false");
}

/* The usual test, which need not go through every choice. NULL for any other interval. */
static const char *sole_named_choice(const JointInput *input, Interval interval)
{
    int64_t index;
    bool is_named = interval_is_point(interval) && num_to_int(&index, interval.low.at) &&
                    (size_t)index >= input->unnamed;
    return is_named ? input->choices.items[index] : NULL;
}

static void print_limit(Printer *printer, Limit limit, const char *members)
{
    const JointInput *input = input_of(printer->prover, limit.axis);
    End low = limit.interval.low, high = limit.interval.high;
    const char *only = input && input->binding->type == TYPE_CATEGORY
                           ? sole_named_choice(input, limit.interval)
                           : NULL;
    if (only) {
        text_addf(&printer->text, "%s == \"%s\"", input->binding->name, only);
    } else if (input && input->binding->type == TYPE_CATEGORY) {
        print_members(printer, input, members ? members : category_members(printer->prover, limit));
    } else if (input && input->binding->type == TYPE_CONDITION) {
        put(printer, interval_contains(limit.interval, num_int(1)) ? "" : "not ");
        put(printer, input->binding->name);
    } else if (interval_is_point(limit.interval)) {
        print_comparison(printer, limit.axis, "==", low.at);
    } else {
        if (low.finite)
            print_comparison(printer, limit.axis, low.open ? ">" : ">=", low.at);
        put(printer, low.finite && high.finite ? " and " : "");
        if (high.finite)
            print_comparison(printer, limit.axis, high.open ? "<" : "<=", high.at);
    }
}

static void print_choice(Printer *printer, const Term *choice, Type type)
{
    put(printer, "if ");
    print_term(printer, term_part(choice, 0), LEVEL_AND, TYPE_CONDITION);
    put(printer, " then ");
    print_term(printer, term_part(choice, 1), LEVEL_AND, type);
    put(printer, " else ");
    print_term(printer, term_part(choice, 2), LEVEL_CHOICE, type);
}

static void print_condition(Printer *printer, Term *term)
{
    if (term->kind == TERM_TEST) {
        print_limit(printer, (Limit){term_part(term, 0), test_interval(term)}, NULL);
    } else if (term->kind == TERM_NOT) {
        print_call(printer, "not ", term_part(term, 0));
    } else if (term->kind == TERM_ALL) {
        for (size_t i = 0; i < term->count; i++) {
            put(printer, i ? " and " : "");
            print_term(printer, term_part(term, i), LEVEL_AND, TYPE_CONDITION);
        }
    } else {
        put(printer, term->kind == TERM_TRUE ? "true" : "false");
    }
}

/* A choice between two numbers by which is smaller. NULL for any other term. */
static const char *extreme_name(Store *store, const Term *term)
{
    if (term->kind != TERM_CHOICE || term->is_condition || term_part(term, 0)->kind != TERM_TEST ||
        term_part(term, 0)->relation == RELATION_EQUAL)
        return NULL;
    Term *test = term_part(term, 0),
         *lead = term_subtract(store, term_part(term, 1), term_part(term, 2));
    if (term_is_constant(lead))
        return NULL;
    Scaled scaled = term_axis(store, lead);
    Num at_threshold =
        num_add(store->arena, num_mul(store->arena, scaled.weight, test->constant), scaled.offset);
    if (scaled.axis != term_part(test, 0) || !num_is_zero(at_threshold))
        return NULL;
    return num_sign(scaled.weight) > 0 ? "min" : "max";
}

static void print_extreme(Printer *printer, const char *function, const Term *choice)
{
    text_addf(&printer->text, "%s(", function);
    print_term(printer, term_part(choice, 1), LEVEL_CHOICE, TYPE_NUMBER);
    put(printer, ", ");
    print_term(printer, term_part(choice, 2), LEVEL_CHOICE, TYPE_NUMBER);
    put(printer, ")");
}

static void print_bare(Printer *printer, Term *term, Type type)
{
    const Joint *joint = printer->prover->joint;
    int64_t code;
    if (term->kind == TERM_CHOICE)
        print_choice(printer, term, type);
    else if (term->is_condition)
        print_condition(printer, term);
    else if (type == TYPE_CATEGORY && term_is_constant(term) && num_to_int(&code, term->constant) &&
             (size_t)code < joint->categories.count)
        text_addf(&printer->text, "\"%s\"", joint->categories.items[code]);
    else if (term->kind == TERM_INPUT)
        put(printer, input_of(printer->prover, term)->binding->name);
    else if (term->kind == TERM_SUM)
        print_sum(printer, term);
    else if (term->kind == TERM_FLOOR)
        print_call(printer, "floor", term_part(term, 0));
    else
        print_product(printer, term);
}

static void print_term(Printer *printer, Term *term, Level level, Type type)
{
    if (printer->text.length > printer->most)
        return;
    const char *extreme = type == TYPE_NUMBER ? extreme_name(&printer->prover->store, term) : NULL;
    if (extreme) {
        print_extreme(printer, extreme, term);
        return;
    }
    bool bracketed = term->kind == TERM_CHOICE ? level > LEVEL_CHOICE
                                               : term->kind == TERM_SUM && level > LEVEL_SUM;
    put(printer, bracketed ? "(" : "");
    print_bare(printer, term, type);
    put(printer, bracketed ? ")" : "");
}

static const char *printed(const Printer *printer)
{
    return printer->text.length > printer->most ? NULL : text_string(&printer->text);
}

const char *format_value(Prover *prover, Lowered lowered, Type type, size_t most)
{
    Printer printer = {prover, {.arena = prover->arena}, most};
    if (lowered.defined == prover->store.no)
        return "undefined";
    bool partial = lowered.defined != prover->store.yes;
    if (partial) {
        put(&printer, "if ");
        print_term(&printer, lowered.defined, LEVEL_AND, TYPE_CONDITION);
        put(&printer, " then ");
    }
    print_term(&printer, lowered.value, partial ? LEVEL_AND : LEVEL_CHOICE, type);
    put(&printer, partial ? " else undefined" : "");
    return printed(&printer);
}

const char *format_limit(Prover *prover, Limit limit, const char *members)
{
    Printer printer = {prover, {.arena = prover->arena}, LONGEST_LIMIT};
    print_limit(&printer, limit, members);
    return printed(&printer);
}
