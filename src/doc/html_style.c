#include "html_style.h"

#include <string.h>

#include "sirna/base/text.h"

bool html_is_struck(const GumboElement *element)
{
    const char *style = html_attribute(element, "style");
    return element->tag == GUMBO_TAG_DEL || element->tag == GUMBO_TAG_S ||
           element->tag == GUMBO_TAG_STRIKE || (style && strcasestr(style, "line-through"));
}

static bool any_struck(const Map *struck_names, const char *names)
{
    if (!names)
        return false;
    for (const char *at = names; *at; at += strspn(at, " \t\n")) {
        size_t length = strcspn(at, " \t\n");
        if (map_get_bytes(struck_names, at, length))
            return true;
        at += length;
    }
    return strstr(names, "strike") || strstr(names, "struck") || strstr(names, "line-through");
}

/* Only a browser could tell whether such text is current, so it is neither dropped nor trusted. */
const char *html_doubt_about(const Map *struck_names, const GumboElement *element)
{
    const char *style = html_attribute(element, "style");
    const char *display = style ? strcasestr(style, "display") : NULL;
    if (html_attribute(element, "hidden") ||
        (display && string_starts_with(display + 7 + strspn(display + 7, ": "), "none")))
        return "[hidden] ";
    if (any_struck(struck_names, html_attribute(element, "class")) ||
        any_struck(struck_names, html_attribute(element, "id")))
        return PERHAPS_STRUCK;
    return NULL;
}

const Map *html_struck_names(Arena *arena, const char *html)
{
    Map *names = ARENA_NEW(arena, Map);
    const char *done = html;
    for (const char *at = html; (at = strstr(at, "line-through")); done = at++) {
        const char *brace = memrchr(done, '{', (size_t)(at - done)), *end = brace;
        for (const char *c = brace; c && c > done && !strchr("{}", *--c);) {
            if (*c == '.' || *c == '#')
                map_put(arena, names, arena_strndup(arena, c + 1, (size_t)(end - c - 1)), html);
            if (!is_letter(*c) && !is_digit(*c) && *c != '-' && *c != '_')
                end = c;
        }
    }
    return names;
}
