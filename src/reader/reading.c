#include "reading.h"

void passage_start(Reader *reader, const Token *tokens)
{
    reader->trouble = (Trouble){.token = tokens};
}

Cursor cursor_on(Reader *reader, const Token *tokens)
{
    return (Cursor){reader, tokens, tokens, reader->yield.facts};
}

bool cursor_finish(Cursor *cursor)
{
    if (cursor->at->role != ROLE_END)
        return false;
    cursor->reader->yield.facts = cursor->facts;
    return true;
}

bool cursor_back(Cursor *cursor, Cursor saved)
{
    *cursor = saved;
    return false;
}

void advance(Cursor *cursor, size_t count)
{
    Trouble *trouble = &cursor->reader->trouble;
    cursor->at += count;
    if (!trouble->why && cursor->at > trouble->token)
        trouble->token = cursor->at;
}

bool take(Cursor *cursor, Role role)
{
    bool found = cursor->at->role == role;
    advance(cursor, found);
    return found;
}

bool take_any(Cursor *cursor, Roles roles)
{
    return role_in(cursor->at->role, roles) && take(cursor, cursor->at->role);
}

bool skip(Cursor *cursor, Roles roles)
{
    const Token *from = cursor->at;
    while (take_any(cursor, roles))
        continue;
    return cursor->at > from;
}

void fact_add(Cursor *cursor, Fact fact)
{
    fact.previous = cursor->facts;
    fact.token = fact.token ? fact.token : cursor->at;
    cursor->facts = arena_copy(cursor->reader->arena, &fact, sizeof fact);
}

void periods_assign(Cursor *cursor, const Fact *since, Side side)
{
    for (Fact *fact = cursor->facts; fact != since; fact = fact->previous)
        fact->side = fact->side ? fact->side : side;
}

const Word *word_at(const Cursor *cursor)
{
    return glossary_word(&cursor->reader->glossary, cursor->at);
}

const Profile *profile(const Reader *reader, int variable)
{
    return &reader->glossary.profiles[variable];
}

const char *name_of(const Reader *reader, int variable)
{
    return profile(reader, variable)->variable->name;
}

int only_variable(Variables variables)
{
    return variables && !(variables & (variables - 1)) ? __builtin_ctzll(variables) : NO_INPUT;
}

bool refuse(Reader *reader, const Token *token, const char *why, ...)
{
    va_list arguments;
    va_start(arguments, why);
    reader->trouble = (Trouble){token, arena_vprintf(reader->arena, why, arguments), NULL};
    va_end(arguments);
    return false;
}

bool advise(Reader *reader, const char *hint, ...)
{
    va_list arguments;
    va_start(arguments, hint);
    reader->trouble.hint = arena_vprintf(reader->arena, hint, arguments);
    va_end(arguments);
    return false;
}

bool passage_fail(Reader *reader, const Token *tokens, bool ignorable)
{
    LIST_PUSH(reader->arena, &reader->yield.failures,
              (Failure){reader->trouble, tokens, ignorable});
    return false;
}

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

Variables rate_inputs(const Term *terms)
{
    Variables inputs = 0;
    for (; terms; terms = terms->next)
        inputs |= terms->per ? VARIABLE(terms->per->input) : 0;
    return inputs;
}
