#include "reading.h"

bool reader_is_spent(const Reader *reader)
{
    enum {
        LIMIT_READER_MEMORY = 160 << 20, /* What is tried and fails is never freed. */
    };
    return arena_size(reader->arena) > LIMIT_READER_MEMORY;
}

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
