/* How a reply is found in a model's text, and how it is stored. */
#include "unit.h"

#include "formalize/fence.h"
#include "formalize/transcript.h"
#include "sirna/base/file.h"
#include "sirna/base/hash.h"
#include "sirna/base/map.h"
#include "sirna/cache.h"

static const char *block_of(Arena *arena, const char *reply)
{
    return last_fenced_block(arena, reply, (const char *[]){"bl", "smt2", NULL}).text;
}

static void the_last_marked_block_is_the_answer(void **state)
{
    assert_string_equal(block_of(*state, "```bl\na\n```\n```SMT2 x\nb\n```\n```\nc\n```"), "b\n");
    assert_string_equal(block_of(*state, "1.\r\n  ~~~ bl\r\n a\rb\r\n  ~~~~"), " a\nb\n");
    assert_string_equal(block_of(*state, "````bl\n```\na\n````"), "```\na\n");
    assert_string_equal(block_of(*state, "```bl``` it is\n```bl\na\n```"), "a\n");
    assert_null(block_of(*state, "````text\n```bl\na\n```\n````"));
    assert_null(block_of(*state, "```bl\na\n```\n```bl\nb"));
    assert_null(block_of(*state, "let a = 1"));
}

static void the_key_holds_each_field_and_no_other(void **state)
{
    Prompt prompt = {"system", "question"};
    ModelChoice choice = {.provider = "p", .model = "m"};
    const char *keys[] = {
        transcript_key(*state, prompt, &choice, 1),
        transcript_key(*state, prompt, &choice, 2),
        transcript_key(*state, (Prompt){"other", "question"}, &choice, 1),
        transcript_key(*state, (Prompt){"system", "other"}, &choice, 1),
        transcript_key(*state, prompt, &(ModelChoice){.provider = "q", .model = "m"}, 1),
        transcript_key(*state, prompt, &(ModelChoice){.provider = "p", .model = "n"}, 1),
        transcript_key(*state, prompt, &(ModelChoice){"p", "m", .endpoint = "e"}, 1),
    };
    Map distinct = {0};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        map_put(*state, &distinct, keys[i], keys[i]);
    assert_int_equal(distinct.count, COUNT_OF(keys));
    const char *fields[] = {"question", "system", prompt_repair(*state, "", ""), "p", NULL,
                            "m",        "1"};
    assert_string_equal(keys[0], hash_fields(*state, fields, COUNT_OF(fields)));
    ModelChoice same = {"p", "m", .samples = 3, .max_tokens = 9, .place = {"f", 1, 1}};
    assert_string_equal(transcript_key(*state, prompt, &same, 1), keys[0]);
}

static void a_version_1_entry_is_still_read(void **state)
{
    const char *key = "778f213bf18bcd22537da11b12770a671800040bc506c9445a71f8f2e07e9099";
    Bytes file;
    Diag diag;
    assert_int_equal(file_read(&file, *state, "fixtures/v1/cache-entry", &diag), 0);
    Transcript transcript = transcript_decode(*state, cache_unwrap(*state, key, file));
    assert_int_equal(transcript.attempts.count, 2);
    assert_int_equal(transcript.attempts.items[0].kind, REPLY_COMPLETE);
    assert_string_equal(transcript.attempts.items[0].text, "Sorry.");
    assert_int_equal(transcript.met.count, 1);
}

static void nonsense_holds_no_attempt(void **state)
{
    const char *texts[] = {NULL, "{", "[]", "{\"attempts\": [{\"kind\": \"complete\"}]}",
                           "{\"attempts\": [{\"kind\": \"novel\", \"text\": \"\"}]}"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_int_equal(transcript_decode(*state, texts[i]).attempts.count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_last_marked_block_is_the_answer),
        ARENA_TEST(the_key_holds_each_field_and_no_other),
        ARENA_TEST(a_version_1_entry_is_still_read),
        ARENA_TEST(nonsense_holds_no_attempt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
