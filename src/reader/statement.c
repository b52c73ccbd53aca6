/* Whatever stands outside a table's rows: titles, notes, formulas and lists of bands. */
#include "grammar.h"

enum {
    TITLE_LEVEL = 7, /* Below every heading. */
};

/* "1 TB = 1,024 GB" gives 1024; anything else 0. */
static int read_data_base(Cursor *cursor)
{
    Quantity large, small;
    if (cursor->at->role != ROLE_NUMBER || !quantity_read(cursor, &large) ||
        !take_any(cursor, R(COLON) | R(IS)) || !quantity_read(cursor, &small) ||
        !large.measure.unit || !small.measure.unit || large.measure.scale || small.measure.scale ||
        !string_equal(large.digits, "1") || !small.measure.unit->data_power ||
        large.measure.unit->data_power != small.measure.unit->data_power + 1)
        return 0;
    return string_equal(small.digits, "1000")   ? 1000
           : string_equal(small.digits, "1024") ? 1024
                                                : 0;
}

void data_base_find(Reader *reader, const Token *tokens)
{
    for (const Token *at = tokens; at->role != ROLE_END && !reader->data_base; at++) {
        passage_start(reader, at);
        Cursor cursor = cursor_on(reader, at);
        reader->data_base = read_data_base(&cursor);
    }
}

static bool read_data_note(Reader *reader, const Token *tokens)
{
    Cursor cursor = cursor_on(reader, tokens);
    label_read(&cursor, R(OPEN) | R(COLON), &(Label){0});
    int base = read_data_base(&cursor);
    take(&cursor, ROLE_CLOSE);
    return base && base == reader->data_base && cursor_finish(&cursor);
}

/* A whole sentence of harmless words may still say something, so it must have a known purpose. */
static bool has_a_purpose(const Label *title, const Token *first, const Token *end)
{
    bool sentence = end->text > end->passage->text && end->text[-1] == '.' && title->roles & R(IS);
    for (const Token *at = first; at < end; at++)
        sentence |= string_equal(at->stem, "is") && end[-1].role != ROLE_COLON;
    bool lone_words = title->roles & (R(ONLY) | R(EACH)) && !title->basis && !title->per;
    return !lone_words && (!sentence || title->basis || title->measure.unit || title->per ||
                           title->qualified || title->date || title->roles & (R(POINTER) | R(PER)));
}

/* "over the relevant threshold and up to the next threshold" */
static void read_band_edges(Cursor *cursor)
{
    for (Cursor before = *cursor;; before = *cursor) {
        take(cursor, ROLE_AND);
        if (!take_any(cursor, R(OVER) | R(FROM) | R(UP_TO)) ||
            !skip(cursor, R(ARTICLE) | R(NEUTRAL) | R(EACH)) ||
            (before.at->role == ROLE_AND && !take(cursor, ROLE_NEXT)) || !take(cursor, ROLE_BAND)) {
            *cursor = before;
            return;
        }
    }
}

/* ", not the whole amount", ", not just the part above the threshold" */
static void read_contrast(Cursor *cursor, Basis stated)
{
    Cursor rest = *cursor;
    take(&rest, ROLE_COMMA);
    if (!take(&rest, ROLE_NOT))
        return;
    bool only = take(&rest, ROLE_ONLY);
    rest.first = rest.at;
    Label denied = {0};
    label_read(&rest, LABEL_RATE_BASE | R(ON) | R(TO), &denied);
    const Token *edges = rest.at;
    read_band_edges(&rest);
    bool part = denied.basis == BASIS_PORTION || denied.roles & R(EXCESS) || rest.at > edges;
    if (!denied.keys.count &&
        (stated == BASIS_WHOLE ? part : !only && !part && denied.basis == BASIS_WHOLE))
        cursor->at = rest.at;
}

static bool read_title(Cursor *cursor, Label *title)
{
    if (cursor->at->role == ROLE_NUMBER && cursor->at[1].role == ROLE_COMMA &&
        *cursor->at[1].text == '.')
        advance(cursor, 2); /* "5. Fees" */
    label_read(cursor, LABEL_TITLE, title);
    if (title->basis == BASIS_PORTION) {
        read_band_edges(cursor);
        advance(cursor, string_equal(cursor->at->stem, "separate"));
    }
    if (title->basis)
        read_contrast(cursor, title->basis);
    if (cursor->at->role != ROLE_END ||
        (title->unit_price && !per_of_unit_price(cursor, title->unit_price, &title->per)))
        return false;
    if (title->keys.count && (title->basis || title->per))
        return refuse(cursor->reader, cursor->first, "it may hold for some categories only");
    return has_a_purpose(title, cursor->first, cursor->at) &&
           !(title->per && title->per->additional);
}

void statement_preview(Reader *reader, const Token *tokens)
{
    passage_start(reader, tokens);
    Cursor cursor = cursor_on(reader, tokens);
    Label title = {0};
    if (!read_title(&cursor, &title))
        return;
    const Unit *unit = title.measure.unit;
    if (unit && !reader->units[unit->dimension])
        reader->units[unit->dimension] = unit;
    if (!reader->per && !reader->several_tables)
        reader->per = title.per;
}

static bool holds_throughout(Cursor *cursor, const Label *title)
{
    Reader *reader = cursor->reader;
    const Unit *unit = title->measure.unit;
    bool once = title->roles & R(FIXED) ||
                (cursor->facts != reader->yield.facts && cursor->facts->kind == FACT_OCCASION);
    if (title->per ? !reader->per || !pers_equal(reader->per, title->per) : reader->per && once)
        return refuse(reader, cursor->first,
                      "its \"per\" may not hold for every figure; put it in the column's head");
    if (!unit)
        return true;
    Dimension result = profile(reader, OUTPUT)->dimension;
    if (title->basis && unit == unit_named("%") && result != DIMENSION_RATIO) {
        fact_add(cursor, (Fact){FACT_PERCENTAGES, .token = cursor->first});
        return true;
    }
    bool of_result = unit->dimension == (result ? result : DIMENSION_MONEY);
    bool may_be_weight = unit_as(unit, DIMENSION_WEIGHT) != unit && title->side == SIDE_INPUT &&
                         glossary_measuring(&reader->glossary, DIMENSION_WEIGHT);
    if (reader->units[unit->dimension] != unit || may_be_weight ||
        !(of_result || glossary_measuring(&reader->glossary, unit->dimension)))
        return refuse(reader, cursor->first,
                      "its unit may not hold for every figure; put it in the column's head");
    fact_add(cursor, (Fact){FACT_UNIT, OUTPUT, unit, .token = cursor->first});
    return true;
}

void scopes_close(Reader *reader, int level)
{
    for (; reader->scopes.count && reader->scopes.items[reader->scopes.count - 1].level >= level;
         reader->scopes.count--) {
        const Scope *scope = &reader->scopes.items[reader->scopes.count - 1];
        if (scope->used || reader->yield.failures.count)
            continue;
        refuse(reader, scope->key->token, "it names a value of `%s`, but no rule follows it",
               name_of(reader, scope->key->input));
        passage_fail(reader, scope->key->token, true);
    }
}

void scopes_leave_block(Reader *reader, size_t block)
{
    size_t group_start = block + 1 - reader->document->blocks.items[block].ends_group;
    for (size_t i = 0; i < reader->scopes.count; i++) {
        Scope *scope = &reader->scopes.items[i];
        scope->lapsed |= scope->used && scope->key->token->passage->block >= group_start;
    }
}

/* A currency is held to the others by the audit, and an input's own unit at the top changes
 * nothing. */
static bool changes_figures(const Reader *reader, const Label *title)
{
    const Unit *unit = title->measure.unit;
    bool converts = unit && (unit->dimension != DIMENSION_MONEY || unit_is_minor(unit));
    for (int i = 0; i < reader->glossary.inputs; i++)
        converts &= profile(reader, i)->measure.unit != unit || reader->yield.cases.count;
    return converts || title->basis || title->per;
}

/* "Standard" or "All methods:", unlike "Prices in euros". */
static bool is_only_a_name(const Label *title)
{
    return label_is_plain(title) && !title->basis && !title->date && !title->qualified &&
           title->side != SIDE_OUTPUT;
}

static bool take_title(Reader *reader, const Token *tokens, int level)
{
    Cursor cursor = cursor_on(reader, tokens);
    Label title = {0};
    if (!read_title(&cursor, &title) || !holds_throughout(&cursor, &title))
        return false;
    if (title.date && title.words == 1 && !level && reader->yield.cases.count)
        return refuse(reader, tokens, "it may be a row that lacks its amount");
    if (changes_figures(reader, &title))
        fact_add(&cursor, (Fact){FACT_NOTE, .basis = title.basis, .token = tokens});
    Scope *open = reader->scopes.count ? &reader->scopes.items[reader->scopes.count - 1] : NULL;
    if (open && open->used && !level && !title.keys.count && is_only_a_name(&title))
        open->lapsed = true;
    if (title.keys.count) {
        scopes_close(reader, TITLE_LEVEL);
        reader->scopes_seen++;
    }
    for (size_t i = 0; i < title.keys.count; i++)
        LIST_PUSH(reader->arena, &reader->scopes,
                  (Scope){title.keys.items[i], .level = level ? level : TITLE_LEVEL});
    return cursor_finish(&cursor);
}

static bool announces_a_date(const Token *word)
{
    static const char *const stems[] = {"effective", "valid", "updat~", "as of",   "as at",
                                        "tax year",  "fy",    "fiscal", "calendar"};
    return stem_in(word, stems, COUNT_OF(stems)) || (word->unit && unit_is_period(word->unit)) ||
           role_in(word->role, R(MONTH) | R(FOR) | R(IN) | R(TO) | R(OPEN) | R(COMMA));
}

static bool names_a_fee(const Token *word)
{
    static const char *const stems[] = {"fee",    "charge",   "cost",    "handl~",  "process~",
                                        "shipp~", "delivery", "service", "freight", "carriage"};
    return stem_in(word, stems, COUNT_OF(stems)) || word->role == ROLE_FIXED;
}

/* "Handling 2000" and "Setup fee 2000", unlike "Income tax 2025" above a table. */
static bool stands_like_a_sum(const Reader *reader, const Token *first, const Token *year,
                              int level)
{
    const Token *word = year;
    bool equated = false;
    while (word > first && role_in((--word)->role, R(COLON) | R(IS) | R(OF) | R(DASH)))
        equated |= word->role != ROLE_DASH;
    if (word == year || announces_a_date(word) || (word->role == ROLE_NUMBER && !equated))
        return false;
    bool fee = names_a_fee(word);
    if (level)
        return equated && fee && !word->plural;
    return equated || (fee && !word->plural) || reader->yield.cases.count > 0;
}

/* Taken for a title, such a passage would drop a fee; taken for a clause, it would add one. */
static const Token *doubtful_year(Reader *reader, const Token *tokens, int level)
{
    const Token *year = tokens;
    while (year->role != ROLE_END &&
           !(is_lone_year(year) && stands_like_a_sum(reader, tokens, year, level)))
        year++;
    Cursor cursor = cursor_on(reader, tokens);
    return year->role != ROLE_END && read_title(&cursor, &(Label){0}) ? year : NULL;
}

bool statement_read(Reader *reader, const Token *tokens, int level)
{
    if (level)
        scopes_close(reader, level);
    passage_start(reader, tokens);
    const Token *year = doubtful_year(reader, tokens, level);
    if (year)
        return refuse_year(reader, year) || passage_fail(reader, tokens, true);
    size_t cases = reader->yield.cases.count;
    bool read = take_title(reader, tokens, level) || read_data_note(reader, tokens) ||
                adjustment_note_read(reader, tokens) ||
                clauses_read(reader, tokens, &(Context){0}) || extra_note_read(reader, tokens) ||
                deduction_note_read(reader, tokens);
    if (read && tokens->passage->hangs && cases && reader->yield.cases.count > cases)
        return refuse_as_wrapped(reader, tokens) || passage_fail(reader, tokens, false);
    return read || passage_fail(reader, tokens, true);
}
