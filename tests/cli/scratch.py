"""A throwaway project folder in which sirna runs with no key and no user settings."""
import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SIRNA = Path(os.environ.get("SIRNA", ROOT / "build/sirna")).resolve()
# Sanitizers reserve terabytes of address space and run several times slower.
SANITIZED = bool(os.environ.get("SIRNA_SANITIZED"))
STATUS = {"error": 2, "inconsistent": 1, "undecided": 3}


class Scratch:
    def __init__(self, root):
        self.root = Path(root)
        self.root.mkdir(parents=True, exist_ok=True)
        self.env = {
            "PATH": os.pathsep.join([str(SIRNA.parent), os.environ["PATH"]]),
            "HOME": str(self.root.parent),
            "LC_ALL": "C.UTF-8",
            "GIT_CONFIG_NOSYSTEM": "1",
        }
        for role in ("AUTHOR", "COMMITTER"):
            self.env[f"GIT_{role}_NAME"] = "sirna tests"
            self.env[f"GIT_{role}_EMAIL"] = "tests@example.invalid"
        # A sanitizer's default status, 1, would pass for "inconsistent".
        for tool in ("ASAN", "UBSAN", "TSAN"):
            self.env[f"{tool}_OPTIONS"] = "exitcode=99"

    def write(self, name, content):
        file = self.root / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name):
        return (self.root / name).read_text()

    def manifest(self, *pairs, **settings):
        self.write("sirna.yaml", json.dumps({"version": 1, **settings, "pairs": pairs}, indent=2))

    def run(self, *command, cwd=".", stdin="", timeout=120, **options):
        return subprocess.run(
            [str(word) for word in command],
            cwd=self.root / cwd,
            env=self.env,
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=timeout,
            **options,
        )

    def sirna(self, *arguments, **options):
        done = self.run(SIRNA, *arguments, **options)
        assert done.returncode in (0, 1, 2, 3), done.stderr
        return done

    def report(self, *arguments, **options):
        """The JSON report of `sirna check`, whose exit status must suit its verdicts."""
        done = self.sirna("check", "--format", "json", *arguments, **options)
        assert done.stdout, done.stderr
        report = json.loads(done.stdout)
        statuses = [status for verdict, status in STATUS.items() if report["summary"][verdict]]
        assert done.returncode == (statuses + [0])[0], done.stderr
        return report

    def only_pair(self, verdict, *arguments, **options):
        [pair] = self.report(*arguments, **options)["pairs"]
        assert pair["verdict"] == verdict, pair
        return pair
