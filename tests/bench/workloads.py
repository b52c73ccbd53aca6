"""Generated pairs for the benchmark: a document, its meaning in BL, and code in another style."""
import json
import random
from dataclasses import dataclass
from pathlib import Path

ZONES = range(1, 10)


@dataclass
class Workload:
    suffix: str
    document: str
    meaning: str  # Only z3 sees this; sirna reads the document.
    code: str
    variables: dict[str, dict[str, str]]
    bounds: list[str]
    smt_bounds: str


def schedule(brackets: int, seed: int) -> Workload:
    chance = random.Random(seed)
    lines, terms, bindings = ["Tax rate,Taxable income threshold"], [], []
    low = 0
    for index in range(brackets):
        high, tenths = low + 25 * chance.randint(40, 2000), chance.randint(10, 499)
        is_last = index == brackets - 1
        upper = "" if is_last else f" up to ${high}"
        percent = f"{tenths // 10}.{tenths % 10}"
        lines.append(f"{percent}%, on the portion of taxable income over ${low}{upper}")
        capped = "income" if is_last else f"min(income, {high})"
        terms.append(f"0.{tenths:03} * max(0, {capped} - {low})")
        capped = "income" if is_last else f"(if income > {high} then {high} else income)"
        part = f"if income > {low} then 0.{tenths:03} * ({capped} - {low}) else 0"
        bindings.append(f"let part{index} = {part}\n")
        low = high
    total = " + ".join(f"part{index}" for index in range(brackets))
    return Workload(
        "txt",
        "\n".join(lines) + "\n",
        "let income = <input>\nlet documented = " + " + ".join(terms),
        "let income = <input>\n" + "".join(bindings) + f"let implemented = {total}\n",
        {
            "income": {"description": "Taxable income in dollars"},
            "tax": {"description": "Tax in dollars"},
        },
        ["income >= 0"],
        "(>= income 0)",
    )


def chain(tests: list[str], values: list[str]) -> str:
    """The last value needs no test."""
    links = [f"if {test} then {value} else\n" for test, value in zip(tests, values[:-1])]
    return "(" + "".join(links) + values[-1] + ")"


def table(rows: int, seed: int) -> Workload:
    chance = random.Random(seed)
    cells = [
        [f"{chance.randint(5, 899)}.{chance.randint(0, 99):02}" for _ in ZONES] for _ in range(rows)
    ]
    lines = ["Weight not over (kg)," + ",".join(f"Zone {zone}" for zone in ZONES)]
    lines += [f"{index + 1}," + ",".join(row) for index, row in enumerate(cells)]
    weights = [f"weight <= {index + 1}" for index in range(rows)]
    zones = [f"zone == {zone}" for zone in ZONES]
    by_row = chain(weights, [chain(zones, row) for row in cells])
    by_column = chain(zones, [chain(weights, list(column)) for column in zip(*cells)])
    head = "let weight = <input>\nlet zone = <input>\n"
    return Workload(
        "csv",
        "\n".join(lines) + "\n",
        f"{head}let documented = {by_row}",
        f"{head}let implemented = {by_column}\n",
        {
            "weight": {"description": "Parcel weight in kg"},
            "zone": {"type": "integer", "description": "Delivery zone"},
            "price": {"description": "Price in dollars"},
        },
        ["weight > 0", f"weight <= {rows}", "zone >= 1", "zone <= 9"],
        f"(and (> weight 0) (<= weight {rows}) (or {' '.join(f'(= zone {z})' for z in ZONES)}))",
    )


def schedules(count: int) -> list[Workload]:
    return [schedule(1 + seed % 12, seed) for seed in range(count)]


def write_project(folder: Path, workloads: list[Workload]) -> None:
    folder.mkdir()
    pairs = []
    for index, workload in enumerate(workloads):
        doc, code = f"{index}.{workload.suffix}", f"{index}.bl"
        (folder / doc).write_text(workload.document)
        (folder / code).write_text(workload.code)
        pairs.append(
            {"doc": doc, "code": code, "variables": workload.variables, "bounds": workload.bounds}
        )
    (folder / "sirna.yaml").write_text(json.dumps({"version": 1, "pairs": pairs}, indent=1))
