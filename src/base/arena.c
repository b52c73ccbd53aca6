#include "sirna/base/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define SANITIZING_ADDRESSES
#endif
#endif

/* Under ASan each allocation is followed by poisoned bytes, as if it came from malloc. */
#if defined(__SANITIZE_ADDRESS__) || defined(SANITIZING_ADDRESSES)
#include <sanitizer/asan_interface.h>
#define RED_ZONE 8
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
#define RED_ZONE 0
#endif

enum {
    ALIGNMENT = alignof(int64_t),
    FIRST_BLOCK = 8 << 10,
    HUGE_PAGE = 2 << 20,
    /* Leaves room for malloc's own record, or it would skip every other huge page. */
    LARGEST_BLOCK = HUGE_PAGE - 256,
};

typedef struct Block {
    struct Block *older;
    size_t capacity, used;
    char bytes[];
} Block;

struct Arena {
    Block *block;
    size_t size;
};

static void (*exhaustion_handler)(void);

void memory_on_exhaustion(void (*handler)(void))
{
    exhaustion_handler = handler;
}

void memory_exhausted(void)
{
    if (exhaustion_handler)
        exhaustion_handler();
    abort();
}

Arena *arena_new(void)
{
    Arena *arena = calloc(1, sizeof *arena);
    if (!arena)
        memory_exhausted();
    return arena;
}

static void free_blocks(Block *block)
{
    while (block) {
        Block *older = block->older;
        free(block);
        block = older;
    }
}

void arena_free(Arena *arena)
{
    if (arena)
        free_blocks(arena->block);
    free(arena);
}

void arena_absorb(Arena *arena, Arena *other)
{
    Block **end = &other->block;
    while (*end)
        end = &(*end)->older;
    *end = arena->block;
    arena->block = other->block;
    arena->size += other->size;
    free(other);
}

void arena_clear(Arena *arena)
{
    Block *kept = arena->block;
    if (!kept)
        return;
    free_blocks(kept->older);
    kept->older = NULL;
    kept->used = 0;
    arena->size = kept->capacity;
    ASAN_POISON_MEMORY_REGION(kept->bytes, kept->capacity);
}

size_t arena_size(const Arena *arena)
{
    return arena->size;
}

/* For a large rule, touching fresh pages one by one costs more than all the reasoning. */
static Block *allocate_block(size_t size)
{
    void *block = NULL;
    if (size != LARGEST_BLOCK)
        block = malloc(size);
    else if (posix_memalign(&block, HUGE_PAGE, size) == 0)
        madvise(block, HUGE_PAGE, MADV_HUGEPAGE);
    if (!block)
        memory_exhausted();
    return block;
}

static Block *add_block(Arena *arena, size_t needed)
{
    size_t usual = arena->size < FIRST_BLOCK     ? FIRST_BLOCK
                   : arena->size < LARGEST_BLOCK ? arena->size
                                                 : LARGEST_BLOCK;
    usual -= sizeof(Block);
    size_t capacity = needed > usual ? needed : usual;
    Block *block = allocate_block(sizeof *block + capacity);
    *block = (Block){.capacity = capacity};
    ASAN_POISON_MEMORY_REGION(block->bytes, capacity);
    arena->size += capacity;

    /* A block that is full from the start goes behind the current one, which still has room. */
    Block **link = arena->block && needed >= usual ? &arena->block->older : &arena->block;
    block->older = *link;
    *link = block;
    return block;
}

void *arena_reserve(Arena *arena, size_t size)
{
    if (size > SIZE_MAX / 2)
        memory_exhausted();
    size_t needed = (size + RED_ZONE + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    Block *block = arena->block;
    if (!block || block->capacity - block->used < needed)
        block = add_block(arena, needed);
    void *memory = block->bytes + block->used;
    block->used += needed;
    ASAN_UNPOISON_MEMORY_REGION(memory, size);
    return memory;
}

void *arena_alloc(Arena *arena, size_t size)
{
    return memset(arena_reserve(arena, size), 0, size);
}

void *arena_copy(Arena *arena, const void *bytes, size_t size)
{
    void *copy = arena_reserve(arena, size);
    return size ? memcpy(copy, bytes, size) : copy;
}

char *arena_strdup(Arena *arena, const char *text)
{
    return text ? arena_strndup(arena, text, strlen(text)) : NULL;
}

char *arena_strndup(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_reserve(arena, length + 1);
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

char *arena_vprintf(Arena *arena, const char *format, va_list arguments)
{
    char small[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(small, sizeof small, format, arguments);
    if (length < 0)
        memory_exhausted();
    char *text = arena_reserve(arena, (size_t)length + 1);
    if ((size_t)length < sizeof small)
        memcpy(text, small, (size_t)length + 1);
    else
        vsnprintf(text, (size_t)length + 1, format, again);
    va_end(again);
    return text;
}

char *arena_printf(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}
