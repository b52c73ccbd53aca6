/* The numbers that a run of tokens may stand for, in digits of any locale or in English words. */
#pragma once

#include "tokens.h"

typedef struct {
    Num value;
    size_t length; /* In tokens. */
    bool decimal_comma;
} Numeral;
typedef LIST(Numeral) NumeralList;

/* Every reading that starts at `token`, the fuller ones later. */
NumeralList numerals_at(Arena *arena, const Token *token);
/* 1000000 for "million", and for "m" if `abbreviated`; 0 for a token that is no such word. */
int64_t scale_of(const Token *token, bool abbreviated);
