/* Whether two manifests say the same, wherever they say it. */
#include "sirna/manifest.h"

typedef bool Equal(const void *a, const void *b);

static bool items_equal(const void *a, const void *b, size_t count, size_t size, Equal *equal)
{
    for (size_t i = 0; i < count; i++)
        if (!equal((const char *)a + i * size, (const char *)b + i * size))
            return false;
    return true;
}

#define LISTS_EQUAL(a, b, equal) \
    ((a).count == (b).count &&   \
     items_equal((a).items, (b).items, (a).count, sizeof *(a).items, equal))

static bool strings_equal(const void *a, const void *b)
{
    return string_equal(*(const char *const *)a, *(const char *const *)b);
}

static bool snippets_equal(const void *first, const void *second)
{
    const Snippet *a = first, *b = second;
    return string_equal(a->text, b->text);
}

static bool variables_equal(const void *first, const void *second)
{
    const Variable *a = first, *b = second;
    return string_equal(a->name, b->name) && string_equal(a->description, b->description) &&
           a->type == b->type && num_equal(a->step, b->step) &&
           LISTS_EQUAL(a->values, b->values, strings_equal);
}

static bool entries_equal(const void *first, const void *second)
{
    const Entry *a = first, *b = second;
    return string_equal(a->name, b->name) && snippets_equal(&a->value, &b->value) &&
           a->either_order == b->either_order;
}

static bool examples_equal(const void *first, const void *second)
{
    const Example *a = first, *b = second;
    return LISTS_EQUAL(a->inputs, b->inputs, entries_equal) &&
           LISTS_EQUAL(a->outputs, b->outputs, entries_equal);
}

static bool suppressions_equal(const void *first, const void *second)
{
    const Suppression *a = first, *b = second;
    return snippets_equal(&a->when, &b->when) && snippets_equal(&a->expect, &b->expect) &&
           string_equal(a->reason, b->reason) && string_equal(a->expires, b->expires) &&
           string_equal(a->output, b->output);
}

static bool models_equal(const void *first, const void *second)
{
    const ModelChoice *a = first, *b = second;
    return string_equal(a->provider, b->provider) && string_equal(a->model, b->model) &&
           string_equal(a->endpoint, b->endpoint) && a->samples == b->samples &&
           a->max_tokens == b->max_tokens;
}

bool pair_equal(const Pair *a, const Pair *b)
{
    return string_equal(a->name, b->name) && string_equal(a->doc, b->doc) &&
           string_equal(a->section, b->section) && string_equal(a->code, b->code) &&
           string_equal(a->pin_stem, b->pin_stem) && string_equal(a->spec_path, b->spec_path) &&
           string_equal(a->bounds_path, b->bounds_path) &&
           LISTS_EQUAL(a->variables, b->variables, variables_equal) &&
           LISTS_EQUAL(a->rules, b->rules, snippets_equal) &&
           LISTS_EQUAL(a->outputs, b->outputs, entries_equal) &&
           LISTS_EQUAL(a->mappings, b->mappings, entries_equal) &&
           LISTS_EQUAL(a->inputs, b->inputs, variables_equal) &&
           LISTS_EQUAL(a->bounds, b->bounds, snippets_equal) &&
           num_equal(a->tolerance, b->tolerance) &&
           LISTS_EQUAL(a->ignore, b->ignore, snippets_equal) &&
           LISTS_EQUAL(a->examples, b->examples, examples_equal) &&
           LISTS_EQUAL(a->suppressions, b->suppressions, suppressions_equal);
}

bool formalize_settings_equal(const FormalizeSettings *a, const FormalizeSettings *b)
{
    return a->reader == b->reader && num_equal(a->threshold, b->threshold) &&
           a->repairs == b->repairs && LISTS_EQUAL(a->models, b->models, models_equal);
}
