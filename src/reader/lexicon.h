/* Every word, phrase and sign that the reader knows. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The part that a phrase plays. phrases.c shows each by example. */
typedef enum {
    ROLE_UNKNOWN,
    ROLE_END,
    ROLE_NUMBER,
    ROLE_SCALE,
    ROLE_UNIT,
    ROLE_PERIOD,
    ROLE_MONTH,

    ROLE_NEUTRAL,
    ROLE_FEE,
    ROLE_AMOUNT,
    ROLE_MEASURE,
    ROLE_OCCASION,
    ROLE_PIECE,
    ROLE_BAND,
    ROLE_BAND_NAME,
    ROLE_FIXED,
    ROLE_UNIT_PRICE,
    ROLE_POINTER,

    ROLE_ARTICLE,
    ROLE_OF,
    ROLE_ON,
    ROLE_FOR,
    ROLE_IF,
    ROLE_IN,
    ROLE_IS,
    ROLE_TO,
    ROLE_AND,
    ROLE_OR,
    ROLE_BUT,
    ROLE_WITH,
    ROLE_EACH,
    ROLE_ALL,
    ROLE_ONLY,

    ROLE_COMMA,
    ROLE_COLON,
    ROLE_DASH,
    ROLE_MINUS,
    ROLE_OPEN,
    ROLE_CLOSE,
    ROLE_SLASH,
    ROLE_CELL, /* Between cells that are read as one passage. */
    ROLE_PLUS,
    ROLE_TIMES,

    ROLE_OVER,
    ROLE_FROM,
    ROLE_UP_TO,
    ROLE_UNDER,
    ROLE_MIN,
    ROLE_MAX,
    ROLE_ADDITIONAL,
    ROLE_PER,
    ROLE_PORTION,
    ROLE_EXCESS,
    ROLE_WHOLE,
    ROLE_FULL,
    ROLE_MARGINAL,
    ROLE_QUALIFIER,
    ROLE_NOT,
    ROLE_OR_MORE,
    ROLE_NO_LIMIT,
    ROLES_IN_SETS, /* Those that follow never stand in a Roles. */

    ROLE_BETWEEN,
    ROLE_OR_LESS,
    ROLE_INCLUSIVE,
    ROLE_FIRST,
    ROLE_NEXT,
    ROLE_REST,
    ROLE_OR_PART,
    ROLE_STARTED,
    ROLE_PRO_RATA,
    ROLE_ZERO,
    ROLE_NO_VALUE,
    ROLE_EITHER,
    ROLE_GREATER,
    ROLE_LESSER,
    ROLE_ROUND,
    ROLE_UP,
    ROLE_DOWN,
    ROLE_NEAREST,
    ROLE_PLACES,
    ROLE_ADD,
    ROLE_ALSO,
    ROLE_ONCE,
    ROLE_YES,
    ROLE_COMPUTES,
} Role;

typedef uint64_t Roles;
_Static_assert(ROLES_IN_SETS <= 64, "a set of roles is one word");
#define R(name) ((Roles)1 << ROLE_##name)

static inline bool role_in(Role role, Roles roles)
{
    return role < ROLES_IN_SETS && (roles >> role & 1);
}

typedef enum {
    DIMENSION_NONE,
    DIMENSION_MONEY,
    DIMENSION_COUNT,
    DIMENSION_RATIO,
    DIMENSION_WEIGHT,
    DIMENSION_LENGTH,
    DIMENSION_AREA,
    DIMENSION_VOLUME,
    DIMENSION_TIME,
    DIMENSION_CALENDAR, /* Months and years, which are no fixed number of days. */
    DIMENSION_DATA,
    DIMENSION_ENERGY,
    DIMENSION_POWER,
    DIMENSIONS,
} Dimension;

typedef struct {
    const char *phrases;
    const char *size; /* In its dimension's base unit. NULL: see `family`. */
    /* Units convert only within a family. For money it is what the sign says: "dollar". */
    const char *family;
    const char *currency; /* Set where it names one currency only. */
    Dimension dimension;
    int data_power; /* kB is 1, MB 2: of 1000 or of 1024, as the document says. */
} Unit;

typedef struct {
    const char *phrases; /* Lower case, set apart by '|', with a space between words and signs. */
    const char *same_as; /* The digits of a number; for any other role, the word they all mean. */
    Role role;
    Dimension about; /* What a noun measures. */
} Phrases;

extern const Phrases phrase_table[];
extern const size_t phrase_table_size;
extern const Unit unit_table[];
extern const size_t unit_table_size;

typedef struct {
    const Phrases *phrases; /* Either may be NULL. "min" has both. */
    const Unit *unit;
    bool continues; /* A longer phrase starts with this. */
} Meaning;

const Meaning *lexicon_find(const char *phrase, size_t length); /* NULL if unknown. */
const Unit *unit_named(const char *phrase);
/* The unit as it is meant of something of that dimension: pounds are money or weight. */
const Unit *unit_as(const Unit *unit, Dimension dimension);
bool unit_is_period(const Unit *unit); /* A day or longer. */
bool unit_is_minor(const Unit *unit);  /* Cents, pence. Accepts NULL. */
