/* The key `formalize`. */
#include <string.h>

#include "entry.h"
#include "sirna/base/quote.h"

/* Each sample and each repair is a paid call, and a stranger's manifest can ask for them. */
enum {
    MAX_SAMPLES = 100, /* Over all models. */
    MAX_REPAIRS = 10,
    MAX_TOKENS = 1000000,
};

FormalizeSettings formalize_settings_default(void)
{
    return (FormalizeSettings){.reader = true, .threshold = num_ratio(2, 3), .repairs = 2};
}

static int read_word(const char **out, Loader *loader, const Yaml *node, const char *what,
                     const char *hint)
{
    if (read_text(out, loader, node, what) < 0)
        return -1;
    if (!node || is_plain_text(*out, "_-"))
        return 0;
    diag_set(loader->diag, node_place(loader, node),
             "%s must be one word of letters, digits, '_' and '-'", what);
    return diag_hint(loader->diag, "%s", hint);
}

static int read_model(ModelChoice *out, Loader *loader, const Yaml *node)
{
    /* A local program may well run just one model. */
    const Yaml *provider = yaml_get(node, "provider");
    bool is_command = provider && provider->kind == YAML_TEXT && !strcmp(provider->text, "command");
    const Shape shape = {"a model",
                         "{provider: anthropic, model: MODEL, samples: 3}",
                         {"provider", "model", "samples", "endpoint", "max_tokens"},
                         is_command ? 1 : 2};
    *out = (ModelChoice){.model = "default", .samples = 1, .place = node_place(loader, node)};
    if (expect_shape(loader, node, &shape) < 0 ||
        read_word(&out->provider, loader, provider, "'provider'",
                  "name the protocol, such as anthropic or openai") < 0 ||
        read_text(&out->model, loader, yaml_get(node, "model"), "'model'") < 0 ||
        read_word(&out->endpoint, loader, yaml_get(node, "endpoint"), "'endpoint'",
                  "addresses come from the environment: write 'endpoint: local' and set "
                  "SIRNA_LOCAL_BASE_URL") < 0 ||
        read_whole(&out->samples, loader, yaml_get(node, "samples"), "'samples'", 1, MAX_SAMPLES) <
            0)
        return -1;
    return read_whole(&out->max_tokens, loader, yaml_get(node, "max_tokens"), "'max_tokens'", 1,
                      MAX_TOKENS);
}

static int read_models(FormalizeSettings *settings, Loader *loader, const Yaml *node)
{
    if (!node)
        return 0;
    if (expect_list(loader, node, "'models'", "models: [{provider: openai, model: MODEL}]") < 0)
        return -1;
    int samples = 0;
    for (size_t i = 0; i < node->count; i++) {
        ModelChoice model;
        if (read_model(&model, loader, node->children[i]) < 0)
            return -1;
        samples += model.samples;
        if (samples > MAX_SAMPLES) {
            diag_set(loader->diag, model.place, "the models ask for more than %d samples in all",
                     MAX_SAMPLES);
            return diag_hint(loader->diag, "three to five are usual");
        }
        LIST_PUSH(loader->arena, &settings->models, model);
    }
    return 0;
}

static int read_threshold(Num *out, Loader *loader, const Yaml *node)
{
    if (read_number(out, loader, node, "'threshold'") < 0)
        return -1;
    if (!node || (num_compare(*out, num_ratio(1, 2)) > 0 && num_compare(*out, num_int(1)) <= 0))
        return 0;
    diag_set(loader->diag, node_place(loader, node), "'threshold' must be above 1/2 and at most 1");
    return diag_hint(loader->diag, "it is the share of translations that must agree, such as 2/3");
}

int read_formalize_settings(FormalizeSettings *settings, Loader *loader, const Yaml *node)
{
    static const Shape shape = {"'formalize'",
                                "formalize: {models: [{provider: openai, model: MODEL}]}",
                                {"reader", "threshold", "repairs", "models"},
                                0};
    if (expect_shape(loader, node, &shape) < 0 ||
        read_truth(&settings->reader, loader, yaml_get(node, "reader"), "'reader'") < 0 ||
        read_threshold(&settings->threshold, loader, yaml_get(node, "threshold")) < 0 ||
        read_whole(&settings->repairs, loader, yaml_get(node, "repairs"), "'repairs'", 0,
                   MAX_REPAIRS) < 0)
        return -1;
    return read_models(settings, loader, yaml_get(node, "models"));
}
