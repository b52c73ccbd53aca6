/* Whether an element's text is struck out or hidden. */
#pragma once

#include "html_tree.h"
#include "sirna/base/map.h"

bool html_is_struck(const GumboElement *element);
Map html_doubtful_names(Arena *arena, const char *html);
const char *html_doubt_about(const Map *doubtful, const GumboElement *element); /* Or NULL. */
