#include "lexicon.h"

#include <pthread.h>
#include <string.h>

#include "sirna/base/map.h"
#include "sirna/base/text.h"

/* Built once, then only read. */
static struct {
    Arena *arena;
    Map meanings;
} lexicon;

static Meaning *meaning_of(const char *phrase, size_t length)
{
    Meaning *meaning = map_get_bytes(&lexicon.meanings, phrase, length);
    if (!meaning) {
        meaning = ARENA_NEW(lexicon.arena, Meaning);
        map_put(lexicon.arena, &lexicon.meanings, arena_strndup(lexicon.arena, phrase, length),
                meaning);
    }
    return meaning;
}

static void enter(const char *all, const Phrases *phrases, const Unit *unit)
{
    for (const char *start = all, *at = all;; at++) {
        if (*at && *at != ' ' && *at != '|')
            continue;
        Meaning *meaning = meaning_of(start, (size_t)(at - start));
        if (*at == ' ') {
            meaning->continues = true;
            continue;
        }
        meaning->phrases = phrases ? phrases : meaning->phrases;
        meaning->unit = unit ? unit : meaning->unit;
        if (!*at)
            return;
        start = at + 1;
    }
}

static void build(void)
{
    lexicon.arena = arena_new();
    for (size_t i = 0; i < phrase_table_size; i++)
        enter(phrase_table[i].phrases, &phrase_table[i], NULL);
    for (size_t i = 0; i < unit_table_size; i++)
        enter(unit_table[i].phrases, NULL, &unit_table[i]);
}

const Meaning *lexicon_find(const char *phrase, size_t length)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build);
    return map_get_bytes(&lexicon.meanings, phrase, length);
}

const Unit *unit_named(const char *phrase)
{
    return lexicon_find(phrase, strlen(phrase))->unit;
}

const Unit *unit_as(const Unit *unit, Dimension dimension)
{
    return dimension == DIMENSION_WEIGHT && unit == unit_named("pound") ? unit_named("lb") : unit;
}

bool unit_is_period(const Unit *unit)
{
    return unit->dimension == DIMENSION_CALENDAR || unit == unit_named("day") ||
           unit == unit_named("week");
}

bool unit_is_minor(const Unit *unit)
{
    return unit && unit->dimension == DIMENSION_MONEY && !string_equal(unit->size, "1");
}
