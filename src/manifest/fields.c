#include "fields.h"

#include <string.h>

#include "sirna/bl.h"

#define COMMA_HINT \
    "within [ ] or { }, a comma ends a value: put quotes around one that holds commas"

Place node_place(const Loader *loader, const Yaml *node)
{
    return (Place){loader->path, node->line, node->column};
}

static int wrong_kind(Loader *loader, const Yaml *node, const char *what, const char *wanted)
{
    static const char *const kinds[] = {[YAML_NOTHING] = "empty",
                                        [YAML_TEXT] = "text",
                                        [YAML_LIST] = "a list",
                                        [YAML_MAP] = "a map"};
    return diag_at(loader->diag, node_place(loader, node), "%s must be %s, but is %s", what, wanted,
                   kinds[node->kind]);
}

int expect_list(Loader *loader, const Yaml *node, const char *what, const char *example)
{
    if (node->kind == YAML_LIST || node->kind == YAML_NOTHING)
        return 0;
    wrong_kind(loader, node, what, "a list");
    return diag_hint(loader->diag, "write it as in %s", example);
}

static int expect_map_kind(Loader *loader, const Yaml *node, const char *what, const char *example)
{
    if (node->kind == YAML_MAP || node->kind == YAML_NOTHING)
        return 0;
    wrong_kind(loader, node, what, "a map of keys to values");
    return diag_hint(loader->diag, "write it as in %s", example);
}

static int repeated_key(Loader *loader, const Yaml *key, const Yaml *first)
{
    diag_set(loader->diag, node_place(loader, key), "the key '%s' is repeated", key->text);
    return diag_hint(loader->diag, "keep one '%s'; the first is on line %d", key->text,
                     first->line);
}

int expect_map(Loader *loader, const Yaml *node, const char *what, const char *example)
{
    if (expect_map_kind(loader, node, what, example) < 0)
        return -1;
    Map seen = {0};
    for (size_t i = 0; node->count > 1 && i < node->count; i++) {
        const Yaml *key = yaml_key(node, i), *first = map_get(&seen, key->text);
        if (first)
            return repeated_key(loader, key, first);
        map_put(loader->scratch, &seen, key->text, key);
    }
    return 0;
}

static bool belongs_to_environment(Loader *loader, const char *key)
{
    static const char *const endings[] = {"url",    "uri",     "key",  "token", "secret", "env",
                                          "region", "command", "host", "base",  "headers"};
    const char *lower = string_lower(loader->scratch, key);
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (string_ends_with(lower, endings[i]))
            return true;
    return false;
}

static int unknown_key(Loader *loader, const Yaml *key, const Yaml *value, const Shape *shape)
{
    StringList known = {0};
    while (known.count < COUNT_OF(shape->keys) && shape->keys[known.count])
        LIST_PUSH(loader->scratch, &known, shape->keys[known.count]);
    diag_set(loader->diag, node_place(loader, key), "unknown key '%.200s' in %s", key->text,
             shape->what);
    if (!strcmp(key->text, "<<"))
        return diag_hint(loader->diag, "maps cannot be merged; put shared keys under 'defaults'");
    if (key->in_brackets && value->kind == YAML_NOTHING && !*value->text)
        return diag_hint(loader->diag, COMMA_HINT);
    if (belongs_to_environment(loader, key->text) && !string_starts_with(key->text, "max"))
        return diag_hint(loader->diag,
                         "addresses, keys and commands come from the environment, never from the "
                         "manifest: set OPENAI_BASE_URL, OPENAI_API_KEY and the like, or for "
                         "'endpoint: local' SIRNA_LOCAL_BASE_URL, SIRNA_LOCAL_API_KEY or "
                         "SIRNA_LOCAL_COMMAND; the nearest known key is '%s'",
                         string_nearest(key->text, known.items, known.count));
    const char *meant = string_near_miss(key->text, known.items, known.count);
    return diag_hint(loader->diag, "%s", choices_hint(loader->scratch, meant, "keys", &known));
}

size_t shape_slot(const Shape *shape, const char *key)
{
    size_t slot = 0;
    while (slot < COUNT_OF(shape->keys) && !string_equal(shape->keys[slot], key))
        slot++;
    return slot;
}

int expect_shape(Loader *loader, const Yaml *node, const Shape *shape)
{
    if (expect_map_kind(loader, node, shape->what, shape->example) < 0)
        return -1;
    const Yaml *seen[COUNT_OF(shape->keys)] = {0};
    for (size_t i = 0; i < node->count; i++) {
        const Yaml *key = yaml_key(node, i);
        size_t slot = shape_slot(shape, key->text);
        if (slot == COUNT_OF(seen))
            return unknown_key(loader, key, yaml_value(node, i), shape);
        if (seen[slot])
            return repeated_key(loader, key, seen[slot]);
        seen[slot] = key;
    }
    for (size_t slot = 0; slot < shape->required; slot++)
        if (!seen[slot]) {
            diag_set(loader->diag, node_place(loader, node), "%s needs '%s'", shape->what,
                     shape->keys[slot]);
            return diag_hint(loader->diag, "write it as in %s", shape->example);
        }
    return 0;
}

static bool is_blank(const char *text)
{
    while (is_space(*text))
        text++;
    return !*text;
}

static int expect_text(Loader *loader, const Yaml *node, const char *what)
{
    if (yaml_is_collection(node)) {
        wrong_kind(loader, node, what, "text");
        return diag_hint(loader->diag, "put quotes around text that holds ': ', { or [");
    }
    if (node->kind == YAML_TEXT && !is_blank(node->text))
        return 0;
    diag_set(loader->diag, node_place(loader, node), "%s is empty", what);
    return diag_hint(loader->diag, "give it a value; text that starts with '#' needs quotes");
}

int read_text(const char **out, Loader *loader, const Yaml *node, const char *what)
{
    if (!node)
        return 0;
    if (expect_text(loader, node, what) < 0)
        return -1;
    *out = arena_strdup(loader->arena, node->text);
    return 0;
}

int read_prose(const char **out, Loader *loader, const Yaml *node, const char *what)
{
    if (node && !yaml_is_collection(node) && (node->kind == YAML_NOTHING || is_blank(node->text)))
        return 0;
    return read_text(out, loader, node, what);
}

int read_name(const char **out, Loader *loader, const Yaml *node)
{
    if (read_text(out, loader, node, "a name") < 0)
        return -1;
    if (!node || bl_is_name(*out))
        return 0;
    diag_set(loader->diag, node_place(loader, node), "'%.200s' cannot be a name in BL", *out);
    if (node->in_brackets && node->is_plain && is_digit(**out))
        return diag_hint(loader->diag, "a name starts with a letter; write numbers without commas");
    return diag_hint(loader->diag, "a name is letters, digits and '_', starts with a letter and is "
                                   "no keyword such as 'if' or 'not'");
}

int read_snippet(Snippet *out, Loader *loader, const Yaml *node, const char *what)
{
    if (node)
        out->place = node_place(loader, node);
    return read_text(&out->text, loader, node, what);
}

int read_expression(Snippet *out, Loader *loader, const Yaml *node, const char *what)
{
    if (read_snippet(out, loader, node, what) < 0)
        return -1;
    if (!node || !node->is_plain || !node->in_brackets || strchr(out->text, '"'))
        return 0;
    int open = 0;
    for (const char *at = out->text; *at; at++)
        open += (*at == '(') - (*at == ')');
    if (open <= 0)
        return 0;
    diag_set(loader->diag, out->place, "'%.200s' ends within parentheses", out->text);
    return diag_hint(loader->diag, COMMA_HINT);
}

int read_number(Num *out, Loader *loader, const Yaml *node, const char *what)
{
    if (!node)
        return 0;
    if (node->kind != YAML_TEXT)
        wrong_kind(loader, node, what, "a number");
    else if (num_parse(out, loader->arena, node->text))
        return 0;
    else
        diag_set(loader->diag, node_place(loader, node), "%s must be a number, not '%.200s'", what,
                 node->text);
    return diag_hint(loader->diag, "write it as in 3, 0.005 or 2/3, with no unit or comma");
}

int read_whole(int *out, Loader *loader, const Yaml *node, const char *what, int least, int most)
{
    if (!node)
        return 0;
    Num number;
    int64_t whole;
    if (node->kind == YAML_TEXT && num_parse(&number, loader->scratch, node->text) &&
        num_to_int(&whole, number) && whole >= least && whole <= most) {
        *out = (int)whole;
        return 0;
    }
    diag_set(loader->diag, node_place(loader, node), "%s must be a whole number from %d to %d",
             what, least, most);
    return diag_hint(loader->diag, "change it, or leave it out for the default");
}

int read_truth(bool *out, Loader *loader, const Yaml *node, const char *what)
{
    if (!node)
        return 0;
    const char *word = node->kind == YAML_TEXT ? string_lower(loader->scratch, node->text) : "";
    *out = !strcmp(word, "true");
    if (*out || !strcmp(word, "false"))
        return 0;
    diag_set(loader->diag, node_place(loader, node), "%s must be true or false", what);
    return diag_hint(loader->diag, "change it, or leave it out for the default");
}

int read_category(StringList *values, Map *seen, Loader *loader, const Yaml *node)
{
    const char *value = "";
    if (read_text(&value, loader, node, "a value of an enum") < 0)
        return -1;
    if (!bl_can_quote(value)) {
        diag_set(loader->diag, node_place(loader, node), "BL cannot spell the value '%.200s'",
                 value);
        return diag_hint(loader->diag, "leave quotation marks and line breaks out of it");
    }
    if (map_get(seen, value)) {
        diag_set(loader->diag, node_place(loader, node), "the value '%.200s' is repeated", value);
        return diag_hint(loader->diag, "list each value once");
    }
    map_put(loader->scratch, seen, value, node);
    LIST_PUSH(loader->arena, values, value);
    return 0;
}
