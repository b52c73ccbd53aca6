/* Random terms are built beside their values at one point, worked out directly. Every
 * simplification must keep those values. */
#include "unit.h"

#include "verify/algebra/cell.h"

enum {
    ROUNDS = 30000,
    INPUTS = 3,
};

typedef struct {
    Arena *arena;
    Store store;
    uint64_t random;
    Num point[INPUTS];
} World;

typedef struct {
    Term *term;
    Num value;
} Built;

static int64_t below(World *world, int64_t limit)
{
    world->random = world->random * 6364136223846793005u + 1442695040888963407u;
    return (int64_t)(world->random >> 33) % limit;
}

static Num small_fraction(World *world)
{
    int64_t numerator = below(world, 9) - 4;
    return num_ratio(numerator, 1 + below(world, 3));
}

static void open_world(World *world, Arena *arena, uint64_t seed)
{
    *world = (World){.arena = arena, .random = seed};
    Num steps[INPUTS] = {num_int(0), num_int(1), num_ratio(1, 2)};
    store_init(&world->store, arena, steps, INPUTS);
    world->point[0] = small_fraction(world);
    world->point[1] = num_int(below(world, 9) - 4);
    world->point[2] = num_ratio(below(world, 9) - 4, 2);
}

static Built build(World *world, int depth);

static Built build_choice(World *world, Built tested, Built yes, int depth)
{
    Relation relation = (Relation)below(world, 3);
    Num bound = below(world, 2) ? num_int(0) : small_fraction(world);
    int order = num_compare(tested.value, bound);
    bool holds = relation == RELATION_EQUAL ? order == 0 : order < (relation == RELATION_AT_MOST);
    Built no = build(world, depth - 1);
    Term *test = term_test(&world->store, tested.term, relation, bound);
    return (Built){term_choice(&world->store, test, yes.term, no.term),
                   holds ? yes.value : no.value};
}

static Built build(World *world, int depth)
{
    Store *store = &world->store;
    Arena *arena = world->arena;
    if (depth <= 0) {
        int64_t input = below(world, INPUTS);
        return (Built){store->inputs.items[input], world->point[input]};
    }
    Built a = build(world, depth - 1), b = build(world, depth - 2);
    Num weight = small_fraction(world), offset = small_fraction(world);
    Built scaled = {term_affine(store, a.term, weight, offset),
                    num_add(arena, num_mul(arena, a.value, weight), offset)};
    switch (below(world, 6)) {
    case 0:
        return (Built){term_subtract(store, scaled.term, b.term),
                       num_sub(arena, scaled.value, b.value)};
    case 1:
        return (Built){term_multiply(store, a.term, b.term), num_mul(arena, a.value, b.value)};
    case 2:
        return (Built){term_floor(store, scaled.term), num_floor(arena, scaled.value)};
    case 3:
        return num_is_zero(a.value)
                   ? a
                   : (Built){term_reciprocal(store, a.term), num_div(arena, num_int(1), a.value)};
    case 4:
        return build_choice(world, a, b, depth);
    default:
        return scaled;
    }
}

static End end_near(World *world, Num at, int direction)
{
    int64_t distance = below(world, 4);
    Num moved = num_add(world->arena, at, num_ratio(direction * distance, 2));
    return (End){moved, distance < 3, distance && below(world, 2)};
}

static Cell cell_around_point(World *world)
{
    Cell cell = {0};
    for (size_t i = 0; i < INPUTS; i++) {
        End low = end_near(world, world->point[i], -1), high = end_near(world, world->point[i], 1);
        cell = cell_with(&world->store, cell, world->store.inputs.items[i], (Interval){low, high});
    }
    return cell;
}

static void simplifying_keeps_the_value(void **state)
{
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        World world;
        open_world(&world, *state, seed);
        Store *store = &world.store;
        Built built = build(&world, 1 + (int)(seed % 4));
        Cell cell = cell_around_point(&world);
        Term *forms[] = {built.term, term_restrict(store, built.term, cell),
                         term_near(store, built.term, world.point)};
        for (size_t i = 0; i < COUNT_OF(forms); i++) {
            assert_true(num_equal(term_value(store, forms[i], world.point), built.value));
            assert_true(interval_contains(term_tight_range(store, forms[i], cell), built.value));
        }
        arena_clear(*state);
    }
}

static Interval period_of_test(World *world, Term *input, Term *tested)
{
    Term *test = term_test(&world->store, tested, RELATION_AT_MOST, num_ratio(1, 7));
    return cell_limit(cell_one_period(&world->store, (Cell){0}, test), input);
}

static Term *remainder_of(Store *store, Term *input, Num rate)
{
    Term *scaled = term_affine(store, input, rate, num_int(0));
    return term_subtract(store, scaled, term_floor(store, scaled));
}

static void a_period_spans_whole_steps_and_needs_no_growth(void **state)
{
    World world;
    open_world(&world, *state, 1);
    Store *store = &world.store;
    Term *x = store->inputs.items[0], *n = store->inputs.items[1];
    Term *of_x = remainder_of(store, x, num_ratio(2, 3));
    assert_true(num_equal(period_of_test(&world, x, of_x).high.at, num_ratio(3, 2)));
    assert_true(num_equal(
        period_of_test(&world, n, remainder_of(store, n, num_ratio(2, 3))).high.at, num_int(3)));
    assert_false(period_of_test(&world, x, term_subtract(store, of_x, x)).high.finite);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(simplifying_keeps_the_value),
        ARENA_TEST(a_period_spans_whole_steps_and_needs_no_growth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
