/* Writes SMT-LIB, and asks Z3 about it. */
#pragma once

#include "sirna/base/clock.h"
#include "sirna/bl.h"

/* The paper's encoding of a program: one constant and one equality per `let`. A binding that can
 * lack a value gets a second constant, NAME.defined. Categories are strings. */
const char *smt_encode_program(Arena *arena, const Program *program);

/* The same encoding, as part of a question. Binding I is "bI", with "bI.defined" beside it. The
 * caller declares the inputs. Categories are the numbers that `category_code` gives them. */
typedef struct {
    int64_t (*category_code)(const void *context, const char *category);
    const void *context;
} SmtCategories;
void smt_encode_bindings(Text *out, const Program *program, const SmtCategories *categories);

const char *smt_real(Arena *arena, Num value);

typedef enum {
    SOLVER_GAVE_UP, /* Zero, so that an answer nobody filled in proves nothing. */
    SOLVER_IMPOSSIBLE,
    SOLVER_POSSIBLE,
} SolverAnswer;

/* Each of these settles some questions on which the others run for ever. */
typedef enum {
    ENGINE_PLAIN, /* The quickest to set up. */
    ENGINE_FOR_ROUNDINGS,
    ENGINE_FOR_PRODUCTS,
    ENGINE_COUNT,
} SolverEngine;

typedef struct {
    const char *script; /* Declarations and assertions that sirna wrote. */
    StringList wanted;  /* Real constants whose values to report. */
    SolverEngine engine;
    unsigned work_limit; /* In Z3's own repeatable units; 0 for none. */
    Deadline deadline;
} SolverQuestion;

typedef struct {
    SolverAnswer answer;
    Num *values;     /* Where possible. An irrational value is approximated. */
    const char *why; /* Where it gave up: a clause. */
} SolverReply;

/* A series of questions. Z3 runs in a process of its own, started on first use, so that a hang or
 * crash there costs one answer. Replies do not depend on what other sessions asked. A zeroed
 * session is ready. */
typedef struct {
    struct SolverProcess *process;
} SolverSession;

SolverReply solver_ask(SolverSession *session, Arena *arena, const SolverQuestion *question);
void solver_end(SolverSession *session);

/* That process is this same program, so `main` must start by calling this and return if it did
 * serve. */
bool solver_serve_if_asked(int argc, char **argv);
