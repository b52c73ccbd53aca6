"""Checks that includes point one way between modules, and that each library is behind one."""
import os
import re
import sys
from pathlib import Path
from typing import Iterator

# A module may include those before it.
MODULES = """base bl smtlib smt repo manifest result doc reader verify probe llm cache formalize
project hook gate report setup score cli""".split()
# The first name in a library's headers, and the module that keeps it.
LIBRARIES = {
    "cjson": "base",
    "csv": "doc",
    "curl": "llm",
    "git2": "repo",
    "gmp": "base",
    "gumbo": "doc",
    "md4c": "doc",
    "nettle": "base",
    "yaml": "manifest",
    "z3": "smt",
}
INCLUDE = re.compile(r'\s*#\s*include\s*([<"])([^>"]+)')


def first_name(path: str) -> str:
    return re.split(r"[/.\-_]", path)[0].lower()


def fault_of(module: str, bracket: str, header: str, file: Path) -> str:
    """What is wrong with `file`, named from the root, including `header`; or nothing."""
    if header.startswith("sirna/"):
        target = first_name(header.removeprefix("sirna/"))
        if target not in MODULES or MODULES.index(target) > MODULES.index(module):
            return f"{module} may not depend on {target}"
    elif bracket == '"' and ".." in header:
        if not os.path.normpath(file.parent / header).startswith(f"src/{module}/"):
            return "another module's private header"
    elif bracket == "<" and first_name(header) in LIBRARIES:
        keeper = LIBRARIES[first_name(header)]
        if module != keeper or file.parts[0] != "src":
            return f"only src/{keeper}/ may use this library"
    return ""


def faults(root: Path) -> Iterator[str]:
    for folder in (root / "include/sirna", root / "src"):
        for file in sorted(folder.rglob("*.[ch]")):
            module, name = first_name(str(file.relative_to(folder))), file.relative_to(root)
            if module not in MODULES:
                yield f"{name}: give the module '{module}' its place in ci/check_includes.py"
                continue
            for number, line in enumerate(file.read_text(encoding="utf-8").split("\n"), 1):
                match = INCLUDE.match(line)
                fault = match and fault_of(module, match[1], match[2], name)
                if fault:
                    yield f"{name}:{number}: {line.strip()}: {fault}"


def main() -> int:
    found = list(faults(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1]))
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
