/* The keys of a pair. */
#include "entry.h"

#include <string.h>

#include "sirna/base/clock.h"

/* A list with no spare room, so that a push to a copy of it never writes to shared items. */
#define LIST_OF_SIZE(list, arena, size)                                     \
    do {                                                                    \
        (list)->items = arena_alloc(arena, sizeof *(list)->items * (size)); \
        (list)->count = (list)->capacity = (size);                          \
    } while (0)

typedef int ReadValue(Snippet *out, Loader *loader, const Yaml *node, const char *what);

static int read_entries(EntryList *out, Loader *loader, const Yaml *node, const char *what,
                        const char *example, ReadValue *read_value)
{
    if (!node)
        return 0;
    if (expect_map(loader, node, what, example) < 0)
        return -1;
    LIST_OF_SIZE(out, loader->arena, node->count);
    for (size_t i = 0; i < node->count; i++) {
        Entry *entry = &out->items[i];
        if (read_name(&entry->name, loader, yaml_key(node, i)) < 0 ||
            read_value(&entry->value, loader, yaml_value(node, i), "this name's value") < 0)
            return -1;
    }
    return 0;
}

static int read_snippets(SnippetList *out, Loader *loader, const Yaml *node, const char *what,
                         ReadValue *read_value)
{
    LIST_OF_SIZE(out, loader->arena, node->count);
    for (size_t i = 0; i < node->count; i++)
        if (read_value(&out->items[i], loader, node->children[i], what) < 0)
            return -1;
    return 0;
}

static int read_binding_name(Snippet *out, Loader *loader, const Yaml *node, const char *what)
{
    if (read_snippet(out, loader, node, what) < 0)
        return -1;
    return read_name(&out->text, loader, node);
}

static int read_value_or_none(Snippet *out, Loader *loader, const Yaml *node, const char *what)
{
    out->place = node_place(loader, node);
    if (node->kind == YAML_NOTHING || (node->is_plain && !strcmp(node->text, "undefined")))
        return 0;
    return read_snippet(out, loader, node, what);
}

static int read_vocabulary(PairEntry *entry, Loader *loader, const Yaml *node)
{
    if (!node)
        return 0;
    entry->spec_path = (Snippet){0};
    entry->pair.variables = (VariableList){0};
    if (node->kind == YAML_TEXT)
        return read_snippet(&entry->spec_path, loader, node, "'variables'");
    return read_variables(&entry->pair.variables, loader, node, "'variables'");
}

/* YAML takes [amount > 1,000] for two items. */
static int check_no_number_is_split(Loader *loader, const Yaml *list)
{
    for (size_t i = 1; i < list->count; i++) {
        const Yaml *left = list->children[i - 1], *right = list->children[i];
        if (left->kind != YAML_TEXT || right->kind != YAML_TEXT || !left->is_plain ||
            !right->is_plain || right->start != left->end + 1)
            continue;
        if (is_digit(left->text[strlen(left->text) - 1]) &&
            strspn(right->text, "0123456789") == 3) {
            diag_set(loader->diag, node_place(loader, left),
                     "the comma splits '%.200s,%.200s' in two", left->text, right->text);
            return diag_hint(loader->diag, "write numbers without commas, as in 1000 or 1_000");
        }
    }
    return 0;
}

static int read_bounds(PairEntry *entry, Loader *loader, const Yaml *node)
{
    if (!node)
        return 0;
    entry->bounds_path = (Snippet){0};
    entry->pair.bounds = (SnippetList){0};
    if (node->kind == YAML_TEXT && !strpbrk(node->text, "<>="))
        return read_snippet(&entry->bounds_path, loader, node, "'bounds'");
    if (expect_list(loader, node, "'bounds'", "bounds: [income >= 0]") < 0 ||
        check_no_number_is_split(loader, node) < 0)
        return -1;
    return read_snippets(&entry->pair.bounds, loader, node, "a bound", read_expression);
}

static int read_tolerance(Pair *pair, Loader *loader, const Yaml *node)
{
    if (read_number(&pair->tolerance, loader, node, "'tolerance'") < 0)
        return -1;
    if (!node || num_sign(pair->tolerance) >= 0)
        return 0;
    diag_set(loader->diag, node_place(loader, node), "'tolerance' cannot be negative");
    return diag_hint(loader->diag, "it is the largest difference, either way, that is allowed");
}

static int read_ignore(Pair *pair, Loader *loader, const Yaml *node)
{
    if (!node)
        return 0;
    if (expect_list(loader, node, "'ignore'", "ignore: [\"Questions? Write to support.\"]") < 0)
        return -1;
    return read_snippets(&pair->ignore, loader, node, "a passage to ignore", read_snippet);
}

static int read_example(Example *example, Loader *loader, const Yaml *node)
{
    static const Shape shape = {
        "an example", "{inputs: {Income: 1000}, outputs: {Tax: 145}}", {"outputs", "inputs"}, 1};
    example->place = node_place(loader, node);
    if (expect_shape(loader, node, &shape) < 0 ||
        read_entries(&example->inputs, loader, yaml_get(node, "inputs"), "'inputs'", shape.example,
                     read_snippet) < 0 ||
        read_entries(&example->outputs, loader, yaml_get(node, "outputs"), "'outputs'",
                     shape.example, read_value_or_none) < 0)
        return -1;
    if (example->outputs.count > 0)
        return 0;
    diag_set(loader->diag, example->place, "this example names no output");
    return diag_hint(loader->diag, "write it as in %s", shape.example);
}

static int read_examples(Pair *pair, Loader *loader, const Yaml *node)
{
    if (!node)
        return 0;
    if (expect_list(loader, node, "'examples'", "examples: [{inputs: ..., outputs: ...}]") < 0)
        return -1;
    LIST_OF_SIZE(&pair->examples, loader->arena, node->count);
    for (size_t i = 0; i < node->count; i++)
        if (read_example(&pair->examples.items[i], loader, node->children[i]) < 0)
            return -1;
    return 0;
}

static int read_date(const char **out, Loader *loader, const Yaml *node)
{
    if (read_text(out, loader, node, "'expires'") < 0)
        return -1;
    if (!node || date_is_valid(*out))
        return 0;
    diag_set(loader->diag, node_place(loader, node), "'expires' must be a date, not '%.200s'",
             *out);
    return diag_hint(loader->diag, "write year, month and day, as in 2031-12-31");
}

static int read_suppression(Suppression *out, Loader *loader, const Yaml *node)
{
    static const Shape shape = {"a suppression",
                                "{when: sin >= 900000000, reason: Why this is intended.}",
                                {"when", "reason", "expect", "expires", "output"},
                                2};
    out->place = node_place(loader, node);
    if (expect_shape(loader, node, &shape) < 0 ||
        read_expression(&out->when, loader, yaml_get(node, "when"), "'when'") < 0 ||
        read_text(&out->reason, loader, yaml_get(node, "reason"), "'reason'") < 0 ||
        read_expression(&out->expect, loader, yaml_get(node, "expect"), "'expect'") < 0 ||
        read_date(&out->expires, loader, yaml_get(node, "expires")) < 0)
        return -1;
    return read_name(&out->output, loader, yaml_get(node, "output"));
}

static int read_suppressions(Pair *pair, Loader *loader, const Yaml *node)
{
    if (!node)
        return 0;
    if (expect_list(loader, node, "'suppressions'", "suppressions: [{when: ..., reason: ...}]") < 0)
        return -1;
    LIST_OF_SIZE(&pair->suppressions, loader->arena, node->count);
    for (size_t i = 0; i < node->count; i++)
        if (read_suppression(&pair->suppressions.items[i], loader, node->children[i]) < 0)
            return -1;
    return 0;
}

static const Shape pair_shape = {
    "a pair",
    "{doc: docs/tax.md, code: rules/tax.bl}",
    {"name", "doc", "code", "variables", "outputs", "mappings", "inputs", "bounds", "tolerance",
     "ignore", "examples", "suppressions"},
    0,
};

bool is_pair_key(const char *key)
{
    return shape_slot(&pair_shape, key) < COUNT_OF(pair_shape.keys);
}

int read_pair_entry(PairEntry *entry, Loader *loader, const Yaml *node, const char *what)
{
    Shape shape = pair_shape;
    shape.what = what;
    Pair *pair = &entry->pair;
    pair->place = node_place(loader, node);
    const Yaml *inputs = yaml_get(node, "inputs");
    if (expect_shape(loader, node, &shape) < 0 ||
        read_snippet(&entry->name, loader, yaml_get(node, "name"), "'name'") < 0 ||
        read_snippet(&entry->doc, loader, yaml_get(node, "doc"), "'doc'") < 0 ||
        read_snippet(&entry->code, loader, yaml_get(node, "code"), "'code'") < 0 ||
        read_vocabulary(entry, loader, yaml_get(node, "variables")) < 0 ||
        read_entries(&pair->outputs, loader, yaml_get(node, "outputs"), "'outputs'",
                     "outputs: {Tax: final_tax}", read_binding_name) < 0 ||
        read_entries(&pair->mappings, loader, yaml_get(node, "mappings"), "'mappings'",
                     "mappings: {Income: income_cents / 100}", read_expression) < 0 ||
        (inputs && read_variables(&pair->inputs, loader, inputs, "'inputs'") < 0) ||
        read_bounds(entry, loader, yaml_get(node, "bounds")) < 0 ||
        read_tolerance(pair, loader, yaml_get(node, "tolerance")) < 0 ||
        read_ignore(pair, loader, yaml_get(node, "ignore")) < 0 ||
        read_examples(pair, loader, yaml_get(node, "examples")) < 0)
        return -1;
    return read_suppressions(pair, loader, yaml_get(node, "suppressions"));
}
