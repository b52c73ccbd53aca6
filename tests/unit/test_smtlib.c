#include "unit.h"

#include <string.h>

#include "sirna/base/parallel.h"
#include "sirna/smtlib.h"

#define XY "(declare-const x Real)(declare-const y Real)"

typedef struct {
    Arena *arena;
    SmtlibTranslation translation;
    Program *program;
} Formula;

static Diag diag;

static StringList words(Arena *arena, const char *text)
{
    return *text ? string_split(arena, text, ' ') : (StringList){0};
}

static Formula translate_as(Arena *arena, const char *source, const char *inputs,
                            const char *outputs)
{
    Formula formula = {.arena = arena};
    SmtlibRoles roles = {words(arena, inputs), words(arena, outputs), words(arena, "gold")};
    if (smtlib_translate(&formula.translation, arena, "a.smt2", source, &roles, &diag) < 0)
        fail_msg("%.2000s\n%s", source, diag_sentence(arena, &diag));
    if (program_parse(&formula.program, arena, "a.bl", formula.translation.bl, &diag) < 0)
        fail_msg("%.2000s\n%s", formula.translation.bl, diag_sentence(arena, &diag));
    return formula;
}

/* `inputs` is as in "x=1 s=joint"; names that are not inputs are passed over. A NULL `name` is the
 * default output. */
static const char *value_of(const Formula *formula, const char *name, const char *inputs)
{
    Arena *arena = formula->arena;
    Evaluation evaluation = evaluation_new(arena, formula->program);
    StringList settings = words(arena, inputs);
    for (size_t i = 0; i < settings.count; i++) {
        StringList parts = string_split(arena, settings.items[i], '=');
        const Binding *input = program_find(formula->program, parts.items[0]);
        Value value;
        if (!input || input->expr)
            continue;
        assert_true(value_parse(&value, arena, input->type, parts.items[1]));
        evaluation_set(&evaluation, input, value);
    }
    const Binding *binding =
        name ? program_find(formula->program, name) : program_last(formula->program);
    assert_non_null(binding);
    return value_format(arena, evaluate(&evaluation, binding));
}

typedef struct {
    const char *source, *inputs, *value;
} Case;

static void assert_case(const Formula *formula, const Case *test)
{
    const char *value = value_of(formula, NULL, test->inputs);
    if (strcmp(value, test->value) != 0)
        fail_msg("%s\nat %s gave %s, not %s:\n%s", test->source, test->inputs, value, test->value,
                 formula->translation.bl);
}

static void operators_mean_what_the_standard_says(void **state)
{
    static const Case terms[] = {
        {"(- x 1 2)", "x=10", "7"},
        {"(- x (- 1 2))", "x=10", "11"},
        {"(- (- x))", "x=10", "10"},
        {"(* (+ x 1) -2 (+ 0.5))", "x=10", "-11"},
        {"(/ x 2 (/ 1 4))", "x=10", "20"},
        {"(abs (to_real (to_int x)))", "x=-2.5", "3"},
        {"(div (to_int x) 2)", "x=-7", "-4"},
        {"(div (to_int x) (- 2))", "x=-7", "4"},
        {"(div (to_int x) -2)", "x=7", "-3"},
        {"(mod (to_int x) (- 2))", "x=-7", "1"},
        {"(mod 7 (to_int x))", "x=0", "undefined"},
        {"(ite (< 1 x 3) 1 0)", "x=3", "0"},
        {"(ite (>= 3 x 3) 1 0)", "x=3", "1"},
        {"(ite (distinct 1 2 x) 1 0)", "x=1", "0"},
        {"(ite (xor (> x 0) (> x 1) (> x 2)) 1 0)", "x=3", "1"},
        {"(ite (=> (> x 0) (> x 5) false) 1 0)", "x=3", "1"},
        {"(ite (= (is_int x) (not (> x 0))) 1 0)", "x=0.5", "1"},
        {"(+ (ite (and) 1 0) (ite (or) 2 0))", "x=0", "1"},
        {"(let ((x 1) (z x)) (let ((x (+ x z))) x))", "x=10", "11"},
        {"(+ (! (* 2 x) :named twice) twice)", "x=10", "40"},
        {"(ite (= gold \"gold\") 1 0)", "x=0", "1"},
        {"(/ 1 x)", "x=0", "undefined"},
        {"(ite (> (/ 1 x) 0) 1 2)", "x=0", "undefined"},
        {"(ite (or (> (/ 1 x) 0) (= x 0)) 1 2)", "x=0", "1"},
        {"(ite (and (> (/ 1 x) 0) (> x 0)) 1 2)", "x=0", "2"},
        {"(ite (=> (> x 0) (> (/ 1 x) 0)) 1 2)", "x=0", "1"},
    };
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        const char *source = arena_printf(*state, XY "(assert (= y %s))", terms[i].source);
        Formula formula = translate_as(*state, source, "x", "y");
        assert_null(formula.translation.relation);
        assert_case(&formula, &terms[i]);
    }
}

#define SIZES "(declare-const s Size)(declare-const y Real)(assert (= y (ite ((_ is big) s) 2 1)))"

/* Each must come out the same whether or not the caller knows the inputs and the output. */
static const Case files[] = {
    {"(set-logic ALL) ; )\n(set-info :source |a\n(b|)(set-option :x \"a\"\"b\")(echo \")\")" XY
     "(assert (=\u00a0(* 2 x) y))(check-sat)(get-model)(exit)",
     "x=4", "8"},
    {"(declare-const y Real)(declare-fun t () Real)(declare-const x Real)"
     "(assert (and (= t (* 2 x)) (= y (+ t 1))))",
     "x=4", "9"},
    {"(define-sort Money () Real)(declare-const x Money)(define-const rate Real 0.5)"
     "(define-fun low ((x Real) (b Real)) Real (ite (< x b) x b))"
     "(define-fun y () Real (let ((rate 9)) (low (low 3 x) rate)))",
     "x=4", "3"},
    {XY "(define-fun f ((a Real)) Real (+ a x))(assert (= y (let ((x 100)) (f x))))", "x=4", "104"},
    {XY "(assert (=> (> x 5) (= y 1)))(assert (=> (<= x 5) (= 2 y)))", "x=5", "2"},
    {XY "(assert (ite (> x 5) (= y 1) (ite (> x 0) (= y 2) (= y 3))))", "x=0", "3"},
    {XY "(assert (or (and (= x 1) (= y 5)) (and (= x 2) (= y 7))))", "x=2", "7"},
    {XY "(assert (or (and (= x 1) (= y 5)) (and (= x 2) (= y 7))))", "x=3", "undefined"},
    {XY "(assert (or (> x 0) (= y 5)))(assert (or (<= x 0) (= y 7)))", "x=0", "5"},
    {XY "(define-fun r () Bool (=> (> x 0) (= y 5)))(assert (and r (=> (<= x 0) (= y 7))))", "x=1",
     "5"},
    {XY "(assert (and (> x 0) (= y x)))", "x=0", "undefined"},
    {XY "(assert (= y 1))(assert (= y 2))", "x=0", "undefined"},
    {XY "(assert (= (- 10 (* 2 (- x (/ (- y) 4)))) 0))", "x=3", "8"},
    {XY "(assert (= (- (+ 1 y) x 2) 0))", "x=3", "4"},
    {XY "(assert (ite (> x 5) (= (- y x) 1) (= y 0)))", "x=6", "7"},
    {XY "(assert (= (- 9 x y) 0))", "x=3", "6"},
    {XY "(assert (= (* (+ 1 0.25) y) (abs x)))", "x=5", "4"},
    {"(declare-const x Real)(declare-const y Int)(assert (= y (/ x 2)))", "x=3", "undefined"},
    {"(declare-const x Real)(declare-const y Int)(assert (= y (/ x 2)))", "x=4", "2"},
    {"(declare-const x Real)(declare-const y Bool)(assert (ite (> x 0) y (not y)))", "x=0",
     "false"},
    {"(declare-const x Bool)(declare-const s Bool)(define-const y Bool (= x s))", "x=true s=true",
     "true"},
    {"(declare-const x Real)(declare-const y String)"
     "(assert (=> (> x 0) (= y \"a b\")))(assert (=> (<= x 0) (= y gold)))",
     "x=1", "\"a b\""},
    {"(declare-datatypes ((Size 0)) (((small) (big))))" SIZES, "s=big", "2"},
    {"(declare-datatypes () ((Size small big) (Cup big (tiny))))" SIZES, "s=small", "1"},
    {"(declare-datatype Size ((small) (big)))" SIZES, "s=huge", "undefined"},
    {XY "(define-const t Real (/ 1 x))(assert (= y (ite (= x 0) 5 t)))", "x=0", "5"},
};

static void files_give_their_outputs(void **state)
{
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        Formula told = translate_as(*state, files[i].source, "X s", "_Y");
        Formula untold = translate_as(*state, files[i].source, "", "");
        assert_case(&told, &files[i]);
        assert_case(&untold, &files[i]);
    }
}

static bool relates(const Formula *formula, const char *inputs)
{
    return !strcmp(value_of(formula, formula->translation.relation, inputs), "true");
}

static void a_guess_comes_with_the_relation_that_exposes_it(void **state)
{
    static const char *const loose[] = {"",
                                        "(assert (>= y 0))",
                                        "(assert (=> (> x 5) (= y 1)))",
                                        "(assert (or (= y 3) (= y 4)))",
                                        "(assert (= y y))",
                                        "(assert (= (* x y) 0))",
                                        "(assert (= y (abs y)))"};
    for (size_t i = 0; i < COUNT_OF(loose); i++) {
        Formula formula = translate_as(*state, arena_printf(*state, XY "%s", loose[i]), "x", "y");
        assert_int_equal(formula.translation.rivals.count, 1);
        assert_string_equal(formula.translation.rivals.items[0].name, "y");
        assert_string_equal(formula.translation.rivals.items[0].rival, "y_rival");
        assert_true(relates(&formula, "x=0 y_rival=3") && relates(&formula, "x=0 y_rival=4"));
    }
    Formula never = translate_as(*state, XY "(assert false)", "x", "y");
    assert_string_equal(value_of(&never, "y", "x=0"), "undefined");
    assert_false(relates(&never, "x=0 y_rival=0"));

    Formula whole = translate_as(*state, "(declare-const y Int)(assert (< 0 y 2))", "", "");
    assert_true(relates(&whole, "y_rival=1") && !relates(&whole, "y_rival=0.5"));
}

static void an_input_is_never_solved_for(void **state)
{
    Formula formula =
        translate_as(*state,
                     "(declare-const x Int)(declare-const free Int)"
                     "(declare-const y Real)(assert (= x 5))(assert (= y (+ x free)))",
                     "x", "y");
    assert_string_equal(value_of(&formula, "y", "x=5 free=1"), "6");
    assert_string_equal(value_of(&formula, "y", "x=4 free=1"), "undefined");
    assert_string_equal(string_join(*state, &formula.translation.whole_inputs, " "), "x free");
}

static void every_binding_waits_for_the_assertions(void **state)
{
    Formula formula = translate_as(
        *state, XY "(define-const t Real (* 2 x))(assert (= y (+ t 1)))(assert (> x 0))", "", "");
    assert_string_equal(value_of(&formula, "t", "x=1"), "2");
    assert_string_equal(value_of(&formula, "t", "x=0"), "undefined");
}

static void names_stay_apart(void **state)
{
    Formula formula = translate_as(
        *state,
        "(declare-const |net pay| Real)(declare-const |a b| Real)(declare-const a_b Real)"
        "(declare-const if Real)(declare-const 𝑥 Real)(declare-const Y Real)(declare-const y_value "
        "Real)"
        "(declare-const |y| Real)(assert (= y (+ |net pay| (* 2 a_b) if y_value Y)))",
        "NetPay Y", "y");
    assert_string_equal(value_of(&formula, NULL, "net_pay=1 a_b=10 if_=100 y_value=1000 Y=0"),
                        "1121");
}

static void lines_cite_the_file(void **state)
{
    Formula formula =
        translate_as(*state, XY "\n(assert (= y\n(ite (> x 17)\n19\n(* 23\nx))))", "x", "y");
    static const char *const figures[] = {"17", "19", "23"};
    StringList lines = string_split(*state, formula.translation.bl, '\n');
    int found = 0;
    for (int line = 1; line < (int)lines.count; line++) {
        assert_non_null(strstr(lines.items[line - 1], "# line "));
        for (int i = 0; i < 3; i++)
            if (strstr(lines.items[line - 1], figures[i])) {
                assert_int_equal(program_citation(formula.program, line)->first, 3 + i);
                found++;
            }
    }
    assert_int_equal(found, 3);
}

static void assert_refused(Arena *arena, const char *source, const char *start)
{
    SmtlibTranslation translation;
    int status = smtlib_translate(&translation, arena, "a.smt2", source, NULL, &diag);
    if (status == 0 || !string_starts_with(diag.message, start))
        fail_msg("%.300s\ngave %d: %s", source, status, diag.message);
}

static void what_would_change_the_meaning_is_refused(void **state)
{
    static const char *const refusals[][2] = {
        {"(push 1)", "the command 'push'"},
        {"(pop)", "the command 'pop'"},
        {"(reset)", "the command 'reset'"},
        {"(reset-assertions)", "the command"},
        {"(include \"b.smt2\")", "the command 'include'"},
        {"(define-fun-rec f ((a Int)) Int a)", "the command"},
        {"(define-fun f ((a Real)) Real (f a))", "unknown function 'f'"},
        {"(declare-fun f (Real) Real)(assert (= y (f x)))", "unknown function 'f': it is declared"},
        {"(assert (= y (min x 1)))", "unknown function 'min'"},
        {"(assert (forall ((a Real)) (> a y)))", "'forall' is not"},
        {"(assert (= y z))", "unknown constant 'z'"},
        {"(define-fun f ((a Real)) Real b)", "unknown constant 'b'"},
        {"(declare-const x Int)", "'x' already"},
        {"(declare-const true Bool)", "'true' already"},
        {"(define-fun abs ((a Real)) Real a)", "'abs' is built in"},
        {"(declare-const a (Array Int Int))", "unknown sort"},
        {"(define-sort Real () Int)", "the sort 'Real' already"},
        {"(define-sort S (T) T)", "expected ()"},
        {"(declare-datatype P ((pair (first Int))))", "expected a value without fields"},
        {"(declare-datatypes ((A 0)) (()))", "expected at least one"},
        {"(declare-datatype P ())", "expected at least one"},
        {"(declare-datatypes ((A 0)) ())", "expected (declare-datatypes"},
        {"(assert x)", "expected a condition, but this is a Real"},
        {"(assert (= y true))", "expected a number"},
        {"(assert (= y (div x 2)))", "expected an Int"},
        {"(define-const n Int 0.5)", "expected an Int"},
        {"(define-fun f ((a Int)) Int a)(assert (= y (f x)))", "expected an Int"},
        {"(define-fun f ((a Int)) Int a)(assert (= y (f 1 2)))", "'f' takes 1"},
        {"(define-fun f (a) Int a)", "expected a parameter"},
        {"(assert (not))", "'not' takes 1 argument, not 0"},
        {"(assert (< x))", "'<' takes at least 2"},
        {"(assert (let ((a 1) (a 2)) true))", "'a' is bound twice"},
        {"(assert (let (a 1) true))", "expected (NAME TERM)"},
        {"(assert (let))", "expected (let"},
        {"(assert (!))", "expected (!"},
        {"(assert ())", "expected a function's name"},
        {"(assert (= y 57,375))", "'57,375' is not a number"},
        {"(assert (= y 1e3))", "'1e3' is not a number"},
        {"(assert (= \"a\" \"\\u{61}\"))", "BL cannot spell"},
        {"(assert true false)", "expected (assert TERM)"},
        {"assert", "expected a command"},
        {"(assert (= y x)", "a '(' on this line"},
        {")", "this ')' closes nothing"},
        {"(echo \"a)", "this \" is never closed"},
    };
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        assert_refused(*state, arena_printf(*state, XY "\n%s", refusals[i][0]), refusals[i][1]);
        assert_int_equal(diag.line, 2);
    }
    assert_refused(*state, "(check-sat)", "the formula declares no constant");
}

/* y = f_count(x), where each function is `body` around calls of the one before, named `f`. */
static const char *tower(Arena *arena, const char *first, const char *second, int count)
{
    Text text = {.arena = arena};
    text_add(&text, XY "(define-fun f0 ((a Real)) Real a)");
    for (int i = 0; i < count; i++)
        text_addf(&text, "(define-fun f%d ((a Real)) Real (+ (f%d %s)\n(f%d %s)))", i + 1, i, first,
                  i, second);
    text_addf(&text, "(assert (= y (f%d x)))", count);
    return text_string(&text);
}

static const char *nested(Arena *arena, const char *opening, int count)
{
    Text text = {.arena = arena};
    text_add(&text, XY "(assert (= y ");
    for (int i = 0; i < count; i++)
        text_add(&text, opening);
    text_add(&text, "x");
    for (int i = 0; i < count + 2; i++)
        text_add(&text, ")");
    return text_string(&text);
}

static void large_formulas_stay_small_or_are_refused(void **state)
{
    Formula doubled = translate_as(*state, tower(*state, "(+ a 0)", "(+ a 0)", 60), "x", "y");
    assert_string_equal(value_of(&doubled, "y", "x=1"), "1152921504606846976");
    Formula chain = translate_as(*state, nested(*state, "(ite (< x 0) 0 ", 10000), "x", "y");
    assert_string_equal(value_of(&chain, "y", "x=7"), "7");
    Formula deep = translate_as(*state, nested(*state, "(- 1 ", 5001), "x", "y");
    assert_string_equal(value_of(&deep, "y", "x=7"), "-6");
    assert_refused(*state, tower(*state, "(+ a 1)", "(* a 2)", 60), "the formula is too large");
    assert_refused(*state, nested(*state, "(- ", 100000), "parentheses are nested");
}

static void one_term_becomes_one_expression(void **state)
{
    static const char *const terms[][2] = {
        {"(>= Tax 0)", "Tax >= 0"},
        {"(=> (and member (= tier gold)) (< (- a) 6))",
         "not (member and tier == \"gold\") or -a < 6"},
        {"(> (/ a b) 0)", "if not (b == 0) then (if b == 0 then 0 else a / b) > 0 else undefined"},
    };
    StringList categories = words(*state, "gold");
    Place place = {"spec.json", 7, 0};
    const char *text;
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        assert_int_equal(
            smtlib_translate_term(&text, *state, place, terms[i][0], &categories, &diag), 0);
        assert_string_equal(text, terms[i][1]);
    }
    assert_int_equal(smtlib_translate_term(&text, *state, place, "a b", NULL, &diag), -1);
    assert_int_equal(smtlib_translate_term(&text, *state, place, "(> |1 or a| 0)", NULL, &diag),
                     -1);
    assert_int_equal(diag.line, 7);
}

/* Writes a random formula over x, t and y, and works out its truth at one point as it goes. The
 * choices do not depend on the point, so one seed gives one formula. */
typedef struct {
    Text text;
    uint64_t seed;
    Num point[3];
} Generator;

static unsigned pick(Generator *generator, unsigned count)
{
    generator->seed = generator->seed * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(generator->seed >> 33) % count;
}

static bool random_condition(Generator *generator, int depth);

static Num random_number(Generator *generator, int depth)
{
    static const char *const words[] = {" x", " t",  " y",  " 0",  " 1",
                                        " 2", " (+", " (-", " (*", " (ite"};
    unsigned choice = pick(generator, depth > 0 ? 10 : 6);
    text_add(&generator->text, words[choice]);
    if (choice < 6)
        return choice < 3 ? generator->point[choice] : num_int(choice - 3);
    bool first = choice == 9 && random_condition(generator, depth - 1);
    Num a = random_number(generator, depth - 1), b = random_number(generator, depth - 1);
    text_add(&generator->text, ")");
    if (choice == 9)
        return first ? a : b;
    return (choice == 6 ? num_add : choice == 7 ? num_sub : num_mul)(generator->text.arena, a, b);
}

static bool random_condition(Generator *generator, int depth)
{
    static const char *const words[] = {" (= y", " (= t", " (=",   " (<",  " (and",
                                        " (or",  " (=>",  " (xor", " (ite"};
    unsigned choice = pick(generator, depth > 0 ? 9 : 4);
    text_add(&generator->text, words[choice]);
    bool truth;
    if (choice < 4) {
        Num a = choice < 2 ? generator->point[2 - choice] : random_number(generator, depth);
        int order = num_compare(a, random_number(generator, depth));
        truth = choice == 3 ? order < 0 : order == 0;
    } else {
        bool a = random_condition(generator, depth - 1), b = random_condition(generator, depth - 1);
        bool c = choice == 8 && random_condition(generator, depth - 1);
        truth = (bool[]){a && b, a || b, !a || b, a != b, a ? b : c}[choice - 4];
    }
    text_add(&generator->text, ")");
    return truth;
}

static bool random_formula(const char **out, Arena *arena, uint64_t seed, Num x, Num t, Num y)
{
    Generator generator = {{.arena = arena}, seed, {x, t, y}};
    text_add(&generator.text, "(declare-const x Real)(declare-const t Int)(declare-const y Real)");
    bool truth = num_is_whole(t);
    for (unsigned count = 1 + pick(&generator, 3); count > 0; count--) {
        text_add(&generator.text, "(assert");
        truth &= random_condition(&generator, 2);
        text_add(&generator.text, ")\n");
    }
    *out = text_string(&generator.text);
    return truth;
}

/* Gives whether the translation has a value at that point. */
static bool check_point(const Formula *formula, uint64_t seed, int x, int t, int y)
{
    Arena *arena = formula->arena;
    const char *source, *at = arena_printf(arena, "x=%d t=%d t_rival=%d y_rival=%d", x, t, t, y);
    bool holds = random_formula(&source, arena, seed, num_int(x), num_int(t), num_int(y));
    Num given_t = {0}, given_y = {0};
    bool has_value = num_parse(&given_y, arena, value_of(formula, "y", at));
    bool is_right = formula->translation.relation
                        ? relates(formula, at) == holds
                        : !holds || (has_value && num_equal(given_y, num_int(y)));
    if (has_value)
        is_right &= num_parse(&given_t, arena, value_of(formula, "t", at)) &&
                    (random_formula(&source, arena, seed, num_int(x), given_t, given_y));
    if (!is_right)
        fail_msg("at %s:\n%s\n%s", at, source, formula->translation.bl);
    return has_value;
}

static void random_formulas_are_neither_widened_nor_narrowed(void **state)
{
    int values = 0, relations = 0;
    for (uint64_t seed = 1; seed <= 1000; seed++) {
        const char *source;
        random_formula(&source, *state, seed, num_int(0), num_int(0), num_int(0));
        Formula formula = translate_as(*state, source, "x", "y");
        relations += formula.translation.relation != NULL;
        for (int point = 0; point < 48; point++)
            values += check_point(&formula, seed, point % 3 - 1, point / 3 % 4 - 1, point / 12 - 1);
        arena_clear(*state);
    }
    assert_in_range(relations, 200, 900);
    assert_in_range(values, 10000, 45000);
}

static void run_all(void *failures)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(operators_mean_what_the_standard_says),
        ARENA_TEST(files_give_their_outputs),
        ARENA_TEST(a_guess_comes_with_the_relation_that_exposes_it),
        ARENA_TEST(an_input_is_never_solved_for),
        ARENA_TEST(every_binding_waits_for_the_assertions),
        ARENA_TEST(names_stay_apart),
        ARENA_TEST(lines_cite_the_file),
        ARENA_TEST(what_would_change_the_meaning_is_refused),
        ARENA_TEST(large_formulas_stay_small_or_are_refused),
        ARENA_TEST(one_term_becomes_one_expression),
        ARENA_TEST(random_formulas_are_neither_widened_nor_narrowed),
    };
    *(int *)failures = cmocka_run_group_tests(tests, NULL, NULL);
}

int main(void)
{
    int failures = 1;
    run_on_deep_stack(run_all, &failures);
    return failures;
}
