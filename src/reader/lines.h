/* BL text in the making: lines that each cite a line of the document. */
#pragma once

#include "bands.h"

typedef struct {
    const char *text;
    int cites, indent;
} Line;

typedef struct {
    LIST(Line) lines;
    bool conditional; /* It needs brackets before anything may follow it. */
} Code;

typedef struct {
    Reader *reader;
    const char *names[OUTPUT]; /* What stands for each input: itself, or its rounded value. */
    Variables rate_inputs;
} Writer;

/* Joins strings. A large table calls this for every cell, and printf is ten times slower. */
#define JOIN(arena, ...) strings_concatenate(arena, (const char *[]){__VA_ARGS__, NULL})
const char *strings_concatenate(Arena *arena, const char *const *parts);

void code_add(Arena *arena, Code *code, const char *text, int cites);
/* Adds `prefix` and `inner`: on one line if `inner` all comes from one, or else indented. */
void code_nest(Arena *arena, Code *code, const char *prefix, int cites, const Code *inner);

int case_line(const Case *each);
const char *terms_write(const Writer *writer, const Term *terms);
/* The same, where rates on `input` apply to `base`. */
const char *terms_write_on(const Writer *writer, const Term *terms, int input, const char *base);
const char *adjustment_write(const Writer *writer, const Adjustment *adjustment, const char *value);
/* Whether they make sense together in any order. */
bool adjustments_check(Reader *reader, const Adjustment *const *adjustments, size_t count);

/* The expression for these cases, given that their keys on `settled` hold. */
bool cases_write(const Writer *writer, CaseGroup cases, Variables settled, Code *out);
