/* Between the values that users see and the numbers that the search works with. */
#include <assert.h>

#include "joint.h"

static void add_category(Joint *joint, const char *category)
{
    if (map_get(&joint->category_codes, category))
        return;
    int64_t code = (int64_t)joint->categories.count;
    map_put(joint->arena, &joint->category_codes, category,
            arena_copy(joint->arena, &code, sizeof code));
    LIST_PUSH(joint->arena, &joint->categories, category);
}

static void add_literal(void *joint, const Expr *expr)
{
    if (expr->kind == EXPR_LITERAL && expr->literal.type == TYPE_CATEGORY)
        add_category(joint, expr->literal.category);
}

static bool is_open_category(const JointInput *input)
{
    return input->binding->type == TYPE_CATEGORY && !input->variable.values.count;
}

/* One for each open input, so that all of them can differ from each other at once. */
static StringList invent_unnamed(Joint *joint)
{
    StringList unnamed = {0};
    for (size_t i = 0, serial = 1; i < joint->inputs.count; i++) {
        if (!is_open_category(&joint->inputs.items[i]))
            continue;
        const char *name = "other";
        while (map_get(&joint->category_codes, name))
            name = arena_printf(joint->arena, "other %zu", ++serial);
        add_category(joint, name);
        LIST_PUSH(joint->arena, &unnamed, name);
    }
    return unnamed;
}

static Map index_choices(Arena *arena, const StringList *choices)
{
    Map index = {0};
    for (size_t i = 0; i < choices->count; i++)
        map_put(arena, &index, choices->items[i], &choices->items[i]);
    return index;
}

static void list_categories(Joint *joint)
{
    for (size_t i = 0; i < joint->inputs.count; i++)
        for (size_t j = 0; j < joint->inputs.items[i].variable.values.count; j++)
            add_category(joint, joint->inputs.items[i].variable.values.items[j]);
    program_walk(&joint->program, add_literal, joint);

    size_t named = joint->categories.count;
    StringList every = invent_unnamed(joint);
    size_t unnamed = every.count;
    for (size_t i = 0; unnamed && i < named; i++)
        LIST_PUSH(joint->arena, &every, joint->categories.items[i]);
    Map every_by_name = index_choices(joint->arena, &every);
    for (size_t i = 0; i < joint->inputs.count; i++) {
        JointInput *input = &joint->inputs.items[i];
        bool is_open = is_open_category(input);
        input->choices = is_open ? every : input->variable.values;
        input->choices_by_name =
            is_open ? every_by_name : index_choices(joint->arena, &input->choices);
        input->unnamed = is_open ? unnamed : 0;
    }
}

void joint_index_inputs(Joint *joint)
{
    list_categories(joint);
    const Program *program = &joint->program;
    joint->input_behind = ARENA_ARRAY(joint->arena, const JointInput *, program->bindings.count);
    for (size_t i = 0; i < joint->inputs.count; i++)
        joint->input_behind[joint->inputs.items[i].binding->index] = &joint->inputs.items[i];
    for (size_t i = 0; i < program->bindings.count; i++) {
        const Expr *expr = program->bindings.items[i]->expr;
        if (expr && expr->kind == EXPR_NAME)
            joint->input_behind[i] = joint->input_behind[expr->binding];
    }
}

int64_t joint_category_code(const Joint *joint, const char *category)
{
    return *(const int64_t *)map_get(&joint->category_codes, category);
}

const JointInput *joint_input_named(const Joint *joint, const char *name)
{
    const Binding *input = map_get(&joint->code_scope, name);
    if (!input)
        input = map_get(&joint->free_variables, name);
    return input ? joint->input_behind[input->index] : NULL;
}

bool joint_input_choice(Num *out, const JointInput *input, const char *category)
{
    const char **choice = map_get(&input->choices_by_name, category);
    *out = num_int(choice ? choice - input->choices.items : 0);
    return choice != NULL;
}

Num joint_input_step(const Joint *joint, const JointInput *input)
{
    return input->binding->type == TYPE_NUMBER ? variable_step(joint->arena, &input->variable)
                                               : num_int(1);
}

static Value joint_input_value(const JointInput *input, Num coordinate)
{
    if (input->binding->type == TYPE_NUMBER)
        return value_number(coordinate);
    if (input->binding->type == TYPE_CONDITION)
        return value_condition(!num_is_zero(coordinate));
    int64_t index = -1;
    num_to_int(&index, coordinate);
    assert(index >= 0 && (size_t)index < input->choices.count);
    return value_category(input->choices.items[index]);
}

Num joint_input_coordinate(const JointInput *input, Value value)
{
    if (value.type != TYPE_CATEGORY)
        return value.type == TYPE_NUMBER ? value.number : num_int(value.type && value.truth);
    Num index;
    return joint_input_choice(&index, input, value.category) ? index : num_int(0);
}

Evaluation joint_evaluation(Arena *arena, const Joint *joint, const Num *point)
{
    Evaluation evaluation = evaluation_new(arena, &joint->program);
    for (size_t i = 0; i < joint->inputs.count; i++) {
        const JointInput *input = &joint->inputs.items[i];
        evaluation_set(&evaluation, input->binding, joint_input_value(input, point[i]));
    }
    return evaluation;
}

static void add_named(Arena *arena, NamedValueList *list, const char *name, Value value)
{
    LIST_PUSH(arena, list, (NamedValue){arena_strdup(arena, name), value_copy(arena, value)});
}

NamedValueList joint_describe(Arena *arena, const Joint *joint, const Num *point)
{
    NamedValueList values = {0};
    for (size_t i = 0; i < joint->inputs.count; i++) {
        const JointInput *input = &joint->inputs.items[i];
        if (!input->hidden)
            add_named(arena, &values, input->binding->name, joint_input_value(input, point[i]));
    }
    return values;
}

NamedValueList joint_describe_for_doc(Arena *arena, const Joint *joint, const Num *point)
{
    const VariableList *inputs = &joint->setting->vocabulary.inputs;
    Evaluation evaluation = joint_evaluation(arena, joint, point);
    NamedValueList values = {0};
    for (size_t i = 0; i < inputs->count; i++)
        add_named(arena, &values, inputs->items[i].name,
                  evaluate(&evaluation, joint->doc_inputs[i]));
    for (size_t i = 0; i < joint->inputs.count; i++) {
        const JointInput *input = &joint->inputs.items[i];
        if (!input->hidden && !input->is_code &&
            !variable_find_exactly(inputs, input->binding->name))
            add_named(arena, &values, input->binding->name, joint_input_value(input, point[i]));
    }
    return values;
}
