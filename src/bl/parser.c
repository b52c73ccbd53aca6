/* Recursive descent, one function per rule. Each returns NULL with the cause in `diag`. */
#include <string.h>

#include "lexer.h"
#include "sirna/base/limits.h"

typedef struct {
    Arena *arena;
    Lexer lexer;
    Token token, previous;
    const Program *scope; /* NULL leaves names unresolved. */
    int nesting, operations;
    Diag *diag;
} Parser;

static const struct {
    ExprKind kind;
    int fewest, most;
    const char *usage;
} functions[] = {
    {EXPR_MIN, 2, LIMIT_OPERATIONS, "min(a, b, ...)"},
    {EXPR_MAX, 2, LIMIT_OPERATIONS, "max(a, b, ...)"},
    {EXPR_ABS, 1, 1, "abs(x)"},
    {EXPR_FLOOR, 1, 1, "floor(x)"},
    {EXPR_CEIL, 1, 1, "ceil(x)"},
    {EXPR_ROUND, 1, 2, "round(x) or round(x, places)"},
};

static Expr *parse_expr(Parser *parser);

static bool advance(Parser *parser)
{
    parser->previous = parser->token;
    return lexer_next(&parser->lexer, &parser->token, parser->diag) == 0;
}

static bool at_operator(const Parser *parser, ExprKind first, ExprKind last)
{
    return parser->token.kind == TOKEN_OPERATOR && parser->token.operation >= first &&
           parser->token.operation <= last;
}

static const char *likely_slip(const Parser *parser)
{
    const Token *token = &parser->token;
    if (token->kind == TOKEN_ASSIGN)
        return "to compare two values, write '=='";
    if (token->kind == TOKEN_COMMA && parser->previous.kind == TOKEN_NUMBER)
        return "write a number with no comma: 57375, 57_375 or 3.5";
    if (at_operator(parser, EXPR_LESS, EXPR_UNEQUAL) && parser->previous.kind != TOKEN_OPERATOR)
        return "join two comparisons with 'and': a < x and x < b";
    if (token->kind == TOKEN_INPUT)
        return "an input is a binding of its own: let NAME = <input>";
    return NULL;
}

static void *expected(Parser *parser, const char *what)
{
    const Token *token = &parser->token;
    /* Something left unfinished is at fault where it stops, not where the next binding starts. */
    bool unfinished = (token->kind == TOKEN_END || token->kind == TOKEN_LET) &&
                      parser->previous.kind != TOKEN_END;
    if (unfinished)
        diag_set(parser->diag, parser->previous.place, "expected %s after '%.*s'", what,
                 parser->previous.length, parser->previous.start);
    else if (token->kind == TOKEN_END)
        diag_set(parser->diag, token->place, "expected %s, but there is nothing here", what);
    else
        diag_set(parser->diag, token->place, "expected %s, not '%.*s'", what, token->length,
                 token->start);
    if (likely_slip(parser))
        diag_set_hint(parser->diag, "%s", likely_slip(parser));
    return NULL;
}

static bool expect(Parser *parser, TokenKind kind, const char *what)
{
    return parser->token.kind == kind ? advance(parser) : expected(parser, what) != NULL;
}

static void *past_limit(Parser *parser, const char *what, int limit)
{
    diag_set(parser->diag, parser->token.place, "this goes past the limit of %d %s", limit, what);
    diag_set_hint(parser->diag, "split the rule into smaller ones");
    return NULL;
}

static Expr *new_node(Parser *parser, ExprKind kind, Place place)
{
    if (++parser->operations > LIMIT_OPERATIONS)
        return past_limit(parser, "operations in a program", LIMIT_OPERATIONS);
    Expr *expr = ARENA_NEW(parser->arena, Expr);
    *expr = (Expr){.kind = kind, .line = place.line, .column = place.column, .depth = 1};
    return expr;
}

static Expr *waiting_on(Parser *parser, Expr *expr, const Expr *other)
{
    if (other->depth >= LIMIT_DEPTH)
        return past_limit(parser, "operations that wait on each other", LIMIT_DEPTH);
    expr->depth = other->depth >= expr->depth ? other->depth + 1 : expr->depth;
    return expr;
}

static Expr *with_operand(Parser *parser, Expr *expr, Expr *operand)
{
    if (!expr || !operand)
        return NULL;
    expr->operands[expr->arity++] = operand;
    return waiting_on(parser, expr, operand);
}

static Expr *nested(Parser *parser, Expr *(*rule)(Parser *))
{
    if (parser->nesting >= LIMIT_NESTING)
        return past_limit(parser, "levels of nesting", LIMIT_NESTING);
    parser->nesting++;
    Expr *expr = rule(parser);
    parser->nesting--;
    return expr;
}

/* Takes the current token as an operator on `left` (if any) and on what `rule` parses next. */
static Expr *apply(Parser *parser, ExprKind kind, Expr *left, Expr *(*rule)(Parser *))
{
    Expr *expr = new_node(parser, kind, parser->token.place);
    if (left)
        expr = with_operand(parser, expr, left);
    if (!expr || !advance(parser))
        return NULL;
    return with_operand(parser, expr, left ? rule(parser) : nested(parser, rule));
}

static Expr *parse_chain(Parser *parser, ExprKind first, ExprKind last, Expr *(*rule)(Parser *))
{
    Expr *left = rule(parser);
    while (left && at_operator(parser, first, last))
        left = apply(parser, parser->token.operation, left, rule);
    return left;
}

static Expr *parse_literal(Parser *parser, Value value)
{
    Expr *expr = new_node(parser, EXPR_LITERAL, parser->token.place);
    if (!expr || !advance(parser))
        return NULL;
    expr->literal = value;
    return expr;
}

static Expr *name_node(Parser *parser, const Token *token)
{
    Expr *expr = new_node(parser, EXPR_NAME, token->place);
    if (!expr)
        return NULL;
    expr->name = arena_strndup(parser->arena, token->start, (size_t)token->length);
    if (!parser->scope)
        return expr;
    const Binding *binding = program_find(parser->scope, expr->name);
    if (binding) {
        expr->binding = binding->index;
        return binding->expr ? waiting_on(parser, expr, binding->expr) : expr;
    }
    const char *nearest = program_nearest_name(parser->arena, parser->scope, expr->name);
    diag_set(parser->diag, token->place, "'%s' is not defined", expr->name);
    if (string_equal(expr->name, "input"))
        diag_set_hint(parser->diag, "declare an input with its brackets: let NAME = <input>");
    else
        diag_set_hint(parser->diag, "define it before this line%s",
                      nearest ? arena_printf(parser->arena, ", or did you mean '%s'?", nearest)
                              : "");
    return NULL;
}

typedef LIST(Expr *) ExprList;

/* At a comma that could be a thousands separator. */
static bool at_tight_comma(const Parser *parser)
{
    const Token *comma = &parser->token, *before = &parser->previous;
    return before->kind == TOKEN_NUMBER && before->start + before->length == comma->start &&
           strspn(comma->start + 1, "0123456789") == 3;
}

static bool parse_arguments(Parser *parser, ExprList *arguments)
{
    Place suspect = {0};
    bool spaced = false; /* Whoever writes max(0,100) throughout means two numbers. */
    do {
        if (at_tight_comma(parser))
            suspect = parser->token.place;
        spaced |=
            parser->token.kind == TOKEN_COMMA &&
            (is_space(parser->token.start[1]) || string_starts_with(parser->token.start, ",000"));
        Expr *argument = advance(parser) ? nested(parser, parse_expr) : NULL;
        if (!argument)
            return false;
        LIST_PUSH(parser->arena, arguments, argument);
    } while (parser->token.kind == TOKEN_COMMA);
    if (suspect.line && spaced && parser->lexer.program)
        LIST_PUSH(parser->arena, &parser->lexer.program->tight_commas, suspect);
    return expect(parser, TOKEN_CLOSE, "')'");
}

static Expr *build_call(Parser *parser, ExprKind kind, Place place, const ExprList *arguments)
{
    Expr *expr = with_operand(parser, new_node(parser, kind, place), arguments->items[0]);
    for (size_t i = 1; expr && i < arguments->count; i++) {
        if (i > 1)
            expr = with_operand(parser, new_node(parser, kind, place), expr);
        expr = with_operand(parser, expr, arguments->items[i]);
    }
    return expr;
}

/* NAME "(" expr ("," expr)* ")" */
static Expr *parse_call(Parser *parser, const Token *name)
{
    const char *word = arena_strndup(parser->arena, name->start, (size_t)name->length);
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        if (!string_equal(word, expr_operator(functions[i].kind)))
            continue;
        ExprList arguments = {0};
        if (!parse_arguments(parser, &arguments))
            return NULL;
        if ((int)arguments.count >= functions[i].fewest &&
            (int)arguments.count <= functions[i].most)
            return build_call(parser, functions[i].kind, name->place, &arguments);
        diag_set(parser->diag, name->place, "'%s' has the wrong number of arguments", word);
        diag_set_hint(parser->diag, "write %s", functions[i].usage);
        return NULL;
    }
    diag_set(parser->diag, name->place, "unknown function '%s'", word);
    diag_set_hint(parser->diag, "the functions are min, max, abs, floor, ceil and round");
    return NULL;
}

/* "if" expr "then" expr "else" expr. A run of "else if" is a loop, so it counts as one level. */
static Expr *parse_if(Parser *parser)
{
    ExprList links = {0};
    do {
        Expr *link = apply(parser, EXPR_IF, NULL, parse_expr);
        if (!link || !expect(parser, TOKEN_THEN, "'then'") ||
            !with_operand(parser, link, nested(parser, parse_expr)) ||
            !expect(parser, TOKEN_ELSE, "'else'"))
            return NULL;
        LIST_PUSH(parser->arena, &links, link);
    } while (parser->token.kind == TOKEN_IF);
    Expr *rest = nested(parser, parse_expr);
    while (links.count)
        rest = with_operand(parser, links.items[--links.count], rest);
    return rest;
}

/* unary := "-" unary | NUMBER | STRING | NAME | call | "(" expr ")" | if | keyword */
static Expr *parse_unary(Parser *parser)
{
    Token token = parser->token;
    switch (token.kind) {
    case TOKEN_NUMBER:
    case TOKEN_STRING:
    case TOKEN_UNDEFINED:
        return parse_literal(parser, token.value);
    case TOKEN_TRUE:
    case TOKEN_FALSE:
        return parse_literal(parser, value_condition(token.kind == TOKEN_TRUE));
    case TOKEN_IF:
        return parse_if(parser);
    case TOKEN_NAME:
        if (!advance(parser))
            return NULL;
        return parser->token.kind == TOKEN_OPEN ? parse_call(parser, &token)
                                                : name_node(parser, &token);
    case TOKEN_OPEN: {
        Expr *inner = advance(parser) ? nested(parser, parse_expr) : NULL;
        return inner && expect(parser, TOKEN_CLOSE, "')'") ? inner : NULL;
    }
    default:
        return at_operator(parser, EXPR_SUBTRACT, EXPR_SUBTRACT)
                   ? apply(parser, EXPR_NEGATE, NULL, parse_unary)
                   : expected(parser, "a value");
    }
}

/* product := unary (("*" | "/") unary)* */
static Expr *parse_product(Parser *parser)
{
    return parse_chain(parser, EXPR_MULTIPLY, EXPR_DIVIDE, parse_unary);
}

/* sum := product (("+" | "-") product)* */
static Expr *parse_sum(Parser *parser)
{
    return parse_chain(parser, EXPR_ADD, EXPR_SUBTRACT, parse_product);
}

/* negation := "not" negation | sum [COMPARISON sum] */
static Expr *parse_negation(Parser *parser)
{
    if (at_operator(parser, EXPR_NOT, EXPR_NOT))
        return apply(parser, EXPR_NOT, NULL, parse_negation);
    Expr *left = parse_sum(parser);
    if (left && at_operator(parser, EXPR_LESS, EXPR_UNEQUAL))
        return apply(parser, parser->token.operation, left, parse_sum);
    return left;
}

/* conjunction := negation ("and" negation)* */
static Expr *parse_conjunction(Parser *parser)
{
    return parse_chain(parser, EXPR_AND, EXPR_AND, parse_negation);
}

/* expr := conjunction ("or" conjunction)* */
static Expr *parse_expr(Parser *parser)
{
    return parse_chain(parser, EXPR_OR, EXPR_OR, parse_conjunction);
}

/* "let" NAME "=" ("<input>" | expr) */
static bool parse_binding(Parser *parser, Program *program, int *inputs)
{
    if (!expect(parser, TOKEN_LET, program->bindings.count ? "an operator or 'let'" : "'let'"))
        return false;
    Token token = parser->token;
    if (!expect(parser, TOKEN_NAME, "a name") || !expect(parser, TOKEN_ASSIGN, "'='"))
        return false;
    const char *name = arena_strndup(parser->arena, token.start, (size_t)token.length);
    const Binding *earlier = program_find(program, name);
    if (earlier) {
        diag_set(parser->diag, token.place, "'%s' is already defined on line %d", name,
                 earlier->place.line);
        diag_set_hint(parser->diag, "a name is defined once; give this one another name");
        return false;
    }
    if (program->bindings.count >= LIMIT_BINDINGS)
        return past_limit(parser, "bindings", LIMIT_BINDINGS) != NULL;
    bool is_input = parser->token.kind == TOKEN_INPUT;
    if (is_input && ++*inputs > LIMIT_INPUTS)
        return past_limit(parser, "inputs", LIMIT_INPUTS) != NULL;
    Expr *expr = is_input ? NULL : parse_expr(parser);
    if (is_input ? !advance(parser) : !expr)
        return false;
    Binding *binding = program_add(parser->arena, program, name, token.place, expr);
    binding->last_line = parser->previous.place.line;
    return true;
}

int program_parse(Program **out, Arena *arena, const char *path, const char *source, Diag *diag)
{
    Program *program = *out = ARENA_NEW(arena, Program);
    program->path = path;
    program->source = source;
    Parser parser = {arena, {arena, source, {path, 1, 1}, program}, .scope = program, .diag = diag};
    int inputs = 0;
    if (!advance(&parser))
        return -1;
    do {
        if (!parse_binding(&parser, program, &inputs))
            return -1;
    } while (parser.token.kind != TOKEN_END);
    return program_infer_types(arena, program, TYPE_NONE, diag);
}

int expr_parse(Expr **out, Arena *arena, Place place, const char *source, Diag *diag)
{
    Parser parser = {arena, {arena, source, place, NULL}, .diag = diag};
    *out = advance(&parser) ? parse_expr(&parser) : NULL;
    if (*out && (parser.token.kind == TOKEN_END || expected(&parser, "an operator")))
        return 0;
    /* Quoting and folding in the file that holds it make positions within it unreliable. */
    diag->line = place.line;
    diag->column = 0;
    return -1;
}
