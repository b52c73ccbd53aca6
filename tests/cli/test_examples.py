"""The folders under examples/ do what they say, with no model."""
import shutil

from scratch import ROOT


def copy_example(project, name):
    shutil.copytree(ROOT / "examples" / name, project.root, dirs_exist_ok=True)


def replace(project, name, old, new):
    assert old in project.read(name)
    project.write(name, project.read(name).replace(old, new))


def test_income_tax_has_one_undocumented_exception(project):
    copy_example(project, "income-tax")
    pair = project.only_pair("inconsistent")
    [finding] = pair["findings"]
    assert "sin >= 900000000" in finding["when"] and finding["example"]["code"] == "0"
    assert pair["formalization"]["source"] == "reader" and not pair["warnings"]
    replace(project, "rules/federal-tax.bl", "then 0\n", "then scheduled_tax\n")
    project.only_pair("consistent", "--strict")


def test_shipping_catches_one_changed_cell(project):
    copy_example(project, "shipping")
    assert project.only_pair("consistent", "--strict")["formalization"]["source"] == "reader"
    replace(project, "docs/shipping.md", "$15.10", "$15.20")
    [finding] = project.only_pair("inconsistent")["findings"]
    assert (finding["example"]["doc"], finding["example"]["code"]) == ("15.2", "15.1")
    assert finding["doc_lines"][0] == 7 and finding["code_lines"][0] == 11


def test_late_fee_is_checked_against_its_pin(project):
    copy_example(project, "late-fee")
    assert project.only_pair("consistent", "--strict")["formalization"]["source"] == "pin"
    replace(project, "rules/late-fee.bl", ">= 11", ">= 10")
    [finding] = project.only_pair("inconsistent")["findings"]
    assert finding["example"]["inputs"]["days_overdue"] == "10"


def test_late_fee_needs_a_new_pin_once_reworded(project):
    copy_example(project, "late-fee")
    replace(project, "docs/late-fee.md", "within 10 days", "within 14 days")
    assert "pin" in " ".join(project.only_pair("undecided")["warnings"])
