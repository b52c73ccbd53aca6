/* Where sentences end. The reader reads one at a time, and `ignore` cuts only whole ones. */
#include <string.h>

#include "draft.h"

enum {
    WRAPPED_LINE = 60, /* A line at least this long may have been wrapped. */
};

static bool is_lower(char c)
{
    return c >= 'a' && c <= 'z';
}

static bool is_upper(char c)
{
    return c >= 'A' && c <= 'Z';
}

static bool is_among(const char *word, size_t length, const char *words)
{
    char key[16] = " ";
    if (length + 3 > sizeof key)
        return false;
    for (size_t i = 0; i < length; i++)
        key[i + 1] = (char)(is_upper(word[i]) ? word[i] - 'A' + 'a' : word[i]);
    key[length + 1] = ' ';
    return strstr(words, key) != NULL;
}

/* Whether the full stop at `stop` belongs to an abbreviation or to a number such as "7." */
static bool stop_is_inner(const char *text, size_t start, size_t stop, char next)
{
    size_t word = stop, number = stop;
    while (word > start && (is_letter(text[word - 1]) || text[word - 1] == '.'))
        word--;
    while (number > start && (is_digit(text[number - 1]) || text[number - 1] == '.'))
        number--;
    if (number == start && stop - start <= 2)
        return true;
    if (is_among(text + word, stop - word, " e.g i.e vs incl excl inc ex approx sr mr mrs dr st "))
        return true;
    return !is_upper(next) && is_among(text + word, stop - word,
                                       " rs no min max lb lbs oz fr kr etc p.a u.s rev sq cu ft ");
}

/* `last` is the last visible character before the white space, and `next` the first after it. */
static bool punctuation_ends(const char *text, size_t start, size_t last, char next)
{
    while (last > start && strchr("\"')]", text[last]))
        last--;
    if (text[last] == '.')
        return !stop_is_inner(text, start, last, next);
    return text[last] == '!' || text[last] == '?';
}

static bool line_goes_on(char last, char next, size_t length)
{
    if (last == ':')
        return false;
    return is_lower(next) || next == '+' || last == '+' ||
           (length >= WRAPPED_LINE && (is_lower(last) || last == ','));
}

SpanList sentences_of(const Draft *draft, Span span)
{
    SpanList sentences = {0};
    const char *text = draft->text.data;
    span = draft_trim(draft, span);
    size_t start = span.from, line = span.from;
    for (size_t at = span.from; at < span.to; at++) {
        if (!is_space(text[at]))
            continue;
        size_t next = at;
        while (is_space(text[next]))
            next++;
        bool soft = memchr(text + at, SOFT_BREAK, next - at) != NULL;
        if (memchr(text + at, HARD_BREAK, next - at) ||
            punctuation_ends(text, start, at - 1, text[next]) ||
            (soft && !line_goes_on(text[at - 1], text[next], at - line))) {
            LIST_PUSH(draft->arena, &sentences, (Span){start, at});
            start = next;
        }
        line = soft ? next : line;
        at = next;
    }
    if (start < span.to)
        LIST_PUSH(draft->arena, &sentences, (Span){start, span.to});
    return sentences;
}
