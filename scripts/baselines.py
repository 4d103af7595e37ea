"""The loops that a user would write without kaiclock. The benchmark runs each as a process.

Usage: baselines.py TASK < task.json > answer.json
"""

import json
import math
import sys
from pathlib import Path
from typing import Any

import numpy as np

SBML = Path(__file__).resolve().parents[1] / "sbml"
HOURS, POINTS = 1000, 10001


def period_of(values: Any) -> float:
    """From the upward crossings of the last 300 h; NaN unless p varies by 0.01 there."""
    late = np.asarray(values).ravel()[-3000:]
    late = late - (late.max() + late.min()) / 2
    at = np.flatnonzero((late[:-1] < 0) & (late[1:] >= 0))
    if np.ptp(late) < 0.01 or len(at) < 3:
        return math.nan
    crossings = at - late[at] / (late[at + 1] - late[at])
    return float(np.diff(crossings).mean() * HOURS / (POINTS - 1))


def roadrunner_loop(points: list[dict[str, float]]) -> list[float]:
    import roadrunner

    runner, periods = roadrunner.RoadRunner(str(SBML / "full.xml")), []
    for values in points:
        for name, value in values.items():
            runner[name] = value
        runner.reset()
        try:
            periods.append(period_of(runner.simulate(0, HOURS, POINTS, ["p"])))
        except RuntimeError:  # at the default tolerance, CVODE gives up now and then
            periods.append(math.nan)
    return periods


def patient_loop(kaia: list[float]) -> list[float]:
    """Fifty times as long, at a tight tolerance."""
    import roadrunner

    runner, periods = roadrunner.RoadRunner(str(SBML / "full.xml")), []
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = 1e-9, 1e-15
    for value in kaia:
        runner["A_T"] = value
        runner.reset()
        periods.append(period_of(runner.simulate(0, 50 * HOURS, 50 * (POINTS - 1) + 1, ["p"])))
    return periods


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](json.load(sys.stdin))))
