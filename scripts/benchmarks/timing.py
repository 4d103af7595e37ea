"""The time, peak memory and output of a whole process. Needs POSIX."""

import io
import json
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

KAICLOCK = [sys.executable, "-m", "kaiclock"]
BASELINES = Path(__file__).resolve().parents[1] / "baselines.py"


@dataclass(frozen=True)
class Timed:
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: str

    @property
    def table(self) -> pd.DataFrame:
        return pd.read_csv(io.StringIO(self.output))

    @property
    def numbers(self) -> np.ndarray:
        return np.array(json.loads(self.output.splitlines()[-1]))


def timed(command: list[str], given: object = None) -> Timed:
    """A whole process, with its peak memory."""
    # A small parent in between keeps this process's own memory out of the child's peak.
    watch = (
        "import resource, subprocess, sys; status = subprocess.call(sys.argv[2:]); "
        "used = resource.getrusage(-1); spent = used.ru_utime + used.ru_stime; "
        "open(sys.argv[1], 'w').write(f'{spent} {used.ru_maxrss}'); sys.exit(status)"
    )
    with tempfile.NamedTemporaryFile() as peak:
        begin = time.perf_counter()
        done = subprocess.run(
            [sys.executable, "-S", "-c", watch, peak.name, *command],
            input=json.dumps(given), capture_output=True, text=True, check=False,
        )  # fmt: skip
        seconds = time.perf_counter() - begin
        spent, size = map(float, peak.read().split())
    if done.returncode:
        sys.exit(f"{' '.join(command)} failed: {done.stderr[-500:]}")
    return Timed(seconds, spent, size / (2**20 if sys.platform == "darwin" else 2**10), done.stdout)


def ours(words: str) -> Timed:
    return timed([*KAICLOCK, *words.split()])


def baseline(task: str, given: object) -> Timed:
    return timed([sys.executable, str(BASELINES), task], given)
