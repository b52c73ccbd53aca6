/* What the commands in commands/ share. Only this module prints or chooses an exit status. */
#pragma once

#include "sirna/gate.h"
#include "sirna/project.h"
#include "sirna/report.h"

typedef enum {
    STATUS_OK = 0,
    STATUS_INCONSISTENT = 1,
    STATUS_ERROR = 2,
    STATUS_UNDECIDED = 3,
} Status;

typedef struct {
    const char *name;  /* Without its dashes. NULL ends a table. */
    const char *value; /* What --help calls its value; NULL for a flag. */
    const char *help;
} Option;

typedef struct Command Command;

/* A command line, parsed. */
typedef struct {
    Arena *arena; /* Lasts until the command returns. */
    const Command *command;
    StringList operands;
    EntryList options;
} Call;

enum {
    MAX_OPTION_TABLES = 4,
    ANY_NUMBER = -1
};

struct Command {
    const char *name;     /* One word, or two as in "hook install". */
    const char *operands; /* For the usage line: "[PAIR...]". */
    int min_operands, max_operands;
    const char *summary; /* One line. */
    const char *details; /* More for --help, wrapped, or NULL. */
    const Option *options[MAX_OPTION_TABLES];
    Status (*run)(const Call *call);
};

extern const Command check_command, compare_command, init_command, configure_command,
    hook_install_command, hook_uninstall_command, formalize_command, pin_command, spec_command,
    draft_command, eval_command, encode_command, vectors_command, score_command, cache_info_command,
    cache_prune_command;

/* arguments.c */
int call_parse(Call *out, Arena *arena, const Command *command, char **words, Diag *diag);
bool call_has(const Call *call, const char *option);
const char *call_value(const Call *call, const char *option); /* The last one given, or NULL. */
StringList call_values(const Call *call, const char *option);
bool count_parse(size_t *out, Arena *arena, const char *text, size_t most);
/* A whole number from 1 to `most`. Leaves `*out` alone if the option is absent. */
int call_count(size_t *out, const Call *call, const char *option, size_t most, Diag *diag);

/* operands.c */
typedef struct {
    const char *name, *value;
} Assignment;

/* Splits NAME=VALUE. With no '=' it gives false, and a NULL value. */
bool assignment_parse(Assignment *out, Arena *arena, const char *text);
/* The pairs that the operands name, or else all. */
int call_pairs(PairList *out, const Call *call, const Manifest *manifest, Diag *diag);
int read_rule(Rule *out, Arena *arena, const char *path, Diag *diag); /* .bl or .smt2, on disk. */

/* help.c */
#define REPORT_FORMATS_MARK "{formats}" /* In an option's help, stands for their names. */
const char *help_overview(Arena *arena, const Command *const *commands, size_t count);
const char *help_for_command(Arena *arena, const Command *command);

/* output.c. A failed write to standard output makes the exit status 2, whatever a command says. */
void print_raw(const char *text); /* For text that is already safe, or is not for a terminal. */
void print_text(const char *format, ...) PRINTF_LIKE(1, 2);   /* Spells out control characters. */
void print_notice(const char *format, ...) PRINTF_LIKE(1, 2); /* The same, to standard error. */
Status print_failure(const Diag *diag);                       /* Gives STATUS_ERROR. */
Status finish_output(Status status);
bool is_capable_terminal(int descriptor);
ReportStyle terminal_style(void);

/* session.c: the options of every command that formalizes or compares. */
#define CACHE_DIR_OPTION                                                                \
    {                                                                                   \
        "cache-dir", "DIR", "The cache (default: SIRNA_CACHE_DIR, or the user's cache)" \
    }
extern const Option manifest_options[]; /* --manifest */
extern const Option session_options[];  /* --offline, --cache-dir, --timeout, --jobs, ... */

typedef struct {
    GateOptions gate;
    Formalizer *formalizer;
} Session;

int session_open(Session *out, const Call *call, const FormalizeSettings *settings, Diag *diag);
void session_close(Session *session); /* Accepts a zeroed one. */

/* progress.c: has long work say how far it is, if standard error is a terminal. */
void progress_attach(GateOptions *gate, FormalizeOptions *formalize, Arena *arena);

/* status.c */
Status verdict_status(Verdict verdict);
Status results_status(const Results *results); /* That of the gravest verdict. */

/* deliver.c: the options and the last step of every command that ends in a report. */
extern const Option delivery_options[]; /* --format, --report, --strict, --allow-undecided */

/* Checks the project's pairs, writes the reports asked for and chooses the status. */
Status check_and_deliver(const Call *call, const Project *project);

/* report_file.c */
/* Fails if a report at `path` would replace the manifest, a file that it names or a pin. */
int report_file_check(Arena *arena, const char *path, const Project *project, Diag *diag);
int report_file_write(const char *path, Bytes content, Diag *diag);
