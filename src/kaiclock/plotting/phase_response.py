"""The phase response curve, and beside it the new phase against the old."""

import itertools
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from kaiclock.common.arrays import Array
from kaiclock.plotting import style

SIZE = 9, 4
_START = "start of the pulse (h after the trough)"
_TRANSITION = "Phase transition"
_RESETTING = {"weak": "Weak resetting (type 1)", "strong": "Strong resetting (type 0)"}


def draw(axes: Axes, table: pd.DataFrame) -> None:
    period = table.attrs["period"]
    left, right = style.split(axes, 1, 2, width_ratios=(3, 2))
    rows = table.assign(phase=table["phase"] % period)
    phase, shift = np.transpose(table.attrs["curve"])
    longest = max(period, right.get_xlim()[1]) if right.lines else period  # of all drawn here
    shifts(left, phase, shift, period, label=style.label_of(table))
    colour = left.lines[-1].get_color()
    left.axhline(0, color=style.GREY, linewidth=0.8)
    style.add_title(left, f"{table.attrs['model']}: {table.attrs['pulse']}")
    left.set(xlabel=_START, ylabel="lasting shift (h; an advance is up)")
    right.plot([0, period], [0, period], ":", color=style.GREY, linewidth=1)
    _wrapped(right, phase, (phase + shift) % period, period, 0, color=colour)
    right.set(xlabel="old phase (h)", ylabel="new phase (h)", ylim=(0, longest), xlim=(0, longest))
    resetting = _RESETTING.get(table.attrs["resetting"], _TRANSITION)
    right.set_title(resetting if right.get_title("left") in ("", resetting) else _TRANSITION)
    lost = rows[rows["outcome"] != "shifted"].groupby("outcome")["phase"]
    for (outcome, at), marker in zip(lost, "xDs", strict=False):
        left.plot(at, 0 * at, marker, color=style.RED, label=outcome, clip_on=False)
    style.legend(left, loc="best")
    left.set_xlim(0, longest)


def shifts(axes: Axes, phase: Array, shift: Array, period: float, **line: Any) -> None:
    """A shift of half a period is both an advance and a delay, so the curve wraps round there."""
    _wrapped(axes, phase, shift, period, -period / 2, **line)


def _wrapped(axes: Axes, x: Array, y: Array, period: float, low: float, **line: Any) -> None:
    """Values on a circle cut at `low`: a line leaves at one edge and enters at the other."""
    points = np.column_stack([[x[-1] - period, *x, x[0] + period], [y[-1], *y, y[0]]])
    path = [points[0]]
    for (x0, y0), (x1, y1) in itertools.pairwise(points):
        if abs(y1 - y0) > period / 2:
            out, back = (low + period, low) if y0 > y1 else (low, low + period)
            edge = x0 + (x1 - x0) * (out - y0) / (y1 + out - back - y0)
            path += [[edge, out], [np.nan, np.nan], [edge, back]]
        path.append([x1, y1])
    (drawn,) = axes.plot(*np.transpose(path), **line)
    axes.plot(x, y, "o", color=drawn.get_color(), markersize=3.5)
