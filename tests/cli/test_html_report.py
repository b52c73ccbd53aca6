"""The HTML report, in a strict parser and in headless Chromium."""
import os
import re
import shutil

import html5lib
import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

from report_project import CODE, DOC, HOSTILE_NAME, every_verdict, hostile, rendered

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --window-size=1280,900""".split()


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in FLAGS + [f"--user-data-dir={tmp_path_factory.mktemp('profile')}"]:
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield driver


def show(browser, project):
    page = project.write("report.html", rendered(project, "html"))
    address = (project.root / page).as_uri()
    browser.get(address)
    # On a busy machine, get() can return while a long page is still being parsed.
    loaded = "return document.readyState == 'complete' && location.href == arguments[0]"
    WebDriverWait(browser, 60, 0.05).until(lambda _: browser.execute_script(loaded, address))


def texts(browser, selector):
    return [element.text for element in browser.find_elements(By.CSS_SELECTOR, selector)]


def parsed(project):
    parser = html5lib.HTMLParser(strict=True, namespaceHTMLElements=False)
    return parser.parse(rendered(project, "html"))


def plot_of(project, doc, code, **keys):
    """The first plot's shapes, by class."""
    project.write("doc.bl", doc)
    project.manifest({"doc": "doc.bl", "code": project.write("code.bl", code), **keys})
    shapes = {}
    for shape in parsed(project).find(".//figure")[0]:
        shapes.setdefault(shape.get("class"), []).append(shape)
    return shapes


def points(path):
    return [(int(x), int(y)) for x, y in re.findall(r"[ML](\d+) (\d+)", path.get("d"))]


def tick(shapes, label):
    [found] = [int(text.get("x")) for text in shapes["x"] if text.text == label]
    return found


def test_hostile_text_stays_text_and_nothing_is_loaded(project):
    page = parsed(hostile(project))
    assert HOSTILE_NAME in [name.text for name in page.iterfind(".//summary/b")]
    assert not any(element.tag in ("script", "link", "img") for element in page.iter())
    assert all(link.get("href").startswith("#") for link in page.iter("a"))


def test_a_cent_fills_the_gap_panel_and_its_region_is_shaded(project):
    doc = "let pay = <input>\nlet tax = pay / 5\n"
    code = "let pay = <input>\nlet tax = pay / 5 + if pay > 40000 and pay < 60000 then 0.01 else 0"
    shapes = plot_of(project, doc, code)
    band = shapes["differs"][0]
    assert int(band.get("x")) == tick(shapes, "40,000")
    assert int(band.get("x")) + int(band.get("width")) == tick(shapes, "60,000")
    heights = [y for _, y in points(shapes["gap"][0])]
    assert max(heights) - min(heights) > 100


def test_a_single_point_is_visible(project):
    shapes = plot_of(project, DOC, CODE)
    band = shapes["differs"][0]
    fifty = (tick(shapes, "40") + tick(shapes, "60")) // 2
    assert int(band.get("x")) < fifty < int(band.get("x")) + int(band.get("width"))
    gap = points(shapes["gap"][0])
    assert min(gap, key=lambda point: point[1])[0] == fifty


def test_the_plot_runs_along_the_input_that_matters(project):
    rule = "let a = <input>\nlet b = <input>\nlet fee = a + if b > {} then 1 else 0\n"
    shapes = plot_of(project, rule.format(10), rule.format(20))
    assert shapes["x title"][0].text == "b"


def test_a_suppressed_stretch_is_not_shown_as_differing(project):
    rule = "let x = <input>\nlet fee = if x > 10 then {} else 0\n"
    waiver = {"when": "x > 20", "reason": "Old."}
    shapes = plot_of(project, rule.format(1), rule.format(2), suppressions=[waiver])
    band, unchecked = shapes["differs"][0], shapes["unchecked"][0]
    assert int(band.get("x")) + int(band.get("width")) == tick(shapes, "20")
    assert int(unchecked.get("x")) == tick(shapes, "20")


def test_the_plot_is_of_the_output_that_differs(project):
    rule = "let x = <input>\nlet a = x * 1000\nlet b = if x > 5 then {} else 0\n"
    shapes = plot_of(project, rule.format(1), rule.format(2), outputs={"a": "a", "b": "b"})
    assert shapes["title"][0].text == "b" and "2" in [label.text for label in shapes["y"]]


def test_a_rule_that_starts_at_zero_is_plotted_from_zero(project):
    rule = "let n = <input>\nlet fee = if n < 0 then undefined else if n > {} then 1 else 0\n"
    shapes = plot_of(project, rule.format(100), rule.format(200), inputs={"n": "integer"})
    assert shapes["x"][0].text == "0"


def test_categories_are_plotted_by_name(project):
    rule = 'let age = <input>\nlet fare = if age < {} then "child" else "adult"\n'
    shapes = plot_of(project, rule.format(16), rule.format(18))
    assert [label.text for label in shapes["y"]] == ['"child"', '"adult"']
    assert "gap" not in shapes


@pytest.mark.tools
def test_the_sides_stand_side_by_side_with_the_cause_marked(browser, project):
    show(browser, every_verdict(project))
    assert texts(browser, "h1") == ["3 of 5 rules need attention"]
    doc, code = browser.find_elements(By.CSS_SELECTOR, "#inconsistent .sources ol")
    assert doc.rect["y"] == code.rect["y"] and doc.rect["x"] < code.rect["x"]
    assert texts(browser, "#inconsistent mark") == [DOC.split("\n")[1], CODE.split("\n")[1]]


@pytest.mark.tools
def test_the_keyboard_reaches_and_opens_everything(browser, project):
    show(browser, every_verdict(project))
    assert "Agreed with sales." not in texts(browser, "body")[0]
    for _ in range(len(browser.find_elements(By.CSS_SELECTOR, "a, summary"))):
        webdriver.ActionChains(browser).send_keys(Keys.TAB).perform()
        if browser.execute_script(
            "return document.activeElement.matches(':not([open]) > summary')"
        ):
            webdriver.ActionChains(browser).send_keys(Keys.ENTER).perform()
    assert browser.find_elements(By.CSS_SELECTOR, "details:not([open])") == []
    assert "Agreed with sales." in texts(browser, "body")[0]


@pytest.mark.tools
def test_light_and_dark(browser, project):
    def brightness(name):
        colour = browser.find_element(By.TAG_NAME, "body").value_of_css_property(name)
        return sum(int(channel) for channel in re.findall(r"\d+", colour)[:3]) // 3

    show(browser, every_verdict(project))
    for scheme, sign in (("dark", -1), ("light", 1)):
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})
        assert sign * (brightness("background-color") - brightness("color")) > 150


@pytest.mark.tools
def test_a_thousand_pairs_start_folded(browser, project):
    pair = {"doc": project.write("doc.bl", DOC), "code": project.write("code.bl", CODE)}
    project.manifest(*({"name": f"pair-{i}", **pair} for i in range(1000)))
    show(browser, project)
    count = "return document.querySelectorAll(arguments[0]).length"
    assert browser.execute_script(count, ".pair") == 1000
    assert browser.execute_script(count, ".pair[open]") == 5
