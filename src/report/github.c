/* Workflow commands, which GitHub Actions shows in the log and beside the lines they are about. */
#include <string.h>

#include "formats.h"

enum {
    MAX_ANNOTATION_BYTES = 4000 /* GitHub keeps 4,096 characters. */
};

static const char *percent_encoded(Arena *arena, const char *text, const char *special)
{
    Text out = {.arena = arena};
    for (const char *at = text; *at; at++) {
        if (strchr(special, *at))
            text_addf(&out, "%%%02X", (unsigned char)*at);
        else
            text_add_char(&out, *at);
    }
    return text_string(&out);
}

static const char *property(Arena *arena, const char *text)
{
    return log_line(arena, percent_encoded(arena, text, "%:,\r\n"));
}

static const char *shortened(Arena *arena, const char *text)
{
    if (strlen(text) <= MAX_ANNOTATION_BYTES)
        return text;
    const char *end = text;
    while (end - text < MAX_ANNOTATION_BYTES)
        utf8_next(&end);
    return arena_printf(arena, "%.*s...\n(cut short; the text report has it all)",
                        (int)(end - text), text);
}

static void add_command(void *context, Arena *arena, const Message *message)
{
    Text *out = context;
    const TopicInfo *topic = &topics[message->topic];
    /* GitHub keeps ten annotations of a level, so notes stay plain lines of the log. */
    if (topic->level == LEVEL_NOTE) {
        text_add(out, messages_as_text(arena, message, 1));
        return;
    }
    text_add(out, topic->level == LEVEL_ERROR ? "::error " : "::warning ");
    Place place = message->place;
    if (place.file)
        text_addf(out, "file=%s,", property(arena, place.file));
    if (place.file && place.line > 0)
        text_addf(out, "line=%d,", place.line);
    if (place.file && place.column > 0)
        text_addf(out, "col=%d,", place.column);
    /* The log shows the text alone, so that names its place too. */
    const char *text = shortened(arena, string_trim(arena, messages_as_text(arena, message, 1)));
    text_addf(out, "title=%s::%s\n",
              property(arena, arena_printf(arena, "sirna: %s", topic->title)),
              percent_encoded(arena, text, "%\n"));
}

void render_github(Text *out, const Results *results, const ReportStyle *style)
{
    (void)style;
    explain_all(results, FEW_FINDINGS, add_command, out);
    Arena *scratch = arena_new();
    text_add(out, summary_as_text(scratch, results));
    arena_free(scratch);
}
