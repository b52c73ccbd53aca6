/* What passes between sirna and its solver process: each message is its size, then its bytes.
 *
 *   question: "FRESH ENGINE WORK_LIMIT\n" "NAME NAME ...\n" SCRIPT
 *   reply:    "impossible" | "possible VALUE VALUE ..." | "gave-up CLAUSE"
 */
#pragma once

#include "sirna/base/clock.h"
#include "sirna/base/text.h"

#define SOLVER_ARGUMENT "--serve-as-solver"

/* Each is false if the other side is gone or the deadline (0 for none) has passed. */
bool wire_send(int socket, Bytes message, Deadline deadline);
bool wire_receive(char **out, Arena *arena, int socket, Deadline deadline);
