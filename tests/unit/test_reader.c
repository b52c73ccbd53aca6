#include "reader/token.h"
#include "reading.h"
#include "sirna/base/decode.h"

enum {
    MOST_INPUTS = 3
};

typedef LIST(Value) ValueList;

typedef struct {
    const char *path, *document, *expected;
    Vocabulary vocabulary;
} Specimen;
typedef LIST(Specimen) SpecimenList;

static SpecimenList specimens_in(Arena *arena, const char *path)
{
    SpecimenList specimens = {0};
    const char *text;
    Diag diag;
    if (decode_file(&text, arena, path, &diag) < 0)
        fail_msg("%s", diag.message);
    for (const char *at = strstr(text, "\n=== "), *next; at; at = next) {
        next = strstr(at + 1, "\n=== ");
        const char *bar = strchr(at, '|'), *body = strchr(bar, '\n'),
                   *arrow = strstr(body, "\n=> ");
        Specimen specimen = {
            arena_printf(arena, "doc.%.*s", (int)(bar - at) - 6, at + 5),
            arena_strndup(arena, body + 1, (size_t)(arrow - body)),
            string_trim(arena,
                        arena_strndup(arena, arrow + 4,
                                      next ? (size_t)(next - arrow - 4) : strlen(arrow + 4))),
            vocabulary_of(arena, arena_strndup(arena, bar + 1, (size_t)(body - bar - 1))),
        };
        LIST_PUSH(arena, &specimens, specimen);
    }
    assert_true(specimens.count > 0);
    return specimens;
}

typedef struct {
    Arena *arena;
    ValueList numbers;
} Thresholds;

/* A figure, with the arithmetic that converts its unit. */
static bool is_constant(Arena *arena, const Expr *expr, Num *out)
{
    Num left, right;
    if (expr->kind == EXPR_LITERAL && expr->literal.type == TYPE_NUMBER) {
        *out = expr->literal.number;
        return true;
    }
    if ((expr->kind != EXPR_MULTIPLY && expr->kind != EXPR_DIVIDE) ||
        !is_constant(arena, expr->operands[0], &left) ||
        !is_constant(arena, expr->operands[1], &right))
        return false;
    *out = expr->kind == EXPR_MULTIPLY ? num_mul(arena, left, right) : num_div(arena, left, right);
    return true;
}

static void add_threshold(void *context, const Expr *expr)
{
    static const int hundredths[] = {-1, 0, 1, 50};
    Thresholds *thresholds = context;
    Arena *arena = thresholds->arena;
    Num at;
    if ((!expr_is_comparison(expr) && expr->kind != EXPR_MIN && expr->kind != EXPR_SUBTRACT) ||
        !is_constant(arena, expr->operands[1], &at))
        return;
    for (size_t i = 0; i < COUNT_OF(hundredths); i++)
        LIST_PUSH(arena, &thresholds->numbers,
                  value_number(num_add(arena, at, num_ratio(hundredths[i], 100))));
}

/* On and beside every threshold of both programs. */
static ValueList probes_for(Arena *arena, const Variable *input, const Program *const programs[2])
{
    Thresholds thresholds = {.arena = arena};
    ValueList *probes = &thresholds.numbers;
    for (size_t i = 0; i < input->values.count; i++)
        LIST_PUSH(arena, probes, value_category(input->values.items[i]));
    for (int truth = 0; input->type == VARIABLE_BOOLEAN && truth < 2; truth++)
        LIST_PUSH(arena, probes, value_condition(truth));
    if (probes->count)
        return *probes;
    for (int64_t size = 1; size < 100000000; size *= 7)
        LIST_PUSH(arena, probes, value_number(num_ratio(size, 10)));
    for (size_t i = 0; i < 2; i++)
        for (size_t k = 0; k < programs[i]->bindings.count; k++) {
            if (programs[i]->bindings.items[k]->expr)
                expr_walk(programs[i]->bindings.items[k]->expr, add_threshold, &thresholds);
        }
    return *probes;
}

static void assert_same_function(Arena *arena, const Specimen *specimen, const char *bl)
{
    const VariableList *inputs = &specimen->vocabulary.inputs;
    Text expected = {.arena = arena};
    for (size_t i = 0; i < inputs->count; i++)
        text_addf(&expected, "let %s = <input>\n", inputs->items[i].name);
    text_add(&expected, specimen->expected);
    const Program *programs[] = {program_of(arena, bl), program_of(arena, text_string(&expected))};
    ValueList probes[MOST_INPUTS];
    size_t combinations = 1;
    for (size_t i = 0; i < inputs->count; i++) {
        probes[i] = probes_for(arena, &inputs->items[i], programs);
        combinations *= probes[i].count;
    }
    for (size_t n = 0; n < combinations; n++) {
        Value values[MOST_INPUTS] = {0};
        for (size_t i = 0, rest = n; i < inputs->count; rest /= probes[i++].count)
            values[i] = probes[i].items[rest % probes[i].count];
        if (!value_equal(run(arena, programs[0], &specimen->vocabulary, values),
                         run(arena, programs[1], &specimen->vocabulary, values)))
            fail_msg("%s\nis misread at %s as\n%s", specimen->document,
                     value_format(arena, values[0]), bl);
    }
}

static void the_specimens_are_read_as_expected(void **state)
{
    SpecimenList specimens = specimens_in(*state, "unit/readings/read.txt");
    for (const Specimen *each = specimens.items; each < specimens.items + specimens.count; each++) {
        ReaderResult read = read_text(*state, each->path, NULL, each->document, &each->vocabulary);
        if (!read.bl)
            fail_msg("%s\nis declined at '%s'", each->document,
                     read.unread.count ? read.unread.items[0].text : "");
        assert_same_function(*state, each, read.bl);
    }
}

/* Without a warning against ignoring it. */
static const char *cause_of(Arena *arena, const Unread *unread)
{
    if (!unread->why)
        return unread->word;
    const char *warning = strstr(unread->why, "it holds an amount");
    warning = warning ? warning : strstr(unread->why, "if it says how the bands");
    if (warning == unread->why)
        return unread->word;
    return warning
               ? arena_strndup(arena, unread->why, (size_t)(warning - unread->why) - strlen("; "))
               : unread->why;
}

static void the_traps_are_declined_for_their_reasons(void **state)
{
    SpecimenList specimens = specimens_in(*state, "unit/readings/declined.txt");
    for (const Specimen *each = specimens.items; each < specimens.items + specimens.count; each++) {
        ReaderResult read = read_text(*state, each->path, NULL, each->document, &each->vocabulary);
        if (read.bl || !read.unread.count)
            fail_msg("%s\nis read as\n%s", each->document, read.bl ? read.bl : "nothing");
        assert_string_equal(
            arena_printf(*state, "declines: %s", cause_of(*state, read.unread.items)),
            each->expected);
    }
}

static void no_specimen_is_read_with_a_sentence_added(void **state)
{
    static const char *const sentences[] = {"Students pay double.", "Not on holidays.",
                                            "Rates are per person", "The price is the fee"};
    SpecimenList specimens = specimens_in(*state, "unit/readings/read.txt");
    for (const Specimen *each = specimens.items; each < specimens.items + specimens.count; each++)
        for (size_t i = 0; i < 2 * COUNT_OF(sentences); i++) {
            const char *sentence = sentences[i / 2];
            const char *text = arena_printf(*state, "%s\n\n%s", i % 2 ? sentence : each->document,
                                            i % 2 ? each->document : sentence);
            if (read_text(*state, each->path, NULL, text, &each->vocabulary).bl)
                fail_msg("%s\nis read", text);
        }
}

static void each_band_has_a_line_that_cites_the_section(void **state)
{
    Vocabulary vocabulary = vocabulary_of(*state, "other; weight: In kg; price: In euros");
    const char *page = "Intro\n\n# Prices\nWeight | Price\n-|-\nUp to 500 g | €3.50\nOver 500 g | "
                       "€7\n\nMaximum price: €6\n";
    assert_string_equal(read_text(*state, "a.md", "prices", page, &vocabulary).bl,
                        "let weight = <input>\n\n"
                        "let price_before_maximum =\n"
                        "  if weight <= 500 / 1000 then 3.50  # line 4\n"
                        "  else 7  # line 5\n"
                        "let price = min(price_before_maximum, 6)  # line 7\n");
}

static void declining_lists_every_passage_and_the_ways_on(void **state)
{
    Vocabulary vocabulary = vocabulary_of(*state, "weight: In kg; price: In euros");
    const char *page =
        "**Hello** there. Prices:\n\nGirth | Price\n-|-\nUp to 2 kg | €3\n\nAsk\nus.";
    ReaderResult read = read_text(*state, "a.md", NULL, page, &vocabulary);
    const Unread expected[] = {{1, "**Hello** there.", "Hello", NULL, true},
                               {3, "Girth", "Girth", NULL, false},
                               {7, "Ask us.", "Ask", NULL, true}};
    assert_int_equal(read.unread.count, COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_int_equal(read.unread.items[i].line, expected[i].line);
        assert_string_equal(read.unread.items[i].text, expected[i].text);
        assert_string_equal(read.unread.items[i].word, expected[i].word);
        assert_int_equal(read.unread.items[i].ignorable, expected[i].ignorable);
    }
    assert_non_null(strstr(read.hints.items[0], "\"Girth\""));
    assert_non_null(
        strstr(read_text(*state, "a.md", NULL, "# Prices", &vocabulary).reason, "no table"));
}

static void ignoring_is_not_offered_where_it_leads_nowhere(void **state)
{
    Vocabulary vocabulary = vocabulary_of(*state, "weight; service; price");
    vocabulary.inputs.items[1].type = VARIABLE_ENUM;
    const char *pages[] = {"Hello. The hall costs $40 an hour.",
                           "Weight|Standard|Next day\n-|-|-\nUp to 2 kg|$3|$5"};
    ReaderResult read = {0};
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        read = read_text(*state, "a.md", NULL, pages[i], &vocabulary);
        assert_true(read.unread.count > 0);
        for (size_t k = 0; k < read.unread.count; k++)
            assert_false(read.unread.items[k].ignorable);
    }
    assert_non_null(strstr(string_join(*state, &read.hints, ""), "service: {type: enum, values:"));
}

static void an_aside_with_money_or_a_rate_carries_a_warning(void **state)
{
    Vocabulary vocabulary = vocabulary_of(*state, "weight: In kg; price: In euros");
    const char *page = "Up to 2 kg: €3\n\nIslands cost €4 more.\n\nMembers save 5%.\n\nCall 555.";
    UnreadList unread = read_text(*state, "a.md", NULL, page, &vocabulary).unread;
    assert_int_equal(unread.count, 3);
    for (size_t i = 0; i < unread.count; i++) {
        const char *why = unread.items[i].why;
        assert_true(unread.items[i].ignorable);
        assert_int_equal(why && strstr(why, "holds an amount or a rate"), i < 2);
    }
    page = "Up to 2 kg: €3\n\nEvery kilo is billed at the price of the tier reached.";
    unread = read_text(*state, "a.md", NULL, page, &vocabulary).unread;
    assert_int_equal(unread.count, 1);
    assert_non_null(strstr(unread.items[0].why, "do not ignore it"));
}

static void an_output_that_is_an_input_is_declined(void **state)
{
    Vocabulary vocabulary = vocabulary_of(*state, "amount; amount");
    assert_non_null(
        strstr(read_text(*state, "a.txt", NULL, "3%", &vocabulary).reason, "also an input"));
}

static void what_is_too_large_is_declined(void **state)
{
    Vocabulary vocabulary = vocabulary_of(*state, "x; y");
    Text text = {.arena = *state}, names = {.arena = *state};
    for (int i = 0; i < 300000; i++)
        text_add(&text, "fee ");
    assert_non_null(
        strstr(read_text(*state, "a.txt", NULL, text.data, &vocabulary).reason, "too long"));
    /* One long header, read again for the rows after each note. */
    const char *head = text.data;
    text = (Text){.arena = *state};
    text_addf(&text, "amount,%.100000s\n", head);
    for (int i = 0; i < 1000; i++)
        text_add(&text, "up to 1,$2\nfees\n");
    assert_non_null(
        strstr(read_text(*state, "a.csv", NULL, text.data, &vocabulary).reason, "too long"));
    LIST_PUSH(*state, &vocabulary.outputs, variable_of(*state, "z"));
    assert_non_null(
        strstr(read_text(*state, "a.txt", NULL, "3%", &vocabulary).reason, "one output"));
    for (int i = 0; i < 70; i++)
        text_addf(&names, "x%d;", i);
    text_add(&names, "y");
    vocabulary = vocabulary_of(*state, names.data);
    assert_non_null(
        strstr(read_text(*state, "a.txt", NULL, "3%", &vocabulary).reason, "60 inputs"));
}

static void a_footnote_cannot_hide_outside_the_section(void **state)
{
    Vocabulary vocabulary = vocabulary_of(*state, "weight: In kg; price: In euros");
    const char *page =
        "# Prices\nWeight | Price[^1]\n-|-\nUp to 2 kg | €3\n\n# Notes\n[^1]: Doubled.";
    ReaderResult read = read_text(*state, "a.md", "prices", page, &vocabulary);
    assert_null(read.bl);
    assert_string_equal(read.unread.items[0].why, "its footnote may stand outside the section");
}

static void assert_each_is_one_token(Arena *arena, const char *all, const Phrases *row,
                                     const Unit *unit)
{
    StringList phrases = string_split(arena, all, '|');
    for (size_t i = 0; i < phrases.count; i++) {
        const char *phrase = phrases.items[i];
        const Meaning *meaning = lexicon_find(phrase, strlen(phrase));
        if (row ? meaning->phrases != row : meaning->unit != unit)
            fail_msg("'%s' stands in two rows", phrase);
        /* After a figure and before a sign, where inches and full stops are not silent. */
        Passage passage = {
            .text = arena_printf(arena, "1234%s%s ?", *phrase == '"' ? "" : " ", phrase)};
        const Token *token = tokens_of(arena, &passage, &(TokenList){0}) + 1;
        if ((size_t)token->length != strlen(phrase) ||
            (row ? token->role != row->role : token->unit != unit))
            fail_msg("'%s' is never found as it is written", phrase);
    }
}

static void a_row_is_all_that_a_phrase_needs(void **state)
{
    for (size_t i = 0; i < phrase_table_size; i++)
        assert_each_is_one_token(*state, phrase_table[i].phrases, &phrase_table[i], NULL);
    for (size_t i = 0; i < unit_table_size; i++)
        assert_each_is_one_token(*state, unit_table[i].phrases, NULL, &unit_table[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_specimens_are_read_as_expected),
        ARENA_TEST(the_traps_are_declined_for_their_reasons),
        ARENA_TEST(no_specimen_is_read_with_a_sentence_added),
        ARENA_TEST(each_band_has_a_line_that_cites_the_section),
        ARENA_TEST(declining_lists_every_passage_and_the_ways_on),
        ARENA_TEST(ignoring_is_not_offered_where_it_leads_nowhere),
        ARENA_TEST(an_aside_with_money_or_a_rate_carries_a_warning),
        ARENA_TEST(an_output_that_is_an_input_is_declined),
        ARENA_TEST(a_footnote_cannot_hide_outside_the_section),
        ARENA_TEST(a_row_is_all_that_a_phrase_needs),
        ARENA_TEST(what_is_too_large_is_declined),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
