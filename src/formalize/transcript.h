/* What is cached for one sample: every reply that was paid for, and no verdict on any. */
#pragma once

#include "prompt.h"
#include "sirna/llm.h"

typedef struct {
    ReplyKind kind; /* Never a failure. */
    const char *text;
    int max_tokens; /* The setting under which it was given. */
} Attempt;

typedef struct {
    LIST(Attempt) attempts;
    /* The standards (see Inquiry) that some attempt has met. Under those it is never sent back. */
    StringList met;
} Transcript;

/* The hash of the text and variables (both within `prompt`), the prompts, the provider, endpoint
 * and model, and the sample's number. */
const char *transcript_key(Arena *arena, Prompt prompt, const ModelChoice *choice, int number);
const char *transcript_encode(Arena *arena, const Transcript *transcript);
Transcript transcript_decode(Arena *arena, const char *text); /* Empty for NULL or nonsense. */
