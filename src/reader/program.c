/* Puts the whole reading together as a BL program. */
#include "lines.h"

static Variables used_inputs(const Yield *yield, Variables *with_rates)
{
    Variables used = 0;
    for (const Case *each = yield->cases.items; each < yield->cases.items + yield->cases.count;
         each++) {
        *with_rates |= rate_inputs(each->amount.terms);
        for (size_t i = 0; i < each->keys.count; i++)
            used |= VARIABLE(each->keys.items[i]->input);
        for (const Adjustment *limit = each->amount.adjustments; limit; limit = limit->next)
            used |= rate_inputs(limit->limit);
    }
    for (size_t i = 0; i < yield->adjustments.count; i++)
        used |= rate_inputs(yield->adjustments.items[i].limit);
    return used | *with_rates;
}

static bool is_max_alone(const Token *word)
{
    return string_equal(word->stem, "max") && word->text == word->passage->text &&
           !role_in(word[1].role, NOUNS);
}

/* A note holds for the whole rule only where there is no doubt what that is. */
static bool holds_for_all(Reader *reader, const Adjustment *note, Variables used)
{
    if (note->variable != OUTPUT && !(used >> note->variable & 1))
        return refuse(reader, note->token, "it rounds an input that the rule does not use");
    if (reader->scopes_seen > 1)
        return refuse(reader, note->token, "it could hold for one category or for all");
    for (size_t i = 0; i < reader->yield.cases.count; i++) {
        const Case *each = &reader->yield.cases.items[i];
        bool elsewhere = each->token->passage != note->token->passage;
        bool extra = each->kind != CASE_ALTERNATIVE && reader->yield.cases.count > 1;
        bool limit = note->kind != ADJUST_ROUND;
        bool sum = extra || (each->amount.terms && each->amount.terms->next);
        if (elsewhere && is_max_alone(note->token) && keys_name_a_category(&each->keys))
            return refuse_as_category(reader, note->token, "Max", "Maximum fee: $10");
        if (note->of_part && sum)
            return refuse(reader, note->token,
                          "it could be about the whole sum on line %d or one part",
                          each->token->line);
        if (elsewhere && (note->of_sentence || (limit && (extra || each->amount.adjustments))))
            return refuse(reader, note->token, "it may or may not cover the amount on line %d",
                          each->token->line);
    }
    return true;
}

static bool check_notes(Reader *reader, Variables used)
{
    LIST(const Adjustment *) notes = {0};
    for (size_t i = 0; i < reader->yield.adjustments.count; i++) {
        LIST_PUSH(reader->arena, &notes, &reader->yield.adjustments.items[i]);
        if (!adjustments_check(reader, notes.items, notes.count) ||
            !holds_for_all(reader, notes.items[i], used))
            return false;
    }
    return true;
}

/* "$10 plus 1% if insured", where nothing says what the others pay. */
static bool check_lone_case(Reader *reader)
{
    const Case *first = reader->yield.cases.items;
    return reader->yield.cases.count > 1 || !first->ends_in_condition ||
           refuse(reader, first->token,
                  "the condition could be on the whole sum or on its last part");
}

static const char *fresh_name(const Reader *reader, int variable, const char *suffix)
{
    const char *name = arena_printf(reader->arena, "%s_%s", name_of(reader, variable), suffix);
    while (map_get(&reader->glossary.variables, name))
        name = arena_printf(reader->arena, "%s_", name);
    return name;
}

static void write_binding(const Reader *reader, Text *text, const char *name, const Code *code)
{
    text_addf(text, "let %s =%s", name, code->lines.count > 1 ? "\n" : "");
    for (const Line *line = code->lines.items; line < code->lines.items + code->lines.count;
         line++) {
        text_addf(text, "%*s", code->lines.count > 1 ? 2 + 2 * line->indent : 1, "");
        text_add(text, line->text);
        text_addf(text, "  # line %d\n", line->cites - reader->document->first_line + 1);
    }
}

static void write_note(const Writer *writer, Text *text, const char *name, const Adjustment *note,
                       const char *value)
{
    Code code = {0};
    code_add(text->arena, &code, adjustment_write(writer, note, value), note->token->line);
    write_binding(writer->reader, text, name, &code);
}

static void write_inputs(Writer *writer, Text *text, Variables used)
{
    const Reader *reader = writer->reader;
    for (int i = 0; i < reader->glossary.inputs; i++) {
        writer->names[i] = name_of(reader, i);
        if (used >> i & 1)
            text_addf(text, "let %s = <input>\n", writer->names[i]);
    }
    text_add(text, used ? "\n" : "");
    for (size_t i = 0; i < reader->yield.adjustments.count; i++) {
        const Adjustment *note = &reader->yield.adjustments.items[i];
        if (note->variable == OUTPUT)
            continue;
        writer->names[note->variable] = fresh_name(reader, note->variable, "rounded");
        write_note(writer, text, writer->names[note->variable], note,
                   name_of(reader, note->variable));
    }
}

/* Each note on the result gets a binding, named for the value that the next note works on. */
static void write_result(const Writer *writer, Text *text, const Code *code)
{
    static const char *const suffixes[] = {[ADJUST_MINIMUM] = "before_minimum",
                                           [ADJUST_MAXIMUM] = "before_maximum",
                                           [ADJUST_ROUND] = "unrounded"};
    const Reader *reader = writer->reader;
    const Adjustment *previous = NULL;
    const char *value = NULL;
    for (size_t i = 0; i <= reader->yield.adjustments.count; i++) {
        const Adjustment *next =
            i < reader->yield.adjustments.count ? &reader->yield.adjustments.items[i] : NULL;
        if (next && next->variable != OUTPUT)
            continue;
        const char *name =
            next ? fresh_name(reader, OUTPUT, suffixes[next->kind]) : name_of(reader, OUTPUT);
        if (previous)
            write_note(writer, text, name, previous, value);
        else
            write_binding(reader, text, name, code);
        previous = next;
        value = name;
    }
}

const char *program_write(Reader *reader)
{
    Writer writer = {.reader = reader};
    Variables used = used_inputs(&reader->yield, &writer.rate_inputs);
    if (!facts_audit(reader, used))
        return NULL;
    CaseGroup cases = {0};
    for (size_t i = 0; i < reader->yield.cases.count; i++)
        LIST_PUSH(reader->arena, &cases, &reader->yield.cases.items[i]);
    Text text = {.arena = reader->arena};
    Code code = {0};
    if (check_lone_case(reader) && check_notes(reader, used) &&
        (write_inputs(&writer, &text, used), cases_write(&writer, cases, 0, &code)) &&
        notes_check_places(reader)) {
        write_result(&writer, &text, &code);
        return text_string(&text);
    }
    passage_fail(reader, reader->trouble.token, false);
    return NULL;
}
