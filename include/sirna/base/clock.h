/* Time limits and today's date. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "sirna/base/arena.h"

/* A moment on the monotonic clock, in milliseconds. */
typedef int64_t Deadline;

enum {
    SECOND_MS = 1000,
    DAY_MS = 24 * 3600 * SECOND_MS,
};

/* A count of `unit_ms`, such as "1.5", in milliseconds: rounded up, and at most INT64_MAX. -1 for
 * NULL, a negative number or anything else. */
int64_t duration_ms(Arena *arena, const char *text, int64_t unit_ms);

int64_t clock_now_ms(void);
void clock_sleep_ms(int64_t duration);
Deadline deadline_in(int64_t duration_ms);
bool deadline_passed(Deadline deadline);
int deadline_left_ms(Deadline deadline); /* Never negative. */

const char *date_today(Arena *arena); /* YYYY-MM-DD in UTC; such dates order as strings. */
bool date_is_valid(const char *date);
