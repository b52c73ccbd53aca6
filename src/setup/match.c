/* Finds each program's likely document. Where two are equally likely it picks neither. */
#include <string.h>

#include "clues.h"
#include "sirna/base/file.h"
#include "sirna/setup.h"

enum {
    ENOUGH_POINTS = 40,
    MAX_SHARING = 200, /* A clue that more programs have tells none from another. */
};

static const struct {
    int points;
    const char *evidence;
} worth[CLUE_KINDS] = {
    [CLUE_FIGURE] = {60, "they hold the same figures"}, /* For all of the program's. */
    [CLUE_WORD] = {20, "their names are alike"},
    [CLUE_FOLDER] = {40, "they share a folder"},
    [CLUE_FOLDER_NAME] = {60, "one is named after the other's folder"},
    [CLUE_NAME] = {100, "they have the same name"},
    [CLUE_NAME_AND_FOLDER] = {100, "they have the same name"},
    [CLUE_MENTION] = {400, "the program's comments name it"},
};

typedef struct {
    const char *path;
    int figures;
    int shared[CLUE_KINDS]; /* With the document being weighed. */
    bool is_touched;
    const char *best, *tied, *evidence;
    int best_points;
} Suitor;
typedef LIST(Suitor *) SuitorList;

typedef struct {
    Arena *arena, *scratch; /* The latter is cleared after each file. */
    Snapshot *snapshot;
    const char *folder;
    bool is_in_repository;
    SuitorList programs;
    Map by_clue; /* To a SuitorList. */
} Matcher;

static bool is_own_work(const char *path)
{
    static const char *const foreign[] = {"node_modules/", "vendor/", "third_party/", "."};
    for (const char *part = path; *part; part++)
        for (size_t i = 0; i < COUNT_OF(foreign); i++)
            if ((part == path || part[-1] == '/') && string_starts_with(part, foreign[i]))
                return false;
    return true;
}

/* NULL for a file that git ignores. One that cannot be read still has its name. */
static const char *read_candidate(Matcher *matcher, const char *path)
{
    Diag ignored;
    const char *text, *full = path_join(matcher->scratch, matcher->folder, path);
    if (matcher->is_in_repository &&
        snapshot_check_shareable(matcher->snapshot, full, &ignored) < 0)
        return NULL;
    return snapshot_read_text(&text, matcher->scratch, matcher->snapshot, full, &ignored) < 0
               ? ""
               : text;
}

static void add_program(Matcher *matcher, const char *path, bool is_alone_in_folder)
{
    const char *text = read_candidate(matcher, path);
    if (!text)
        return;
    Suitor *program = ARENA_NEW(matcher->arena, Suitor);
    program->path = path;
    LIST_PUSH(matcher->arena, &matcher->programs, program);
    ClueList clues = program_clues(matcher->scratch, path, text, is_alone_in_folder);
    for (size_t i = 0; i < clues.count; i++) {
        SuitorList *sharing = map_get(&matcher->by_clue, clues.items[i].key);
        if (!sharing) {
            sharing = ARENA_NEW(matcher->arena, SuitorList);
            map_put(matcher->arena, &matcher->by_clue,
                    arena_strdup(matcher->arena, clues.items[i].key), sharing);
        }
        LIST_PUSH(matcher->arena, sharing, program);
        program->figures += clues.items[i].kind == CLUE_FIGURE;
    }
}

static void add_programs(Matcher *matcher, const StringList *paths)
{
    Map first_in_folder = {0}, crowded = {0};
    for (size_t i = 0; i < paths->count; i++) {
        const char *folder = path_folder(matcher->arena, paths->items[i]);
        map_put(matcher->arena, map_get(&first_in_folder, folder) ? &crowded : &first_in_folder,
                folder, folder);
    }
    for (size_t i = 0; i < paths->count; i++) {
        add_program(matcher, paths->items[i],
                    !map_get(&crowded, path_folder(matcher->scratch, paths->items[i])));
        arena_clear(matcher->scratch);
    }
}

static int points_for(const Suitor *program, ClueKind kind)
{
    int shared = program->shared[kind];
    if (kind != CLUE_FIGURE)
        return shared * worth[kind].points;
    /* Any long document holds one or two by chance. */
    return shared == 0
               ? 0
               : worth[kind].points * shared / (program->figures < 2 ? 2 : program->figures);
}

static void consider(Suitor *program, const char *document)
{
    int total = 0;
    ClueKind strongest = CLUE_FIGURE;
    for (ClueKind kind = 0; kind < CLUE_KINDS; kind++) {
        total += points_for(program, kind);
        if (points_for(program, kind) > points_for(program, strongest))
            strongest = kind;
    }
    if (total >= ENOUGH_POINTS && total == program->best_points)
        program->tied = document;
    if (total >= ENOUGH_POINTS && total > program->best_points) {
        program->best = document;
        program->best_points = total;
        program->tied = NULL;
        program->evidence = worth[strongest].evidence;
    }
    memset(program->shared, 0, sizeof program->shared);
    program->is_touched = false;
}

static void weigh_document(Matcher *matcher, const char *path)
{
    const char *text = read_candidate(matcher, path);
    ClueList clues = text ? document_clues(matcher->scratch, path, text) : (ClueList){0};
    SuitorList touched = {0};
    for (size_t i = 0; i < clues.count; i++) {
        const SuitorList *sharing = map_get(&matcher->by_clue, clues.items[i].key);
        for (size_t j = 0; sharing && sharing->count <= MAX_SHARING && j < sharing->count; j++) {
            Suitor *program = sharing->items[j];
            program->shared[clues.items[i].kind]++;
            if (!program->is_touched)
                LIST_PUSH(matcher->scratch, &touched, program);
            program->is_touched = true;
        }
    }
    for (size_t i = 0; i < touched.count; i++)
        consider(touched.items[i], path);
}

/* The document, or the section of it that bears the program's name. */
static const char *narrow_to_section(Matcher *matcher, const Suitor *program)
{
    Arena *scratch = matcher->scratch;
    char *section = string_lower(scratch, path_stem(scratch, program->path));
    for (char *at = strchr(section, '_'); at; at = strchr(at, '_'))
        *at = '-';
    const char *path = path_join(scratch, matcher->folder, program->best);
    Bytes content;
    Document *document;
    Diag ignored;
    bool has_section = !string_equal(section, string_lower(scratch, path_stem(scratch, path))) &&
                       snapshot_read(&content, scratch, matcher->snapshot, path, &ignored) == 0 &&
                       document_parse(&document, scratch, path, content, section, &(SnippetList){0},
                                      &ignored) == 0;
    return has_section ? arena_printf(matcher->arena, "%s#%s", program->best, section)
                       : program->best;
}

static Match conclude(Matcher *matcher, const Suitor *program)
{
    Match match = {.code = program->path, .evidence = "no document resembles it"};
    if (program->tied)
        match.evidence = arena_printf(matcher->arena, "%s and %s are equally likely", program->best,
                                      program->tied);
    else if (strchr(program->path, '{') || (program->best && strpbrk(program->best, "{#")))
        match.evidence = "a '{' or '#' in a path would be misread; rename the file";
    else if (program->best)
        match = (Match){program->path, narrow_to_section(matcher, program), program->evidence};
    return match;
}

int match_programs(MatchList *out, Arena *arena, Snapshot *snapshot, const char *folder, Diag *diag)
{
    *out = (MatchList){0};
    StringList files, programs = {0}, documents = {0};
    if (snapshot_list(&files, arena, snapshot, folder, diag) < 0)
        return -1;
    for (size_t i = 0; i < files.count; i++) {
        const char *path = files.items[i] + (*folder ? strlen(folder) + 1 : 0);
        bool is_program = path_has_extension(path, ".bl");
        StringList *list = is_program ? &programs : &documents;
        if ((is_program || looks_like_document(path)) && is_own_work(path) && utf8_is_valid(path))
            LIST_PUSH(arena, list, path);
    }
    Matcher matcher = {.arena = arena,
                       .scratch = arena_new(),
                       .snapshot = snapshot,
                       .folder = folder,
                       .is_in_repository = repo_find_root(arena, snapshot_root(snapshot)) != NULL};
    add_programs(&matcher, &programs);
    for (size_t i = 0; matcher.programs.count > 0 && i < documents.count; i++) {
        weigh_document(&matcher, documents.items[i]);
        arena_clear(matcher.scratch);
    }
    for (size_t i = 0; i < matcher.programs.count; i++) {
        LIST_PUSH(arena, out, conclude(&matcher, matcher.programs.items[i]));
        arena_clear(matcher.scratch);
    }
    arena_free(matcher.scratch);
    return 0;
}
