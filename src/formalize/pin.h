/* Pins: readings that are committed, reviewed and trusted as code is. */
#pragma once

#include "pin_header.h"
#include "sources.h"

const char *pin_path(const Task *task, Language language);
PinHeader pin_header_for(const Task *task); /* With its hashes, and no scope. */
/* Accepts `text`, which stands at `path`, as the pair's reading if it passes the checks. */
const Rule *pin_check(const Task *task, Language language, const char *path, const char *text);
