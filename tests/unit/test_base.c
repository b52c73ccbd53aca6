#include "unit.h"

#include <string.h>

#include "sirna/base/decode.h"
#include "sirna/base/dynlib.h"
#include "sirna/base/file.h"
#include "sirna/base/hash.h"
#include "sirna/base/json.h"
#include "sirna/base/process.h"

#define BYTES(literal) ((Bytes){literal, sizeof(literal) - 1})

static void decodes_and_encodes_back(void **state)
{
    const Bytes saved[] = {
        BYTES("\xC2\xA3\n1"),
        BYTES("\xEF\xBB\xBF\xC2\xA3\r\n1"),
        BYTES("\xA3\r\n1"),
        BYTES("\xFF\xFE\xA3\0\r\0\n\0\x31\0"),
        BYTES("\xFE\xFF\0\xA3\0\n\0\x31"),
    };
    for (size_t i = 0; i < COUNT_OF(saved); i++) {
        const char *text;
        assert_int_equal(decode_text(&text, *state, saved[i], "f", &(Diag){0}), 0);
        assert_string_equal(text, "£\n1");
        Bytes again = encode_like(*state, text, saved[i]);
        assert_int_equal(again.size, saved[i].size);
        assert_memory_equal(again.data, saved[i].data, again.size);
    }
}

static void refuses_to_guess_an_encoding(void **state)
{
    const Bytes saved[] = {BYTES("\xC2\xA3\n\xA3"), BYTES("a\nb\0"), BYTES("a\n\x81")};
    for (size_t i = 0; i < COUNT_OF(saved); i++) {
        const char *text;
        Diag diag;
        assert_int_equal(decode_text(&text, *state, saved[i], "f", &diag), -1);
        assert_int_equal(diag.line, 2);
    }
}

static void spells_out_what_would_upset_a_terminal(void **state)
{
    assert_string_equal(string_printable(*state, "a\x1b[2J\r\xE2\x80\xA8\xFF\tb\n"),
                        "a\\x1b[2J\\x0d\\u2028\xEF\xBF\xBD\tb\n");
    assert_false(utf8_is_valid("\xED\xA0\x80"));
    assert_false(utf8_is_valid("\xC0\xAF"));
}

static void keeps_paths_below_their_start(void **state)
{
    assert_string_equal(path_normalize(*state, "./a//b/../c/"), "a/c");
    assert_string_equal(path_normalize(*state, "a/.."), "");
    assert_null(path_normalize(*state, "a/../../b"));
    assert_null(path_normalize(*state, "/etc"));
    assert_string_equal(path_folder(*state, "/a"), "/");
}

static void json_keeps_digits_and_lines(void **state)
{
    Json *json;
    Diag diag;
    const char *text = "{\"a\\\"]\": [[], {}],\n\"b\":\n [0.100000000000000000001,\n true]}";
    assert_int_equal(json_parse(&json, *state, "f", text, &diag), 0);
    assert_string_equal(json_at(json_get(json, "b"), 0)->text, "0.100000000000000000001");
    assert_int_equal(json_at(json_get(json, "b"), 1)->line, 4);
    assert_string_equal(json_print(*state, json, false),
                        "{\"a\\\"]\":[[],{}],\"b\":[0.100000000000000000001,true]}");
    assert_int_equal(json_parse(&json, *state, "f", "[1,\n\n,]", &diag), -1);
    assert_int_equal(diag.line, 3);
    assert_int_equal(json_parse(&json, *state, "f", "[\"a\\u0000b\"]", &diag), -1);
}

static void hashes_tell_fields_apart(void **state)
{
    assert_string_equal(hash_hex(*state, bytes_of("abc")),
                        "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    assert_string_not_equal(hash_fields(*state, (const char *[]){"ab", "c"}, 2),
                            hash_fields(*state, (const char *[]){"a", "bc"}, 2));
    assert_string_not_equal(hash_fields(*state, (const char *[]){NULL}, 1),
                            hash_fields(*state, (const char *[]){""}, 1));
}

static void knows_the_calendar(void **state)
{
    assert_true(date_is_valid("2028-02-29"));
    assert_false(date_is_valid("2100-02-29"));
    assert_false(date_is_valid("2030-1-01"));
    assert_true(date_is_valid(date_today(*state)));
}

static void runs_a_program_within_limits(void **state)
{
    ProcessResult result;
    Diag diag;
    ProcessRequest request = {(const char *[]){"sh", "-c", "cat; echo $A$HOME >&2; exit 7", NULL},
                              .environment = (const char *[]){"A=1", "HOME", NULL},
                              .input = bytes_of("in")};
    assert_int_equal(process_run(&result, *state, &request, &diag), 0);
    assert_int_equal(result.status, 7);
    assert_string_equal(result.output.data, "in");
    assert_string_equal(result.errors.data, "1\n");

    request = (ProcessRequest){(const char *[]){"yes", NULL}, .output_limit = 1000};
    assert_int_equal(process_run(&result, *state, &request, &diag), -1);
    assert_non_null(strstr(diag.message, "more than the limit"));
    request = (ProcessRequest){(const char *[]){"sh", "-c", "exec sleep 600 >&- 2>&-", NULL},
                               .deadline = deadline_in(50)};
    assert_int_equal(process_run(&result, *state, &request, &diag), -1);
    assert_non_null(strstr(diag.message, "did not finish"));
}

static void names_a_missing_library(void **state)
{
    (void)state;
    Diag diag;
    assert_int_equal(dynlib_load("libsirna-absent.so.1", NULL, 0, &diag), -1);
    assert_non_null(strstr(diag.hint, "libsirna-absent.so.1"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(decodes_and_encodes_back),
        ARENA_TEST(refuses_to_guess_an_encoding),
        ARENA_TEST(spells_out_what_would_upset_a_terminal),
        ARENA_TEST(keeps_paths_below_their_start),
        ARENA_TEST(json_keeps_digits_and_lines),
        ARENA_TEST(hashes_tell_fields_apart),
        ARENA_TEST(knows_the_calendar),
        ARENA_TEST(runs_a_program_within_limits),
        ARENA_TEST(names_a_missing_library),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
