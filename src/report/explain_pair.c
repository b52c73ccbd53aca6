/* Words all that there is to say of one pair. A consistent one usually has nothing. */
#include <string.h>

#include "message.h"

const char *explain_source(Arena *arena, const Reading *reading)
{
    switch (reading->source) {
    case SOURCE_FILE:
        return "as the formula that it is";
    case SOURCE_PIN:
        return "from its pin";
    case SOURCE_READER:
        return "by the built-in reader";
    case SOURCE_MODELS:
        if (!reading->confidence)
            return "by models";
        return arena_printf(arena, "by models, with confidence %s", reading->confidence);
    case SOURCE_NONE:
        break;
    }
    return NULL;
}

const char *explain_sample(Arena *arena, const Sample *sample)
{
    Text line = {.arena = arena};
    text_addf(&line, "%s, sample %d: ", sample->model, sample->number);
    if (sample->group > 0)
        text_addf(&line, "reading %d%s", sample->group, sample->fault_name ? "; " : "");
    if (sample->fault_name)
        text_addf(&line, "%s: %s", sample->fault_name, sample->fault);
    if (sample->repairs > 0)
        text_addf(&line, " (after %s)", pluralize(arena, (size_t)sample->repairs, "repair"));
    return text_string(&line);
}

static const char *unread_remark(Arena *arena, const Unread *unread)
{
    Text remark = {.arena = arena};
    if (unread->word)
        text_addf(&remark, "stopped at '%s'%s", unread->word, unread->why ? ": " : "");
    if (unread->why)
        text_add(&remark, unread->why);
    return remark.length > 0 ? text_string(&remark) : "not understood";
}

static void add_unread(Arena *arena, Message *message, const PairResult *pair)
{
    Text entries = {.arena = arena};
    Map listed = {0};
    for (size_t i = 0; i < pair->reading.unread.count; i++) {
        const Unread *unread = &pair->reading.unread.items[i];
        message_add_passage(arena, message, pair->doc_path,
                            (Quote){.line = unread->line, .text = unread->text},
                            unread_remark(arena, unread));
        if (!unread->ignorable || map_get(&listed, unread->text))
            continue;
        map_put(arena, &listed, unread->text, unread);
        text_addf(&entries, "%s      - %s", entries.length ? "\n" : "",
                  yaml_scalar(arena, unread->text));
    }
    if (entries.length == 0 || !pair->entry.file)
        return;
    message_add_addition(arena, message, pair,
                         "add the passages that have no bearing on the result",
                         (Addition){"ignore", pair->keys.ignore, text_string(&entries)});
}

/* The lines after a hint's first are something to copy. */
static void add_hint(Arena *arena, Message *message, const char *hint)
{
    size_t length = strcspn(hint, "\n");
    message_add(arena, message, PART_HINT, "%.*s", (int)length, hint);
    if (hint[length] && hint[length + 1])
        message_add(arena, message, PART_SNIPPET, "%s", hint + length + 1);
}

static Message explain_reason(Arena *arena, const PairResult *pair)
{
    bool undecided = pair->verdict == VERDICT_UNDECIDED;
    Topic topic = undecided ? TOPIC_UNDECIDED : TOPIC_ERROR;
    Message message = {.topic = topic,
                       .pair = pair->name,
                       .place = pair->place,
                       .headline = pair->reason ? pair->reason : topics[topic].title,
                       .identity = ""};
    if (!message.place.file)
        message.place = pair->entry.file ? pair->entry : (Place){.file = pair->doc_path};
    for (size_t i = 0; i < pair->reading.samples.count; i++)
        message_add(arena, &message, PART_SENTENCE, "%s",
                    explain_sample(arena, &pair->reading.samples.items[i]));
    if (undecided && pair->reading.samples.count == 0)
        add_unread(arena, &message, pair);
    for (size_t i = 0; i < pair->hints.count; i++)
        add_hint(arena, &message, pair->hints.items[i]);
    return message;
}

static void add_note(Arena *arena, MessageList *messages, const PairResult *pair, const char *path,
                     const char *headline)
{
    Message note = {
        .topic = TOPIC_NOTE, .pair = pair->name, .place = {.file = path}, .headline = headline};
    LIST_PUSH(arena, messages, note);
}

static bool repeats_mapping(const Finding *findings, size_t index)
{
    const Finding *finding = &findings[index];
    for (size_t i = 0; finding->mapping_name && i < index; i++)
        if (string_equal(findings[i].mapping_name, finding->mapping_name) &&
            string_equal(findings[i].mapping_value, finding->mapping_value))
            return true;
    return false;
}

static void drop_hints(Message *message)
{
    size_t kept = 0;
    while (kept < message->parts.count && message->parts.items[kept].kind != PART_HINT)
        kept++;
    message->parts.count = kept;
}

static void add_findings(Arena *arena, MessageList *messages, const PairResult *pair, size_t most)
{
    size_t shown = pair->findings.count < most ? pair->findings.count : most;
    for (size_t i = 0; i < shown; i++) {
        Message message = explain_finding(arena, pair, &pair->findings.items[i]);
        if (repeats_mapping(pair->findings.items, i))
            drop_hints(&message);
        LIST_PUSH(arena, messages, message);
    }
    size_t hidden = pair->findings.count - shown + pair->unlisted_findings;
    if (hidden > 0)
        add_note(
            arena, messages, pair, pair->code_path,
            arena_printf(arena, "%s not shown%s", pluralize(arena, hidden, "more finding"),
                         shown < pair->findings.count ? "; --format html or json has more" : ""));
    else if (shown > 0 && !pair->complete)
        add_note(arena, messages, pair, pair->code_path,
                 "there may be more differences; check again once these are settled");
    /* The third suspect, beside the code and the document. */
    if (shown > 0 && pair->reading.source == SOURCE_MODELS && pair->entry.file)
        add_note(arena, messages, pair, pair->doc_path,
                 arena_printf(arena, "read %s; to see how, run: sirna formalize %s",
                              explain_source(arena, &pair->reading),
                              shell_word(arena, pair->name)));
}

static Message explain_suppression(Arena *arena, const PairResult *pair,
                                   const SuppressionInForce *suppression)
{
    Text headline = {.arena = arena};
    if (suppression->output)
        text_addf(&headline, "'%s' is ", suppression->output);
    text_addf(&headline, "suppressed where %s", suppression->when);
    if (suppression->expect)
        text_addf(&headline, ", expecting %s", suppression->expect);
    if (suppression->expires)
        text_addf(&headline, ", until %s", suppression->expires);
    text_addf(&headline, ": %s", string_trim(arena, suppression->reason));
    return (Message){.topic = TOPIC_SUPPRESSION,
                     .pair = pair->name,
                     .place = pair->entry,
                     .headline = text_string(&headline)};
}

MessageList explain_pair(Arena *arena, const PairResult *pair, size_t most_findings)
{
    MessageList messages = {0};
    if (pair->verdict == VERDICT_ERROR || pair->verdict == VERDICT_UNDECIDED)
        LIST_PUSH(arena, &messages, explain_reason(arena, pair));
    add_findings(arena, &messages, pair, most_findings);
    for (size_t i = 0; i < pair->warnings.count; i++)
        LIST_PUSH(arena, &messages,
                  message_from_sentence(arena, TOPIC_WARNING, pair, pair->warnings.items[i]));
    for (size_t i = 0; i < pair->suppressions.count; i++)
        LIST_PUSH(arena, &messages, explain_suppression(arena, pair, &pair->suppressions.items[i]));
    return messages;
}
