/* Moves one number input of a point while the others stay put. */
#pragma once

#include "sirna/verify/survey.h"

typedef struct {
    Survey *survey;
    const char *input;
    NamedValueList point; /* A copy, in which `*moving` is the input. */
    Num *moving;
    Num start; /* Where the input stood at first. */
    Num step;  /* What it must be a multiple of, or 0. */
} Line;

/* `input` is a number in `point`. */
Line line_through(Arena *arena, Survey *survey, const NamedValueList *point, const char *input);
Observation line_observe(const Line *line, Arena *arena, Num at);
/* Adds the multiples of `grid` next below and above `at`, and `at` if the input can take it. */
void line_add_around(NumList *out, Arena *arena, const Line *line, Num at, Num grid);

Num multiple_at_most(Arena *arena, Num number, Num grid);
/* Whether three values lie on one straight line; values that are no numbers must be equal. */
bool in_line(Arena *arena, const Num at[3], const Value values[3]);
