/* The variables that hold addresses, keys and commands. */
#pragma once

#include "sirna/manifest.h"

#define HOW_TO_WAIT_LONGER "raise SIRNA_REQUEST_TIMEOUT (in seconds), and --timeout if given"

/* Trimmed; NULL if it is unset or blank. */
const char *environment_get(Arena *arena, const char *name);
/* The first of a NULL-ended list that is set. */
const char *environment_first(Arena *arena, const char *const *names);
#define ENVIRONMENT_FIRST(arena, ...) \
    environment_first(arena, (const char *const[]){__VA_ARGS__, NULL})

/* SIRNA_LOCAL_BASE_URL for `endpoint: local` and "BASE_URL"; SIRNA_BASE_URL for no endpoint. */
const char *endpoint_variable(Arena *arena, const ModelChoice *choice, const char *setting);

/* Where a provider is found when the manifest names no endpoint. */
typedef struct {
    const char *base_variable, *default_base, *key_variable;
} UsualAccess;

typedef struct {
    const char *origin; /* "https://host:port" */
    const char *path;   /* With no final slash. */
    const char *query;  /* With its '?', or "". */
    const char *key;    /* NULL if there is none. */
    const char *key_variable;
    bool is_default; /* The provider's own service, which always needs a key. */
} Access;

/* A named endpoint never gets the provider's usual key, which was not meant for it. */
int access_find(Access *out, Arena *arena, const ModelChoice *choice, UsualAccess usual,
                Diag *diag);
int access_require_key(const Access *access, Diag *diag);
const char *access_url(Arena *arena, const Access *access, const char *path);

/* `text` without the value, if at least `shortest` long, of any variable named like a key. */
const char *hide_keys(Arena *arena, const char *text, size_t shortest);
