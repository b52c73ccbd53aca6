/* Words a finding: both places, an input to try by hand, the region, and the next step. */
#include <string.h>

#include "message.h"

enum {
    MAX_QUOTED_LINES = 4, /* Per side. The cause comes first, and the rest only bound the region. */
    MAX_EXPECT_LENGTH = 100, /* A longer one would bury the rest of the message. */
    CENT_PLACES = 2,
    ABOUT_PLACES = 4,
};

static const char *headline(Arena *arena, const Finding *finding)
{
    static const char *const faults[] = {
        [FINDING_MISMATCH] = "disagrees with its documentation",
        [FINDING_UNDOCUMENTED] = "has a value where its documentation gives none",
        [FINDING_UNIMPLEMENTED] = "has no value where its documentation gives one",
    };
    const char *fault =
        finding->broken_suppression ? "is not what its suppression expects" : faults[finding->kind];
    return arena_printf(arena, "'%s' %s", finding->output, fault);
}

static void add_quotes(Arena *arena, Message *message, const PairResult *pair,
                       const Finding *finding)
{
    for (size_t i = 0; i < finding->code_lines.count && i < MAX_QUOTED_LINES; i++) {
        message_add_code(arena, message, pair->code_path, finding->code_lines.items[i]);
        if (i > 0)
            message->parts.items[message->parts.count - 1].caret = 0;
    }
    for (size_t i = 0; i < finding->doc_lines.count && i < MAX_QUOTED_LINES; i++)
        message_add_passage(arena, message, pair->doc_path, finding->doc_lines.items[i], NULL);
}

static bool has_fraction(Value value)
{
    return value.type == TYPE_NUMBER && !num_is_whole(value.number);
}

/* The least decimals to show, so that 0.00 stands beside 4.99. */
static int shared_places(Value a, Value b)
{
    return has_fraction(a) || has_fraction(b) ? CENT_PLACES : 0;
}

static const char *amount(Arena *arena, Num number, int places)
{
    int needed = num_decimals(number);
    if (needed >= 0)
        return num_format_fixed(arena, number, needed > places ? needed : places);
    return arena_printf(arena, "%s (about %s)", num_format(arena, number),
                        num_format_fixed(arena, number, ABOUT_PLACES));
}

static const char *outcome(Arena *arena, Value value, int places)
{
    if (value.type == TYPE_NUMBER)
        return amount(arena, value.number, places);
    return value.type == TYPE_NONE ? "no value" : value_format(arena, value);
}

static void add_example(Arena *arena, Message *message, const Finding *finding)
{
    Value wanted = finding->broken_suppression ? finding->expected : finding->doc;
    int places = shared_places(wanted, finding->code);
    Text sentence = {.arena = arena};
    if (finding->inputs.count > 0)
        text_addf(&sentence, "when %s, ", values_format(arena, &finding->inputs));
    text_addf(&sentence, "the %s %s and the code gives %s",
              finding->broken_suppression ? "suppression expects" : "documentation gives",
              outcome(arena, wanted, places), outcome(arena, finding->code, places));
    if (wanted.type == TYPE_NUMBER && finding->code.type == TYPE_NUMBER) {
        Num excess = num_sub(arena, finding->code.number, wanted.number);
        text_addf(&sentence, " (%s %s)", amount(arena, num_abs(arena, excess), places),
                  num_sign(excess) > 0 ? "more" : "less");
    }
    message_add(arena, message, PART_SENTENCE, "%s", text_string(&sentence));
}

static void add_gap(Arena *arena, Message *message, const Finding *finding)
{
    Gap gap = finding->gap;
    if (gap.sign == 0 && !gap.bounded)
        return;
    Text value = {.arena = arena};
    if (gap.sign != 0)
        text_addf(&value, "the code is %s%s", gap.sign > 0 ? "higher" : "lower",
                  gap.bounded ? ", by " : "");
    if (gap.bounded)
        text_addf(&value, "at most %s",
                  amount(arena, gap.largest, shared_places(finding->doc, finding->code)));
    message_add_fact(arena, message, "gap", text_string(&value));
}

static void add_formula(Arena *arena, Message *message, const char *side, const char *formula)
{
    if (!formula)
        return;
    if (!message->finding->formulas_span_region)
        formula = arena_printf(arena, "%s  (near this example)", formula);
    message_add_fact(arena, message, side, formula);
}

static bool is_constant(Arena *arena, const char *formula)
{
    Num number;
    return !formula || num_parse(&number, arena, formula);
}

static void add_region(Arena *arena, Message *message, const Finding *finding)
{
    if (string_equal(finding->when, "true"))
        message_add_fact(arena, message, "differs for",
                         finding->exact ? "every input" : "inputs too scattered to list");
    else
        message_add_fact(arena, message, finding->exact ? "differs for" : "differs within",
                         finding->when);
    if (finding->broken_suppression)
        message_add_fact(arena, message, "suppression", finding->broken_suppression);
    if (finding->formulas_span_region && is_constant(arena, finding->doc_formula) &&
        is_constant(arena, finding->code_formula))
        return; /* The example has said it all. */
    add_gap(arena, message, finding);
    add_formula(arena, message, finding->broken_suppression ? "expected" : "documentation",
                finding->doc_formula);
    add_formula(arena, message, "code", finding->code_formula);
}

static void hint_mapping(Arena *arena, Message *message, const PairResult *pair,
                         const Finding *finding)
{
    const char *name = finding->mapping_name, *value = finding->mapping_value;
    const char *guess = arena_printf(
        arena, "nothing ties the documentation's '%s' to the code; if it means '%s'", name, value);
    if (!pair->entry.file) {
        message_add(arena, message, PART_HINT, "%s, add --map %s", guess,
                    shell_word(arena, arena_printf(arena, "%s=%s", name, value)));
        return;
    }
    const char *line =
        arena_printf(arena, "      %s: %s", yaml_scalar(arena, name), yaml_scalar(arena, value));
    message_add_addition(arena, message, pair, arena_printf(arena, "%s, add", guess),
                         (Addition){"mappings", pair->keys.mappings, line});
}

static void hint_bound(Arena *arena, Message *message, const PairResult *pair, const char *bound)
{
    if (!pair->entry.file) {
        message_add(arena, message, PART_HINT, "if such inputs cannot occur, add --bound %s",
                    shell_word(arena, bound));
        return;
    }
    if (pair->keys.bounds == KEY_IN_FILE) {
        message_add(arena, message, PART_HINT,
                    "if such inputs cannot occur, add a \"ranges\" entry for %s to the pair's "
                    "bounds file; its \"min\" and \"max\" are themselves left out",
                    bound);
        return;
    }
    const char *line = arena_printf(arena, "      - %s", yaml_scalar(arena, bound));
    message_add_addition(arena, message, pair, "if such inputs cannot occur, add",
                         (Addition){"bounds", pair->keys.bounds, line});
}

static void hint_correction(Arena *arena, Message *message, const PairResult *pair,
                            const Finding *finding)
{
    static const char *const repairs[] = {
        [FINDING_MISMATCH] = "correct the code",
        [FINDING_UNDOCUMENTED] = "make the code give 'undefined' here",
        [FINDING_UNIMPLEMENTED] = "make the code give a value here",
    };
    const char *repair = finding->repair ? finding->repair : repairs[finding->kind];
    if (finding->broken_suppression) {
        message_add(arena, message, PART_HINT,
                    "if the suppression is right, %s; otherwise change its 'expect'", repair);
        return;
    }
    const char *passage = pair->doc_path;
    if (finding->doc_lines.count > 0)
        passage = arena_printf(arena, "%s:%d", passage, finding->doc_lines.items[0].line);
    message_add(arena, message, PART_HINT, "if the documentation is right, %s; otherwise %s %s",
                repair, finding->kind == FINDING_UNDOCUMENTED ? "cover this case in" : "reword",
                passage);
}

static void hint_suppression(Arena *arena, Message *message, const PairResult *pair,
                             const Finding *finding)
{
    Text entry = {.arena = arena};
    text_addf(&entry, "      - when: %s\n", yaml_scalar(arena, finding->when));
    if (pair->several_outputs)
        text_addf(&entry, "        output: %s\n", yaml_scalar(arena, finding->output));
    bool too_long = finding->expect && strlen(finding->expect) > MAX_EXPECT_LENGTH;
    if (finding->expect && !too_long)
        text_addf(&entry, "        expect: %s\n", yaml_scalar(arena, finding->expect));
    text_add(&entry, "        reason: Say here why it is intended.");
    message_add_addition(arena, message, pair, "if the difference is intended, add",
                         (Addition){"suppressions", pair->keys.suppressions, text_string(&entry)});
    if (too_long)
        message_add(
            arena, message, PART_HINT,
            "to write it with an 'expect', so that it hides nothing else: sirna configure %s",
            shell_word(arena, pair->name));
}

/* Until a mapping or bound is settled, neither side can be called wrong. */
static void add_hints(Arena *arena, Message *message, const PairResult *pair,
                      const Finding *finding)
{
    if (finding->mapping_name) {
        hint_mapping(arena, message, pair, finding);
        return;
    }
    if (finding->type_advice)
        message_add(arena, message, PART_HINT, "%s", finding->type_advice);
    if (finding->bound)
        hint_bound(arena, message, pair, finding->bound);
    hint_correction(arena, message, pair, finding);
    bool suppressible = pair->entry.file && !string_equal(finding->when, "true");
    if (suppressible && !finding->bound && !finding->broken_suppression)
        hint_suppression(arena, message, pair, finding);
}

Message explain_finding(Arena *arena, const PairResult *pair, const Finding *finding)
{
    static const Topic topic_of[] = {
        [FINDING_MISMATCH] = TOPIC_MISMATCH,
        [FINDING_UNDOCUMENTED] = TOPIC_UNDOCUMENTED,
        [FINDING_UNIMPLEMENTED] = TOPIC_UNIMPLEMENTED,
    };
    Quote cause = finding->code_lines.count > 0 ? finding->code_lines.items[0] : (Quote){0};
    Message message = {.topic = topic_of[finding->kind],
                       .pair = pair->name,
                       .place = {pair->code_path, cause.line, cause.column},
                       .headline = headline(arena, finding),
                       .identity = arena_printf(arena, "%s %s", finding->output, finding->when),
                       .finding = finding};
    add_quotes(arena, &message, pair, finding);
    add_example(arena, &message, finding);
    add_region(arena, &message, finding);
    add_hints(arena, &message, pair, finding);
    return message;
}
