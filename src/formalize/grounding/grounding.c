#include "grounding.h"

#include "dates.h"

enum {
    MOST_LISTED = 8,
    /* Each number is tried against up to 250 conversions. No model writes this many. */
    MOST_CONVERTED = 5000,
};

typedef struct {
    Arena *arena;
    Arena *scratch; /* For the arithmetic on one literal. */
    const Figures *figures;
    bool *used; /* For each token. */
    Map seen;
    StringList ungrounded;
} Grounder;

/* Which figures a step can start from. Zeroed for no step at all. */
typedef struct {
    int64_t parts;
    UnitSet unit;
    bool scaled;
} Step;

static bool may_start_from(const Figures *figures, const Figure *figure, Step step)
{
    if (!step.parts && !step.unit && !step.scaled)
        return true;
    if (figure->derived)
        return false;
    if (figure->parts)
        return step.parts == figure->parts;
    if (step.parts)
        return step.parts == 100 && figures->bare_percentages && !figure->units;
    return step.scaled || !figure->units || (figure->units & step.unit);
}

static bool is_smaller(const void *figure, const void *value)
{
    return num_compare(((const Figure *)figure)->value, *(const Num *)value) < 0;
}

static size_t first_at_least(const Figures *figures, Num value)
{
    return list_bisect(figures->list.items, figures->list.count, sizeof(Figure), &value,
                       is_smaller);
}

static void mark_used(const Grounder *grounder, const Figure *figure)
{
    for (size_t i = 0; i < figure->length; i++)
        grounder->used[figure->first + i] = true;
}

/* Marks each figure of that value from which `step` can start. False if there is none. */
static bool use(Grounder *grounder, Num value, Step step)
{
    const Figures *figures = grounder->figures;
    bool found = false;
    for (size_t i = first_at_least(figures, value); i < figures->list.count; i++) {
        const Figure *figure = &figures->list.items[i];
        if (!num_equal(figure->value, value))
            break;
        if (!may_start_from(figures, figure, step))
            continue;
        found = true;
        mark_used(grounder, figure);
    }
    return found;
}

/* p% as a fraction, and 1 ± p%. */
static bool use_as_rate(Grounder *grounder, Num value)
{
    Arena *arena = grounder->scratch;
    Num from_one = num_abs(arena, num_sub(arena, value, num_int(1)));
    bool found = false;
    for (int64_t parts = 100; parts <= 10000; parts *= 10) {
        Step step = {.parts = parts};
        found |= use(grounder, num_mul(arena, value, num_int(parts)), step);
        if (!num_is_zero(value))
            found |= use(grounder, num_mul(arena, from_one, num_int(parts)), step);
    }
    return found;
}

static bool use_converted(Grounder *grounder, Num value)
{
    const Figures *figures = grounder->figures;
    bool found = false;
    for (size_t i = 0; i < figures->conversions.count; i++) {
        const Conversion *conversion = &figures->conversions.items[i];
        found |= use(grounder, num_div(grounder->scratch, value, conversion->factor),
                     (Step){.unit = conversion->from});
    }
    for (size_t i = 0; i < figures->scales.count; i++)
        found |= use(grounder, num_div(grounder->scratch, value, num_int(figures->scales.items[i])),
                     (Step){.scaled = true});
    return found;
}

static bool is_always_allowed(Num value)
{
    return num_is_zero(value) || num_equal(value, num_int(1)) || num_equal(value, num_int(100));
}

static void ground_literal(void *context, const Expr *expr)
{
    Grounder *grounder = context;
    if (expr->kind != EXPR_LITERAL || expr->literal.type != TYPE_NUMBER)
        return;
    Num value = num_abs(grounder->arena, expr->literal.number);
    const char *text = num_format(grounder->arena, value);
    if (map_get(&grounder->seen, text))
        return;
    map_put(grounder->arena, &grounder->seen, text, text);
    bool found = use(grounder, value, (Step){0});
    found |= use_as_rate(grounder, value);
    if (grounder->seen.count <= MOST_CONVERTED)
        found |= use_converted(grounder, value);
    arena_clear(grounder->scratch);
    if (!found && !is_always_allowed(value))
        LIST_PUSH(grounder->arena, &grounder->ungrounded, text);
}

/* "3." or "3)" at the start of a line numbers an item. */
static bool is_item_number(const Token *token)
{
    return token->opens_line && token_is(token + 1, ". )") && token[2].line == token->line;
}

/* The 501 of "up to 500; from 501" says only where 500 ends. Small neighbours are more likely to be
 * two prices. */
static bool continues_used_figure(const Grounder *grounder, const Figure *figure)
{
    const Figures *figures = grounder->figures;
    if (figure->parts || figure->derived || num_compare(figure->value, num_int(100)) <= 0)
        return false;
    Num step = num_is_whole(figure->value) ? num_int(1) : num_ratio(1, 100);
    Num end = num_sub(grounder->arena, figure->value, step);
    size_t index = first_at_least(figures, end);
    const Figure *other = &figures->list.items[index];
    return num_equal(other->value, end) && !other->derived && grounder->used[other->first];
}

/* Spelled numbers count where they are plainly amounts; "one of them" is none. */
static bool *find_amounts(const Grounder *grounder)
{
    const Figures *figures = grounder->figures;
    bool *is_amount = ARENA_ARRAY(grounder->arena, bool, figures->tokens.count + 1);
    for (size_t i = 0; i < figures->list.count; i++) {
        const Figure *figure = &figures->list.items[i];
        const Token *token = &figures->tokens.items[figure->first];
        bool has_unit = figure->parts || figure->units;
        if (figure->derived || num_is_zero(figure->value) || is_item_number(token) ||
            (!has_unit && is_title_date(token)))
            continue;
        if (token->kind == TOKEN_NUMERAL || (has_unit && !token_is(token, "first second third") &&
                                             !num_equal(figure->value, num_int(1))))
            is_amount[figure->first] = true;
    }
    return is_amount;
}

static void excuse_continuations(const Grounder *grounder)
{
    const Figures *figures = grounder->figures;
    for (size_t i = figures->list.count; i-- > 0;) /* Downwards, so that excuses do not chain. */
        if (continues_used_figure(grounder, &figures->list.items[i]))
            mark_used(grounder, &figures->list.items[i]);
}

static StringList list_unused(const Grounder *grounder)
{
    excuse_continuations(grounder);
    const Tokens *tokens = &grounder->figures->tokens;
    const bool *is_amount = find_amounts(grounder);
    StringList unused = {0};
    for (size_t i = 0; i < tokens->count; i++)
        if (is_amount[i] && !grounder->used[i])
            LIST_PUSH(grounder->arena, &unused,
                      arena_printf(grounder->arena, "%s (line %d)", tokens->items[i].text,
                                   tokens->items[i].line));
    return unused;
}

static const char *summarize(Arena *arena, StringList list)
{
    size_t count = list.count;
    if (count <= MOST_LISTED)
        return count ? string_join(arena, &list, ", ") : NULL;
    list.count = MOST_LISTED;
    return arena_printf(arena, "%s and %zu more", string_join(arena, &list, ", "),
                        count - MOST_LISTED);
}

Grounding ground(Arena *arena, const Figures *figures, const Program *program)
{
    Grounder grounder = {.arena = arena,
                         .scratch = arena_new(),
                         .figures = figures,
                         .used = ARENA_ARRAY(arena, bool, figures->tokens.count + 1)};
    program_walk(program, ground_literal, &grounder);
    arena_free(grounder.scratch);
    return (Grounding){summarize(arena, grounder.ungrounded),
                       summarize(arena, list_unused(&grounder))};
}
