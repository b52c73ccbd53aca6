/* What a program and its document tend to have in common. A clue is a string: two files share it
 * if both yield it. */
#pragma once

#include "sirna/base/text.h"

/* From the weakest to the strongest. */
typedef enum {
    CLUE_FIGURE,
    CLUE_WORD,        /* One word of the file's name. */
    CLUE_FOLDER,      /* The whole path of its folder. */
    CLUE_FOLDER_NAME, /* One is named after the other's folder. */
    CLUE_NAME,
    CLUE_NAME_AND_FOLDER,
    CLUE_MENTION, /* A comment in the program names the document. */
    CLUE_KINDS,
} ClueKind;

typedef struct {
    ClueKind kind;
    const char *key;
} Clue;
typedef LIST(Clue) ClueList;

/* Neither repeats a clue. */
ClueList program_clues(Arena *arena, const char *path, const char *text, bool is_alone_in_folder);
ClueList document_clues(Arena *arena, const char *path, const char *text);

const char *path_stem(Arena *arena, const char *path); /* Its name, less any extension. */
bool looks_like_document(const char *path);
