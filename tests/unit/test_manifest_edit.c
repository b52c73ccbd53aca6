#include "unit.h"

#include <string.h>

#include "sirna/base/json.h"
#include "sirna/setup.h"

#define TOP "version: 1\n"
#define PAIR TOP "pairs:\n  - doc: a.md\n    code: a.bl"

static Snapshot *fixtures;
static Diag diag;

static const Change bound = {.kind = CHANGE_BOUND, .text = "x >= 0"};
static const Change mapping = {.kind = CHANGE_MAPPING, .name = "X", .text = "min(a, b)"};
static const Change suppression = {
    .kind = CHANGE_SUPPRESSION,
    .suppression = {.when.text = "x > 9", .expect.text = "0", .reason = "Why."}};

/* NULL if the change is refused. */
static const char *edited_at(Arena *arena, const char *path, const char *text, const char *name,
                             Change change)
{
    Manifest *manifest;
    if (manifest_parse(&manifest, arena, fixtures, path, text, &diag) < 0)
        fail_msg("%s\n%s", text, diag_sentence(arena, &diag));
    ManifestDraft draft = {fixtures, bytes_of(text), text, manifest};
    if (draft_change(&draft, arena, name, &(ChangeList){&change, 1, 1}, &diag) == 0)
        return draft.text;
    assert_ptr_equal(draft.text, text);
    return NULL;
}

static const char *edited(Arena *arena, const char *text, Change change)
{
    const char *result = edited_at(arena, "sirna.yaml", text, "a", change);
    if (!result)
        fail_msg("refused:\n%s", text);
    return result;
}

/* What stands between « and » is what the change must add; between ‹ and ›, remove. */
static const char *without(Arena *arena, const char *marked, const char *open, const char *close)
{
    static const char *const marks[] = {"«", "»", "‹", "›"};
    Text text = {.arena = arena};
    for (const char *at = marked; *at;) {
        if (string_starts_with(at, open))
            at = strstr(at, close);
        size_t length = 0;
        for (size_t i = 0; i < COUNT_OF(marks); i++)
            length += string_starts_with(at, marks[i]) ? strlen(marks[i]) : 0;
        if (length == 0)
            text_add_char(&text, *at++);
        at += length;
    }
    return text_string(&text);
}

static void assert_edit(Arena *arena, const char *name, Change change, const char *marked)
{
    const char *result =
        edited_at(arena, "sirna.yaml", without(arena, marked, "«", "»"), name, change);
    assert_string_equal(result ? result : diag.message, without(arena, marked, "‹", "›"));
}

static void block_style_keeps_its_comments(void **state)
{
    assert_edit(*state, "a", bound, PAIR "«\n    bounds:\n      - x >= 0»");
    assert_edit(*state, "a", suppression,
                PAIR "  # é€\n«    suppressions:\n      - when: x > 9\n        expect: 0\n"
                     "        reason: Why.\n»\n  # Next\n  - {doc: b.md, code: b.bl}\n");
    assert_edit(*state, "a", bound,
                TOP "pairs:\n-   bounds:\n    - y > 0 # low\n«    - x >= 0\n»    doc: a.md\n"
                    "    code: a.bl\n");
    assert_edit(*state, "a", bound,
                PAIR "\n    bounds:\n     - >\n       y > 0\n«     - x >= 0\n»\n# End\n");
    assert_edit(*state, "a", bound,
                PAIR "\n    bounds:\n     - # why\n       y > 0\n«     - x >= 0\n»");
    assert_edit(*state, "a", mapping,
                PAIR "\n    mappings:\n        Y: y\n«        X: \"min(a, b)\"\n»");
}

static void empty_values_are_filled(void **state)
{
    assert_edit(*state, "a", bound, PAIR "\n    bounds:  # none\n«      - x >= 0\n»    name: a\n");
    assert_edit(*state, "a", bound, PAIR "\n    bounds:‹ []› # none\n«      - x >= 0\n»");
    assert_edit(*state, "a", bound, PAIR "\n    bounds:‹ ~›«\n      - x >= 0»");
    assert_edit(*state, "a", bound, PAIR "\n    ignore:\n«    bounds:\n      - x >= 0\n»");
    assert_edit(*state, "a", bound, TOP "pairs: [{doc: a.md, bounds: ‹[]›«[x >= 0]», code: a.bl}]");
}

static void flow_style_stays_flow_style(void **state)
{
    assert_edit(*state, "a", bound, PAIR "\n    bounds: [y > 0«, x >= 0»]  # both\n");
    assert_edit(*state, "a", bound,
                PAIR "\n    bounds: [\n      y > 0«,»  # low\n«      x >= 0\n»    ]\n");
    assert_edit(*state, "a", bound,
                PAIR "\n    bounds: [\n      y > 0,  # low\n«      x >= 0,\n»    ]\n");
    assert_edit(*state, "a", suppression,
                TOP "pairs:\n  - {doc: a.md, code: a.bl«, suppressions: [{when: x > 9, expect: 0, "
                    "reason: Why.}]»}\n");
    assert_edit(*state, "a", bound,
                "{\"version\": 1, \"pairs\": [{\n\t\"doc\": \"a.md\",\n\t\"code\": \"a.bl\"«,\n"
                "\t\"bounds\": [\"x >= 0\"]»\n}]}");
}

static void a_mapping_replaces_its_namesake(void **state)
{
    assert_edit(*state, "a", mapping, PAIR "\n    mappings: {X: ‹x›«\"min(a, b)\"», Y: y}\n");
    assert_edit(*state, "a", mapping,
                PAIR "\n    mappings:\n      X: ‹'x'›«\"min(a, b)\"» # was\n");
}

static void what_pairs_share_is_copied_first(void **state)
{
    assert_edit(*state, "a", bound,
                "defaults: {bounds: ['y > 0']}\n" PAIR
                "\n«    bounds:\n      - \"y > 0\"\n      - x >= 0\n»");
    assert_edit(*state, "a", mapping,
                "defaults: {mappings: {X: x, Y: y}}\n" PAIR
                "\n«    mappings:\n      X: \"min(a, b)\"\n      Y: y\n»");
    assert_edit(*state, "a", bound,
                "defaults: {ignore: &b [y > 0]}\n" PAIR
                "\n    bounds:‹ *b›\n«      - y > 0\n      - x >= 0\n»");
    assert_edit(*state, "a", bound, PAIR "\n    bounds: ‹&b [y > 0]›«&b [y > 0, x >= 0]»\n");
}

static void one_pair_of_a_placeholder_gets_its_own_entry(void **state)
{
    assert_edit(*state, "s-ab", bound,
                TOP
                "defaults: {variables: 'states/{s}/spec.json'}\npairs:\n"
                "  - name: s-{s}\n    doc: a.md#{s}\n    code: states/{s}/tax.bl\n"
                "    examples:\n      - {outputs: {y: null}}\n    bounds: [y > 0]\n"
                "«  - name: s-ab\n    doc: \"a.md#ab\"\n    code: states/ab/tax.bl\n"
                "    variables: states/ab/spec.json\n    examples:\n      - {outputs: {y: null}}\n"
                "    bounds: [y > 0, x >= 0]\n»  - {doc: b.md, code: b.bl, variables: {}}\n");
    const char *above = edited_at(
        *state, "states/ab/sirna.yaml",
        TOP "pairs: [{name: '{s}', doc: ../../a.md, code: '../{s}/tax.bl'}]", "wa", bound);
    assert_non_null(
        strstr(above, "{name: wa, doc: \"../../a.md\", code: \"../wa/tax.bl\", bounds:"));
}

static void several_changes_are_made_in_order(void **state)
{
    const char *text = TOP "pairs: [{doc: a.md, code: a.bl, bounds: [y > 0]}]";
    Change other_bound = {.kind = CHANGE_BOUND, .text = "x < 9"};
    Change other_mapping = {.kind = CHANGE_MAPPING, .name = "X", .text = "x"};
    Change changes[] = {bound, other_bound, mapping, other_mapping};
    Manifest *manifest;
    assert_int_equal(manifest_parse(&manifest, *state, fixtures, "sirna.yaml", text, &diag), 0);
    ManifestDraft draft = {fixtures, bytes_of(text), text, manifest};
    ChangeList list = {changes, COUNT_OF(changes), COUNT_OF(changes)};
    assert_int_equal(draft_change(&draft, *state, "a", &list, &diag), 0);
    assert_non_null(strstr(draft.text, "bounds: [y > 0, x >= 0, x < 9], mappings: {X: x}}]"));
}

static void a_change_that_would_reach_further_is_refused(void **state)
{
    assert_null(edited_at(*state, "sirna.yaml",
                          PAIR "\n    bounds: &b [y > 0]\n  - {doc: b.md, code: b.bl, bounds: *b}",
                          "a", bound));
    assert_non_null(strstr(diag.hint, "share"));
    assert_null(edited_at(*state, "sirna.yaml", PAIR "\n    bounds: b.json", "a", bound));
    assert_non_null(strstr(diag.message, "come from b.json"));
}

/* draft_change reads its own result back, so a text that did not survive would be refused. */
static void any_text_stays_text(void **state)
{
    static const char *const texts[] = {
        "a: b",
        "a #b",
        "[a], {b}",
        "null",
        "~",
        "- a",
        "\"a\" \\ 'b'",
        "*a",
        "a\n  code: b.bl",
        " a ",
        "\u201ca\u201d",
        "\u00a0a",
        "a\u2028b\xc2\x85\x1b[0m\x7f",
        "---",
        "! a",
        "😀",
        "a?",
        "%a",
    };
    static const char *const manifests[] = {
        PAIR "\n",
        TOP "pairs: [{doc: a.md, code: a.bl}]",
        "{\"version\": 1, \"pairs\": [{\"doc\": \"a.md\", \"code\": \"a.bl\"}]}",
    };
    for (size_t i = 0; i < COUNT_OF(manifests); i++) {
        const char *text = manifests[i];
        for (size_t j = 0; j < COUNT_OF(texts); j++) {
            Change reasoned = suppression;
            reasoned.suppression.reason = texts[j];
            text = edited(*state, text, (Change){.kind = CHANGE_IGNORE, .text = texts[j]});
            text = edited(*state, text, reasoned);
        }
        Json *json;
        assert_int_equal(json_parse(&json, *state, "a", text, &diag) == 0, *text == '{');
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(block_style_keeps_its_comments),
        ARENA_TEST(empty_values_are_filled),
        ARENA_TEST(flow_style_stays_flow_style),
        ARENA_TEST(a_mapping_replaces_its_namesake),
        ARENA_TEST(what_pairs_share_is_copied_first),
        ARENA_TEST(one_pair_of_a_placeholder_gets_its_own_entry),
        ARENA_TEST(several_changes_are_made_in_order),
        ARENA_TEST(a_change_that_would_reach_further_is_refused),
        ARENA_TEST(any_text_stays_text),
    };
    if (snapshot_open_folder(&fixtures, "fixtures/v1", &diag) < 0)
        return 1;
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    snapshot_free(fixtures);
    return failures;
}
