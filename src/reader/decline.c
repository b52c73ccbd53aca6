/* Tells the user what was not read, and what can be done about it. */
#include "reading.h"

enum {
    MOST_HINTS = 5
};

static bool is_unaccounted(const Reader *reader, const Token *token)
{
    const Word *word = glossary_word(&reader->glossary, token);
    return token->role == ROLE_COMPUTES ||
           (token->role == ROLE_UNKNOWN && !word->described && !word->choices.count);
}

/* The first word that no grammar knows, or else the one at which they all stopped. */
static const Token *culprit(const Reader *reader, const Failure *failure)
{
    const Token *stop = failure->trouble.token;
    for (const Token *at = failure->tokens; at->role != ROLE_END; at++)
        if (is_unaccounted(reader, at))
            return at;
    return stop ? stop : failure->tokens;
}

static void add_hint(Arena *arena, ReaderResult *result, const char *hint)
{
    if (hint && result->hints.count < MOST_HINTS && !strings_contain(&result->hints, hint))
        LIST_PUSH(arena, &result->hints, hint);
}

static bool holds_money_or_rate(const Token *tokens)
{
    for (const Token *at = tokens; at->role != ROLE_END; at++) {
        bool priced = at->unit && (at->unit->dimension == DIMENSION_MONEY ||
                                   at->unit->dimension == DIMENSION_RATIO);
        if (priced && (figure_starts(at[1].text) || (at > tokens && figure_starts(at[-1].text))))
            return true;
    }
    return false;
}

/* "1/2", unlike "$1/2 kg" and "2025/26". */
static bool has_fraction(const Token *tokens)
{
    for (const Token *at = tokens; at->role != ROLE_END; at++)
        if (at->role == ROLE_NUMBER && at->length == 1 && at[1].role == ROLE_SLASH &&
            at[2].role == ROLE_NUMBER && at[2].length <= 2 && (at == tokens || !at->glued) &&
            (at[3].role != ROLE_SLASH || at[4].role != ROLE_NUMBER))
            return true;
    return false;
}

/* "All seats are billed at the price of the tier reached." */
static bool speaks_of_band_prices(const Token *tokens)
{
    bool price = false, band = false, verb = false;
    for (const Token *at = tokens; at->role != ROLE_END; at++) {
        price |= at->role == ROLE_FEE;
        band |= at->role == ROLE_BAND;
        verb |= at->role == ROLE_IS;
    }
    return price && band && verb;
}

/* It may still be an aside, which only the user can tell. NULL if nothing speaks against that. */
static const char *warning_against_ignoring(const Token *tokens)
{
    if (holds_money_or_rate(tokens))
        return "it holds an amount or a rate, so ignore it only if that is no part of the result";
    if (speaks_of_band_prices(tokens))
        return "if it says how the bands are charged, do not ignore it, but reword it as \"The "
               "price applies to all units\" or \"Each rate applies only to the portion within its "
               "band\"";
    return NULL;
}

static Unread unread_of(Reader *reader, const Failure *failure, const Token *token,
                        ReaderResult *result)
{
    Arena *arena = reader->arena;
    const Passage *passage = token->passage;
    bool explained = token == failure->trouble.token && failure->trouble.hint;
    bool unknown = is_unaccounted(reader, token) && !explained;
    Unread unread = {.line = passage->line, .why = unknown ? NULL : failure->trouble.why};
    unread.text = document_quote(arena, reader->document, passage->start, passage->end);
    unread.word = token->length && !unread.why ? token_text(arena, token) : NULL;
    /* Ignoring is no way on where it would leave no rule. */
    unread.ignorable = failure->ignorable && (reader->yield.cases.count || reader->has_table);
    if (!unread.word && !unread.why)
        unread.why = "its words are known, but make no title, band or formula";
    if (token->two_ways) {
        unread.why = "this figure could be read two ways, with a decimal comma or a decimal point";
        add_hint(arena, result,
                 "write such a figure without a thousands mark, or with other than three decimals");
    } else if (!unknown && has_fraction(failure->tokens)) {
        unread.word = NULL;
        unread.why = "it has a fraction; write that as a decimal, such as 0.5% for 1/2 of 1%";
    } else if (unknown && !failure->ignorable && token->role == ROLE_UNKNOWN &&
               is_letter(*token->text) && !has_figure(failure->tokens)) {
        add_hint(arena, result,
                 arena_printf(
                     arena,
                     "if \"%s\" is the document's wording for one of the variables, add it to that "
                     "variable's `description`",
                     unread.text));
    } else if (!unknown) {
        add_hint(arena, result, failure->trouble.hint);
    }
    const char *warning = unread.ignorable ? warning_against_ignoring(failure->tokens) : NULL;
    if (warning)
        unread.why = unread.why ? arena_printf(arena, "%s; %s", unread.why, warning) : warning;
    return unread;
}

/* NULL if the variables are described, and every enum has its values. */
static const char *variables_to_add(const Reader *reader)
{
    const Vocabulary *vocabulary = reader->vocabulary;
    Text text = {.arena = reader->arena};
    bool described = false, open_enum = false;
    text_add(
        &text,
        "tell the reader what the variables are, inputs first and the output last:\nvariables:");
    for (size_t i = 0; i <= vocabulary->inputs.count; i++) {
        const Variable *variable =
            i < vocabulary->inputs.count ? &vocabulary->inputs.items[i] : vocabulary->outputs.items;
        bool is_enum = variable->type == VARIABLE_ENUM;
        described |= *variable->description != 0;
        open_enum |= is_enum && !variable->values.count;
        text_addf(&text, "\n  %s: {%s}", variable->name,
                  is_enum ? "type: enum, values: [EACH VALUE, IN THE DOCUMENT'S WORDS]"
                          : "description: WHAT IT IS AND ITS UNIT");
    }
    return described && !open_enum ? NULL : text_string(&text);
}

static const char *reason_for(Arena *arena, const UnreadList *unread)
{
    if (unread->count == 0)
        return "the built-in reader found no table or formula in the document";
    if (unread->count > 1)
        return arena_printf(arena, "the built-in reader could not account for %zu passages",
                            unread->count);
    return arena_printf(arena, "the built-in reader could not account for a passage on line %d",
                        unread->items[0].line);
}

static bool is_new(Arena *arena, Map *seen, const char *key)
{
    bool known = map_get(seen, key);
    map_put(arena, seen, key, key);
    return !known;
}

ReaderResult reader_decline(Reader *reader)
{
    Arena *arena = reader->arena;
    ReaderResult result = {0};
    Map quoted = {0}, listed = {0};
    for (size_t i = 0; i < reader->yield.failures.count; i++) {
        const Failure *failure = &reader->yield.failures.items[i];
        const Token *token = culprit(reader, failure);
        /* A cell that spans many rows fails in each, and may be long. */
        if (!is_new(arena, &quoted, arena_printf(arena, "%zu", token->passage->start)))
            continue;
        Unread unread = unread_of(reader, failure, token, &result);
        if (is_new(arena, &listed, arena_printf(arena, "%d %s", unread.line, unread.text)))
            LIST_PUSH(arena, &result.unread, unread);
    }
    if (reader->has_table || result.hints.count)
        add_hint(arena, &result, variables_to_add(reader));
    result.reason = reason_for(arena, &result.unread);
    return result;
}
