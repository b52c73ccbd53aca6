#include "line.h"

#include <assert.h>

Line line_through(Arena *arena, Survey *survey, const NamedValueList *point, const char *input)
{
    NamedValue *copy = arena_copy(arena, point->items, point->count * sizeof *copy);
    size_t index = 0;
    while (index < point->count && !string_equal(copy[index].name, input))
        index++;
    assert(index < point->count && copy[index].value.type == TYPE_NUMBER);
    return (Line){.survey = survey,
                  .input = input,
                  .point = {copy, point->count, point->count},
                  .moving = &copy[index].value.number,
                  .start = copy[index].value.number,
                  .step = survey_step(survey, input)};
}

Observation line_observe(const Line *line, Arena *arena, Num at)
{
    *line->moving = at;
    return survey_observe(line->survey, arena, &line->point);
}

Num multiple_at_most(Arena *arena, Num number, Num grid)
{
    return num_mul(arena, num_floor(arena, num_div(arena, number, grid)), grid);
}

void line_add_around(NumList *out, Arena *arena, const Line *line, Num at, Num grid)
{
    Num floor = multiple_at_most(arena, at, grid);
    bool on_grid = num_equal(floor, at);
    LIST_PUSH(arena, out, on_grid ? num_sub(arena, at, grid) : floor);
    if (on_grid || num_is_zero(line->step))
        LIST_PUSH(arena, out, at);
    LIST_PUSH(arena, out, num_add(arena, floor, grid));
}

bool in_line(Arena *arena, const Num at[3], const Value values[3])
{
    for (int i = 0; i < 3; i++)
        if (values[i].type != TYPE_NUMBER)
            return value_equal(values[0], values[1]) && value_equal(values[1], values[2]);
    Num first_rise = num_sub(arena, values[1].number, values[0].number);
    Num second_rise = num_sub(arena, values[2].number, values[1].number);
    return num_equal(num_mul(arena, first_rise, num_sub(arena, at[2], at[1])),
                     num_mul(arena, second_rise, num_sub(arena, at[1], at[0])));
}
