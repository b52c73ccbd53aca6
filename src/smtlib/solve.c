/* Puts the equations in an order in which they can be computed. */
#include "solve.h"

#include "sirna/base/limits.h"

typedef struct {
    Script *script;
    Terms *terms;
    ConstantList solved;
    const Constant *circular; /* The constant that the last failed term came back to. */
    int depth;
} Solver;

static Term *rewrite(Solver *solver, Term *term, World world);

Term *any_value(Terms *terms, const Domain *domain)
{
    if (domain->values.count > 0)
        return domain->values.items[0];
    if (domain->sort == SORT_CATEGORY)
        return term_literal(terms, SORT_CATEGORY, "\"none\"");
    return domain->sort == SORT_BOOL ? term_truth(terms, false)
                                     : term_literal(terms, SORT_INT, "0");
}

static int by_position(const void *first, const void *second)
{
    const Equation *a = first, *b = second;
    return (a->position > b->position) - (a->position < b->position);
}

/* One `else if` per guess. The last needs no guard, since any value will do where none holds. */
static Term *chain_guesses(Solver *solver, Constant *constant)
{
    list_sort(constant->guesses.items, constant->guesses.count, sizeof(Equation), by_position);
    Term *chain = NULL;
    for (size_t i = constant->guesses.count; i-- > 0;) {
        const Equation *guess = &constant->guesses.items[i];
        Term *guard = rewrite(solver, guess->guard, WORLD_GUESS);
        Term *value = guard ? rewrite(solver, guess->value, WORLD_GUESS) : NULL;
        solver->terms->line = guess->line;
        if (value)
            chain = chain ? term_ite(solver->terms, guard, value, chain) : value;
    }
    return chain;
}

/* False if it depends on a constant that is itself waiting for it, which must then give way. */
static bool solve(Solver *solver, Constant *constant)
{
    Equation *definition = &constant->definition;
    constant->progress = SOLVING;
    Term *body = definition->value ? rewrite(solver, definition->value, WORLD_GUESS) : NULL;
    if (definition->value && !body) {
        if (solver->circular != constant) {
            constant->progress = UNSOLVED;
            return false;
        }
        definition->assertion->is_definition = false;
        definition->value = NULL;
    }
    if (!body)
        body = chain_guesses(solver, constant);
    solver->terms->line = definition->value ? definition->line : constant->term->line;
    if (!body && constant->is_output)
        body = any_value(solver->terms, constant->domain);
    if (body) {
        constant->binding = term_name(solver->terms, body->sort, NULL, body);
        LIST_PUSH(solver->script->arena, &solver->solved, constant);
    }
    constant->progress = SOLVED;
    return true;
}

static Term *rewrite_constant(Solver *solver, Constant *constant, World world)
{
    if (constant->progress == SOLVING) {
        solver->circular = constant;
        return NULL;
    }
    if (constant->progress == UNSOLVED && !solve(solver, constant))
        return NULL;
    if (!constant->binding)
        return constant->term;
    if (world == WORLD_GUESS)
        return constant->binding;
    return constant->definition.value ? rewrite(solver, constant->definition.value, world)
                                      : constant->rival;
}

static Term *rewrite_operands(Solver *solver, Term *term, World world)
{
    if (!terms_spend(solver->terms, term->count))
        return term;
    Term **operands = ARENA_ARRAY(solver->script->arena, Term *, term->count);
    bool changed = false;
    for (size_t i = 0; i < term->count; i++) {
        operands[i] = rewrite(solver, term->operands[i], world);
        if (!operands[i])
            return NULL;
        changed |= operands[i] != term->operands[i];
    }
    solver->terms->line = term->line;
    return changed ? term_make(solver->terms, term->kind, operands, term->count) : term;
}

/* NULL if `term` depends on a constant that is being solved. */
static Term *rewrite(Solver *solver, Term *term, World world)
{
    if (term->in_world[world])
        return term->in_world[world];
    solver->terms->exhausted |= solver->depth > LIMIT_DEPTH;
    if (!terms_spend(solver->terms, 1))
        return term;
    solver->depth++;
    Term *result = term->constant ? rewrite_constant(solver, term->constant, world)
                                  : rewrite_operands(solver, term, world);
    solver->depth--;
    return term->in_world[world] = result;
}

ConstantList solve_constants(Script *script)
{
    Solver solver = {.script = script, .terms = &script->terms};
    for (size_t i = 0; i < script->constants.count; i++)
        rewrite(&solver, script->constants.items[i]->term, WORLD_GUESS);
    return solver.solved;
}

Term *term_in_world(Script *script, Term *term, World world)
{
    Solver solver = {.script = script, .terms = &script->terms};
    return rewrite(&solver, term, world);
}
