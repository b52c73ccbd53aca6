/* The conditions under which a case applies. */
#include "reading.h"

bool key_is_lower_bound(const Key *key)
{
    return key->range.kind == RANGE_SPAN && !key->range.high.at.text;
}

const Key *keys_on(const Keys *keys, int input)
{
    for (size_t i = 0; i < keys->count; i++)
        if (keys->items[i]->input == input)
            return keys->items[i];
    return NULL;
}

static bool narrows(const Key *inner, const Key *outer)
{
    for (size_t i = 0; i < inner->choices.count; i++)
        if (!strings_contain(&outer->choices, inner->choices.items[i]))
            return false;
    return inner->choices.count > 0;
}

bool keys_add(Reader *reader, Keys *keys, const Key *key)
{
    size_t i = 0;
    while (i < keys->count && keys->items[i]->input != key->input)
        i++;
    if (i == MOST_KEYS)
        return refuse(reader, key->token, "it has conditions on more than %d inputs", MOST_KEYS);
    if (i < keys->count && !narrows(key, keys->items[i]))
        return refuse(reader, key->token, "it is under another condition on `%s` already",
                      name_of(reader, key->input));
    keys->items[i] = key;
    keys->count += i == keys->count;
    return true;
}

bool case_add(Reader *reader, Case added)
{
    Keys own = added.keys;
    added.keys.count = 0;
    for (size_t i = 0; i < reader->scopes.count; i++) {
        reader->scopes.items[i].used = true;
        if (!keys_add(reader, &added.keys, reader->scopes.items[i].key))
            return false;
    }
    for (size_t i = 0; i < own.count; i++)
        if (!keys_add(reader, &added.keys, own.items[i]))
            return false;
    LIST_PUSH(reader->arena, &reader->yield.cases, added);
    return true;
}
