"""A loopback server for every provider's protocol, which holds each request to the letter."""
import contextlib
import dataclasses
import hashlib
import hmac
import http.server
import json
import re
import threading
from urllib.parse import quote, unquote, urlsplit

KEY = "sk-loopback-5d1e07b3"
AWS_SECRET = "loopback-secret-91c4"
SAMPLING = {"temperature", "top_p", "top_k", "seed", "stop", "thinking", "stream"}
# What each protocol calls the ways in which a reply can end.
STOPS = {
    "anthropic": {"done": "end_turn", "cut": "max_tokens", "refused": "refusal"},
    "openai": {"done": "stop", "cut": "length", "refused": "content_filter"},
    "bedrock": {"done": "end_turn", "cut": "max_tokens", "refused": "guardrail_intervened"},
}
DECOY = "A first try:\n```bl\nlet nonsense = 77\n```\n"


@dataclasses.dataclass
class Step:
    """One answer. A `body` is sent as it is; `wait` is called first; status 0 hangs up."""

    text: str = ""
    stop: str = "done"
    status: int = 200
    body: object = None
    headers: dict = dataclasses.field(default_factory=dict)
    wait: object = None


def error(status, body=None, **headers):
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    body = body or {"error": {"message": f"No, {KEY} will not do."}}
    return Step(status=status, body=body, headers=headers or {"retry-after-ms": 1})


@dataclasses.dataclass
class Request:
    protocol: str
    model: str
    target: str
    headers: object
    body: dict
    turns: list


def signature(secret, scope, path, headers, body):
    """AWS Signature Version 4 over `headers`, a sorted list of names and values."""
    canonical = "\n".join(
        ["POST", quote(path, safe="/"), ""]
        + [f"{name}:{value}" for name, value in headers]
        + ["", ";".join(name for name, _ in headers), hashlib.sha256(body).hexdigest()]
    )
    digest = hashlib.sha256(canonical.encode()).hexdigest()
    key = f"AWS4{secret}".encode()
    to_sign = "\n".join(["AWS4-HMAC-SHA256", dict(headers)["x-amz-date"], scope, digest])
    for part in scope.split("/") + [to_sign]:
        key = hmac.digest(key, part.encode(), "sha256")
    return key.hex()


def check_aws_authorization(path, headers, raw):
    if headers["Authorization"] == f"Bearer {KEY}":
        return
    scope, names, given = re.fullmatch(
        r"AWS4-HMAC-SHA256 Credential=AKIDLOOPBACK/(\S+), SignedHeaders=(\S+), Signature=(\w+)",
        headers["Authorization"],
    ).groups()
    assert scope == f"{headers['X-Amz-Date'][:8]}/eu-west-1/bedrock/aws4_request"
    needed = ["content-type", "host", "x-amz-date", "x-amz-security-token"]
    assert names.split(";") == [name for name in needed if name in headers]
    assert all(len(headers.get_all(name)) == 1 for name in names.split(";"))
    signed = [(name, headers[name]) for name in names.split(";")]
    assert given == signature(AWS_SECRET, scope, path, signed, raw)


def check_turns(messages):
    assert [message["role"] for message in messages] == (
        ["user", "assistant"] * (len(messages) // 2) + ["user"]
    )
    assert all(set(message) == {"role", "content"} and message["content"] for message in messages)
    return [message["content"] for message in messages]


def read_anthropic(path, headers, body):
    assert headers["anthropic-version"] in ("2026-10-21", "2023-06-01")
    assert (headers["x-api-key"], headers["Authorization"]) in (
        (KEY, None),
        (None, f"Bearer {KEY}"),
    )
    assert set(body) == {"model", "max_tokens", "system", "messages"}
    assert 0 < body["max_tokens"] <= 21000
    return body["model"], check_turns(body["messages"])


def read_openai(path, headers, body):
    if "/openai/deployments/" in path:
        assert headers["api-key"] == KEY and not headers["Authorization"]
    else:
        assert headers["Authorization"] in (f"Bearer {KEY}", None)
    assert not {"max_tokens", "max_completion_tokens"} <= set(body)
    assert body["messages"][0]["role"] == "system"
    return body["model"], check_turns(body["messages"][1:])


def encoded_once(segment):
    assert segment == quote(unquote(segment), safe="")
    return unquote(segment)


def read_bedrock(path, headers, body):
    assert set(body) == {"system", "messages", "inferenceConfig"}
    assert list(body["inferenceConfig"]) == ["maxTokens"] and body["system"][0]["text"]
    turns = [content["text"] for [content] in check_turns(body["messages"])]
    return encoded_once(path.split("/")[-2]), turns


def read_arc(path, headers, body):
    assert body["source"] == "OUTPUT"
    blocks = {block["text"]["qualifiers"][0]: block["text"]["text"] for block in body["content"]}
    assert set(blocks) <= {"query", "guard_content"}
    guardrail, _, version, _ = path.split("/")[-4:]
    return f"{encoded_once(guardrail)}/{version}", [blocks["guard_content"]]


ROUTES = [
    ("anthropic", r"/v1/messages", read_anthropic),
    ("openai", r"(/v1|/openai/deployments/\w+)/chat/completions", read_openai),
    ("bedrock", r"/model/[^/]+/converse", read_bedrock),
    ("arc", r"/guardrail/[^/]+/version/(\d+|DRAFT)/apply", read_arc),
]


def read_request(target, headers, raw):
    path, body = urlsplit(target).path, json.loads(raw)
    [(protocol, read)] = [(name, read) for name, at, read in ROUTES if re.fullmatch(at, path)]
    assert headers["Content-Type"] == "application/json" and not SAMPLING & set(body)
    if protocol in ("bedrock", "arc"):
        check_aws_authorization(path, headers, raw)
    model, turns = read(path, headers, body)
    return Request(protocol, model, target, headers, body, turns)


def reply_body(protocol, step):
    """The text comes with the model's thinking on both sides, which is never the answer."""
    stop = STOPS[protocol].get(step.stop, step.stop)
    if protocol == "anthropic":
        thinking = {"type": "thinking", "thinking": DECOY, "signature": "s"}
        content = [thinking, {"type": "text", "text": step.text}, thinking]
        usage = {"input_tokens": 7, "cache_read_input_tokens": 4, "output_tokens": 5}
        return {"content": content, "stop_reason": stop, "usage": usage}
    if protocol == "openai":
        message = {"content": step.text, "reasoning_content": DECOY, "refusal": None}
        usage = {"prompt_tokens": 11, "completion_tokens": 5}
        return {"choices": [{"message": message, "finish_reason": stop}], "usage": usage}
    thinking = {"reasoningContent": {"reasoningText": {"text": DECOY}}}
    message = {"content": [thinking, {"text": step.text}, thinking]}
    usage = {"inputTokens": 7, "cacheReadInputTokens": 4, "outputTokens": 5}
    return {"output": {"message": message}, "stopReason": stop, "usage": usage}


class Handler(http.server.BaseHTTPRequestHandler):
    def do_POST(self):
        raw = self.rfile.read(int(self.headers["Content-Length"]))
        try:
            request = read_request(self.path, self.headers, raw)
        except Exception as violation:
            self.server.violations.append(violation)
            return self.send_error(400)
        step = self.server.take_step(request)
        if step.wait:
            step.wait()
        if step.status:
            self.answer(step, reply_body(request.protocol, step) if not step.body else step.body)

    def answer(self, step, body):
        data = body if isinstance(body, bytes) else json.dumps(body).encode()
        with contextlib.suppress(OSError):  # The client hangs up on what is too large or too late.
            self.send_response(step.status)
            for name, value in {**step.headers, "Content-Length": len(data)}.items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(data)

    def log_message(self, *_):
        pass


class ModelServer(http.server.ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.scripts, self.requests, self.violations = {}, [], []
        self.lock = threading.Lock()

    def script(self, **scripts):
        """Each model gives its steps in turn, and then repeats the last."""
        for model, steps in scripts.items():
            steps = steps if isinstance(steps, list) else [steps]
            self.scripts[model] = [s if isinstance(s, Step) else Step(s) for s in steps]

    def take_step(self, request):
        with self.lock:
            self.requests.append(request)
            steps = self.scripts[request.model]
            return steps.pop(0) if len(steps) > 1 else steps[0]

    @contextlib.contextmanager
    def serving(self, project):
        project.env.update(
            ANTHROPIC_BASE_URL=self.url,
            ANTHROPIC_API_KEY=KEY,
            OPENAI_BASE_URL=f"{self.url}/v1",
            OPENAI_API_KEY=KEY,
            AWS_ENDPOINT_URL_BEDROCK_RUNTIME=self.url,
            AWS_BEARER_TOKEN_BEDROCK=KEY,
        )
        threading.Thread(target=self.serve_forever, args=(0.005,), daemon=True).start()
        with self:
            yield self
            self.shutdown()
        if self.violations:
            raise self.violations[0]
