/* The inside of a Setting. */
#pragma once

#include "sirna/verify.h"

/* A BL expression from the manifest, its names not yet resolved. `expr` is NULL if it is absent. */
typedef struct {
    Snippet source;
    Expr *expr;
} Phrase;
typedef LIST(Phrase) PhraseList;

/* What a document input stands for. With no mapping it is free. */
typedef struct {
    Phrase mapping;
    bool by_name; /* The manifest did not write the mapping. */
} Tie;

typedef struct {
    const Suppression *source;
    Phrase when, expect;
    size_t output; /* Its index, or SIZE_MAX for all. */
    bool expired;
} Waiver;

static inline bool waiver_covers(const Waiver *waiver, size_t output)
{
    return waiver->output == SIZE_MAX || waiver->output == output;
}

typedef struct {
    NamedValueList doc_inputs, code_inputs;
    NamedValueList outputs; /* By the document's names. */
    Place place;
} Case;

struct Setting {
    const Pair *pair;
    const Rule *code;
    Vocabulary vocabulary;
    VariableList code_inputs;           /* With the types that the manifest gives them. */
    LIST(Tie) ties;                     /* One per vocabulary input. */
    LIST(const Binding *) code_outputs; /* One per vocabulary output. */
    PhraseList bounds, rules;
    LIST(Waiver) waivers;
    LIST(Case) cases;
};

/* names.c. An exact match wins; failing that, the only one that ignores case and underscores. */
const Variable *variable_find(const VariableList *variables, const char *name);
const Variable *variable_find_exactly(const VariableList *variables, const char *name);
const Binding *binding_find(const Program *program, const char *name);
StringList variable_names(Arena *arena, const VariableList *variables);
/* "did you mean 'x'?", or what else there is to say about the names on offer. */
const char *name_hint(Arena *arena, const char *name, const StringList *known);
/* "'NAME' is not ROLE", with such a hint. Gives -1. */
int refuse_unknown(Arena *arena, Diag *diag, Place place, const char *name, const char *role,
                   const VariableList *known);
Type variable_value_type(const Variable *variable);
Num variable_step(Arena *arena, const Variable *variable); /* 0 if it has none. */
Variable variable_of_binding(const Binding *binding);

/* rule.c */
VariableList rule_inputs(Arena *arena, const Rule *rule);
StringList vocabulary_categories(Arena *arena, const Vocabulary *vocabulary);
const char *rule_rival(const Rule *rule, const char *name); /* NULL if it has none. */
bool rule_is_rival(const Rule *rule, const char *name);

/* vocabulary.c: fills the vocabulary, the ties, the outputs and the code inputs' types. */
int setting_settle_names(Setting *setting, Arena *arena, const Rule *formal_doc, Diag *diag);
/* Makes a spec's intermediate variable an input, because the manifest treats it as one. */
void setting_promote(Setting *setting, Arena *arena, const char *name);
int phrase_parse(Phrase *out, Arena *arena, Snippet source, Diag *diag);

/* setting.c: whether a mapping or a bound has that name in it. */
bool setting_reads(const Setting *setting, const char *name);

/* input_types.c */
int setting_type_code_inputs(Setting *setting, Arena *arena, Diag *diag);

/* assumptions.c */
StringList setting_assumptions(Arena *arena, const Setting *setting);
