"""sirna init."""
import yaml

FEE = "let amount = <input>\nlet fee = 0.029 * amount + 0.35\n"
OTHER = "let amount = <input>\nlet fee = 7\n"


def pairs_after_init(project, files, cwd="."):
    for name, content in files.items():
        project.write(name, content)
    done = project.sirna("init", cwd=cwd)
    assert done.returncode == 0, done.stderr
    manifest = yaml.safe_load(project.read(f"{cwd}/sirna.yaml"))
    return {pair["code"]: pair["doc"] for pair in manifest["pairs"] or []}, done.stdout


def test_the_manifest_is_ready_to_check(project):
    pairs_after_init(project, {"rules/card_fee.bl": FEE, "docs/Card-Fee.txt": "2.9% + 0.35\n"})
    assert project.only_pair("consistent")["name"] == "card_fee"


def test_each_kind_of_clue_pairs(project):
    wanted = {
        "rules/named.bl": "docs/terms.html",
        "rules/ab/tax.bl": "docs/ab/tax.md",
        "rules/bc/tax.bl": "docs/bc/tax.md",
        "ohio/single/prog.bl": "ohio/single/brackets.txt",
        "rules/duty.bl": "duty/index.md",
        "rules/card.bl": "docs/prices.md#card",
    }
    files = {name: OTHER for name in wanted}
    files.update({name.split("#")[0]: "Text.\n" for name in wanted.values()})
    files["rules/named.bl"] = "# Implements docs/terms.html.\n" + OTHER
    files["docs/named.md"] = files["old/terms.html"] = "Text.\n"
    files["rules/card.bl"] = FEE
    files["docs/prices.md"] = "# Prices\n\n## Card\n\n2.9% + $0.35\n\n## Cash\n\nFree\n"
    assert pairs_after_init(project, files)[0] == wanted
    assert len(project.report()["pairs"]) == len(wanted)


def test_what_cannot_be_paired_is_named_and_not_guessed(project):
    files = {"a/fee.bl": OTHER, "b/fee.md": "", "c/fee.md": "", "lone.bl": OTHER, "README.md": ""}
    pairs, said = pairs_after_init(project, {**files, "d/{x}.bl": OTHER, "d/{x}.md": ""})
    assert pairs == {}
    assert "b/fee.md and c/fee.md are equally likely" in said
    assert "lone.bl: no document" in said and "rename" in said
    assert "#   code: lone.bl" in project.read("sirna.yaml")
    assert project.report()["pairs"] == []


def test_an_empty_folder_gets_a_manifest_that_loads(project):
    pairs, said = pairs_after_init(project, {})
    assert pairs == {} and "no .bl program" in said
    assert project.report()["pairs"] == []
    assert project.sirna("check", "--strict").returncode == 1


def test_pins_and_ignored_files_are_passed_over(project):
    project.run("git", "init", "-q")
    files = {f"sub/{folder}fee.bl": FEE for folder in ("", ".sirna/", "out/", "node_modules/")}
    files.update({".gitignore": "out/\n", "sub/fee.md": "", "sub/out/fee.md": "", "top.bl": FEE})
    pairs, said = pairs_after_init(project, files, cwd="sub")
    assert pairs == {"fee.bl": "fee.md"} and "Not paired" not in said


def test_odd_file_names_stay_text(project):
    name = "a: [b]\n- 'c'"
    pairs, _ = pairs_after_init(project, {f"{name}.bl": FEE, f"{name}.txt": "2.9% + 0.35"})
    assert pairs == {f"{name}.bl": f"{name}.txt"}
    project.only_pair("consistent")


def test_no_name_looks_like_an_option(project):
    stems = ("-card", "-old/fee", "new/fee")
    texts = {".bl": FEE, ".txt": "2.9% + 0.35"}
    pairs_after_init(project, {stem + end: texts[end] for stem in stems for end in texts})
    names = [pair["name"] for pair in project.report()["pairs"]]
    assert names == ["pair-card", "pair-old/fee.bl", "new/fee"]


def test_it_never_overwrites(project):
    project.write("sirna.yaml", "mine")
    done = project.sirna("init")
    assert done.returncode == 2 and "exists already" in done.stderr
    assert project.read("sirna.yaml") == "mine"


def test_it_hides_no_manifest_above(project):
    project.manifest()
    project.write("sub/fee.bl", FEE)
    done = project.sirna("init", cwd="sub")
    assert done.returncode == 2 and f"{project.root}/sirna.yaml" in done.stderr
    assert not (project.root / "sub/sirna.yaml").exists()
