"""Usage: gather_seeds.py SCRATCH CORPUS

Sorts the project's own test inputs into CORPUS/TARGET/: the files that the command-line tests left
in SCRATCH, the examples, the fixtures and the reader's documents.
"""
import hashlib
import re
import sys
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[2]
LARGEST = 4096  # libFuzzer's default; a longer seed would raise it and slow every run.
# The first byte of an input to fuzz_document.c.
FORMAT_BYTES = {".md": b"0", ".html": b"1", ".csv": b"2", ".txt": b"3"}
TARGETS = {".bl": "bl", ".smt2": "smtlib", ".yaml": "manifest", ".json": "spec"}

Seeds = Iterator[tuple[str, bytes]]


def document_seeds(suffix: str, content: bytes) -> Seeds:
    yield "document", FORMAT_BYTES[suffix] + content
    yield "reader", b"In dollars\n" + content
    yield "reply", content


def file_seeds(path: Path) -> Seeds:
    content = path.read_bytes()
    if path.suffix in TARGETS:
        yield TARGETS[path.suffix], content
    if path.suffix in FORMAT_BYTES:
        yield from document_seeds(path.suffix, content)
    if content.startswith(b" sirna pin ", 1):
        yield "pin", content
    if content.startswith(b"DIRC"):
        yield "index", content
    if content.startswith(b"sirna cache "):
        yield "cache", content
        yield "cache", content.partition(b"\n")[2]


def all_seeds(scratch: Path) -> Seeds:
    for folder in scratch, ROOT / "examples", ROOT / "tests/fixtures":
        for path in folder.rglob("*"):
            if not path.is_symlink() and path.is_file() and path.stat().st_size <= LARGEST:
                yield from file_seeds(path)
    for path in (ROOT / "tests/unit/readings").iterdir():
        for suffix, text in re.findall(r"(?ms)^=== (\w+)[^\n]*\n(.*?)^=>", path.read_text()):
            yield from document_seeds(f".{suffix}", text.encode())


def main(scratch: str, corpus: str) -> None:
    for target, seed in all_seeds(Path(scratch)):
        path = Path(corpus, target, hashlib.sha1(seed).hexdigest())
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(seed)


if __name__ == "__main__":
    main(*sys.argv[1:])
