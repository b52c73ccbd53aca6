/* The comments at the head of a pin, which say what it was made from and where it holds. */
#pragma once

#include "sirna/doc.h"
#include "sirna/verify.h"

typedef struct {
    const char *text_hash, *variables_hash;
    Scope scope;
} PinHeader;

const char *pin_hash_text(Arena *arena, const Document *document);
const char *pin_hash_variables(Arena *arena, const Vocabulary *vocabulary);

/* Ends with an empty line. `origin` says who read the document. */
const char *pin_header_format(Arena *arena, Language language, const PinHeader *header,
                              const char *origin);
/* Fails if the header is missing, damaged or of a later version. */
int pin_header_parse(PinHeader *out, Arena *arena, Language language, const char *path,
                     const char *text, Diag *diag);
/* What follows the header, or all of `text` if it has none. */
const char *pin_body(Language language, const char *text);
