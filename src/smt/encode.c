/* BL as SMT-LIB, node for node and with no simplification, so that it can serve as a check on the
 * verifier's shortcuts. */
#include <assert.h>
#include <inttypes.h>
#include <string.h>

#include "sirna/smt.h"

typedef struct {
    Arena *arena;
    const Program *program;
    const SmtCategories *categories; /* NULL when writing for people. */
    Text *out;
    const char **defined; /* Per binding; NULL where it always has a value. */
    Map roundings;
    size_t helpers;
} Encoder;

/* Where a node has a value, and that value. `defined` is NULL for "everywhere". */
typedef struct Rope Rope;
typedef struct {
    const Rope *defined, *value;
} Encoded;

/* Text that is put together without copying, since a chain may be 50,000 links long. Each '%' in
 * `pattern` stands for the next part. */
struct Rope {
    const char *pattern;
    const Rope *parts[3];
};

static const Rope *rope(Encoder *encoder, const char *pattern, const Rope *a, const Rope *b,
                        const Rope *c)
{
    return arena_copy(encoder->arena, &(Rope){pattern, {a, b, c}}, sizeof(Rope));
}

static const Rope *word(Encoder *encoder, const char *text)
{
    return rope(encoder, text, NULL, NULL, NULL);
}

static void write_rope(Text *out, const Rope *rope)
{
    const char *at = rope->pattern;
    for (size_t i = 0; i < COUNT_OF(rope->parts) && rope->parts[i]; i++) {
        size_t length = strcspn(at, "%");
        text_add_bytes(out, at, length);
        write_rope(out, rope->parts[i]);
        at += length + 1;
    }
    text_add(out, at);
}

const char *smt_real(Arena *arena, Num value)
{
    if (num_sign(value) < 0)
        return arena_printf(arena, "(- %s)", smt_real(arena, num_neg(arena, value)));
    const char *text = num_format(arena, value), *slash = strchr(text, '/');
    if (slash)
        return arena_printf(arena, "(/ %.*s.0 %s.0)", (int)(slash - text), text, slash + 1);
    return num_is_whole(value) ? arena_printf(arena, "%s.0", text) : text;
}

static const char *sort_of(const Encoder *encoder, Type type)
{
    return type == TYPE_CONDITION                          ? "Bool"
           : type == TYPE_CATEGORY && !encoder->categories ? "String"
                                                           : "Real";
}

static const char *string_literal(Arena *arena, const char *category)
{
    Text text = {.arena = arena};
    while (*category) {
        uint32_t c = utf8_next(&category);
        if (c >= ' ' && c <= '~' && c != '"' && c != '\\')
            text_add_char(&text, (char)c);
        else
            text_addf(&text, "\\u{%" PRIx32 "}", c);
    }
    return arena_printf(arena, "\"%s\"", text_string(&text));
}

static const char *literal(const Encoder *encoder, Value value, Type type)
{
    const SmtCategories *categories = encoder->categories;
    if (type == TYPE_CONDITION)
        return value.type && value.truth ? "true" : "false";
    if (type == TYPE_CATEGORY && !categories)
        return string_literal(encoder->arena, value.type ? value.category : "");
    if (categories && value.type == TYPE_CATEGORY)
        return smt_real(encoder->arena,
                        num_int(categories->category_code(categories->context, value.category)));
    return smt_real(encoder->arena, value.type ? value.number : num_int(0));
}

static const char *symbol(const Encoder *encoder, const Binding *binding)
{
    /* Names that SMT-LIB or Z3 keeps for itself. */
    static const char *const taken[] = {
        "abs",     "as",     "assert",  "distinct", "div",         "echo",    "exists",
        "exit",    "forall", "implies", "is_int",   "ite",         "lambda",  "match",
        "mod",     "par",    "pop",     "push",     "rem",         "reset",   "to_int",
        "to_real", "xor",    "BINARY",  "DECIMAL",  "HEXADECIMAL", "NUMERAL", "STRING",
    };
    if (encoder->categories)
        return arena_printf(encoder->arena, "b%zu", binding->index);
    for (size_t i = 0; i < COUNT_OF(taken); i++)
        if (string_equal(taken[i], binding->name))
            return arena_printf(encoder->arena, "%s.value", binding->name);
    return binding->name;
}

static const Rope *define(Encoder *encoder, const char *name, Type type, const Rope *value)
{
    text_addf(encoder->out, "(declare-const %s %s)\n(assert (= %s ", name, sort_of(encoder, type),
              name);
    write_rope(encoder->out, value);
    text_add(encoder->out, "))\n");
    return word(encoder, name);
}

/* What is written twice gets a name, or the text could double at every level. */
static const Rope *shared(Encoder *encoder, Type type, const Rope *value)
{
    assert(value);
    if (!value->parts[0])
        return value;
    return define(encoder, arena_printf(encoder->arena, "part.%zu", ++encoder->helpers), type,
                  value);
}

/* Z3 copes far better with a fresh integer between two bounds than with to_int. */
static const Rope *floor_of(Encoder *encoder, const Rope *value)
{
    if (!encoder->categories)
        return rope(encoder, "(to_real (to_int %))", value, NULL, NULL);
    Text text = {.arena = encoder->arena};
    write_rope(&text, value);
    const char *whole = map_get(&encoder->roundings, text_string(&text));
    if (!whole) {
        size_t number = ++encoder->helpers;
        whole = arena_printf(encoder->arena, "(to_real floor.%zu)", number);
        map_put(encoder->arena, &encoder->roundings, text_string(&text), whole);
        text_addf(encoder->out, "(declare-const floor.%zu Int)\n", number);
        text_addf(encoder->out,
                  "(assert (let ((rest (- %s %s))) (and (<= 0.0 rest) (< rest 1.0))))\n",
                  text_string(&text), whole);
    }
    return word(encoder, whole);
}

static const Rope *negated(Encoder *encoder, const Rope *value)
{
    return rope(encoder, "(- %)", value, NULL, NULL);
}

static const Rope *round_of(Encoder *encoder, const Rope *value, int places)
{
    const Rope *scale =
        word(encoder, smt_real(encoder->arena, num_power_of_ten(encoder->arena, places)));
    const Rope *up = floor_of(encoder, rope(encoder, "(+ (* % %) 0.5)", value, scale, NULL));
    const Rope *down = floor_of(encoder, rope(encoder, "(- 0.5 (* % %))", value, scale, NULL));
    return rope(encoder, "(/ % %)", rope(encoder, "(ite (>= % 0.0) % (- %))", value, up, down),
                scale, NULL);
}

static const Rope *both(Encoder *encoder, const Rope *a, const Rope *b)
{
    return a && b ? rope(encoder, "(and % %)", a, b, NULL) : a ? a : b;
}

static const Rope *or_true(Encoder *encoder, const Rope *defined)
{
    return defined ? defined : word(encoder, "true");
}

/* A branch that is not taken needs no value. */
static Encoded choose(Encoder *encoder, Encoded test, Encoded yes, Encoded no, const char *pattern)
{
    const Rope *defined = NULL;
    if (yes.defined || no.defined) {
        test.value = shared(encoder, TYPE_CONDITION, test.value);
        defined = rope(encoder, "(ite % % %)", test.value, or_true(encoder, yes.defined),
                       or_true(encoder, no.defined));
    }
    const Rope *second = yes.value ? yes.value : no.value, *third = yes.value ? no.value : NULL;
    return (Encoded){both(encoder, test.defined, defined),
                     rope(encoder, pattern, test.value, second, third)};
}

static const Rope *extreme(Encoder *encoder, const char *test, const Rope *a, const Rope *b)
{
    a = shared(encoder, TYPE_NUMBER, a);
    b = shared(encoder, TYPE_NUMBER, b);
    return rope(encoder, "(ite % % %)", rope(encoder, test, a, b, NULL), a, b);
}

static const Rope *apply(Encoder *encoder, const Expr *expr, const Rope *a, const Rope *b)
{
    static const char *const patterns[] = {
        [EXPR_NOT] = "(not %)",
        [EXPR_LESS] = "(< % %)",
        [EXPR_AT_MOST] = "(<= % %)",
        [EXPR_GREATER] = "(> % %)",
        [EXPR_AT_LEAST] = "(>= % %)",
        [EXPR_EQUAL] = "(= % %)",
        [EXPR_UNEQUAL] = "(distinct % %)",
        [EXPR_ADD] = "(+ % %)",
        [EXPR_SUBTRACT] = "(- % %)",
        [EXPR_MULTIPLY] = "(* % %)",
        [EXPR_DIVIDE] = "(/ % %)",
        [EXPR_NEGATE] = "(- %)",
    };
    switch (expr->kind) {
    case EXPR_MIN:
        return extreme(encoder, "(<= % %)", a, b);
    case EXPR_MAX:
        return extreme(encoder, "(>= % %)", a, b);
    case EXPR_ABS:
        a = shared(encoder, TYPE_NUMBER, a);
        return rope(encoder, "(ite (>= % 0.0) % (- %))", a, a, a);
    case EXPR_FLOOR:
        return floor_of(encoder, a);
    case EXPR_CEIL:
        return negated(encoder, floor_of(encoder, negated(encoder, a)));
    case EXPR_ROUND:
        return round_of(encoder, shared(encoder, TYPE_NUMBER, a), expr->places);
    default:
        return rope(encoder, patterns[expr->kind], a, b, NULL);
    }
}

static bool may_be_zero(const Expr *expr)
{
    return expr->kind != EXPR_LITERAL || !expr->literal.type || num_is_zero(expr->literal.number);
}

static Encoded encode_leaf(Encoder *encoder, const Expr *expr)
{
    if (expr->kind == EXPR_LITERAL)
        return (Encoded){expr->literal.type ? NULL : word(encoder, "false"),
                         word(encoder, literal(encoder, expr->literal, expr->type))};
    const char *defined = encoder->defined[expr->binding];
    return (Encoded){
        defined ? word(encoder, defined) : NULL,
        word(encoder, symbol(encoder, encoder->program->bindings.items[expr->binding]))};
}

static Encoded encode(Encoder *encoder, const Expr *expr)
{
    if (!expr->arity)
        return encode_leaf(encoder, expr);
    Encoded a = encode(encoder, expr->operands[0]), b = {0}, none = {0};
    if (expr->arity > 1)
        b = encode(encoder, expr->operands[1]);
    if (expr->kind == EXPR_IF)
        return choose(encoder, a, b, encode(encoder, expr->operands[2]), "(ite % % %)");
    if (expr->kind == EXPR_AND)
        return choose(encoder, a, b, none, "(and % %)");
    if (expr->kind == EXPR_OR)
        return choose(encoder, a, none, b, "(or % %)");
    const Rope *defined = both(encoder, a.defined, b.defined);
    if (expr->kind == EXPR_DIVIDE && b.value && may_be_zero(expr->operands[1])) {
        b.value = shared(encoder, TYPE_NUMBER, b.value);
        defined = both(encoder, defined, rope(encoder, "(distinct % 0.0)", b.value, NULL, NULL));
    }
    return (Encoded){defined, apply(encoder, expr, a.value, b.value)};
}

static void encode_binding(Encoder *encoder, const Binding *binding)
{
    const char *name = symbol(encoder, binding);
    const char *defined = arena_printf(encoder->arena, "%s.defined", name);
    Encoded encoded = binding->expr ? encode(encoder, binding->expr) : (Encoded){0};
    if (encoded.defined) {
        encoder->defined[binding->index] = defined;
        define(encoder, defined, TYPE_CONDITION, encoded.defined);
    } else if (encoder->categories) {
        text_addf(encoder->out, "(define-fun %s () Bool true)\n", defined);
    }
    if (encoded.value)
        define(encoder, name, binding->type, encoded.value);
    else if (!encoder->categories)
        text_addf(encoder->out, "(declare-const %s %s)\n", name, sort_of(encoder, binding->type));
}

void smt_encode_bindings(Text *out, const Program *program, const SmtCategories *categories)
{
    Encoder encoder = {arena_new(), program, categories, .out = out};
    encoder.defined = ARENA_ARRAY(encoder.arena, const char *, program->bindings.count);
    for (size_t i = 0; i < program->bindings.count; i++)
        encode_binding(&encoder, program->bindings.items[i]);
    arena_free(encoder.arena);
}

const char *smt_encode_program(Arena *arena, const Program *program)
{
    Text text = {.arena = arena};
    smt_encode_bindings(&text, program, NULL);
    return text_string(&text);
}
