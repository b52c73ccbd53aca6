#include "yaml_edit.h"

#include <string.h>

#include "sirna/base/json.h"
#include "sirna/report.h"

enum {
    INDENT = 2
};

const Yaml *yaml_new_text(Arena *arena, const char *text)
{
    Yaml node = {.kind = YAML_TEXT, .is_plain = true, .text = text};
    return arena_copy(arena, &node, sizeof node);
}

const Yaml *yaml_new_collection(Arena *arena, YamlKind kind, const YamlList *children)
{
    Yaml node = {.kind = kind,
                 .count = (uint32_t)(kind == YAML_MAP ? children->count / 2 : children->count),
                 .children = children->items};
    return arena_copy(arena, &node, sizeof node);
}

static size_t stride_of(const Yaml *collection)
{
    return collection->kind == YAML_MAP ? 2 : 1;
}

YamlList yaml_children(Arena *arena, const Yaml *node)
{
    if (!node || !yaml_is_collection(node))
        return (YamlList){0};
    size_t count = node->count * stride_of(node);
    return (YamlList){arena_copy(arena, node->children, count * sizeof(Yaml *)), count, count};
}

static void write_scalar(Text *out, const YamlSource *source, const Yaml *node)
{
    if (node->kind == YAML_NOTHING) {
        text_add(out, "null");
        return;
    }
    const char *spelled = yaml_scalar(out->arena, node->text);
    if (*spelled != '"' && (source->as_json || !node->is_plain))
        spelled = json_print(out->arena, json_string(out->arena, node->text), false);
    text_add(out, spelled);
}

static void write_flow(Text *out, const YamlSource *source, const Yaml *node);

/* Writes one item of a list, or one key with its value. */
static void write_flow_item(Text *out, const YamlSource *source, const Yaml *node, size_t index)
{
    if (node->kind == YAML_MAP) {
        write_scalar(out, source, yaml_key(node, index));
        text_add(out, ": ");
    }
    write_flow(out, source,
               node->kind == YAML_MAP ? yaml_value(node, index) : node->children[index]);
}

static void write_flow(Text *out, const YamlSource *source, const Yaml *node)
{
    if (!yaml_is_collection(node)) {
        write_scalar(out, source, node);
        return;
    }
    text_add_char(out, node->kind == YAML_MAP ? '{' : '[');
    for (size_t i = 0; i < node->count; i++) {
        text_add(out, i > 0 ? ", " : "");
        write_flow_item(out, source, node, i);
    }
    text_add_char(out, node->kind == YAML_MAP ? '}' : ']');
}

static bool takes_lines(const Yaml *node)
{
    return node->count > 0 && !node->in_brackets;
}

static void start_line(Text *out, size_t indent)
{
    text_addf(out, "\n%*s", (int)indent, "");
}

/* Writes each item on a line of its own; the first only if `breaks_first`. */
static void write_block(Text *out, const YamlSource *source, const Yaml *node, size_t indent,
                        bool breaks_first)
{
    bool is_map = node->kind == YAML_MAP;
    for (size_t i = 0; i < node->count; i++) {
        const Yaml *value = is_map ? yaml_value(node, i) : node->children[i];
        if (i > 0 || breaks_first)
            start_line(out, indent);
        text_add(out, is_map ? "" : "- ");
        if (!takes_lines(value)) {
            write_flow_item(out, source, node, i);
            continue;
        }
        if (is_map) {
            write_scalar(out, source, yaml_key(node, i));
            text_add_char(out, ':');
        }
        write_block(out, source, value, indent + INDENT, is_map);
    }
}

static size_t line_start(const char *text, size_t offset)
{
    while (offset > 0 && text[offset - 1] != '\n')
        offset--;
    return offset;
}

static size_t line_end(const char *text, size_t offset)
{
    return offset + strcspn(text + offset, "\n");
}

/* A text after `|` or `>` takes in the line breaks that follow it. */
static size_t content_end(const char *text, const Yaml *node)
{
    size_t end = node->end;
    while (end > 0 && is_space(text[end - 1]))
        end--;
    return end;
}

static size_t block_indent(const char *text, const Yaml *collection)
{
    size_t at = collection->children[0]->start;
    if (collection->kind == YAML_LIST) {
        while (at > 0 && is_space(text[at - 1]))
            at--;
        /* Where a comment follows the first dash, the list itself starts at that dash. */
        at = text[collection->start] == '-' || at == 0 ? collection->start : at - 1;
    }
    return at - line_start(text, at);
}

static Text text_before(const YamlSource *source, size_t offset)
{
    Text out = {.arena = source->arena};
    text_add_bytes(&out, source->text, offset);
    return out;
}

static const char *with_rest(Text *out, const YamlSource *source, size_t offset)
{
    text_add(out, source->text + offset);
    return text_string(out);
}

/* Items go on lines of their own where the one before them has one, leaving it its comment. */
static const char *insert_in_brackets(const YamlSource *source, const Yaml *first, size_t end,
                                      const Yaml *added)
{
    const char *text = source->text;
    size_t margin = line_start(text, first->start), indent = first->start - margin;
    bool has_own_line = strspn(text + margin, " \t") == indent;
    size_t next = end + strspn(text + end, " \t");
    bool has_comma = text[next] == ',';
    next += has_comma ? 1 + strspn(text + next + 1, " \t") : 0;
    size_t resume =
        has_own_line && (text[next] == '#' || text[next] == '\n') ? line_end(text, next) : end;

    Text out = text_before(source, end);
    text_add(&out, has_comma && resume > end ? "" : ",");
    text_add_bytes(&out, text + end, resume - end);
    for (size_t i = 0; i < added->count; i++) {
        text_add(&out, i > 0 ? "," : "");
        text_add(&out, has_own_line ? "\n" : " ");
        text_add_bytes(&out, text + margin, has_own_line ? indent : 0);
        write_flow_item(&out, source, added, i);
    }
    text_add(&out, has_comma && resume > end ? "," : "");
    return with_rest(&out, source, resume);
}

const char *yaml_insert_after(const YamlSource *source, const Yaml *parent, size_t index,
                              const YamlList *items)
{
    const Yaml *added = yaml_new_collection(source->arena, parent->kind, items);
    const Yaml *const *item = parent->children + index * stride_of(parent);
    size_t end = content_end(source->text, item[stride_of(parent) - 1]);
    if (parent->in_brackets)
        return insert_in_brackets(source, item[0], end, added);
    end = line_end(source->text, end);
    Text out = text_before(source, end);
    write_block(&out, source, added, block_indent(source->text, parent), true);
    return with_rest(&out, source, end);
}

const char *yaml_replace_value(const YamlSource *source, const Yaml *map, size_t index,
                               const Yaml *value)
{
    const char *text = source->text;
    const Yaml *old = yaml_value(map, index);
    size_t start = old->start, end = old->start == old->end ? old->end : content_end(text, old);
    if (map->in_brackets || !takes_lines(value)) {
        Text out = text_before(source, start);
        text_add(&out, text[start - 1] == ':' ? " " : "");
        write_flow(&out, source, value);
        return with_rest(&out, source, end);
    }
    while (text[start - 1] == ' ')
        start--;
    Text out = text_before(source, start);
    text_add_bytes(&out, text + end, line_end(text, end) - end);
    write_block(&out, source, value, block_indent(text, map) + INDENT, true);
    return with_rest(&out, source, line_end(text, end));
}
