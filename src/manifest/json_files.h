/* The JSON files that a pair may name, read with the manifest's own field readers. */
#pragma once

#include "fields.h"

typedef int ReadFile(Pair *pair, Loader *loader, const Yaml *root);

int pair_add_json(Pair *pair, Arena *arena, const char *path, const char *text, Diag *diag,
                  ReadFile *read_file);
