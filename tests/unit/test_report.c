/* The wording and layout of reports, on results made by hand. tests/cli/test_reports.py holds each
 * format against its parser. */
#include "unit.h"

#include <string.h>

#include "report/html.h"

#define assert_holds(text, part) check_holds(text, part, true, __LINE__)
#define assert_lacks(text, part) check_holds(text, part, false, __LINE__)

static void check_holds(const char *text, const char *part, bool wanted, int line)
{
    if ((strstr(text, part) != NULL) != wanted)
        fail_msg("line %d: %s '%s' in:\n%s", line, wanted ? "no" : "unwanted", part, text);
}

static Value number(Arena *arena, const char *text)
{
    Num parsed;
    assert_true(num_parse(&parsed, arena, text));
    return value_number(parsed);
}

static PairResult shipping(Arena *arena)
{
    Finding finding = {.output = "fee",
                       .when = "subtotal == 50",
                       .exact = true,
                       .doc = number(arena, "0"),
                       .code = number(arena, "4.99"),
                       .repair = "use '>=' in place of '>'",
                       .expect = "4.99"};
    LIST_PUSH(arena, &finding.inputs, (NamedValue){"subtotal", number(arena, "50")});
    LIST_PUSH(arena, &finding.code_lines, (Quote){3, 13, "if subtotal > 50 then 0 else 4.99"});
    LIST_PUSH(arena, &finding.doc_lines, (Quote){12, 0, "  Orders of $50 or more ship free."});
    PairResult pair = {.name = "shipping",
                       .doc_path = "shipping.md",
                       .code_path = "shipping.bl",
                       .entry = {"sirna.yaml", 4, 0},
                       .verdict = VERDICT_INCONSISTENT,
                       .complete = true};
    LIST_PUSH(arena, &pair.findings, finding);
    return pair;
}

static const char *render(Arena *arena, const char *name, const Results *results)
{
    const ReportFormat *format;
    Diag diag;
    assert_int_equal(report_format_find(&format, name, &diag), 0);
    Text out = {.arena = arena};
    format->render(&out, results, &(ReportStyle){0});
    return text_string(&out);
}

static const char *render_pair(Arena *arena, const char *name, PairResult pair)
{
    Results results = {0};
    LIST_PUSH(arena, &results.pairs, pair);
    return render(arena, name, &results);
}

static void a_finding_shows_both_places_an_example_and_the_next_step(void **state)
{
    assert_string_equal(
        render_pair(*state, "text", shipping(*state)),
        "shipping.bl:3:13: error: 'fee' disagrees with its documentation [shipping]\n"
        "    3 | if subtotal > 50 then 0 else 4.99\n"
        "      |             ^\n"
        "shipping.md:12: note: \"Orders of $50 or more ship free.\"\n"
        "  when subtotal = 50, the documentation gives 0.00 and the code gives 4.99 (4.99 more)\n"
        "  differs for     subtotal == 50\n"
        "hint: if the documentation is right, use '>=' in place of '>'; otherwise reword "
        "shipping.md:12\n"
        "hint: if the difference is intended, add to pair 'shipping' (sirna.yaml:4):\n"
        "    suppressions:\n"
        "      - when: subtotal == 50\n"
        "        expect: 4.99\n"
        "        reason: Say here why it is intended.\n"
        "\n"
        "sirna: 1 pair checked: 1 inconsistent\n");
}

static void the_style_chooses_colour_and_hints(void **state)
{
    PairResult pair = shipping(*state);
    Text plain = {.arena = *state}, coloured = {.arena = *state};
    report_pair_text(&plain, &pair, &(ReportStyle){.without_hints = true});
    report_finding_text(&coloured, &pair, pair.findings.items, &(ReportStyle){.color = true});
    assert_lacks(text_string(&plain), "\033");
    assert_lacks(text_string(&plain), "suppressions");
    assert_holds(text_string(&coloured), "\033[1;31merror:\033[0m");
}

static void the_gap_and_the_formulas_claim_no_more_than_is_known(void **state)
{
    PairResult pair = shipping(*state);
    Finding *finding = pair.findings.items;
    finding->doc = number(*state, "200/29");
    finding->exact = false;
    finding->doc_formula = "subtotal * 4 / 29";
    finding->gap = (Gap){.sign = -1};
    const char *text = render_pair(*state, "text", pair);
    assert_holds(text, "gives 200/29 (about 6.8966) and");
    assert_holds(text, "differs within  subtotal == 50");
    assert_holds(text, "the code is lower\n");
    assert_holds(text, "subtotal * 4 / 29  (near this example)");

    finding->gap = (Gap){.sign = 1, .bounded = true, .largest = num_int(7)};
    assert_holds(render_pair(*state, "text", pair), "the code is higher, by at most 7.00\n");
    finding->gap.sign = 0;
    assert_lacks(render_pair(*state, "text", pair), "higher");
}

static void a_long_line_is_cut_around_its_caret(void **state)
{
    PairResult pair = shipping(*state);
    Text line = {.arena = *state};
    for (int i = 0; i < 2000; i++)
        text_add(&line, i == 1000 ? ">" : i == 990 ? "\033" : "é");
    pair.findings.items->code_lines.items[0] = (Quote){123456, 1001, text_string(&line)};
    StringList lines = string_split(*state, render_pair(*state, "text", pair), '\n');
    assert_in_range(strlen(lines.items[1]), 200, 400);
    const char *at = lines.items[1];
    for (size_t i = 1; i < strlen(lines.items[2]); i++)
        utf8_next(&at);
    assert_int_equal(*at, '>');
}

static void a_pair_without_a_manifest_gets_options_to_add(void **state)
{
    PairResult pair = shipping(*state);
    pair.entry = (Place){0};
    assert_lacks(render_pair(*state, "text", pair), "suppressions");
    pair.findings.items->bound = "plan != \"it's\"";
    assert_holds(render_pair(*state, "text", pair), "add --bound 'plan != \"it'\\''s\"'\n");
    pair.findings.items->mapping_name = "Total";
    pair.findings.items->mapping_value = "cents / 100";
    assert_holds(render_pair(*state, "text", pair), "add --map 'Total=cents / 100'\n");
}

static void a_suppression_is_offered_in_the_form_that_fits(void **state)
{
    PairResult pair = shipping(*state);
    pair.several_outputs = true;
    pair.findings.items->expect = arena_printf(*state, "%200s", "1");
    pair.findings.items->type_advice = "make it whole";
    LIST_PUSH(*state, &pair.suppressions,
              (SuppressionInForce){"a > 1", "Old.", "0", "2031-12-31", "tax"});
    pair.keys.suppressions = KEY_OWN;
    const char *text = render_pair(*state, "text", pair);
    assert_holds(text, "the 'suppressions' of pair 'shipping' (sirna.yaml:4):\n"
                       "      - when: subtotal == 50\n        output: fee\n        reason:");
    assert_holds(text, "sirna configure shipping\n");
    assert_holds(text, "hint: make it whole\n");
    assert_holds(text, "'tax' is suppressed where a > 1, expecting 0, until 2031-12-31: Old.");
}

static void a_mapping_is_suggested_once(void **state)
{
    PairResult pair = shipping(*state);
    pair.findings.items->mapping_name = "Total";
    pair.findings.items->mapping_value = "subtotal";
    LIST_PUSH(*state, &pair.findings, pair.findings.items[0]);
    const char *first = strstr(render_pair(*state, "text", pair), "Total: subtotal");
    assert_non_null(first);
    assert_holds(first, "disagrees with");
    assert_lacks(first, "hint:");
}

static void a_broken_suppression_is_held_against_its_expect(void **state)
{
    PairResult pair = shipping(*state);
    pair.findings.items->broken_suppression = "Old.";
    pair.findings.items->expected = number(*state, "5");
    const char *text = render_pair(*state, "text", pair);
    assert_holds(text, "the suppression expects 5.00 and the code gives 4.99 (0.01 less)");
    assert_lacks(text, "- when");
    assert_holds(render_pair(*state, "json", pair), "{\"reason\":\"Old.\",\"expected\":\"5\"}");
}

static void a_reading_by_models_is_shown_with_its_vote(void **state)
{
    PairResult pair = shipping(*state);
    pair.reading = (Reading){SOURCE_MODELS, .confidence = "2/3", .text = "let a = <input>"};
    LIST_PUSH(*state, &pair.reading.samples, (Sample){"p/m", 3, .group = 2});
    LIST_PUSH(*state, &pair.assumptions, "a >= 0");
    assert_holds(render_pair(*state, "text", pair), "sirna formalize shipping");
    assert_holds(render_pair(*state, "html", pair),
                 "by models, with confidence 2/3</summary><pre>let a = &lt;input&gt;</pre>"
                 "<h4>The vote</h4><ul><li>p/m, sample 3: reading 2</li></ul>"
                 "<h4>What the check assumed</h4><ul><li>a &gt;= 0</li>");
}

static void warnings_that_differ_only_in_a_line_keep_apart(void **state)
{
    Results results = {.compared = "a with b"};
    LIST_PUSH(*state, &results.warnings, "see line 4");
    LIST_PUSH(*state, &results.warnings, "see line 9");
    Json *issues;
    Diag diag;
    assert_int_equal(json_parse(&issues, *state, "", render(*state, "gitlab", &results), &diag), 0);
    const char *first = json_get_string(json_at(issues, 0), "fingerprint");
    assert_string_equal(json_get_string(json_at(issues, 1), "fingerprint"),
                        arena_printf(*state, "%s:1", first));
    assert_holds(render(*state, "markdown", &results), "sirna: warning: see line 9\n");
}

static void many_findings_are_counted(void **state)
{
    PairResult pair = shipping(*state);
    Finding finding = pair.findings.items[0];
    pair.complete = false;
    assert_holds(render_pair(*state, "text", pair), "there may be more differences");
    for (int i = 0; i < 49; i++)
        LIST_PUSH(*state, &pair.findings, finding);
    pair.unlisted_findings = 100;
    assert_holds(render_pair(*state, "text", pair), " 145 more findings not shown");
    assert_holds(render_pair(*state, "junit", pair), " 100 more findings not shown");
}

static void an_undecided_commit_shows_each_sample_and_the_ways_on(void **state)
{
    PairResult pair = {.name = "tax", .doc_path = "tax.md", .reason = "no majority"};
    LIST_PUSH(*state, &pair.reading.samples, (Sample){"p/m", 1, .group = 1, .repairs = 2});
    LIST_PUSH(*state, &pair.reading.samples,
              (Sample){"p/m", 2, .fault_name = "output missing", .fault = "no 'Tax'"});
    LIST_PUSH(*state, &pair.hints, "add this:\n  models: []");
    Results results = {.gates_commit = true, .usage = {2, 1, 300, 40}};
    LIST_PUSH(*state, &results.pairs, pair);
    const char *text = render(*state, "text", &results);
    assert_holds(text, "tax.md: undecided: no majority [tax]\n"
                       "  p/m, sample 1: reading 1 (after 2 repairs)\n"
                       "  p/m, sample 2: output missing: no 'Tax'\n"
                       "hint: add this:\n  models: []\n");
    assert_holds(text, "--allow-undecided");
    assert_holds(text, "models: 2 calls, 300 tokens in, 40 out, 1 cache hit\n");
    assert_holds(render(*state, "json", &results), "\"class\":null");
}

static void a_commit_that_touches_no_pair_is_silent(void **state)
{
    Results results = {.gates_commit = true, .compared = "the index with HEAD"};
    assert_string_equal(render(*state, "text", &results), "");
    LIST_PUSH(*state, &results.loosenings, (Loosening){"tax", {"sirna.yaml", 9, 0}, "it is gone"});
    assert_string_equal(render(*state, "text", &results),
                        "sirna.yaml:9: review: it is gone [tax]\n"
                        "sirna: no pair changed\nsirna: compared the index with HEAD\n");
    assert_holds(render(*state, "json", &results), "\"change\":\"sirna.yaml:9: it is gone\"");
    assert_holds(render(*state, "html", &results), "it is gone [tax]");
}

static void a_warning_keeps_its_own_place(void **state)
{
    PairResult pair = {.name = "tax", .entry = {"sirna.yaml", 4, 0}, .verdict = VERDICT_CONSISTENT};
    LIST_PUSH(*state, &pair.warnings, "tax.md:7: 12 is never used");
    LIST_PUSH(*state, &pair.warnings, "at 10:30: nothing");
    assert_holds(render_pair(*state, "text", pair),
                 "tax.md:7: warning: 12 is never used [tax]\n"
                 "sirna.yaml:4: warning: at 10:30: nothing [tax]\n");

    pair.doc_path = "Tax rules/2031: draft.md";
    pair.warnings.items[0] = "Tax rules/2031: draft.md:7: 12 is never used";
    assert_holds(render_pair(*state, "text", pair), "draft.md:7: warning: 12 is never used");
}

static void findings_that_quote_one_line_share_its_copy(void **state)
{
    PairResult pair = shipping(*state), other = shipping(*state);
    other.findings.items[0].doc_lines.items[0] = (Quote){3, 0, "The document's third line."};
    LIST_PUSH(*state, &pair.findings, other.findings.items[0]);
    const Finding *copies = pair_result_copy(*state, &pair).findings.items;
    assert_ptr_equal(copies[0].code_lines.items[0].text, copies[1].code_lines.items[0].text);
    assert_ptr_not_equal(copies[0].code_lines.items[0].text,
                         pair.findings.items[0].code_lines.items[0].text);
    assert_string_equal(copies[1].doc_lines.items[0].text, "The document's third line.");
}

static void a_log_line_holds_no_command(void **state)
{
    assert_string_equal(log_line(*state, " \t::error::x"), "  \\::error::x");
    assert_string_equal(log_line(*state, "\u3000::stop"), "\u3000\\::stop");
    assert_string_equal(log_line(*state, "a\n::b ##[c] ##vso[d]"), "a ::b ##\\[c] ##vso\\[d]");
}

static void yaml_is_bare_only_where_it_reads_back(void **state)
{
    const char *const cases[][2] = {
        {"a > 1 and b == \"x\"", "a > 1 and b == \"x\""},
        {"b == \"x: y\"", "\"b == \\\"x: y\\\"\""},
        {"-1 < a", "\"-1 < a\""},
        {"Null", "\"Null\""},
        {"", "\"\""},
        {"a\\\n\t\033\xe2\x80\xa8é##[", "\"a\\\\\\n\\t\\u001B\\u2028é##\\u005B\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(yaml_scalar(*state, cases[i][0]), cases[i][1]);
}

static void what_services_would_drop_is_cut_to_fit(void **state)
{
    PairResult pair = shipping(*state);
    pair.findings.items->when = arena_printf(*state, "%5000s", "a");
    assert_in_range(strlen(render_pair(*state, "github", pair)), 4000, 4400);
    Results results = {0};
    for (int i = 0; i < 200; i++)
        LIST_PUSH(*state, &results.pairs, pair);
    const char *markdown = render(*state, "markdown", &results);
    assert_in_range(strlen(markdown), 900000, 1 << 20);
    assert_holds(markdown, " sections did not fit");
}

static void a_long_file_is_shown_around_its_blamed_lines(void **state)
{
    PairResult pair = shipping(*state);
    Text file = {.arena = *state};
    for (int line = 1; line <= 500; line++)
        text_addf(&file, "row %d.\n", line);
    pair.doc_text = pair.code_text = text_string(&file);
    const char *page = render_pair(*state, "html", pair);
    assert_holds(page, "<li value=\"12\" class=\"cause\"><mark>row 12.</mark>");
    assert_holds(page, "row 17.</li><li class=\"skipped\">");
    assert_lacks(page, "row 18.");
}

static void scales_have_round_ticks_or_refuse(void **state)
{
    Scale scale;
    assert_true(scale_fit(&scale, *state, (Extent){true, num_int(-3), num_int(57375)}, 5, 100, 0));
    scale_widen_to_ticks(&scale, *state);
    assert_string_equal(scale_label(*state, scale.low), "&minus;20,000");
    assert_string_equal(scale_label(*state, scale.high), "60,000");
    assert_int_equal(scale_pixel(&scale, *state, num_int(0)), 75);
    Extent vast = {true, num_int(0), num_power_of_ten(*state, 40)};
    assert_false(scale_fit(&scale, *state, vast, 5, 0, 100));
}

static void an_unknown_format_names_the_known_ones(void **state)
{
    (void)state;
    const ReportFormat *format;
    Diag diag;
    assert_int_equal(report_format_find(&format, "pdf", &diag), -1);
    assert_holds(diag.hint, "text, json, junit, sarif, github, gitlab, markdown, html");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_finding_shows_both_places_an_example_and_the_next_step),
        ARENA_TEST(the_style_chooses_colour_and_hints),
        ARENA_TEST(the_gap_and_the_formulas_claim_no_more_than_is_known),
        ARENA_TEST(a_long_line_is_cut_around_its_caret),
        ARENA_TEST(a_pair_without_a_manifest_gets_options_to_add),
        ARENA_TEST(a_suppression_is_offered_in_the_form_that_fits),
        ARENA_TEST(a_mapping_is_suggested_once),
        ARENA_TEST(a_broken_suppression_is_held_against_its_expect),
        ARENA_TEST(a_reading_by_models_is_shown_with_its_vote),
        ARENA_TEST(warnings_that_differ_only_in_a_line_keep_apart),
        ARENA_TEST(many_findings_are_counted),
        ARENA_TEST(an_undecided_commit_shows_each_sample_and_the_ways_on),
        ARENA_TEST(a_commit_that_touches_no_pair_is_silent),
        ARENA_TEST(a_warning_keeps_its_own_place),
        ARENA_TEST(findings_that_quote_one_line_share_its_copy),
        ARENA_TEST(a_log_line_holds_no_command),
        ARENA_TEST(yaml_is_bare_only_where_it_reads_back),
        ARENA_TEST(what_services_would_drop_is_cut_to_fit),
        ARENA_TEST(a_long_file_is_shown_around_its_blamed_lines),
        ARENA_TEST(scales_have_round_ticks_or_refuse),
        ARENA_TEST(an_unknown_format_names_the_known_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
