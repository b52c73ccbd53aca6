#include "../cli.h"
#include "sirna/smt.h"

static Status run(const Call *call)
{
    Rule rule;
    Diag diag;
    if (read_rule(&rule, call->arena, call->operands.items[0], &diag) < 0)
        return print_failure(&diag);
    print_raw(smt_encode_program(call->arena, rule.program));
    return STATUS_OK;
}

const Command encode_command = {
    .name = "encode",
    .operands = "FILE.bl",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Print a program as SMT-LIB",
    .details = "Each binding becomes a constant and an equality. One that can lack a value gets a\n"
               "second constant, NAME.defined.",
    .run = run,
};
