"""released.py command|python OLD NEW prints what the old interface has and the new one lacks."""

import importlib
import inspect
import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"

# Commands with every kind of summary. Those that a release does not know are passed over.
CALLS = """
solve {0}/network.txt --certificate proof -o pairs
verify {0}/network.txt pairs --certificate proof
solve {0}/network.txt --at-least 1000
solve {0}/network.txt --perfect
solve {0}/network.txt --pairs 1000
solve {0}/network.txt --rounds 2 --trio
solve {0}/partners.csv --objective weight --single-cost 1 --capacity 2
reduce {0}/network.txt -o kernel --log log
stats {0}/network.txt
pair {0}/study.csv --between treated
pair {0}/people.csv --different team
"""


def keys(value: object, path: str = "") -> Iterator[str]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from keys(item, f"{path}.{key}")
    elif isinstance(value, list):
        for item in value:
            yield from keys(item, path + "[]")


def command(program: str) -> Iterator[str]:
    """Yield the commands and their flags, and the exit codes and JSON keys of some calls."""
    with tempfile.TemporaryDirectory() as folder:
        def run(*words: str) -> subprocess.CompletedProcess[str]:
            return subprocess.run([program, *words], cwd=folder, capture_output=True, text=True)

        for name in re.findall(r"^  ([a-z]+)  +[A-Z]", run("--help").stdout, re.MULTILINE):
            for flag in re.findall(r"^ +((?:-\w, )?--[\w-]+)", run(name, "--help").stdout, re.MULTILINE):
                yield from (f"{name} {spelling}" for spelling in flag.split(", "))
        for call in CALLS.strip().splitlines():
            done = run(*[word.format(EXAMPLES) for word in call.split()], "--json")
            if done.returncode != 2:
                yield f"{call}: exit code {done.returncode}"
                yield from (f"{call}: key {key}" for key in keys(json.loads(done.stdout)))


def members(name: str, thing: object) -> Iterator[str]:
    yield name
    if inspect.isfunction(thing):
        for place, p in enumerate(inspect.signature(thing).parameters.values()):
            yield f"{name}({p.name}{'' if p.default is p.empty else '=' + repr(p.default)})"
            if p.kind != p.KEYWORD_ONLY:
                yield f"{name}({p.name} in place {place})"
    elif inspect.isclass(thing):
        yield from (f"{name} is a {base.__name__}" for base in thing.__mro__ if not base.__name__.startswith("_"))
        for own in [*dir(thing), *(field for base in thing.__mro__ for field in inspect.get_annotations(base))]:
            if not own.startswith("_"):
                yield from members(f"{name}.{own}", getattr(thing, own, None))


def python(folder: str) -> Iterator[str]:
    """Yield the public names, with their parameters, defaults and attributes."""
    for loaded in [name for name in sys.modules if name.startswith("kernmatch")]:
        del sys.modules[loaded]
    sys.path.insert(0, folder)
    for title in "kernmatch", "kernmatch.networkx", "kernmatch.scipy":
        for name, thing in vars(importlib.import_module(title)).items():
            own = getattr(thing, "__module__", "")
            if not name.startswith("_") and (own == title or title == "kernmatch" and own.startswith(title)):
                yield from members(f"{title}.{name}", thing)


def main(kind: str, *paths: str) -> None:
    old, new = (set({"command": command, "python": python}[kind](path)) for path in paths)
    for lost in sorted(old - new) if old else ["the release seems to have no interface"]:
        print(lost)


if __name__ == "__main__":
    main(*sys.argv[1:])
