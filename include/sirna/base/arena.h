/* Memory that is released all at once. An arena belongs to one thread at a time. */
#pragma once

#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

typedef struct Arena Arena;

Arena *arena_new(void);
void arena_free(Arena *arena);  /* Accepts NULL. */
void arena_clear(Arena *arena); /* Forgets every allocation and keeps some room for reuse. */
void arena_absorb(Arena *arena, Arena *other); /* Ends `other`; what it held is now the arena's. */
size_t arena_size(const Arena *arena);

/* Zeroed, and never NULL. */
__attribute__((returns_nonnull)) void *arena_alloc(Arena *arena, size_t size);
#define ARENA_NEW(arena, Type) ((Type *)arena_alloc(arena, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, sizeof(Type) * (count)))

/* Not zeroed, so that room which is never used is never touched. */
__attribute__((returns_nonnull)) void *arena_reserve(Arena *arena, size_t size);
void *arena_copy(Arena *arena, const void *bytes, size_t size);
char *arena_strdup(Arena *arena, const char *text);                 /* NULL gives NULL. */
char *arena_strndup(Arena *arena, const char *text, size_t length); /* Exactly `length` bytes. */
char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vprintf(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Running out of memory is fatal. The handler reports it and does not return. */
void memory_on_exhaustion(void (*handler)(void));
_Noreturn void memory_exhausted(void);
