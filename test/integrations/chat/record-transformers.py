"""Writes transformers.json: what `apply_chat_template` gives for each tokenizer config and request below."""

import json
import tempfile
from pathlib import Path

import transformers
from tokenizers import Tokenizer, models

TURNS = "{%% for m in messages %%}<{{ m.role }}>%s<end>\n{%% endfor %%}"
PARTS = "{% if m.content is string %}{{ m.content }}{% else %}{% for p in m.content %}{{ p.text or '#' }}{% endfor %}{% endif %}"
TOKENS = "{{ [bos_token, eos_token, pad_token, image_token, video_token, add_bos_token]|map('default', '-')|join }}"
NAMED = [{"name": "default", "template": "D"}, {"name": "tool_use", "template": "T{{ tools|length }}"}]
ADDED = {"__type": "AddedToken", "content": "<s>", "lstrip": False, "rstrip": False}
USER = {"role": "user", "content": "Hi"}


def continued(printed, content, field=True, **more):
    last = {"role": "assistant", "content": content, "thinking": "Hm "}
    return {"chat_template": TURNS % printed}, {"messages": [USER, last], "continue_final_message": field, **more}


CASES = [
    *(
        continued(printed, content)
        for printed in [PARTS, "{{ m.content|trim }}", "{{ m.content|trim }} ", "{{ m.content|tojson }}"]
        for content in ["It is", " It is \n", "", "end", 'a "b"']
    ),
    continued(PARTS, [{"type": "text", "text": "a"}, {"type": "text", "text": "b "}, {"type": "image"}]),
    continued(PARTS, [{"type": "image"}]),
    continued(PARTS, None),
    continued(PARTS, "a", add_generation_prompt=True),
    continued("{{ m.content|upper }}", "word"),
    continued("{{ m.content|upper }}", "WORD"),
    continued("{{ m.content|lower }}", "word"),
    continued("{{ m.content.split('</think>')[-1] }}", "<think>a</think>b"),
    continued("{{ m.thinking }}|{{ m.content }}", "", "thinking"),
    continued(PARTS, "a", "thinking"),
    continued(PARTS, "a", "missing"),
    *(({"chat_template": NAMED}, {"messages": [USER], "tools": tools}) for tools in [None, [], [{"name": "f"}]]),
    ({"chat_template": NAMED[:1]}, {"messages": [USER], "tools": [{"name": "f"}]}),
    ({"chat_template": NAMED[1:]}, {"messages": [USER]}),
    *(
        ({"chat_template": TOKENS, **config}, {"messages": [USER], **more})
        for config, more in [
            ({"bos_token": ADDED, "eos_token": "</s>", "pad_token": None, "add_bos_token": True}, {}),
            ({"bos_token": "<s>"}, {"bos_token": "mine"}),
            ({"extra_special_tokens": {"image_token": "<img>"}, "video_token": "<vid>"}, {}),
            ({"model_specific_special_tokens": {"image_token": "<img>"}}, {}),
        ]
    ),
    ({"chat_template": "{{ [tools, documents, add_generation_prompt] }}[{{ strftime_now('%z') }}]"}, {"messages": [USER]}),
]


def outcome(config, request):
    with tempfile.TemporaryDirectory() as folder:
        Tokenizer(models.BPE()).save(f"{folder}/tokenizer.json")
        Path(folder, "tokenizer_config.json").write_text(json.dumps(config))
        tokenizer = transformers.PreTrainedTokenizerFast.from_pretrained(folder, local_files_only=True)
    rest = {key: value for key, value in request.items() if key != "messages"}
    try:
        return tokenizer.apply_chat_template(request["messages"], tokenize=False, **rest)
    except ValueError:
        return None


cases = [{"config": config, "request": request, "prompt": outcome(config, request)} for config, request in CASES]
recorded = {"version": transformers.__version__, "cases": cases}
Path(__file__).with_name("transformers.json").write_text(json.dumps(recorded) + "\n")
