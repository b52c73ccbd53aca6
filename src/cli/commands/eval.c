#include "../cli.h"

static StringList input_names(Arena *arena, const Program *program)
{
    StringList names = {0};
    for (size_t i = 0; i < program->bindings.count; i++)
        if (!program->bindings.items[i]->expr)
            LIST_PUSH(arena, &names, program->bindings.items[i]->name);
    return names;
}

static int set_input(Evaluation *evaluation, const char *operand, Diag *diag)
{
    Arena *arena = evaluation->arena;
    Assignment given;
    if (!assignment_parse(&given, arena, operand))
        return diag_error(diag, "expected NAME=VALUE, not '%s'", operand);
    const char *name = given.name;
    const Binding *input = program_find(evaluation->program, name);
    if (!input || input->expr) {
        StringList names = input_names(arena, evaluation->program);
        diag_set(diag, (Place){.file = evaluation->program->path}, "there is no input '%s'", name);
        return diag_hint(diag, "the inputs are: %s",
                         names.count ? string_join(arena, &names, ", ") : "none");
    }
    if (evaluation->known[input->index])
        return diag_error(diag, "'%s' is given twice", name);
    Value value;
    if (!value_parse(&value, arena, input->type, given.value)) {
        diag_set(diag, input->place, "'%s' is %s, which '%s' is not", name, type_name(input->type),
                 given.value);
        return diag_hint(diag, "write it like %s",
                         input->type == TYPE_NUMBER ? "1250, 12.5 or 200/29" : "true or false");
    }
    evaluation_set(evaluation, input, value);
    return 0;
}

/* Inputs whose use leaves their type open take the type of what was given, which may clash. */
static int check_types(const Evaluation *evaluation, Diag *diag)
{
    Program *program = (Program *)evaluation->program;
    for (size_t i = 0; i < program->bindings.count; i++)
        if (evaluation->known[i])
            program->bindings.items[i]->type = evaluation->values[i].type;
    return program_infer_types(evaluation->arena, program, TYPE_NONE, diag);
}

typedef struct {
    const Evaluation *evaluation;
    bool needs_more;
} InputWatch;

static void watch_inputs(void *context, const Binding *owner, const Expr *expr, Value value)
{
    InputWatch *watch = context;
    (void)owner;
    if (expr->kind == EXPR_NAME && !value.type && !watch->evaluation->known[expr->binding])
        watch->needs_more = true;
}

static int refuse_missing_inputs(const Evaluation *evaluation, Diag *diag)
{
    Text missing = {.arena = evaluation->arena};
    const Program *program = evaluation->program;
    for (size_t i = 0; i < program->bindings.count; i++)
        if (!program->bindings.items[i]->expr && !evaluation->known[i])
            text_addf(&missing, " %s=VALUE", program->bindings.items[i]->name);
    diag_set(diag, (Place){.file = program->path}, "the program needs an input that was not given");
    return diag_hint(diag, "add%s", text_string(&missing));
}

static int run_program(Text *out, const Call *call, Diag *diag)
{
    Rule rule;
    if (read_rule(&rule, call->arena, call->operands.items[0], diag) < 0)
        return -1;
    Evaluation evaluation = evaluation_new(call->arena, rule.program);
    for (size_t i = 1; i < call->operands.count; i++)
        if (set_input(&evaluation, call->operands.items[i], diag) < 0)
            return -1;
    if (check_types(&evaluation, diag) < 0)
        return -1;
    InputWatch watch = {.evaluation = &evaluation};
    evaluation.observe = watch_inputs;
    evaluation.context = &watch;
    for (size_t i = 0; i < rule.program->bindings.count; i++) {
        const Binding *binding = rule.program->bindings.items[i];
        if (!binding->expr && !evaluation.known[i])
            continue;
        Value value = evaluate(&evaluation, binding);
        if (watch.needs_more)
            return refuse_missing_inputs(&evaluation, diag);
        if (num_take_overflow())
            return diag_at(diag, binding->place, "'%s' grows past the limit on the size of numbers",
                           binding->name);
        text_addf(out, "%s = %s\n", binding->name, value_format(call->arena, value));
    }
    return 0;
}

static Status run(const Call *call)
{
    Text text = {.arena = call->arena};
    Diag diag;
    if (run_program(&text, call, &diag) < 0)
        return print_failure(&diag);
    print_text("%s", text_string(&text));
    return STATUS_OK;
}

const Command eval_command = {
    .name = "eval",
    .operands = "FILE.bl [NAME=VALUE...]",
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .summary = "Run a program and print every binding",
    .details = "A value is a number (12.5, 200/29), true or false, or a category (joint).",
    .run = run,
};
