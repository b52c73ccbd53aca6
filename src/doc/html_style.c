#include "html_style.h"

#include <string.h>

#include "sirna/base/text.h"

bool html_is_struck(const GumboElement *element)
{
    const char *style = html_attribute(element, "style");
    return element->tag == GUMBO_TAG_DEL || element->tag == GUMBO_TAG_S ||
           element->tag == GUMBO_TAG_STRIKE || (style && strcasestr(style, "line-through"));
}

static bool names_doubtful(const Map *doubtful, const char *names)
{
    if (!names)
        return false;
    for (const char *at = names; *at; at += strspn(at, " \t\n")) {
        size_t length = strcspn(at, " \t\n");
        if (map_get_bytes(doubtful, at, length))
            return true;
        at += length;
    }
    return strstr(names, "strike") || strstr(names, "struck") || strstr(names, "line-through");
}

/* Only a browser could tell whether such text is current, so it is neither dropped nor trusted. */
const char *html_doubt_about(const Map *doubtful, const GumboElement *element)
{
    const char *style = html_attribute(element, "style");
    const char *display = style ? strcasestr(style, "display") : NULL;
    if (html_attribute(element, "hidden") ||
        (display && string_starts_with(display + 7 + strspn(display + 7, ": "), "none")))
        return "[hidden] ";
    if (names_doubtful(doubtful, html_attribute(element, "class")) ||
        names_doubtful(doubtful, html_attribute(element, "id")))
        return "[perhaps struck out] ";
    return NULL;
}

/* Notes each .class and #id in the selector of a rule that has "line-through". */
Map html_doubtful_names(Arena *arena, const char *html)
{
    Map names = {0};
    const char *done = html;
    for (const char *at = html; (at = strstr(at, "line-through")); done = at++) {
        const char *brace = memrchr(done, '{', (size_t)(at - done)), *end = brace;
        for (const char *c = brace; c && c > done && !strchr("{}", *--c);) {
            if (*c == '.' || *c == '#')
                map_put(arena, &names, arena_strndup(arena, c + 1, (size_t)(end - c - 1)), html);
            if (!is_letter(*c) && !is_digit(*c) && *c != '-' && *c != '_')
                end = c;
        }
    }
    return names;
}
