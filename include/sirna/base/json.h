/* JSON trees in an arena, read and written by cJSON. Numbers keep their exact text. */
#pragma once

#include "sirna/base/diag.h"
#include "sirna/base/text.h"

typedef enum {
    JSON_NULL,
    JSON_BOOL,
    JSON_NUMBER,
    JSON_STRING,
    JSON_ARRAY,
    JSON_OBJECT,
} JsonKind;

typedef struct Json Json;
struct Json {
    JsonKind kind;
    int line;         /* Where it was read. */
    const char *key;  /* Its name within an object. */
    const char *text; /* A string's content, a number as written, "true" or "false". */
    LIST(Json *) children;
};

int json_parse(Json **out, Arena *arena, const char *path, const char *text, Diag *diag);

/* Look-ups accept NULL and give NULL for what is absent or of another kind, so they chain. */
const Json *json_get(const Json *object, const char *key);
const Json *json_at(const Json *array, size_t index);
size_t json_count(const Json *array); /* 0 unless it is an array. */
const char *json_get_string(const Json *object, const char *key);
int64_t json_get_int(const Json *object, const char *key, int64_t fallback);

/* Strings and keys are borrowed. */
Json *json_object(Arena *arena);
Json *json_array(Arena *arena);
Json *json_string(Arena *arena, const char *text); /* NULL gives null. */
Json *json_int(Arena *arena, int64_t value);
Json *json_bool(Arena *arena, bool value);
/* Each returns the child. */
Json *json_set(Arena *arena, Json *object, const char *key, Json *child);
Json *json_push(Arena *arena, Json *array, Json *child);
void json_set_string(Arena *arena, Json *object, const char *key, const char *text);
void json_set_int(Arena *arena, Json *object, const char *key, int64_t value);

/* Always valid UTF-8, with no final line break. */
const char *json_print(Arena *arena, const Json *json, bool indented);
