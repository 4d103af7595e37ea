"""Plot any result. A result names its `kind`, and the module of that name here draws it.

Each such module has `draw(axes, result)`, and may have a `SIZE` or `size(result)` in inches. One
that draws a single curve names it by `style.label_of(table)`, in the next colour of the axes.
"""

import importlib
from pathlib import Path
from types import ModuleType
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from kaiclock.batches.ensembles import Summary
from kaiclock.common.errors import InputError
from kaiclock.oscillations.measure import Oscillation
from kaiclock.plotting import style


def plot(result: Any, ax: Axes | None = None, *, label: str | None = None) -> Axes:
    """Draw what a function of kaiclock returned.

    Time courses, scans of one parameter, phase responses and peak times can be laid over others of
    their kind: each takes the next colour of the axes.

    Args:
        result: A table or another result, as it was returned.
        ax: The Matplotlib axes to draw on. By default, those of a new figure. A plot of several
            panels shares out their place, and they become the first of them.
        label: The name of the curve in the legend. Where there is no single curve, the title.

    Returns:
        The axes.

    Example:
        >>> axes = kaiclock.plot(kaiclock.simulate("full"), label="van Zon")
        >>> axes = kaiclock.plot(kaiclock.simulate("rust2007"), axes, label="Rust")
        >>> axes.get_legend_handles_labels()[1]
        ['van Zon', 'Rust']
    """
    result = result.table if isinstance(result, Summary) else result
    module = _module(result)
    if label is not None:
        label = style.literal(str(label))
        if isinstance(result, pd.DataFrame):
            result = result.copy(deep=False)
            result.attrs = {**result.attrs, "label": label}
    with style.look():
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.figure(figsize=_size(module, result), layout="constrained").add_subplot()
        try:
            module.draw(ax, result)
        except KeyError as missing:
            if not isinstance(result, pd.DataFrame):
                raise
            raise InputError(
                f"The plot needs {missing}; give the table with all its columns."
            ) from None
        if label is not None and label not in ax.get_legend_handles_labels()[1]:
            ax.set_title(label)
    return ax


def save(path: Path, result: Any) -> None:
    module = _module(result)
    style.save(
        path, lambda figure: module.draw(figure.add_subplot(), result), _size(module, result)
    )


def _module(result: Any) -> ModuleType:
    is_table = isinstance(result, pd.DataFrame)
    kind = result.attrs.get("kind") if is_table else getattr(result, "kind", None)
    if isinstance(result, Oscillation):
        kind = "measurement"
    elif is_table and kind is None and {"time", "value"} <= set(result.columns):
        kind = "data"
    if is_table and kind == "time_course" and result.empty:
        raise InputError("This table has no rows to plot; keep some.")
    if not isinstance(kind, str):
        raise InputError(
            f"This {type(result).__name__} does not say how to plot it; give a whole result, as a "
            "function of kaiclock returned it."
        )
    return importlib.import_module(f"kaiclock.plotting.{kind}")


def _size(module: ModuleType, result: Any) -> tuple[float, float]:
    fixed: tuple[float, float] = getattr(module, "SIZE", style.SIZE)
    return module.size(result) if hasattr(module, "size") else fixed
