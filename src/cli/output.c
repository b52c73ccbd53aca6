#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli.h"
#include "sirna/base/process.h"

static int write_failure;

/* Flushed at once, so that a question shows before its answer is read. */
void print_raw(const char *text)
{
    if (fputs(text, stdout) == EOF || fflush(stdout) == EOF)
        write_failure = errno;
}

static void print_error_stream(const char *text)
{
    fputs(text, stderr);
}

PRINTF_LIKE(2, 0)
static void print_safely(void (*print)(const char *), const char *format, va_list arguments)
{
    Arena *arena = arena_new();
    print(string_printable(arena, arena_vprintf(arena, format, arguments)));
    arena_free(arena);
}

void print_text(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_safely(print_raw, format, arguments);
    va_end(arguments);
}

void print_notice(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_safely(print_error_stream, format, arguments);
    va_end(arguments);
}

Status print_failure(const Diag *diag)
{
    Arena *arena = arena_new();
    print_notice("%serror: %s\n",
                 *diag->file ? place_prefix(arena, diag_place(diag)) : "sirna: ", diag->message);
    if (*diag->hint)
        print_notice("hint: %s\n", diag->hint);
    arena_free(arena);
    return STATUS_ERROR;
}

Status finish_output(Status status)
{
    if (!write_failure)
        return status;
    print_notice("sirna: error: cannot write to standard output: %s\n", strerror(write_failure));
    return STATUS_ERROR;
}

bool is_capable_terminal(int descriptor)
{
    return isatty(descriptor) && !string_equal(getenv("TERM"), "dumb");
}

ReportStyle terminal_style(void)
{
    return (ReportStyle){.color =
                             is_capable_terminal(STDOUT_FILENO) && !environment_value("NO_COLOR")};
}
