#include "dates.h"

#include <string.h>

static bool has_digits(const Token *token, size_t least, size_t most)
{
    size_t digits = strspn(token->text, "0123456789");
    return !token->text[digits] && digits >= least && digits <= most;
}

static bool is_year(const Token *token)
{
    bool is_limit = token_is(token - 1, "over above under below than least most first next < >") ||
                    (token_is(token - 2, "up") && token_is(token - 1, "to"));
    return has_digits(token, 4, 4) && !is_limit &&
           (string_starts_with(token->text, "19") || string_starts_with(token->text, "20"));
}

static bool is_month(const Token *token)
{
    return token_is(token, "january february march april may june july august september october "
                           "november december jan feb mar apr jun jul aug sep sept oct nov dec");
}

/* The 25 of "2024/25", and both short parts of "2025-04-01". */
static bool continues_year(const Token *token)
{
    if (!token_is(token - 1, "- /"))
        return false;
    return is_year(token - 2) ||
           (has_digits(token - 2, 2, 2) && token_is(token - 3, "- /") && is_year(token - 4));
}

bool is_title_date(const Token *token)
{
    if (!token->in_title)
        return false;
    if (!has_digits(token, 1, 2))
        return is_year(token);
    const Token *after = token + 1 + token_is(token + 1, "st nd rd th");
    return continues_year(token) || token_is(token - 1, "fy") || is_month(token - 1) ||
           is_month(after);
}
