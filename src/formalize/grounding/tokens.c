#include "tokens.h"

#include <string.h>

typedef LIST(Token) TokenList;

/* Arabic, Persian, the scripts of India, Thai, Lao, Tibetan, Burmese, Khmer and full width. */
static int foreign_digit(uint32_t character)
{
    static const uint32_t zeros[] = {0x660, 0x6F0, 0x966,  0x9E6,  0xA66, 0xAE6,
                                     0xB66, 0xBE6, 0xC66,  0xCE6,  0xD66, 0xE50,
                                     0xED0, 0xF20, 0x1040, 0x17E0, 0xFF10};
    for (size_t i = 0; i < COUNT_OF(zeros); i++)
        if (character >= zeros[i] && character <= zeros[i] + 9)
            return (int)(character - zeros[i]);
    return -1;
}

static const char *plain_spelling(uint32_t character)
{
    static const struct {
        uint32_t character;
        const char *plain;
    } spellings[] = {
        {'\t', "  "},
        {'*', ""},
        {'`', ""},
        {'_', " "},
        {'\\', ""},
        {0xA0, " "},
        {0x2007, " "},
        {0x2009, " "},
        {0x202F, " "},
        {0x2019, "'"},
        {0x66B, "."},
        {0x66C, ","},
        {0x66A, "%"},
        {0xFF05, "%"},
        {0xFF0C, ","},
        {0xFF0E, "."},
        {0x2044, "/"},
        {0x2010, "-"},
        {0x2011, "-"},
        {0x2012, "-"},
        {0x2013, "-"},
        {0x2014, "-"},
        {0x2212, "-"},
        {0xA2, " cents "},
        {0x2030, " permille "},
        {0xBC, " 1/4"},
        {0xBD, " 1/2"},
        {0xBE, " 3/4"},
        {0x2153, " 1/3"},
        {0x2154, " 2/3"},
        {0x215B, " 1/8"},
        {0x215C, " 3/8"},
        {0x215D, " 5/8"},
        {0x215E, " 7/8"},
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (spellings[i].character == character)
            return spellings[i].plain;
    return NULL;
}

static const char *plain_text(Arena *arena, const char *text)
{
    Text plain = {.arena = arena};
    while (*text) {
        uint32_t character = utf8_next(&text);
        const char *spelling = plain_spelling(character);
        int digit = character < 0x80 ? -1 : foreign_digit(character);
        if (spelling)
            text_add(&plain, spelling);
        else
            text_add_codepoint(&plain, digit < 0 ? character : (uint32_t)('0' + digit));
    }
    return text_string(&plain);
}

/* ".5" is a numeral, but "Rs.5" and "....5" hold a 5. */
static bool starts_numeral(const char *at, const char *line)
{
    return is_digit(*at) ||
           (*at == '.' && is_digit(at[1]) && (at == line || (!is_letter(at[-1]) && at[-1] != '.')));
}

static TokenKind scan_token(const char **at, const char *line)
{
    if (starts_numeral(*at, line)) {
        do
            ++*at;
        while (is_digit(**at) || (**at && strchr(".,'", **at) && is_digit((*at)[1])));
        return TOKEN_NUMERAL;
    }
    if (!is_letter(**at)) {
        utf8_next(at);
        return TOKEN_SIGN;
    }
    while (is_letter(**at))
        ++*at;
    return TOKEN_WORD;
}

static void add_line(Arena *arena, TokenList *tokens, const DocumentLine *source, bool in_title)
{
    const char *line = plain_text(arena, source->text);
    bool opens_line = true;
    for (const char *at = line;;) {
        Token token = {.line = source->line,
                       .opens_line = opens_line,
                       .in_title = in_title,
                       .gap = at == line ? 2 : 0};
        for (; is_space(*at); at++)
            token.gap++;
        if (!*at)
            return;
        const char *start = at;
        token.kind = scan_token(&at, line);
        token.text = string_lower(arena, arena_strndup(arena, start, (size_t)(at - start)));
        opens_line = opens_line && token_is(&token, "# - > (");
        LIST_PUSH(arena, tokens, token);
    }
}

static void add_margin(Arena *arena, TokenList *tokens)
{
    for (int i = 0; i < TOKEN_MARGIN; i++)
        LIST_PUSH(arena, tokens, (Token){.kind = TOKEN_END, .text = ""});
}

/* A heading; or in plain text, a first line that is no sentence, row or start of a sentence. */
static bool is_title(const DocumentLine *lines, size_t count, size_t index)
{
    const char *text = lines[index].text;
    if (*text == '#')
        return true;
    if (index > 0 || count == 1 || strpbrk(text, ".:|"))
        return false;
    return *lines[1].text < 'a' || *lines[1].text > 'z';
}

static Tokens tokenize(Arena *arena, const DocumentLine *lines, size_t count)
{
    TokenList tokens = {0};
    add_margin(arena, &tokens);
    for (size_t i = 0; i < count; i++)
        add_line(arena, &tokens, &lines[i], is_title(lines, count, i));
    add_margin(arena, &tokens);
    return (Tokens){tokens.items + TOKEN_MARGIN, tokens.count - 2 * (size_t)TOKEN_MARGIN};
}

Tokens tokens_of_document(Arena *arena, const Document *document)
{
    return tokenize(arena, document->lines.items, document->lines.count);
}

/* "WeightKg" gives "Weight Kg". */
static void describe(Text *text, const VariableList *variables)
{
    for (size_t i = 0; i < variables->count; i++) {
        for (const char *at = variables->items[i].name; *at; at++) {
            text_add_char(text, *at);
            if (*at >= 'a' && at[1] >= 'A' && at[1] <= 'Z')
                text_add_char(text, ' ');
        }
        text_addf(text, " %s ", variables->items[i].description);
    }
}

Tokens tokens_of_vocabulary(Arena *arena, const Vocabulary *vocabulary)
{
    Text text = {.arena = arena};
    describe(&text, &vocabulary->inputs);
    describe(&text, &vocabulary->intermediates);
    describe(&text, &vocabulary->outputs);
    return tokenize(arena, &(DocumentLine){.text = text_string(&text)}, 1);
}

bool token_is(const Token *token, const char *words)
{
    if (token->kind == TOKEN_END)
        return false;
    for (const char *at = words; (at = strstr(at, token->text)); at++) {
        char after = at[strlen(token->text)];
        if ((at == words || at[-1] == ' ') && (after == ' ' || after == '\0'))
            return true;
    }
    return false;
}
