/* The values of enums and booleans, where a label names them. */
#include <string.h>

#include "grammar.h"

enum {
    LIMIT_CHOICES_TRIED = 10000000, /* In one document: about a second. */
    MOST_ALTERNATIVES = 64,         /* In "A, B or C". */
};

/* How many tokens from `at` hold all of the choice's words, in any order; or 0. A few words that
 * need no accounting may stand between: "married filing jointly" names married_joint. */
static size_t match(const Glossary *glossary, const Choice *choice, const Token *at)
{
    enum {
        MOST_BETWEEN = 3
    };
    uint32_t found = 0, all = (1U << choice->count) - 1;
    size_t length = 0, between = 0;
    for (; found != all && at[length].role != ROLE_END; length++) {
        const Token *token = &at[length];
        size_t i = 0;
        while (i < choice->count &&
               (found >> i & 1 || !string_equal(choice->words[i].stem, token->stem)))
            i++;
        if (i < choice->count) {
            found |= 1U << i;
            continue;
        }
        const Word *word = glossary_word(glossary, token);
        bool idle = role_in(token->role, R(NEUTRAL) | R(OF) | R(AND) | R(ARTICLE) | PUNCTUATION) ||
                    (token->role == ROLE_UNKNOWN && word->described >> choice->input & 1);
        if (!idle || word->choices.count || ++between > MOST_BETWEEN)
            return 0;
    }
    return found == all ? length : 0;
}

/* A value such as "2", "a" or "in" is one only after the input's name, or as a cell of its own. */
static bool is_evident(const Cursor *cursor, const Choice *choice, const Label *label)
{
    const Token *token = cursor->at;
    bool small_word = role_in(token->role, PREPOSITIONS | R(OR) | R(IS)) && *token->text >= 'a';
    bool rate_card = token > cursor->first && string_equal(token[-1].stem, "rate") &&
                     string_equal(token->stem, "card");
    if (choice->count > 1 ||
        (token->role != ROLE_NUMBER && token->length > 1 && !small_word && !rate_card))
        return true;
    if (token == cursor->first)
        return token[1].role == ROLE_END ||
               (token[1].role == ROLE_OPEN && token->role != ROLE_NUMBER);
    return glossary_word(&cursor->reader->glossary, token - 1)->named >> choice->input & 1 ||
           (label->named >> choice->input & 1 && token[-1].role == ROLE_CELL) ||
           (keys_on(&label->keys, choice->input) &&
            role_in(token[-1].role, R(AND) | R(OR) | R(COMMA)));
}

static bool add_choice(Cursor *cursor, Label *label, const Choice *choice)
{
    Arena *arena = cursor->reader->arena;
    Key *key = ARENA_NEW(arena, Key);
    *key = (Key){.input = choice->input, .id = choice->literal, .token = cursor->at};
    size_t i = 0;
    while (i < label->keys.count && label->keys.items[i]->input != choice->input)
        i++;
    if (i == label->keys.count) {
        LIST_PUSH(arena, &key->choices, choice->literal);
        return keys_add(cursor->reader, &label->keys, key);
    }
    const Key *before = label->keys.items[i];
    if (strings_contain(&before->choices, choice->literal))
        return true;
    /* Two values side by side name a third thing, not either of them. */
    if (!role_in(cursor->at[-1].role, R(AND) | R(OR) | R(COMMA) | R(SLASH)) ||
        before->choices.count == MOST_ALTERNATIVES)
        return false;
    key->choices = before->choices;
    key->choices.capacity = key->choices.count;
    LIST_PUSH(arena, &key->choices, choice->literal);
    key->id = arena_printf(arena, "%s%s", before->id, choice->literal);
    label->keys.items[i] = key;
    return true;
}

bool choice_read(Cursor *cursor, Label *label)
{
    const Word *word = word_at(cursor);
    const Choice *best = NULL;
    size_t best_length = 0;
    bool tied = false;
    cursor->reader->choices_tried += word->choices.count;
    if (word->choices.count && cursor->reader->choices_tried > LIMIT_CHOICES_TRIED)
        return refuse(cursor->reader, cursor->at, "too many of the enums' values share this word");
    for (size_t i = 0; i < word->choices.count; i++) {
        const Choice *choice = word->choices.items[i];
        size_t length = match(&cursor->reader->glossary, choice, cursor->at);
        if (!length || choice == best || !is_evident(cursor, choice, label) ||
            (best && choice->count < best->count))
            continue;
        tied = best && choice->count == best->count;
        best = choice;
        best_length = length;
    }
    if (tied)
        return refuse(cursor->reader, cursor->at, "it could name either of two values");
    if (!best || !add_choice(cursor, label, best))
        return false;
    advance(cursor, best_length);
    return true;
}

bool choice_is_in_doubt(const Cursor *cursor)
{
    const Token *word = cursor->at;
    if (word->role != ROLE_OCCASION || !role_in(word[1].role, R(AMOUNT) | R(MEASURE)) ||
        !word_at(cursor)->is_a_value)
        return false;
    refuse(cursor->reader, word, "it could hold for the value \"%s\" only, or for all", word->stem);
    advise(cursor->reader,
           "for that value only, put a colon after \"%s\"; for all, leave the word out",
           word->stem);
    return true;
}
