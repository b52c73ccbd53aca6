/* SARIF 2.1.0, with the further fields that GitHub code scanning requires. */
#include "annotation.h"
#include "formats.h"

static const char *const level_names[] = {
    [LEVEL_ERROR] = "error", [LEVEL_WARNING] = "warning", [LEVEL_NOTE] = "note"};

static Json *set_object(Arena *arena, Json *object, const char *key)
{
    return json_set(arena, object, key, json_object(arena));
}

/* SARIF reads "[words](target)" in a message as a link, and "{0}" as a placeholder. */
static void set_text(Arena *arena, Json *object, const char *key, const char *text)
{
    Text escaped = {.arena = arena};
    for (const char *at = text; *at; at++) {
        text_add_char(&escaped, *at);
        if (*at == ']' && at[1] == '(')
            text_add_char(&escaped, ' ');
        else if (*at == '{' || *at == '}')
            text_add_char(&escaped, *at);
    }
    json_set_string(arena, set_object(arena, object, key), "text", text_string(&escaped));
}

static Json *push_location(Arena *arena, Json *array, Place place)
{
    Json *location = json_push(arena, array, json_object(arena));
    Json *physical = set_object(arena, location, "physicalLocation");
    json_set_string(arena, set_object(arena, physical, "artifactLocation"), "uri",
                    uri_encoded(arena, place.file, "/"));
    Json *region = set_object(arena, physical, "region");
    json_set_int(arena, region, "startLine", place.line);
    json_set_int(arena, region, "endLine", place.line);
    if (place.column > 0) {
        json_set_int(arena, region, "startColumn", place.column);
        json_set_int(arena, region, "endColumn", place.column + 1);
    }
    return location;
}

static void set_related(Arena *arena, Json *result, const Message *message)
{
    Json *related = json_set(arena, result, "relatedLocations", json_array(arena));
    for (size_t i = 0; i < message->parts.count; i++) {
        const Part *part = &message->parts.items[i];
        if (part->kind != PART_PASSAGE || part->place.line == 0)
            continue;
        Json *location = push_location(arena, related, part->place);
        json_set_int(arena, location, "id", (int64_t)json_count(related));
        set_text(arena, location, "message",
                 arena_printf(arena, "\"%s\"", log_line(arena, part->text)));
    }
}

static void add_result(void *context, Arena *arena, const Annotation *annotation)
{
    const TopicInfo *topic = &topics[annotation->message->topic];
    Json *result = json_object(arena);
    json_set_string(arena, result, "ruleId", topic->id);
    json_set_string(arena, result, "level", level_names[topic->level]);
    set_text(arena, result, "message", annotation->text);
    push_location(arena, json_set(arena, result, "locations", json_array(arena)),
                  annotation->place);
    set_related(arena, result, annotation->message);
    /* The one fingerprint that GitHub reads. */
    json_set_string(arena, set_object(arena, result, "partialFingerprints"),
                    "primaryLocationLineHash", annotation->fingerprint);
    json_items_add(context, arena, result);
}

static Json *rule_json(Arena *arena, const TopicInfo *topic)
{
    Json *rule = json_object(arena);
    json_set_string(arena, rule, "id", topic->id);
    set_text(arena, rule, "shortDescription", topic->title);
    set_text(arena, rule, "fullDescription",
             arena_printf(arena, "%s. %s", topic->title, topic->advice));
    set_text(arena, rule, "help", topic->advice);
    json_set_string(arena, set_object(arena, rule, "defaultConfiguration"), "level",
                    level_names[topic->level]);
    return rule;
}

static Json *run_json(Arena *arena)
{
    Json *run = json_object(arena);
    Json *driver = set_object(arena, set_object(arena, run, "tool"), "driver");
    json_set_string(arena, driver, "name", "sirna");
    json_set_string(arena, driver, "version", SIRNA_VERSION);
    Json *rules = json_set(arena, driver, "rules", json_array(arena));
    for (size_t i = 0; i < TOPIC_COUNT; i++)
        if (topics[i].level != LEVEL_NOTE)
            json_push(arena, rules, rule_json(arena, &topics[i]));
    json_set_string(arena, run, "columnKind", "unicodeCodePoints");
    return run;
}

static void add_notification(JsonItems *items, Arena *arena, const char *text)
{
    Json *notification = json_object(arena);
    json_set_string(arena, notification, "level", level_names[LEVEL_NOTE]);
    set_text(arena, notification, "message", text);
    json_items_add(items, arena, notification);
}

static void add_note(void *context, Arena *arena, const Message *message)
{
    if (topics[message->topic].level == LEVEL_NOTE)
        add_notification(context, arena, message_as_comment(arena, message));
}

/* Notes and the summary, which are no alerts. */
static void add_invocation(Text *out, Arena *arena, const Results *results)
{
    Json *invocation = json_object(arena);
    json_set(arena, invocation, "executionSuccessful",
             json_bool(arena, results_count(results, VERDICT_ERROR) == 0));
    json_open_with_array(out, arena, invocation, "toolExecutionNotifications");
    JsonItems notifications = {.out = out};
    explain_all(results, ALL_FINDINGS, add_note, &notifications);
    add_notification(&notifications, arena, string_trim(arena, summary_as_text(arena, results)));
    text_add(out, "\n]}");
}

void render_sarif(Text *out, const Results *results, const ReportStyle *style)
{
    (void)style;
    Arena *arena = arena_new();
    Json *log = json_object(arena);
    json_set_string(arena, log, "$schema", "https://json.schemastore.org/sarif-2.1.0.json");
    json_set_string(arena, log, "version", "2.1.0");
    json_open_with_array(out, arena, log, "runs");
    json_open_with_array(out, arena, run_json(arena), "results");
    annotate_all(results, add_result, &(JsonItems){.out = out});
    text_add(out, "\n],\"invocations\":[");
    add_invocation(out, arena, results);
    text_add(out, "]}]}\n");
    arena_free(arena);
}
