"""Records what Ansible's template module writes for each case, in expected.json.

Run it after a change to a case: python3 test/ansible/record.py [NAME...]
It needs the ansible-playbook of ansible-core 2.20, and runs it on this machine alone (connection=local).

A case is a line of cases/NAME.txt, or a template roles/NAME/*.j2. Its variables are in NAME.yml beside the text file,
or in vars.yml beside the templates. In a line, ⏎ stands for a line break.
A case that Ansible refuses is recorded as null.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
EXPECTED = HERE / "expected.json"


def render(templates, variables, scratch):
    """The text that the module writes for each template, or None."""
    outputs = {key: scratch / f"{index}.out" for index, key in enumerate(templates)}
    tasks = [
        {"template": {"src": str(path), "dest": str(outputs[key])}, "ignore_errors": True}
        for key, path in templates.items()
    ]
    play = {"hosts": "localhost", "connection": "local", "gather_facts": False}
    (scratch / "play.yml").write_text(json.dumps([{**play, "vars_files": [str(variables)], "tasks": tasks}]))
    command = ["ansible-playbook", "-i", "localhost,", "-e", "ansible_python_interpreter=/usr/bin/python3", "play.yml"]
    environment = {**os.environ, "TZ": "UTC", "ANSIBLE_PIPELINING": "1"}
    subprocess.run(command, cwd=scratch, env=environment, stdin=subprocess.DEVNULL, stdout=sys.stderr, check=True)
    return {key: path.read_bytes().decode() if path.exists() else None for key, path in outputs.items()}


def record_lines(path, known, scratch):
    """Records the lines that are new. Delete expected.json to record all of them again."""
    lines = [line for line in path.read_text().split("\n") if line and not line.startswith("# ")]
    results = {line: known[line] for line in lines if line in known}
    new = [line for line in lines if line not in known]
    templates = {line: scratch / f"{index}.j2" for index, line in enumerate(new)}
    for line, template in templates.items():
        template.write_text(line.replace("\u23ce", "\n"))
    if new:
        results.update(render(templates, path.with_suffix(".yml"), scratch))
    return {line: results[line] for line in lines}


def main():
    expected = json.loads(EXPECTED.read_text()) if EXPECTED.exists() else {}
    for path in sorted([*HERE.glob("cases/*.txt"), *HERE.glob("roles/*")]):
        if sys.argv[1:] and path.stem not in sys.argv[1:]:
            continue
        key = path.relative_to(HERE).as_posix()
        with tempfile.TemporaryDirectory() as folder:
            if path.is_dir():
                templates = {template.name: template for template in sorted(path.glob("[!_]*.j2"))}
                expected[key] = render(templates, path / "vars.yml", Path(folder))
            else:
                expected[key] = record_lines(path, expected.get(key, {}), Path(folder))
        EXPECTED.write_text(json.dumps(expected, indent=2, ensure_ascii=False) + "\n")


main()
