#include "lines.h"

#include <string.h>

const char *strings_concatenate(Arena *arena, const char *const *parts)
{
    size_t length = 0;
    for (size_t i = 0; parts[i]; i++)
        length += strlen(parts[i]);
    char *joined = arena_alloc(arena, length + 1), *end = joined;
    for (size_t i = 0; parts[i]; i++)
        end = stpcpy(end, parts[i]);
    return joined;
}

void code_add(Arena *arena, Code *code, const char *text, int cites)
{
    if (!code->lines.capacity) { /* Most code is one cell's one line. */
        code->lines.items = ARENA_NEW(arena, Line);
        code->lines.capacity = 1;
    }
    LIST_PUSH(arena, &code->lines, (Line){text, cites, 0});
}

void code_nest(Arena *arena, Code *code, const char *prefix, int cites, const Code *inner)
{
    const Line *lines = inner->lines.items;
    size_t count = inner->lines.count, same = 1;
    if (count == 1 && !inner->conditional) {
        code_add(arena, code, JOIN(arena, prefix, lines->text), lines->cites);
        return;
    }
    while (same < count && lines[same].cites == lines[0].cites)
        same++;
    Text text = {.arena = arena};
    text_add(&text, prefix);
    text_add(&text, inner->conditional ? "(" : "");
    if (same < count) {
        code_add(arena, code, string_trim(arena, text_string(&text)), cites);
        for (size_t i = 0; i < count; i++) {
            bool closes = i + 1 == count && inner->conditional;
            LIST_PUSH(arena, &code->lines,
                      (Line){closes ? arena_printf(arena, "%s)", lines[i].text) : lines[i].text,
                             lines[i].cites, lines[i].indent + 1});
        }
        return;
    }
    for (size_t i = 0; i < count; i++) {
        text_add(&text, i ? " " : "");
        text_add(&text, lines[i].text);
    }
    text_add(&text, inner->conditional ? ")" : "");
    code_add(arena, code, text_string(&text), lines[0].cites);
}

/* A cell that spans rows, and a head, stand above the row that the case comes from. */
int case_line(const Case *each)
{
    int line = each->token->line;
    for (size_t i = 0; i < each->keys.count; i++)
        line = each->keys.items[i]->token->line > line ? each->keys.items[i]->token->line : line;
    return line;
}

static const char *divided(Arena *arena, const char *value, Figure by)
{
    if (!by.text || num_equal(by.value, num_int(1)))
        return value;
    return arena_printf(arena, strpbrk(by.text, "*/") ? "%s / (%s)" : "%s / %s", value, by.text);
}

static const char *const roundings[] = {
    [ROUND_UP] = "ceil", [ROUND_DOWN] = "floor", [ROUND_NEAREST] = "round"};

static const char *term_write(const Writer *writer, const Term *term, const char *base)
{
    Arena *arena = writer->reader->arena;
    const Per *per = term->per;
    if (!per || num_is_zero(term->price.value))
        return term->price.text;
    if (!base)
        base = term->excess && !num_is_zero(term->excess->at.value)
                   ? arena_printf(arena, "max(0, %s - %s)", writer->names[per->input],
                                  term->excess->at.text)
                   : writer->names[per->input];
    const char *units = divided(arena, base, per->block);
    if (per->rounding)
        units = arena_printf(arena, "%s(%s)", roundings[per->rounding], units);
    return arena_printf(arena, "%s * %s", term->price.text, units);
}

const char *terms_write_on(const Writer *writer, const Term *terms, int input, const char *base)
{
    const char *sum = NULL;
    for (const Term *term = terms; term; term = term->next) {
        const char *part =
            term_write(writer, term, term->per && term->per->input == input ? base : NULL);
        bool minus = *part == '-';
        sum = sum ? JOIN(writer->reader->arena, sum, minus ? " - " : " + ", part + minus) : part;
    }
    return sum ? sum : "undefined";
}

const char *terms_write(const Writer *writer, const Term *terms)
{
    return terms_write_on(writer, terms, NO_INPUT, NULL);
}

const char *adjustment_write(const Writer *writer, const Adjustment *adjustment, const char *value)
{
    Arena *arena = writer->reader->arena;
    if (adjustment->kind != ADJUST_ROUND)
        return arena_printf(arena, "%s(%s, %s)", adjustment->kind == ADJUST_MINIMUM ? "max" : "min",
                            value, terms_write(writer, adjustment->limit));
    Figure step = adjustment->step;
    const char *function = roundings[adjustment->rounding];
    int places = num_decimals(step.value);
    if (num_equal(step.value, num_int(1)))
        return arena_printf(arena, "%s(%s)", function, value);
    if (adjustment->rounding == ROUND_NEAREST && places > 0 &&
        num_equal(step.value, num_power_of_ten(arena, -places)))
        return arena_printf(arena, "round(%s, %d)", value, places);
    value = strchr(value, ' ') ? arena_printf(arena, "(%s)", value) : value;
    return arena_printf(arena, "%s(%s) * %s", function, divided(arena, value, step), step.text);
}

static bool commute(Reader *reader, const Adjustment *a, const Adjustment *b)
{
    if (a->variable != b->variable)
        return true;
    if (a->kind == b->kind)
        return false;
    const Adjustment *low = a->kind < b->kind ? a : b, *high = low == a ? b : a;
    if (low->limit->per || low->limit->next)
        return false;
    if (high->kind == ADJUST_ROUND)
        return num_is_whole(num_div(reader->arena, low->limit->price.value, high->step.value));
    return !high->limit->per && num_compare(low->limit->price.value, high->limit->price.value) <= 0;
}

bool adjustments_check(Reader *reader, const Adjustment *const *adjustments, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (adjustments[i]->kind == ADJUST_MAXIMUM && terms_are_zero(adjustments[i]->limit))
            return refuse(reader, adjustments[i]->token,
                          "a maximum of nothing may mean that there is none");
    for (size_t i = 1; i < count; i++)
        for (size_t k = 0; k < i; k++) {
            const Adjustment *earlier = adjustments[k], *later = adjustments[i];
            /* "The greater of $10 and 5%, up to a maximum of $50" is in the order written. */
            bool ordered =
                earlier->token->role == ROLE_GREATER || earlier->token->role == ROLE_LESSER;
            if (!(ordered && earlier->kind != later->kind) && !commute(reader, earlier, later))
                return refuse(reader, later->token,
                              "it clashes with the limit or rounding on line %d",
                              earlier->token->line);
        }
    return true;
}
