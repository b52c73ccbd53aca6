/* One line on the terminal that says how far the work is, and is gone when it ends. */
#include <stdio.h>
#include <unistd.h>

#include "cli.h"

#define CLEAR_LINE "\r\033[K"

enum {
    QUIET_MS = 500, /* Work that ends sooner shows no progress. */
    REDRAW_MS = 100,
};

static void show_progress(void *context, size_t done, size_t total)
{
    Deadline *next_draw = context;
    if (done == total) {
        fputs(CLEAR_LINE, stderr);
    } else if (deadline_passed(*next_draw)) {
        fprintf(stderr, CLEAR_LINE "sirna: %zu of %zu pairs", done, total);
        *next_draw = deadline_in(REDRAW_MS);
    }
}

static void show_waiting(size_t replies)
{
    fputs(CLEAR_LINE, stderr);
    if (replies)
        fprintf(stderr, "sirna: model replies awaited: %zu", replies);
}

void progress_attach(GateOptions *gate, FormalizeOptions *formalize, Arena *arena)
{
    if (!is_capable_terminal(STDERR_FILENO))
        return;
    formalize->on_waiting = show_waiting;
    gate->progress = show_progress;
    gate->context = arena_copy(arena, &(Deadline){deadline_in(QUIET_MS)}, sizeof(Deadline));
}
