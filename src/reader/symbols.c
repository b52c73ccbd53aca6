/* Signs and abbreviations whose meaning depends on their case or on their neighbours. */
#include <string.h>

#include "token.h"

static bool is_upper(char c)
{
    return c >= 'A' && c <= 'Z';
}

/* It then matches only a description that has the same letters. */
static void keep_as_written(Arena *arena, Token *token)
{
    token->role = ROLE_UNKNOWN;
    token->unit = NULL;
    token->stem = arena_printf(arena, "'%.*s'", token->length, token->text);
}

/* Gb is not GB, nor mW MW. A symbol in small letters throughout is taken as the common one. */
static void settle_case(Arena *arena, Token *token)
{
    const char *text = token->text;
    if (token->length == 4 && string_starts_with(text + 1, "Bps"))
        keep_as_written(arena, token);
    if (token->role != ROLE_UNIT || token->length < 2 || token->length > 3)
        return;
    const Unit *unit = token->unit;
    bool bits = unit->dimension == DIMENSION_DATA && is_upper(*text) &&
                (text[1] == 'b' || string_starts_with(text + 1, "ib"));
    bool milli = strstr(unit->phrases, "|milli") && strchr("gGlLm", text[1]);
    bool mega = strstr(unit->phrases, "|mega");
    if (bits && unit->data_power)
        token->unit = unit_named(arena_printf(arena, "%cbit", *text | 0x20));
    else if (bits || (milli && *text == 'M') || (mega && *text == 'm' && is_upper(text[1])))
        keep_as_written(arena, token);
}

/* "20 in", "(in)" and "Length in in", where nothing follows that "in" could govern. */
static void settle_inch(Token *token)
{
    Roles before = R(NUMBER) | R(OPEN) | R(IN) | R(PER) | R(SLASH);
    Roles after = R(END) | R(COMMA) | R(COLON) | R(DASH) | R(OPEN) | R(CLOSE) | R(TO) | R(AND) |
                  R(BUT) | R(PLUS) | R(OR_MORE) | R(UP_TO) | R(UNDER) | R(IS);
    if (token->role == ROLE_IN && string_equal(token->stem, "in") &&
        role_in(token[-1].role, before) &&
        (role_in(token[1].role, after) || token[1].role == ROLE_OR_LESS ||
         token[1].role == ROLE_OR_PART)) {
        token->role = ROLE_UNIT;
        token->unit = unit_named("inch");
    }
}

void symbols_settle(Arena *arena, Token *tokens)
{
    char open = 0;
    for (Token *token = tokens; token->role != ROLE_END; token++) {
        settle_case(arena, token);
        if (token > tokens)
            settle_inch(token);
        if (token->role != ROLE_OPEN && token->role != ROLE_CLOSE)
            continue;
        if ((open == '(' && *token->text == ']') || (open == '[' && *token->text == ')'))
            token->role = ROLE_COMPUTES; /* "(0 – 100]" leaves an end out. */
        open = *token->text;
    }
}
