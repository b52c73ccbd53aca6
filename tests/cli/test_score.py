"""The arithmetic of `sirna score`, and what each method is. The models here are scripted."""
import json

import pytest

from hall_hire import CODE, MARGINAL, RIGHT, hall, models, price
from hall_hire import server_fixture  # noqa: F401

COUNTS = ("tp", "fp", "tn", "fn", "errors")
SHARES = ("precision", "recall", "f1", "accuracy")


def label_formal_pairs(project, groups):
    """`groups` gives how many pairs there are of each code and label."""
    for name, factor in (("doc", "2"), ("same", "2"), ("other", "3"), ("broken", "")):
        project.write(f"{name}.bl", f"let x = <input>\nlet y = x * {factor}\n")
    rows = [(code, label) for (code, label), count in groups.items() for _ in range(count)]
    project.manifest(
        *[{"name": f"p{i}", "doc": "doc.bl", "code": f"{row[0]}.bl"} for i, row in enumerate(rows)]
    )
    lines = [f"p{i},{label}\n" for i, (_, label) in enumerate(rows)]
    project.write("labels.csv", "pair,label\n" + "".join(lines))


def scores(project, *options):
    done = project.sirna("score", "labels.csv", "--format=json", *options)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)["methods"]


def test_an_error_on_a_positive_counts_as_missed(project):
    groups = {("other", "inconsistent"): 50, ("same", "consistent"): 316}
    label_formal_pairs(project, {**groups, ("broken", "inconsistent"): 3})
    rows = [
        line.split()[-1] for line in project.sirna("score", "labels.csv").stdout.split("\n")[:10]
    ]
    assert rows == ["check", "50", "0", "316", "0", "3", "100%", "94.3%", "97.1%", "99.2%"]


def test_every_count_has_its_place(project):
    codes = [(code, label) for code in ("other", "same", "broken") for label in ("in", "")]
    sizes = (7, 2, 3, 5, 1, 4)
    label_formal_pairs(project, {(c, f"{n}consistent"): k for (c, n), k in zip(codes, sizes)})
    [score] = scores(project)
    assert [score[key] for key in COUNTS] == [7, 2, 5, 3, 5]
    assert [score[key] for key in SHARES] == [0.7778, 0.6364, 0.7, 0.5455]
    outcomes = [miss["outcome"] for miss in score["misses"]]
    assert outcomes == ["false positive"] * 2 + ["false negative"] * 3 + ["error"] * 5


def test_a_share_of_nothing_has_no_value(project):
    label_formal_pairs(project, {("same", "consistent"): 1})
    assert [scores(project)[0][key] for key in SHARES] == [None, None, None, 1]
    assert "n/a" in project.sirna("score", "labels.csv").stdout


@pytest.mark.threads
def test_the_methods_side_by_side(project, server):
    server.script(a=[price("41"), RIGHT, "They match.\n**Yes.**", "Perhaps."], c=MARGINAL)
    waiver = {"when": "hours > 99", "reason": "Priced by hand."}
    good = hall(project, suppressions=[waiver], tolerance=0.25)
    bad = {**good, "name": "bad", "code": project.write("bad.bl", CODE.replace("35", "36"))}
    project.manifest(good, bad, formalize={"reader": False, "models": models("abc")})
    project.sirna("pin", "hall", "--from", "bad.bl")
    project.write("labels.csv", "hall,consistent\nbad,inconsistent\n")

    methods = ["--method=check,vote", "--method=single", "--method=judge", "--jobs=1"]
    check, vote, single, judge = scores(project, *methods)
    assert [check[key] for key in COUNTS] == [1, 1, 0, 0, 0]
    assert [vote[key] for key in COUNTS] == [1, 0, 1, 0, 0] and vote["faults"] == {"outvoted": 2}
    assert single["errors"] == 2 and single["faults"] == {"ungrounded figure": 2}
    assert [judge[key] for key in COUNTS] == [0, 0, 1, 0, 1]
    assert [score["calls"] for score in (check, vote, single, judge)] == [4, 0, 0, 2]
    question = server.requests[-1].turns[0]
    assert all(part in question for part in ("private_rate", "hours >= 0", "hours > 99", "0.25"))

    text = project.sirna("score", "labels.csv", *methods[:-1]).stdout
    rows = [line.split() for line in text.split("\n")]
    assert rows[0][-4:] == ["check", "vote", "single", "judge"]
    assert ["outvoted", "1", "2", "0", "0"] in rows and "hall: false positive" in text


@pytest.mark.parametrize(
    "content",
    [
        b"p0,consistent",
        b"\xef\xbb\xbfPair;Label\r\n\r\np0; Consistent \r\n",
        '"pair","label","note"\n"p0","consistent","x, y"\n'.encode("utf-16"),
    ],
)
def test_labels_as_spreadsheets_save_them(project, content):
    label_formal_pairs(project, {("same", "consistent"): 1})
    project.write("labels.csv", content)
    assert scores(project)[0]["tn"] == 1


@pytest.mark.parametrize(
    "content, options, said",
    [
        ("p0,consistent\np1,maybe\n", [], "labels.csv:2: error: expected a pair's name"),
        ("p0,consistent\np1\n", [], "labels.csv:2: error: expected a pair's name"),
        ("p0,consistent\nq1,consistent\n", [], "labels.csv:2: error"),
        ("p0,consistent\np0,consistent\n", [], "labelled twice"),
        ("pair,label\n", [], "no pair is labelled"),
        ("p0,\0", [], "labels.csv"),
        ("p0,consistent\n", ["--method=guess"], "unknown method"),
        ("p0,consistent\n", ["--method=single"], "needs a chat model"),
        ("p0,consistent\n", ["--format=xml"], "text or json"),
    ],
)
def test_mistakes(project, content, options, said):
    label_formal_pairs(project, {("same", "consistent"): 2})
    project.write("labels.csv", content)
    done = project.sirna("score", "labels.csv", *options)
    assert done.returncode == 2 and said in done.stderr
