"""SI 3.5: the steady states along KaiA in each regime of KaiB, and the bistable regime."""

from dataclasses import replace

import pandas as pd
from matplotlib.figure import Figure

from kaiclock.continuation.bifurcations import bifurcation
from kaiclock.continuation.orbits import with_hopf_ends
from kaiclock.continuation.steady_states import steady_states
from kaiclock.oscillations.settling import Outcome
from kaiclock.paper.claims import (
    MOST,
    NO_RHYTHM,
    Claim,
    Measured,
    at_least,
    at_most,
    calibration,
    exactly,
    near,
)
from kaiclock.paper.descriptions import (
    KAIA,
    KAIA_AXIS,
    KAIB,
    NO_HOPF_POINT,
    describe_points,
    regime_of,
)
from kaiclock.paper.figure import Findings, ReportFigure, Tables, Values, cases
from kaiclock.paper.rhythm_map import from_near
from kaiclock.paper.runner import Runner
from kaiclock.plotting import cycles, style
from kaiclock.sharing.scenarios import BISTABLE, SCENARIOS, in_units_of_kaic
from kaiclock.simulation.solvers import CVODE, NEWTON

_ROUNDS_TO = "The SI gives one digit, so ours must round to it."
_REGIMES = {
    0.03: "one stable state",
    0.5: "bistable",
    1.0: "cycle beside a stable state",
    3.0: "cycle alone",
}

LOW_STATE, HIGH_STATE = (
    calibration(name, f"The {state} state has p of about {p}.", near(p, 0.05), threshold=_ROUNDS_TO)
    for name, state, p in (("low-state", "lower", 0.5), ("high-state", "upper", 0.9))
)


def _stacked(tables: dict[float, pd.DataFrame], total: float) -> pd.DataFrame:
    """The tables at each amount of KaiB as one, with KaiA in units of KaiC."""
    marked = [table.assign(**{KAIB: kaib}) for kaib, table in tables.items()]
    stacked = pd.concat([table for table in marked if len(table)] or marked)
    stacked[KAIA] = stacked.pop("A_T") / total
    return stacked


def _coexistence(runner: Runner, hopf: pd.DataFrame, folds: pd.DataFrame) -> Measured:
    """Where runs end from next to the lower and the upper state, where a cycle exists too."""
    if hopf.empty or folds.empty:
        return Measured(NO_RHYTHM if hopf.empty else "no fold", NEWTON)
    kaia = (folds["A_T"].min() + hopf["A_T"].max()) / 2
    model = in_units_of_kaic(runner["full"], B_T=1).with_values(A_T=kaia)
    return regime_of(*(from_near(runner, model, rank, CVODE) for rank in (0, -1)))


def _diagrams(runner: Runner) -> Findings:
    model = runner["full"]
    total = model.value("C_T")
    found = {
        b: bifurcation(in_units_of_kaic(model, B_T=b), "A_T", 0, 1.5 * total) for b in _REGIMES
    }
    tables = {
        "": _stacked({b: diagram.branches for b, diagram in found.items()}, total),
        "points": _stacked({b: diagram.points for b, diagram in found.items()}, total),
    }
    envelopes = {
        b: with_hopf_ends(runner.cycles(diagram))
        for b, diagram in found.items()
        if "hopf" in set(diagram.points["kind"])
    }
    if envelopes:
        tables["cycles"] = _stacked(envelopes, total)
    little, bistable, mixed, plenty = found.values()
    hopf, folds = (mixed.points[mixed.points["kind"] == kind] for kind in ("hopf", "fold"))
    is_always_stable = little.branches["stable"].all() and little.branches["branch"].max() == 1
    with_little = "always stable" if is_always_stable else describe_points(little.points)
    values: Values = {
        "little-kaib-one-state": with_little,
        "bistable-between-folds": describe_points(bistable.points),
        "lower-state-turns-unstable": describe_points(hopf[hopf["p"] < folds["p"].min()]),
        "two-supercritical-hopf-points": describe_points(plenty.points),
        "cycle-beside-steady-state": _coexistence(runner, hopf, folds),
    }
    remarks = [
        f"At {KAIB} = {b}: "
        + ", ".join(f"{kind} at {a:.4f}" for kind, a in rows[["kind", KAIA]].to_numpy())
        + "."
        for b, rows in cases(tables["points"], KAIB).items()
    ]
    return Findings(tables, values, remarks if envelopes else [*remarks, NO_HOPF_POINT], NEWTON)


def _draw_diagrams(figure: Figure, tables: Tables) -> None:
    for axes, (b, title) in zip(style.panels(figure, 2, 2), _REGIMES.items(), strict=True):
        here = {key: table[table[KAIB] == b] for key, table in tables.items()}
        style.draw_branches(axes, here[""], here["points"], KAIA, "p")
        if "cycles" in here:
            cycles.draw_columns(axes, here["cycles"], ["p_min", "p_max"], x=KAIA)
        axes.set(xlabel=KAIA_AXIS, ylabel=style.P, ylim=(0, 1), title=f"$B_T/C_T$ = {b:g}: {title}")
    shown = style.entries(*figure.axes)
    figure.legend(shown.values(), shown, loc="outside upper center", ncols=6)


def _bistability(runner: Runner) -> Findings:
    model = runner["full"]
    states = runner.record(steady_states(in_units_of_kaic(model, **BISTABLE)))
    low, high = states.iloc[0], states.iloc[-1]
    ends = [runner.settle(s.apply(model)) for s in SCENARIOS["full"] if s.figure == "bistability"]

    def reached(outcome: Outcome) -> str:
        levels = {"low": low["p"], "high": high["p"]}
        return next((name for name, p in levels.items() if abs(outcome.high - p) < 1e-3), "neither")

    top = sum(high[f"{form}{i}"] for form in ("C", "AC", "I", "BC", "ABC") for i in (5, 6))
    stabilities = ", ".join("stable" if stable else "unstable" for stable in states["stable"])
    return Findings(
        {"": runner.courses("full", "bistability"), "states": states[["p", "stable", "A"]]},
        {
            "three-steady-states": stabilities,
            "low-state": low["p"],
            "high-state": high["p"],
            "start-decides": replace(regime_of(*ends), value=", ".join(map(reached, ends))),
            "free-kaia-differs": high["A"] / low["A"],
            "high-state-short-cycle": 1 - top / high["KaiC"],
        },
        ["The steady states are at p = " + ", ".join(f"{p:.4f}" for p in states["p"]) + "."],
        NEWTON,
    )


def _draw_bistability(figure: Figure, tables: Tables) -> None:
    left, right = style.panels(figure, 1, 2)
    for case, rows in cases(tables[""]).items():
        left.plot(rows["time"], rows["p"], label=case.replace("C", "level "))
        right.semilogy(rows["time"][1:], rows["A"][1:])
    style.stated(left, y=0.5, label="the SI's states")
    style.stated(left, y=0.9)
    left.set(xlabel=style.TIME, ylabel=style.P, ylim=(0, 1))
    right.set(xlabel=style.TIME, ylabel="free KaiA (µM)")
    figure.legend(loc="outside upper center", ncols=5)


BIFURCATION_DIAGRAMS = ReportFigure(
    "bifurcation-diagrams",
    "Bifurcation diagrams",
    "The steady states of the full model against KaiA, for one amount of KaiB from each of the "
    "SI's four regimes. Green lines are the peaks and troughs of the limit cycle.",
    _diagrams,
    _draw_diagrams,
    models=("full",),
    place=14,
    section="3.5",
    size=(9, 6.4),
    claims=(
        calibration(
            "little-kaib-one-state",
            "With very little KaiB there is one stable state at any KaiA.",
            exactly("always stable"),
        ),
        calibration(
            "bistable-between-folds",
            "With a little KaiB, the system is bistable between two folds.",
            exactly("fold, fold"),
        ),
        Claim(
            "lower-state-turns-unstable",
            "With more KaiB, the lower state is unstable between supercritical Hopf points.",
            exactly("supercritical Hopf, supercritical Hopf"),
        ),
        Claim(
            "cycle-beside-steady-state",
            "With that much KaiB a cycle coexists with the upper state (runs from near the lower "
            "and the upper).",
            exactly("oscillating, steady"),
        ),
        Claim(
            "two-supercritical-hopf-points",
            "With plenty of KaiB, one fixed point remains, and the rhythm starts and ends at "
            "supercritical Hopf points.",
            exactly("supercritical Hopf, supercritical Hopf"),
        ),
    ),
    seconds=10,
    tables={
        "": "the steady states",
        "points": "the folds and Hopf points",
        "cycles": "the limit cycles",
    },
    alt="Four diagrams of phosphorylation against KaiA, with rising KaiB: one stable branch, an "
    "S-shaped branch, an S with cycles around its lower arm, and cycles alone.",
)

BISTABILITY = ReportFigure(
    "bistability",
    "Bistability",
    "At A_T/C_T = 0.48 and B_T/C_T = 0.5, the level at which KaiC starts decides where it ends.",
    _bistability,
    _draw_bistability,
    models=("full",),
    place=17,
    section="3.5",
    claims=(
        calibration(
            "three-steady-states",
            "There are two stable states, with an unstable one between.",
            exactly("stable, unstable, stable"),
        ),
        LOW_STATE,
        HIGH_STATE,
        Claim(
            "start-decides",
            "Starts from C1 to C4 split between the two, by their phosphorylation.",
            exactly("low, low, high, high"),
        ),
        Claim(
            "free-kaia-differs",
            "Free KaiA is scarce in the lower state and plentiful in the upper (ratio).",
            at_least(10),
            threshold="The SI says “small” and “large”; we ask for a factor of ten.",
        ),
        Claim(
            "high-state-short-cycle",
            "In the upper state most hexamers shuttle between levels 5 and 6 (share below them).",
            at_most(0.5),
            threshold=MOST,
        ),
    ),
    seconds=2,
    tables={"": "the time course from each start", "states": "the steady states"},
    alt="Four runs split in two: those from low levels ring down to about half phosphorylated with "
    "little free KaiA, and those from high levels rise to nine tenths with much more.",
)
