#include "write.h"

#include "sirna/base/limits.h"

enum {
    MAX_NESTING = 100, /* Deeper terms are cut into bindings, to stay well within BL's limit. */
    MAX_BYTES = 4 * LIMIT_FILE_BYTES,
};

typedef enum {
    LEVEL_IF,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_NOT,
    LEVEL_COMPARISON,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_UNARY,
    LEVEL_ATOM,
} Level;

/* How each operation is spelled, how tightly it binds, and how tightly its operands must. */
static const struct {
    const char *before, *between, *after;
    Level level, operand_level;
} spellings[] = {
    [TERM_IMPLIES] = {"not ", " or ", "", LEVEL_OR, LEVEL_COMPARISON},
    [TERM_OR] = {"", " or ", "", LEVEL_OR, LEVEL_AND},
    [TERM_AND] = {"", " and ", "", LEVEL_AND, LEVEL_NOT},
    [TERM_NOT] = {"not ", "", "", LEVEL_NOT, LEVEL_SUM},
    [TERM_EQUAL] = {"", " == ", "", LEVEL_COMPARISON, LEVEL_SUM},
    [TERM_LESS] = {"", " < ", "", LEVEL_COMPARISON, LEVEL_SUM},
    [TERM_AT_MOST] = {"", " <= ", "", LEVEL_COMPARISON, LEVEL_SUM},
    [TERM_GREATER] = {"", " > ", "", LEVEL_COMPARISON, LEVEL_SUM},
    [TERM_AT_LEAST] = {"", " >= ", "", LEVEL_COMPARISON, LEVEL_SUM},
    [TERM_ADD] = {"", " + ", "", LEVEL_SUM, LEVEL_PRODUCT},
    [TERM_SUBTRACT] = {"", " - ", "", LEVEL_SUM, LEVEL_PRODUCT},
    [TERM_MULTIPLY] = {"", " * ", "", LEVEL_PRODUCT, LEVEL_UNARY},
    [TERM_DIVIDE] = {"", " / ", "", LEVEL_PRODUCT, LEVEL_UNARY},
    [TERM_NEGATE] = {"-", "", "", LEVEL_UNARY, LEVEL_ATOM},
    [TERM_ABS] = {"abs(", "", ")", LEVEL_ATOM, LEVEL_IF},
    [TERM_FLOOR] = {"floor(", "", ")", LEVEL_ATOM, LEVEL_IF},
    [TERM_CEIL] = {"ceil(", "", ")", LEVEL_ATOM, LEVEL_IF},
};

static void end_line(Writer *writer)
{
    text_addf(&writer->text, "  # line %d\n", writer->line > 0 ? writer->line : 1);
}

/* Starts a new line where `text` comes from another than what was written last. */
static void write_text(Writer *writer, const char *text, int line)
{
    if (!*text)
        return;
    if (writer->names && line > 0 && line != writer->line) {
        end_line(writer);
        text_add(&writer->text, "  ");
        writer->line = line;
    }
    writer->too_large |= writer->text.length > MAX_BYTES;
    if (!writer->too_large)
        text_add(&writer->text, text);
}

static void write_term(Writer *writer, const Term *term, Level least);

static void write_operation(Writer *writer, const Term *term)
{
    if (term->kind == TERM_ITE) {
        static const char *const words[] = {"if ", " then ", " else "};
        for (size_t i = 0; i < 3; i++) {
            write_text(writer, words[i], i == 0 ? term->line : 0);
            write_term(writer, term->operands[i], i == 2 ? LEVEL_IF : LEVEL_OR);
        }
        return;
    }
    for (size_t i = 0; i < term->count; i++) {
        write_text(writer, i == 0 ? spellings[term->kind].before : spellings[term->kind].between,
                   term->line);
        write_term(writer, term->operands[i], spellings[term->kind].operand_level);
    }
    write_text(writer, spellings[term->kind].after, 0);
}

static void write_term(Writer *writer, const Term *term, Level least)
{
    if (writer->too_large)
        return;
    if (term->text) {
        write_text(writer, term->text, term->kind == TERM_LITERAL ? term->line : 0);
        return;
    }
    bool in_parentheses = spellings[term->kind].level < least;
    write_text(writer, in_parentheses ? "(" : "", 0);
    write_operation(writer, term);
    write_text(writer, in_parentheses ? ")" : "", 0);
}

void write_expression(Writer *writer, const Term *condition, const Term *value)
{
    if (!condition || term_is_true(condition)) {
        write_term(writer, value, LEVEL_IF);
        return;
    }
    write_text(writer, "if ", 0);
    write_term(writer, condition, LEVEL_OR);
    write_text(writer, " then ", 0);
    write_term(writer, value, LEVEL_OR);
    write_text(writer, " else undefined", 0);
}

static void write_let(Writer *writer, const Let *let)
{
    if (let->line > 0)
        writer->line = let->line;
    text_addf(&writer->text, "let %s = ", let->name);
    write_expression(writer, let->condition, let->value);
    end_line(writer);
}

void write_input(Writer *writer, const Term *name)
{
    write_let(writer, &(Let){name->text, NULL, &(Term){.text = "<input>"}, name->line});
}

static void count_uses(Term *term)
{
    if (term && term->uses++ == 0)
        for (size_t i = 0; i < term->count; i++)
            count_uses(term->operands[i]);
}

/* From here on `term` is written as its name. */
static void bind(Writer *writer, Term *term)
{
    const char *name = term->text ? term->text : fresh_name(writer->names, "part");
    write_let(writer,
              &(Let){name, NULL, term->kind == TERM_NAME ? term->operands[0] : term, term->line});
    term->text = name;
    term->nesting = 0;
}

/* Writes the bindings that `term` needs. */
static void prepare(Writer *writer, Term *term)
{
    if (!term || term->count == 0 || term->is_written)
        return;
    term->is_written = true;
    for (size_t i = 0; i < term->count; i++) {
        Term *operand = term->operands[i];
        prepare(writer, operand);
        bool continues_chain = term->kind == TERM_ITE && i == 2 && operand->kind == TERM_ITE;
        if (operand->nesting + !continues_chain > term->nesting)
            term->nesting = operand->nesting + !continues_chain;
    }
    if (term->kind == TERM_NAME || term->uses > 1 || term->nesting >= MAX_NESTING)
        bind(writer, term);
}

void write_bindings(Writer *writer, const LetList *lets)
{
    for (size_t i = 0; i < lets->count; i++) {
        count_uses(lets->items[i].condition);
        count_uses(lets->items[i].value);
    }
    for (size_t i = 0; i < lets->count; i++) {
        const Let *let = &lets->items[i];
        prepare(writer, let->value);
        prepare(writer, let->condition);
        if (let->name)
            write_let(writer, let);
    }
}
