/* Terms as SMT-LIB. Input I is the real xI. A term that is a multiple of its step is the integer
 * nID, counting steps, since Z3 reasons far better about whole numbers when it sees no fraction.
 * Any other term is tID. No text of a user's gets in. */
#include "prover.h"

enum {
    /* Z3's count of work is repeatable, but it forgets to count in some loops. */
    HURRIED_WORK = 1000000,
    HURRIED_MS = 1000,
    TURN_GROWTH = 5,
};

static const char *integer(Arena *arena, Num whole)
{
    return num_sign(whole) < 0
               ? arena_printf(arena, "(- %s)", num_format(arena, num_neg(arena, whole)))
               : num_format(arena, whole);
}

static bool counts_steps(const Term *term)
{
    return !num_is_zero(term->step) && !term_is_constant(term);
}

static const char *name_of(Script *script, Term *term);

static const char *expression(Script *script, Term *term)
{
    Arena *arena = script->text.arena;
    if (term_is_constant(term))
        return smt_real(arena, term->constant);
    if (!counts_steps(term))
        return name_of(script, term);
    return arena_printf(arena, "(* %s (to_real %s))", smt_real(arena, term->step),
                        name_of(script, term));
}

static const char *write_sum(Script *script, const Term *sum)
{
    Arena *arena = script->text.arena;
    Text body = {.arena = arena};
    bool whole = counts_steps(sum);
    text_addf(&body, "(+ %s",
              whole ? integer(arena, num_div(arena, sum->constant, sum->step))
                    : smt_real(arena, sum->constant));
    for (size_t i = 0; i < sum->count; i++) {
        Part part = sum->parts[i];
        if (whole) {
            Num steps = num_div(arena, num_mul(arena, part.weight, part.term->step), sum->step);
            text_addf(&body, " (* %s %s)", integer(arena, steps), name_of(script, part.term));
        } else {
            text_addf(&body, " (* %s %s)", smt_real(arena, part.weight),
                      expression(script, part.term));
        }
    }
    text_add_char(&body, ')');
    return text_string(&body);
}

static const char *write_test(Script *script, const Term *test)
{
    static const char *const operators[] = {"<=", "<", "="};
    Arena *arena = script->text.arena;
    Term *axis = term_part(test, 0);
    return arena_printf(arena, "(%s %s %s)", operators[test->relation], name_of(script, axis),
                        counts_steps(axis)
                            ? integer(arena, num_div(arena, test->constant, axis->step))
                            : smt_real(arena, test->constant));
}

static const char *write_call(Script *script, const Term *term, const char *function)
{
    Text body = {.arena = script->text.arena};
    text_addf(&body, "(%s", function);
    for (size_t i = 0; i < term->count; i++)
        text_addf(&body, " %s",
                  (counts_steps(term) ? name_of : expression)(script, term_part(term, i)));
    text_add_char(&body, ')');
    return text_string(&body);
}

static const char *write_body(Script *script, const Term *term)
{
    static const char *const functions[] = {
        [TERM_PRODUCT] = "*", [TERM_CHOICE] = "ite", [TERM_NOT] = "not", [TERM_ALL] = "and"};
    if (term->kind == TERM_SUM)
        return write_sum(script, term);
    if (term->kind == TERM_TEST)
        return write_test(script, term);
    if (term->kind == TERM_TRUE || term->kind == TERM_FALSE)
        return term->kind == TERM_TRUE ? "true" : "false";
    if (term->kind != TERM_RECIPROCAL)
        return write_call(script, term, functions[term->kind]);
    const char *divisor = expression(script, term_part(term, 0));
    return arena_printf(script->text.arena, "(ite (= %s 0.0) 0.0 (/ 1.0 %s))", divisor, divisor);
}

static void declare_floor(Script *script, const char *name, Term *inside)
{
    Arena *arena = script->text.arena;
    const char *rest, *zero = "0", *one;
    if (counts_steps(inside)) {
        one = integer(arena, num_denominator(arena, inside->step));
        rest = arena_printf(arena, "(- (* %s %s) (* %s %s))",
                            integer(arena, num_numerator(arena, inside->step)),
                            name_of(script, inside), one, name);
    } else {
        zero = "0.0";
        one = "1.0";
        rest = arena_printf(arena, "(- %s (to_real %s))", expression(script, inside), name);
    }
    text_addf(&script->text, "(declare-const %s Int)\n(assert (and (<= %s %s) (< %s %s)))\n", name,
              zero, rest, rest, one);
}

static const char *name_of(Script *script, Term *term)
{
    Arena *arena = script->text.arena;
    int letter = counts_steps(term) ? 'n' : term->kind == TERM_INPUT ? 'x' : 't';
    const char *name = arena_printf(arena, "%c%u", letter, term->id);
    if (term->kind == TERM_INPUT || map_get(&script->written, name))
        return name;
    map_put(arena, &script->written, name, term);
    if (term->kind == TERM_FLOOR) {
        declare_floor(script, name, term_part(term, 0));
    } else {
        const char *body = write_body(script, term);
        text_addf(&script->text, "(define-fun %s () %s %s)\n", name,
                  term->is_condition   ? "Bool"
                  : counts_steps(term) ? "Int"
                                       : "Real",
                  body);
    }
    return name;
}

void script_assert(Script *script, Term *condition)
{
    const char *name = name_of(script, condition);
    text_addf(&script->text, "(assert %s)\n", name);
    script->has_floor |= condition->has_floor;
    script->is_nonlinear |= condition->is_nonlinear;
}

void script_begin(Script *script, Prover *prover)
{
    *script = (Script){prover, .text.arena = arena_new()};
    for (size_t i = 0; i < prover->store.inputs.count; i++) {
        Term *input = prover->store.inputs.items[i];
        text_addf(&script->text, "(declare-const x%zu Real)\n", i);
        if (counts_steps(input))
            text_addf(&script->text, "(declare-const n%zu Int)\n(assert (= x%zu %s))\n", i, i,
                      expression(script, input));
    }
    script_assert(script, cell_condition(&prover->store, prover->types));
}

void script_end(Script *script)
{
    arena_free(script->text.arena);
}

static int64_t category_code(const void *joint, const char *category)
{
    return joint_category_code(joint, category);
}

static void define_input_bindings(Script *script)
{
    Prover *prover = script->prover;
    for (size_t i = 0; i < prover->joint->inputs.count; i++) {
        const Binding *input = prover->joint->inputs.items[i].binding;
        const char *value = expression(script, lower_binding(prover, input).value);
        text_addf(&script->text, "(define-fun b%zu () %s %s)\n", input->index,
                  input->type == TYPE_CONDITION ? "Bool" : "Real", value);
    }
}

static void assert_clause(Text *text, Clause clause)
{
    static const char *const wrappers[][2] = {
        [MUST_NOT_FAIL] = {"=>", "and"},
        [MUST_NOT_HOLD] = {"=>", "not"},
        [MUST_HOLD] = {"and", "and"},
        [MUST_FAIL] = {"and", "not"},
    };
    size_t index = clause.binding->index;
    if (clause.demand == MUST_HAVE_VALUE)
        text_addf(text, "(assert b%zu.defined)\n", index);
    else
        text_addf(text, "(assert (%s b%zu.defined (%s b%zu)))\n", wrappers[clause.demand][0], index,
                  wrappers[clause.demand][1], index);
}

static void assert_difference(Text *text, const Query *query)
{
    size_t a = query->sides[0]->index, b = query->sides[1]->index;
    text_addf(text, "(assert (or (xor b%zu.defined b%zu.defined) (and b%zu.defined ", a, b, a);
    if (query->sides[0]->type == TYPE_NUMBER) {
        const char *tolerance = smt_real(text->arena, query->tolerance);
        text_addf(text, "(or (> (- b%zu b%zu) %s) (> (- b%zu b%zu) %s))", a, b, tolerance, b, a,
                  tolerance);
    } else {
        text_addf(text, "(distinct b%zu b%zu)", a, b);
    }
    text_add(text, ")))\n");
}

static void note_difficulty(void *context, const Expr *expr)
{
    Script *script = context;
    script->has_floor |= expr_is_rounding(expr);
    script->is_nonlinear |=
        (expr->kind == EXPR_DIVIDE ||
         (expr->kind == EXPR_MULTIPLY && expr->operands[0]->kind != EXPR_LITERAL)) &&
        expr->operands[1]->kind != EXPR_LITERAL;
}

void script_assert_query(Script *script, const Query *query)
{
    Prover *prover = script->prover;
    define_input_bindings(script);
    smt_encode_bindings(&script->text, &prover->joint->program,
                        &(SmtCategories){category_code, prover->joint});
    for (size_t i = 0; i < query->clauses.count; i++)
        assert_clause(&script->text, query->clauses.items[i]);
    if (query->sides[0])
        assert_difference(&script->text, query);
    program_walk(&prover->joint->program, note_difficulty, script);
}

static SolverReply ask(Script *script, SolverEngine engine, int64_t most_ms, bool hurry)
{
    Prover *prover = script->prover;
    Deadline deadline = prover->effort->deadline;
    SolverQuestion question = {
        text_string(&script->text), .engine = engine, .work_limit = hurry ? HURRIED_WORK : 0,
        .deadline = deadline_left_ms(deadline) > most_ms ? deadline_in(most_ms) : deadline};
    for (size_t i = 0; i < prover->store.inputs.count; i++)
        LIST_PUSH(script->text.arena, &question.wanted,
                  arena_printf(script->text.arena, "x%zu", i));
    return solver_ask(&prover->solver, prover->arena, &question);
}

/* On a hard question each engine gets a short turn, the likeliest first, and then a longer one. */
static SolverReply ask_each_engine(Script *script, bool hurry)
{
    static const SolverEngine for_products[] = {ENGINE_FOR_PRODUCTS, ENGINE_PLAIN,
                                                ENGINE_FOR_ROUNDINGS};
    static const SolverEngine for_roundings[] = {ENGINE_FOR_ROUNDINGS, ENGINE_FOR_PRODUCTS,
                                                 ENGINE_PLAIN};
    const SolverEngine *order = script->is_nonlinear ? for_products : for_roundings;
    for (int64_t turn_ms = HURRIED_MS;; turn_ms *= TURN_GROWTH) {
        Deadline first_turn_end = deadline_in(turn_ms);
        SolverReply reply = {0};
        for (size_t i = 0; i < (hurry ? 2 : ENGINE_COUNT) && reply.answer == SOLVER_GAVE_UP; i++)
            reply = ask(script, order[i], turn_ms, hurry);
        if (reply.answer != SOLVER_GAVE_UP || hurry || !deadline_passed(first_turn_end) ||
            deadline_passed(script->prover->effort->deadline))
            return reply;
    }
}

Outcome script_solve(Point *out, Script *script, bool hurry)
{
    Prover *prover = script->prover;
    if (prover_spoiled(prover))
        return OUTCOME_UNKNOWN;
    SolverReply reply = script->has_floor || script->is_nonlinear
                            ? ask_each_engine(script, hurry)
                            : ask(script, ENGINE_PLAIN, hurry ? HURRIED_MS : INT64_MAX, hurry);
    *out = reply.values;
    if (reply.answer == SOLVER_GAVE_UP)
        prover->trouble = reply.why;
    return reply.answer == SOLVER_POSSIBLE     ? OUTCOME_FOUND
           : reply.answer == SOLVER_IMPOSSIBLE ? OUTCOME_NONE
                                               : OUTCOME_UNKNOWN;
}
