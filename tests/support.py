"""Paths, small models and processes that several tests share."""

import json
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from kaiclock.common.executor import PROGRESS
from kaiclock.model.loading import from_text

ROOT = Path(__file__).resolve().parents[1]
NAMES = ("allosteric", "minimal", "minimal_reduced", "generic", "full", "reduced")
LATER = ("rust2007", "phong2013")
OURS = ("calibrated", "phosphoforms")

# Loses stability at b = 1 + a^2, with period 2 pi / a.
BRUSSELATOR = """
=> X; a
2 X + Y => 3 X; X^2 * Y
X => Y; b * X
X => ; X
a = 1; b = 3; X = 1; Y = 1
"""
# For mu > 0, a circle of radius sqrt(mu), once round in 2 pi.
NORMAL_FORM = """
x' = mu * x - y + s * x * (x^2 + y^2)
y' = x + mu * y + s * y * (x^2 + y^2)
mu = 0.25; s = -1; x = 0.1; y = 0
"""
DECAY = "S => P; k * S\nk = 0.1; S = 10; P = 0"


def model_of(text):
    return from_text(text, "toy")


def source(name, *replacements):
    text = (ROOT / "models" / f"{name}.ant").read_text(encoding="utf-8")
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert text.count(old) == 1
        text = text.replace(old, new)
    return text


def outside(tool, function, *arguments):
    """Call a function of tests/tools/TOOL.py in a process that has not imported kaiclock."""
    code = (
        "import json, runpy, sys; "
        "answer = runpy.run_path(sys.argv[1])[sys.argv[2]](*json.load(sys.stdin)); "
        "print('\\nANSWER', json.dumps(answer), flush=True)"
    )
    done = subprocess.run(
        [sys.executable, "-c", code, ROOT / "tests" / "tools" / f"{tool}.py", function],
        input=json.dumps(arguments, default=str),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr[-2000:]
    return json.loads(done.stdout.rpartition("\nANSWER ")[2].splitlines()[0])


@contextmanager
def showing(display):
    """Let `display(items, total, what)` stand in for the command line's progress bar."""
    token = PROGRESS.set(display)
    try:
        yield
    finally:
        PROGRESS.reset(token)
