"""A cosine on the step series of Leypunskiy et al. (eLife, 2017), for docs/steps.md."""

import argparse
import math

import numpy as np

import kaiclock
from kaiclock.arrays import Array
from kaiclock.measurements.cosinor import plain_cosine

PERIODS = np.arange(16, 32, 0.01)


def _waves(time: Array, period: float) -> Array:
    angle = 2 * np.pi * time / period
    return np.column_stack([np.ones(len(time)), np.cos(angle), np.sin(angle)])


def _rms(errors: Array) -> float:
    return math.sqrt(np.mean(errors**2))


def errors(workbook: str) -> dict[str, tuple[float, float]]:
    """The RMSE on the step-down and on the step-up series, for each way to do without a model."""
    data = kaiclock.read_data(workbook, time="Actual Time", value="pNet")
    halves = [data[data["series"].str.startswith(stem)] for stem in ("sD", "sU")]
    (time, down), (later, up) = (half[["time", "value"]].to_numpy().T for half in halves)
    period = min(PERIODS, key=lambda period: np.linalg.lstsq(_waves(time, period), down)[1][0])
    weights = np.linalg.lstsq(_waves(time, period), down)[0]
    own = [
        [plain_cosine(*one[["time", "value"]].to_numpy().T)[1] for _, one in half.groupby("series")]
        for half in halves
    ]
    counts = [half.groupby("series").size() for half in halves]
    return {
        "one cosine": (
            _rms(down - _waves(time, period) @ weights),
            _rms(up - _waves(later, period) @ weights),
        ),
        "a level line": (_rms(down - down.mean()), _rms(up - down.mean())),
        "a cosine for each tube": (
            _rms(np.repeat(own[0], counts[0])),
            _rms(np.repeat(own[1], counts[1])),
        ),
    }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbook", help="2016-08-25_all_quants.xlsx")
    for name, (fitted, predicted) in errors(parser.parse_args().workbook).items():
        print(f"{name}: step-down {fitted:.1f}, step-up {predicted:.1f}")
