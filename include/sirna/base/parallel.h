/* Threads, each with a stack that is deep enough for LIMIT_DEPTH. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

size_t processor_count(void);

/* Calls `work` once for each index, on up to `jobs` threads of which the caller's is one, and
 * returns when all are done. */
void parallel_for(size_t count, size_t jobs, void (*work)(void *context, size_t index),
                  void *context);

/* Runs `work` on a deep stack and waits for it. False if there is no room for one. */
bool run_on_deep_stack(void (*work)(void *context), void *context);
