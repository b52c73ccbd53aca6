"""Projects that give the reports something to say."""

DOC = "let subtotal = <input>\nlet fee = if subtotal >= 50 then 0 else 4.99\n"
CODE = DOC.replace(">=", ">")

# Each piece means something to one of the formats.
HOSTILE = (
    "::error::x ##[error] ]]> <script>a</script> | `b` ``` [c](d) @e {0} %0A,\x1b[2J\u202e\uffff"
)
HOSTILE_NAME = 'R&D <"x"> ]]> ::error | `b` [c](d) ##[group] 100%,'
HOSTILE_PATH = "::warning a&b, 100% é.bl"


def every_verdict(project):
    project.write("doc.bl", DOC)
    project.write("prose.md", "The fee is waived for friends of the house.\n")
    waiver = {"when": "subtotal == 50", "reason": "Agreed with sales.", "expect": "4.99"}
    idle = {"when": "subtotal == 7", "reason": "Left over."}
    project.manifest(
        {"name": "drifted", "doc": "doc.bl", "code": project.write("drifted.bl", CODE)},
        {"name": "fine", "doc": "doc.bl", "code": project.write("fine.bl", DOC)},
        {"name": "waived", "doc": "doc.bl", "code": "drifted.bl", "suppressions": [waiver, idle]},
        {"name": "unread", "doc": "prose.md", "code": "fine.bl"},
        {"name": "broken", "doc": "doc.bl", "code": project.write("broken.bl", "let fee = (")},
    )
    return project


def hostile(project):
    comment = f" # {HOSTILE}\n".encode()
    code = CODE.rstrip().encode() + comment
    project.write("doc.bl", DOC.rstrip().encode() + comment)
    project.write("prose.txt", f"{HOSTILE}\n".encode() + b"caf\xe9 \xff\n")
    waiver = {"when": "subtotal == 50", "reason": f"x\n{HOSTILE}\r{HOSTILE}"}
    project.manifest(
        {"name": HOSTILE_NAME, "doc": "doc.bl", "code": project.write(HOSTILE_PATH, code)},
        {"name": "waived", "doc": "doc.bl", "code": HOSTILE_PATH, "suppressions": [waiver]},
        {"name": "unread", "doc": "prose.txt", "code": HOSTILE_PATH},
    )
    return project


def rendered(project, name):
    """Read strictly, since a report must be valid UTF-8."""
    done = project.sirna("check", "--report", f"{name}=report.{name}")
    assert (project.root / f"report.{name}").exists(), done.stderr
    return (project.root / f"report.{name}").read_bytes().decode()
