"""Plot any result. A result names its `kind`, and the module of that name here draws it.

Each such module has `draw(axes, result)`, and may have `size(result)` in inches.
"""

import importlib
from pathlib import Path
from types import ModuleType
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from kaiclock.errors import InputError
from kaiclock.plotting import style
from kaiclock.rhythms.oscillation import Measurement


def plot(result: Any, ax: Axes | None = None) -> Axes:
    """Draw what a function of kaiclock returned, on `ax` or in a new figure, and return the axes.

    A plot of several panels shares out the place of `ax`, which becomes the first of them.
    """
    module = _module(result)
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
    return ax


def save(path: Path, result: Any) -> None:
    module = _module(result)
    style.save(
        path, lambda figure: module.draw(figure.add_subplot(), result), _size(module, result)
    )


def _module(result: Any) -> ModuleType:
    is_table = isinstance(result, pd.DataFrame)
    kind = result.attrs.get("kind") if is_table else getattr(result, "kind", None)
    if isinstance(result, Measurement):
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
    return module.size(result) if hasattr(module, "size") else style.SIZE
