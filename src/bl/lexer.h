#pragma once

#include "sirna/bl.h"

typedef enum {
    TOKEN_END,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_NAME,
    TOKEN_OPERATOR, /* See Token.operation. */
    TOKEN_LET,
    TOKEN_IF,
    TOKEN_THEN,
    TOKEN_ELSE,
    TOKEN_TRUE,
    TOKEN_FALSE,
    TOKEN_UNDEFINED,
    TOKEN_INPUT,
    TOKEN_ASSIGN,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_COMMA,
} TokenKind;

typedef struct {
    TokenKind kind;
    ExprKind operation;
    const char *start;
    int length;
    Place place;
    Value value; /* Of a number or string. */
} Token;

typedef struct {
    Arena *arena;
    const char *at;
    Place place;
    Program *program; /* Receives the citations; may be NULL. */
} Lexer;

int lexer_next(Lexer *lexer, Token *out, Diag *diag);
