/* The logic side of Bedrock's Automated Reasoning checks: the policy in, the findings out. */
#pragma once

#include "sirna/manifest.h"

typedef struct {
    const char *text; /* SMT-LIB; NULL if the findings do not amount to a whole translation. */
    const char *objection;
    Num confidence; /* The lowest of any finding. */
} ArcFormula;

/* `findings` is the JSON list that the provider replies with. */
ArcFormula arc_formula(Arena *arena, const Vocabulary *vocabulary, const char *findings);

/* In a policy, variables, types and the values of all enums share one namespace. */
typedef struct {
    const Variable *variable;
    const char *type;
    StringList values; /* The policy's name for each of the variable's. */
} ArcVariable;
typedef LIST(ArcVariable) ArcVariableList;

ArcVariableList arc_variables(Arena *arena, const Vocabulary *vocabulary);
