#include "lexer.h"

#include <stdlib.h>
#include <string.h>

#include "sirna/base/limits.h"

typedef struct {
    const char *text;
    TokenKind kind;
    ExprKind operation;
} Spelling;

#define OPERATOR(text, operation)       \
    {                                   \
        text, TOKEN_OPERATOR, operation \
    }
#define PLAIN(text, kind)        \
    {                            \
        text, kind, EXPR_LITERAL \
    }

static const Spelling keywords[] = {
    PLAIN("let", TOKEN_LET),   PLAIN("if", TOKEN_IF),
    PLAIN("then", TOKEN_THEN), PLAIN("else", TOKEN_ELSE),
    PLAIN("true", TOKEN_TRUE), PLAIN("false", TOKEN_FALSE),
    OPERATOR("and", EXPR_AND), OPERATOR("or", EXPR_OR),
    OPERATOR("not", EXPR_NOT), PLAIN("undefined", TOKEN_UNDEFINED),
};

/* The first match wins, so longer signs come before their beginnings. */
static const Spelling signs[] = {
    PLAIN("(", TOKEN_OPEN),        PLAIN(")", TOKEN_CLOSE),      PLAIN(",", TOKEN_COMMA),
    PLAIN("<input>", TOKEN_INPUT), OPERATOR("<=", EXPR_AT_MOST), OPERATOR(">=", EXPR_AT_LEAST),
    OPERATOR("==", EXPR_EQUAL),    OPERATOR("!=", EXPR_UNEQUAL), OPERATOR("<", EXPR_LESS),
    OPERATOR(">", EXPR_GREATER),   PLAIN("=", TOKEN_ASSIGN),     OPERATOR("+", EXPR_ADD),
    OPERATOR("-", EXPR_SUBTRACT),  OPERATOR("*", EXPR_MULTIPLY), OPERATOR("/", EXPR_DIVIDE),
    OPERATOR("×", EXPR_MULTIPLY),  OPERATOR("≤", EXPR_AT_MOST),  OPERATOR("≥", EXPR_AT_LEAST),
    OPERATOR("≡", EXPR_EQUAL),     OPERATOR("≠", EXPR_UNEQUAL),  OPERATOR("−", EXPR_SUBTRACT),
};

/* What people bring from other languages. */
static const struct {
    const char *characters, *advice;
} strangers[] = {
    {"&|!", "write 'and', 'or' and 'not'"},
    {"%", "write a percentage as a division: N / 100"},
    {"$£€", "write amounts without a currency sign"},
    {"'‘’", "write a category in double quotes: \"joint\""},
    {";", "a binding needs nothing at its end"},
    {".", "write a digit on both sides of the point: 0.5"},
    {"–—", "write a plain minus sign: -"},
    {"_", "a name starts with a letter"},
    {"^", "write a power as a product: x * x"},
};

static bool is_blank(uint32_t c)
{
    return is_space((int)c) || c == 0xA0 || c == 0x202F || (c >= 0x2000 && c <= 0x200A);
}

/* Word processors curl quotes. */
static bool is_quote(uint32_t c)
{
    return c == '"' || c == 0x201C || c == 0x201D;
}

static uint32_t peek(const Lexer *lexer)
{
    const char *at = lexer->at;
    return (unsigned char)*at < 0x80 ? (unsigned char)*at : utf8_next(&at);
}

static void step(Lexer *lexer)
{
    if (utf8_next(&lexer->at) == '\n') {
        lexer->place.line++;
        lexer->place.column = 1;
    } else {
        lexer->place.column++;
    }
}

static void step_to(Lexer *lexer, const char *end)
{
    while (lexer->at < end)
        step(lexer);
}

static int line_number(const char **at)
{
    size_t digits = strspn(*at, "0123456789");
    int number = digits && digits < 9 ? (int)strtol(*at, NULL, 10) : 0;
    *at += digits;
    return number;
}

static void note_citation(Lexer *lexer, const char *comment)
{
    const char *at = comment + strspn(comment, "# ");
    if (!lexer->program || strncasecmp(at, "line", 4) != 0)
        return;
    at += 4 + strspn(at + 4, "s ");
    int first = line_number(&at), last = first;
    if (*at == '-' || string_starts_with(at, "–")) {
        utf8_next(&at);
        last = line_number(&at);
    }
    if (first)
        LIST_PUSH(lexer->arena, &lexer->program->citations,
                  (Citation){lexer->place.line, first, last > first ? last : first});
}

static void skip_blanks(Lexer *lexer)
{
    for (;;) {
        if (*lexer->at == '#') {
            note_citation(lexer, lexer->at);
            lexer->at += strcspn(lexer->at, "\n\r");
        } else if (is_blank(peek(lexer))) {
            step(lexer);
        } else {
            return;
        }
    }
}

static const Spelling *find_keyword(const char *word, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (*keywords[i].text == *word && strlen(keywords[i].text) == length &&
            memcmp(keywords[i].text, word, length) == 0)
            return &keywords[i];
    return NULL;
}

static size_t name_length(const char *text)
{
    size_t length = 0;
    while (is_word_character(text[length]))
        length++;
    return length;
}

bool bl_is_name(const char *text)
{
    size_t length = name_length(text);
    return is_letter(*text) && !text[length] && !find_keyword(text, length);
}

bool bl_can_quote(const char *category)
{
    return !strpbrk(category, "\"\n\r");
}

static void take_word(Lexer *lexer, Token *token)
{
    size_t length = name_length(lexer->at);
    const Spelling *keyword = find_keyword(lexer->at, length);
    token->kind = keyword ? keyword->kind : TOKEN_NAME;
    token->operation = keyword ? keyword->operation : EXPR_NAME;
    step_to(lexer, lexer->at + length);
}

static int take_number(Lexer *lexer, Token *token, Diag *diag)
{
    const char *end = lexer->at + strspn(lexer->at, "0123456789_");
    if (*end == '.' && is_digit(end[1]))
        end += 1 + strspn(end + 1, "0123456789");
    token->kind = TOKEN_NUMBER;
    token->value.type = TYPE_NUMBER;
    if (!num_parse_bytes(&token->value.number, lexer->arena, lexer->at, (size_t)(end - lexer->at)))
        return diag_at(diag, token->place, "this number is longer than the limit of %d digits",
                       LIMIT_DIGITS);
    step_to(lexer, end);
    return 0;
}

static int take_string(Lexer *lexer, Token *token, Diag *diag)
{
    bool curly = *lexer->at != '"';
    step(lexer);
    const char *start = lexer->at;
    for (; curly ? !is_quote(peek(lexer)) : *lexer->at != '"'; step(lexer))
        if (!*lexer->at || *lexer->at == '\n' || *lexer->at == '\r') {
            diag_set(diag, token->place, "this category has no closing quote");
            return diag_hint(diag, "close it with \" on the same line");
        }
    token->kind = TOKEN_STRING;
    token->value = value_category(arena_strndup(lexer->arena, start, (size_t)(lexer->at - start)));
    step(lexer);
    return 0;
}

static int refuse_character(const Lexer *lexer, Diag *diag)
{
    const char *end = lexer->at;
    uint32_t codepoint = utf8_next(&end);
    const char *character = arena_strndup(lexer->arena, lexer->at, (size_t)(end - lexer->at));
    diag_set(diag, lexer->place, "the character '%s' (U+%04X) has no meaning in BL",
             string_printable(lexer->arena, character), codepoint);
    for (size_t i = 0; i < COUNT_OF(strangers); i++)
        if (strstr(strangers[i].characters, character))
            return diag_hint(diag, "%s", strangers[i].advice);
    return diag_hint(diag, "remove it, or start a comment with '#'");
}

static int take_sign(Lexer *lexer, Token *token, Diag *diag)
{
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (*signs[i].text == *lexer->at && string_starts_with(lexer->at, signs[i].text)) {
            token->kind = signs[i].kind;
            token->operation = signs[i].operation;
            step_to(lexer, lexer->at + strlen(signs[i].text));
            return 0;
        }
    return refuse_character(lexer, diag);
}

int lexer_next(Lexer *lexer, Token *out, Diag *diag)
{
    skip_blanks(lexer);
    *out = (Token){.kind = TOKEN_END, .start = lexer->at, .place = lexer->place};
    int status = 0;
    if (is_letter(*lexer->at))
        take_word(lexer, out);
    else if (is_digit(*lexer->at))
        status = take_number(lexer, out, diag);
    else if (is_quote(peek(lexer)))
        status = take_string(lexer, out, diag);
    else if (*lexer->at)
        status = take_sign(lexer, out, diag);
    out->length = (int)(lexer->at - out->start);
    return status;
}
