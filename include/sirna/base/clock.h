/* Time limits and today's date. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "sirna/base/arena.h"

/* A moment on the monotonic clock, in milliseconds. */
typedef int64_t Deadline;

int64_t clock_now_ms(void);
void clock_sleep_ms(int64_t duration);
Deadline deadline_in(int64_t duration_ms);
bool deadline_passed(Deadline deadline);
int deadline_left_ms(Deadline deadline); /* Never negative. */

const char *date_today(Arena *arena); /* YYYY-MM-DD in UTC; such dates order as strings. */
bool date_is_valid(const char *date);
