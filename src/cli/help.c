#include <string.h>

#include "cli.h"

const char *help_overview(Arena *arena, const Command *const *commands, size_t count)
{
    Text text = {.arena = arena};
    text_add(&text,
             "Usage: sirna COMMAND [OPTION...]\n\n"
             "Proves that a rule written in prose and the program that implements it agree,\n"
             "or shows where they differ.\n\nCommands:\n");
    for (size_t i = 0; i < count; i++)
        text_addf(&text, "  %-14s  %s\n", commands[i]->name, commands[i]->summary);
    text_add(&text, "\nOptions:\n"
                    "  --help          Show this, or after a command its own help\n"
                    "  --version       Show the version\n\n"
                    "Exit status: 0 consistent, 1 inconsistent, 2 error, 3 undecided.\n");
    return text_string(&text);
}

static const char *list_formats(Arena *arena)
{
    StringList names = report_format_names(arena);
    const char *last = names.items[--names.count];
    return arena_printf(arena, "%s or %s", string_join(arena, &names, ", "), last);
}

static void add_option(Text *text, const Option *option)
{
    const char *usage = arena_printf(text->arena, "--%s%s%s", option->name,
                                     option->value ? " " : "", option->value ? option->value : "");
    text_addf(
        text, "  %-20s  %s\n", usage,
        string_replace(text->arena, option->help, REPORT_FORMATS_MARK, list_formats(text->arena)));
}

const char *help_for_command(Arena *arena, const Command *command)
{
    Text text = {.arena = arena};
    const char *operands = command->operands ? command->operands : "";
    text_addf(&text, "Usage: sirna %s [OPTION...]%s%s\n\n%s.\n", command->name,
              *operands ? " " : "", operands, command->summary);
    if (command->details)
        text_addf(&text, "\n%s\n", string_trim(arena, command->details));
    text_add(&text, "\nOptions:\n");
    for (size_t i = 0; i < MAX_OPTION_TABLES; i++)
        for (const Option *option = command->options[i]; option && option->name; option++)
            add_option(&text, option);
    add_option(&text, &(Option){"help", NULL, "Show this help"});
    return text_string(&text);
}
