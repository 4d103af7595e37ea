"""The plot of one or more time courses, or of one in its band, with the protocol shaded."""

import itertools
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from kaiclock.plotting import style

_MOST_RUNS = 20
_MOST_NAMED = 6
_NO_UNIT = ("", "1", "dimensionless")
_SHADES = (style.GREY, style.ORANGE, style.GREEN, style.PINK, style.RED)


def draw(axes: Axes, table: pd.DataFrame) -> None:
    quantity, title = str(table.columns[1]), table.attrs["model"]
    runs = [table]
    if table["time"].duplicated().any() and "run" in table:
        groups = itertools.islice(table.groupby("run"), _MOST_RUNS)
        runs = [rows for _, rows in groups]
        title += f", first {len(runs)} runs" if table["run"].nunique() > len(runs) else ""
    limits = [table["time"].min(), table["time"].max(), *(axes.get_xlim() if axes.lines else ())]
    look: dict[str, Any] = {"label": style.label_of(table)}
    if len(runs) > 1:
        look |= {"linewidth": 0.8, "alpha": max(0.35, len(runs) ** -0.4)}
    for run in runs:
        (line,) = axes.plot(run["time"], run[quantity], **look)
        look |= {"color": line.get_color(), "label": ""}
    low, high = (table.get(f"{quantity}_{end}") for end in ("low", "high"))
    if low is not None and high is not None and low.notna().any():
        band = table.attrs.get("band", "mean ± standard deviation")
        axes.fill_between(table["time"], low, high, fc=look["color"], alpha=0.25, label=band)
    _shade(axes, table.attrs.get("spans", ()), table.attrs.get("span_units", {}))
    name = style.literal(table.attrs["labels"].get(quantity, quantity))
    axes.set(xlabel=style.TIME, ylabel=name, xlim=(min(limits), max(limits)))
    style.add_title(axes, title)
    style.legend(axes)


def _shade(axes: Axes, spans: list[tuple[float, float, str, float]], units: dict[str, str]) -> None:
    """A band while a parameter is away from its own value, and a line where a species is set."""
    is_few = len({span[2:] for span in spans}) <= _MOST_NAMED
    changes: dict[str, list[tuple[float, float]]] = {}
    for start, end, name, value in spans:
        unit = "" if units.get(name, "") in _NO_UNIT else f" {style.literal(units[name])}"
        target = name.rstrip("*+")
        sign = f"{name.removeprefix(target)}="
        words = f"{target} {sign} {value:g}{unit}" if is_few else f"{target} changed"
        changes.setdefault(words, []).append((start, end - start))
    across = axes.get_xaxis_transform()
    for (words, stretches), colour in zip(changes.items(), itertools.cycle(_SHADES)):
        look = {"color": colour, "label": words, "zorder": 0}
        if any(width for _, width in stretches):
            bands = axes.broken_barh(stretches, (0, 1), transform=across, alpha=0.22, linewidth=0.5)
            bands.set(**look)
        else:
            starts = [start for start, _ in stretches]
            axes.vlines(starts, 0, 1, transform=across, linestyles="--", linewidth=1).set(**look)
