"""Measure by simulation how often `rhythm` finds a false rhythm, and how often its interval holds.

Prints the two tables of docs/rhythms.md. Fails if a rate is clearly worse than the stated level.
"""

import argparse
import sys
import zlib
from collections.abc import Callable

import numpy as np
from scipy import signal, stats

from kaiclock.arrays import Array
from kaiclock.executor import Workers, run_jobs
from kaiclock.measurements.cosinor import find_cosine

FALSE_ALARM, COVERAGE = 0.001, 0.95
Random = np.random.Generator

SAMPLINGS: dict[str, Callable[[Random], Array]] = {
    "10 in 45 h": lambda _: np.linspace(0, 45, 10),
    "13 in 48 h": lambda _: np.linspace(0, 48, 13),
    "19 in 72 h": lambda _: np.linspace(0, 72, 19),
    "40 uneven in 96 h": lambda random: np.sort(random.uniform(0, 96, 40)),
    "480 in 120 h": lambda _: np.arange(480) / 4,
}


def correlated(alike: float, count: int, random: Random) -> Array:
    """Stationary first-order autoregressive noise of unit variance."""
    shocks = random.normal(size=count)
    shocks[1:] *= np.sqrt(1 - alike**2)
    return np.asarray(signal.lfilter([1], [1, -alike], shocks))


NOISES: dict[str, Callable[[int, Random], Array]] = {
    "white": lambda count, random: random.normal(size=count),
    "correlated 0.5": lambda count, random: correlated(0.5, count, random),
    "correlated 0.9": lambda count, random: correlated(0.9, count, random),
    "half white, half 0.9": lambda count, random: (
        (random.normal(size=count) + correlated(0.9, count, random)) / np.sqrt(2)
    ),
    "random walk": lambda count, random: random.normal(size=count).cumsum(),
    "outliers": lambda count, random: random.standard_t(3, count),
}
COURSES: dict[str, Callable[[Array, Random], Array]] = {
    "level": lambda time, _: 0 * time,
    "decay": lambda time, random: 20 * np.exp(-time / random.uniform(4, 40)),
    "step": lambda time, random: 5 * np.tanh((time - random.uniform(0.2, 0.8) * time[-1]) / 3),
}
WAVES: dict[str, Callable[[Array, Array], Array]] = {
    "cosine": lambda angle, _: np.cos(angle),
    "skewed": lambda angle, _: np.cos(angle) + 0.35 * np.sin(2 * angle),
    "damped": lambda angle, time: 1.5 * np.cos(angle) * np.exp(-time / 50),
    "on a decay": lambda angle, time: np.cos(angle) + 2 * np.exp(-time / 20),
    "weak": lambda angle, _: 0.4 * np.cos(angle),
}
AMPLITUDE = 10
WITHOUT_RHYTHM = [*(("level", noise) for noise in NOISES), ("decay", "white"), ("step", "white")]
WITH_RHYTHM = [*((wave, "white") for wave in WAVES), *(("cosine", n) for n in list(NOISES)[1:4])]

Cell = tuple[str, str, str, int, int]
"""A course or wave, a noise, a sampling, the number of series, and the seed."""


def count(cell: Cell) -> tuple[int, int]:
    """How many series get a period, and how many of their intervals hold the true one."""
    shape, noise, sampling, series, seed = cell
    random = np.random.default_rng([seed, zlib.crc32(f"{shape}{noise}{sampling}".encode())])
    found = held = 0
    for _ in range(series):
        time, period = SAMPLINGS[sampling](random), random.uniform(20, 28)
        if shape in WAVES:
            angle = 2 * np.pi * (time / period + random.uniform())
            course = AMPLITUDE * WAVES[shape](angle, time)
        else:
            course = COURSES[shape](time, random)
        cosine = find_cosine(time, course + NOISES[noise](len(time), random))
        found += not cosine.reason
        held += cosine.low <= period <= cosine.high
    return found, held


def false_alarms(found: int, _: int, series: int) -> tuple[str, float]:
    """The cell's text, and the chance of so bad a count if the stated level is true."""
    return str(found), float(stats.binom.sf(found - 1, series, FALSE_ALARM))


def coverage(found: int, held: int, series: int) -> tuple[str, float]:
    share = f"{held / found:.0%}" if found >= 30 else "–"
    return f"{share} ({found / series:.0%})", float(stats.binom.cdf(held, found, COVERAGE))


def table(
    rows: list[tuple[str, str]], judge: Callable[[int, int, int], tuple[str, float]],
    series: int, options: argparse.Namespace,
) -> bool:  # fmt: skip
    """Print one table, and say whether all its cells keep the stated level."""
    cells = [(*row, sampling, series, options.seed) for row in rows for sampling in SAMPLINGS]
    counts = dict(run_jobs(count, cells, Workers(options.jobs), batched=False))
    print("\n| course | noise |", " | ".join(SAMPLINGS), "|")
    print("| --- | --- |" + " --: |" * len(SAMPLINGS))
    for row in rows:
        texts = [judge(*counts[cell], series)[0] for cell in cells if cell[:2] == row]
        print("|", " | ".join([*row, *texts]), "|")
    found, held = np.sum(list(counts.values()), axis=0)
    print(f"\nIn all: {series * len(cells)} series, {found} periods, {held} intervals that hold.")
    return all(judge(*counts[cell], series)[1] > 0.01 / len(cells) for cell in cells)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--without", type=int, default=3000, help="series a cell with no rhythm")
    parser.add_argument("--with", type=int, default=400, help="series a cell with a rhythm")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int)
    options = parser.parse_args()
    kept = [
        table(rows, judge, series, options)
        for rows, judge, series in (
            (WITHOUT_RHYTHM, false_alarms, options.without),
            (WITH_RHYTHM, coverage, vars(options)["with"]),
        )
        if series
    ]
    return 0 if all(kept) else 1


if __name__ == "__main__":
    sys.exit(main())
