#include "clues.h"

#include <string.h>

#include "sirna/base/file.h"
#include "sirna/base/map.h"

enum {
    SHORTEST_WORD = 3,
    SHORTEST_FIGURE = 2, /* In significant digits. */
};

typedef struct {
    Arena *arena;
    ClueList clues;
    Map seen;
} Collector;

static void add_clue(Collector *collector, ClueKind kind, const char *first, const char *second)
{
    const char *key = arena_printf(collector->arena, "%d %s/%s", kind, first, second);
    if (map_get(&collector->seen, key))
        return;
    map_put(collector->arena, &collector->seen, key, key);
    LIST_PUSH(collector->arena, &collector->clues, (Clue){kind, key});
}

const char *path_stem(Arena *arena, const char *path)
{
    const char *name = path_name(path), *dot = strrchr(name, '.');
    return dot && dot > name ? arena_strndup(arena, name, (size_t)(dot - name)) : name;
}

bool looks_like_document(const char *path)
{
    static const char *const extensions[] = {".md",  ".markdown", ".txt", ".csv",
                                             ".tsv", ".html",     ".htm"};
    static const char *const never[] = {"CMakeLists", "requirements", "robots",      "LICENSE",
                                        "COPYING",    "CHANGELOG",    "CONTRIBUTING"};
    for (size_t i = 0; i < COUNT_OF(never); i++)
        if (string_starts_with(path_name(path), never[i]))
            return false;
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if (path_has_extension(path, extensions[i]))
            return true;
    return false;
}

/* Lower case, so that "Federal_Tax" and "federal-tax" have the same words. */
static StringList words_of(Arena *arena, const char *name)
{
    char *lower = string_lower(arena, name);
    for (char *at = lower; *at; at++)
        if (strchr("_ .", *at))
            *at = '-';
    return string_split(arena, lower, '-');
}

static const char *joined_words(Arena *arena, const char *name)
{
    StringList words = words_of(arena, name);
    return string_join(arena, &words, "");
}

static void add_name_clues(Collector *collector, const char *path, bool is_program)
{
    Arena *arena = collector->arena;
    const char *stem = path_stem(arena, path), *name = joined_words(arena, stem);
    const char *folder = joined_words(arena, path_name(path_folder(arena, path)));
    add_clue(collector, CLUE_NAME_AND_FOLDER, folder, name);
    add_clue(collector, CLUE_NAME, name, "");
    add_clue(collector, CLUE_FOLDER_NAME, "of the program", is_program ? folder : name);
    add_clue(collector, CLUE_FOLDER_NAME, "of the document", is_program ? name : folder);
    StringList words = words_of(arena, stem);
    for (size_t i = 0; i < words.count; i++)
        if (strlen(words.items[i]) >= SHORTEST_WORD)
            add_clue(collector, CLUE_WORD, words.items[i], "");
}

static bool continues_figure(const char *at, const char *separators)
{
    return is_digit(*at) || (*at && strchr(separators, *at) && is_digit(at[1]));
}

/* By significant digits alone, so that 14.5% meets 0.145 and $57,375 meets 57_375. */
static void add_figures(Collector *collector, const char *text, const char *separators)
{
    char *digits = arena_strdup(collector->arena, text); /* Room for the longest. */
    for (const char *at = text; *(at += strcspn(at, "123456789"));) {
        size_t length = 0;
        for (; continues_figure(at, separators); at++)
            if (is_digit(*at))
                digits[length++] = *at;
        while (length > 0 && digits[length - 1] == '0')
            length--;
        digits[length] = '\0';
        if (length >= SHORTEST_FIGURE)
            add_clue(collector, CLUE_FIGURE, digits, "");
    }
}

static void add_mentions(Collector *collector, const char *comment)
{
    static const char separators[] = " \t#,;:()<>[]`'\"";
    for (const char *at = comment; *(at += strspn(at, separators));) {
        size_t length = strcspn(at, separators);
        const char *word = arena_strndup(collector->arena, at, length - (at[length - 1] == '.'));
        if (looks_like_document(word)) {
            add_clue(collector, CLUE_MENTION, path_name(word), "");
            add_clue(collector, CLUE_MENTION, path_name(word),
                     path_name(path_folder(collector->arena, word)));
        }
        at += length;
    }
}

ClueList program_clues(Arena *arena, const char *path, const char *text, bool is_alone_in_folder)
{
    Collector collector = {.arena = arena};
    add_name_clues(&collector, path, true);
    if (is_alone_in_folder)
        add_clue(&collector, CLUE_FOLDER, path_folder(arena, path), "");
    StringList lines = string_split(arena, text, '\n');
    for (size_t i = 0; i < lines.count; i++) {
        size_t length = strcspn(lines.items[i], "#");
        add_figures(&collector, arena_strndup(arena, lines.items[i], length), "._");
        add_mentions(&collector, lines.items[i] + length);
    }
    return collector.clues;
}

ClueList document_clues(Arena *arena, const char *path, const char *text)
{
    Collector collector = {.arena = arena};
    const char *folder = path_folder(arena, path);
    add_name_clues(&collector, path, false);
    /* The top README is about the whole project, whatever lies beside it. */
    if (*folder || !string_starts_with(string_lower(arena, path), "readme"))
        add_clue(&collector, CLUE_FOLDER, folder, "");
    add_clue(&collector, CLUE_MENTION, path_name(path), "");
    add_clue(&collector, CLUE_MENTION, path_name(path), path_name(folder));
    add_figures(&collector, text, path_has_extension(path, ".csv") ? "." : ".,");
    return collector.clues;
}
