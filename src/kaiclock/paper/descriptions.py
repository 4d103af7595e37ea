"""Results in words, for claims, remarks and axes."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from kaiclock.rhythms.settling import Outcome

KAIA, KAIB = "A_T/C_T", "B_T/C_T"
KAIA_AXIS = "KaiA dimers per KaiC hexamer, $A_T/C_T$"
KAIB_AXIS = "KaiB dimers per KaiC hexamer, $B_T/C_T$"
SWING_AXIS = "swing of phosphorylated fraction p"


def legend_of(panels: Iterable[Axes]) -> tuple[list[Artist], list[str]]:
    """The handles and labels of the lines that show in any of the panels, each once."""
    shown = {
        label: line
        for axes in panels
        for line in axes.lines
        if not (label := str(line.get_label())).startswith("_")
        and (line.get_marker() == "None" or np.size(line.get_xdata()))
    }
    return list(shown.values()), list(shown)


def describe_points(points: pd.DataFrame) -> str:
    pairs = zip(points["kind"], points["criticality"], strict=True)
    return ", ".join("fold" if kind == "fold" else f"{how} Hopf" for kind, how in pairs) or "none"


def describe_rhythm(outcome: Outcome) -> str:
    if outcome.regime != "oscillating":
        return f"No rhythm: {outcome.regime}."
    return (
        f"The period is {outcome.period:.2f} h, "
        f"and p goes from {outcome.low:.3f} to {outcome.high:.3f}."
    )
