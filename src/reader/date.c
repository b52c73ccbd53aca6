/* Years and dates in titles: "2025", "2024–25", "FY26", "from 6 April 2025". */
#include <stdlib.h>
#include <string.h>

#include "grammar.h"

enum {
    FIRST_YEAR = 1900,
    LAST_YEAR = 2100,
};

static bool is_number_within(const Token *token, long least, long most)
{
    char *end;
    long value = strtol(token->stem, &end, 10);
    return is_digit(*token->text) && !*end && value >= least && value <= most;
}

static bool take_number(Cursor *cursor, int digits, long least, long most)
{
    const Token *token = cursor->at;
    return token->role == ROLE_NUMBER && token->length <= digits &&
           is_number_within(token, least, most) && take(cursor, ROLE_NUMBER);
}

static bool take_year(Cursor *cursor)
{
    return take_number(cursor, 4, FIRST_YEAR, LAST_YEAR);
}

static bool take_day(Cursor *cursor)
{
    if (cursor->at->length == 3 && is_digit(*cursor->at->text) && is_letter(cursor->at->text[2]))
        return take(cursor, cursor->at->role); /* "1st" and "2nd" are words. */
    if (!take_number(cursor, 2, 1, 31))
        return false;
    advance(cursor, cursor->at->glued && cursor->at->length == 2 &&
                        strstr("st nd rd th", cursor->at->stem));
    return true;
}

static bool take_named_date(Cursor *cursor)
{
    Cursor start = *cursor;
    bool day_first = take_day(cursor);
    if (!take(cursor, ROLE_MONTH))
        return cursor_back(cursor, start);
    if (!day_first && take_day(cursor))
        take(cursor, ROLE_COMMA);
    return take_year(cursor) || cursor_back(cursor, start);
}

/* A month or a year soon after, unlike the 50 of "2000/50". */
static bool may_follow(const Token *year, const Token *next)
{
    enum {
        MOST_YEARS_ON = 12
    };
    long first = strtol(year->stem, NULL, 10), second = strtol(next->stem, NULL, 10);
    return (second >= 1 && second <= 12) ||
           (second % 100 + LAST_YEAR - first) % 100 <= MOST_YEARS_ON;
}

/* "2024/25" and "2025-04-01". */
static bool take_years(Cursor *cursor)
{
    bool short_form = cursor->at > cursor->first && string_equal(cursor->at[-1].stem, "fy");
    if (!take_year(cursor) && !(short_form && take_number(cursor, 2, 0, 99)))
        return false;
    for (int parts = 0; parts < 2; parts++) {
        Cursor before = *cursor;
        if (!take_any(cursor, R(DASH) | R(SLASH) | R(TO)) ||
            (parts == 0 && !may_follow(before.at - 1, cursor->at)) ||
            !(take_year(cursor) || take_number(cursor, 2, 0, 99))) {
            *cursor = before;
            break;
        }
    }
    return true;
}

bool date_read(Cursor *cursor)
{
    Cursor start = *cursor;
    take(cursor, ROLE_FROM);
    if (take_named_date(cursor))
        return true;
    *cursor = start;
    /* "2000 kg" and "over 2000" are no years. */
    bool bound =
        start.at > start.first &&
        role_in(start.at[-1].role, R(OVER) | R(FROM) | R(UP_TO) | R(UNDER) | R(MIN) | R(MAX));
    if (bound || !take_years(cursor))
        return false;
    bool counted = cursor->at->role == ROLE_UNIT && !unit_is_period(cursor->at->unit);
    return !(counted || word_at(cursor)->counted & INPUTS) || cursor_back(cursor, start);
}

bool is_lone_year(const Token *token)
{
    if (token->role != ROLE_NUMBER || token->length != 4 ||
        !is_number_within(token, FIRST_YEAR, LAST_YEAR))
        return false;
    return !role_in(token[1].role, R(DASH) | R(SLASH)) || token[2].role != ROLE_NUMBER;
}

bool refuse_year(Reader *reader, const Token *year)
{
    refuse(reader, year, "%s could be a year or an amount", year->stem);
    return advise(reader, "write an amount with its currency, and a year as in \"Fees for %s\"",
                  year->stem);
}
