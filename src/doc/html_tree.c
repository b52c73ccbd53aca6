#include "html_tree.h"

#include <setjmp.h>
#include <string.h>

#include "sirna/base/clock.h"
#include "sirna/base/limits.h"

/* Misnested tags can make an HTML parser's work grow with the square of the page. */
enum {
    LIMIT_TREE_BYTES = 256 << 20,
    LIMIT_PARSE_MILLISECONDS = 2000, /* And one more for each kilobyte. */
    ALLOCATIONS_PER_CHECK = 256,
};

typedef struct {
    Arena *arena;
    size_t bytes, allocations;
    Deadline deadline;
    jmp_buf escape;
} Budget;

static void *allocate(void *context, size_t size)
{
    Budget *budget = context;
    budget->bytes += size;
    if (budget->bytes > LIMIT_TREE_BYTES ||
        (++budget->allocations % ALLOCATIONS_PER_CHECK == 0 && deadline_passed(budget->deadline)))
        longjmp(budget->escape, 1);
    return arena_alloc(budget->arena, size);
}

static void keep(void *context, void *memory)
{
    (void)context;
    (void)memory;
}

static bool needs_end_tag(GumboTag tag)
{
    static const GumboTag others[] = {
        GUMBO_TAG_P,   GUMBO_TAG_LI,    GUMBO_TAG_DD,     GUMBO_TAG_DT,    GUMBO_TAG_TR,
        GUMBO_TAG_TD,  GUMBO_TAG_TH,    GUMBO_TAG_OPTION, GUMBO_TAG_BR,    GUMBO_TAG_HR,
        GUMBO_TAG_IMG, GUMBO_TAG_INPUT, GUMBO_TAG_COL,    GUMBO_TAG_META,  GUMBO_TAG_LINK,
        GUMBO_TAG_WBR, GUMBO_TAG_AREA,  GUMBO_TAG_SOURCE, GUMBO_TAG_TBODY, GUMBO_TAG_UNKNOWN};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (tag == others[i])
            return false;
    return true;
}

/* gumbo 0.10 fails its own assertions on some SVG and MathML within tables. Only their text
 * matters here, so they get the names of plain blocks. */
static void disarm(char *name, GumboTag tag)
{
    const char *plain = tag == GUMBO_TAG_SVG ? "dir" : tag == GUMBO_TAG_MATH ? "menu" : "";
    while (*plain)
        *name++ = *plain++;
}

/* Returns false if the tags are nested too deep. */
static bool prepare_tags(char *html)
{
    int open[GUMBO_TAG_LAST] = {0}, depth = 0;
    for (char *at = html; depth <= LIMIT_NESTING && (at = strchr(at, '<'));) {
        bool closes = *++at == '/';
        at += closes;
        GumboTag tag = gumbo_tagn_enum(at, (unsigned)strcspn(at, " \t\n\f/<>"));
        disarm(at, tag);
        int step = !needs_end_tag(tag) ? 0 : !closes ? 1 : open[tag] ? -1 : 0;
        open[tag] += step;
        depth += step;
    }
    return depth <= LIMIT_NESTING;
}

static const GumboNode *parse_within(Budget *budget, const char *html, size_t size)
{
    GumboOptions options = kGumboDefaultOptions;
    options.allocator = allocate;
    options.deallocator = keep;
    options.userdata = budget;
    options.max_errors = 0; /* Each error would hold a copy of the stack of open tags. */
    if (setjmp(budget->escape))
        return NULL;
    return gumbo_parse_with_options(&options, html, size)->root;
}

const GumboNode *html_tree(Arena *arena, Bytes html)
{
    char *copy = arena_strndup(arena, html.data, html.size);
    Budget budget = {.arena = arena,
                     .deadline =
                         deadline_in(LIMIT_PARSE_MILLISECONDS + (int64_t)(html.size / 1000))};
    return prepare_tags(copy) ? parse_within(&budget, copy, html.size) : NULL;
}

const char *html_attribute(const GumboElement *element, const char *name)
{
    const GumboAttribute *found = gumbo_get_attribute(&element->attributes, name);
    return found ? found->value : NULL;
}
