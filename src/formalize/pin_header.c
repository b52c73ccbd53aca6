/* Version 1 is the opening line and then comments of the form "FIELD: VALUE":
 *
 *   text, variables   the two hashes, once each
 *   mapping, bound    the scope, any number of each
 *   code input        a name that there means the code's input, though the document has one too
 *
 * Any other comment is ignored. So a later release may add a field that informs, but one that
 * limits where a pin applies needs a new version. */
#include "pin_header.h"

#include <string.h>

#include "sirna/base/hash.h"

#define OPENING " sirna pin "
#define FORMAT_VERSION "1"

/* What goes into these two hashes is part of the format: a change would outdate every pin. */

const char *pin_hash_text(Arena *arena, const Document *document)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < document->lines.count; i++) {
        const DocumentLine *line = &document->lines.items[i];
        text_addf(&text, "%d %s\n", line->line - document->first_line + 1, line->text);
    }
    return hash_hex(arena, text_bytes(&text));
}

static void add_variables(Arena *arena, StringList *fields, const VariableList *variables)
{
    static const char *const types[] = {
        [VARIABLE_UNTYPED] = "number",  [VARIABLE_NUMBER] = "number",   [VARIABLE_ENUM] = "enum",
        [VARIABLE_INTEGER] = "integer", [VARIABLE_BOOLEAN] = "boolean",
    };
    for (size_t i = 0; i < variables->count; i++) {
        const Variable *variable = &variables->items[i];
        const char *parts[] = {variable->name, types[variable->type], variable->description,
                               num_format(arena, variable->step),
                               hash_fields(arena, variable->values.items, variable->values.count)};
        LIST_PUSH(arena, fields, hash_fields(arena, parts, COUNT_OF(parts)));
    }
    LIST_PUSH(arena, fields, NULL);
}

const char *pin_hash_variables(Arena *arena, const Vocabulary *vocabulary)
{
    StringList fields = {0};
    add_variables(arena, &fields, &vocabulary->inputs);
    add_variables(arena, &fields, &vocabulary->intermediates);
    add_variables(arena, &fields, &vocabulary->outputs);
    return hash_fields(arena, fields.items, fields.count);
}

static char comment_sign(Language language)
{
    return language == LANGUAGE_BL ? '#' : ';';
}

/* A value goes on in lines that start with a bar, so that it stays comment whatever it holds. */
static void add_field(Text *text, char sign, const char *name, const char *value)
{
    text_addf(text, "%c %s: ", sign, name);
    for (value = string_trim(text->arena, value); *value; value++)
        if (*value == '\n' || *value == '\r')
            text_addf(text, "\n%c | ", sign);
        else
            text_add_char(text, *value);
    text_add_char(text, '\n');
}

const char *pin_header_format(Arena *arena, Language language, const PinHeader *header,
                              const char *origin)
{
    char sign = comment_sign(language);
    Text text = {.arena = arena};
    text_addf(&text, "%c" OPENING FORMAT_VERSION "\n", sign);
    text_addf(&text, "%c This is what the document is taken to mean. Review it as code, and\n",
              sign);
    text_addf(&text, "%c correct it below this header. `sirna pin` writes the header.\n", sign);
    add_field(&text, sign, "read by", origin);
    add_field(&text, sign, "text", header->text_hash);
    add_field(&text, sign, "variables", header->variables_hash);
    for (size_t i = 0; i < header->scope.mappings.count; i++) {
        const Entry *mapping = &header->scope.mappings.items[i];
        add_field(&text, sign, "mapping",
                  arena_printf(arena, "%s = %s", mapping->name, mapping->value.text));
    }
    for (size_t i = 0; i < header->scope.bounds.count; i++)
        add_field(&text, sign, "bound", header->scope.bounds.items[i].text);
    for (size_t i = 0; i < header->scope.shadowing.count; i++)
        add_field(&text, sign, "code input", header->scope.shadowing.items[i]);
    text_add_char(&text, '\n');
    return text_string(&text);
}

static bool has_header(Language language, const char *text)
{
    return *text == comment_sign(language) && string_starts_with(text + 1, OPENING);
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

const char *pin_body(Language language, const char *text)
{
    if (!has_header(language, text))
        return text;
    while (*text == comment_sign(language))
        text = next_line(text);
    return text + (*text == '\n');
}

/* The comment at `*line` with its continuations, less their signs. Moves past them. */
static const char *take_comment(Arena *arena, const char **line, int *number)
{
    Text text = {.arena = arena};
    const char bar[] = {**line, ' ', '|', '\0'}, *start = *line + 1;
    for (;;) {
        *line = next_line(start);
        ++*number;
        text_add_bytes(&text, start, (size_t)(*line - start));
        if (!string_starts_with(*line, bar))
            return string_trim(arena, text_string(&text));
        start = *line + strlen(bar);
        start += *start == ' ';
    }
}

static int check_version(Arena *arena, const char *text, Place place, Diag *diag)
{
    const char *start = text + 1 + strlen(OPENING);
    const char *version = string_trim(arena, arena_strndup(arena, start, strcspn(start, "\n")));
    if (string_equal(version, FORMAT_VERSION))
        return 0;
    if (*version > '0' && !version[strspn(version, "0123456789")])
        return diag_at(diag, place, "it was written by a later version of sirna");
    return diag_at(diag, place, "the first line of its header is damaged");
}

/* The value, if the comment is that field. */
static const char *field(const char *comment, const char *label)
{
    return string_starts_with(comment, label) ? comment + strlen(label) : NULL;
}

/* A merge can leave two, and nothing says which of them the reading below belongs to. */
static int read_hash(const char **hash, const char *value, Place place, Diag *diag)
{
    if (*hash)
        return diag_at(diag, place, "its header repeats a hash");
    *hash = value;
    return 0;
}

static int read_mapping(Scope *scope, Arena *arena, const char *value, Place place, Diag *diag)
{
    const char *equals = strstr(value, " = ");
    if (!equals)
        return diag_at(diag, place, "a mapping in its header is damaged");
    Entry entry = {.name = arena_strndup(arena, value, (size_t)(equals - value)),
                   .value = {equals + strlen(" = "), place}};
    LIST_PUSH(arena, &scope->mappings, entry);
    return 0;
}

static int read_comment(PinHeader *header, Arena *arena, const char *comment, Place place,
                        Diag *diag)
{
    const char *text = field(comment, "text: "), *variables = field(comment, "variables: ");
    const char *mapping = field(comment, "mapping: "), *bound = field(comment, "bound: ");
    const char *code_input = field(comment, "code input: ");
    if (text)
        return read_hash(&header->text_hash, text, place, diag);
    if (variables)
        return read_hash(&header->variables_hash, variables, place, diag);
    if (mapping)
        return read_mapping(&header->scope, arena, mapping, place, diag);
    if (bound)
        LIST_PUSH(arena, &header->scope.bounds, (Snippet){bound, place});
    if (code_input)
        LIST_PUSH(arena, &header->scope.shadowing, code_input);
    return 0;
}

int pin_header_parse(PinHeader *out, Arena *arena, Language language, const char *path,
                     const char *text, Diag *diag)
{
    *out = (PinHeader){0};
    Place place = {.file = path, .line = 1};
    if (!has_header(language, text))
        return diag_at(diag, place, "it has no header to say what it was made from");
    if (check_version(arena, text, place, diag) < 0)
        return -1;
    for (int line = 1; *text == comment_sign(language);) {
        place.line = line;
        if (read_comment(out, arena, take_comment(arena, &text, &line), place, diag) < 0)
            return -1;
    }
    if (!out->text_hash || !out->variables_hash)
        return diag_at(diag, place, "its header lacks a hash");
    return 0;
}
