/* The solver process: the only code that touches Z3. */
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <z3.h>

#include "sirna/base/dynlib.h"
#include "sirna/base/parallel.h"
#include "sirna/smt.h"
#include "wire.h"

#define MEMORY_LIMIT_MB "2048"

enum {
    APPROXIMATION_DIGITS = 20
};

#define Z3_FUNCTIONS(X)              \
    X(Z3_global_param_set)           \
    X(Z3_mk_context)                 \
    X(Z3_del_context)                \
    X(Z3_set_error_handler)          \
    X(Z3_get_error_code)             \
    X(Z3_get_error_msg)              \
    X(Z3_mk_solver)                  \
    X(Z3_mk_simple_solver)           \
    X(Z3_solver_inc_ref)             \
    X(Z3_solver_dec_ref)             \
    X(Z3_solver_from_string)         \
    X(Z3_solver_check)               \
    X(Z3_solver_get_model)           \
    X(Z3_solver_set_params)          \
    X(Z3_mk_params)                  \
    X(Z3_params_inc_ref)             \
    X(Z3_params_dec_ref)             \
    X(Z3_params_set_uint)            \
    X(Z3_model_inc_ref)              \
    X(Z3_model_dec_ref)              \
    X(Z3_model_eval)                 \
    X(Z3_mk_const)                   \
    X(Z3_mk_string_symbol)           \
    X(Z3_mk_real_sort)               \
    X(Z3_is_algebraic_number)        \
    X(Z3_get_algebraic_number_lower) \
    X(Z3_get_numeral_string)         \
    X(Z3_mk_tactic)                  \
    X(Z3_tactic_and_then)            \
    X(Z3_tactic_inc_ref)             \
    X(Z3_tactic_dec_ref)             \
    X(Z3_mk_solver_from_tactic)

static struct {
    Z3_FUNCTIONS(DYN_MEMBER)
} z3;

#define SYMBOL(function) DYN_SYMBOL(z3, function)
static const DynSymbol symbols[] = {Z3_FUNCTIONS(SYMBOL)};

typedef struct {
    bool fresh;
    SolverEngine engine;
    unsigned work_limit;
    StringList wanted;
    const char *script;
} Question;

static Question read_question(Arena *arena, char *message)
{
    Question question = {0};
    question.fresh = strtol(message, &message, 10);
    question.engine = (SolverEngine)strtol(message, &message, 10);
    question.work_limit = (unsigned)strtoul(message, &message, 10);
    char *names = message + 1, *end = strchr(names, '\n');
    *end = '\0';
    if (*names)
        question.wanted = string_split(arena, names, ' ');
    question.script = end + 1;
    return question;
}

static const char *describe_model(Arena *arena, Z3_context context, Z3_solver solver,
                                  const StringList *wanted)
{
    Text reply = {.arena = arena};
    text_add(&reply, "possible");
    Z3_model model = z3.Z3_solver_get_model(context, solver);
    z3.Z3_model_inc_ref(context, model);
    for (size_t i = 0; i < wanted->count; i++) {
        Z3_symbol name = z3.Z3_mk_string_symbol(context, wanted->items[i]);
        Z3_ast value = z3.Z3_mk_const(context, name, z3.Z3_mk_real_sort(context));
        z3.Z3_model_eval(context, model, value, true, &value);
        if (z3.Z3_is_algebraic_number(context, value))
            value = z3.Z3_get_algebraic_number_lower(context, value, APPROXIMATION_DIGITS);
        text_addf(&reply, " %s", z3.Z3_get_numeral_string(context, value));
    }
    z3.Z3_model_dec_ref(context, model);
    return text_string(&reply);
}

static void limit_work(Z3_context context, Z3_solver solver, unsigned limit)
{
    Z3_params parameters = z3.Z3_mk_params(context);
    z3.Z3_params_inc_ref(context, parameters);
    z3.Z3_params_set_uint(context, parameters, z3.Z3_mk_string_symbol(context, "rlimit"), limit);
    z3.Z3_solver_set_params(context, solver, parameters);
    z3.Z3_params_dec_ref(context, parameters);
}

static const char *solve(Arena *arena, Z3_context context, Z3_solver solver,
                         const Question *question)
{
    if (question->work_limit)
        limit_work(context, solver, question->work_limit);
    z3.Z3_solver_from_string(context, solver, question->script);
    Z3_error_code error = z3.Z3_get_error_code(context);
    if (error != Z3_OK)
        return arena_printf(arena, "gave-up the solver refused the question: %s",
                            z3.Z3_get_error_msg(context, error));
    Z3_lbool answer = z3.Z3_solver_check(context, solver);
    if (answer == Z3_L_UNDEF || z3.Z3_get_error_code(context) != Z3_OK)
        return "gave-up the solver found neither a proof nor a difference";
    return answer == Z3_L_FALSE ? "impossible"
                                : describe_model(arena, context, solver, &question->wanted);
}

static Z3_tactic retained(Z3_context context, Z3_tactic tactic)
{
    z3.Z3_tactic_inc_ref(context, tactic);
    return tactic;
}

static Z3_solver make_solver(Z3_context context, SolverEngine engine)
{
    /* Z3's older arithmetic does better where whole numbers and fractions mix. */
    z3.Z3_global_param_set("smt.arith.solver", engine == ENGINE_FOR_ROUNDINGS ? "2" : "6");
    if (engine != ENGINE_FOR_ROUNDINGS)
        return (engine == ENGINE_PLAIN ? z3.Z3_mk_simple_solver : z3.Z3_mk_solver)(context);
    static const char *const steps[] = {"simplify", "solve-eqs", "simplify", "smt"};
    Z3_tactic chain = retained(context, z3.Z3_mk_tactic(context, "skip"));
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        Z3_tactic before = chain, step = retained(context, z3.Z3_mk_tactic(context, steps[i]));
        chain = retained(context, z3.Z3_tactic_and_then(context, before, step));
        z3.Z3_tactic_dec_ref(context, before);
        z3.Z3_tactic_dec_ref(context, step);
    }
    Z3_solver solver = z3.Z3_mk_solver_from_tactic(context, chain);
    z3.Z3_tactic_dec_ref(context, chain);
    return solver;
}

static const char *answer(Arena *arena, Z3_context *context, const Question *question)
{
    if (question->fresh || !*context) {
        if (*context)
            z3.Z3_del_context(*context);
        *context = z3.Z3_mk_context(NULL);
        z3.Z3_set_error_handler(*context, NULL);
    }
    Z3_solver solver = make_solver(*context, question->engine);
    z3.Z3_solver_inc_ref(*context, solver);
    const char *reply = solve(arena, *context, solver, question);
    z3.Z3_solver_dec_ref(*context, solver);
    return reply;
}

static void serve(void *unused)
{
    (void)unused;
    Arena *arena = arena_new();
    Diag diag;
    bool loaded = dynlib_load(SIRNA_Z3_SONAME, symbols, COUNT_OF(symbols), &diag) == 0;
    if (loaded)
        z3.Z3_global_param_set("memory_max_size", MEMORY_LIMIT_MB);
    Z3_context context = NULL;
    for (char *message; wire_receive(&message, arena, STDIN_FILENO, 0); arena_clear(arena)) {
        Question question = read_question(arena, message);
        const char *reply = loaded ? answer(arena, &context, &question)
                                   : arena_printf(arena, "gave-up %s; %s", diag.message, diag.hint);
        wire_send(STDIN_FILENO, bytes_of(reply), 0);
    }
    arena_free(arena);
}

/* Z3 cannot be relied on to stop when asked, so the process ends itself once sirna has gone. */
static void *watch_for_hangup(void *unused)
{
    struct pollfd parent = {STDIN_FILENO, POLLRDHUP, 0};
    while (poll(&parent, 1, -1) < 0) {
    }
    raise(SIGKILL);
    return unused;
}

bool solver_serve_if_asked(int argc, char **argv)
{
    if (argc != 2 || !string_equal(argv[1], SOLVER_ARGUMENT))
        return false;
    pthread_t watcher;
    if (pthread_create(&watcher, NULL, watch_for_hangup, NULL) == 0)
        run_on_deep_stack(serve, NULL);
    return true;
}
