/* Keeps users' text from being taken for anything else, wherever a report writes it. */
#pragma once

#include "sirna/base/json.h"
#include "sirna/report.h"

/* Printable, on one line, and no command to a CI service, wherever in a line it is put. */
const char *log_line(Arena *arena, const char *text);
const char *xml_escaped(Arena *arena, const char *text); /* For HTML too, and for attributes. */

/* Writes the items of a long JSON array one by one, so that no tree ever holds them all. */
typedef struct {
    Text *out;
    size_t count;
} JsonItems;

/* Writes `object` as far as the "[" of one more member, `key`, and leaves both open. */
void json_open_with_array(Text *out, Arena *arena, const Json *object, const char *key);
void json_items_add(JsonItems *items, Arena *arena, const Json *item);
