/* The exit status that verdicts call for. */
#include "cli.h"

Status verdict_status(Verdict verdict)
{
    static const Status statuses[] = {
        [VERDICT_UNDECIDED] = STATUS_UNDECIDED,
        [VERDICT_CONSISTENT] = STATUS_OK,
        [VERDICT_INCONSISTENT] = STATUS_INCONSISTENT,
        [VERDICT_ERROR] = STATUS_ERROR,
    };
    return statuses[verdict];
}

Status results_status(const Results *results)
{
    static const Verdict worst_first[] = {VERDICT_ERROR, VERDICT_INCONSISTENT, VERDICT_UNDECIDED};
    for (size_t i = 0; i < COUNT_OF(worst_first); i++)
        if (results_count(results, worst_first[i]) > 0)
            return verdict_status(worst_first[i]);
    return STATUS_OK;
}
