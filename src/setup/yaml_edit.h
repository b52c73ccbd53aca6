/* Edits YAML as text, so that all but the edited place stays as it was. */
#pragma once

#include "sirna/manifest/yaml.h"

/* Nodes that stand in no file yet. A map is given as key, value, key, value. */
typedef LIST(const Yaml *) YamlList;
const Yaml *yaml_new_text(Arena *arena, const char *text);
const Yaml *yaml_new_collection(Arena *arena, YamlKind kind, const YamlList *children);
YamlList yaml_children(Arena *arena, const Yaml *node); /* A copy of the list. Accepts NULL. */

typedef struct {
    Arena *arena;
    const char *text; /* What the nodes to edit were parsed from. */
    bool as_json;     /* Quote all new text, so that a file that is also JSON stays so. */
} YamlSource;

/* Each gives the new text. `parent` is a list or map, and `items` are like its children. */
const char *yaml_insert_after(const YamlSource *source, const Yaml *parent, size_t index,
                              const YamlList *items);
const char *yaml_replace_value(const YamlSource *source, const Yaml *map, size_t index,
                               const Yaml *value);
