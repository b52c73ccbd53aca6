/* One BL program that holds all that a question is about: the inputs, the mappings, the bounds and
 * the needed parts of each side. It is what gets evaluated, lowered and encoded.
 *
 * Add what is needed, then call joint_finish, which reports the first mistake. */
#pragma once

#include "setting.h"

typedef LIST(const Binding *) BindingList;

typedef struct {
    const Binding *binding;
    Variable variable;
    bool is_code;
    bool hidden;        /* A rival, which no user knows of. */
    StringList choices; /* Of a category, once finished. The unnamed ones come first. */
    size_t unnamed;
    Map choices_by_name; /* To its place in `choices`. */
} JointInput;

typedef enum {
    SIDE_CODE,
    SIDE_DOC,
} SideKind;

typedef struct {
    struct Joint *joint;
    const Rule *rule;
    SideKind kind;
    const Binding **imported;
    BindingList outputs;           /* One per vocabulary output; NULL where the side lacks it. */
    StringList undeclared;         /* Inputs that it reads and the vocabulary does not have. */
    StringList free_intermediates; /* Intermediates that it reads and never defines. */
} Side;

typedef struct {
    const Waiver *waiver;
    const Binding *when, *expect;
} JointWaiver;

typedef struct Joint {
    Arena *arena;
    const Setting *setting;
    Program program;
    LIST(const Side *) owners; /* Per binding; NULL for what the manifest says. */
    LIST(JointInput) inputs;
    const JointInput **input_behind; /* Per binding, once finished: the input it is or renames. */
    const Binding **doc_inputs;      /* One per vocabulary input. */
    BindingList bounds, rules;
    LIST(JointWaiver) waivers; /* Those in force. */
    Map code_scope;            /* The code's inputs. */
    Map scope;                 /* The names that conditions may use. */
    Map free_variables;
    Map category_codes;
    StringList categories;
    Diag *mistake;
} Joint;

Joint *joint_new(Arena *arena, const Setting *setting);
const Binding *joint_doc_input(const Joint *joint, const char *name); /* NULL if there is none. */
/* Imports the outputs of a rule. */
Side *joint_add_side(Joint *joint, const Rule *rule, SideKind kind);
/* Imports one more binding by name; NULL if the rule has none. */
const Binding *side_import(Side *side, const char *name);
void joint_add_waivers(Joint *joint, const Side *code);
/* The spec's rules, about the variables of `doc`; or with NULL, about free ones. */
void joint_add_rules(Joint *joint, Side *doc);
/* A phrase whose names are looked up in `scope`. */
const Binding *joint_add_phrase(Joint *joint, const Phrase *phrase, const Map *scope, Type type);
const Binding *joint_add_value(Joint *joint, Value value, Place place);
const Binding *joint_add_equality(Joint *joint, const Binding *a, const Binding *b);
int joint_finish(Joint *joint, Type fallback, Diag *diag);

/* points.c. A point has a number for each input: 0 or 1 for a condition, and for a category the
 * index of its choice. */
void joint_index_inputs(Joint *joint);
int64_t joint_category_code(const Joint *joint, const char *category);
const JointInput *joint_input_named(const Joint *joint, const char *name);
/* False if the input cannot be that category. */
bool joint_input_choice(Num *out, const JointInput *input, const char *category);
Num joint_input_step(const Joint *joint, const JointInput *input);
Num joint_input_coordinate(const JointInput *input, Value value);
Evaluation joint_evaluation(Arena *arena, const Joint *joint, const Num *point);
/* Every code input and free document input. */
NamedValueList joint_describe(Arena *arena, const Joint *joint, const Num *point);
/* The document's inputs. */
NamedValueList joint_describe_for_doc(Arena *arena, const Joint *joint, const Num *point);
