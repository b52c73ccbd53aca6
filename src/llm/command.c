/* A local program: the prompt on its standard input, the reply on its standard output. */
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

static int start(ProcessResult *out, Arena *arena, const Query *query, Deadline deadline,
                 Diag *diag)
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
    if (process_run(out, arena, &request, diag) == 0)
        return 0;
    if (deadline_passed(deadline))
        return diag_hint(diag, HOW_TO_WAIT_LONGER);
    return diag_hint(diag, "check the program that %s names", variable);
}

static Reply run(Arena *arena, const Query *query, Deadline deadline)
{
    static const StopReason reasons[] = {{"exit", REPLY_COMPLETE}, {0}};
    ProcessResult result;
    Diag diag;
    if (start(&result, arena, query, deadline, &diag) < 0)
        return reply_failure(arena, &diag);
    if (result.status == 0)
        return reply_stopped(arena, result.output.data, "exit", reasons);
    const char *errors = string_trim(arena, result.errors.data);
    return (Reply){.kind = REPLY_FAILED,
                   .text = arena_printf(arena, "the command ended with status %d%s%s",
                                        result.status, *errors ? ": " : "", errors)};
}

const Provider command_provider = {.name = "command", .run = run};
