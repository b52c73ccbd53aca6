/* Runs another program, with no shell in between. */
#pragma once

#include <sys/types.h>

#include "sirna/base/clock.h"
#include "sirna/base/diag.h"
#include "sirna/base/text.h"

typedef struct {
    const char *const *arguments;   /* Ends with NULL. The first is looked up in PATH. */
    const char *folder;             /* NULL: the current one. */
    const char *const *environment; /* "NAME=value" sets and "NAME" unsets; NULL-ended, or NULL. */
    Bytes input;
    Deadline deadline;   /* 0: none. */
    size_t output_limit; /* 0: none. */
} ProcessRequest;

typedef struct {
    int status; /* The exit status, or 128 plus the signal. */
    Bytes output, errors;
    bool wrote_too_much; /* Set even though the run then fails. */
} ProcessResult;

/* Fails if the program cannot start or passes a limit, but not for its exit status. */
int process_run(ProcessResult *out, Arena *arena, const ProcessRequest *request, Diag *diag);

/* Starts a program on the given standard streams (-1 for none), for a caller that talks to it. */
int process_start(pid_t *out, Arena *arena, const ProcessRequest *request, const int streams[3],
                  Diag *diag);
void process_kill(pid_t child); /* And waits for it. */

const char *environment_value(const char *name); /* NULL if the variable is unset or empty. */
