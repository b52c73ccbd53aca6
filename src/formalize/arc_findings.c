/* Each finding says "these premises imply these claims"; the formula asserts them all. Whether the
 * service found that valid is beside the point, since sirna holds it against the rules itself. */
#include <string.h>

#include "arc.h"
#include "sirna/base/json.h"
#include "sirna/base/map.h"

enum {
    LARGEST_PANEL = 20 /* Of models voting within the service. */
};

typedef struct {
    Text text;
    Map categories; /* From the policy's name for a value, to the value. */
    Num confidence;
} Builder;

static void declare(Builder *builder, const ArcVariable *entry)
{
    static const char *const sorts[] = {
        [VARIABLE_UNTYPED] = "Real", [VARIABLE_NUMBER] = "Real", [VARIABLE_INTEGER] = "Int",
        [VARIABLE_BOOLEAN] = "Bool", [VARIABLE_ENUM] = "String",
    };
    const Variable *variable = entry->variable;
    text_addf(&builder->text, "(declare-const %s %s)\n", variable->name, sorts[variable->type]);
    for (size_t i = 0; i < entry->values.count; i++)
        map_put(builder->text.arena, &builder->categories, entry->values.items[i],
                variable->values.items[i]);
}

/* False unless `logic` is exactly one term, which cannot reach out of its assertion. */
static bool add_term(Builder *builder, const char *logic)
{
    if (!logic || strpbrk(logic, ";|\""))
        return false;
    int depth = 0, terms = 0;
    for (const char *at = logic; *at && depth >= 0;) {
        size_t length = strcspn(at, "() \t\r\n");
        terms += depth == 0 && (length > 0 || *at == '(');
        depth += (*at == '(') - (*at == ')');
        const char *category = map_get_bytes(&builder->categories, at, length);
        if (category)
            text_addf(&builder->text, "\"%s\"", category);
        else
            text_add_bytes(&builder->text, is_space(*at) ? " " : at, length ? length : 1);
        at += length ? length : 1;
    }
    return depth == 0 && terms == 1;
}

static bool add_conjunction(Builder *builder, const Json *statements)
{
    size_t count = json_count(statements);
    text_add(&builder->text, count == 0 ? "true" : count == 1 ? "" : "(and ");
    for (size_t i = 0; i < count; i++) {
        text_add(&builder->text, i > 0 ? " " : "");
        if (!add_term(builder, json_get_string(json_at(statements, i), "logic")))
            return false;
    }
    text_add(&builder->text, count > 1 ? ")" : "");
    return true;
}

/* The service sends a share of its models as a float, and 0.6666666 must reach 2/3. */
static Num exact_share(Arena *arena, Num share)
{
    for (int64_t panel = 1; panel <= LARGEST_PANEL; panel++) {
        Num votes = num_round(arena, num_mul(arena, share, num_int(panel)), 0);
        Num exact = num_div(arena, votes, num_int(panel));
        if (num_compare(num_abs(arena, num_sub(arena, exact, share)), num_ratio(1, 1000000)) <= 0)
            return exact;
    }
    return share;
}

static bool take_confidence(Builder *builder, const Json *translation)
{
    const Json *confidence = json_get(translation, "confidence");
    Num share;
    if (!confidence || confidence->kind != JSON_NUMBER ||
        !num_parse(&share, builder->text.arena, confidence->text))
        return false;
    share = exact_share(builder->text.arena, share);
    if (num_compare(share, builder->confidence) < 0)
        builder->confidence = share;
    return true;
}

static const char *untranslated_text(Arena *arena, const Json *translation)
{
    const Json *left = json_at(json_get(translation, "untranslatedPremises"), 0);
    left = left ? left : json_at(json_get(translation, "untranslatedClaims"), 0);
    if (!left)
        return NULL;
    const char *text = json_get_string(left, "text");
    return arena_printf(arena, "the service left text untranslated: \"%.200s\"", text ? text : "");
}

/* These two return an objection, or NULL. */

static const char *add_translation(Builder *builder, const Json *translation)
{
    const char *untranslated = untranslated_text(builder->text.arena, translation);
    if (untranslated)
        return untranslated;
    if (json_count(json_get(translation, "claims")) == 0 || !take_confidence(builder, translation))
        return "a finding lacks its claims or its confidence";
    text_add(&builder->text, "(assert (=> ");
    bool sound = add_conjunction(builder, json_get(translation, "premises"));
    text_add_char(&builder->text, ' ');
    sound = sound && add_conjunction(builder, json_get(translation, "claims"));
    text_add(&builder->text, "))\n");
    return sound ? NULL : "a finding's logic is not a whole term";
}

static const char *add_finding(Builder *builder, const Json *finding)
{
    static const struct {
        const char *key, *objection;
    } kinds[] = {
        {"translationAmbiguous", "the service found the document ambiguous"},
        {"tooComplex", "the service found the document too complex"},
        {"noTranslations", "the service left all or part of the document untranslated"},
        {"valid", NULL},
        {"invalid", NULL},
        {"satisfiable", NULL},
        {"impossible", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const Json *content = json_get(finding, kinds[i].key);
        if (content && content->kind == JSON_OBJECT)
            return kinds[i].objection ? kinds[i].objection
                                      : add_translation(builder, json_get(content, "translation"));
    }
    return "the service sent a finding of an unknown kind";
}

ArcFormula arc_formula(Arena *arena, const Vocabulary *vocabulary, const char *findings)
{
    Json *list;
    Diag ignored;
    if (json_parse(&list, arena, "findings", findings, &ignored) < 0 || json_count(list) == 0)
        return (ArcFormula){.objection = "the service sent no findings"};
    Builder builder = {.text = {.arena = arena}, .confidence = num_int(1)};
    ArcVariableList variables = arc_variables(arena, vocabulary);
    for (size_t i = 0; i < variables.count; i++)
        declare(&builder, &variables.items[i]);
    for (size_t i = 0; i < json_count(list); i++) {
        const char *objection = add_finding(&builder, json_at(list, i));
        if (objection)
            return (ArcFormula){.objection = objection};
    }
    return (ArcFormula){.text = text_string(&builder.text), .confidence = builder.confidence};
}
