"""Each report format, read back by a parser or schema that sirna does not share."""
import json
import re
import shutil
import textwrap
from urllib.parse import unquote

import jsonschema
import junitparser
import pytest
import yaml
from markdown_it import MarkdownIt

from formal import write_pair
from report_project import CODE, DOC, HOSTILE_NAME, HOSTILE_PATH, every_verdict, hostile, rendered
from scratch import ROOT
from test_limits import capped

TOOLS = ROOT / "tests/tools/reports/node_modules"
FORMATS = ["text", "json", "junit", "sarif", "github", "gitlab", "markdown", "html"]
EXAMPLE = "when subtotal = 50, the documentation gives 0.00 and the code gives 4.99"


def sarif_run(project):
    log = json.loads(rendered(project, "sarif"))
    schema = TOOLS / "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"
    jsonschema.Draft4Validator(json.loads(schema.read_text())).validate(log)
    [run] = log["runs"]
    return run


def sarif_place(location):
    physical = location["physicalLocation"]
    assert re.fullmatch(r"[\w./~%-]+", physical["artifactLocation"]["uri"], re.ASCII)
    return unquote(physical["artifactLocation"]["uri"]), physical["region"]["startLine"]


def junit_cases(project):
    rendered(project, "junit")
    schema = TOOLS / "mocha-junit-reporter/test/resources/jenkins-junit.xsd"
    done = project.run("xmllint", "--nonet", "--noout", "--schema", schema, "report.junit")
    assert done.returncode == 0, done.stderr
    [suite] = junitparser.JUnitXml.fromfile(str(project.root / "report.junit"))
    return suite, {case.name: case for case in suite}


def workflow_commands(project):
    """Decoded here, then encoded again by GitHub's toolkit, which must give the same lines."""
    lines = [line for line in rendered(project, "github").split("\n") if line.startswith("::")]
    commands = []
    for line in lines:
        level, properties, text = re.fullmatch(r"::(error|warning) (.*?)::(.*)", line).groups()
        fields = (field.split("=", 1) for field in properties.split(","))
        commands.append([level, {key: unquote(value) for key, value in fields}, unquote(text)])
    script = """const {issueCommand} = require(process.argv[1]);
        for (const command of JSON.parse(process.argv[2])) issueCommand(...command);"""
    toolkit = TOOLS / "@actions/core/lib/command.js"
    done = project.run("node", "-e", script, toolkit, json.dumps(commands))
    assert done.stdout.split("\n")[:-1] == lines, done.stderr
    return commands


def snippet(text, key):
    """The block that a report offers for pasting, as YAML reads it."""
    return yaml.safe_load(re.search(rf"^    {key}:\n(      .*\n)+", text, re.M).group())


@pytest.mark.parametrize("name", [name for name in FORMATS if name != "json"])
def test_every_format_has_the_content_of_the_text(project, name):
    report = rendered(every_verdict(project), name)
    for part in (EXAMPLE, "subtotal == 50", "friends of the house", "broken.bl", "reason: Say"):
        assert part in report
    assert name == "gitlab" or "Agreed with sales." in report


@pytest.mark.parametrize("name", FORMATS)
def test_no_format_lets_a_command_into_a_log(project, name):
    report = rendered(hostile(project), name)
    assert "script" in report
    assert "##[" not in report and not re.search("[\0-\x08\x0b-\x1f]", report)
    own = ("::error file=", "::warning file=") if name == "github" else ()
    for line in report.split("\n"):
        assert not line.lstrip().startswith("::") or line.startswith(own)


@pytest.mark.threads
def test_reports_do_not_depend_on_jobs(project):
    every_verdict(project)
    for name in ("text", "json", "html"):
        runs = {project.sirna("check", "--format", name, "--jobs", n).stdout for n in (1, 4)}
        assert len(runs) == 1


def test_consistent_pairs_cost_one_line(project):
    project.write("doc.bl", DOC)
    project.write("code.bl", DOC)
    project.manifest(*({"name": f"p{i}", "doc": "doc.bl", "code": "code.bl"} for i in range(30)))
    assert project.sirna("check").stdout == "sirna: 30 pairs checked: 30 consistent\n"


def test_junit(project):
    suite, cases = junit_cases(every_verdict(project))
    assert (suite.tests, suite.failures, suite.errors) == (5, 1, 2)
    assert {name: [type(r).__name__ for r in case.result] for name, case in cases.items()} == {
        "drifted": ["Failure"],
        "fine": [],
        "waived": [],
        "unread": ["Error"],
        "broken": ["Error"],
    }
    assert EXAMPLE in cases["drifted"].result[0].text
    assert HOSTILE_NAME in junit_cases(hostile(project))[1]


def test_sarif(project):
    run = sarif_run(every_verdict(project))
    rules = {rule["id"]: rule for rule in run["tool"]["driver"]["rules"]}
    assert [r["ruleId"] for r in run["results"]] == ["mismatch", "warning", "undecided", "error"]
    for result in run["results"]:
        for key in ("shortDescription", "fullDescription", "help"):
            assert rules[result["ruleId"]][key]["text"]
    assert sarif_place(run["results"][0]["locations"][0]) == ("drifted.bl", 2)
    assert sarif_place(run["results"][0]["relatedLocations"][0]) == ("doc.bl", 2)

    result = sarif_run(hostile(project))["results"][0]
    assert sarif_place(result["locations"][0]) == (HOSTILE_PATH, 2)
    assert "](" not in result["message"]["text"] and "{{0}}" in result["message"]["text"]


def test_github(project):
    commands = workflow_commands(every_verdict(project))
    assert [level for level, _, _ in commands] == ["error", "warning", "error", "error"]
    _, properties, text = commands[0]
    assert (properties["file"], properties["line"]) == ("drifted.bl", "2") and EXAMPLE in text
    assert workflow_commands(hostile(project))[0][1]["file"] == HOSTILE_PATH


def test_gitlab(project):
    for prepare, first in ((every_verdict, "drifted.bl"), (hostile, HOSTILE_PATH)):
        issues = json.loads(rendered(prepare(project), "gitlab"))
        assert issues[0]["location"] == {"path": first, "lines": {"begin": 2}}
        assert len({issue["fingerprint"] for issue in issues}) == len(issues) > 1
        for issue in issues:
            assert issue["description"] and issue["check_name"]
            assert issue["severity"] in ("minor", "major")
            assert (project.root / issue["location"]["path"]).exists()
            assert issue["location"]["lines"]["begin"] >= 1


def test_fingerprints_survive_moved_lines(project):
    def fingerprints():
        issues = json.loads(rendered(project, "gitlab"))
        return {issue["fingerprint"]: issue["location"]["lines"]["begin"] for issue in issues}

    every_verdict(project)
    before = fingerprints()
    for name in ("sirna.yaml", "doc.bl", "drifted.bl", "broken.bl", "prose.md"):
        project.write(name, "\n\n" + project.read(name))
    after = fingerprints()
    assert before.keys() == after.keys() and before != after
    results = sarif_run(project)["results"]
    assert {r["partialFingerprints"]["primaryLocationLineHash"] for r in results} == set(after)

    project.write("drifted.bl", CODE.replace("50", "60"))
    assert fingerprints().keys() != after.keys()


def test_markdown_holds_users_text_only_as_code(project):
    tokens = MarkdownIt("commonmark").enable("table").parse(rendered(hostile(project), "markdown"))
    assert {token.type for token in tokens} == {"heading_open", "inline", "heading_close", "fence"}
    inline = [child for token in tokens for child in token.children or []]
    assert {child.type for child in inline} == {"text", "code_inline"}
    names = [child.content for child in inline if child.type == "code_inline"]
    assert names == [HOSTILE_NAME.replace("##[", "##\\["), "unread", "waived"]


def test_numbers_whose_difference_would_overflow_get_no_plot(project):
    def tiny(name, base, squarings):
        steps = "".join(f"let {name}{i + 1} = {name}{i} * {name}{i}\n" for i in range(squarings))
        return f"let {name}0 = 1 / {base}\n{steps}"

    ends = f"if x < 0 then -{10**12} - a14 else if x >= 5 then {10**12} + b13 else undefined"
    doc = f"{tiny('a', 3, 14)}{tiny('b', 7, 13)}let y = {ends}"
    write_pair(project, doc, "if x >= 0 and x < 5 then 1 else undefined")
    done = capped(project, "check", "--format", "html")
    assert done.returncode == 1 and "<article" in done.stdout and "<svg" not in done.stdout


def test_an_offered_suppression_can_be_pasted(project):
    rule = 'let plan = <input>\nlet n = <input>\nlet fee = if plan == "a: b #c\\" then {} else n\n'
    pair = {
        "doc": project.write("doc.bl", rule.format("n")),
        "code": project.write("code.bl", rule.format("n + 1")),
    }
    project.manifest(pair)
    project.manifest({**pair, **snippet(project.sirna("check").stdout, "suppressions")})
    assert project.only_pair("consistent")["warnings"] == []


def test_an_offered_bound_and_mapping_can_be_pasted(project):
    project.write("doc.bl", "let Gross = <input>\nlet tax = max(0, Gross) / 10\n")
    pair = {"doc": "doc.bl", "code": project.write("a.bl", "let pay = <input>\nlet tax = pay / 10")}
    for key in ("mappings", "bounds"):
        project.manifest(pair)
        pair.update(snippet(project.sirna("check").stdout, key))
    project.manifest(pair)
    project.only_pair("consistent")


def wanting(project, key):
    """A pair whose report offers that key, and something else that the key may hold."""
    project.write("code.bl", "let pay = <input>\nlet tax = pay / 10")
    old = {"when": "pay == 7", "reason": "Old.", "expires": "2001-01-01"}
    name, doc, held = {
        "mappings": ("a.bl", "let G = <input>\nlet h = <input>\nlet tax = G / 10 + h", {"h": "0"}),
        "bounds": ("a.bl", "let pay = <input>\nlet tax = max(0, pay) / 10", ["pay < 99"]),
        "ignore": ("a.md", "Hello there.\n\nQuestions? Ask us.\n\n10% + $0\n", ["Hello there."]),
        "suppressions": ("a.bl", "let pay = <input>\nlet tax = min(pay, 99) / 10", [old]),
    }[key]
    return {"doc": project.write(name, doc), "code": "code.bl"}, held


@pytest.mark.parametrize("key", ["mappings", "bounds", "ignore", "suppressions"])
def test_an_offer_for_a_key_that_is_there_does_not_repeat_it(project, key):
    pair, held = wanting(project, key)
    entry = textwrap.indent(yaml.safe_dump(pair), "    ")
    items = textwrap.indent(yaml.safe_dump(held), "      ")
    project.write("sirna.yaml", f"version: 1\npairs:\n  -\n{entry}    {key}:\n{items}")
    said = project.sirna("check").stdout
    offer = re.search(rf"to the '{key}' of pair .*\n((      .*\n)+)", said)[1]
    project.write("sirna.yaml", project.read("sirna.yaml") + offer)
    project.only_pair("consistent")

    project.manifest(pair, defaults={key: held})
    said = project.sirna("check").stdout
    assert f"a copy of the '{key}' in 'defaults'" in said and snippet(said, key)


def test_no_bounds_key_is_offered_beside_a_bounds_file(project):
    pair, _ = wanting(project, "bounds")
    project.manifest({**pair, "bounds": project.write("bounds.json", "[]")})
    said = project.sirna("check").stdout
    assert '"ranges" entry for pay >= 0' in said and "bounds:" not in said


def test_an_offered_ignore_block_can_be_pasted(project):
    table = "| Weight | Price |\n|---|---|\n| Up to 2 kg | $3 |\n| Over 2 kg | $7 |\n"
    project.write("doc.md", f'Questions? Say "hello": we\'re #1 \\ friendly.\n\n{table}')
    project.write("a.bl", "let weight = <input>\nlet price = if weight <= 2 then 3 else 7")
    pair = {"doc": "doc.md", "code": "a.bl"}
    project.manifest(pair)
    project.manifest({**pair, **snippet(project.sirna("check").stdout, "ignore")})
    project.only_pair("consistent")


def assert_keeps(old, new, where="report"):
    if isinstance(old, dict):
        for key, value in old.items():
            assert_keeps(value, new[key], f"{where}.{key}")
    elif isinstance(old, list):
        assert len(old) == len(new), where
        for index, value in enumerate(old):
            assert_keeps(value, new[index], f"{where}[{index}]")
    else:
        assert (type(old), old) == (type(new), new), where


def test_the_version_1_report_is_still_matched(project):
    shutil.copytree(ROOT / "tests/fixtures/v1/report", project.root, dirs_exist_ok=True)
    assert_keeps(json.loads(project.read("report.json")), project.report())
