"""Each thing that makes a pair count as changed, and the changes that loosen the gate."""
import json

import pytest

from gitrepo import EVERY_PAIR, GOOD, MENDED, WRONG, pair


def spec(description="Fee in dollars", rules=()):
    variables = [{"name": "n"}, {"name": "fee", "description": description}]
    return json.dumps({"variables": variables, "rules": [{"expression": rule} for rule in rules]})


def bounds(least):
    return json.dumps([{"type": "ranges", "variables": ["n"], "min": least}])


def changed(repo):
    """The same pairs must be found before the commit and after it."""
    names = list(repo.staged())
    repo.commit()
    assert list(repo.since("HEAD^")) == names
    return names


def loosenings(repo):
    report = json.loads(repo.sirna("check", "--staged", "--format", "json").stdout)
    return [(entry["pair"], entry["change"].split(": ", 1)[1]) for entry in report["loosenings"]]


FILES = {
    "docs/post.bl": MENDED,
    "rules/post.bl": MENDED,
    ".sirna/post.bl": GOOD,
    ".sirna/post.smt2": "; empty\n",
    "spec.json": spec("Fee in euros"),
    "bounds.json": bounds(5),
}


@pytest.mark.parametrize("name", FILES)
def test_writing_or_deleting_each_file_of_a_pair(repo, name):
    repo.write("spec.json", spec())
    repo.write("bounds.json", bounds(0))
    repo.entries(post={"variables": "spec.json", "bounds": "bounds.json"})
    repo.commit()
    repo.stage(name, FILES[name])
    assert changed(repo) == ["post"]
    repo.git("rm", "-q", name)
    assert changed(repo) == ["post"]


def test_other_files_and_the_manifests_layout_change_no_pair(any_repo):
    for name in ("docs/post.bl.bak", "docs/post", "docs.txt", ".sirna/other.bl", "post.bl"):
        any_repo.write(name, WRONG)
    any_repo.manifest(*[pair(name) for name in reversed(EVERY_PAIR)])
    any_repo.write("sirna.yaml", "# A comment.\n" + any_repo.read("sirna.yaml"))
    any_repo.git("add", "-A")
    assert changed(any_repo) == []


def test_entries_defaults_and_settings(repo):
    repo.entries(pair("copy", doc="docs/post.bl", code="rules/post.bl"), card={"tolerance": 1})
    assert changed(repo) == ["card", "copy"]
    repo.entries(card={"tolerance": 1}, settings={"defaults": {"tolerance": 1}})
    assert changed(repo) == ["post", "legacy"]
    repo.entries(settings={"defaults": {"tolerance": 1}, "formalize": {"repairs": 1}})
    assert changed(repo) == list(EVERY_PAIR)


def test_a_shared_document_changes_each_of_its_pairs(repo):
    repo.entries(card={"doc": "docs/post.bl"})
    repo.commit()
    repo.stage("docs/post.bl", MENDED)
    assert changed(repo) == ["post", "card"]


def test_a_change_is_seen_through_links(any_repo):
    for version in ("v1", "v2"):
        any_repo.write(f"{version}/post.bl", f"{GOOD}# {version}\n")
    any_repo.link("current", "v1")
    any_repo.link("docs/post.bl", "../current/post.bl")
    any_repo.entries()
    any_repo.commit()
    any_repo.stage("v1/post.bl", MENDED)
    assert changed(any_repo) == ["post"]
    any_repo.link("current", "v2")
    any_repo.entries()
    assert changed(any_repo) == ["post"]
    any_repo.stage("v1/post.bl", WRONG)
    assert changed(any_repo) == []


def test_a_pin_that_becomes_a_link_out_of_the_repository(repo):
    repo.link(".sirna/post.bl", "../../outside.bl")
    repo.entries()
    assert changed(repo) == ["post"]


def test_placeholders_follow_their_files(any_repo):
    any_repo.manifest({"name": "{n}", "doc": "docs/{n}.bl", "code": "rules/{n}.bl"})
    any_repo.commit("sirna.yaml", any_repo.read("sirna.yaml"))
    any_repo.stage("docs/wire.bl", GOOD)
    any_repo.stage("rules/wire.bl", GOOD)
    any_repo.write("rules/untracked.bl", GOOD)
    assert changed(any_repo) == ["wire"]
    any_repo.git("rm", "-q", "rules/wire.bl")
    assert loosenings(any_repo) == [("wire", "the pair was removed with its code, rules/wire.bl")]
    assert "rules/wire.bl" in any_repo.sirna("check", "--staged").stdout


@pytest.mark.parametrize("old, why", [("[", "cannot be read"), (None, "sirna.yaml is new")])
def test_without_an_old_manifest_every_pair_is_checked(repo, old, why):
    if old:
        repo.stage("sirna.yaml", old)
    else:
        repo.git("rm", "-q", "sirna.yaml")
    repo.commit()
    repo.entries()
    report = repo.report("--staged")
    assert len(report["pairs"]) == 3 and why in report["notes"][0]


def test_unchanged_pairs_are_not_read(repo):
    blob = repo.git("rev-parse", ":rules/legacy.bl")
    (repo.root / ".git/objects" / blob[:2] / blob[2:]).unlink()
    repo.stage("rules/post.bl", MENDED)
    assert repo.staged() == {"post": "consistent"}


def test_a_pair_whose_earlier_files_cannot_be_looked_up_is_checked(repo):
    tree = repo.git("rev-parse", "HEAD:rules")
    repo.stage("rules/post.bl", MENDED)
    (repo.root / ".git/objects" / tree[:2] / tree[2:]).unlink()
    assert repo.staged() == EVERY_PAIR


WAIVER = {"when": "n > 9", "reason": "Bulk orders."}
EXAMPLE = {"inputs": {"n": 1}, "outputs": {"fee": 3}}
# What a pair's entry says, first strictly and then loosely, and what is pointed out.
LOOSER = [
    ({}, {"bounds": ["n > 0"]}, "the bound 'n > 0' is new"),
    ({"tolerance": 1}, {"tolerance": 2.5}, "the tolerance rose from 1 to 2.5"),
    ({}, {"ignore": ["Call us."]}, "the ignored passage 'Call us.' is new"),
    ({}, {"mappings": {"n": "n / 100"}}, "the mapping n = n / 100 is new"),
    ({}, {"inputs": {"n": "integer"}}, "the limit of n to whole numbers is new"),
    (
        {"variables": {"n": {}, "fee": {}}},
        {"variables": {"n": {"step": 5}, "fee": {}}},
        "the limit of n to steps of 5 is new",
    ),
    ({}, {"suppressions": [WAIVER]}, "the suppression of 'n > 9' is new"),
    ({"examples": [EXAMPLE]}, {}, "the example that n = 1 gives fee = 3 is gone"),
]
# These are pointed out whichever way they change.
DIFFERENT = [
    ({"bounds": ["n > 0"]}, {"bounds": ["n > 7"]}, "the bound 'n > 7' is new"),
    (
        {"suppressions": [{**WAIVER, "expect": 0, "expires": "2990-01-01"}]},
        {"suppressions": [{**WAIVER, "expect": 0, "expires": "2999-01-01"}]},
        "the suppression of 'n > 9' expecting '0' until 2999-01-01 is new",
    ),
    (
        {"variables": {"kind": {"type": "enum", "values": ["a", "b"]}, "fee": {}}},
        {"variables": {"kind": {"type": "enum", "values": ["a"]}, "fee": {}}},
        "the limit of kind to the values a is new",
    ),
    ({"outputs": {"fee": "fee"}}, {"outputs": {"n": "n"}}, "the comparison fee = fee is gone"),
    ({}, {"outputs": {"n": "n"}}, "'outputs' now chooses what is compared"),
    (
        {"variables": {"n": {}, "fee": {}}},
        {"variables": {"fee": {}, "n": {}}},
        "the comparison of fee is gone",
    ),
    ({}, {"doc": "rules/legacy.bl"}, "the document is now rules/legacy.bl, not docs/post.bl"),
    ({"doc": "a.md#x"}, {"doc": "a.md#y"}, "the document is now a.md#y, not a.md#x"),
    ({}, {"code": "rules/card.bl"}, "the code is now rules/card.bl, not rules/post.bl"),
    ({}, None, "the pair was removed, so rules/post.bl is no longer checked against docs/post.bl"),
]


@pytest.mark.parametrize("case", LOOSER + DIFFERENT, ids=lambda case: case[2])
def test_a_looser_entry_is_pointed_out(repo, case):
    strict, loose, sentence = case
    repo.entries(post=strict)
    repo.commit()
    repo.entries(post=loose)
    assert loosenings(repo) == [("post", sentence)]
    if case in LOOSER:
        repo.commit()
        repo.entries(post=strict)
        assert loosenings(repo) == []


def test_looser_spec_and_bounds_files_are_pointed_out(repo):
    repo.write("spec.json", spec(rules=["(>= fee 0)"]))
    repo.write("bounds.json", bounds(0))
    repo.entries(post={"variables": "spec.json", "bounds": "bounds.json"})
    repo.commit()
    repo.stage("spec.json", spec())
    repo.stage("bounds.json", bounds(5))
    assert [text for _, text in loosenings(repo)] == [
        "the bound 'n > 5' is new",
        "the rule '(>= fee 0)' is gone",
    ]


def test_a_new_or_edited_pin_is_pointed_out(repo):
    for content, words in ((GOOD, "the pin is new"), (MENDED, "the pin was edited")):
        repo.stage(".sirna/post.bl", content)
        [(name, text)] = loosenings(repo)
        assert name == "post" and text.startswith(words)
        repo.commit()
    repo.stage("rules/post.bl", MENDED)
    assert loosenings(repo) == []


def test_a_weaker_vote_is_pointed_out(repo):
    def vote(samples, **more):
        models = [{"provider": "openai", "model": "m", "samples": samples}]
        repo.entries(settings={"formalize": {"models": models, **more}})

    vote(5, threshold=1)
    repo.commit()
    vote(3, threshold=0.75, reader=False)
    assert [text for _, text in loosenings(repo)] == [
        "the vote's threshold fell from 1 to 0.75",
        "the translations in a vote fell from 5 to 3",
        "the built-in reader is now off, so models read every document",
    ]


def test_a_renamed_pair_is_followed(repo):
    repo.git("mv", "rules/post.bl", "rules/mail.bl")
    repo.entries(pair("mail", doc="docs/post.bl", bounds=["n > 0"]), post=None)
    assert loosenings(repo) == [("mail", "the bound 'n > 0' is new")]


def test_a_pair_is_followed_if_only_its_name_changes_with_its_code(repo):
    repo.write("rules/post.bl", MENDED)
    repo.entries(pair("mail", doc="docs/post.bl", code="rules/post.bl"), post=None)
    assert loosenings(repo) == []


def test_a_merge_points_out_only_its_own_loosenings(repo):
    repo.git("switch", "-qc", "side")
    repo.entries(card=None, post={"bounds": ["n > 0"]})
    repo.commit()
    repo.git("switch", "-q", "main")
    repo.commit("rules/post.bl", MENDED)
    repo.git("merge", "--no-commit", "side")
    assert loosenings(repo) == []
    repo.entries(card=None, legacy=None, post={"bounds": ["n > 0"], "tolerance": 1})
    assert [name for name, _ in loosenings(repo)] == ["post", "legacy"]
