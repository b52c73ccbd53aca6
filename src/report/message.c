#include "message.h"

#include <string.h>

const TopicInfo topics[TOPIC_COUNT] = {
    [TOPIC_MISMATCH] = {"mismatch", "error", LEVEL_ERROR,
                        "The code and its documentation give different values",
                        "Correct the side that is wrong. If the difference is intended, add the "
                        "suggested suppression to the manifest, with its reason."},
    [TOPIC_UNDOCUMENTED] = {"undocumented", "error", LEVEL_ERROR,
                            "The code gives a value where its documentation gives none",
                            "Document the case. If such inputs cannot occur, add a bound to the "
                            "manifest."},
    [TOPIC_UNIMPLEMENTED] = {"unimplemented", "error", LEVEL_ERROR,
                             "The documentation gives a value where the code gives none",
                             "Implement the case. If such inputs cannot occur, add a bound to the "
                             "manifest."},
    [TOPIC_ERROR] = {"error", "error", LEVEL_ERROR, "The pair could not be checked",
                     "Mend the file that the message names, and check again."},
    [TOPIC_UNDECIDED] = {"undecided", "undecided", LEVEL_ERROR,
                         "The pair was neither proved consistent nor shown to differ",
                         "The message says what stood in the way, and how to go on."},
    [TOPIC_WARNING] = {"warning", "warning", LEVEL_WARNING, "Something deserves a look",
                       "A warning fails the check only under --strict."},
    [TOPIC_LOOSENING] = {"loosening", "review", LEVEL_WARNING,
                         "This change makes the gate check less",
                         "A reviewer should confirm that the change is meant."},
    [TOPIC_SUPPRESSION] = {"suppression", "note", LEVEL_NOTE, "A difference is suppressed",
                           "Remove the suppression when its reason no longer holds."},
    [TOPIC_NOTE] = {"note", "note", LEVEL_NOTE, "A remark on the check", "Nothing needs doing."},
};

enum {
    QUOTE_WIDTH = 160,  /* Characters. A minified file is one line of megabytes. */
    QUOTE_LEAD_IN = 60, /* Kept before the column that a window is about. */
    MAX_LINE_DIGITS = 9,
};

void message_add(Arena *arena, Message *message, PartKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    LIST_PUSH(arena, &message->parts, (Part){.kind = kind, .text = text});
}

void message_add_fact(Arena *arena, Message *message, const char *label, const char *value)
{
    LIST_PUSH(arena, &message->parts, (Part){.kind = PART_FACT, .label = label, .text = value});
}

static const char *skip_characters(const char *at, int count)
{
    for (; count > 0 && *at; count--)
        utf8_next(&at);
    return at;
}

/* The line, or the stretch of it around its column, which moves to match. */
static Quote window(Arena *arena, Quote quote)
{
    const char *start = quote.text ? quote.text : "";
    bool too_long = *skip_characters(start, QUOTE_WIDTH) != '\0';
    const char *lead = "";
    if (too_long && quote.column > QUOTE_WIDTH - QUOTE_LEAD_IN) {
        start = skip_characters(start, quote.column - 1 - QUOTE_LEAD_IN);
        lead = "...";
        quote.column = (int)strlen(lead) + QUOTE_LEAD_IN + 1;
    }
    const char *end = skip_characters(start, QUOTE_WIDTH);
    quote.text =
        arena_printf(arena, "%s%.*s%s", lead, (int)(end - start), start, *end ? "..." : "");
    return quote;
}

void message_add_code(Arena *arena, Message *message, const char *path, Quote quote)
{
    Quote shown = window(arena, quote);
    Part part = {.kind = PART_CODE,
                 .text = shown.text,
                 .place = {path, quote.line, quote.column},
                 .caret = shown.column};
    LIST_PUSH(arena, &message->parts, part);
}

void message_add_passage(Arena *arena, Message *message, const char *path, Quote quote,
                         const char *remark)
{
    Part part = {.kind = PART_PASSAGE,
                 .text = string_trim(arena, window(arena, quote).text),
                 .label = remark,
                 .place = {path, quote.line, 0}};
    LIST_PUSH(arena, &message->parts, part);
}

/* Reads ":12", or gives 0 and stays. */
static int take_position(const char **at)
{
    size_t digits = **at == ':' ? strspn(*at + 1, "0123456789") : 0;
    if (digits == 0 || digits > MAX_LINE_DIGITS)
        return 0;
    int value = 0;
    for (size_t i = 1; i <= digits; i++)
        value = value * 10 + ((*at)[i] - '0');
    *at += digits + 1;
    return value;
}

/* A space or a colon ends a path, unless the path is one of the pair's own. */
static size_t leading_path_length(const PairResult *pair, const char *sentence)
{
    if (pair) {
        const char *paths[] = {pair->doc_path, pair->code_path, pair->entry.file};
        for (size_t i = 0; i < COUNT_OF(paths); i++)
            if (paths[i] && string_starts_with(sentence, paths[i]) &&
                sentence[strlen(paths[i])] == ':')
                return strlen(paths[i]);
    }
    return strcspn(sentence, ": ");
}

Message message_from_sentence(Arena *arena, Topic topic, const PairResult *pair,
                              const char *sentence)
{
    Place place = pair ? pair->entry : (Place){0};
    size_t file_length = leading_path_length(pair, sentence);
    const char *at = sentence + file_length;
    int line = take_position(&at);
    int column = take_position(&at);
    if (file_length > 0 && line > 0 && string_starts_with(at, ": ")) {
        place = (Place){arena_strndup(arena, sentence, file_length), line, column};
        sentence = at + 2;
    }
    return (Message){
        .topic = topic, .pair = pair ? pair->name : NULL, .place = place, .headline = sentence};
}

void message_add_addition(Arena *arena, Message *message, const PairResult *pair, const char *lead,
                          Addition addition)
{
    const char *key = addition.key;
    const char *entry =
        arena_printf(arena, "pair '%s' (%s:%d)", pair->name, pair->entry.file, pair->entry.line);
    if (addition.origin == KEY_OWN) { /* A repeated key is an error. */
        message_add(arena, message, PART_HINT, "%s to the '%s' of %s:", lead, key, entry);
        message_add(arena, message, PART_SNIPPET, "%s", addition.lines);
        return;
    }
    if (addition.origin == KEY_INHERITED)
        entry = arena_printf(arena, "%s, with a copy of the '%s' in 'defaults', which it replaces",
                             entry, key);
    message_add(arena, message, PART_HINT, "%s to %s:", lead, entry);
    message_add(arena, message, PART_SNIPPET, "    %s:\n%s", key, addition.lines);
}
