/* GitLab's Code Quality report. */
#include "annotation.h"
#include "formats.h"

static void add_issue(void *context, Arena *arena, const Annotation *annotation)
{
    const TopicInfo *topic = &topics[annotation->message->topic];
    Json *issue = json_object(arena);
    json_set_string(arena, issue, "description", annotation->text);
    json_set_string(arena, issue, "check_name", arena_printf(arena, "sirna/%s", topic->id));
    json_set_string(arena, issue, "fingerprint", annotation->fingerprint);
    json_set_string(arena, issue, "severity", topic->level == LEVEL_ERROR ? "major" : "minor");
    Json *location = json_set(arena, issue, "location", json_object(arena));
    json_set_string(arena, location, "path", annotation->place.file);
    Json *lines = json_set(arena, location, "lines", json_object(arena));
    json_set_int(arena, lines, "begin", annotation->place.line);
    json_items_add(context, arena, issue);
}

void render_gitlab(Text *out, const Results *results, const ReportStyle *style)
{
    (void)style;
    text_add(out, "[");
    annotate_all(results, add_issue, &(JsonItems){.out = out});
    text_add(out, "\n]\n");
}
