"""Measure by simulation how often `rhythm` finds a false rhythm, and how often its interval holds.

Prints the two tables of docs/rhythms.md. Fails if a rate is clearly worse than the stated level.
"""

import argparse
import sys
import zlib
from collections.abc import Callable, Iterator

import numpy as np
from scipy import signal, stats

from kaiclock.arrays import Array
from kaiclock.executor import Workers, run_jobs
from kaiclock.measurements.cosinor import find_cosine
from kaiclock.measurements.cosinor.detection import LEVELS

COVERAGE = 0.95
CHANCE = 0.01  # of failing a table whose every cell is just at the stated level
Random = np.random.Generator

SAMPLINGS: dict[str, Callable[[Random], Array]] = {
    "10 in 45 h": lambda _: np.linspace(0, 45, 10),
    "13 in 48 h": lambda _: np.linspace(0, 48, 13),
    "19 in 72 h": lambda _: np.linspace(0, 72, 19),
    "40 uneven in 96 h": lambda random: np.sort(random.uniform(0, 96, 40)),
    "49 in 96 h": lambda _: np.linspace(0, 96, 49),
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
    "shrinking tenfold": lambda count, random: random.normal(0, np.geomspace(3, 0.3, count)),
    "moving mean of 3": lambda count, random: np.convolve(
        random.normal(size=count + 2), np.full(3, 3**-0.5), "valid"
    ),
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
BEYOND_THE_PROMISE = "moving mean of 3"  # shown as a limit of the method, and not judged
WITHOUT_RHYTHM = [*(("level", noise) for noise in NOISES), ("decay", "white"), ("step", "white")]
WITH_RHYTHM = [*((wave, "white") for wave in WAVES), *(("cosine", n) for n in list(NOISES)[1:4])]
WITH_RHYTHM += [("cosine", "outliers"), ("damped", "shrinking tenfold")]

Cell = tuple[str, str, str, int, int]
"""A course or wave, a noise, a sampling, the number of series, and the seed."""
Counts = tuple[int, ...]


def simulated(cell: Cell) -> Iterator[tuple[Array, Array, float]]:
    """Times and values, with the period of the wave if there is one."""
    shape, noise, sampling, series, seed = cell
    random = np.random.default_rng([seed, zlib.crc32(f"{shape}{noise}{sampling}".encode())])
    for _ in range(series):
        time, period = SAMPLINGS[sampling](random), random.uniform(20, 28)
        if shape in WAVES:
            angle = 2 * np.pi * (time / period + random.uniform())
            course = AMPLITUDE * WAVES[shape](angle, time)
        else:
            course = COURSES[shape](time, random)
        yield time, course + NOISES[noise](len(time), random), period


def count_alarms(cell: Cell) -> Counts:
    """The series, and how many get a period at each level."""
    passed, counts = [series[:2] for series in simulated(cell)], []
    for level in reversed(LEVELS):
        passed = [series for series in passed if not find_cosine(*series, level).reason]
        counts.append(len(passed))
    return cell[3], *reversed(counts)


def count_hits(cell: Cell) -> Counts:
    """The series, how many get a period, and how many of their intervals hold the true one."""
    found = [(find_cosine(time, values), period) for time, values, period in simulated(cell)]
    held = sum(cosine.low <= period <= cosine.high for cosine, period in found)
    return len(found), sum(not cosine.reason for cosine, _ in found), held


def judge_alarms(series: int, *alarms: int) -> tuple[str, float]:
    """The cell's text, and the chance of so bad a count if the stated levels are true."""
    chance = np.min(stats.binom.sf(np.subtract(alarms, 1), series, LEVELS))
    return " / ".join(map(str, alarms)), float(chance)


def judge_hits(series: int, found: int, held: int) -> tuple[str, float]:
    share = f"{100 * held / found:.0f}" if found >= 50 else "few"
    return f"{share} ({100 * found / series:.0f})", float(stats.binom.cdf(held, found, COVERAGE))


def table(
    rows: list[tuple[str, str]], count: Callable[[Cell], Counts],
    judge: Callable[..., tuple[str, float]], series: int, options: argparse.Namespace,
) -> bool:  # fmt: skip
    """Print one table, and say whether each cell, and all of them together, keep the level."""
    cells = [(*row, sampling, series, options.seed) for row in rows for sampling in SAMPLINGS]
    counts = dict(run_jobs(count, cells, Workers(options.jobs), batched=False))
    print("\n| course | noise |", " | ".join(SAMPLINGS), "|")
    print("| --- | --- |" + " --: |" * len(SAMPLINGS))
    for row in rows:
        texts = [judge(*counts[cell])[0] for cell in cells if cell[:2] == row]
        print("|", " | ".join([*row, *texts]), "|")
    judged = [each for cell, each in counts.items() if cell[1] != BEYOND_THE_PROMISE]
    total = np.sum(judged, axis=0).tolist()
    print(f"\n{count.__doc__} In all: {total}", flush=True)
    return all(judge(*each)[1] > CHANCE / len(cells) for each in (*judged, total))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--without", type=int, default=600, help="series a cell with no rhythm")
    parser.add_argument("--with", type=int, default=120, help="series a cell with a rhythm")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int)
    options = parser.parse_args()
    kept = [
        table(rows, count, judge, series, options)
        for rows, count, judge, series in (
            (WITHOUT_RHYTHM, count_alarms, judge_alarms, options.without),
            (WITH_RHYTHM, count_hits, judge_hits, vars(options)["with"]),
        )
        if series
    ]
    return 0 if all(kept) else 1


if __name__ == "__main__":
    sys.exit(main())
