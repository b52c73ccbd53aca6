/* The commands that write a first version of a file: spec and draft. */
#include "sirna/formalize/assist.h"
#include "../workbench.h"
#include "sirna/base/decode.h"
#include "sirna/base/file.h"

static const Option output_options[] = {
    {"output", "FILE", "Write to this file; '-' only prints"},
    {"force", NULL, "Replace the file if it exists"},
    {0},
};

static const Option spec_options[] = {
    {"like", "SPEC.json", "Follow this spec, from the same domain"},
    {"arc", NULL, "Print the policy for Bedrock's Automated Reasoning checks instead"},
    {0},
};

typedef int (*Author)(const char **out, const Workbench *bench, Commission *commission, Diag *diag);

/* Checked before any model is paid. */
static int check_output(const Call *call, Diag *diag)
{
    const char *path = call_value(call, "output");
    if (!path || string_equal(path, "-") || !file_exists(path) || call_has(call, "force"))
        return 0;
    diag_set(diag, (Place){0}, "'%s' exists already", path);
    return diag_hint(diag, "add --force to replace it");
}

/* `home` is where the manifest expects the file, or NULL. */
static int save(const Workbench *bench, const char *home, const char *text, Diag *diag)
{
    const char *chosen = call_value(bench->call, "output");
    if (string_equal(chosen, "-") || (!chosen && !home))
        return 0;
    if (!chosen && snapshot_has(bench->snapshot, home) && !call_has(bench->call, "force")) {
        print_notice("%s exists, so it was left alone; --force replaces it\n", home);
        return 0;
    }
    if ((chosen ? file_write_atomic(chosen, bytes_of(text), 0666, diag)
                : snapshot_write(bench->snapshot, home, bytes_of(text), diag)) < 0)
        return -1;
    print_notice("wrote %s; review it before you rely on it\n", chosen ? chosen : home);
    return 0;
}

static Status commission_file(const Workbench *bench, Author author, const char *home)
{
    Commission commission = {bench->session.formalizer, bench->snapshot, bench->pairs.items[0],
                             .deadline = gate_effort(&bench->session.gate).deadline};
    const char *text;
    Diag diag;
    if (check_output(bench->call, &diag) < 0 || author(&text, bench, &commission, &diag) < 0)
        return print_failure(&diag);
    print_text("%s", text);
    print_warnings(commission.pair->name, &commission.warnings);
    return save(bench, home, text, &diag) < 0 ? print_failure(&diag) : STATUS_OK;
}

static int write_spec(const char **out, const Workbench *bench, Commission *commission, Diag *diag)
{
    Arena *arena = bench->call->arena;
    const char *path = call_value(bench->call, "like"), *example = NULL;
    Pair trial = {0};
    if (path && (decode_file(&example, arena, path, diag) < 0 ||
                 pair_add_spec(&trial, arena, path, example, diag) < 0))
        return -1;
    return assist_spec(out, arena, commission, example, diag);
}

static int write_policy(const char **out, const Workbench *bench, Commission *commission,
                        Diag *diag)
{
    Subject subject;
    if (gate_load(&subject, bench->call->arena, bench->snapshot, commission->pair, diag) < 0)
        return -1;
    return assist_arc_policy(out, bench->call->arena, &subject, diag);
}

static int write_draft(const char **out, const Workbench *bench, Commission *commission, Diag *diag)
{
    return assist_draft(out, bench->call->arena, commission, diag);
}

static Status make_spec(const Workbench *bench)
{
    if (call_has(bench->call, "arc"))
        return commission_file(bench, write_policy, NULL);
    return commission_file(bench, write_spec, bench->pairs.items[0]->spec_path);
}

static Status make_draft(const Workbench *bench)
{
    const char *code = bench->pairs.items[0]->code;
    return commission_file(bench, write_draft, path_has_extension(code, ".bl") ? code : NULL);
}

static Status run_spec(const Call *call)
{
    return workbench_run(call, make_spec);
}

static Status run_draft(const Call *call)
{
    return workbench_run(call, make_draft);
}

const Command spec_command = {
    .name = "spec",
    .operands = "PAIR",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Have a model write a pair's variable spec",
    .details = "Prints the spec. If the pair's 'variables' names a JSON file that does not\n"
               "exist yet, also writes it there.",
    .options = {spec_options, output_options, manifest_options, session_options},
    .run = run_spec,
};

const Command draft_command = {
    .name = "draft",
    .operands = "PAIR",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Write a first BL program from a pair's document",
    .details = "Prints the program, from the built-in reader or else from a model. If the\n"
               "pair's code does not exist yet, also writes it there.",
    .options = {output_options, manifest_options, session_options},
    .run = run_draft,
};
