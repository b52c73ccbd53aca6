#include "unit.h"

#include <string.h>

#include "sirna/base/decode.h"
#include "sirna/manifest.h"

#define HEAD "version: 1\npairs:\n"
#define PAIR HEAD "  - doc: a.md\n    code: a.bl\n"
#define MODEL(keys) "version: 1\nformalize:\n  models:\n    - {" keys "}\n"

static Snapshot *fixtures;
static Diag diag;

static const Manifest *parse_at(Arena *arena, const char *path, const char *text)
{
    Manifest *manifest;
    if (manifest_parse(&manifest, arena, fixtures, path, text, &diag) < 0)
        fail_msg("%s", diag_sentence(arena, &diag));
    return manifest;
}

static const Manifest *parse(Arena *arena, const char *text)
{
    return parse_at(arena, "sirna.yaml", text);
}

static const Manifest *load_version_1(Arena *arena)
{
    Manifest *manifest;
    assert_int_equal(manifest_load(&manifest, arena, fixtures, "sirna.yaml", &diag), 0);
    return manifest;
}

typedef struct {
    const char *text;
    int line;
    const char *message, *hint;
} Mistake;

static void assert_named(int status, const Mistake *mistake)
{
    if (status == 0 || diag.line != mistake->line || !strstr(diag.message, mistake->message) ||
        !strstr(diag.hint, mistake->hint))
        fail_msg("%.300s\ngave %d at line %d: %s (%s)", mistake->text, status, diag.line,
                 diag.message, diag.hint);
}

static void assert_refused(Arena *arena, Mistake mistake)
{
    Manifest *manifest;
    assert_named(manifest_parse(&manifest, arena, fixtures, "sirna.yaml", mistake.text, &diag),
                 &mistake);
    assert_string_equal(diag.file, "sirna.yaml");
}

static void version_1_settings(void **state)
{
    const FormalizeSettings *settings = &load_version_1(*state)->formalize;
    assert_false(settings->reader);
    assert_true(num_equal(settings->threshold, num_ratio(3, 4)));
    assert_int_equal(settings->repairs, 1);
    assert_int_equal(settings->models.count, 2);
    const ModelChoice *first = &settings->models.items[0], *second = &settings->models.items[1];
    assert_string_equal(first->provider, "anthropic");
    assert_string_equal(first->model, "first");
    assert_true(first->samples == 3 && first->max_tokens == 4000 && !first->endpoint);
    assert_true(second->samples == 1 && second->max_tokens == 0);
    assert_string_equal(second->endpoint, "local");
}

static void version_1_pair(void **state)
{
    const Pair *pair = load_version_1(*state)->pairs.items[0];
    assert_string_equal(pair->doc, "docs/tax.md");
    assert_string_equal(pair->section, "federal");
    assert_string_equal(pair->pin_stem, ".sirna/federal");
    const Variable *variables = pair->variables.items;
    assert_int_equal(pair->variables.count, 5);
    assert_true(num_equal(variables[0].step, num_ratio(1, 100)));
    assert_string_equal(variables[0].description, "Taxable income in dollars");
    assert_string_equal(variables[1].values.items[1], "joint");
    assert_true(variables[0].type == VARIABLE_NUMBER && variables[1].type == VARIABLE_ENUM &&
                variables[2].type == VARIABLE_INTEGER && variables[3].type == VARIABLE_BOOLEAN &&
                variables[4].type == VARIABLE_UNTYPED);
    assert_string_equal(pair->outputs.items[0].value.text, "final_tax");
    assert_string_equal(pair->mappings.items[0].value.text, "income_cents / 100");
    assert_int_equal(pair->inputs.items[0].type, VARIABLE_INTEGER);
    assert_int_equal(pair->bounds.count, 2);
    assert_int_equal(pair->bounds.items[1].place.line, 26);
    assert_int_equal(pair->bounds.items[1].place.column, 28);
    assert_true(num_equal(pair->tolerance, num_ratio(1, 200)));
    assert_string_equal(pair->ignore.items[0].text, "Questions? Write to support.");
    assert_string_equal(pair->examples.items[0].inputs.items[1].value.text, "single");
    assert_null(pair->examples.items[1].outputs.items[0].value.text);
    const Suppression *suppression = &pair->suppressions.items[0];
    assert_string_equal(suppression->when.text, "sin >= 900000000");
    assert_string_equal(suppression->expect.text, "0");
    assert_string_equal(suppression->expires, "2031-12-31");
    assert_string_equal(suppression->output, "Tax");
}

static void version_1_placeholders_and_defaults(void **state)
{
    const Manifest *manifest = load_version_1(*state);
    const Pair **pairs = manifest->pairs.items;
    assert_int_equal(manifest->pairs.count, 4);
    assert_int_equal(manifest->warnings.count, 0);
    assert_string_equal(pairs[1]->doc, "states/ab/rates.smt2");
    assert_true(pairs[1]->entry == 2 && !pairs[1]->from_placeholder && !pairs[1]->bounds.count);
    assert_string_equal(pairs[2]->name, "state-wa");
    assert_string_equal(pairs[2]->doc, "states/wa/rates.txt");
    assert_true(pairs[2]->entry == 1 && pairs[2]->from_placeholder);
    assert_string_equal(pairs[3]->name, "rules/fee");
    assert_string_equal(pairs[3]->bounds.items[0].text, "income >= 0");
    assert_true(num_equal(pairs[3]->tolerance, num_ratio(1, 100)));
}

static void version_1_json_files(void **state)
{
    Pair pair;
    const Pair *written = load_version_1(*state)->pairs.items[1];
    assert_int_equal(pair_complete(&pair, *state, written, fixtures, &diag), 0);
    const Variable *variables = pair.variables.items;
    assert_true(variables[0].type == VARIABLE_NUMBER && variables[1].values.count == 2 &&
                variables[2].type == VARIABLE_INTEGER && variables[3].type == VARIABLE_BOOLEAN &&
                variables[4].type == VARIABLE_NUMBER);
    assert_string_equal(pair.rules.items[0].text, "(>= Tax 0)");
    assert_string_equal(pair.rules.items[0].place.file, "states/ab/spec.json");
    assert_int_equal(pair.rules.items[0].place.line, 10);
    assert_true(pair.outputs.items[0].either_order && pair.mappings.items[0].either_order);
    assert_int_equal(pair.bounds.count, 4);
    assert_string_equal(pair.bounds.items[0].text, "Income > -0.100000000000000000001");
    assert_string_equal(pair.bounds.items[3].text, "Age < 1000");
    assert_int_equal(written->outputs.count + written->variables.count, 0);
}

static void the_example_loads(void **state)
{
    const char *text;
    assert_int_equal(decode_file(&text, *state, "../sirna.yaml.example", &diag), 0);
    const Manifest *manifest = parse(*state, text);
    assert_int_equal(manifest->pairs.count, 3);
    assert_string_equal(manifest->pairs.items[2]->doc, "states/wa/capital-gains.txt");
}

static void paths_are_relative_to_the_manifest(void **state)
{
    const Manifest *manifest = parse_at(*state, "states/sirna.yaml",
                                        HEAD "- {doc: ../c#/a.md, code: ./x//y.bl}\n"
                                             "- {doc: 'a.md#{s}', code: '{s}/tax.bl'}\n"
                                             "- {doc: a.md, code: ../up.bl}\n");
    const Pair **pairs = manifest->pairs.items;
    assert_string_equal(pairs[0]->doc, "c#/a.md");
    assert_null(pairs[0]->section);
    assert_string_equal(pairs[0]->code, "states/x/y.bl");
    assert_string_equal(pairs[0]->pin_stem, "states/.sirna/x/y");
    assert_string_equal(pairs[2]->name, "wa/tax");
    assert_string_equal(pairs[2]->section, "wa");
    assert_string_equal(pairs[3]->name, "up");
}

static void placeholders_match_parts_of_names(void **state)
{
    const Manifest *manifest =
        parse(*state, HEAD "- {name: '{a}-{b}', doc: '{1}.md', code: 'states/{b}{a}/t{a}x.bl'}\n"
                           "- {doc: a.md, code: '{one}/tax.bl'}\n");
    assert_int_equal(manifest->pairs.count, 1);
    assert_string_equal(manifest->pairs.items[0]->name, "a-w");
    assert_string_equal(manifest->pairs.items[0]->doc, "{1}.md");
    assert_non_null(strstr(manifest->warnings.items[0], "no file matches '{one}/tax.bl'"));
    assert_non_null(strstr(parse(*state, HEAD)->warnings.items[0], "no pairs"));
}

static void positions_count_characters_and_line_feeds(void **state)
{
    const Pair *pair =
        parse(*state,
              PAIR "    ignore: [\"\u20ac\u2028\", b]\n    bounds:\n      - >\n        x > 0\n")
            ->pairs.items[0];
    assert_int_equal(pair->ignore.items[1].place.line, 5);
    assert_int_equal(pair->ignore.items[1].place.column, 20);
    assert_int_equal(pair->bounds.items[0].place.line, 8);
}

static const Mistake mistakes[] = {
    {"", 1, "needs 'version'", "version: 1"},
    {"- a", 1, "must be a map", "pairs"},
    {"version: 2\nfuture: 1", 1, "version 2", "upgrade"},
    {"version: one", 1, "must be a number", "version: 1"},
    {"version: 1\npair: []", 2, "unknown key 'pair'", "'pairs'"},
    {"version: 1\nversion: 1", 2, "repeated", "line 1"},
    {"version: 1\n---\nversion: 1", 3, "second YAML document", "---"},
    {"version: 1\npairs: [\n", 3, "not valid YAML", "brackets"},
    {"version: 1\npairs:\n\t- a", 3, "not valid YAML", "tabs"},
    {"version: 1\n# \x01\n", 2, "control characters", "invisible"},
    {"version: 1\npairs: {doc: a}", 2, "must be a list", "code:"},
    {"version: 1\n{a}: b", 2, "key must be text", "quotes"},
    {"version: !!int 1", 1, "tags", "quotes"},
    {"version: \"1\\0\"", 1, "NUL", ""},
    {"version: &a [*a]", 1, "'*a'", "quotes"},
    {"version:\u00a01", 1, "no-break space", "ordinary space"},
    {"version: 1\npairs:\u00a0[]\nb: 1", 3, "not valid YAML", ""},
    {HEAD "\u00a0\u00a0- doc: a", 3, "no-break space", "ordinary space"},
    {HEAD "- doc: \u201ca.md\u201d", 3, "curly quotes", "straight"},
    {HEAD "- doc: \u201ca: b\u201d", 3, "not valid YAML", "curly"},
    {HEAD "- doc: a.md", 3, "needs 'code'", "code:"},
    {HEAD "- code: a.bl", 3, "needs 'doc'", "doc:"},
    {HEAD "- {doc: , code: a.bl}", 3, "'doc' is empty", "value"},
    {HEAD "- {doc: [a], code: a.bl}", 3, "must be text", "quotes"},
    {HEAD "- {doc: 'a.md#', code: a.bl}", 3, "no section", "anchor"},
    {HEAD "- {doc: ../a.md, code: a.bl}", 3, "outside", "relative"},
    {HEAD "- {doc: a.md, code: /etc/a.bl}", 3, "outside", "relative"},
    {HEAD "- {doc: a.md, code: '../{x}.bl'}", 3, "outside", "relative"},
    {HEAD "- {doc: ., code: a.bl}", 3, "folder", "relative"},
    {HEAD "- {doc: a.md, code: '{x}/../a.bl'}", 3, "after a placeholder", "directly"},
    {HEAD "- {doc: '{y}.md', code: '{x}.bl'}", 3, "{y} is not in 'code'", "matches"},
    {HEAD "- {doc: a, code: '{a}{b}{c}{d}{e}{f}{g}{h}{i}'}", 3, "more than 8", ""},
    {HEAD "- {name: a, doc: a, code: 'states/{s}/tax.bl'}", 3, "two pairs", "each placeholder"},
    {PAIR "  - {doc: b.md, code: a.bl}", 5, "two pairs are named 'a'", "line 3"},
    {PAIR "    name: ../x", 5, "cannot be a pair's name", "pin"},
    {PAIR "    name: a/../b", 5, "cannot be a pair's name", "pin"},
    {PAIR "    name: /x", 5, "cannot be a pair's name", "pin"},
    {PAIR "    name: -x", 5, "'-x' cannot be a pair's name", "option"},
    {HEAD "- {doc: a.md, code: -a.bl}", 3, "'-a' cannot be a pair's name", "option"},
    {HEAD "- {doc: a.md, code: 'absent/{x}.bl'}", 3, "no file matches any 'code'", "relative"},
    {PAIR "    variables: ../spec.json", 5, "outside", "relative"},
    {PAIR "    suppresions: []", 5, "'suppresions'", "'suppressions'"},
    {PAIR "    <<: {}", 5, "'<<'", "defaults"},
    {PAIR "    bounds: x > 0", 5, "must be a list", "[income >= 0]"},
    {PAIR "    bounds: [min(a, b) > 0]", 5, "within parentheses", "comma"},
    {PAIR "    bounds: [a > 1,000]", 5, "splits 'a > 1,000'", "without commas"},
    {PAIR "bounds: [a > 1]", 5, "'bounds'", "belongs to a pair"},
    {PAIR "    variables: {a: int}", 5, "unknown type", "mean 'integer'"},
    {PAIR "    variables: {a: Float}", 5, "unknown type", "mean 'number'"},
    {PAIR "    tolerance: -1", 5, "negative", "largest"},
    {PAIR "    tolerance: 1%", 5, "not '1%'", "0.005"},
    {PAIR "    tolerance: []", 5, "must be a number", "0.005"},
    {PAIR "    mappings: {a: 1, a: 2}", 5, "repeated", "line 5"},
    {PAIR "    outputs: {Tax: a + b}", 5, "cannot be a name", "letters"},
    {PAIR "    variables: {if: {}}", 5, "cannot be a name", "keyword"},
    {PAIR "    variables: {a: {type: integr}}", 5, "unknown type", "'integer'"},
    {PAIR "    variables: {a: Income in dollars}", 5, "unknown type", "description"},
    {PAIR "    variables: {a: {description: Tax, in dollars}}", 5, "'in dollars'", "comma"},
    {PAIR "    variables: {a: {type: number, values: [x]}}", 5, "only an enum", "bounds"},
    {PAIR "    variables: {a: {values: []}}", 5, "empty", "any value"},
    {PAIR "    variables: {a: {values: [x, x]}}", 5, "repeated", "once"},
    {PAIR "    variables: {a: {values: ['x\"']}}", 5, "cannot spell", "quotation"},
    {PAIR "    variables: {a: {type: boolean, step: 1}}", 5, "only a number", "remove"},
    {PAIR "    inputs: {a: {step: 0}}", 5, "above 0", "cents"},
    {PAIR "    examples: [{inputs: {a: 1,000}, outputs: {b: 1}}]", 5, "'000'", "commas"},
    {PAIR "    examples: [{outputs: {}}]", 5, "no output", "Tax"},
    {PAIR "    suppressions: [{when: x > 0}]", 5, "needs 'reason'", "reason:"},
    {PAIR "    suppressions: [{when: a, reason: ' '}]", 5, "'reason' is empty", "value"},
    {PAIR "    suppressions: [{when: a, reason: b, expires: 2031-02-30}]", 5, "a date", "12-31"},
    {"version: 1\nformalize: {threshold: 0.5}", 2, "above 1/2", "2/3"},
    {"version: 1\nformalize: {threshold: 4/3}", 2, "at most 1", "2/3"},
    {"version: 1\nformalize: {reader: maybe}", 2, "true or false", "default"},
    {"version: 1\nformalize: {repairs: 1.5}", 2, "whole number", "default"},
    {MODEL("provider: openai"), 4, "needs 'model'", "MODEL"},
    {MODEL("provider: openai, model: m, base_url: x"), 4, "'base_url'", "environment"},
    {MODEL("provider: openai, model: m, api_key: x"), 4, "'api_key'", "environment"},
    {MODEL("provider: openai, model: m, max_token: 1"), 4, "'max_token'", "mean 'max_tokens'"},
    {MODEL("provider: openai, model: m, endpoint: 'http://a'"), 4, "one word", "environment"},
    {MODEL("provider: openai, model: m, samples: 0"), 4, "from 1 to 100", "default"},
    {MODEL("provider: command, samples: 99}\n    - {provider: a, model: b, samples: 2"), 5,
     "more than 100 samples", "usual"},
};

static void mistakes_are_named(void **state)
{
    for (size_t i = 0; i < COUNT_OF(mistakes); i++)
        assert_refused(*state, mistakes[i]);
}

static void mistakes_in_json_files_are_named(void **state)
{
    static const Mistake specs[] = {
        {"[]", 1, "must be a map", "variables"},
        {"{\"variables\": []}", 1, "no variables", "Income"},
        {"{\"variables\": [{\"name\": \"a\"}],\n\"rule\": []}", 2, "'rule'", "'rules'"},
        {"{\"variables\": [{\"name\": \"a\"},\n{\"name\": \"a\"}]}", 2, "declared twice", "rename"},
        {"{\"variables\": [{\"name\": \"a b\"}]}", 1, "cannot be a name", "letters"},
        {"{\"variables\": [{\"name\": \"a\", \"type\": \"Date\"}]}", 1, "'Date'", "NUMBER"},
        {"{\"variables\": [{\"name\": \"a\"}], \"rules\": [{}]}", 1, "'expression'", ">="},
        {"{\"variables\": 1, \"types\": [{\"name\": \"T\", \"values\": [\"a\", \"a\"]}]}", 1,
         "repeated", "once"},
    };
    static const Mistake bounds[] = {
        {"{}", 1, "must be a list", "ranges"},
        {"[\n{\"type\": \"range\", \"variables\": []}]", 2, "'range'", "ranges"},
        {"[{\"type\": \"equals\", \"variables\": [\"a\"]}]", 1, "two variables", "document"},
        {"[{\"type\": \"ranges\", \"variables\": [\"a\"], \"min\": null}]", 1, "'min' or", "min"},
        {"[{\"type\": \"ranges\", \"variables\": [\"a\"], \"max\": true}]", 1, "a number", "2/3"},
        {"[{\"type\": \"ranges\", \"variables\": [\"1 or a\"], \"max\": 1}]", 1, "a name",
         "letter"},
    };
    for (size_t i = 0; i < COUNT_OF(specs); i++)
        assert_named(pair_add_spec(&(Pair){0}, *state, "a.json", specs[i].text, &diag), &specs[i]);
    for (size_t i = 0; i < COUNT_OF(bounds); i++)
        assert_named(pair_add_bounds(&(Pair){0}, *state, "a.json", bounds[i].text, &diag),
                     &bounds[i]);
}

static const char *repeated(Arena *arena, const char *start, const char *part, int count)
{
    Text text = {.arena = arena};
    text_add(&text, start);
    for (int i = 0; i < count; i++)
        text_add(&text, part);
    return text_string(&text);
}

static void sizes_are_bounded(void **state)
{
    Text laughs = {.arena = *state};
    text_add(&laughs, "[&a0 x");
    for (int i = 0; i < 40; i++)
        text_addf(&laughs, ", &a%d [*a%d, *a%d]", i + 1, i, i);
    assert_refused(*state, (Mistake){text_string(&laughs), 1, "too large", "defaults"});
    assert_refused(*state, (Mistake){repeated(*state, "", "[", 100000), 1, "nested", ""});
    assert_refused(*state,
                   (Mistake){repeated(*state, PAIR "    name: ", "n", 1001), 5, "longer", ""});
    const char *many = repeated(*state,
                                "{version: 1, defaults: {doc: a, code: 'states/{s}/tax.bl'}, "
                                "pairs: [",
                                "{},", 50001);
    assert_refused(*state,
                   (Mistake){arena_printf(*state, "%s]}", many), 1, "100000 pairs", "split"});
}

static void equality_sees_every_key_and_no_place(void **state)
{
    static const char *const edits[][2] = {
        {"#federal", "#other"},
        {"rules/federal", "rules/other"},
        {"step: 0.01", "step: 1"},
        {"in dollars", "in cents"},
        {"joint", "head"},
        {"type: integer", "type: number"},
        {"final_tax", "other"},
        {"/ 100", "/ 10"},
        {"sin: integer", "sin: number"},
        {"Income >= 0", "Income > 0"},
        {"0.005", "0.05"},
        {"Questions?", "Why?"},
        {"Tax: 145", "Tax: 146"},
        {"Income: 1000", "Income: 1"},
        {">= 9000", "> 9000"},
        {"Temporary", "Other"},
        {"expect: 0", "expect: 1"},
        {"2031", "2032"},
        {"output: Tax", "output: B"},
        {"reader: false", "reader: true"},
        {"0.75", "1"},
        {"repairs: 1", "repairs: 0"},
        {"anthropic", "openai"},
        {"first", "third"},
        {"samples: 3", "samples: 2"},
        {"4000", "5000"},
        {"local", "remote"},
        {"version: 1\n", "\n\nversion: '1.0'\n"},
    };
    const char *text;
    assert_int_equal(snapshot_read_text(&text, *state, fixtures, "sirna.yaml", &diag), 0);
    const Manifest *before = parse(*state, text);
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        const char *at = strstr(text, edits[i][0]);
        const Manifest *after =
            parse(*state, arena_printf(*state, "%.*s%s%s", (int)(at - text), text, edits[i][1],
                                       at + strlen(edits[i][0])));
        bool equal = pair_equal(before->pairs.items[0], after->pairs.items[0]) &&
                     formalize_settings_equal(&before->formalize, &after->formalize);
        if (equal != (i + 1 == COUNT_OF(edits)))
            fail_msg("%s", edits[i][1]);
    }
}

static void an_unknown_pair_gets_the_nearest_name(void **state)
{
    const Pair *pair;
    const Manifest *manifest = load_version_1(*state);
    assert_int_equal(manifest_find_pair(&pair, manifest, "state-wa", &diag), 0);
    assert_ptr_equal(pair, manifest->pairs.items[2]);
    assert_named(manifest_find_pair(&pair, manifest, "fedral", &diag),
                 &(Mistake){"", 0, "'fedral'", "'federal'"});
    assert_named(manifest_find_pair(&pair, manifest, "rules/federal.bl", &diag),
                 &(Mistake){"", 0, "no pair", "'federal'"});
    assert_named(manifest_find_pair(&pair, parse(*state, HEAD), "a", &diag),
                 &(Mistake){"", 0, "no pair", "add it"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(version_1_settings),
        ARENA_TEST(version_1_pair),
        ARENA_TEST(version_1_placeholders_and_defaults),
        ARENA_TEST(version_1_json_files),
        ARENA_TEST(the_example_loads),
        ARENA_TEST(paths_are_relative_to_the_manifest),
        ARENA_TEST(placeholders_match_parts_of_names),
        ARENA_TEST(positions_count_characters_and_line_feeds),
        ARENA_TEST(mistakes_are_named),
        ARENA_TEST(mistakes_in_json_files_are_named),
        ARENA_TEST(sizes_are_bounded),
        ARENA_TEST(equality_sees_every_key_and_no_place),
        ARENA_TEST(an_unknown_pair_gets_the_nearest_name),
    };
    if (snapshot_open_folder(&fixtures, "fixtures/v1", &diag) < 0)
        return 1;
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    snapshot_free(fixtures);
    return failures;
}
