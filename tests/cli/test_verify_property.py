"""The shortcut, the solver and an independent evaluator must agree on random pairs.

SIRNA_PROPERTY_SEEDS=FIRST:END runs other batches, of 100 pairs each. A long run is quicker with
a short SIRNA_PROPERTY_TIMEOUT, the seconds after which the solver alone may give up on a pair.
"""
import os
import random
import re
from fractions import Fraction

import pytest

import random_rules as rules

BATCH = 100
SEEDS = range(*map(int, os.environ.get("SIRNA_PROPERTY_SEEDS", "0:3").split(":")))
SOLVER_SECONDS = os.environ.get("SIRNA_PROPERTY_TIMEOUT", "2")


class RandomPair:
    def __init__(self, seed):
        chance = random.Random(seed)
        generator = rules.Generator(chance)
        self.name, self.names = f"pair{seed}", generator.names
        self.doc = generator.number(chance.choice([2, 3, 3, 4]))
        self.mutated = chance.random() < 0.5
        self.code = rules.mutate(self.doc, chance) if self.mutated else self.doc
        self.code = rules.rewrite(self.code, chance)
        self.bounds = [generator.condition(1) for _ in range(chance.choice([0, 0, 1]))]
        self.waived = [generator.condition(0) for _ in range(chance.choice([0, 0, 0, 1]))]
        self.tolerance = chance.choice(["0"] * 5 + ["0.5"])
        self.points = [generator.point() for _ in range(25)]

    def entry(self, project):
        return {
            "name": self.name,
            "doc": project.write(f"{self.name}-doc.bl", rules.program(self.doc, self.names)),
            "code": project.write(f"{self.name}.bl", rules.program(self.code, self.names)),
            "variables": {**{name: rules.TYPES[name] for name in self.names}, "result": {}},
            "bounds": [rules.spell(bound) for bound in self.bounds],
            "suppressions": [{"when": rules.spell(w), "reason": "Random."} for w in self.waived],
            "tolerance": self.tolerance,
        }

    def is_checked(self, point):
        in_bounds = all(rules.run(bound, point) is not False for bound in self.bounds)
        return in_bounds and not any(rules.run(when, point) for when in self.waived)

    def differs(self, point):
        doc, code = rules.run(self.doc, point), rules.run(self.code, point)
        if doc is None or code is None:
            return doc is not code
        return abs(doc - code) > Fraction(self.tolerance)


def holds(when, point):
    """A region's condition, which is close enough to Python to be run as that."""
    exact = re.sub(r"(?<![\w.])\d+(\.\d+)?", lambda match: f"Fraction('{match[0]}')", when)
    try:
        return eval(exact, {"Fraction": Fraction, "true": True, **rules.FUNCTIONS, **point})
    except ZeroDivisionError:
        return False


def exactly(value):
    is_number = isinstance(value, str) and re.match(r"-?\d", value)
    return Fraction(value) if is_number else value


def assert_sound(pair, result):
    checked = [point for point in pair.points if pair.is_checked(point)]
    differing = [point for point in checked if pair.differs(point)]
    if result["verdict"] == "error":
        assert re.search("no input|no value|neither side", result["reason"]), result
        assert all(rules.run(pair.doc, point) is None for point in checked), result
    elif result["verdict"] == "inconsistent":
        assert pair.mutated, result
    for finding in result["findings"]:
        example = finding["example"]
        point = {name: exactly(value) for name, value in example["inputs"].items()}
        assert pair.is_checked(point) and pair.differs(point), result
        assert exactly(example["doc"]) == rules.run(pair.doc, point), result
        assert exactly(example["code"]) == rules.run(pair.code, point), result
        assert holds(finding["when"], point), result
    if result["verdict"] == "consistent" or result["findings"] and result["complete"]:
        for point in differing:
            assert any(holds(f["when"], point) for f in result["findings"]), (point, result)


@pytest.mark.parametrize("seed", SEEDS)
def test_shortcut_solver_and_evaluator_agree(project, seed, record_property):
    pairs = [RandomPair(seed * BATCH + index) for index in range(BATCH)]
    project.manifest(*[pair.entry(project) for pair in pairs])
    quick = project.report("--timeout", "10", timeout=600)["pairs"]
    plain = project.report("--timeout", SOLVER_SECONDS, "--solver-only", timeout=600)["pairs"]
    for pair, first, second in zip(pairs, quick, plain, strict=True):
        assert_sound(pair, first)
        assert_sound(pair, second)
        verdicts = {first["verdict"], second["verdict"]}
        assert len(verdicts - {"undecided"}) <= 1, (first, second)
    for mode, results in (("default", quick), ("solver-only", plain)):
        for verdict in ("consistent", "inconsistent", "undecided", "error"):
            record_property(f"{mode} {verdict}", sum(r["verdict"] == verdict for r in results))
    assert sum(result["verdict"] == "undecided" for result in quick) <= BATCH // 20
    assert sum(result["verdict"] == "undecided" for result in plain) <= BATCH // 2
    assert sum(result["verdict"] == "inconsistent" for result in quick) >= BATCH // 20
