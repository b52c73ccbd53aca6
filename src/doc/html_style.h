/* Whether an element's text is struck out or hidden. */
#pragma once

#include "html_tree.h"
#include "sirna/base/map.h"

#define PERHAPS_STRUCK "[perhaps struck out] "

bool html_is_struck(const GumboElement *element);
/* Each .class and #id in the selector of a rule that has "line-through". */
const Map *html_struck_names(Arena *arena, const char *html);
/* A mark for text that a browser might hide or strike out; or NULL. */
const char *html_doubt_about(const Map *struck_names, const GumboElement *element);
