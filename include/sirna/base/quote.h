/* Keeps text from meaning something else in a shell or an address. */
#pragma once

#include "sirna/base/text.h"

/* Whether the text is not empty, and holds only letters, digits and `punctuation`. */
bool is_plain_text(const char *text, const char *punctuation);

const char *shell_quoted(Arena *arena, const char *text);
const char *shell_word(Arena *arena, const char *text); /* Quoted only where it must be. */

/* Percent-encodes all but letters, digits, "-._~" and the characters of `keep`. */
const char *uri_encoded(Arena *arena, const char *text, const char *keep);
