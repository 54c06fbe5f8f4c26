"""Checks that a reduced domain stored by a release means what one of today does. Arguments: both checkouts."""
import csv
import json
import math
import subprocess
import sys
from pathlib import Path

old, new = map(Path, sys.argv[1:])
LOGS = ["log_weight", "log_p", "log_q"]
Domain = dict[tuple[str, ...], list[float]]

# Names that must be quoted or changed, and outcomes that one model rules out.
variables = [{"name": "log_p", "states": ["=1", 'a,"b"']}, *(f"x{v}" for v in range(9))]
for name, weights, first in (("p", [0.3, 0.7], 0), ("q", [0.5, 0.5], 0.1)):
    components = [[first] + [0.2] * 9, [first] + [0.7] * 9]
    model = {"type": "mixture", "variables": variables, "weights": weights, "components": components}
    Path(f"domain-{name}.json").write_text(json.dumps(model))


def store(home: Path, rows: int) -> tuple[list[str], Domain, dict]:
    """Returns a stored domain's lines and rows, and the command's result, which must follow from those rows."""
    command = ["reduce", "domain-p.json", "domain-q.json", "--rows", str(rows), "--seed", "1", "--out", "domain.csv"]
    result = json.loads(subprocess.check_output([home / "tvd", *command, "--json"]))
    lines = Path("domain.csv").read_text(encoding="utf-8").splitlines()
    header, *cells = csv.reader(lines)
    assert header[-3:] == LOGS and len(cells) == result["rows"] <= rows, (header, result)
    domain = {tuple(row[:-3]): [float(log) for log in row[-3:]] for row in cells}
    distance = sum(abs(math.exp(weight + p) - math.exp(weight + q)) for weight, p, q in domain.values()) / 2
    assert math.isclose(distance, result["estimate"], rel_tol=1e-9), (distance, result)
    return lines, domain, result


lines, whole, result = store(new, 2000)
assert result["complete"] and len(whole) == 1024
assert any(line.split(",")[-2] == "-inf" for line in lines), "a probability of 0 is not -inf"
for home, rows in ((old, 2000), (old, 50), (new, 50)):
    stored_lines, stored, stored_result = store(home, rows)
    assert stored_lines[0] == lines[0], f"the header was {stored_lines[0]}, and is {lines[0]}"
    assert stored_result.keys() <= result.keys() and stored_result["complete"] == (rows == 2000)
    for outcome, logs in stored.items():
        assert all(math.isclose(a, b, rel_tol=1e-9) for a, b in zip(logs[1:], whole[outcome][1:])), outcome
