/* Runs both sides of a pair at chosen inputs: for plots, and for test vectors. */
#pragma once

#include "sirna/verify.h"

/* Fills in `finding->plot`, or leaves it empty where no numeric input bears on the finding or the
 * time runs out. */
void probe_plot(Finding *finding, Arena *arena, const Setting *setting, const Rule *doc,
                const Effort *effort);
