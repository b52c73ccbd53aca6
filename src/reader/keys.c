/* The conditions under which a case applies. */
#include "reading.h"

enum {
    FARTHEST_APART = 1000, /* Bytes between two conditions, which are searched for each case. */
};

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

bool keys_name_a_category(const Keys *keys)
{
    for (size_t i = 0; i < keys->count; i++)
        if (keys->items[i]->choices.count)
            return true;
    return false;
}

bool refuse_as_category(Reader *reader, const Token *token, const char *word, const char *instead)
{
    refuse(reader, token, "\"%s\" could be the name of a category", word);
    return advise(reader,
                  "if \"%s\" is a category, list it in the enum's `values` and put a colon after "
                  "it; if not, write as in \"%s\"",
                  word, instead);
}

static bool narrows(const Key *inner, const Key *outer)
{
    for (size_t i = 0; i < inner->choices.count; i++)
        if (!strings_contain(&outer->choices, inner->choices.items[i]))
            return false;
    return inner->choices.count > 0;
}

static bool is_between_values(const Reader *reader, const Token *at)
{
    const Word *left = glossary_word(&reader->glossary, at - 1);
    const Word *right = glossary_word(&reader->glossary, at + 1);
    return left->choices.count && right->choices.count &&
           left->choices.items[0]->input == right->choices.items[0]->input;
}

/* "Members or students" and "members and orders over $50" are two groups, not those in both. */
static bool may_be_either(const Reader *reader, const Key *a, const Key *b)
{
    if (a->input == b->input || a->token->passage != b->token->passage)
        return false;
    const Key *first = a->token->text < b->token->text ? a : b, *second = first == a ? b : a;
    if (second->token->text - first->token->text > FARTHEST_APART)
        return true;
    const char *text = first->token->passage->text;
    bool conditional = string_starts_with(text, "If ") || string_starts_with(text, "Whe");
    bool flags = string_equal(a->id, "true") && string_equal(b->id, "true");
    for (const Token *at = first->token; at->role != ROLE_END && at->text < second->token->text;
         at++) {
        bool joins = at->role == ROLE_OR || (flags && role_in(at->role, R(COMMA) | R(SLASH))) ||
                     (at->role == ROLE_AND && !conditional && first->choices.count);
        bool in_value = first->choices.count && at[1].text < second->token->text &&
                        glossary_word(&reader->glossary, at + 1)->choices.count;
        if (joins && at > first->token && !in_value && !is_between_values(reader, at))
            return true;
    }
    return false;
}

bool keys_add(Reader *reader, Keys *keys, const Key *key)
{
    for (size_t i = 0; i < keys->count; i++)
        if (may_be_either(reader, keys->items[i], key))
            return refuse(reader, key->token,
                          "it could need both conditions, on `%s` and `%s`, or either",
                          name_of(reader, keys->items[i]->input), name_of(reader, key->input));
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

/* Not "All transfers over $100 are free". */
static bool is_surely_within(const Reader *reader, const Scope *scope, const Case *added)
{
    const Token *word = added->token;
    bool of_all = scope->used && word->role == ROLE_ALL &&
                  (word[1].role == ROLE_OCCASION ||
                   glossary_word(&reader->glossary, word + 1)->described >> scope->key->input & 1);
    return !scope->lapsed && !of_all;
}

bool case_add(Reader *reader, Case added)
{
    Keys own = added.keys;
    added.keys.count = 0;
    for (size_t i = 0; i < reader->scopes.count; i++) {
        if (!is_surely_within(reader, &reader->scopes.items[i], &added))
            return refuse(reader, added.token,
                          "it could hold for the category on line %d or for all",
                          reader->scopes.items[i].key->token->line);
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
