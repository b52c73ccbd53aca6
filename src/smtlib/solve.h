/* From assertions, which relate constants, to bindings, which compute them. */
#pragma once

#include "script.h"

/* Gives each constant that is not an input the definition or guesses that the assertions suggest.
 * Where `inputs_known` is false, an equation is less readily taken to define its constant. */
void find_equations(Script *script, bool inputs_known);

/* Gives a binding to each output, and to each constant with an equation that does not depend on
 * itself. Returns those constants, each after the ones that it depends on. */
ConstantList solve_constants(Script *script);
Term *any_value(Terms *terms, const Domain *domain);
/* `term`, with every constant that has a binding read as in `world`. */
Term *term_in_world(Script *script, Term *term, World world);
