#include "environment.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *environment_get(Arena *arena, const char *name)
{
    const char *value = getenv(name);
    value = value ? string_trim(arena, value) : "";
    return *value ? value : NULL;
}

const char *environment_first(Arena *arena, const char *const *names)
{
    const char *value = NULL;
    for (; *names && !value; names++)
        value = environment_get(arena, *names);
    return value;
}

const char *endpoint_variable(Arena *arena, const ModelChoice *choice, const char *setting)
{
    if (!choice->endpoint)
        return arena_printf(arena, "SIRNA_%s", setting);
    char *name = arena_printf(arena, "SIRNA_%s_%s", choice->endpoint, setting);
    for (char *at = name; *at; at++) {
        if (*at >= 'a' && *at <= 'z')
            *at = (char)(*at - 'a' + 'A');
        else if (!is_letter(*at) && !is_digit(*at))
            *at = '_';
    }
    return name;
}

static int split_base(Access *access, Arena *arena, const char *base, const char *variable,
                      Diag *diag)
{
    if (!string_starts_with(base, "https://") && !string_starts_with(base, "http://"))
        return diag_error(diag, "%s must start with https:// or http://", variable);
    const char *host = strstr(base, "//") + 2;
    const char *path = host + strcspn(host, "/?");
    size_t length = strcspn(path, "?");
    access->origin = arena_strndup(arena, base, (size_t)(path - base));
    access->query = path + length;
    while (length > 0 && path[length - 1] == '/')
        length--;
    access->path = arena_strndup(arena, path, length);
    return 0;
}

int access_find(Access *out, Arena *arena, const ModelChoice *choice, UsualAccess usual, Diag *diag)
{
    if (choice->endpoint)
        usual = (UsualAccess){.base_variable = endpoint_variable(arena, choice, "BASE_URL"),
                              .key_variable = endpoint_variable(arena, choice, "API_KEY")};
    const char *base = environment_get(arena, usual.base_variable);
    *out = (Access){.key = environment_get(arena, usual.key_variable),
                    .key_variable = usual.key_variable,
                    .is_default = !base};
    if (!base && !usual.default_base) {
        diag_set(diag, (Place){0}, "%s is not set", usual.base_variable);
        return diag_hint(diag, "set %s to the server's address", usual.base_variable);
    }
    if (out->key && strpbrk(out->key, "\r\n"))
        return diag_error(diag, "%s holds a line break", usual.key_variable);
    return split_base(out, arena, base ? base : usual.default_base, usual.base_variable, diag);
}

int access_require_key(const Access *access, Diag *diag)
{
    if (access->key || !access->is_default)
        return 0;
    diag_set(diag, (Place){0}, "%s is not set", access->key_variable);
    return diag_hint(diag, "set %s, or have someone with a key run `sirna pin` and commit the pin",
                     access->key_variable);
}

const char *access_url(Arena *arena, const Access *access, const char *path)
{
    return arena_printf(arena, "%s%s%s%s", access->origin, access->path, path, access->query);
}

static bool is_named_like_a_key(const char *name)
{
    static const char *const endings[] = {"_API_KEY", "_TOKEN", "_TOKEN_BEDROCK", "_ACCESS_KEY",
                                          "_ACCESS_KEY_ID"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (string_ends_with(name, endings[i]))
            return true;
    return false;
}

const char *hide_keys(Arena *arena, const char *text, size_t shortest)
{
    for (char **variable = environ; *variable; variable++) {
        const char *name = arena_strndup(arena, *variable, strcspn(*variable, "="));
        const char *secret = is_named_like_a_key(name) ? environment_get(arena, name) : NULL;
        if (secret && strlen(secret) >= shortest && strstr(text, secret))
            text = string_replace(arena, text, secret, "[key]");
    }
    return text;
}
