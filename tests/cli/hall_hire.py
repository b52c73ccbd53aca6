"""A small prose rule, its program and some translations, for the tests that involve models."""
import pytest

from model_server import ModelServer

DOC = """\
The hall costs $40 an hour.
Bookings of more than 6 hours pay $35 for every hour instead.
"""
CODE = """\
let hours = <input>
let private_rate = if hours > 6 then 35 else 40
let price = private_rate * hours
"""
VARIABLES = {
    "hours": {"description": "Length of the booking in hours"},
    "price": {"description": "Price in dollars"},
}


def fenced(text, mark="bl"):
    return f"Here it is.\n```{mark}\n{text}\n```\n"


def price(expression):
    return fenced(f"let hours = <input>\nlet price = {expression}")


def asserted(*terms, constants="hours price"):
    lines = [f"(declare-const {name} Real)" for name in constants.split()]
    return fenced("\n".join(lines + [f"(assert {term})" for term in terms]), "smt2")


RIGHT = price("\n  if hours > 6 then 35 * hours # line 2\n  else 40 * hours # line 1")
REWORDED = price("hours * (if hours <= 6 then 40 else 35)")
CASES = ["(=> (> hours 6) (= price (* 35 hours)))", "(=> (<= hours 6) (= price (* 40 hours)))"]
IN_SMTLIB = asserted(*CASES)
INCLUSIVE = price("if hours >= 6 then 35 * hours else 40 * hours")
MARGINAL = price("40 * min(hours, 6) + 35 * max(hours - 6, 0)")


def models(names, provider="openai", **more):
    return [{"provider": provider, "model": name, **more} for name in names]


def hall(project, formalize=None, text=DOC, program=CODE, **more):
    """Writes the project. The models are a, b and c, unless `formalize` says otherwise."""
    pair = {"name": "hall", "doc": "hall.md", "code": "hall.bl", "variables": VARIABLES}
    pair = {**pair, "bounds": ["hours >= 0"], **more}
    project.write(pair["doc"].split("#")[0], text)
    if program:
        project.write(pair["code"], program)
    settings = {"reader": False, "models": models("abc"), **(formalize or {})}
    project.manifest(pair, formalize=settings)
    return pair


def faults(pair):
    return [sample["fault"] for sample in pair["formalization"]["samples"]]


@pytest.fixture(name="server")
def server_fixture(project):
    with ModelServer().serving(project) as server:
        server.script(a=RIGHT, b=RIGHT, c=RIGHT)
        yield server
