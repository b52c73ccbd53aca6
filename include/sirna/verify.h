/* Decides whether two rules give the same result on every allowed input. */
#pragma once

#include "sirna/base/clock.h"
#include "sirna/manifest.h"
#include "sirna/result.h"
#include "sirna/smtlib.h"

/* A program, or a formalization of a document. */
typedef struct {
    const Program *program;
    SmtlibTranslation smtlib; /* Zeroed for BL. */
    /* The file that findings quote. With `cites`, by way of the program's citations, in which
     * line 1 is the file's `first_line`. */
    const char *quoted_path, *quoted_text;
    bool cites;
    int first_line;
} Rule;

typedef enum {
    LANGUAGE_BL,
    LANGUAGE_SMTLIB,
} Language;

bool language_of_path(Language *out, const char *path); /* False for prose. */
/* `vocabulary` tells SMT-LIB's inputs from its outputs; it may be NULL. The rule quotes `source`.
 */
int rule_parse(Rule *out, Arena *arena, Language language, const char *path, const char *source,
               const Vocabulary *vocabulary, Diag *diag);
/* Makes a reading quote the document that its "# line N" comments refer to. A reading in SMT-LIB
 * has none, so its findings quote no line. */
void rule_cite_document(Rule *rule, const char *path, const char *text, int first_line);

typedef struct {
    Deadline deadline;
    bool solver_only;
} Effort;

/* All that is known of a pair before its document is read: the code, the vocabulary, how the two
 * are tied, and the bounds. It borrows from its arguments. */
typedef struct Setting Setting;

/* `pair` is complete. `formal_doc` is the document if that is itself formal, or else NULL. */
int setting_build(Setting **out, Arena *arena, const Pair *pair, const Rule *code,
                  const Rule *formal_doc, Diag *diag);
const Vocabulary *setting_vocabulary(const Setting *setting);
/* Likely slips that are not errors, each starting with its place. */
StringList setting_warnings(Arena *arena, const Setting *setting);
const Rule *setting_code(const Setting *setting);
/* The names that a formal document should use, for parsing it before there is a setting. */
Vocabulary vocabulary_expected(Arena *arena, const Pair *pair, const Rule *code);
/* Fails if the bounds leave no input, so that no model is paid for such a pair. */
int setting_check_bounds(const Setting *setting, const Effort *effort, Diag *diag);

/* The document inputs that a setting admits, as BL that can be stored. */
typedef struct {
    EntryList mappings; /* Ties by name included. */
    SnippetList bounds; /* What the inputs' types rule out included. */
    /* Code inputs that the above name, where a different document input has the same name. */
    StringList shadowing;
} Scope;

Scope setting_scope(Arena *arena, const Setting *setting);
/* True only with a proof that `setting` admits nothing that `scope` did not. */
bool setting_within(const Setting *setting, const Scope *scope, const Effort *effort);

typedef enum {
    FAULT_UNDECIDED, /* The solver gave up. Zero, so that it is never taken for a pass. */
    FAULT_NONE,
    FAULT_OUTPUT_MISSING,
    FAULT_UNKNOWN_INPUT, /* The output rests on something that is neither declared nor defined. */
    FAULT_WRONG_TYPE,
    FAULT_SEVERAL_VALUES,
    FAULT_NO_VALUE,
    FAULT_EXAMPLE,
    FAULT_RULE,
    FAULT_TOO_LARGE, /* A number in it passes LIMIT_NUMBER_BITS. */
} FaultKind;

typedef struct {
    FaultKind kind;
    const char *sentence;          /* In the document's names alone, so that a model may see it. */
    Place place;                   /* Of the example or rule, where one is broken. */
    StringList free_intermediates; /* Those that the formula reads and never defines. */
} Fault;

/* Whether `doc` defines the outputs from the inputs, gives at most one value everywhere and one
 * somewhere within the bounds, meets the examples and implies the spec's rules. The functions
 * below take only formalizations that have passed. */
Fault verify_formalization(Arena *arena, const Setting *setting, const Rule *doc,
                           const Effort *effort);

typedef struct {
    Verdict verdict; /* Consistent, inconsistent or undecided. */
    /* Where they part, in the document's names. */
    NamedValueList inputs;
    const char *output;
    Value first, second;
} Equivalence;

/* Compares two formalizations within the bounds, exactly: no tolerance and no suppression. */
Equivalence verify_equivalent(Arena *arena, const Setting *setting, const Rule *first,
                              const Rule *second, const Effort *effort);

/* Compares the document with the code. Sets the verdict and all that follows from it in `result`,
 * and adds to its warnings. */
void verify_pair(PairResult *result, Arena *arena, const Setting *setting, const Rule *doc,
                 const Effort *effort);
