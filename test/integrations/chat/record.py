"""Writes expected.json: what Jinja2, set up as transformers sets it up, gives for each template and conversation."""

import json
from datetime import datetime
from pathlib import Path

from jinja2 import TemplateError, nodes
from jinja2.ext import Extension
from jinja2.sandbox import ImmutableSandboxedEnvironment

HERE = Path(__file__).parent
DEFAULTS = {"tools": None, "documents": None, "add_generation_prompt": False, "bos_token": "<s>", "eos_token": "</s>"}


class Generation(Extension):
    tags = {"generation"}

    def parse(self, parser):
        next(parser.stream)
        body = parser.parse_statements(["name:endgeneration"], drop_needle=True)
        return nodes.CallBlock(self.call_method("emit"), [], [], body).set_lineno(1)

    def emit(self, caller):
        return caller()


def refuse(message):
    raise TemplateError(message)


def outcome(template, conversation):
    try:
        return {"output": template.render({**DEFAULTS, **conversation})}
    except TemplateError as error:
        return {"error": error.message}


env = ImmutableSandboxedEnvironment(trim_blocks=True, lstrip_blocks=True, extensions=[Generation, "jinja2.ext.loopcontrols"])
env.filters["tojson"] = lambda value, ensure_ascii=False, **more: json.dumps(value, ensure_ascii=ensure_ascii, **more)
env.globals.update(raise_exception=refuse, strftime_now=datetime(2024, 7, 6, 1, 30).strftime)

conversations = json.loads((HERE / "conversations.json").read_text("utf-8"))
expected = {
    file.name: {name: outcome(env.from_string(file.read_text("utf-8")), each) for name, each in conversations.items()}
    for file in sorted(HERE.glob("*.jinja"))
}
(HERE / "expected.json").write_text(json.dumps(expected, indent=2, ensure_ascii=False) + "\n", "utf-8")
