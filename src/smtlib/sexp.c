#include "sexp.h"

#include <string.h>

enum {
    /* Above LIMIT_NESTING, because SMT-LIB has no flat way to write a long `else if` chain. */
    MAX_NESTING = 20000,
    MAX_SEXPS = 1500000, /* Three for each operation that a program may have. */
};

typedef struct {
    Arena *arena;
    Diag *diag;
    Place place;
    const char *at;
    LIST(const Sexp *) pending; /* The items so far of every open list. */
    size_t made;
} Scanner;

static char advance(Scanner *scanner)
{
    scanner->place.line += *scanner->at == '\n';
    return *scanner->at++;
}

static void skip_blanks(Scanner *scanner)
{
    for (;;) {
        if (*scanner->at == ';')
            scanner->at += strcspn(scanner->at, "\n");
        else if (string_starts_with(scanner->at, "\u00a0"))
            scanner->at += strlen("\u00a0");
        else if (is_space(*scanner->at))
            advance(scanner);
        else
            return;
    }
}

static int scan_quoted(Scanner *scanner, Sexp *sexp)
{
    Place start = scanner->place;
    char quote = advance(scanner);
    const char *first = scanner->at;
    for (;;) {
        if (!*scanner->at) {
            diag_set(scanner->diag, start, "this %c is never closed", quote);
            return diag_hint(scanner->diag, "add the closing %c", quote);
        }
        if (advance(scanner) != quote)
            continue;
        if (quote != '"' || *scanner->at != '"')
            break;
        advance(scanner); /* A doubled quote stays doubled: BL could not spell it anyway. */
    }
    sexp->kind = quote == '"' ? SEXP_STRING : SEXP_SYMBOL;
    sexp->text = arena_strndup(scanner->arena, first, (size_t)(scanner->at - 1 - first));
    return 0;
}

static void scan_word(Scanner *scanner, Sexp *sexp)
{
    const char *first = scanner->at;
    while (*scanner->at && !is_space(*scanner->at) && !strchr("();\"|", *scanner->at) &&
           !string_starts_with(scanner->at, "\u00a0"))
        scanner->at++;
    sexp->kind = is_digit(first[*first == '-']) ? SEXP_NUMBER : SEXP_SYMBOL;
    sexp->text = arena_strndup(scanner->arena, first, (size_t)(scanner->at - first));
}

static int scan_sexp(Scanner *scanner, int depth);

/* Stops at a ')' or the end. */
static int scan_items(Scanner *scanner, Sexp *list, int depth)
{
    size_t first = scanner->pending.count;
    for (skip_blanks(scanner); *scanner->at && *scanner->at != ')'; skip_blanks(scanner))
        if (scan_sexp(scanner, depth) < 0)
            return -1;
    list->count = scanner->pending.count - first;
    /* Never NULL, so that an empty list can be sliced like any other. */
    list->items = arena_copy(scanner->arena, list->count ? scanner->pending.items + first : NULL,
                             list->count * sizeof *list->items);
    scanner->pending.count = first;
    return 0;
}

static int scan_list(Scanner *scanner, Sexp *list, int depth)
{
    if (depth >= MAX_NESTING)
        return diag_at(scanner->diag, scanner->place, "parentheses are nested more than %d deep",
                       MAX_NESTING);
    advance(scanner);
    if (scan_items(scanner, list, depth + 1) < 0)
        return -1;
    if (!*scanner->at) {
        diag_set(scanner->diag, (Place){scanner->place.file, list->line, 0},
                 "a '(' on this line is never closed");
        return diag_hint(scanner->diag, "add the missing ')'");
    }
    advance(scanner);
    return 0;
}

static int scan_sexp(Scanner *scanner, int depth)
{
    if (++scanner->made > MAX_SEXPS)
        return diag_at(scanner->diag, scanner->place,
                       "the formula is too large: it has more than %d words and lists", MAX_SEXPS);
    Sexp *sexp = ARENA_NEW(scanner->arena, Sexp);
    sexp->line = scanner->place.line;
    LIST_PUSH(scanner->arena, &scanner->pending, sexp);
    if (*scanner->at == '(')
        return scan_list(scanner, sexp, depth);
    if (*scanner->at == '"' || *scanner->at == '|')
        return scan_quoted(scanner, sexp);
    scan_word(scanner, sexp);
    return 0;
}

int sexp_parse(const Sexp **out, Arena *arena, Place start, const char *source, Diag *diag)
{
    Scanner scanner = {
        .arena = arena, .diag = diag, .place = {start.file, start.line, 0}, .at = source};
    Sexp *all = ARENA_NEW(arena, Sexp);
    all->line = start.line;
    *out = all;
    if (scan_items(&scanner, all, 0) < 0)
        return -1;
    if (!*scanner.at)
        return 0;
    diag_set(diag, scanner.place, "this ')' closes nothing");
    return diag_hint(diag, "remove it, or look for a missing '(' before it");
}

bool sexp_is(const Sexp *sexp, const char *symbol)
{
    return sexp->kind == SEXP_SYMBOL && !strcmp(sexp->text, symbol);
}

const char *sexp_head(const Sexp *sexp)
{
    return sexp->count > 0 && sexp->items[0]->kind == SEXP_SYMBOL ? sexp->items[0]->text : NULL;
}
