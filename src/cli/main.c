#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli.h"
#include "sirna/base/parallel.h"
#include "sirna/smt.h"

static const Command *const commands[] = {
    &check_command,        &compare_command,        &init_command,       &configure_command,
    &hook_install_command, &hook_uninstall_command, &formalize_command,  &pin_command,
    &spec_command,         &draft_command,          &eval_command,       &encode_command,
    &vectors_command,      &score_command,          &cache_info_command, &cache_prune_command,
};

static bool asks_for_help(char **words)
{
    for (; *words && !string_equal(*words, "--"); words++)
        if (string_equal(*words, "--help") || string_equal(*words, "-h"))
            return true;
    return false;
}

/* Moves `*words` past the command's name. */
static const Command *find_command(Arena *arena, char ***words)
{
    const char *first = (*words)[0], *second = (*words)[1];
    const char *both = second ? arena_printf(arena, "%s %s", first, second) : NULL;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        bool two_words = string_equal(commands[i]->name, both);
        if (two_words || string_equal(commands[i]->name, first)) {
            *words += 1 + two_words;
            return commands[i];
        }
    }
    return NULL;
}

/* The first word of "hook install" or "cache info" stands for a family of commands. */
static Status answer_without_command(Arena *arena, char **words, bool helping)
{
    LIST(const Command *) family = {0};
    StringList names = {0}, family_names = {0};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        LIST_PUSH(arena, &names, commands[i]->name);
        if (string_starts_with(commands[i]->name, arena_printf(arena, "%s ", *words))) {
            LIST_PUSH(arena, &family, commands[i]);
            LIST_PUSH(arena, &family_names, commands[i]->name);
        }
    }
    if (family.count && helping) {
        print_raw(help_overview(arena, family.items, family.count));
        return STATUS_OK;
    }
    Diag diag;
    if (family.count) {
        diag_set(&diag, (Place){0}, "'%s' is half of a command", *words);
        diag_set_hint(&diag, "use 'sirna %s'", string_join(arena, &family_names, "' or 'sirna "));
    } else {
        diag_set(&diag, (Place){0}, "there is no command '%s'", *words);
        const char *meant = string_near_miss(*words, names.items, names.count);
        diag_set_hint(&diag, "%s", choices_hint(arena, meant, "commands", &names));
    }
    return print_failure(&diag);
}

static Status dispatch(Arena *arena, char **words)
{
    if (string_equal(*words, "--version")) {
        print_raw("sirna " SIRNA_VERSION "\n");
        return STATUS_OK;
    }
    bool helping = asks_for_help(words) || string_equal(*words, "help");
    words += string_equal(*words, "help");
    if (!*words || (helping && **words == '-')) {
        const char *overview = help_overview(arena, commands, COUNT_OF(commands));
        (helping ? print_text : print_notice)("%s", overview);
        return helping ? STATUS_OK : STATUS_ERROR;
    }
    const Command *command = find_command(arena, &words);
    if (!command)
        return answer_without_command(arena, words, helping);
    if (helping) {
        print_raw(help_for_command(arena, command));
        return STATUS_OK;
    }
    Call call;
    Diag diag;
    return call_parse(&call, arena, command, words, &diag) < 0 ? print_failure(&diag)
                                                               : command->run(&call);
}

typedef struct {
    char **words;
    Status status;
} Invocation;

static void run(void *context)
{
    Invocation *invocation = context;
    Arena *arena = arena_new();
    invocation->status = finish_output(dispatch(arena, invocation->words));
    arena_free(arena);
}

static void report_exhaustion(void)
{
    fputs("sirna: error: out of memory\nhint: check fewer pairs at once, with --jobs 1\n", stderr);
    _exit(STATUS_ERROR);
}

/* By default each thread reserves 64 MB of address space for itself, and the memory of one pair
 * goes back to the system only to be fetched again for the next. */
static void tune_allocator(void)
{
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
#endif
}

int main(int argc, char **argv)
{
    tune_allocator();
    if (solver_serve_if_asked(argc, argv))
        return STATUS_OK;
    /* A closed pipe or a file-size limit is then a failed write, which can be reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    memory_on_exhaustion(report_exhaustion);
    Invocation invocation = {argv + (argc > 0), STATUS_ERROR};
    if (!run_on_deep_stack(run, &invocation))
        report_exhaustion();
    return (int)invocation.status;
}
