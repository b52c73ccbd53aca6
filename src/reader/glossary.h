/* What the variables' names and descriptions tell the reader. */
#pragma once

#include "sirna/base/map.h"
#include "token.h"

enum {
    LIMIT_READER_INPUTS = 60, /* A set of variables is one word. */
};

/* A bit for each input, by its index; then the output's, and one for all the rest. */
typedef uint64_t Variables;
#define VARIABLE(index) ((Variables)1 << (index))
enum {
    OUTPUT = LIMIT_READER_INPUTS,
    INTERMEDIATES,
    NO_INPUT = -1
};
#define INPUTS (VARIABLE(OUTPUT) - 1)

/* Whether a rate applies to the whole input or to the part of it within a band. */
typedef enum {
    BASIS_UNSTATED = 0,
    BASIS_PORTION = 1,
    BASIS_WHOLE = 2,
    BASIS_CONFLICT = BASIS_PORTION | BASIS_WHOLE,
} Basis;

/* A value of an enum or a boolean. */
typedef struct {
    int input;
    const char *literal; /* As BL. */
    const Token *words;
    size_t count;
} Choice;

/* Which variables have a word, and where. */
typedef struct {
    Variables named;
    Variables leading;   /* In the description, before any "of", "in" or comma. */
    Variables described; /* Anywhere, the name included. */
    Variables counted;   /* It is what the variable counts: "requests". */
    Variables plural;    /* Where it stands in the plural. */
    LIST(const Choice *) choices;
    bool is_a_value; /* One of the choices is this word alone. */
} Word;

/* A unit, and perhaps a multiple of it: "thousands of dollars". Either may be NULL. */
typedef struct {
    const Unit *unit;
    const char *scale;
} Measure;

typedef struct {
    const Variable *variable;
    Dimension dimension;
    Measure measure;
    const Token *strange_unit; /* Where its description gives a unit that the reader lacks. */
    const Unit *period;        /* "a month", "annual" */
    const Token *per;    /* What follows "per" in "price per kg", or the "unit price" itself. */
    const char *beside;  /* The "fee" of "total including the fee", or the "vat". */
    const Token *single; /* The "order" of "fee for this order". */
    const Token *year;   /* "Tax for 2026" */
    bool of_one;         /* It is of one among several things: "weight of each parcel". */
    bool is_rate;        /* It may be a rate rather than a sum of money. */
} Profile;

typedef struct {
    Profile profiles[OUTPUT + 1];
    int inputs;
    Variables numbers;   /* The inputs that are. */
    Variables packs;     /* Those that count several pieces as one: "dozens", "boxes of 12". */
    Variables occasions; /* Those that count orders, transactions or the like. */
    Map variables;       /* All of them, by name. */
    Map words;
    Map qualified; /* Pairs of words from "before tax" or "first class", as "before|tax". */
    Basis basis;
    LIST(const Token *) descriptions;
} Glossary;

void glossary_build(Glossary *glossary, Arena *arena, const Vocabulary *vocabulary);
const Word *glossary_word(const Glossary *glossary, const Token *token);   /* Never NULL. */
Variables glossary_describing(const Glossary *glossary, const char *stem); /* Accepts NULL. */
/* The variables in whose "excluding ..." or the like this word and the next follow each other. */
Variables glossary_qualifies(const Glossary *glossary, Arena *arena, const Token *first);
Variables glossary_measuring(const Glossary *glossary, Dimension dimension); /* Inputs only. */
bool glossary_has_periods(const Glossary *glossary); /* In any description. */
Variables glossary_money(const Glossary *glossary);  /* The inputs that are money, or may be. */

/* Lets "salary" stand for an input that is described as income, and the like. */
void synonyms_add(Glossary *glossary, Arena *arena);

/* Works out what a variable measures. */
Profile profile_of(const Variable *variable, const Token *name, const Token *description);
typedef enum {
    STATED_IN_DESCRIPTION,
    STATED_IN_LABEL,
    STATED_BY_RATE
} Stated;

/* What the phrase at `token` says about the basis. `first` is where its passage starts. */
Basis basis_at(const Glossary *glossary, const Token *first, const Token *token, Stated source);

#define NOUNS                                                                             \
    (R(UNKNOWN) | R(NEUTRAL) | R(FEE) | R(AMOUNT) | R(MEASURE) | R(OCCASION) | R(PIECE) | \
     R(BAND) | R(BAND_NAME) | R(FIXED) | R(UNIT_PRICE))
#define PREPOSITIONS (R(OF) | R(ON) | R(FOR) | R(IN) | R(TO) | R(WITH) | R(PER))
#define PUNCTUATION (R(COMMA) | R(COLON) | R(DASH) | R(OPEN) | R(CLOSE) | R(CELL))
