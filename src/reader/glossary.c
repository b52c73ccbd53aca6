#include "glossary.h"

#include <string.h>

#include "sirna/bl.h"

typedef struct {
    Glossary *glossary;
    Arena *arena;
    TokenList scratch;
    Variables variable; /* The one that is being added. */
} Builder;

static const Token *tokens_in(Builder *builder, const char *text)
{
    Passage *passage = ARENA_NEW(builder->arena, Passage);
    passage->text = text;
    Token *tokens = tokens_of(builder->arena, passage, &builder->scratch);
    figures_settle(&(Notation){.point = true}, tokens);
    return tokens;
}

/* "FinalTaxes" and "final_taxes" are two words, and the "Gb" of "DataGb" is no symbol for bits. */
static const char *spaced(Arena *arena, const char *name)
{
    Text text = {.arena = arena};
    for (const char *at = name; *at; at++) {
        bool hump = at > name && *at >= 'A' && *at <= 'Z' && at[-1] >= 'a' && at[-1] <= 'z';
        if (hump)
            text_add_char(&text, ' ');
        bool lowered = hump && at[1] == 'b';
        text_add_char(&text, (char)(*at == '_' ? ' ' : lowered ? *at | 0x20 : *at));
    }
    return text_string(&text);
}

static Word *word_for(Builder *builder, const Token *token)
{
    Word *word = map_get(&builder->glossary->words, token->stem);
    if (!word) {
        word = ARENA_NEW(builder->arena, Word);
        map_put(builder->arena, &builder->glossary->words, token->stem, word);
    }
    return word;
}

/* The same for "g" and "grams". */
static const char *spelling(const Token *token)
{
    return token->role == ROLE_UNIT ? token->unit->phrases : token->stem;
}

static const char *pair_key(Arena *arena, const Token *first)
{
    return arena_printf(arena, "%s|%s", spelling(first), spelling(first + 1));
}

static void add_pair(Builder *builder, const Token *first)
{
    const char *key = pair_key(builder->arena, first);
    Variables *owners = map_get(&builder->glossary->qualified, key);
    if (!owners) {
        owners = ARENA_NEW(builder->arena, Variables);
        map_put(builder->arena, &builder->glossary->qualified, key, owners);
    }
    *owners |= builder->variable;
}

/* The words of "before levies and offsets" name what the variable is not, so they count only
 * together. Returns the last of them. */
static const Token *add_qualified(Builder *builder, const Token *at)
{
    for (; !role_in(at[1].role, R(END) | R(IN) | PUNCTUATION); at++)
        add_pair(builder, at);
    return at;
}

/* Words of the grammar that are also parts of names: "assets under management", "first class". */
static bool starts_a_name(const Token *at)
{
    static const Role roles[] = {ROLE_OVER,    ROLE_UNDER, ROLE_FROM, ROLE_FIRST, ROLE_NEXT,
                                 ROLE_REST,    ROLE_ZERO,  ROLE_UP,   ROLE_DOWN,  ROLE_FULL,
                                 ROLE_PORTION, ROLE_ROUND, ROLE_UNIT};
    if (at->role == ROLE_FIRST && string_equal(at[1].stem, "year"))
        return role_in(at[2].role, NOUNS); /* "first-year tax" */
    for (size_t i = 0; i < COUNT_OF(roles); i++)
        if (at->role == roles[i])
            return role_in(at[1].role, R(UNKNOWN) | R(NEUTRAL) | R(OCCASION) | R(MEASURE)) &&
                   (at->role != ROLE_UNIT || string_equal(at->stem, "second"));
    return false;
}

/* Whether the token and the next belong together, as in "CO2" and "g/km". */
static bool is_compound(const Token *first, const Token *at)
{
    Roles per = R(PER) | R(SLASH);
    if (role_in(at->role, per))
        return at > first && at[-1].unit && at[1].unit && !unit_is_period(at[1].unit);
    return (at->role == ROLE_UNKNOWN && at[1].role == ROLE_NUMBER && at[1].glued) ||
           (at->unit && role_in(at[1].role, per));
}

/* "Seats", "page count", "in Mbps"; but not the order of "order quantity". */
static bool is_counted(const Token *first, const Token *at, bool leading)
{
    if (at->role == ROLE_FEE)
        return false;
    bool as_unit = at > first && at[-1].role == ROLE_IN && at->role == ROLE_UNKNOWN;
    return as_unit || (leading && (at->plural || string_equal(at[1].stem, "count")));
}

/* "Pay" is a verb, except in "monthly pay". */
static bool is_a_name(const Token *at, bool leading)
{
    return (leading && string_equal(at->stem, "pay")) ||
           (role_in(at->role, NOUNS | R(UNIT) | R(NUMBER) | R(MONTH) | R(ADDITIONAL)) && *at->stem);
}

static void add_counted(Builder *builder, Word *word, const Token *noun)
{
    bool pack = string_equal(noun->stem, "dozen") ||
                (noun[1].role == ROLE_OF && noun[2].role == ROLE_NUMBER && !noun[3].unit);
    word->counted |= builder->variable;
    builder->glossary->packs |= pack ? builder->variable : 0;
    builder->glossary->occasions |= noun->role == ROLE_OCCASION ? builder->variable : 0;
}

static void add_words(Builder *builder, const Token *tokens, int index, bool is_name)
{
    Variables variable = VARIABLE(index);
    Dimension dimension =
        index <= OUTPUT ? builder->glossary->profiles[index].dimension : DIMENSIONS;
    bool leading = true, counts = dimension == DIMENSION_NONE || dimension == DIMENSION_COUNT;
    for (const Token *at = tokens; at->role != ROLE_END; at++) {
        if (starts_a_name(at) || (index < OUTPUT && is_compound(tokens, at)))
            add_pair(builder, at);
        if (role_in(at->role, R(QUALIFIER) | R(NOT)))
            at = add_qualified(builder, at);
        else if (role_in(at->role, PREPOSITIONS | PUNCTUATION))
            leading =
                leading && at > tokens && at->role == ROLE_OF && at[-1].about == DIMENSION_COUNT;
        else if (is_a_name(at, leading)) {
            Word *word = word_for(builder, at);
            word->described |= variable;
            word->named |= is_name ? variable : 0;
            word->leading |= leading ? variable : 0;
            word->plural |= at->plural ? variable : 0;
            if (counts && is_counted(tokens, at, leading))
                add_counted(builder, word, at);
        }
    }
}

/* "Personal income tax in naira" accounts for "PIT". */
static void add_initials(Builder *builder, const Token *description, int index)
{
    enum {
        FEWEST_INITIALS = 3
    };
    Text initials = {.arena = builder->arena};
    for (const Token *at = description; role_in(at->role, NOUNS | R(AND)); at++)
        if (at->role != ROLE_AND && is_letter(*at->text))
            text_add_char(&initials, *at->text);
    if (initials.length < FEWEST_INITIALS)
        return;
    const Token *acronym = tokens_in(builder, text_string(&initials));
    if (acronym->role == ROLE_UNKNOWN)
        word_for(builder, acronym)->described |= VARIABLE(index);
}

static void add_choice(Builder *builder, int input, const char *literal, const char *words)
{
    enum {
        LONGEST_VALUE = 16
    };
    TokenList kept = {0};
    for (const Token *at = tokens_in(builder, words); at->role != ROLE_END; at++)
        if (!role_in(at->role, PUNCTUATION | R(OF) | R(AND)))
            LIST_PUSH(builder->arena, &kept, *at);
    Choice choice = {input, literal, kept.items, kept.count};
    const Choice *copy = arena_copy(builder->arena, &choice, sizeof choice);
    for (size_t i = 0; i < kept.count && kept.count <= LONGEST_VALUE; i++)
        LIST_PUSH(builder->arena, &word_for(builder, &kept.items[i])->choices, copy);
    if (kept.count == 1)
        word_for(builder, kept.items)->is_a_value = true;
}

/* `member`, described as "Whether the customer is not a member", could be true for either. */
static bool is_denied(const Token *name, const Token *description)
{
    while (name->role != ROLE_END && name[1].role != ROLE_END && name->role != ROLE_NOT)
        name++;
    bool denied = false;
    for (const Token *at = description; at->role != ROLE_END && name->role != ROLE_NOT; at++) {
        if (string_equal(at->stem, name->stem))
            return denied;
        denied |= at->role == ROLE_NOT && (at == description || at[-1].role != ROLE_OR);
    }
    return false;
}

static void add_choices(Builder *builder, int input, const Variable *variable)
{
    enum {
        MOST_VALUES = 2000, /* Those that share a word are tried one by one. */
    };
    Arena *arena = builder->arena;
    if (variable->type == VARIABLE_BOOLEAN) {
        const char *name = spaced(arena, variable->name);
        name += string_starts_with(name, "is ") ? strlen("is ") : 0;
        add_choice(builder, input, "true", name);
        add_choice(builder, input, "false", arena_printf(arena, "non %s", name));
    }
    for (size_t i = 0; i < variable->values.count && i < MOST_VALUES; i++) {
        const char *value = variable->values.items[i];
        if (bl_can_quote(value))
            add_choice(builder, input, value_format(arena, value_category(value)),
                       spaced(arena, value));
    }
}

static void add_variable(Builder *builder, const Variable *variable, int index)
{
    Glossary *glossary = builder->glossary;
    const Token *name = tokens_in(builder, spaced(builder->arena, variable->name));
    const Token *description = tokens_in(builder, variable->description);
    builder->variable = VARIABLE(index);
    map_put(builder->arena, &glossary->variables, variable->name, variable);
    if (index <= OUTPUT)
        glossary->profiles[index] = profile_of(variable, name, description);
    add_words(builder, name, index, true);
    add_words(builder, description, index, false);
    add_initials(builder, description, index);
    LIST_PUSH(builder->arena, &glossary->descriptions, description);
    if (index >= OUTPUT)
        return;
    if (variable->type != VARIABLE_ENUM && variable->type != VARIABLE_BOOLEAN)
        glossary->numbers |= VARIABLE(index);
    else if (variable->type == VARIABLE_ENUM || !is_denied(name, description))
        add_choices(builder, index, variable);
    for (const Token *at = name; at->role != ROLE_END; at++)
        if (!glossary->profiles[index].dimension &&
            glossary_word(glossary, at)->counted >> index & 1)
            glossary->profiles[index].dimension = DIMENSION_COUNT;
}

void glossary_build(Glossary *glossary, Arena *arena, const Vocabulary *vocabulary)
{
    Builder builder = {.glossary = glossary, .arena = arena};
    glossary->inputs = (int)vocabulary->inputs.count;
    for (int i = 0; i < glossary->inputs; i++)
        add_variable(&builder, &vocabulary->inputs.items[i], i);
    add_variable(&builder, &vocabulary->outputs.items[0], OUTPUT);
    for (size_t i = 0; i < vocabulary->intermediates.count; i++)
        add_variable(&builder, &vocabulary->intermediates.items[i], INTERMEDIATES);
    synonyms_add(glossary, arena);
    for (size_t i = 0; i < glossary->descriptions.count; i++)
        for (const Token *first = glossary->descriptions.items[i], *at = first;
             at->role != ROLE_END; at++)
            glossary->basis |= basis_at(glossary, first, at, STATED_IN_DESCRIPTION);
}

const Word *glossary_word(const Glossary *glossary, const Token *token)
{
    static const Word absent;
    const Word *word = map_get(&glossary->words, token->stem);
    return word ? word : &absent;
}

Variables glossary_describing(const Glossary *glossary, const char *stem)
{
    const Word *word = stem ? map_get(&glossary->words, stem) : NULL;
    return word ? word->described : 0;
}

Variables glossary_qualifies(const Glossary *glossary, Arena *arena, const Token *first)
{
    if (!glossary->qualified.count || first->role == ROLE_END)
        return 0;
    const Variables *owners = map_get(&glossary->qualified, pair_key(arena, first));
    return owners ? *owners : 0;
}

Variables glossary_measuring(const Glossary *glossary, Dimension dimension)
{
    Variables found = 0;
    for (int i = 0; i < glossary->inputs; i++)
        found |= glossary->profiles[i].dimension == dimension ? VARIABLE(i) : 0;
    return found & glossary->numbers;
}

bool glossary_has_periods(const Glossary *glossary)
{
    bool found = glossary->profiles[OUTPUT].period;
    for (int i = 0; i < glossary->inputs; i++)
        found |= glossary->profiles[i].period != NULL;
    return found;
}

Variables glossary_money(const Glossary *glossary)
{
    return glossary_measuring(glossary, DIMENSION_MONEY) |
           glossary_measuring(glossary, DIMENSION_NONE);
}
