"""Checks that a release's commands, flags, JSON fields and example models still work. Arguments: both checkouts."""
import json
import re
import subprocess
import sys
from pathlib import Path

old, new = map(Path, sys.argv[1:])
examples = old / "examples"


def tvd(home: Path, *arguments: object) -> str:
    return subprocess.run([home / "tvd", *map(str, arguments)], check=True, stdout=subprocess.PIPE, text=True).stdout


def flags(home: Path, command: str) -> set[str]:
    return set(re.findall(r"(?m)^ +(?:-\w, )?(--[\w-]+)", tvd(home, command, "--help")))


def fields(value: object, path: str = "") -> set[str]:
    if isinstance(value, dict):
        return {found for key, item in value.items() for found in {f"{path}.{key}"} | fields(item, f"{path}.{key}")}
    return {found for item in value for found in fields(item, path)} if isinstance(value, list) else set()


def both(*arguments: object) -> tuple[dict, dict]:
    before, after = (json.loads(tvd(home, *arguments, "--json")) for home in (old, new))
    lost = fields(before) - fields(after)
    assert not lost, f"{arguments[0]} has lost the fields {lost}"
    return before, after


commands = re.findall(r"(?m)^  ([a-z-]+) ", tvd(old, "--help").split("Commands:")[1])
assert {"distance", "sweep"} <= set(commands), commands
for command in set(commands) - {"help"}:
    released = flags(old, command)
    assert "--help" in released and released <= flags(new, command), f"{command} has lost a flag of {released}"

p, q = examples / "mixture.p.json", examples / "mixture.q.json"
both("distance", p, q, "--explain", "--seed", 1)
both("compare", p, q)

# One model of each kind, whose exact distances must not move.
models = [examples / f"{kind}.json" for kind in ("hmm", "markov", "circuit", "automaton")]
both("matrix", *models, "--length", 3)
for first, second in [(p, q), *zip(models, models[1:])]:
    before, after = both("distance", first, second, "--length", 3, "--method", "enumeration")
    assert abs(after["estimate"] - before["estimate"]) <= 1e-9 * before["estimate"], (first, before, after)
