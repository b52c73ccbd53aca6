/* Shared libraries that are opened when first needed. */
#pragma once

#include "sirna/base/diag.h"

typedef struct {
    const char *name;
    void *slot; /* The address of the function pointer to fill. */
} DynSymbol;

/* For a struct `api` whose members are named after the functions they point to. */
#define DYN_MEMBER(function) __typeof__(function) *(function);
#define DYN_SYMBOL(api, function) {#function, &(api).function},

/* Not for use by two threads on the same slots: call it through pthread_once. */
int dynlib_load(const char *soname, const DynSymbol *symbols, size_t count, Diag *diag);
