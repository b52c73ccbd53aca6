#include "translation.h"

#include "arc.h"
#include "fence.h"

#define OUTPUT_MISSING "output missing"

Language language_of_rule(const Rule *rule)
{
    return rule->smtlib.bl ? LANGUAGE_SMTLIB : LANGUAGE_BL;
}

static Flaw parse_flaw(Arena *arena, const Diag *diag)
{
    const char *name = "syntax error";
    if (string_starts_with(diag->message, "unknown function"))
        name = "undefined function";
    else if (string_starts_with(diag->message, "unknown constant") ||
             string_ends_with(diag->message, "' is not defined"))
        name = INTERMEDIATES_MISSING;
    Text sentence = {.arena = arena};
    if (diag->line)
        text_addf(&sentence, "on line %d of the translation, ", diag->line);
    text_add(&sentence, diag->message);
    if (diag->hint[0])
        text_addf(&sentence, " (%s)", diag->hint);
    return (Flaw){.name = name, .sentence = text_string(&sentence)};
}

static Flaw verification_flaw(Fault fault)
{
    static const char *const names[] = {
        [FAULT_UNDECIDED] = "not decided",
        [FAULT_OUTPUT_MISSING] = OUTPUT_MISSING,
        [FAULT_UNKNOWN_INPUT] = "unconstrained intermediates",
        [FAULT_WRONG_TYPE] = "wrong type",
        [FAULT_SEVERAL_VALUES] = "unconstrained output",
        [FAULT_NO_VALUE] = SPURIOUS_CONSTRAINTS,
        [FAULT_EXAMPLE] = "example not met",
        [FAULT_RULE] = "rule not implied",
        [FAULT_TOO_LARGE] = "number too large",
    };
    if (fault.kind == FAULT_NONE)
        return (Flaw){0};
    if (fault.kind == FAULT_UNDECIDED)
        return (Flaw){names[fault.kind], fault.sentence, "raise --timeout", true};
    bool loose_inside = fault.kind == FAULT_SEVERAL_VALUES && fault.free_intermediates.count > 0;
    return (Flaw){.name = names[loose_inside ? FAULT_UNKNOWN_INPUT : fault.kind],
                  .sentence = fault.sentence};
}

/* What can be seen from the names alone. */
static Flaw naming_flaw(const Inspector *inspector, const Rule *rule)
{
    const Vocabulary *vocabulary = inspector->vocabulary;
    for (size_t i = 0; i < vocabulary->inputs.count; i++) {
        const Binding *binding = program_find(rule->program, vocabulary->inputs.items[i].name);
        if (binding && binding->expr && language_of_rule(rule) == LANGUAGE_BL)
            return (Flaw){.name = SPURIOUS_CONSTRAINTS,
                          .sentence = arena_printf(inspector->arena,
                                                   "'%s' is an input, but is given a value",
                                                   binding->name)};
    }
    for (size_t i = 0; !inspector->setting && i < vocabulary->outputs.count; i++) {
        const char *name = vocabulary->outputs.items[i].name;
        const Binding *binding = program_find(rule->program, name);
        if (!binding || !binding->expr)
            return (Flaw){.name = OUTPUT_MISSING,
                          .sentence = arena_printf(inspector->arena, "'%s' is not defined", name)};
    }
    return (Flaw){0};
}

static Flaw grounding_flaw(Inspector *inspector, Translation *translation)
{
    Arena *arena = inspector->arena;
    if (!inspector->figures) {
        Figures figures = figures_find(arena, inspector->document, inspector->vocabulary);
        inspector->figures = arena_copy(arena, &figures, sizeof figures);
    }
    Grounding grounding = ground(arena, inspector->figures, translation->rule.program);
    translation->unused = grounding.unused;
    if (!grounding.ungrounded)
        return (Flaw){0};
    return (Flaw){.name = "ungrounded figure",
                  .sentence = arena_printf(arena,
                                           "the document does not have %s; figures must be copied "
                                           "as written, with the arithmetic left in",
                                           grounding.ungrounded)};
}

static const char *skipped_intermediates(const Inspector *inspector, const Program *program)
{
    const VariableList *intermediates = &inspector->vocabulary->intermediates;
    StringList names = {0};
    for (size_t i = 0; i < intermediates->count; i++)
        if (!program_find(program, intermediates->items[i].name))
            LIST_PUSH(inspector->arena, &names, intermediates->items[i].name);
    return names.count ? string_join(inspector->arena, &names, ", ") : NULL;
}

static Flaw check(Inspector *inspector, Translation *translation, Language language)
{
    Arena *arena = inspector->arena;
    const Document *document = inspector->document;
    Rule *rule = &translation->rule;
    Diag diag;
    if (rule_parse(rule, arena, language, "translation", translation->text, inspector->vocabulary,
                   &diag) < 0)
        return parse_flaw(arena, &diag);
    rule_cite_document(rule, document->path, document->source, document->first_line);
    translation->skipped = skipped_intermediates(inspector, rule->program);

    Flaw flaw = naming_flaw(inspector, rule);
    if (!flaw.name && inspector->setting)
        flaw = verification_flaw(
            verify_formalization(arena, inspector->setting, rule, inspector->effort));
    return flaw.name ? flaw : grounding_flaw(inspector, translation);
}

static Flaw check_block(Inspector *inspector, Translation *translation, const char *reply)
{
    static const char *const either[] = {"bl", "smt2", "smt", "smtlib", "smt-lib", NULL};
    static const char *const only_bl[] = {"bl", NULL};
    FencedBlock block =
        last_fenced_block(inspector->arena, reply, inspector->setting ? either : only_bl);
    if (!block.text)
        return (Flaw){.name = "no translation",
                      .sentence = block.mark ? "the last fenced block is never closed"
                                             : "the reply has no fenced block marked bl"};
    translation->text = block.text;
    return check(inspector, translation,
                 string_equal(block.mark, "bl") ? LANGUAGE_BL : LANGUAGE_SMTLIB);
}

static Flaw check_findings(Inspector *inspector, Translation *translation, const char *reply)
{
    Arena *arena = inspector->arena;
    ArcFormula formula = arc_formula(arena, inspector->vocabulary, reply);
    if (!formula.text)
        return (Flaw){.name = "not translated", .sentence = formula.objection};
    translation->text = formula.text;
    translation->confidence = num_format(arena, formula.confidence);
    if (num_compare(formula.confidence, inspector->threshold) < 0)
        return (Flaw){.name = "low confidence",
                      .sentence = arena_printf(
                          arena, "the service's confidence is %s, and the threshold is %s",
                          translation->confidence, num_format(arena, inspector->threshold))};
    return check(inspector, translation, LANGUAGE_SMTLIB);
}

Inspection inspect_translation(void *context, const ModelChoice *choice, const char *reply)
{
    Inspector *inspector = context;
    Translation *translation = ARENA_NEW(inspector->arena, Translation);
    Flaw flaw = llm_converses(choice) ? check_block(inspector, translation, reply)
                                      : check_findings(inspector, translation, reply);
    return (Inspection){flaw.name ? NULL : translation, flaw};
}
