"""Times the gate in a large repository, beside `git diff --cached --name-only`.

The commands take turns, so that a busy machine slows them alike. A missed target gives status 1.
"""
import argparse
import multiprocessing
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Iterator, NamedTuple

ENVIRONMENT = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"}
FILES_PER_FOLDER = 100
PLACEHOLDER_MANIFEST = """version: 1
pairs:
  - doc: services/{group}/{service}/rates.bl
    code: services/{group}/{service}/fee.bl
"""
MOST_TIMES_GIT = 3
MOST_MEGABYTES = 100


class Cost(NamedTuple):
    wall_ms: float
    cpu_ms: float
    megabytes: float


def git(folder: Path, *arguments: str, stdin: str = "") -> str:
    done = subprocess.run(
        ["git", *arguments],
        cwd=folder,
        env=ENVIRONMENT,
        input=stdin,
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    )
    return done.stdout.strip()


def folder_name(number: int) -> str:
    return f"services/group-{number // 40:03}/service-{number:04}"


def program(rate: int, formula: str = "{} * weight") -> str:
    return f"let weight = <input>\nlet fee = {formula.format(rate)}\n"


def contents(files: int, pairs: int, placeholders: bool) -> Iterator[tuple[str, str]]:
    """Each pair has a folder of its own, so that no part of the tree can be skipped."""
    manifest = "version: 1\npairs:\n"
    for number in range(pairs):
        folder = folder_name(number)
        manifest += f"  - doc: {folder}/rates.bl\n    code: {folder}/fee.bl\n"
        yield f"{folder}/rates.bl", program(number + 1)
        yield f"{folder}/fee.bl", program(number + 1)
    yield "sirna.yaml", PLACEHOLDER_MANIFEST if placeholders else manifest
    folders = max(1, files // FILES_PER_FOLDER)
    for number in range(files - 2 * pairs - 1):
        yield f"{folder_name(number % folders)}/source-{number}.txt", f"{number}\n"


def commit(branch: str, files: Iterator[tuple[str, str]], parent: str = "") -> str:
    """For `git fast-import`."""
    head = f"commit refs/heads/{branch}\ncommitter bench <bench@example.invalid> 0 +0000\ndata 0\n"
    changes = (f"M 100644 inline {name}\ndata {len(text)}\n{text}" for name, text in files)
    return head + (f"from refs/heads/{parent}\n" if parent else "") + "".join(changes)


def create(folder: Path, files: int, pairs: int, placeholders: bool) -> None:
    """One pair's code is rewritten, both in the index and on the branch `topic`."""
    changed = f"{folder_name(pairs // 2)}/fee.bl", program(pairs // 2 + 1, "weight * {}")
    git(folder, "init", "-q", "-b", "main")
    history = commit("main", contents(files, pairs, placeholders)) + commit(
        "topic", iter([changed]), "main"
    )
    git(folder, "fast-import", "--quiet", stdin=history)
    git(folder, "read-tree", "main")
    blob = git(folder, "rev-parse", f"topic:{changed[0]}")
    git(folder, "update-index", "--cacheinfo", f"100644,{blob},{changed[0]}")


def measure(folder: Path, command: list[str], expected: str) -> Cost:
    started = time.perf_counter()
    with subprocess.Popen(
        command, cwd=folder, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True
    ) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    wall = time.perf_counter() - started
    if status or expected not in output:
        sys.exit(f"{' '.join(command)} did not print '{expected}':\n{output}")
    return Cost(wall * 1000, (usage.ru_utime + usage.ru_stime) * 1000, usage.ru_maxrss / 1024)


def medians(folder: Path, sirna: str, runs: int) -> dict[str, Cost]:
    commands = {
        "git diff --cached --name-only": (["git", "diff", "--cached", "--name-only"], "fee.bl"),
        "sirna check --staged": ([sirna, "check", "--staged"], " 1 consistent"),
        "sirna check --since": ([sirna, "check", "--since", "main...topic"], " 1 consistent"),
    }
    rounds = [[measure(folder, *it) for it in commands.values()] for _ in range(runs + 1)][1:]
    return {
        name: Cost._make(statistics.median(column) for column in zip(*costs))
        for name, costs in zip(commands, zip(*rounds))
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sirna", type=Path, default=Path(__file__).parents[2] / "build/sirna")
    parser.add_argument("--files", type=int, default=100_000)
    parser.add_argument("--pairs", type=int, default=1_000)
    parser.add_argument("--runs", type=int, default=21)
    parser.add_argument("--placeholders", action="store_true", help="one entry for all pairs")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        # In a process of its own: a child's peak memory starts from its parent's.
        maker = multiprocessing.Process(
            target=create, args=(Path(folder), options.files, options.pairs, options.placeholders)
        )
        maker.start()
        maker.join()
        costs = medians(Path(folder), str(options.sirna.resolve()), options.runs)

    baseline, staged, since = costs.values()
    print(
        f"{options.files} files, {options.pairs} pairs, 1 changed; medians of {options.runs} runs"
    )
    print(f"{'':30} {'wall ms':>8} {'x git':>6} {'CPU ms':>8} {'x git':>6} {'MB':>5}")
    for name, cost in costs.items():
        print(
            f"{name:30} {cost.wall_ms:8.1f} {cost.wall_ms / baseline.wall_ms:6.2f}"
            f" {cost.cpu_ms:8.1f} {cost.cpu_ms / baseline.cpu_ms:6.2f} {cost.megabytes:5.0f}"
        )
    targets = {
        f"--staged within {MOST_TIMES_GIT} times git": staged.wall_ms
        <= MOST_TIMES_GIT * baseline.wall_ms,
        f"--staged under {MOST_MEGABYTES} MB": staged.megabytes < MOST_MEGABYTES,
        "--since no slower than --staged": since.wall_ms <= staged.wall_ms,
    }
    for target, met in targets.items():
        print(f"{'met   ' if met else 'MISSED'} {target}")
    return 0 if all(targets.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
