#include "prover.h"

enum {
    /* A table of 7,000 rows by 9 columns still splits in full. Past these, Z3 gets the whole. */
    MOST_CELLS = 400000,
    MOST_BYTES = 120 << 20,
    CELLS_PER_CLOCK_READING = 16,
};

void prover_begin(Prover *prover, const Setting *setting, const Effort *effort)
{
    num_take_overflow();
    *prover = (Prover){.arena = arena_new(), .effort = effort};
    prover->joint = joint_new(prover->arena, setting);
}

static void count_use(void *uses, const Expr *expr)
{
    if (expr->kind == EXPR_NAME)
        ((unsigned *)uses)[expr->binding]++;
}

static void declare_inputs(Prover *prover)
{
    const Joint *joint = prover->joint;
    Num *steps = ARENA_ARRAY(prover->arena, Num, joint->inputs.count);
    for (size_t i = 0; i < joint->inputs.count; i++)
        steps[i] = joint_input_step(joint, &joint->inputs.items[i]);
    store_init(&prover->store, prover->arena, steps, joint->inputs.count);

    LIST(Limit) limits = {0};
    for (size_t i = 0; i < joint->inputs.count; i++) {
        const JointInput *input = &joint->inputs.items[i];
        int64_t last =
            input->binding->type == TYPE_CATEGORY ? (int64_t)input->choices.count - 1 : 1;
        if (input->binding->type != TYPE_NUMBER)
            LIST_PUSH(
                prover->arena, &limits,
                (Limit){prover->store.inputs.items[i],
                        interval_hull(interval_point(num_int(0)), interval_point(num_int(last)))});
    }
    prover->types = (Cell){limits.items, limits.count, false};
}

int prover_ready(Prover *prover, Diag *diag)
{
    if (joint_finish(prover->joint, TYPE_NUMBER, diag) < 0)
        return -1;
    const Program *program = &prover->joint->program;
    prover->lowered = ARENA_ARRAY(prover->arena, Lowered, program->bindings.count);
    prover->uses = ARENA_ARRAY(prover->arena, unsigned, program->bindings.count);
    program_walk(program, count_use, prover->uses);
    declare_inputs(prover);
    return 0;
}

void prover_end(Prover *prover)
{
    solver_end(&prover->solver);
    arena_free(prover->arena);
}

bool prover_spoiled(Prover *prover)
{
    prover->overflowed |= num_take_overflow();
    if (prover->overflowed)
        prover->trouble = "a number in it grows past the limit on the size of numbers";
    else if (prover->outgrown)
        prover->trouble = "the rules are too large, with their sums and products written out";
    return prover->overflowed || prover->outgrown;
}

bool budget_take(Budget *budget, Prover *prover)
{
    budget->cells++;
    budget->spent |=
        budget->cells > MOST_CELLS || arena_size(prover->arena) > MOST_BYTES ||
        prover_spoiled(prover) ||
        (budget->cells % CELLS_PER_CLOCK_READING == 0 && deadline_passed(prover->effort->deadline));
    return !budget->spent;
}
