/* Writing, listing and sharing the files on disk. Reading is tested through the program. */
#include "unit.h"

#include <stdlib.h>
#include <string.h>

#include "sirna/base/file.h"
#include "sirna/base/process.h"
#include "sirna/repo.h"

typedef struct {
    Arena *arena;
    const char *outer; /* Holds the root, and whatever must stay out of reach. */
    Snapshot *snapshot;
} Fixture;

static void shell(const Fixture *fixture, const char *script)
{
    ProcessRequest request = {.arguments = (const char *[]){"sh", "-ec", script, NULL},
                              .folder = path_join(fixture->arena, fixture->outer, "root")};
    ProcessResult result;
    Diag diag;
    assert_int_equal(process_run(&result, fixture->arena, &request, &diag), 0);
    assert_int_equal(result.status, 0);
}

static int set_up(void **state)
{
    Arena *arena = arena_new();
    Fixture *fixture = *state = ARENA_NEW(arena, Fixture);
    fixture->arena = arena;
    fixture->outer = mkdtemp(arena_strdup(arena, "/tmp/sirna-snapshot-XXXXXX"));
    if (!fixture->outer)
        return -1;
    const char *path = arena_strdup(arena, getenv("PATH"));
    clearenv();
    setenv("PATH", path, 1);
    setenv("HOME", fixture->outer, 1);
    const char *root = path_join(arena, fixture->outer, "root");
    Diag diag;
    return folder_create(root, &diag) < 0 ? -1
                                          : snapshot_open_folder(&fixture->snapshot, root, &diag);
}

static int tear_down(void **state)
{
    Fixture *fixture = *state;
    shell(fixture, arena_printf(fixture->arena, "rm -rf '%s'", fixture->outer));
    snapshot_free(fixture->snapshot);
    arena_free(fixture->arena);
    return 0;
}

static void writing_makes_folders_and_follows_links_inside(void **state)
{
    Fixture *fixture = *state;
    shell(fixture, "mkdir real; ln -s real pins; ln -s real/target link");
    Diag diag;
    assert_int_equal(snapshot_write(fixture->snapshot, "pins/new/a", bytes_of("1"), &diag), 0);
    assert_int_equal(snapshot_write(fixture->snapshot, "link", bytes_of("2"), &diag), 0);
    shell(fixture, "test \"$(cat real/new/a real/target)\" = 12; test -L link");
}

static void writing_stays_inside(void **state)
{
    Fixture *fixture = *state;
    shell(fixture, "mkdir .git; ln -s .. up; ln -s ../made dead; ln -s .git inner;"
                   "ln -s absent/../../made roundabout");
    const char *absolute = path_join(fixture->arena, fixture->outer, "made");
    const char *paths[] = {"../made",    absolute,    "up/made",       "dead",
                           "inner/made", ".git/made", "new/.git/made", "roundabout"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        Diag diag;
        assert_int_equal(snapshot_write(fixture->snapshot, paths[i], bytes_of("x"), &diag), -1);
        assert_non_null(strstr(diag.message, "leads"));
    }
    shell(fixture, "test -z \"$(find .. -name made)\"");
}

static void listing_is_sorted_and_ends_despite_a_cycle(void **state)
{
    Fixture *fixture = *state;
    Arena *arena = fixture->arena;
    shell(fixture, "mkdir -p .git a/b; touch .git/x z a/b/c; ln -s . a/again; ln -s nowhere dead");
    StringList files;
    Diag diag;
    assert_int_equal(snapshot_list(&files, arena, fixture->snapshot, "", &diag), 0);
    assert_string_equal(string_join(arena, &files, " "), "a/again/b/c a/b/c dead z");
    size_t effort = 0;
    StringList names = {.items = (const char *[]){"a", NULL, "c"}, .count = 3};
    assert_int_equal(
        snapshot_list_named(&files, arena, fixture->snapshot, "", &names, &effort, &diag), 0);
    assert_string_equal(string_join(arena, &files, " "), "a/b/c");
    names.items[0] = "..";
    assert_int_equal(
        snapshot_list_named(&files, arena, fixture->snapshot, "", &names, &effort, &diag), -1);
    assert_int_equal(snapshot_list(&files, arena, fixture->snapshot, "absent", &diag), 0);
    assert_int_equal(files.count, 0);
}

static const char *shareable_among(const Fixture *fixture, const char *paths)
{
    StringList all = string_split(fixture->arena, paths, ' '), shareable = {0};
    Diag diag;
    for (size_t i = 0; i < all.count; i++)
        if (snapshot_check_shareable(fixture->snapshot, all.items[i], &diag) == 0)
            LIST_PUSH(fixture->arena, &shareable, all.items[i]);
    return string_join(fixture->arena, &shareable, " ");
}

static void ignored_files_are_not_shared(void **state)
{
    Fixture *fixture = *state;
    shell(fixture, "git init -q; printf '*.key\\nprivate/\\n' >.gitignore; mkdir private;"
                   "touch new.md :odd.md a.key kept.key private/b.md; git add -f kept.key;"
                   "ln -s a.key to-key.md; ln -s private open; ln -s new.md link.key");
    const char *paths = "new.md :odd.md kept.key a.key private/b.md to-key.md open/b.md link.key "
                        ".git/config";
    assert_string_equal(shareable_among(fixture, paths), "new.md :odd.md kept.key");

    /* The same from libgit2, where git is not installed. */
    const char *path = arena_strdup(fixture->arena, getenv("PATH"));
    setenv("PATH", fixture->outer, 1);
    const char *without_git = shareable_among(fixture, paths);
    setenv("PATH", path, 1);
    assert_string_equal(without_git, "new.md :odd.md kept.key");
}

static void dotenv_is_never_shared_and_nothing_is_in_doubt(void **state)
{
    Fixture *fixture = *state;
    shell(fixture, "touch .env .env.local .envoy.md; ln -s .env rates.md");
    assert_string_equal(shareable_among(fixture, ".env .env.local rates.md .envoy.md"),
                        ".envoy.md");
    shell(fixture, "echo damaged >.git");
    assert_string_equal(shareable_among(fixture, ".envoy.md"), "");
}

#define FOLDER_TEST(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        FOLDER_TEST(writing_makes_folders_and_follows_links_inside),
        FOLDER_TEST(writing_stays_inside),
        FOLDER_TEST(listing_is_sorted_and_ends_despite_a_cycle),
        FOLDER_TEST(ignored_files_are_not_shared),
        FOLDER_TEST(dotenv_is_never_shared_and_nothing_is_in_doubt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
