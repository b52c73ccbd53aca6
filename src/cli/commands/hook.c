/* sirna hook install, sirna hook uninstall */
#include "sirna/hook.h"
#include "../cli.h"

static const Option install_options[] = {
    {"pre-push", NULL, "Check each push as well"},
    {0},
};

/* Each is handed on to `sirna check`. */
static const Option check_flags[] = {
    {"allow-undecided", NULL, "Let undecided pairs pass, on a machine with no key"},
    {"offline", NULL, "Call no model from the hook"},
    {"strict", NULL, "Stop a commit for a warning too"},
    {0},
};

static Status conclude(int status, const StringList *done, const Diag *diag)
{
    for (size_t i = 0; i < done->count; i++)
        print_text("%s\n", done->items[i]);
    return status < 0 ? print_failure(diag) : STATUS_OK;
}

static Status install(const Call *call)
{
    Arena *arena = call->arena;
    StringList flags = {0}, done = {0};
    for (const Option *flag = check_flags; flag->name; flag++)
        if (call_has(call, flag->name))
            LIST_PUSH(arena, &flags, arena_printf(arena, "--%s", flag->name));
    HookOptions options = {
        .manifest_path = call_value(call, "manifest"),
        .check_options = string_join(arena, &flags, " "),
        .pre_push = call_has(call, "pre-push"),
    };
    Diag diag;
    return conclude(hook_install(&done, arena, &options, &diag), &done, &diag);
}

static Status uninstall(const Call *call)
{
    StringList done = {0};
    Diag diag;
    return conclude(hook_uninstall(&done, call->arena, &diag), &done, &diag);
}

const Command hook_install_command = {
    .name = "hook install",
    .operands = "",
    .summary = "Check every commit and merge in this repository",
    .details =
        "Installs git's pre-commit and pre-merge-commit hooks, in core.hooksPath if that is\n"
        "set. A hook that is already there keeps running, before sirna. Run it again to\n"
        "change the options, or with another manifest to gate that one too.",
    .options = {install_options, manifest_options, check_flags},
    .run = install,
};

const Command hook_uninstall_command = {
    .name = "hook uninstall",
    .operands = "",
    .summary = "Remove sirna's hooks and restore the earlier ones",
    .run = uninstall,
};
