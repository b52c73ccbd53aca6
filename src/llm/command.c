/* A local program: the prompt on its standard input, the reply on its standard output. */
#include <string.h>

#include "provider.h"
#include "sirna/base/limits.h"
#include "sirna/base/process.h"

/* Splits at white space outside quotes. Nothing is expanded, because no shell is involved. */
static int split_words(StringList *out, Arena *arena, const char *line, const char *variable,
                       Diag *diag)
{
    while (*line) {
        Text word = {.arena = arena};
        char quote = '\0';
        for (; *line && (quote || !is_space(*line)); line++) {
            if (*line == quote)
                quote = '\0';
            else if (!quote && (*line == '"' || *line == '\''))
                quote = *line;
            else
                text_add_char(&word, *line);
        }
        if (quote)
            return diag_error(diag, "%s has a quote that is never closed", variable);
        LIST_PUSH(arena, out, text_string(&word));
        while (is_space(*line))
            line++;
    }
    LIST_PUSH(arena, out, NULL);
    return 0;
}

static Bytes transcript(Arena *arena, const Conversation *conversation)
{
    Text text = {.arena = arena};
    text_add(&text, conversation->system);
    for (size_t i = 0; i < conversation->turns.count; i++)
        text_addf(&text, "\n=== %s ===\n%s\n", turn_role(i), conversation->turns.items[i]);
    return text_bytes(&text);
}

static Reply read_result(Arena *arena, const ProcessResult *result)
{
    if (result->status != 0) {
        const char *errors = string_trim(arena, result->errors.data);
        return (Reply){.kind = REPLY_FAILED,
                       .text = arena_printf(arena, "the command ended with status %d%s%s",
                                            result->status, *errors ? ": " : "", errors)};
    }
    /* What stands before a NUL could pass for the whole reply. */
    if (strlen(result->output.data) != result->output.size)
        return (Reply){.kind = REPLY_FAILED,
                       .text = "the command's output holds a NUL byte",
                       .hint = "have it print UTF-8 text"};
    return reply_finished(arena, result->output.data);
}

static int run(Reply *out, Arena *arena, const Query *query, Deadline deadline, Diag *diag)
{
    const char *variable = endpoint_variable(arena, query->choice, "COMMAND");
    const char *line = environment_get(arena, variable);
    if (!line) {
        diag_set(diag, (Place){0}, "%s is not set", variable);
        return diag_hint(diag, "set %s to a program that reads a prompt and prints a reply",
                         variable);
    }
    StringList words = {0};
    if (split_words(&words, arena, line, variable, diag) < 0)
        return -1;
    const char *environment[] = {arena_printf(arena, "SIRNA_MODEL=%s", query->choice->model), NULL};
    ProcessRequest request = {.arguments = words.items,
                              .environment = environment,
                              .input = transcript(arena, query->conversation),
                              .deadline = deadline,
                              .output_limit = LIMIT_REPLY_BYTES};
    ProcessResult result = {0};
    if (process_run(&result, arena, &request, diag) == 0) {
        *out = read_result(arena, &result);
    } else if (result.wrote_too_much) {
        *out = reply_too_large(arena);
    } else {
        *out = reply_failure(arena, diag);
        out->hint = deadline_passed(deadline)
                        ? HOW_TO_WAIT_LONGER
                        : arena_printf(arena, "check the program that %s names", variable);
    }
    return 0;
}

const Provider command_provider = {.name = "command", .run = run};
