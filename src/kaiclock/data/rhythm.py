"""The period, amplitude and phase of measured series, and their shifts against a reference."""

import math
from functools import partial
from numbers import Real
from typing import Any, Literal

import numpy as np
import pandas as pd

from kaiclock.common.arrays import Array
from kaiclock.common.errors import InputError, unknown
from kaiclock.common.executor import HERE, Workers, run_all
from kaiclock.data.cosinor import Cosine, find_cosine
from kaiclock.data.cosinor.comparison import compared, shared_period, with_error_of
from kaiclock.data.cosinor.detection import FALSE_ALARM, LEVELS
from kaiclock.data.series import as_data, tidy
from kaiclock.storage.files import PathLike

COLUMNS = (
    *("series", "period", "period_low", "period_high", "amplitude", "phase", "mean", "drift"),
    *("period_without_drift", "rmse", "points", "rhythmic", "reason", "decay_time", "alias"),
    *("caveat", "near_period", "phase_low", "phase_high", "shift", "shift_low", "shift_high"),
    *("amplitude_ratio", "amplitude_ratio_low", "amplitude_ratio_high"),
)
"""The last six come with a reference."""

_WORTH_WORKERS = 48  # series; fewer are done before a process has started


def rhythm(
    data: pd.DataFrame | PathLike,
    *,
    period: float | Literal["shared"] | None = None,
    reference: str | None = None,
    window: tuple[float, float] | None = None,
    false_alarm: float = FALSE_ALARM,
    jobs: int | None = None,
) -> pd.DataFrame:
    """Find the rhythm of each measured series: its period, amplitude, phase and damping.

    Args:
        data: A table with `time`, `value` and, if there are several, `series`; or a table from
            `simulate`; or the path of a data file. Missing values are left out.
        period: The hours at which to fit every series, or "shared" to fit one period to all.
        reference: The name of a series. Each series gets its `shift`, in hours ahead of that one,
            and its `amplitude_ratio`.
        window: Use only the hours from the first to the second.
        false_alarm: The share of series of mere noise that may pass, from 0.001 to 0.05.
        jobs: The number of processes; by default one a core, if there are many series.

    Returns:
        A row for each series, with the columns of docs/tasks/compare-tubes.md. Those that end in
        `_low` and `_high` bound 95% intervals. Where `rhythmic` is false, `reason` says why.

    Example:
        >>> course = kaiclock.simulate("full", hours=240, points=121)
        >>> round(kaiclock.rhythm(course, window=(72, 240))["period"].item(), 1)
        23.4
    """
    if not LEVELS[0] <= false_alarm <= LEVELS[-1]:
        raise InputError(
            f"The false-alarm rate must be from {LEVELS[0]} to {LEVELS[-1]}, where it has "
            f"been measured, not {false_alarm:g}."
        )
    if period not in (None, "shared") and not (isinstance(period, Real) and 0 < period < math.inf):
        raise InputError(
            f"The period must be a positive number of hours or shared, not {period!r}."
        )
    series = _series(as_data(data), window)
    if reference is not None and (reference := str(reference)) not in series:
        raise unknown("reference series", reference, series)
    workers = HERE if jobs is None and len(series) < _WORTH_WORKERS else Workers(jobs)

    def find_all(hours: float | None) -> dict[str, Cosine]:
        cosines = run_all(partial(_find, false_alarm, hours), series.values(), workers, "series")
        return dict(zip(series, cosines, strict=True))

    cosines = find_all(None if period == "shared" else period)
    if period == "shared" and (own := [one for one in cosines.values() if not one.reason]):
        shared = shared_period(own)
        cosines = {name: with_error_of(shared, one) for name, one in find_all(shared.value).items()}

    rows, panels = [], _Panels()
    for name, (time, values) in series.items():
        rows.append(_row(cosines, name, reference) | {"points": len(time)})
        fit = {key: curve.tolist() for key, curve in cosines[name].curves.items()}
        panels[name] = {"time": time.tolist(), "value": values.tolist(), "fit": fit}
    table = pd.DataFrame(rows, columns=[column for column in COLUMNS if column in rows[0]])
    table.attrs.update(kind="rhythm", panels=panels, reference=reference)
    return table


def _find(false_alarm: float, period: float | None, series: tuple[Array, Array]) -> Cosine:
    return find_cosine(*series, false_alarm, period and float(period))


class _Panels(dict[str, dict[str, Any]]):
    """What the plot draws, by series. pandas would copy it at every step taken with the table."""

    def __deepcopy__(self, _: object) -> "_Panels":
        return self


def _series(
    data: pd.DataFrame, window: tuple[float, float] | None
) -> dict[str, tuple[Array, Array]]:
    """A series with nothing left in it is kept, so that a plate keeps a row for each well."""
    low, high = window or (-math.inf, math.inf)
    if not low < high:
        raise InputError(f"The window from {low:g} to {high:g} h is empty; give the earlier first.")
    names = [str(name) for name in data["series"].unique()] if "series" in data else []
    data = data[data["value"].notna() & ~data["value"].isin([-math.inf, math.inf])]
    found = dict.fromkeys(names, (np.zeros(0), np.zeros(0)))
    for name, (time, values) in tidy(data).items():
        inside = (low <= time) & (time <= high)
        found[name] = (time[inside], values[inside])
    if not any(len(time) for time, _ in found.values()):
        raise InputError(f"No time lies in the window from {low:g} to {high:g} h.")
    return found


def _row(cosines: dict[str, Cosine], name: str, reference: str | None) -> dict[str, object]:
    found = cosines[name]
    row, caveats = vars(found).copy(), found.caveats
    if reference is not None:
        shift, ratio, obstacle = compared(found, cosines[reference])
        row |= zip(COLUMNS[-6:], (*shift, *ratio), strict=True)
        caveats += (f"no shift: {obstacle}",) if obstacle else ()
    return row | {
        "series": name,
        "rhythmic": not found.reason,
        "reason": found.reason and f"no rhythm: {found.reason}",
        "caveat": "; ".join(caveats),
        "phase_low": found.phase - min(found.phase_margin, found.period / 2),
        "phase_high": found.phase + min(found.phase_margin, found.period / 2),
    }
