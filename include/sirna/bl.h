/* BL, the language of business rules: its syntax trees, values and evaluator. */
#pragma once

#include "sirna/base/diag.h"
#include "sirna/base/map.h"
#include "sirna/base/num.h"
#include "sirna/base/text.h"

typedef enum {
    TYPE_NONE, /* Of a value: there is none. Of an expression: its use leaves the type open. */
    TYPE_NUMBER,
    TYPE_CONDITION,
    TYPE_CATEGORY,
} Type;

typedef struct {
    Type type;
    union {
        Num number;
        bool truth;
        const char *category;
    };
} Value;

typedef struct {
    const char *name;
    Value value;
} NamedValue;
typedef LIST(NamedValue) NamedValueList;

typedef enum {
    EXPR_LITERAL, /* Also `undefined`. */
    EXPR_NAME,
    EXPR_IF,
    EXPR_OR,
    EXPR_AND,
    EXPR_NOT,
    EXPR_LESS,
    EXPR_AT_MOST,
    EXPR_GREATER,
    EXPR_AT_LEAST,
    EXPR_EQUAL,
    EXPR_UNEQUAL,
    EXPR_ADD,
    EXPR_SUBTRACT,
    EXPR_MULTIPLY,
    EXPR_DIVIDE,
    EXPR_NEGATE,
    EXPR_MIN, /* Of two; the parser nests longer calls. */
    EXPR_MAX,
    EXPR_ABS,
    EXPR_FLOOR,
    EXPR_CEIL,
    EXPR_ROUND,
} ExprKind;

typedef struct Expr Expr;
struct Expr {
    ExprKind kind;
    Type type;
    int line, column; /* Of the operator, where there is one. */
    int arity;
    int depth;  /* Of the longest chain of operations behind it, through names too. */
    int places; /* EXPR_ROUND */
    union {
        Expr *operands[3];
        Value literal;
        struct {
            const char *name;
            size_t binding; /* Its index in the program. */
        };
    };
};

typedef struct {
    const char *name;
    Place place;
    Expr *expr; /* NULL for an input. */
    Type type;
    size_t index;
    int last_line; /* Of one that was parsed. */
} Binding;

/* A comment "# line 12" or "# lines 12-14": the passage that a line of BL was made from. */
typedef struct {
    int line;
    int first, last;
} Citation;

typedef struct {
    const char *path, *source;
    LIST(Binding *) bindings;
    Map by_name;
    LIST(Citation) citations; /* In order of line. */
    LIST(Place) tight_commas; /* As in min(x, 1,500), which may not mean what it says. */
} Program;

/* Parses decoded text, resolves its names and checks its types. */
int program_parse(Program **out, Arena *arena, const char *path, const char *source, Diag *diag);
const Binding *program_find(const Program *program, const char *name); /* NULL if absent. */
const Binding *program_last(const Program *program);
/* The name that `name` may be a typing mistake for, or NULL. */
const char *program_nearest_name(Arena *arena, const Program *program, const char *name);
/* The citation on that line, or else the nearest one that belongs to its binding, or NULL. */
const Citation *program_citation(const Program *program, int line);

/* Parses one expression that stands at `place`. Its names are not yet resolved. */
int expr_parse(Expr **out, Arena *arena, Place place, const char *source, Diag *diag);
/* Calls `visit` on every node, parents first, without following names. */
void expr_walk(const Expr *expr, void (*visit)(void *context, const Expr *expr), void *context);
void program_walk(const Program *program, void (*visit)(void *context, const Expr *expr),
                  void *context);
bool expr_reads(const Expr *expr, const char *name); /* Directly. NULL reads nothing. */
const char *expr_operator(ExprKind kind);            /* "<=", "and", "min" */
bool expr_is_comparison(const Expr *expr);
bool expr_is_rounding(const Expr *expr);

/* For programs that are put together rather than parsed. Names in `expr` are already resolved.
 * `name` may be NULL. */
Binding *program_add(Arena *arena, Program *program, const char *name, Place place, Expr *expr);
/* Fills in every type. A binding whose `type` is set must have that one. An input whose use leaves
 * it open becomes `fallback`. */
int program_infer_types(Arena *arena, Program *program, Type fallback, Diag *diag);

bool bl_is_name(const char *text); /* Well formed, and not a keyword. */
/* Whether they are the same but for case and underscores; they then have the same loose name. */
bool bl_names_match(const char *a, const char *b);
const char *bl_loose_name(Arena *arena, const char *name);
bool bl_can_quote(const char *category); /* Whether it can stand between quotes. */

Value value_number(Num number);
Value value_condition(bool truth);
Value value_category(const char *category);
Value value_copy(Arena *arena, Value value);
bool value_equal(Value a, Value b); /* No value equals no value. */
/* As users type it: 12.5, 200/29, true, joint. TYPE_NONE takes whichever fits. */
bool value_parse(Value *out, Arena *arena, Type type, const char *text);
/* As BL: 12.5, 200/29, true, "joint", undefined. */
const char *value_format(Arena *arena, Value value);
const char *value_in_words(Arena *arena, Value value); /* The same, but "no value". */
/* income = 1000, status = "joint" */
const char *values_format(Arena *arena, const NamedValueList *values);
const char *type_name(Type type); /* "a number" */

/* A node that the evaluator reads as if `replacement` stood there. */
typedef struct {
    const Expr *site, *replacement;
} Patch;

/* One lazy evaluation of a program. An input that was never set has no value. Take
 * num_take_overflow() before trusting a result. */
typedef struct {
    Arena *arena;
    const Program *program;
    Value *values;
    bool *known;
    const Patch *patches;
    size_t patch_count;
    /* If set, hears of each node that is evaluated, after its operands. */
    void (*observe)(void *context, const Binding *owner, const Expr *expr, Value value);
    void *context;
    size_t steps;
} Evaluation;

Evaluation evaluation_new(Arena *arena, const Program *program);
void evaluation_set(Evaluation *evaluation, const Binding *input, Value value);
Value evaluate(Evaluation *evaluation, const Binding *binding);
Value evaluate_expr(Evaluation *evaluation, const Binding *owner, const Expr *expr);
