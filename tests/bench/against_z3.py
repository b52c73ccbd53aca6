#!/usr/bin/env python3
"""Times `sirna check` beside the z3 command on the same pairs, and how sirna scales.

sirna starts from the documents. z3 is handed the finished formulas, in the paper's encoding.
"""
import argparse
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from workloads import Workload, schedule, schedules, table, write_project

Z3_LIMIT_SECONDS = 30


@dataclass
class Bench:
    sirna: str
    runs: int
    folders: Iterator[Path]

    def project(self, workloads: list[Workload]) -> Path:
        folder = next(self.folders)
        write_project(folder, workloads)
        return folder

    def check_seconds(self, folder: Path) -> float:
        start = time.perf_counter()
        subprocess.run([self.sirna, "check"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        return time.perf_counter() - start

    def check_megabytes(self, folder: Path) -> float:
        # GNU time, because a child of Python starts with Python's own peak.
        command = ["time", "--format=%M", self.sirna, "check"]
        done = subprocess.run(command, cwd=folder, check=True, capture_output=True)
        return int(done.stderr) / 1024

    def encode(self, folder: Path, program: str) -> list[str]:
        (folder / "encoded.bl").write_text(program)
        command = [self.sirna, "encode", "encoded.bl"]
        return subprocess.check_output(command, cwd=folder, text=True).splitlines()

    def write_queries(self, folder: Path, workloads: list[Workload]) -> None:
        lines = []
        for workload in workloads:
            doc, code = self.encode(folder, workload.meaning), self.encode(folder, workload.code)
            inputs = len(workload.variables) - 1
            code = [line.replace("part.", "code.") for line in code[inputs:]]
            question = f"(assert (and {workload.smt_bounds} (distinct documented implemented)))"
            query = [*doc, *code, question, "(check-sat)"]
            lines += query if len(workloads) == 1 else ["(push)", *query, "(pop)"]
        (folder / "queries.smt2").write_text("\n".join(lines))


def z3_seconds(folder: Path, queries: int) -> float | None:
    """None if it runs out of time."""
    start = time.perf_counter()
    try:
        command = ["z3", "queries.smt2"]
        answers = subprocess.check_output(command, cwd=folder, timeout=Z3_LIMIT_SECONDS)
    except subprocess.TimeoutExpired:
        return None
    assert answers.split() == [b"unsat"] * queries, answers
    return time.perf_counter() - start


def race(bench: Bench, name: str, workloads: list[Workload], target: int) -> None:
    folder = bench.project(workloads)
    bench.write_queries(folder, workloads)
    ours: list[float] = []
    theirs: list[float | None] = []
    for _ in range(bench.runs):
        ours.append(bench.check_seconds(folder))
        if len(theirs) < 3 and None not in theirs:
            theirs.append(z3_seconds(folder, len(workloads)))
    mine = statistics.median(ours)
    peer = statistics.median(seconds or Z3_LIMIT_SECONDS for seconds in theirs)
    over = "over " if None in theirs else ""
    times = f"{mine * 1000:.1f} ms | {over}{peer:.2f} s"
    print(f"| {name} | {times} | {over}{peer / mine:.0f} | {target} |", flush=True)


def scale(bench: Bench, name: str, small: list[Workload], large: list[Workload]) -> None:
    folders = [bench.project(small), bench.project(large)]
    rounds = [[bench.check_seconds(folder) for folder in folders] for _ in range(bench.runs)]
    less, more = (statistics.median(column) for column in zip(*rounds))
    lean, full = (bench.check_megabytes(folder) for folder in folders)
    print(
        f"| {name} | {less * 1000:.0f} to {more * 1000:.0f} ms | {more / less:.1f} "
        f"| {lean:.0f} to {full:.0f} MB | {full / lean:.1f} |",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sirna", default="build/sirna", type=Path)
    parser.add_argument("--runs", default=11, type=int)
    parser.add_argument("--quick", action="store_true", help="skip the races that z3 cannot finish")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as root:
        folders = (Path(root, str(index)) for index in range(100))
        bench = Bench(str(options.sirna.resolve()), options.runs, folders)
        print("| Work | sirna | z3 | Times faster | Target |\n|---|---|---|---|---|")
        race(bench, "100 schedules of up to 12 brackets", schedules(100), 10)
        race(bench, "100 brackets", [schedule(100, 1)], 100)
        race(bench, "70 × 9 table", [table(70, 1)], 30)
        if not options.quick:
            race(bench, "1,000 brackets", [schedule(1000, 1)], 100)
            race(bench, "700 × 9 table", [table(700, 1)], 100)
        print(
            "\n| Ten times the work | Time | Ratio | Peak memory | Ratio |\n|---|---|---|---|---|"
        )
        scale(bench, "1,000 to 10,000 pairs", schedules(1000), schedules(10000))
        scale(bench, "100 to 1,000 brackets", [schedule(100, 1)], [schedule(1000, 1)])
        scale(bench, "1,000 to 10,000 brackets", [schedule(1000, 1)], [schedule(10000, 1)])
        scale(bench, "70 to 700 rows", [table(70, 1)], [table(700, 1)])
        scale(bench, "700 to 7,000 rows", [table(700, 1)], [table(7000, 1)])


if __name__ == "__main__":
    main()
