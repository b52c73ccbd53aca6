/* Mends what md4c 0.4 would take otherwise than its author meant: footnotes, notes that look like
 * the definition of a link, lone tildes, stars that multiply, tables with short dashes under the
 * header, and tables that follow a paragraph directly. */
#include <string.h>

#include "draft.h"

enum {
    INERT = ',', /* Stands in for a mark. Text is taken from the source, so it never shows. */
};

static size_t line_length(const char *line)
{
    size_t length = strcspn(line, "\n");
    return length + (line[length] == '\n');
}

static bool underlines_header(const char *line)
{
    size_t length = strspn(line, "|-: \t>");
    return (!line[length] || line[length] == '\n') && memchr(line, '|', length) &&
           memchr(line, '-', length);
}

static void put(TracedText *input, char byte, size_t offset)
{
    text_add_char(&input->text, byte);
    LIST_PUSH(input->text.arena, &input->offsets, (uint32_t)offset);
}

/* Whether the run of `count` tildes or stars at `run` is text. md4c would strike out the middle of
 * "(~4 kg) or (~2 kg)", and drop the stars of "weight*2 + distance*3" or "2**3**4". */
static bool is_literal(const char *run, size_t count)
{
    if (*run == '~')
        return count == 1;
    return count == 1 ? is_word_character(run[-1]) && is_word_character(run[1])
                      : is_digit(run[-1]) && is_digit(run[count]);
}

/* Whether what follows "[name]:" could be the target of a link, unlike "$5" and "free". */
static bool is_an_address(const char *text)
{
    text += strspn(text, " \t\n");
    size_t length = strcspn(text, " \t\n");
    if (!is_letter(*text) && !is_digit(*text))
        return strspn(text, "/.#<_") > 0 && !is_digit(text[*text == '.' || *text == '<']);
    const char *marks = is_digit(*text) ? "." : "/.#:"; /* "5/kg" */
    for (size_t i = 1; i + 1 < length; i++)
        if (strchr(marks, text[i]) && !is_digit(text[i + 1]))
            return true;
    return false;
}

/* Where the colon is that would have a footnote, or "[Minimum]: $5", dropped as the definition of a
 * link; or SIZE_MAX. */
static size_t false_definition(const char *line)
{
    const char *label = line + strspn(line, " \t>-*+.)0123456789");
    const char *close = label + strcspn(label, "]\n");
    if (*label != '[' || !string_starts_with(close, "]:"))
        return SIZE_MAX;
    return label[1] == '^' || !is_an_address(close + 2) ? (size_t)(close + 1 - line) : SIZE_MAX;
}

static void put_line(TracedText *input, const char *source, size_t from, bool underline)
{
    const char *line = source + from;
    size_t colon = false_definition(line), literal_end = 0;
    for (size_t i = 0, length = line_length(line); i < length; i++) {
        if ((line[i] == '~' || (line[i] == '*' && i > 0)) && (i == 0 || line[i - 1] != line[i])) {
            size_t count = strspn(line + i, line[i] == '~' ? "~" : "*");
            literal_end = is_literal(line + i, count) ? i + count : 0;
        }
        bool inert = i < literal_end || i == colon;
        put(input, (char)(inert ? INERT : line[i]), from + i);
        if (underline && line[i] == '-' && line[i + 1] != '-') {
            put(input, '-', from + i);
            put(input, '-', from + i);
        }
    }
}

TracedText markdown_input(const Draft *draft, size_t start)
{
    TracedText input = {.text.arena = draft->arena};
    const char *source = draft->source;
    bool in_table = false, in_paragraph = false;
    for (size_t at = start, next; source[at]; at = next) {
        next = at + line_length(source + at);
        bool blank = strspn(source + at, " \t\r") + 1 >= next - at && is_space(source[next - 1]);
        if (in_paragraph && !in_table && source[next] != '>' && underlines_header(source + next))
            put(&input, '\n', at);
        bool underline = in_paragraph && !in_table && underlines_header(source + at);
        put_line(&input, source, at, underline);
        in_table = !blank && (in_table || underline);
        in_paragraph = !blank;
    }
    return input;
}
