/* Parses a command line against the command's option tables. */
#include <string.h>

#include "cli.h"

static const Option *find_option(const Call *call, const char *name, Diag *diag)
{
    StringList known = {0};
    for (size_t i = 0; i < MAX_OPTION_TABLES; i++)
        for (const Option *option = call->command->options[i]; option && option->name; option++) {
            if (string_equal(option->name, name))
                return option;
            LIST_PUSH(call->arena, &known, option->name);
        }
    LIST_PUSH(call->arena, &known, "help");
    diag_set(diag, (Place){0}, "'sirna %s' has no option '%s%s'", call->command->name,
             *name == '-' ? "" : "--", name);
    const char *meant = string_near_miss(name, known.items, known.count);
    if (meant)
        diag_set_hint(diag, "did you mean '--%s'?", meant);
    else
        diag_set_hint(diag, "the options are --%s", string_join(call->arena, &known, ", --"));
    return NULL;
}

/* "--name", "--name=value" or "--name value". Leaves `*words` at the last word taken. */
static int take_option(Call *call, char ***words, Diag *diag)
{
    const char *word = **words + (string_starts_with(**words, "--") ? 2 : 0);
    Assignment given;
    assignment_parse(&given, call->arena, word);
    const char *value = given.value;
    const Option *option = find_option(call, given.name, diag);
    if (!option)
        return -1;
    if (value && !option->value)
        return diag_error(diag, "'--%s' takes no value", option->name);
    if (!value && option->value && (*words)[1])
        value = *++*words;
    if (option->value && (!value || !*value)) {
        diag_set(diag, (Place){0}, "'--%s' needs a value", option->name);
        return diag_hint(diag, "write --%s %s", option->name, option->value);
    }
    LIST_PUSH(call->arena, &call->options,
              (Entry){.name = option->name, .value.text = value ? value : ""});
    return 0;
}

int call_parse(Call *out, Arena *arena, const Command *command, char **words, Diag *diag)
{
    *out = (Call){.arena = arena, .command = command};
    for (bool options_ended = false; *words; words++) {
        if (options_ended || **words != '-' || string_equal(*words, "-"))
            LIST_PUSH(arena, &out->operands, *words);
        else if (string_equal(*words, "--"))
            options_ended = true;
        else if (take_option(out, &words, diag) < 0)
            return -1;
    }
    int count = (int)out->operands.count;
    if (count < command->min_operands)
        diag_set(diag, (Place){0}, "'sirna %s' needs %s", command->name, command->operands);
    else if (command->max_operands != ANY_NUMBER && count > command->max_operands)
        diag_set(diag, (Place){0}, "'sirna %s' has no use for '%s'", command->name,
                 out->operands.items[command->max_operands]);
    else
        return 0;
    return diag_hint(diag, "see 'sirna %s --help'", command->name);
}

StringList call_values(const Call *call, const char *option)
{
    StringList values = {0};
    for (size_t i = 0; i < call->options.count; i++)
        if (string_equal(call->options.items[i].name, option))
            LIST_PUSH(call->arena, &values, call->options.items[i].value.text);
    return values;
}

const char *call_value(const Call *call, const char *option)
{
    for (size_t i = call->options.count; i-- > 0;)
        if (string_equal(call->options.items[i].name, option))
            return call->options.items[i].value.text;
    return NULL;
}

bool call_has(const Call *call, const char *option)
{
    return call_value(call, option) != NULL;
}

bool count_parse(size_t *out, Arena *arena, const char *text, size_t most)
{
    Num number;
    int64_t count;
    if (text[strspn(text, "0123456789")] || !num_parse(&number, arena, text) ||
        !num_to_int(&count, number) || count < 1 || (size_t)count > most)
        return false;
    *out = (size_t)count;
    return true;
}

int call_count(size_t *out, const Call *call, const char *option, size_t most, Diag *diag)
{
    const char *text = call_value(call, option);
    if (!text || count_parse(out, call->arena, text, most))
        return 0;
    return diag_error(diag, "'--%s' takes a whole number from 1 to %zu, not '%s'", option, most,
                      text);
}
