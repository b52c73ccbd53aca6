/* Builds the tree from libyaml's events. */
#include "sirna/manifest/yaml.h"

#include <string.h>
#include <yaml.h>

#include "sirna/base/map.h"

enum {
    /* A manifest needs 6 levels, and libyaml slows down with each open bracket. */
    MAX_NESTING = 32,
    /* Its size with every alias written out, which a few nested aliases can make astronomical. */
    MAX_EXPANDED_BYTES = 64 << 20,
    /* libyaml compares each with all before it, before it yields any event. */
    MAX_TAG_DIRECTIVES = 1000,
};

#define NO_BREAK_SPACE "\u00a0"

typedef struct {
    const Yaml *node;
    size_t expanded_bytes;
} Anchor;

typedef struct {
    size_t character, offset;
    int line, column;
} Cursor;

typedef struct {
    Arena *arena;
    const char *path, *text;
    Diag *diag;
    yaml_parser_t parser;
    yaml_event_t event;
    Cursor cursor;
    Map anchors;
    LIST(const Yaml *) pending; /* The children so far of every open collection. */
    size_t expanded_bytes;
} Builder;

static void cursor_step(Cursor *cursor, const char *text)
{
    bool ends_line = text[cursor->offset] == '\n';
    cursor->line += ends_line;
    cursor->column = ends_line ? 1 : cursor->column + 1;
    cursor->character++;
    do
        cursor->offset++;
    while ((text[cursor->offset] & 0xC0) == 0x80);
}

/* libyaml counts characters, not bytes, and more kinds of line break than editors do. */
static Cursor seek(Builder *builder, yaml_mark_t mark)
{
    while (builder->cursor.character < mark.index && builder->text[builder->cursor.offset])
        cursor_step(&builder->cursor, builder->text);
    return builder->cursor;
}

static Place place_of(const Builder *builder, const Yaml *node)
{
    return (Place){builder->path, node->line, node->column};
}

static const char *line_around(const Builder *builder, size_t offset)
{
    while (offset > 0 && builder->text[offset - 1] != '\n')
        offset--;
    const char *start = builder->text + offset;
    return arena_strndup(builder->arena, start, strcspn(start, "\n"));
}

static const char *syntax_hint(const char *line)
{
    if (strstr(line, NO_BREAK_SPACE))
        return "this line holds a no-break space; type an ordinary space in its place";
    if (strstr(line, "\u201c") || strstr(line, "\u2018"))
        return "this line holds curly quotes; YAML takes only straight ones";
    if (strchr(line, '\t'))
        return "indent with spaces, not tabs";
    return "check the indentation and brackets, and put quotes around text that holds ': ' or "
           "starts with a sign such as { [ \" > * &";
}

static int syntax_error(Builder *builder)
{
    const yaml_parser_t *parser = &builder->parser;
    if (parser->error == YAML_MEMORY_ERROR)
        memory_exhausted();
    if (parser->error == YAML_READER_ERROR)
        while (builder->cursor.offset < parser->problem_offset)
            cursor_step(&builder->cursor, builder->text);
    Cursor at = seek(builder, parser->problem_mark);
    const char *context = "";
    if (parser->context)
        context = arena_printf(builder->arena, " %s that starts on line %zu", parser->context,
                               parser->context_mark.line + 1);
    diag_set(builder->diag, (Place){builder->path, at.line, at.column}, "not valid YAML: %s%s",
             parser->problem, context);
    if (parser->error == YAML_READER_ERROR)
        return diag_hint(builder->diag, "delete the invisible character there");
    return diag_hint(builder->diag, "%s", syntax_hint(line_around(builder, at.offset)));
}

static int next_event(Builder *builder)
{
    yaml_event_delete(&builder->event);
    return yaml_parser_parse(&builder->parser, &builder->event) ? 0 : syntax_error(builder);
}

static int add_size(Builder *builder, const Yaml *node, size_t bytes)
{
    builder->expanded_bytes += bytes;
    if (builder->expanded_bytes <= MAX_EXPANDED_BYTES)
        return 0;
    diag_set(builder->diag, place_of(builder, node),
             "the manifest is too large: with its aliases written out it takes over %d MB",
             MAX_EXPANDED_BYTES >> 20);
    return diag_hint(builder->diag, "say what pairs share once, under 'defaults'");
}

/* Word processors and web pages put these in, and YAML would take them for part of the text. */
static int refuse_typography(Builder *builder, const Yaml *node)
{
    const char *text = node->text;
    if (string_starts_with(text, NO_BREAK_SPACE) || string_ends_with(text, NO_BREAK_SPACE) ||
        strstr(text, ":" NO_BREAK_SPACE) || string_starts_with(text, "-" NO_BREAK_SPACE)) {
        diag_set(builder->diag, place_of(builder, node), "a no-break space stands in for a space");
        return diag_hint(builder->diag, "type an ordinary space in its place");
    }
    bool opens = string_starts_with(text, "\u201c") || string_starts_with(text, "\u2018");
    bool closes = string_ends_with(text, "\u201d") || string_ends_with(text, "\u2019");
    if (!opens || !(closes || node->in_brackets))
        return 0;
    diag_set(builder->diag, place_of(builder, node), "curly quotes are not quotes in YAML");
    return diag_hint(builder->diag, "put straight quotes (\") around the text");
}

static bool means_nothing(const char *text)
{
    return !*text || !strcmp(text, "~") || !strcmp(text, "null") || !strcmp(text, "Null") ||
           !strcmp(text, "NULL");
}

static int build_text(Builder *builder, Yaml *node)
{
    const yaml_event_t *event = &builder->event;
    size_t length = event->data.scalar.length;
    node->text = arena_strndup(builder->arena, (const char *)event->data.scalar.value, length);
    node->end = (uint32_t)seek(builder, event->end_mark).offset;
    if (strlen(node->text) != length)
        return diag_at(builder->diag, place_of(builder, node), "text cannot hold a NUL character");

    yaml_scalar_style_t style = event->data.scalar.style;
    node->is_plain = style == YAML_PLAIN_SCALAR_STYLE;
    node->kind = node->is_plain && means_nothing(node->text) ? YAML_NOTHING : YAML_TEXT;
    if (style == YAML_LITERAL_SCALAR_STYLE || style == YAML_FOLDED_SCALAR_STYLE) {
        node->line++;
        node->column = 0;
    } else if (!node->is_plain) {
        node->column++;
    }
    if (node->is_plain && refuse_typography(builder, node) < 0)
        return -1;
    return add_size(builder, node, length);
}

static int build_alias(Builder *builder, Yaml *node)
{
    const char *name = (const char *)builder->event.data.alias.anchor;
    const Anchor *anchor = map_get(&builder->anchors, name);
    if (!anchor) {
        diag_set(builder->diag, place_of(builder, node), "no '&%s' is complete before '*%s'", name,
                 name);
        return diag_hint(builder->diag, "if the text starts with '*', put it in quotes");
    }
    Yaml here = *node;
    *node = *anchor->node;
    node->is_alias = true;
    node->start = here.start;
    node->end = (uint32_t)seek(builder, builder->event.end_mark).offset;
    return add_size(builder, &here, anchor->expanded_bytes);
}

static int build_node(const Yaml **out, Builder *builder, bool in_brackets, int depth);

static int build_children(Builder *builder, Yaml *node, int depth)
{
    size_t first = builder->pending.count;
    for (;;) {
        if (next_event(builder) < 0)
            return -1;
        yaml_event_type_t type = builder->event.type;
        if (type == YAML_SEQUENCE_END_EVENT || type == YAML_MAPPING_END_EVENT)
            break;
        const Yaml *child;
        if (build_node(&child, builder, node->in_brackets, depth + 1) < 0)
            return -1;
        bool is_key = node->kind == YAML_MAP && (builder->pending.count - first) % 2 == 0;
        if (is_key && yaml_is_collection(child)) {
            diag_set(builder->diag, place_of(builder, child), "a key must be text");
            return diag_hint(builder->diag, "put quotes around text that starts with { or [");
        }
        LIST_PUSH(builder->arena, &builder->pending, child);
        node->end = child->end;
    }
    size_t count = builder->pending.count - first;
    if (count > 0)
        node->children =
            arena_copy(builder->arena, builder->pending.items + first, count * sizeof(Yaml *));
    node->count = (uint32_t)(node->kind == YAML_MAP ? count / 2 : count);
    builder->pending.count = first;
    if (node->in_brackets)
        node->end = (uint32_t)seek(builder, builder->event.end_mark).offset;
    return 0;
}

static int build_collection(Builder *builder, Yaml *node, int depth)
{
    const yaml_event_t *event = &builder->event;
    if (depth >= MAX_NESTING)
        return diag_at(builder->diag, place_of(builder, node),
                       "lists and maps are nested more than %d deep", MAX_NESTING);
    bool is_map = event->type == YAML_MAPPING_START_EVENT;
    node->kind = is_map ? YAML_MAP : YAML_LIST;
    node->in_brackets = is_map ? event->data.mapping_start.style == YAML_FLOW_MAPPING_STYLE
                               : event->data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE;
    return build_children(builder, node, depth);
}

typedef struct {
    const yaml_char_t *anchor, *tag;
} Properties;

static Properties properties_of(const yaml_event_t *event)
{
    if (event->type == YAML_SCALAR_EVENT)
        return (Properties){event->data.scalar.anchor, event->data.scalar.tag};
    if (event->type == YAML_MAPPING_START_EVENT)
        return (Properties){event->data.mapping_start.anchor, event->data.mapping_start.tag};
    return (Properties){event->data.sequence_start.anchor, event->data.sequence_start.tag};
}

/* Builds the node that the current event starts. */
static int build_node(const Yaml **out, Builder *builder, bool in_brackets, int depth)
{
    Cursor at = seek(builder, builder->event.start_mark);
    Yaml *node = ARENA_NEW(builder->arena, Yaml);
    *node = (Yaml){.in_brackets = in_brackets,
                   .line = at.line,
                   .column = at.column,
                   .start = (uint32_t)at.offset};
    *out = node;
    if (builder->event.type == YAML_ALIAS_EVENT)
        return build_alias(builder, node);

    Properties properties = properties_of(&builder->event);
    if (properties.tag) {
        diag_set(builder->diag, place_of(builder, node), "a manifest takes no YAML tags");
        return diag_hint(builder->diag, "if the text starts with '!', put it in quotes");
    }
    const char *name = arena_strdup(builder->arena, (const char *)properties.anchor);
    size_t size_before = builder->expanded_bytes;
    int status = builder->event.type == YAML_SCALAR_EVENT ? build_text(builder, node)
                                                          : build_collection(builder, node, depth);
    if (status < 0 || add_size(builder, node, sizeof *node) < 0)
        return -1;
    if (name) {
        Anchor anchor = {node, builder->expanded_bytes - size_before};
        map_put(builder->arena, &builder->anchors, name,
                arena_copy(builder->arena, &anchor, sizeof anchor));
        node->has_anchor = true;
    }
    return 0;
}

static int skip_to_content(Builder *builder)
{
    yaml_event_type_t type;
    do {
        if (next_event(builder) < 0)
            return -1;
        type = builder->event.type;
    } while (type == YAML_STREAM_START_EVENT || type == YAML_DOCUMENT_START_EVENT ||
             type == YAML_DOCUMENT_END_EVENT);
    return 0;
}

static int build_stream(const Yaml **out, Builder *builder)
{
    static const Yaml empty = {.kind = YAML_NOTHING, .line = 1, .column = 1, .text = ""};
    *out = &empty;
    if (skip_to_content(builder) < 0)
        return -1;
    if (builder->event.type == YAML_STREAM_END_EVENT)
        return 0;
    if (build_node(out, builder, false, 0) < 0 || skip_to_content(builder) < 0)
        return -1;
    if (builder->event.type == YAML_STREAM_END_EVENT)
        return 0;
    Cursor at = seek(builder, builder->event.start_mark);
    diag_set(builder->diag, (Place){builder->path, at.line, 0}, "a second YAML document starts");
    return diag_hint(builder->diag, "remove the '---' and keep all pairs in one list");
}

/* Counts those within text too, since only libyaml can tell them apart. */
static int check_tag_directives(const char *path, const char *text, Diag *diag)
{
    size_t count = 0;
    for (const char *at = text; (at = strstr(at, "%TAG")); at++)
        count += is_space(at[strlen("%TAG")]);
    if (count <= MAX_TAG_DIRECTIVES)
        return 0;
    diag_set(diag, (Place){.file = path}, "the manifest holds '%%TAG' more than %d times",
             MAX_TAG_DIRECTIVES);
    return diag_hint(diag, "remove those lines; a manifest takes no YAML tags");
}

int yaml_tree_parse(const Yaml **out, Arena *arena, const char *path, const char *text, Diag *diag)
{
    if (check_tag_directives(path, text, diag) < 0)
        return -1;
    Builder builder = {.arena = arena, .path = path, .text = text, .diag = diag};
    builder.cursor = (Cursor){.line = 1, .column = 1};
    if (!yaml_parser_initialize(&builder.parser))
        memory_exhausted();
    yaml_parser_set_encoding(&builder.parser, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&builder.parser, (const unsigned char *)text, strlen(text));
    int status = build_stream(out, &builder);
    yaml_event_delete(&builder.event);
    yaml_parser_delete(&builder.parser);
    return status;
}

const Yaml *yaml_get(const Yaml *map, const char *key)
{
    for (size_t i = 0; map && map->kind == YAML_MAP && i < map->count; i++)
        if (!strcmp(yaml_key(map, i)->text, key))
            return yaml_value(map, i);
    return NULL;
}
