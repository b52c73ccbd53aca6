/* Reads typed values from a tree, and says what is wrong where there is none. `what` is how a
 * message calls the value. A node that is NULL is an absent key: it leaves `*out` alone. */
#pragma once

#include "sirna/base/map.h"
#include "sirna/manifest.h"
#include "sirna/manifest/yaml.h"

typedef struct {
    Arena *arena;   /* For what is read. */
    Arena *scratch; /* For the tree and whatever else may go afterwards. */
    const char *path;
    Diag *diag;
} Loader;

Place node_place(const Loader *loader, const Yaml *node);

/* Each takes an empty value for an empty collection. `example` shows the right shape. */
int expect_list(Loader *loader, const Yaml *node, const char *what, const char *example);
int expect_map(Loader *loader, const Yaml *node, const char *what, const char *example);

/* A map with fixed keys. */
typedef struct {
    const char *what, *example;
    const char *keys[14]; /* Those that are required come first. */
    size_t required;
} Shape;

size_t shape_slot(const Shape *shape, const char *key); /* COUNT_OF(keys) for an unknown one. */
int expect_shape(Loader *loader, const Yaml *node, const Shape *shape);

int read_text(const char **out, Loader *loader, const Yaml *node,
              const char *what); /* Not blank. */
int read_prose(const char **out, Loader *loader, const Yaml *node, const char *what); /* May be. */
int read_name(const char **out, Loader *loader, const Yaml *node); /* One that BL can spell. */
int read_snippet(Snippet *out, Loader *loader, const Yaml *node, const char *what);
int read_expression(Snippet *out, Loader *loader, const Yaml *node, const char *what);
int read_number(Num *out, Loader *loader, const Yaml *node, const char *what);
int read_whole(int *out, Loader *loader, const Yaml *node, const char *what, int least, int most);
int read_truth(bool *out, Loader *loader, const Yaml *node, const char *what);
/* Adds one value of an enum. `seen` holds those so far. */
int read_category(StringList *values, Map *seen, Loader *loader, const Yaml *node);
