/* Lays a message out for a policy owner: what happens first, then where, then what to do. */
#include "html.h"

static const char *place_markup(Arena *arena, Place place)
{
    if (!place.file)
        return "";
    const char *line = place.line > 0 ? arena_printf(arena, ":%d", place.line) : "";
    return arena_printf(arena, "<span class=\"place\">%s%s</span>", xml_escaped(arena, place.file),
                        line);
}

static void add_part(Text *out, Arena *arena, const Part *part)
{
    const char *text = xml_escaped(arena, part->text);
    const char *label = part->label ? xml_escaped(arena, part->label) : NULL;
    switch (part->kind) {
    case PART_CODE:
        text_addf(out, "<p class=\"quote code\">%s <code>%s</code></p>",
                  place_markup(arena, part->place), string_trim(arena, text));
        break;
    case PART_PASSAGE:
        text_addf(out, "<p class=\"quote doc\">%s <q>%s</q>%s</p>",
                  place_markup(arena, part->place), text,
                  label ? arena_printf(arena, " <small>%s</small>", label) : "");
        break;
    case PART_SENTENCE:
        text_addf(out, "<p class=\"lead\">%s</p>", text);
        break;
    case PART_FACT:
        text_addf(out, "<dt>%s</dt><dd>%s</dd>", label, text);
        break;
    case PART_HINT:
        text_addf(out, "<p class=\"hint\">%s</p>", text);
        break;
    case PART_SNIPPET:
        text_addf(out, "<pre class=\"paste\">%s</pre>", text);
        break;
    }
}

/* Those of either kind, in order, and wrapped if there are any. */
static void add_parts(Text *out, Arena *arena, const Message *message, PartKind first,
                      PartKind second, const char *opening, const char *closing)
{
    size_t added = 0;
    for (size_t i = 0; i < message->parts.count; i++) {
        const Part *part = &message->parts.items[i];
        if (part->kind != first && part->kind != second)
            continue;
        text_add(out, added++ == 0 ? opening : "");
        add_part(out, arena, part);
    }
    text_add(out, added > 0 ? closing : "");
}

void html_message(Text *out, Arena *arena, const Message *message)
{
    const TopicInfo *topic = &topics[message->topic];
    const char *headline = xml_escaped(arena, message->headline);
    const char *place = place_markup(arena, message->place);
    if (topic->level != LEVEL_ERROR) {
        text_addf(out, "<p class=\"remark %s\"><b>%s</b> %s %s</p>\n", topic->id, topic->label,
                  headline, place);
        return;
    }
    text_addf(out, "<article class=\"message\"><h3>%s</h3>%s<div class=\"columns\"><div>", headline,
              message->finding ? "" : place);
    add_parts(out, arena, message, PART_SENTENCE, PART_SENTENCE, "", "");
    add_parts(out, arena, message, PART_PASSAGE, PART_CODE, "", "");
    add_parts(out, arena, message, PART_FACT, PART_FACT, "<dl>", "</dl>");
    add_parts(out, arena, message, PART_HINT, PART_SNIPPET,
              "<details class=\"more\"><summary>What to do</summary>", "</details>");
    text_add(out, "</div>");
    if (message->finding)
        html_plot(out, arena, message->finding);
    text_add(out, "</div></article>\n");
}
