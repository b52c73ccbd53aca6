"""Documents that the built-in reader takes, and every kind of file however it is saved."""
import codecs
import json

import pytest

VARIABLES = [
    {"name": "weight", "type": "NUMBER", "description": "The parcel's weight in kg"},
    {"name": "price", "type": "NUMBER", "description": "Price in pounds (£)"},
]
TABLE = "| Parcel's weight | Price |\n|---|---|\n| Up to 1 kg | £4 |\n| 1.5 – 8 kg | £9.50 |\n"
CODE = """# Price in £
let weight = <input>
let price = if weight <= 1 then 4 else if weight < 1.5 then undefined else 9.5
"""
FILES = {
    "doc.md": f'Ask for "extras" at the desk.\n\n{TABLE}',
    "code.bl": CODE,
    "spec.json": json.dumps({"types": [], "variables": VARIABLES, "rules": []}, ensure_ascii=False),
    "bounds.json": '[{"type": "ranges", "variables": ["weight"], "min": 0, "max": 8}]\n',
    "sirna.yaml": """# Prices in £
version: 1
pairs:
  - doc: doc.md
    code: code.bl
    variables: spec.json
    bounds: bounds.json
    ignore: ['Ask for "extras" at the desk.']
""",
}
# These change only the bytes.
ENCODINGS = {
    "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "utf-16le": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16le"),
    "utf-16be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16be"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "no last newline": lambda text: text.rstrip("\n").encode(),
}
# What a word processor does to text, and the words in which a message may name it.
TYPOGRAPHY = {
    "no-break spaces": (lambda text: text.replace(" ", "\u00a0"), "no-break"),
    "curly quotes": (lambda text: text.replace('"', "\u201d").replace("'", "\u2019"), "quot"),
}


def save(project, **changed):
    for name, text in {**FILES, **changed}.items():
        project.write(name, text)


def assert_judged_rightly(project):
    assert project.only_pair("consistent", "--strict")["formalization"]["source"] == "reader"


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_file_is_the_same_in_every_encoding(project, name, encoding):
    save(project, **{name: ENCODINGS[encoding](FILES[name])})
    assert_judged_rightly(project)


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("kind", TYPOGRAPHY)
def test_typography_is_read_or_named(project, name, kind):
    change, cause = TYPOGRAPHY[kind]
    save(project, **{name: change(FILES[name])})
    done = project.sirna("check", "--strict")
    if done.returncode != 0:
        assert name != "doc.md" and done.returncode == 2, done.stdout
        assert cause in done.stdout + done.stderr


def test_a_changed_figure_is_caught_and_quoted(project):
    save(project, **{"doc.md": FILES["doc.md"].replace("9.50", "9.60")})
    [finding] = project.only_pair("inconsistent")["findings"]
    assert (finding["example"]["doc"], finding["doc_lines"][0]) == ("9.6", 6)


@pytest.mark.parametrize(
    "name, page",
    [
        ("a.md", f"# *Our* rates\n\n> **Hello**, and [welcome](x).\n> Ask\n> away!\n\n{TABLE}"),
        (
            "a.html",
            "<title>Shop</title><p>Tom &amp; <b>Co</b>.<table><tr><td>Up to 1 kg<td>£4"
            "<tr><td>1.5 to 8 kg<td>£9.50<tr><td colspan=2>Ask us</table>",
        ),
        ("a.csv", '"Tom, ""T"" & Co",\nUp to 1 kg,£4\n1.5 to 8 kg,£9.50\n'),
    ],
)
def test_one_review_settles_a_page_until_a_sentence_changes(project, name, page):
    save(project, **{name: page})
    pair = {"doc": name, "code": "code.bl", "variables": "spec.json", "bounds": "bounds.json"}
    project.manifest(pair)
    unread = project.only_pair("undecided")["formalization"]["unread"]
    project.manifest({**pair, "ignore": [passage["text"] for passage in unread]})
    assert_judged_rightly(project)

    project.write(name, page.replace("Tom", "Tim").replace("Hello", "Half price"))
    project.only_pair("undecided")


def test_a_pdf_is_told_what_to_export(project):
    project.manifest(
        {"doc": project.write("a.pdf", b"%PDF-1.7\0"), "code": project.write("a.bl", CODE)}
    )
    assert "export it as text" in project.only_pair("error")["reason"]
