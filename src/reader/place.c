/* The places that a carrier gives after a zone's name, which add nothing to that name. */
#include <string.h>

#include "grammar.h"

static const char places[] =
    " eu eea uk us usa europe european union asia africa america oceania pacific middle east west "
    "north south central eastern western northern southern world worldwide local regional national "
    "nationwide interstate metro rural remote mainland island highland overseas domestic "
    "international canada mexico australia new zealand china japan india ireland france germany "
    "spain italy switzerland norway caribbean ";

static bool is_place(Reader *reader, const Token *token)
{
    bool rest = token->role == ROLE_REST && token[1].role == ROLE_OF;
    return !glossary_word(&reader->glossary, token)->choices.count &&
           (rest || strstr(places, arena_printf(reader->arena, " %s ", token->stem)));
}

bool places_read(Cursor *cursor)
{
    const Token *open = cursor->at, *at = open + 1;
    if (open->role != ROLE_OPEN || open - cursor->first < 2 ||
        !string_equal(open[-2].stem, "zone") || open[-1].length > 2 ||
        !is_place(cursor->reader, at))
        return false;
    while (role_in(at->role, R(COMMA) | R(AND) | R(SLASH) | R(OF) | R(ARTICLE)) ||
           is_place(cursor->reader, at))
        at++;
    if (at->role == ROLE_CLOSE)
        advance(cursor, (size_t)(at + 1 - open));
    return at->role == ROLE_CLOSE;
}
