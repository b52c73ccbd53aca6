#include "git_program.h"

#include <stdlib.h>
#include <string.h>

#include "sirna/base/file.h"
#include "sirna/base/limits.h"
#include "sirna/base/process.h"

enum {
    GIT_TIME_LIMIT_MS = 300000,  /* In a partial clone, git may have to fetch. */
    GIT_OUTPUT_LIMIT = 128 << 20 /* The listing of about a million files. */
};

#define GIT(...) ((const char *const[]){"git", __VA_ARGS__, NULL})

typedef struct {
    const char *const *arguments;
    bool may_say_no; /* With status 1, which gives no output. */
} Question;

static const char *const *environment_for(Arena *arena, const GitProgram *git)
{
    StringList settings = {0};
    LIST_PUSH(arena, &settings, "GIT_NO_REPLACE_OBJECTS=1"); /* As with libgit2, and a push. */
    LIST_PUSH(arena, &settings, "GIT_OPTIONAL_LOCKS=0");
    LIST_PUSH(arena, &settings, "GIT_TERMINAL_PROMPT=0");
    /* git runs at the root, where the user's relative paths would mean something else. */
    if (git->git_folder) {
        LIST_PUSH(arena, &settings, arena_printf(arena, "GIT_DIR=%s", git->git_folder));
        LIST_PUSH(arena, &settings, arena_printf(arena, "GIT_WORK_TREE=%s", git->root));
    } else {
        LIST_PUSH(arena, &settings, "GIT_WORK_TREE");
    }
    LIST_PUSH(arena, &settings, NULL);
    return settings.items;
}

static void explain_refusal(Arena *arena, const Question *question, const ProcessResult *result,
                            Diag *diag)
{
    const char *said = string_trim(arena, result->errors.data);
    if (string_starts_with(said, "fatal: "))
        said += strlen("fatal: ");
    int length = (int)strcspn(said, "\n");
    diag_set(diag, (Place){0}, "git %s failed: %.*s", question->arguments[1], length, said);
    diag_set_hint(diag, "%s", string_trim(arena, said + length));
}

static int ask(Bytes *out, Arena *arena, const GitProgram *git, Question question, Diag *diag)
{
    ProcessRequest request = {
        .arguments = question.arguments,
        .folder = git->root,
        .environment = environment_for(arena, git),
        .deadline = deadline_in(GIT_TIME_LIMIT_MS),
        .output_limit = GIT_OUTPUT_LIMIT,
    };
    ProcessResult result;
    if (process_run(&result, arena, &request, diag) < 0)
        return -1;
    if (result.status != 0 && !(result.status == 1 && question.may_say_no)) {
        explain_refusal(arena, &question, &result, diag);
        return -1;
    }
    *out = result.status == 0 ? result.output : bytes_of("");
    return 0;
}

/* Gives the output less its last line break, or NULL for none. */
static int ask_line(const char **out, Arena *arena, const GitProgram *git, Question question,
                    Diag *diag)
{
    Bytes output;
    if (ask(&output, arena, git, question, diag) < 0)
        return -1;
    *out = output.size ? arena_strndup(arena, output.data, output.size - 1) : NULL;
    return 0;
}

static int ask_value(const char **out, Arena *arena, const GitProgram *git,
                     const char *const *arguments, Diag *diag)
{
    if (ask_line(out, arena, git, (Question){.arguments = arguments}, diag) < 0)
        return -1;
    return *out ? 0 : diag_error(diag, "git %s gave no answer", arguments[1]);
}

static int ask_path(const char **out, Arena *arena, const GitProgram *git,
                    const char *const *arguments, Diag *diag)
{
    if (ask_value(out, arena, git, arguments, diag) < 0)
        return -1;
    if (**out != '/')
        *out = path_join(arena, git->root, *out);
    return 0;
}

int ask_git_folders(const char **own, const char **common, Arena *arena, const GitProgram *git,
                    Diag *diag)
{
    if (ask_path(own, arena, git, GIT("rev-parse", "--git-dir"), diag) < 0)
        return -1;
    return ask_path(common, arena, git, GIT("rev-parse", "--git-common-dir"), diag);
}

int ask_git_hooks_folder(const char **out, Arena *arena, const GitProgram *git, Diag *diag)
{
    return ask_path(out, arena, git, GIT("rev-parse", "--git-path", "hooks"), diag);
}

int ask_git_resolve(const char **commit, Arena *arena, const GitProgram *git, const char *revision,
                    Diag *diag)
{
    *commit = NULL;
    if (revision[0] == '-' || revision[0] == '^') /* An option, or "not this commit". */
        return 0;
    const char *peeled = arena_printf(arena, "%s^{commit}", revision);
    Question question = {GIT("rev-parse", "--verify", "--quiet", peeled), .may_say_no = true};
    return ask_line(commit, arena, git, question, diag);
}

int ask_git_merge_base(const char **base, Arena *arena, const GitProgram *git, const char *a,
                       const char *b, Diag *diag)
{
    return ask_line(base, arena, git, (Question){GIT("merge-base", a, b), .may_say_no = true},
                    diag);
}

int ask_git_history_ends(bool *ends, Arena *arena, const GitProgram *git, const char *a,
                         const char *b, const char *base, Diag *diag)
{
    const char *ending;
    Question question = {.arguments =
                             GIT("rev-list", "--max-parents=0", a, b, "--not", base, "--")};
    if (ask_line(&ending, arena, git, question, diag) < 0)
        return -1;
    *ends = ending != NULL;
    return 0;
}

/* Reads records of "FIELD FIELD ...", a tab or NUL, a path and a NUL. */
static int table_parse(Table *out, Arena *arena, Bytes listing, size_t mode_field, size_t id_field,
                       Diag *diag)
{
    *out = (Table){0};
    const char *end = listing.data + listing.size;
    for (const char *at = listing.data; at < end;) {
        const char *fields[5] = {0};
        const char *last = at + strcspn(at, "\t");
        for (size_t i = 0; i < COUNT_OF(fields) && at < last; i++) {
            fields[i] = at;
            at += strcspn(at, " \t") + 1;
        }
        if (!fields[id_field] || last == end)
            return diag_error(diag, "git gave a list of files that sirna does not understand");
        Row row = {
            .path = last + 1,
            .id = arena_strndup(arena, fields[id_field], strcspn(fields[id_field], " \t")),
            .mode = (unsigned)strtoul(fields[mode_field], NULL, 8),
            .unmerged = fields[4] && *fields[4] == 'U',
        };
        LIST_PUSH(arena, &out->rows, row);
        at = row.path + strlen(row.path) + 1;
    }
    table_sort(out);
    return 0;
}

int ask_git_index(Table *out, Arena *arena, const GitProgram *git, Diag *diag)
{
    /* Unlike ls-files, a comparison with nothing can leave out what `git add -N` only announced. */
    const char *nothing;
    if (ask_value(&nothing, arena, git, GIT("hash-object", "-t", "tree", "--stdin"), diag) < 0)
        return -1;
    Bytes listing;
    Question question = {.arguments = GIT("diff-index", "--cached", "--raw", "-z", "--no-abbrev",
                                          "--no-renames", "--ita-invisible-in-index",
                                          "--ignore-submodules=none", nothing, "--")};
    if (ask(&listing, arena, git, question, diag) < 0)
        return -1;
    return table_parse(out, arena, listing, 1, 3, diag); /* :OLD_MODE MODE OLD_ID ID STATUS */
}

int ask_git_commit(Table *out, Arena *arena, const GitProgram *git, const char *commit, Diag *diag)
{
    Bytes listing;
    Question question = {.arguments = GIT("ls-tree", "-r", "-z", "--full-tree", commit)};
    if (ask(&listing, arena, git, question, diag) < 0)
        return -1;
    return table_parse(out, arena, listing, 0, 2, diag); /* MODE TYPE ID */
}

int ask_git_blob(Bytes *out, Arena *arena, const GitProgram *git, const char *id, Diag *diag)
{
    const char *size;
    if (ask_value(&size, arena, git, GIT("cat-file", "-s", id), diag) < 0)
        return -1;
    *out = (Bytes){.size = strtoull(size, NULL, 10)};
    if (out->size > LIMIT_FILE_BYTES)
        return 0;
    return ask(out, arena, git, (Question){.arguments = GIT("cat-file", "blob", id)}, diag);
}

int ask_git_ignores(bool *ignored, Arena *arena, const GitProgram *git, const char *path,
                    Diag *diag)
{
    const char *match;
    const char *literal = arena_printf(arena, "./%s", path); /* A leading ':' would be magic. */
    Question question = {GIT("check-ignore", "--", literal), .may_say_no = true};
    if (ask_line(&match, arena, git, question, diag) < 0)
        return -1;
    *ignored = match != NULL;
    return 0;
}
