"""Each provider on the wire: what is sent, what is believed, and what is tried again."""
import json
import re
import ssl
import subprocess
import sys
import threading

import pytest

from conda_tools import find_node
from hall_hire import CASES, RIGHT, VARIABLES, faults, hall, models, price
from hall_hire import server_fixture  # noqa: F401
from model_server import AWS_SECRET, DECOY, KEY, ModelServer, Step, error, signature
from scratch import ROOT

CHAT = ["anthropic", "openai", "bedrock"]
AIMOCK = ROOT / "tests/tools/models/node_modules/.bin/llmock"


def one_model(project, provider="openai", model="a", **more):
    hall(project, {"models": models([model], provider, **more)})


@pytest.mark.parametrize("provider", CHAT)
def test_a_repair_continues_the_conversation_and_tokens_add_up(project, server, provider):
    server.script(a=[price("40 *"), RIGHT])
    one_model(project, provider)
    done = project.sirna("formalize", "hall")
    assert done.returncode == 0, done.stdout
    assert "model calls: 2; tokens: 22 in, 10 out" in done.stderr
    first, second = server.requests
    assert first.protocol == provider
    assert second.turns[:2] == [first.turns[0], price("40 *")] and "syntax" in second.turns[2]


@pytest.mark.parametrize("provider", CHAT)
def test_only_a_complete_reply_is_used(project, server, provider):
    server.script(a=Step(RIGHT, "cut"), b=Step(RIGHT, "refused"), c=" \n", d=Step(RIGHT, "novel"))
    hall(project, {"models": models("abcd", provider)})
    assert faults(project.only_pair("undecided")) == [
        "truncated",
        "refused",
        "empty",
        "call failed",
    ]
    assert len(server.requests) == 4


@pytest.mark.parametrize(
    "step, said",
    [
        (Step(body=b"<html>"), "not JSON"),
        (Step(body={"choices": []}), "finished"),
        (Step(body={"error": "model not loaded"}), "model not loaded"),
        (Step(body={"choices": [{"message": {"content": RIGHT, "refusal": "No"}}]}), "refused"),
        (Step(f"<think>{RIGHT}"), "empty"),
        (Step(f"<think>{RIGHT}</think>I give up."), "no fenced block"),
        (error(404, [{"error": {"message": "no such\nmodel"}}]), "HTTP 404: no such model"),
    ],
)
def test_odd_answers_from_compatible_servers(project, server, step, said):
    server.script(a=step)
    one_model(project)
    assert said in project.only_pair("undecided")["reason"]


@pytest.mark.parametrize(
    "provider, step, retried",
    [("anthropic", error(status), True) for status in (408, 409, 429, 529)]
    + [("anthropic", error(status), False) for status in (400, 402, 413)]
    + [("openai", error(status), status != 422) for status in (422, 429, 503)]
    + [("bedrock", error(status), True) for status in (429, 500, 504)]
    + [("bedrock", error(status), False) for status in (408, 409, 424)]
    + [
        (
            "anthropic",
            error(429, {"error": {"details": {"error_code": "enforced_spend_limit_reached"}}}),
            False,
        ),
        ("openai", error(429, {"error": {"type": "insufficient_quota"}}), False),
        ("openai", error(429, {"error": {"code": "credit_balance_exhausted"}}), False),
        ("openai", error(400, x_should_retry="true", retry_after=0.001), True),
        ("openai", error(500, x_should_retry="false"), False),
        ("openai", error(429, retry_after="Thu, 01 Jan 2015 00:00:00 GMT"), True),
        ("openai", error(429, retry_after="Thu, 01 Jan 2099 00:00:00 GMT"), False),
        ("openai", error(429, retry_after=3600), False),
        ("openai", error(429, retry_after=3600, retry_after_ms=1), True),
        ("bedrock", error(429, x_amz_retry_after=3600000), False),
        ("openai", Step(status=0), True),
    ],
)
def test_what_is_retried(project, server, provider, step, retried):
    server.script(a=[step, RIGHT])
    one_model(project, provider)
    pair = project.only_pair("consistent" if retried else "undecided")
    assert len(server.requests) == 1 + retried
    assert retried or f"HTTP {step.status}" in pair["reason"]


def test_retries_end(project, server):
    step = error(503, {"Message": "Busy"}, retry_after_ms=1, x_amzn_errortype="a#Unavailable:b")
    server.script(a=step)
    one_model(project, "bedrock")
    assert "HTTP 503 Unavailable: Busy" in project.only_pair("undecided")["reason"]
    assert len(server.requests) == 3


@pytest.mark.parametrize("status, calls", [(401, ["a", "d"]), (403, ["a", "b", "d"])])
def test_a_refused_key_stops_further_calls_and_never_shows(project, server, status, calls):
    server.script(a=error(status), d=f"Your key is {KEY}.\n{RIGHT}")
    hall(project, {"models": models("aaab") + models("d", "anthropic")})
    done = project.sirna("check", "--requests=1", "--report=html=r.html", "--report=json=r.json")
    assert [request.model for request in server.requests] == calls
    assert done.returncode == 3 and f"HTTP {status}: No, [key] will not do." in done.stdout
    written = [path.read_text() for path in project.root.parent.rglob("*") if path.is_file()]
    assert "Your key is [key]" in "".join(written)
    assert KEY not in done.stdout + done.stderr + "".join(written)


def test_a_redirect_is_not_followed(project, server):
    server.script(a=[error(307, location=f"{server.url}/v1/chat/completions"), RIGHT])
    one_model(project)
    assert "HTTP 307" in project.only_pair("undecided")["reason"]
    assert len(server.requests) == 1


@pytest.mark.parametrize(
    "variables, options", [({"SIRNA_REQUEST_TIMEOUT": "0.2"}, []), ({}, [0.5])]
)
def test_a_request_times_out(project, server, variables, options):
    finished = threading.Event()
    server.script(a=Step(RIGHT, wait=finished.wait))
    one_model(project)
    project.env.update(variables)
    pair = project.only_pair("undecided", *[f"--timeout={seconds}" for seconds in options])
    finished.set()
    assert re.search("timed out|time ran out", pair["reason"]) and len(server.requests) <= 1


@pytest.mark.threads
def test_requests_run_at_once_up_to_the_limit(project, server):
    together, seats = threading.Barrier(4), threading.BoundedSemaphore(4)
    crowded = []

    def meet():
        crowded.append(not seats.acquire(blocking=False))
        together.wait(60)
        seats.release()

    server.script(a=Step(RIGHT, wait=meet))
    pair = hall(project)
    pairs = [
        {
            **pair,
            "name": f"p{i}",
            "doc": project.write(f"{i}.md", "\n" * i + project.read("hall.md")),
        }
        for i in range(4)
    ]
    project.manifest(*pairs, formalize={"reader": False, "models": models("a", samples=2)})
    assert project.report("--requests=4")["summary"]["consistent"] == 4
    assert crowded == [False] * 8


def test_tls_is_verified_against_the_configured_authority(project):
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=loopback"
    names = "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem"
    project.run("openssl", *request.split(), *names.split(), check=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(project.root / "cert.pem", project.root / "key.pem")
    server = ModelServer()
    server.socket = context.wrap_socket(server.socket, server_side=True)
    server.url = server.url.replace("http", "https")
    server.script(a=RIGHT)
    one_model(project)
    with server.serving(project):
        assert "certificate" in project.only_pair("undecided")["reason"]
        assert not server.requests
        project.env["SSL_CERT_FILE"] = str(project.root / "cert.pem")
        project.only_pair("consistent")


def test_a_proxy_is_used(project, server):
    one_model(project)
    project.env["http_proxy"] = server.url
    project.only_pair("consistent")
    assert server.requests[0].target == f"{server.url}/v1/chat/completions"


def test_a_named_endpoint_has_its_own_variables(project, server):
    one_model(project, endpoint="my-box", max_tokens=900)
    assert "SIRNA_MY_BOX_BASE_URL is not set" in project.only_pair("undecided")["reason"]
    project.env["SIRNA_MY_BOX_BASE_URL"] = f"{server.url}/v1/"
    project.only_pair("consistent")
    project.env["SIRNA_MY_BOX_API_KEY"] = f"{KEY}\n"
    project.only_pair("consistent", "--refresh")
    keys = [request.headers["Authorization"] for request in server.requests]
    assert keys == [None, f"Bearer {KEY}"] and server.requests[0].body["max_tokens"] == 900


def test_azure_deployments(project, server):
    one_model(project, max_tokens=900)
    project.env["OPENAI_BASE_URL"] = f"{server.url}/openai/deployments/d?api-version=v"
    project.only_pair("consistent")
    assert server.requests[0].target == "/openai/deployments/d/chat/completions?api-version=v"
    assert server.requests[0].body["max_completion_tokens"] == 900


def test_anthropic_gateways(project, server):
    one_model(project, "anthropic")
    project.env["ANTHROPIC_AUTH_TOKEN"] = project.env.pop("ANTHROPIC_API_KEY")
    project.env["SIRNA_ANTHROPIC_VERSION"] = "2023-06-01"
    project.only_pair("consistent")
    headers = server.requests[0].headers
    assert headers["Authorization"] and headers["anthropic-version"] == "2023-06-01"


@pytest.mark.parametrize(
    "name, value, said",
    [
        ("OPENAI_BASE_URL", "nowhere", "must start with https://"),
        ("OPENAI_API_KEY", "two\nlines", "line break"),
        ("SIRNA_REQUEST_TIMEOUT", "soon", "number of seconds"),
    ],
)
def test_a_bad_variable_is_named(project, server, name, value, said):
    one_model(project)
    project.env[name] = value
    reason = project.only_pair("undecided")["reason"]
    assert name in reason and said in reason and not server.requests


@pytest.mark.parametrize(
    "provider, model, said", [("olama", "a", "unknown provider"), ("arc", "g", "GUARDRAIL/DRAFT")]
)
def test_a_bad_choice_is_an_error_in_the_manifest(project, provider, model, said):
    one_model(project, provider, model)
    done = project.sirna("check")
    assert done.returncode == 2 and said in done.stderr
    assert re.match(r"sirna.yaml:\d+", done.stderr)


def test_the_servers_signer_gives_the_known_signature():
    host = "bedrock-runtime.us-east-1.amazonaws.com"
    headers = [("content-type", "application/json"), ("host", host)]
    headers.append(("x-amz-date", "20260101T000000Z"))
    scope, path = (
        "20260101/us-east-1/bedrock/aws4_request",
        "/model/amazon.nova-pro-v1%3A0/converse",
    )
    assert signature("dummysecret", scope, path, headers, b"{}").startswith("9da7f09e8029a25e984f")


@pytest.mark.parametrize("token", [{}, {"AWS_SESSION_TOKEN": "session/token=="}])
def test_bedrock_requests_are_signed(project, server, token):
    model = "arn:aws:bedrock:eu-west-1:1:inference-profile/eu.m-v1:0"
    server.script(**{model: RIGHT})
    one_model(project, "bedrock", model)
    project.env.update(AWS_ACCESS_KEY_ID="AKIDLOOPBACK", AWS_SECRET_ACCESS_KEY=AWS_SECRET, **token)
    del project.env["AWS_BEARER_TOKEN_BEDROCK"]
    assert "AWS_REGION" in project.only_pair("undecided")["reason"]
    project.env["AWS_DEFAULT_REGION"] = "eu-west-1"
    project.only_pair("consistent")
    assert server.requests[0].headers["X-Amz-Security-Token"] == token.get("AWS_SESSION_TOKEN")


def finding(premises, claims, kind="satisfiable", confidence=1, **more):
    premises, claims = ([{"logic": logic} for logic in part] for part in (premises, claims))
    translation = {"premises": premises, "claims": claims, "confidence": confidence, **more}
    return {kind: {"translation": translation}}


def assessment(*findings, units=1):
    policy = {"automatedReasoningPolicy": {"findings": findings}}
    usage = {"automatedReasoningPolicyUnits": units}
    return Step(body={"action": "NONE", "assessments": [{}, policy], "usage": usage})


LONG = finding(["(> hours 6)"], ["(= price (* 35 hours))"], "valid", 0.6666666)
SHORT = finding([], [CASES[1], "(= hours hours)"])


def test_arc_findings_become_a_formula_under_the_threshold(project, server):
    guardrail = "arn:aws:bedrock:eu-west-1:1:guardrail/g7/DRAFT"
    server.script(**{guardrail: assessment(LONG, SHORT)})
    one_model(project, "arc", guardrail)
    assert project.only_pair("consistent")["formalization"]["confidence"] == "2/3"
    hall(project, {"models": models([guardrail], "arc"), "threshold": 0.7})
    assert faults(project.only_pair("undecided")) == ["low confidence"]
    [request] = server.requests
    assert request.turns == [project.read("hall.md")]


@pytest.mark.parametrize(
    "step, said",
    [
        (assessment(LONG, SHORT, units=0), "no policy units"),
        (assessment(), "empty"),
        (assessment(LONG), "unconstrained output"),
        (assessment(LONG, SHORT, {"noTranslations": {}}), "untranslated"),
        (assessment(LONG, SHORT, {"tooComplex": {}}), "too complex"),
        (assessment(LONG, SHORT, {"translationAmbiguous": {"options": []}}), "ambiguous"),
        (assessment(LONG, SHORT, {"novel": {}}), "unknown kind"),
        (assessment(LONG, finding([], CASES, untranslatedClaims=[{"text": "Sundays"}])), "Sundays"),
        (assessment(LONG, finding([], CASES, untranslatedPremises=[{}])), "untranslated"),
        (assessment(LONG, finding([], CASES, confidence=None)), "confidence"),
        (assessment(LONG, finding([], ["true)) (assert (and true"])), "whole term"),
    ],
)
def test_arc_results_that_are_refused(project, server, step, said):
    server.script(**{"g/1": step})
    one_model(project, "arc", "g/1")
    assert said in project.only_pair("undecided")["reason"] and len(server.requests) == 1


def test_arc_policy_names_lead_back_to_categories(project, server):
    variables = {
        "day": {"type": "enum", "values": ["week day", "other"]},
        "room": {"type": "enum", "values": ["hall", "other"]},
        "late": {"type": "boolean"},
        **VARIABLES,
    }
    program = "let day = <input>\nlet room = <input>\nlet late = <input>\nlet hours = <input>\n"
    program += 'let price = if day == "week day" and room == "other" and late then 35 else 40\n'
    hall(project, {"models": models(["g/1"], "arc")}, program=program, variables=variables)
    policy = json.loads(project.sirna("spec", "--arc", "hall").stdout)
    values = [[value["value"] for value in kind["values"]] for kind in policy["types"]]
    assert values == [["day_week_day", "other"], ["hall", "room_other"]]
    types = [variable["type"] for variable in policy["variables"]]
    assert types == ["day_type", "room_type", "BOOL", "NUMBER", "NUMBER"]
    assert all(variable["description"] for variable in policy["variables"])

    cheap = ["(= day day_week_day)", "(= room room_other)", "late"]
    dear = [f"(not (and {' '.join(cheap)}))"]
    step = assessment(finding(cheap, ["(= price 35)"]), finding(dear, ["(= price 40)"]))
    server.script(**{"g/1": step})
    project.only_pair("consistent")


def test_a_command_gets_the_prompt_and_no_shell_does(project):
    script = (
        "import os, sys\nopen('seen', 'w').write(repr(sys.argv[1:]) + os.environ['SIRNA_MODEL']"
    )
    project.write("my model.py", f"{script} + sys.stdin.read())\nprint({DECOY + RIGHT!r})\n")
    one_model(project, "command", "small", endpoint="local")
    assert "SIRNA_LOCAL_COMMAND is not set" in project.only_pair("undecided")["reason"]
    project.env["SIRNA_LOCAL_COMMAND"] = f"{sys.executable} 'my model.py'  $HOME \"a 'b'\""
    project.only_pair("consistent")
    assert project.read("seen").startswith(repr(["$HOME", "a 'b'"]) + "small")
    assert "1| The hall costs $40 an hour." in project.read("seen")


@pytest.mark.parametrize(
    "command, said",
    [
        ("sh -c 'cat reply; echo $MY_API_KEY >&2; exit 4'", "status 4: [key]"),
        ("true", "empty"),
        ("sh -c 'cat reply; head -c 1 /dev/zero; echo No.'", "NUL"),
        ("./absent", "absent"),
        ("cat 'reply", "never closed"),
    ],
)
def test_a_command_that_fails(project, command, said):
    project.write("reply", RIGHT)
    one_model(project, "command")
    project.env.update(SIRNA_COMMAND=command, MY_API_KEY=KEY)
    assert said in project.only_pair("undecided")["reason"]


@pytest.mark.parametrize(
    "command, variable", [("./absent", "SIRNA_COMMAND"), ("sleep 30", "SIRNA_REQUEST_TIMEOUT")]
)
def test_a_command_that_gives_no_reply_has_its_variable_named(project, command, variable):
    one_model(project, "command")
    project.env.update(SIRNA_COMMAND=command, SIRNA_REQUEST_TIMEOUT="0.5")
    assert variable in project.sirna("check").stdout.split("hint: ")[1]


def test_a_command_that_is_not_set_is_no_call(project):
    one_model(project, "command")
    assert project.report()["usage"]["calls"] == 0


def test_a_reply_past_the_limit_is_an_error_unless_the_vote_is_carried(project, server):
    server.script(a=Step(body=b"<html>"), b=RIGHT + " " * (4 << 20), d=RIGHT)
    hall(project, {"models": models("abc")})
    assert "larger than 4 MB" in project.only_pair("error")["reason"]
    hall(project, {"models": models("bcd")})
    [warning] = project.only_pair("consistent")["warnings"]
    assert "larger than 4 MB" in warning

    one_model(project, "command")
    project.env["SIRNA_COMMAND"] = "yes"
    assert "larger than 4 MB" in project.only_pair("error")["reason"]


def test_a_wrapped_token_is_not_sent(project, server):
    one_model(project, "bedrock")
    project.env.pop("AWS_BEARER_TOKEN_BEDROCK", None)
    project.env.update(AWS_ACCESS_KEY_ID="id", AWS_SECRET_ACCESS_KEY=AWS_SECRET)
    project.env.update(AWS_REGION="eu-west-3", AWS_SESSION_TOKEN="two\nlines")
    assert "X-Amz-Security-Token holds a line break" in project.only_pair("undecided")["reason"]
    assert server.requests == []


@pytest.fixture
def aimock(project):
    if not AIMOCK.exists():
        pytest.skip("run npm install in tests/tools/models")
    busy = {
        "error": {"message": "wait", "type": "rate_limit_error"},
        "status": 429,
        "retryAfter": 0,
    }
    answers = [({"model": "cut"}, {"content": RIGHT, "finishReason": "length"})]
    answers.append(({"userMessage": "syntax error"}, {"content": RIGHT, "reasoning": DECOY}))
    answers.append(({"userMessage": "The hall", "sequenceIndex": 0}, busy))
    answers.append(({"userMessage": "The hall"}, {"content": price("40 *")}))
    fixtures = [{"match": match, "response": response} for match, response in answers]
    project.write("fixtures.json", json.dumps({"fixtures": fixtures}))
    command = [find_node(20, 15), AIMOCK, "-h", "127.0.0.1", "-p", "0", "-f", "fixtures.json"]
    options = {"cwd": project.root, "env": {**project.env, "AIMOCK_API_KEYS": KEY}, "text": True}
    with subprocess.Popen(command, stdout=subprocess.PIPE, **options) as mock:
        try:
            yield next(line.split()[-1] for line in mock.stdout if "listening on" in line)
        finally:
            mock.kill()


@pytest.mark.tools
def test_the_chat_protocols_against_an_independent_server(project, aimock):
    project.env.update(ANTHROPIC_BASE_URL=aimock, OPENAI_BASE_URL=f"{aimock}/v1")
    project.env.update(AWS_ENDPOINT_URL=aimock)
    keys = ["ANTHROPIC_API_KEY", "OPENAI_API_KEY", "AWS_BEARER_TOKEN_BEDROCK"]
    for provider, key in zip(CHAT, keys):
        hall(project, {"models": models(["us.m-v1:0", "us.m-v1:0", "cut"], provider)})
        project.env[key] = "a-wrong-key"
        assert "HTTP 401" in project.only_pair("undecided")["reason"]
        project.env[key] = KEY
        pair = project.only_pair("consistent")
        assert faults(pair) == [None, None, "truncated"]
        assert [sample["repairs"] for sample in pair["formalization"]["samples"]] == [1, 1, 0]
