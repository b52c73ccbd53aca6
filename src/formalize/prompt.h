/* All that is ever said to a model. The wording is in embedded/. */
#pragma once

#include "sirna/doc.h"

enum {
    LIMIT_PROSE_BYTES = 256 << 10 /* About 80,000 tokens, sent once for each sample. */
};

/* Whether the document is short enough to send, and to search for figures. */
bool prompt_has_room(const Document *document);

typedef struct {
    const char *system, *question;
} Prompt;

/* An empty vocabulary leaves the names to the model. */
Prompt prompt_translate(Arena *arena, const Document *document, const Vocabulary *vocabulary);
/* For a service that translates by itself: the context, and the bare text. */
Prompt prompt_bare(Arena *arena, const Document *document, const Vocabulary *vocabulary);
/* `example` is a spec to follow, or NULL; `names` are those to prefer. */
Prompt prompt_spec(Arena *arena, const Document *document, const char *example,
                   const StringList *names);
/* The only prompt that holds code. */
Prompt prompt_judge(Arena *arena, const Document *document, const Vocabulary *vocabulary,
                    const StringList *assumptions, const char *code);

const char *prompt_repair(Arena *arena, const char *fault_name, const char *fault);
