#include "sirna/base/json.h"

#include <cJSON.h>
#include <inttypes.h>
#include <string.h>

#include "sirna/base/num.h"

/* cJSON keeps neither lines nor the digits of a number. Once it has accepted a text, this walks the
 * same text beside its tree to recover both. */
typedef struct {
    Arena *arena;
    const char *at;
    int line;
    bool saw_nul;
} Follower;

static void skip_to_value(Follower *follower)
{
    for (; *follower->at && ((unsigned char)*follower->at <= ' ' || strchr(",:]}", *follower->at));
         follower->at++)
        follower->line += *follower->at == '\n';
}

static void skip_string(Follower *follower)
{
    for (follower->at++; *follower->at != '"'; follower->at++) {
        follower->line += *follower->at == '\n';
        follower->saw_nul |= string_starts_with(follower->at, "\\u0000");
        follower->at += *follower->at == '\\';
    }
    follower->at++;
}

static Json *follow(Follower *follower, const cJSON *node)
{
    Json *json = ARENA_NEW(follower->arena, Json);
    skip_to_value(follower);
    json->line = follower->line;
    if (node->string) {
        json->key = arena_strdup(follower->arena, node->string);
        skip_string(follower);
        skip_to_value(follower);
    }
    if (cJSON_IsString(node)) {
        json->kind = JSON_STRING;
        json->text = arena_strdup(follower->arena, node->valuestring);
        skip_string(follower);
    } else if (cJSON_IsArray(node) || cJSON_IsObject(node)) {
        json->kind = cJSON_IsArray(node) ? JSON_ARRAY : JSON_OBJECT;
        follower->at++;
        for (const cJSON *child = node->child; child; child = child->next)
            LIST_PUSH(follower->arena, &json->children, follow(follower, child));
    } else {
        size_t length = strspn(follower->at, "+-.0123456789Etruefalsn");
        json->kind = cJSON_IsNumber(node) ? JSON_NUMBER
                     : cJSON_IsBool(node) ? JSON_BOOL
                                          : JSON_NULL;
        if (json->kind != JSON_NULL)
            json->text = arena_strndup(follower->arena, follower->at, length);
        follower->at += length;
    }
    return json;
}

static int refuse(const char *path, const char *text, const char *fault, Diag *diag)
{
    Place place = {path, 1, 0};
    for (const char *at = text; at < fault && *at; at++)
        place.line += *at == '\n';
    diag_set(diag, place, "this is not valid JSON");
    return diag_hint(diag, "look for a missing or extra comma or bracket, curly quotes, or a "
                           "no-break space, on this line or the one before");
}

int json_parse(Json **out, Arena *arena, const char *path, const char *text, Diag *diag)
{
    if (string_starts_with(text, "\xEF\xBB\xBF"))
        text += 3;
    const char *fault = text;
    cJSON *root = string_starts_with(text, "\xEF") ? NULL : cJSON_ParseWithOpts(text, &fault, true);
    if (!root)
        return refuse(path, text, fault, diag);
    Follower follower = {arena, text, 1, false};
    *out = follow(&follower, root);
    cJSON_Delete(root);
    if (follower.saw_nul) /* It would silently cut the string short. */
        return diag_at(diag, (Place){.file = path}, "a string in this JSON holds a NUL character");
    return 0;
}

const Json *json_get(const Json *object, const char *key)
{
    for (size_t i = 0; object && object->kind == JSON_OBJECT && i < object->children.count; i++)
        if (string_equal(object->children.items[i]->key, key))
            return object->children.items[i];
    return NULL;
}

size_t json_count(const Json *array)
{
    return array && array->kind == JSON_ARRAY ? array->children.count : 0;
}

const Json *json_at(const Json *array, size_t index)
{
    return index < json_count(array) ? array->children.items[index] : NULL;
}

const char *json_get_string(const Json *object, const char *key)
{
    const Json *member = json_get(object, key);
    return member && member->kind == JSON_STRING ? member->text : NULL;
}

int64_t json_get_int(const Json *object, const char *key, int64_t fallback)
{
    const Json *member = json_get(object, key);
    if (!member || member->kind != JSON_NUMBER)
        return fallback;
    Arena *scratch = arena_new();
    Num number;
    int64_t value;
    bool whole = num_parse(&number, scratch, member->text) && num_to_int(&value, number);
    arena_free(scratch);
    return whole ? value : fallback;
}

static Json *make(Arena *arena, JsonKind kind, const char *text)
{
    Json *json = ARENA_NEW(arena, Json);
    *json = (Json){.kind = kind, .text = text};
    return json;
}

Json *json_object(Arena *arena)
{
    return make(arena, JSON_OBJECT, NULL);
}

Json *json_array(Arena *arena)
{
    return make(arena, JSON_ARRAY, NULL);
}

Json *json_string(Arena *arena, const char *text)
{
    return make(arena, text ? JSON_STRING : JSON_NULL, text);
}

Json *json_int(Arena *arena, int64_t value)
{
    return make(arena, JSON_NUMBER, arena_printf(arena, "%" PRId64, value));
}

Json *json_bool(Arena *arena, bool value)
{
    return make(arena, JSON_BOOL, value ? "true" : "false");
}

Json *json_push(Arena *arena, Json *array, Json *child)
{
    LIST_PUSH(arena, &array->children, child);
    return child;
}

Json *json_set(Arena *arena, Json *object, const char *key, Json *child)
{
    child->key = key;
    return json_push(arena, object, child);
}

void json_set_string(Arena *arena, Json *object, const char *key, const char *text)
{
    json_set(arena, object, key, json_string(arena, text));
}

void json_set_int(Arena *arena, Json *object, const char *key, int64_t value)
{
    json_set(arena, object, key, json_int(arena, value));
}

static cJSON *to_cjson(Arena *arena, const Json *json)
{
    cJSON *node = json->kind == JSON_OBJECT  ? cJSON_CreateObject()
                  : json->kind == JSON_ARRAY ? cJSON_CreateArray()
                  : json->kind == JSON_NULL  ? cJSON_CreateNull()
                  : json->kind == JSON_STRING
                      ? cJSON_CreateStringReference(utf8_repair(arena, json->text))
                      : cJSON_CreateRaw(json->text);
    if (!node)
        memory_exhausted();
    for (size_t i = 0; i < json->children.count; i++) {
        const Json *child = json->children.items[i];
        if (json->kind == JSON_OBJECT)
            cJSON_AddItemToObjectCS(node, utf8_repair(arena, child->key), to_cjson(arena, child));
        else
            cJSON_AddItemToArray(node, to_cjson(arena, child));
    }
    return node;
}

/* cJSON lays out with tabs, even after a colon. Those within strings are escaped by now. */
static const char *with_spaces(Arena *arena, const char *printed)
{
    Text text = {.arena = arena};
    for (const char *at = printed; *at;) {
        size_t run = strcspn(at, "\t");
        text_add_bytes(&text, at, run);
        at += run;
        if (*at) {
            text_add(&text, at[-1] == ':' ? " " : "  ");
            at++;
        }
    }
    return text_string(&text);
}

const char *json_print(Arena *arena, const Json *json, bool indented)
{
    cJSON *root = to_cjson(arena, json);
    char *printed = indented ? cJSON_Print(root) : cJSON_PrintUnformatted(root);
    cJSON_Delete(root);
    if (!printed)
        memory_exhausted();
    const char *text = with_spaces(arena, printed);
    cJSON_free(printed);
    return text;
}
