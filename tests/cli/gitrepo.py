"""A throwaway git repository with three pairs, one of which is inconsistent from the start."""
from scratch import ROOT, Scratch

GOOD = "let n = <input>\nlet fee = 3 * n\n"
MENDED = "let n = <input>\nlet fee = n + n + n\n"
WRONG = "let n = <input>\nlet fee = 4 * n\n"
# `legacy` shows up in every run that checks more than it should.
EVERY_PAIR = {"post": "consistent", "card": "consistent", "legacy": "inconsistent"}
POST_BROKEN = {"post": "inconsistent"}
ZEROS = "0" * 40


def pair(name, **more):
    return {"name": name, "doc": f"docs/{name}.bl", "code": f"rules/{name}.bl", **more}


def verdicts(report):
    return {entry["name"]: entry["verdict"] for entry in report["pairs"]}


class Repo(Scratch):
    def __init__(self, root):
        super().__init__(root)
        known = ROOT / "tests/cli/known_leaks.txt"
        self.env["LSAN_OPTIONS"] = f"suppressions='{known}':print_suppressions=0"

    def fill(self, *init_options):
        """Stages the pairs in a new repository."""
        self.git("init", "-q", "-b", "main", *init_options)
        for name in EVERY_PAIR:
            self.write(f"docs/{name}.bl", GOOD)
            self.write(f"rules/{name}.bl", WRONG if name == "legacy" else GOOD)
        self.write("misc/todo.txt", "nothing\n")
        self.entries()
        return self

    def start(self, *init_options):
        self.fill(*init_options).commit()
        return self

    def entries(self, *more_pairs, settings=None, **keys_by_pair):
        """Stages everything, with these keys added to the usual pairs; None removes a pair."""
        keys = {name: keys_by_pair.get(name, {}) for name in EVERY_PAIR}
        usual = [pair(name, **more) for name, more in keys.items() if more is not None]
        self.manifest(*usual, *more_pairs, **(settings or {}))
        self.git("add", "-A")

    def git(self, *arguments, **options):
        done = self.run("git", *arguments, **options)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout.strip()

    def stage(self, name, content):
        self.git("add", "--", self.write(name, content))

    def link(self, name, target):
        file = self.root / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.unlink(missing_ok=True)
        file.symlink_to(target)

    def script(self, name, body):
        (self.root / self.write(name, body)).chmod(0o755)

    def commit(self, name=None, content=None):
        """Commits past any hook, and gives the new commit's id."""
        if name:
            self.stage(name, content)
        self.git("-c", "core.hooksPath=/dev/null", "commit", "-qm", "Step", "--allow-empty")
        return self.git("rev-parse", "HEAD")

    def clone(self, *options):
        self.git("config", "uploadpack.allowFilter", "true")
        self.git("clone", "-q", *options, self.root.as_uri(), "../clone")
        return Repo(self.root.parent / "clone")

    def install(self, *options, **where):
        done = self.sirna("hook", "install", *options, **where)
        assert done.returncode == 0, done.stderr
        return self

    def staged(self, *arguments, **options):
        return verdicts(self.report("--staged", *arguments, **options))

    def since(self, revision, **options):
        return verdicts(self.report("--since", revision, **options))

    def refusal(self, *arguments, **options):
        done = self.sirna(*arguments, **options)
        assert done.returncode == 2, done.stdout + done.stderr
        return done.stdout + done.stderr

    def stopped(self, *git_arguments, **options):
        """Runs git, which a finding in `post`, and in no other pair, must stop."""
        done = self.run("git", *git_arguments, **options)
        said = done.stdout + done.stderr
        assert done.returncode != 0 and "rules/post.bl:2" in said and "legacy" not in said, said
        return said

    def assert_gated(self):
        self.stage("rules/post.bl", WRONG)
        self.stopped("commit", "-m", "Break")
        self.stage("rules/post.bl", MENDED)
        self.git("commit", "-qm", "Mend")
