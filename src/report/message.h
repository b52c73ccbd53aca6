/* What reports say, worded once. A format only lays messages out. Their text is still raw: each
 * format escapes it in its own way. */
#pragma once

#include "sirna/base/quote.h"
#include "sirna/report.h"

typedef enum {
    LEVEL_ERROR,
    LEVEL_WARNING,
    LEVEL_NOTE,
} Level;

typedef enum {
    TOPIC_MISMATCH,
    TOPIC_UNDOCUMENTED,
    TOPIC_UNIMPLEMENTED,
    TOPIC_ERROR,
    TOPIC_UNDECIDED,
    TOPIC_WARNING,
    TOPIC_LOOSENING,
    TOPIC_SUPPRESSION,
    TOPIC_NOTE,
    TOPIC_COUNT,
} Topic;

typedef struct {
    const char *id;    /* CI services keep it, so it never changes. */
    const char *label; /* What stands before the headline in text. */
    Level level;
    const char *title, *advice;
} TopicInfo;

extern const TopicInfo topics[TOPIC_COUNT];

typedef enum {
    PART_CODE,     /* A line of the program, at `place`. `caret` counts characters from 1. */
    PART_PASSAGE,  /* Words of the document, at `place`. `label`, if set, remarks on them. */
    PART_SENTENCE, /* One line. */
    PART_FACT,     /* A `label` and its value. */
    PART_HINT,     /* A next step; one line. */
    PART_SNIPPET,  /* Lines to paste, indented as they should be pasted. */
} PartKind;

typedef struct {
    PartKind kind;
    const char *text, *label;
    Place place;
    int caret;
} Part;

typedef struct {
    Topic topic;
    const char *pair; /* NULL if it is about the whole run. */
    Place place;      /* May have no file. */
    const char *headline;
    LIST(Part) parts;
    const char *identity;   /* What tells it from the pair's other messages; NULL: the headline. */
    const Finding *finding; /* NULL for other topics. */
} Message;
typedef LIST(Message) MessageList;

enum {
    FEW_FINDINGS = 5, /* About two screens. */
    ALL_FINDINGS = 1 << 30,
};

/* message.c */
void message_add(Arena *arena, Message *message, PartKind kind, const char *format, ...)
    PRINTF_LIKE(4, 5);
void message_add_fact(Arena *arena, Message *message, const char *label, const char *value);
void message_add_code(Arena *arena, Message *message, const char *path, Quote quote);
void message_add_passage(Arena *arena, Message *message, const char *path, Quote quote,
                         const char *remark);
/* For a sentence that may begin with its own "FILE:LINE: ". If not, its place is the pair's entry.
 * `pair` is NULL for the whole run. */
Message message_from_sentence(Arena *arena, Topic topic, const PairResult *pair,
                              const char *sentence);

/* Something to add under one key of a pair's entry. */
typedef struct {
    const char *key;
    KeyOrigin origin;
    const char *lines; /* Indented as they stand below the key. */
} Addition;

/* A hint that starts with `lead`, as in "if it is intended, add", and what to paste. */
void message_add_addition(Arena *arena, Message *message, const PairResult *pair, const char *lead,
                          Addition addition);

/* explain_finding.c */
Message explain_finding(Arena *arena, const PairResult *pair, const Finding *finding);

/* explain_pair.c */
MessageList explain_pair(Arena *arena, const PairResult *pair, size_t most_findings);
/* How the document was read: "by the built-in reader". NULL if it was not. */
const char *explain_source(Arena *arena, const Reading *reading);

/* explain_run.c */
MessageList explain_run(Arena *arena, const Results *results);    /* About no one pair. */
StringList explain_summary(Arena *arena, const Results *results); /* The verdicts come first. */

/* Hears each message of each pair, then those of the run. `scratch` lasts for one pair. */
typedef void MessageVisitor(void *context, Arena *scratch, const Message *message);
void explain_all(const Results *results, size_t most_findings, MessageVisitor *visit,
                 void *context);
