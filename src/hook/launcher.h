/* The text of an installed hook: hooks/launcher, with one of the other scripts inside it. */
#pragma once

#include "sirna/base/text.h"

typedef struct {
    const char *program;  /* Absolute. */
    const char *manifest; /* From the root. Holds no line break. */
    const char *options;
} Gate;

bool is_launcher(const char *text);
/* Keeps the other manifests that the launcher `previous` gates; "" has none. */
const char *launcher_text(Arena *arena, const char *hook, const Gate *gate, const char *previous);
