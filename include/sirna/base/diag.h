/* Why something failed. Functions that can fail return 0, or -1 with the cause in a Diag. */
#pragma once

#include "sirna/base/arena.h"

typedef struct {
    const char *file; /* NULL where no file is involved. */
    int line, column; /* From 1; 0 where unknown. */
} Place;

/* Holds its own copies, so it outlives any arena. */
typedef struct {
    char file[1024];
    int line, column;
    char message[2048]; /* Lower case, no full stop. */
    char hint[1024];    /* The next step; may be empty. */
} Diag;

void diag_set(Diag *diag, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
void diag_set_hint(Diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);

static inline int diag_failure(void)
{
    return -1;
}

/* Each gives -1. Macros, so that static analysis sees that. Setting a cause clears the hint. */
#define diag_at(diag, ...) (diag_set(diag, __VA_ARGS__), diag_failure())
#define diag_error(diag, ...) diag_at(diag, (Place){0}, __VA_ARGS__)
#define diag_hint(diag, ...) (diag_set_hint(diag, __VA_ARGS__), diag_failure())

Place diag_place(const Diag *diag); /* Borrows from `diag`. */
/* "FILE:LINE:COLUMN: ", as far as known; "" for no place. */
const char *place_prefix(Arena *arena, Place place);
/* "FILE:LINE: message", without the hint. */
const char *diag_sentence(Arena *arena, const Diag *diag);
