/* Things that are allowed, and probably not meant. */
#include "setting.h"
#include "sirna/base/file.h"

enum {
    MOST_WARNINGS = 10,
    MOST_SPELLINGS = 1000000, /* Compared in all, in search of near twins. */
};

typedef struct {
    Arena *arena;
    const Setting *setting;
    StringList warnings;
    const char *file; /* Of the expression being walked. */
    Map categories;   /* Those that the code and the conditions name. */
    Map enums;        /* By the input's name. */
    size_t spellings;
} Review;

typedef struct {
    const StringList *values;
    Map by_name;
} Enum;

PRINTF_LIKE(3, 4) static void warn(Review *review, Place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *sentence = arena_vprintf(review->arena, format, arguments);
    va_end(arguments);
    if (review->warnings.count < MOST_WARNINGS)
        LIST_PUSH(
            review->arena, &review->warnings,
            arena_printf(review->arena, "%s%s", place_prefix(review->arena, place), sentence));
}

/* With no `outputs`, a line added at the end of either list changes what is compared. */
static void review_default_output(Review *review)
{
    const Setting *setting = review->setting;
    const Variable *output = &setting->vocabulary.outputs.items[0];
    const Binding *last = setting->code_outputs.items[0];
    const Binding *namesake = binding_find(setting->code->program, output->name);
    if (namesake && namesake != last && !namesake->expr && setting->pair->variables.count)
        warn(review, output->place,
             "'%s' is taken as the document's output because it is the last variable, but it is an "
             "input of the code; list the output last, or name it under 'outputs'",
             output->name);
    else if (!last->expr || (namesake && namesake != last && namesake->expr))
        warn(review, setting->code->cites ? (Place){.file = last->place.file} : last->place,
             "'%s' is compared with the document's '%s' because it is the last binding; if another "
             "is meant, name it under 'outputs'",
             last->name, output->name);
}

static void review_uncompared(Review *review)
{
    const Setting *setting = review->setting;
    for (size_t i = 0; i < setting->pair->variables.count && i < setting->vocabulary.inputs.count;
         i++) {
        const Variable *variable = &setting->vocabulary.inputs.items[i];
        const Binding *computed = setting->ties.items[i].mapping.expr
                                      ? NULL
                                      : binding_find(setting->code->program, variable->name);
        if (computed && computed->expr && computed != setting->code_outputs.items[0])
            warn(
                review, variable->place,
                "the code computes '%s', but it is not compared; list every output under 'outputs'",
                computed->name);
    }
    const char *doc = path_normalize(review->arena, setting->pair->doc);
    if (doc && string_equal(doc, path_normalize(review->arena, setting->pair->code)) &&
        !setting->pair->outputs.count)
        warn(review, setting->pair->place, "the document and the code are the same file");
}

static bool is_category(const Expr *expr)
{
    return expr->kind == EXPR_LITERAL && expr->literal.type == TYPE_CATEGORY;
}

static void note_category(void *context, const Expr *expr)
{
    Review *review = context;
    if (is_category(expr))
        map_put(review->arena, &review->categories, expr->literal.category, expr);
}

/* A later input replaces an earlier one of the same name. */
static void index_enums(Review *review, const VariableList *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        Enum *entry = ARENA_NEW(review->arena, Enum);
        entry->values = &inputs->items[i].values;
        for (size_t j = 0; j < entry->values->count; j++)
            map_put(review->arena, &entry->by_name, entry->values->items[j], entry);
        map_put(review->arena, &review->enums, inputs->items[i].name, entry);
    }
}

static void review_category_test(void *context, const Expr *expr)
{
    Review *review = context;
    if (!expr_is_comparison(expr) || expr->operands[0]->kind != EXPR_NAME ||
        !is_category(expr->operands[1]) || review->warnings.count >= MOST_WARNINGS)
        return;
    const char *name = expr->operands[0]->name, *category = expr->operands[1]->literal.category;
    const Enum *input = map_get(&review->enums, name);
    if (!input || map_get(&input->by_name, category) || review->spellings > MOST_SPELLINGS)
        return;
    review->spellings += input->values->count;
    /* Code may well know more categories than the document does, but not near twins of them. */
    const char *meant = string_near_miss(category, input->values->items, input->values->count);
    if (meant && !map_get(&review->categories, meant))
        warn(review, (Place){review->file, expr->line, 0},
             "\"%s\" is not one of the values of '%s'; did you mean \"%s\"?", category, name,
             meant);
}

static void review_categories(Review *review, const char *file, const Expr *expr)
{
    review->file = file;
    if (expr)
        expr_walk(expr, review_category_test, review);
}

static void review_code(Review *review)
{
    const Program *code = review->setting->code->program;
    for (size_t i = 0; i < code->tight_commas.count; i++)
        warn(review, code->tight_commas.items[i],
             "this comma separates two arguments; if it is within one number, write 1500 or 1_500");
    program_walk(code, note_category, review);
    for (size_t i = 0; i < code->bindings.count; i++)
        review_categories(review, code->path, code->bindings.items[i]->expr);
    review->categories = (Map){0};
}

StringList setting_warnings(Arena *arena, const Setting *setting)
{
    Review review = {.arena = arena, .setting = setting};
    if (!setting->pair->outputs.count)
        review_default_output(&review);
    review_uncompared(&review);
    index_enums(&review, &setting->vocabulary.inputs);
    index_enums(&review, &setting->code_inputs);
    if (!setting->code->cites)
        review_code(&review);
    for (size_t i = 0; i < setting->bounds.count; i++)
        review_categories(&review, setting->bounds.items[i].source.place.file,
                          setting->bounds.items[i].expr);
    for (size_t i = 0; i < setting->waivers.count; i++) {
        const Phrase *when = &setting->waivers.items[i].when;
        review_categories(&review, when->source.place.file, when->expr);
    }
    return review.warnings;
}
