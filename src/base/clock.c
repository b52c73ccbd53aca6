#include "sirna/base/clock.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "sirna/base/num.h"

int64_t duration_ms(Arena *arena, const char *text, int64_t unit_ms)
{
    Num count;
    if (!text || !num_parse(&count, arena, text) || num_sign(count) < 0)
        return -1;
    int64_t duration;
    bool fits = num_to_int(&duration, num_ceil(arena, num_mul(arena, count, num_int(unit_ms))));
    return fits ? duration : INT64_MAX;
}

#include "sirna/base/text.h"

int64_t clock_now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

void clock_sleep_ms(int64_t duration)
{
    struct timespec left = {duration / 1000, duration % 1000 * 1000000};
    while (nanosleep(&left, &left) < 0 && errno == EINTR) {
    }
}

Deadline deadline_in(int64_t duration_ms)
{
    return clock_now_ms() + duration_ms;
}

bool deadline_passed(Deadline deadline)
{
    return clock_now_ms() >= deadline;
}

int deadline_left_ms(Deadline deadline)
{
    int64_t left = deadline - clock_now_ms();
    return left < 0 ? 0 : left > INT_MAX ? INT_MAX : (int)left;
}

const char *date_today(Arena *arena)
{
    time_t now = time(NULL);
    struct tm utc;
    gmtime_r(&now, &utc);
    return arena_printf(arena, "%04d-%02d-%02d", utc.tm_year + 1900, utc.tm_mon + 1, utc.tm_mday);
}

bool date_is_valid(const char *date)
{
    static const char shape[] = "0000-00-00";
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    for (size_t i = 0; i < sizeof shape; i++)
        if (shape[i] == '0' ? !is_digit(date[i]) : date[i] != shape[i])
            return false;
    long year = strtol(date, NULL, 10), month = strtol(date + 5, NULL, 10);
    long day = strtol(date + 8, NULL, 10);
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month >= 1 && month <= 12 && day >= 1 && day <= days[month - 1] + (month == 2 && leap);
}
