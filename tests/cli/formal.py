"""Pairs whose document is itself BL or SMT-LIB."""


def source(body, inputs):
    head = "".join(f"let {name} = <input>\n" for name in inputs.split())
    return head + (body if body.startswith("let ") else f"let y = {body}") + "\n"


def write_pair(project, doc, code, names="x", /, **keys):
    """A body that is one expression becomes the binding `y`. One with declarations is SMT-LIB."""
    files = {}
    for side, body in (("doc", doc), ("code", code)):
        is_smtlib = body.startswith("(declare")
        name = f"{side}.smt2" if is_smtlib else f"{side}.bl"
        files[side] = project.write(name, body if is_smtlib else source(body, names))
    project.manifest({"name": "rule", **files, **keys})


def judge(project, verdict, doc, code, names="x", /, **keys):
    """The pair's result. The solver alone must come to the same verdict."""
    write_pair(project, doc, code, names, **keys)
    project.only_pair(verdict, "--solver-only")
    return project.only_pair(verdict)


def regions(pair):
    return [finding["when"] for finding in pair["findings"]]
