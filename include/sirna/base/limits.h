/* Limits on what users can hand over. Each is far above real use and keeps time, memory and stack
 * bounded. docs/limits.md lists them. */
#pragma once

enum {
    LIMIT_FILE_BYTES = 8 << 20,
    LIMIT_REPLY_BYTES = 4 << 20,
    LIMIT_DIGITS = 200,          /* In a number as written. */
    LIMIT_NUMBER_BITS = 1 << 16, /* In a number as computed. */
    LIMIT_NESTING = 1000,        /* Brackets within brackets, in any format. */
    LIMIT_DEPTH = 50000,         /* Operations that wait on each other, through bindings too. */
    LIMIT_BINDINGS = 100000,
    LIMIT_INPUTS = 1000,
    LIMIT_OPERATIONS = 500000, /* In one program. */
    LIMIT_PAIRS = 100000,
    LIMIT_FINDINGS = 200, /* Listed per pair; the rest are counted. */
};
