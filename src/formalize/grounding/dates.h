/* Dates in titles, which say when a rule holds and are no figures of it. */
#pragma once

#include "tokens.h"

/* Whether the numeral is part of one: "2025", "2024/25", "FY26", "6 April 2025". */
bool is_title_date(const Token *token);
