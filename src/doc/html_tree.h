/* Runs gumbo within bounds of depth, memory and time. */
#pragma once

#include <gumbo.h>

#include "sirna/base/text.h"

/* The tree lives in `arena`, and its offsets are those of `html`. NULL if a bound is reached. */
const GumboNode *html_tree(Arena *arena, Bytes html);
const char *html_attribute(const GumboElement *element, const char *name); /* Or NULL. */
