#include "prompt.h"

#include <stdio.h>
#include <unistd.h>

#include "cli.h"
#include "sirna/base/decode.h"

enum {
    MAX_ANSWER_BYTES = 1 << 16, /* Anything longer is not a person's answer, and ends the input. */
};

static const char *read_line(Arena *arena)
{
    Text line = {.arena = arena};
    int byte;
    while ((byte = getchar()) != EOF && byte != '\n' && line.length < MAX_ANSWER_BYTES)
        text_add_char(&line, (char)byte);
    const char *text;
    Diag diag;
    if (byte != '\n' && (byte != EOF || line.length == 0))
        return NULL;
    if (decode_text(&text, arena, text_bytes(&line), "standard input", &diag) == 0)
        return string_trim(arena, text);
    print_failure(&diag);
    return NULL;
}

const char *ask(Arena *arena, const char *question)
{
    print_text("%s ", question);
    const char *answer = read_line(arena);
    /* A terminal shows what is typed; for a pipe, this makes the output read the same. */
    if (!answer || !isatty(STDIN_FILENO))
        print_text("%s\n", answer ? answer : "");
    return answer;
}

char ask_choice(Arena *arena, const char *question, const char *words)
{
    StringList choices = string_split(arena, words, ' ');
    for (const char *answer; (answer = ask(arena, question));) {
        answer = string_lower(arena, answer);
        for (size_t i = 0; *answer && i < choices.count; i++)
            if (string_starts_with(choices.items[i], answer))
                return choices.items[i][0];
        print_text("Answer with the first letter of one of: %s.\n",
                   string_join(arena, &choices, ", "));
    }
    return 'q';
}
