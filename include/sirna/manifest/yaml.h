/* YAML as a tree that remembers where each part stands, so that it can be quoted and edited. */
#pragma once

#include "sirna/base/diag.h"
#include "sirna/base/text.h"

typedef enum {
    YAML_NOTHING, /* Left empty, `null` or `~`. */
    YAML_TEXT,    /* Numbers and truth values too: their reader decides what they mean. */
    YAML_LIST,
    YAML_MAP,
} YamlKind;

typedef struct Yaml Yaml;
struct Yaml {
    YamlKind kind;
    bool in_brackets;    /* A list or map in flow style, or text within one. */
    bool is_plain;       /* Text without quotes, `|` or `>`. */
    bool is_alias;       /* Its content is written elsewhere. */
    bool has_anchor;     /* Aliases may share its content. */
    int line, column;    /* Of its content, from 1. */
    uint32_t start, end; /* Byte offsets of the source. */
    uint32_t count;      /* Of items, or of keys. */
    union {
        const char *text;
        const Yaml **children; /* A map's are key, value, key, value. */
    };
};

/* An empty file gives a node of YAML_NOTHING. Every key is text. */
int yaml_tree_parse(const Yaml **out, Arena *arena, const char *path, const char *text, Diag *diag);

static inline bool yaml_is_collection(const Yaml *node)
{
    return node->kind == YAML_LIST || node->kind == YAML_MAP;
}

static inline const Yaml *yaml_key(const Yaml *map, size_t index)
{
    return map->children[2 * index];
}

static inline const Yaml *yaml_value(const Yaml *map, size_t index)
{
    return map->children[2 * index + 1];
}

/* NULL unless `map` is a map with that key. Accepts NULL. */
const Yaml *yaml_get(const Yaml *map, const char *key);
