#include "checks.h"

Fault fault_new(Arena *arena, FaultKind kind, Place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Fault fault = {kind, arena_vprintf(arena, format, arguments), place, {0}};
    va_end(arguments);
    return fault;
}

Fault fault_undecided(Arena *arena, const Prover *prover, const char *question)
{
    return fault_new(arena, prover->overflowed ? FAULT_TOO_LARGE : FAULT_UNDECIDED, (Place){0},
                     "could not decide whether %s: %s", question,
                     prover->trouble ? prover->trouble : "time ran out");
}

const char *place_in_words(const Prover *prover, Point point, SideKind kind)
{
    NamedValueList values = (kind == SIDE_DOC ? joint_describe_for_doc : joint_describe)(
        prover->arena, prover->joint, point);
    return values.count
               ? arena_printf(prover->arena, "at %s", values_format(prover->arena, &values))
               : "everywhere";
}
