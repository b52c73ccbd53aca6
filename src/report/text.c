/* The report for terminals and CI logs, in the manner of a compiler's diagnostics. */
#include <string.h>

#include "formats.h"

/* Parameters of the terminal's "select graphic rendition". */
static const char BOLD[] = "1", FAINT[] = "2", RED[] = "1;31", GREEN[] = "1;32", YELLOW[] = "1;33",
                  CYAN[] = "1;36";

enum {
    FACT_LABEL_WIDTH = 15
};

typedef struct {
    Text *out;
    Arena *scratch;
    ReportStyle style;
    bool wrote, wrote_block; /* Of the last message: a block has parts, and blank lines around. */
} Page;

/* Users' text reaches the page only through log_line. */
static void put(Page *page, const char *color, const char *text)
{
    text = log_line(page->scratch, text);
    if (page->style.color && color)
        text_addf(page->out, "\033[%sm%s\033[0m", color, text);
    else
        text_add(page->out, text);
}

static void put_label(Page *page, const char *color, const char *label)
{
    put(page, color, arena_printf(page->scratch, "%s:", label));
    text_add_char(page->out, ' ');
}

static void put_line(Page *page, const char *indent, const char *text)
{
    text_add(page->out, indent);
    put(page, NULL, text);
    text_add_char(page->out, '\n');
}

/* Escapes take room, so the caret's offset is measured on the text as it is shown. */
static int shown_width(Arena *arena, const char *text, int characters)
{
    const char *end = text;
    for (; characters > 0 && *end; characters--)
        utf8_next(&end);
    int width = 0;
    for (const char *at = log_line(arena, arena_strndup(arena, text, (size_t)(end - text))); *at;
         utf8_next(&at))
        width++;
    return width;
}

static void put_code(Page *page, const Part *part)
{
    const char *number = arena_printf(page->scratch, "%5d", part->place.line);
    put(page, FAINT, arena_printf(page->scratch, "%s |", number));
    put_line(page, " ", part->text);
    if (part->caret == 0)
        return;
    put(page, FAINT, arena_printf(page->scratch, "%*s |", (int)strlen(number), ""));
    text_addf(page->out, " %*s", shown_width(page->scratch, part->text, part->caret - 1), "");
    put(page, RED, "^");
    text_add_char(page->out, '\n');
}

static void put_passage(Page *page, const Part *part)
{
    put(page, BOLD, place_prefix(page->scratch, part->place));
    put_label(page, CYAN, "note");
    const char *line = arena_printf(page->scratch, "\"%s\"", part->text);
    put_line(page, "",
             part->label ? arena_printf(page->scratch, "%s (%s)", line, part->label) : line);
}

static void put_part(Page *page, const Part *part)
{
    if (page->style.without_hints && (part->kind == PART_HINT || part->kind == PART_SNIPPET))
        return;
    switch (part->kind) {
    case PART_CODE:
        put_code(page, part);
        break;
    case PART_PASSAGE:
        put_passage(page, part);
        break;
    case PART_SENTENCE:
        put_line(page, "  ", part->text);
        break;
    case PART_FACT:
        put(page, FAINT, arena_printf(page->scratch, "  %-*s", FACT_LABEL_WIDTH, part->label));
        put_line(page, " ", part->text);
        break;
    case PART_HINT:
        put_label(page, GREEN, "hint");
        put_line(page, "", part->text);
        break;
    case PART_SNIPPET: {
        StringList lines = string_split(page->scratch, part->text, '\n');
        for (size_t i = 0; i < lines.count; i++)
            put_line(page, "", lines.items[i]);
        break;
    }
    }
}

static void put_body(Page *page, const Message *message)
{
    put(page, topics[message->topic].level == LEVEL_ERROR ? BOLD : NULL, message->headline);
    if (message->pair)
        put(page, FAINT, arena_printf(page->scratch, " [%s]", message->pair));
    text_add_char(page->out, '\n');
    for (size_t i = 0; i < message->parts.count; i++)
        put_part(page, &message->parts.items[i]);
}

static void put_message(void *context, Arena *scratch, const Message *message)
{
    static const char *const colors[] = {
        [LEVEL_ERROR] = RED, [LEVEL_WARNING] = YELLOW, [LEVEL_NOTE] = CYAN};
    Page *page = context;
    page->scratch = scratch;
    bool block = message->parts.count > 0;
    if (page->wrote && (block || page->wrote_block))
        text_add_char(page->out, '\n');
    page->wrote = true;
    page->wrote_block = block;

    const TopicInfo *topic = &topics[message->topic];
    put(page, BOLD, message->place.file ? place_prefix(scratch, message->place) : "sirna: ");
    put_label(page, colors[topic->level], topic->label);
    put_body(page, message);
}

static void put_summary(Page *page, Arena *scratch, const Results *results)
{
    page->scratch = scratch;
    if (page->wrote_block)
        text_add_char(page->out, '\n');
    bool passed = results_count(results, VERDICT_CONSISTENT) == results->pairs.count;
    StringList lines = explain_summary(scratch, results);
    for (size_t i = 0; i < lines.count; i++) {
        put(page, BOLD, "sirna: ");
        put(page, i > 0 ? NULL : passed ? GREEN : RED, lines.items[i]);
        text_add_char(page->out, '\n');
    }
}

static void put_messages(Page page, Arena *scratch, const Message *messages, size_t count)
{
    for (size_t i = 0; i < count; i++)
        put_message(&page, scratch, &messages[i]);
}

const char *messages_as_text(Arena *arena, const Message *messages, size_t count)
{
    Text out = {.arena = arena};
    put_messages((Page){.out = &out}, arena, messages, count);
    return text_string(&out);
}

const char *message_as_comment(Arena *arena, const Message *message)
{
    Text out = {.arena = arena};
    put_body(&(Page){.out = &out, .scratch = arena}, message);
    return arena_strndup(arena, out.data, out.length - 1);
}

const char *summary_as_text(Arena *arena, const Results *results)
{
    Text out = {.arena = arena};
    put_summary(&(Page){.out = &out}, arena, results);
    return text_string(&out);
}

void report_finding_text(Text *out, const PairResult *pair, const Finding *finding,
                         const ReportStyle *style)
{
    Arena *scratch = arena_new();
    Message message = explain_finding(scratch, pair, finding);
    put_messages((Page){.out = out, .style = *style}, scratch, &message, 1);
    arena_free(scratch);
}

void report_pair_text(Text *out, const PairResult *pair, const ReportStyle *style)
{
    Arena *scratch = arena_new();
    MessageList messages = explain_pair(scratch, pair, FEW_FINDINGS);
    put_messages((Page){.out = out, .style = *style}, scratch, messages.items, messages.count);
    arena_free(scratch);
}

void render_text(Text *out, const Results *results, const ReportStyle *style)
{
    if (results->gates_commit && results->pairs.count == 0 && results->loosenings.count == 0 &&
        results->warnings.count == 0)
        return;
    Page page = {.out = out, .style = *style};
    explain_all(results, FEW_FINDINGS, put_message, &page);
    Arena *scratch = arena_new();
    put_summary(&page, scratch, results);
    arena_free(scratch);
}
