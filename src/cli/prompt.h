/* Questions on standard output, answered on standard input. */
#pragma once

#include "sirna/base/arena.h"

/* The next line, trimmed, or NULL at the end of input. */
const char *ask(Arena *arena, const char *question);
/* Asks until the answer is one of `words`, or its first letter, and gives that letter. `words` has
 * a space between them and includes "quit", which is also what the end of input means. */
char ask_choice(Arena *arena, const char *question, const char *words);
