/* The state of one reading, and the cursor that the grammars move over a passage. */
#pragma once

#include "rule.h"
#include "sirna/reader.h"

typedef enum {
    SIDE_NEITHER,
    SIDE_INPUT,
    SIDE_OUTPUT
} Side;

/* Something that was taken on trust while reading, to be checked against all the rest. */
typedef struct Fact Fact;
struct Fact {
    enum {
        FACT_FIGURE,
        FACT_UNIT,
        FACT_PERIOD,
        FACT_WORD,
        FACT_BASIS,
        FACT_DATE,
        FACT_SORT,        /* "Domestic", which "international" must not follow. */
        FACT_OCCASION,    /* The "order" of a "per order" that multiplies by nothing. */
        FACT_AVERAGE,     /* A head such as "Effective rate", which is on the whole. */
        FACT_NOTE,        /* A title says how every figure is meant. */
        FACT_PERCENTAGES, /* A note speaks of them, */
        FACT_DEDUCTION    /* or of a column of these. */
    } kind;
    int variable;       /* FACT_FIGURE, FACT_UNIT */
    const Unit *unit;   /* The same, and FACT_PERIOD. NULL for a bare figure. */
    bool unmarked;      /* FACT_FIGURE: neither it nor its head has a unit or multiple. */
    bool rescaled;      /* FACT_FIGURE: its head makes it other than an unmarked one would be. */
    Variables excusers; /* FACT_WORD: one of these must be used. */
    Basis basis;
    Side side; /* FACT_PERIOD: whose it is. */
    const char *date;
    size_t cases, notes; /* FACT_DATE: how many come before it. */
    const Token *token;
    Fact *previous;
};

/* A title that names categories, and so limits what follows to them. */
typedef struct {
    const Key *key;
    int level;
    bool used;
    bool lapsed; /* Another title, or the end of a group that it stands in, may have ended it. */
} Scope;

/* Why a passage was not read. */
typedef struct {
    const Token *token;
    const char *why, *hint;
} Trouble;

typedef struct {
    Trouble trouble;
    const Token *tokens; /* Of the whole passage. */
    bool ignorable;
} Failure;

/* What the passages have yielded. A copy of it undoes all that was added since. */
typedef struct {
    CaseList cases;
    LIST(Adjustment) adjustments; /* Of the whole result, or of an input. */
    LIST(Failure) failures;
    Fact *facts;
    bool has_deductions;
} Yield;

typedef struct {
    Arena *arena;
    const Document *document;
    const Vocabulary *vocabulary;
    Glossary glossary;
    /* From titles and notes, wherever they stand: */
    const Unit *units[DIMENSIONS];
    const Per *per;
    int data_base; /* 1000, 1024, or 0 if nothing says. */
    Basis basis;   /* What titles, heads and notes say. The audit fills it in. */
    bool deducts;  /* A note says that the deduction comes off the rate's product. Likewise. */
    LIST(Scope) scopes;
    size_t scopes_seen, choices_tried;
    bool has_table, several_tables;
    /* Of a table whose heads say what its rates apply to, and of one whose rates need that. */
    const Token *head_with_basis, *rate_without_basis;
    Yield yield;
    Trouble trouble; /* The furthest that the current passage was understood. */
} Reader;

/* To back up, restore a copy. Each grammar function leaves it unmoved if it returns false. */
typedef struct {
    Reader *reader;
    const Token *first, *at;
    Fact *facts;
} Cursor;

/* Whether it has used so much memory that it must give up. Once true, it stays so. */
bool reader_is_spent(const Reader *reader);

void passage_start(Reader *reader, const Token *tokens); /* Forgets the trouble so far. */
Cursor cursor_on(Reader *reader, const Token *tokens);
/* True at the end of the passage, in which case its facts are kept. */
bool cursor_finish(Cursor *cursor);
bool cursor_back(Cursor *cursor, Cursor saved); /* Gives false. */
void advance(Cursor *cursor, size_t count);
bool take(Cursor *cursor, Role role);
bool take_any(Cursor *cursor, Roles roles);
bool skip(Cursor *cursor, Roles roles); /* As many as there are. */
void fact_add(Cursor *cursor, Fact fact);
/* Says whose the periods are that were noted after `since`, where that is not yet known. */
void periods_assign(Cursor *cursor, const Fact *since, Side side);
const Word *word_at(const Cursor *cursor);
const Profile *profile(const Reader *reader, int variable);
const char *name_of(const Reader *reader, int variable);
int only_variable(Variables variables); /* NO_INPUT unless there is exactly one. */

/* Each says why the passage cannot be read, and gives false. `why` is a clause. */
bool refuse(Reader *reader, const Token *token, const char *why, ...) PRINTF_LIKE(3, 4);
bool advise(Reader *reader, const char *hint, ...) PRINTF_LIKE(2, 3);
bool refuse_as_wrapped(Reader *reader, const Token *token);
/* Records that the passage is not read, with the current trouble. Gives false. */
bool passage_fail(Reader *reader, const Token *tokens, bool ignorable);

bool key_is_lower_bound(const Key *key);
const Key *keys_on(const Keys *keys, int input); /* NULL if there is none. */
bool keys_name_a_category(const Keys *keys);
/* For a `word` of the grammar that is also a common name of a plan. `instead` is a clear wording.
 */
bool refuse_as_category(Reader *reader, const Token *token, const char *word, const char *instead);
bool keys_add(Reader *reader, Keys *keys, const Key *key);
bool case_add(Reader *reader, Case added); /* Under the scopes in force. */

/* Checks the facts against each other. `used` are the inputs that the rule has. */
bool facts_audit(Reader *reader, Variables used);
bool sorts_check(Reader *reader); /* Refuses "transfers" beside "withdrawals". */
bool rule_fits_variables(Reader *reader, Variables used);
/* Whether each note stands where it surely holds for all the cases that it is read as covering. */
bool notes_check_places(Reader *reader);
/* The rule as BL, or NULL. */
const char *program_write(Reader *reader);
ReaderResult reader_decline(Reader *reader);
