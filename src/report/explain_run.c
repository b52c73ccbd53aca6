/* Words what concerns the run as a whole. */
#include "message.h"

static void add_sentences(Arena *arena, MessageList *messages, Topic topic,
                          const StringList *sentences)
{
    for (size_t i = 0; i < sentences->count; i++)
        LIST_PUSH(arena, messages, message_from_sentence(arena, topic, NULL, sentences->items[i]));
}

static Message explain_stopped_commit(Arena *arena)
{
    Message message = {.topic = TOPIC_NOTE,
                       .headline = "an undecided pair stops the commit, since nothing was proved"};
    message_add(arena, &message, PART_HINT,
                "follow the hints above, or run 'sirna configure PAIR' to be led through them");
    message_add(arena, &message, PART_HINT,
                "to let this one commit through: SIRNA_OPTIONS=--allow-undecided git commit");
    message_add(arena, &message, PART_HINT,
                "to leave such pairs to CI from now on: sirna hook install --allow-undecided");
    return message;
}

MessageList explain_run(Arena *arena, const Results *results)
{
    MessageList messages = {0};
    for (size_t i = 0; i < results->loosenings.count; i++) {
        const Loosening *loosening = &results->loosenings.items[i];
        LIST_PUSH(arena, &messages,
                  (Message){.topic = TOPIC_LOOSENING,
                            .pair = loosening->pair,
                            .place = loosening->place,
                            .headline = loosening->sentence});
    }
    add_sentences(arena, &messages, TOPIC_WARNING, &results->warnings);
    add_sentences(arena, &messages, TOPIC_NOTE, &results->notes);
    if (results->gates_commit && !results->allows_undecided &&
        results_count(results, VERDICT_UNDECIDED) > 0)
        LIST_PUSH(arena, &messages, explain_stopped_commit(arena));
    return messages;
}

static const char *tally(Arena *arena, const Results *results)
{
    static const Verdict gravest_first[] = {VERDICT_ERROR, VERDICT_INCONSISTENT, VERDICT_UNDECIDED,
                                            VERDICT_CONSISTENT};
    if (results->pairs.count == 0)
        return results->compared ? "no pair changed" : "no pair to check";
    StringList counts = {0};
    for (size_t i = 0; i < COUNT_OF(gravest_first); i++) {
        Verdict verdict = gravest_first[i];
        size_t count = results_count(results, verdict);
        if (count > 0)
            LIST_PUSH(arena, &counts,
                      verdict == VERDICT_ERROR
                          ? pluralize(arena, count, "error")
                          : arena_printf(arena, "%zu %s", count, verdict_name(verdict)));
    }
    return arena_printf(arena, "%s checked: %s", pluralize(arena, results->pairs.count, "pair"),
                        string_join(arena, &counts, ", "));
}

StringList explain_summary(Arena *arena, const Results *results)
{
    StringList lines = {0};
    LIST_PUSH(arena, &lines, tally(arena, results));
    if (results->compared)
        LIST_PUSH(arena, &lines, arena_printf(arena, "compared %s", results->compared));
    ModelUsage usage = results->usage;
    if (usage.calls > 0 || usage.cache_hits > 0)
        LIST_PUSH(arena, &lines,
                  arena_printf(arena, "models: %s, %zu tokens in, %zu out, %s",
                               pluralize(arena, usage.calls, "call"), usage.input_tokens,
                               usage.output_tokens,
                               pluralize(arena, usage.cache_hits, "cache hit")));
    return lines;
}

void explain_all(const Results *results, size_t most_findings, MessageVisitor *visit, void *context)
{
    Arena *scratch = arena_new();
    for (size_t i = 0; i <= results->pairs.count; i++) {
        MessageList messages = i < results->pairs.count
                                   ? explain_pair(scratch, &results->pairs.items[i], most_findings)
                                   : explain_run(scratch, results);
        for (size_t j = 0; j < messages.count; j++)
            visit(context, scratch, &messages.items[j]);
        arena_clear(scratch);
    }
    arena_free(scratch);
}
