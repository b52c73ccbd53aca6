/* The store, which keeps one copy of each term. */
#include "term.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 256
};

static Term *new_term(Store *store, TermKind kind, size_t count)
{
    Term *term = arena_alloc(store->arena, sizeof *term + count * sizeof(Part));
    term->kind = (uint8_t)kind;
    term->id = store->count++;
    term->count = (uint32_t)count;
    return term;
}

void store_init(Store *store, Arena *arena, const Num *input_steps, size_t input_count)
{
    *store = (Store){arena, ARENA_ARRAY(arena, Term *, FIRST_CAPACITY), .capacity = FIRST_CAPACITY};
    store->stack.items = list_grow(arena, NULL, 0, &store->stack.capacity, sizeof(Part));
    for (size_t i = 0; i < input_count; i++) {
        Term *input = new_term(store, TERM_INPUT, 0);
        input->inputs = (uint64_t)1 << i % 64;
        input->step = input_steps[i];
        LIST_PUSH(arena, &store->inputs, input);
    }
    store->yes = store_intern(store, TERM_TRUE, 0, num_int(0), 0);
    store->no = store_intern(store, TERM_FALSE, 0, num_int(0), 0);
    store->zero = store_intern(store, TERM_SUM, 0, num_int(0), 0);
}

void store_push(Store *store, Term *term, Num weight)
{
    LIST_PUSH(store->arena, &store->stack, (Part){term, weight});
}

static int compare_parts(const void *a, const void *b)
{
    uint32_t first = ((const Part *)a)->term->id, second = ((const Part *)b)->term->id;
    return (first > second) - (first < second);
}

void store_sort(Store *store, size_t base)
{
    list_sort(store->stack.items + base, store->stack.count - base, sizeof(Part), compare_parts);
}

static Num step_of(Arena *arena, const Term *term)
{
    if (term->kind == TERM_FLOOR)
        return num_int(1);
    if (term->kind != TERM_SUM && term->kind != TERM_PRODUCT)
        return num_int(0);
    Num step = term->kind == TERM_SUM ? num_abs(arena, term->constant) : num_int(1);
    for (size_t i = 0; i < term->count; i++) {
        Part part = term->parts[i];
        if (num_is_zero(part.term->step))
            return num_int(0);
        step = term->kind == TERM_SUM
                   ? num_gcd(arena, step, num_mul(arena, part.weight, part.term->step))
                   : num_mul(arena, step, part.term->step);
    }
    return step;
}

static void describe(Arena *arena, Term *term)
{
    term->is_condition =
        term->kind >= TERM_TRUE || (term->kind == TERM_CHOICE && term_part(term, 1)->is_condition);
    term->has_test = term->kind == TERM_TEST;
    term->has_floor = term->kind == TERM_FLOOR;
    term->has_reciprocal = term->kind == TERM_RECIPROCAL;
    term->is_nonlinear = term->kind == TERM_PRODUCT || term->kind == TERM_RECIPROCAL;
    for (size_t i = 0; i < term->count; i++) {
        const Term *part = term_part(term, i);
        term->has_test |= part->has_test;
        term->has_floor |= part->has_floor;
        term->has_reciprocal |= part->has_reciprocal;
        term->is_nonlinear |= part->is_nonlinear;
        term->inputs |= part->inputs;
        term->tested |= term->kind == TERM_TEST ? part->inputs : part->tested;
    }
    term->step = step_of(arena, term);
}

static void grow(Store *store)
{
    uint32_t capacity = 4 * store->capacity;
    Term **buckets = ARENA_ARRAY(store->arena, Term *, capacity);
    for (uint32_t i = 0; i < store->capacity; i++)
        for (Term *term = store->buckets[i], *next; term; term = next) {
            next = term->next_in_bucket;
            term->next_in_bucket = buckets[term->hash & (capacity - 1)];
            buckets[term->hash & (capacity - 1)] = term;
        }
    store->buckets = buckets;
    store->capacity = capacity;
}

static uint64_t mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * 0xFF51AFD7ED558CCDu;
    return hash ^ hash >> 32;
}

static bool same_parts(const Part *a, const Part *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i].term != b[i].term || !num_equal(a[i].weight, b[i].weight))
            return false;
    return true;
}

Term *store_intern(Store *store, TermKind kind, Relation relation, Num constant, size_t base)
{
    const Part *parts = store->stack.items + base;
    size_t count = store->stack.count - base;
    store->stack.count = base;
    uint64_t mixed = mix(4 * kind + relation + 1, num_hash(constant));
    for (size_t i = 0; i < count; i++)
        mixed = mix(mixed, num_hash(parts[i].weight) + parts[i].term->id);
    uint32_t hash = (uint32_t)mixed;

    Term **bucket = &store->buckets[hash & (store->capacity - 1)];
    for (Term *term = *bucket; term; term = term->next_in_bucket)
        if (term->hash == hash && term->kind == kind && term->relation == relation &&
            term->count == count && num_equal(term->constant, constant) &&
            same_parts(term->parts, parts, count))
            return term;

    Term *term = new_term(store, kind, count);
    term->relation = (uint8_t)relation;
    term->constant = constant;
    term->hash = hash;
    memcpy(term->parts, parts, count * sizeof *parts);
    describe(store->arena, term);
    term->next_in_bucket = *bucket;
    *bucket = term;
    if (store->count > store->capacity)
        grow(store);
    return term;
}

Term *store_intern_one(Store *store, TermKind kind, Term *only)
{
    store_push(store, only, num_int(0));
    return store_intern(store, kind, 0, num_int(0), store->stack.count - 1);
}
