#include "sirna/cache.h"
#include "../cli.h"

enum {
    DEFAULT_IDLE_DAYS = 90,
    MOST_IDLE_DAYS = 36500
};

static const Option folder_options[] = {
    CACHE_DIR_OPTION,
    {0},
};

static const Option prune_options[] = {
    {"older-than", "DAYS", "Remove what has gone unused for this long (default: 90)"},
    {"all", NULL, "Remove every entry"},
    {0},
};

static void print_size(const CacheSize *size)
{
    print_text("entries:  %zu\nunusable: %zu\nbytes:    %zu\n", size->entries, size->unusable,
               size->bytes);
}

static Status run_info(const Call *call)
{
    const char *folder;
    CacheSize size;
    Diag diag;
    if (cache_folder(&folder, call->arena, call_value(call, "cache-dir"), &diag) < 0 ||
        cache_measure(&size, folder, &diag) < 0)
        return print_failure(&diag);
    print_text("folder:   %s\n", folder);
    print_size(&size);
    return STATUS_OK;
}

static int read_days(size_t *days, const Call *call, Diag *diag)
{
    if (call_has(call, "all") && call_has(call, "older-than"))
        return diag_error(diag, "choose one of '--all' and '--older-than'");
    *days = call_has(call, "all") ? 0 : DEFAULT_IDLE_DAYS;
    return call_count(days, call, "older-than", MOST_IDLE_DAYS, diag);
}

static Status run_prune(const Call *call)
{
    const char *folder;
    size_t days;
    CacheSize removed;
    Diag diag;
    if (read_days(&days, call, &diag) < 0 ||
        cache_folder(&folder, call->arena, call_value(call, "cache-dir"), &diag) < 0 ||
        cache_prune(&removed, folder, days, &diag) < 0)
        return print_failure(&diag);
    print_text("removed from %s:\n", folder);
    print_size(&removed);
    return STATUS_OK;
}

const Command cache_info_command = {
    .name = "cache info",
    .operands = "",
    .summary = "Show where the models' replies are cached, and how many",
    .options = {folder_options},
    .run = run_info,
};

const Command cache_prune_command = {
    .name = "cache prune",
    .operands = "",
    .summary = "Remove damaged and long unused replies from the cache",
    .options = {prune_options, folder_options},
    .run = run_prune,
};
