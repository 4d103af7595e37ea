"""Results in words, for claims, remarks and axes."""

import pandas as pd

from kaiclock.rhythms.settling import Outcome

KAIA_AXIS = "KaiA dimers per KaiC hexamer, $A_T/C_T$"
KAIB_AXIS = "KaiB dimers per KaiC hexamer, $B_T/C_T$"
SWING_AXIS = "swing of phosphorylated fraction p"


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
