#include <string.h>

#include "../cli.h"
#include "sirna/base/decode.h"
#include "sirna/base/file.h"

static const Option options[] = {
    {"bound", "COND", "Compare only where this holds; may be repeated"},
    {"map", "VAR=EXPR", "A document input in terms of code inputs; may be repeated"},
    {"variables", "JSON", "A variable-spec file"},
    {"bounds", "JSON", "A bounds file"},
    {0},
};

static void name_files(Pair *pair, const Call *call)
{
    pair->doc = call->operands.items[0];
    pair->code = call->operands.items[1];
    const char *mark = strrchr(path_name(pair->doc), '#');
    if (mark && !file_exists(pair->doc)) {
        pair->section = mark + 1;
        pair->doc = arena_strndup(call->arena, pair->doc, (size_t)(mark - pair->doc));
    }
    size_t suffix = string_ends_with(pair->code, ".bl") ? strlen(".bl") : 0;
    pair->name = arena_strndup(call->arena, pair->code, strlen(pair->code) - suffix);
}

static int add_conditions(Pair *pair, const Call *call, Diag *diag)
{
    Arena *arena = call->arena;
    StringList bounds = call_values(call, "bound"), mappings = call_values(call, "map");
    for (size_t i = 0; i < bounds.count; i++)
        LIST_PUSH(arena, &pair->bounds, (Snippet){.text = bounds.items[i]});
    for (size_t i = 0; i < mappings.count; i++) {
        Assignment mapping;
        if (!assignment_parse(&mapping, arena, mappings.items[i])) {
            diag_set(diag, (Place){0}, "'--map' takes VAR=EXPR, not '%s'", mappings.items[i]);
            return diag_hint(diag, "for example: --map 'Income=cents / 100'");
        }
        LIST_PUSH(arena, &pair->mappings,
                  (Entry){.name = string_trim(arena, mapping.name), .value.text = mapping.value});
    }
    return 0;
}

static int add_json(Pair *pair, Arena *arena, const char *path,
                    int (*add)(Pair *, Arena *, const char *, const char *, Diag *), Diag *diag)
{
    const char *json;
    if (!path)
        return 0;
    return decode_file(&json, arena, path, diag) < 0 ? -1 : add(pair, arena, path, json, diag);
}

static Status run(const Call *call)
{
    Pair pair = {.spec_path = call_value(call, "variables"),
                 .bounds_path = call_value(call, "bounds")};
    Diag diag;
    name_files(&pair, call);
    if (add_conditions(&pair, call, &diag) < 0 ||
        add_json(&pair, call->arena, pair.spec_path, pair_add_spec, &diag) < 0 ||
        add_json(&pair, call->arena, pair.bounds_path, pair_add_bounds, &diag) < 0)
        return print_failure(&diag);
    Manifest manifest = {.formalize = formalize_settings_default()};
    LIST_PUSH(call->arena, &manifest.pairs, &pair);
    return check_and_deliver(call, &(Project){.manifest = &manifest, .pairs = manifest.pairs});
}

const Command compare_command = {
    .name = "compare",
    .operands = "DOC CODE",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "Check one document against one program, with no manifest",
    .details = "DOC is a table or formula that the built-in reader takes, or a .bl or .smt2 file.\n"
               "Write DOC#SECTION for one section of it.",
    .options = {options, delivery_options, session_options},
    .run = run,
};
