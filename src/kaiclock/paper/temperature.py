"""SI 3.3: the period when binding and flipping change, as they might with temperature."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from kaiclock.model.model import Model, symbols
from kaiclock.paper.claims import NO_RHYTHM, Claim, at_least, at_most, our_claim
from kaiclock.paper.descriptions import describe_rhythm
from kaiclock.paper.figure import Findings, ReportFigure, Tables, Values, cases
from kaiclock.paper.runner import Runner
from kaiclock.plotting import style
from kaiclock.sharing.scenarios import SEED
from kaiclock.simulation.solvers import name_solvers

_NEARLY_ALL = (
    "The SI says “very robust”. We ask that nine changes in ten keep the "
    "period within 10%, about two hours."
)
_ROBUST = "The SI says “very robust”; 5% of the period is about an hour."
_SPAN = 5.0
_SAMPLES = 60
_RELEASE = [f"k_Ab{i}" for i in range(7)]
_FLIPS = [*(f"f{i}" for i in range(7)), "b"]
_BINDING = ["k_Af", *_RELEASE, "k_Bf", "k_Bb", "k_Sf", "k_Sb"]
_VARIED = [*_BINDING, *_FLIPS]
_BAND = 10  # percent of the period


def _period(runner: Runner, model: Model, factors: dict[str, float]) -> float:
    changes = {name: model.value(name) * factor for name, factor in factors.items()}
    return runner.settle(model.with_values(changes)).period


def _dissociation(factor: float) -> dict[str, float]:
    """The SI's recipe. Its K for sequestration is the root of k_Sb / k_Sf."""
    return {
        **dict.fromkeys(_RELEASE, factor),
        "k_Sb": factor**2,
        "k_Bf": factor**-0.5,
        "k_Bb": factor**0.5,
    }


def _by_recipe(runner: Runner, model: Model) -> pd.DataFrame:
    factors = np.geomspace(1 / _SPAN, _SPAN, 21)
    rows = [
        *(("dissociation constants", f, _period(runner, model, _dissociation(f))) for f in factors),
        *(("flip rates", f, _period(runner, model, dict.fromkeys(_FLIPS, f))) for f in factors),
    ]
    return pd.DataFrame(rows, columns=["case", "factor", "period"])


def _one_at_a_time(runner: Runner, model: Model) -> pd.DataFrame:
    constants = symbols(model).constants
    rows = [
        (name, factor, _period(runner, model, {name: factor}), constants[name].name)
        for name in _VARIED
        for factor in (1 / _SPAN, _SPAN)
    ]
    return pd.DataFrame(rows, columns=["constant", "factor", "period", "name"])


def _at_random(runner: Runner, model: Model) -> pd.DataFrame:
    draws = _SPAN ** np.random.default_rng(SEED).uniform(-1, 1, (_SAMPLES, len(_VARIED)))
    sets = [dict(zip(_VARIED, row, strict=True)) for row in draws]
    unbound = model.with_values(w_Bf0=0)
    return pd.DataFrame(sets).assign(
        period=[_period(runner, model, factors) for factors in sets],
        period_without_level_zero=[_period(runner, unbound, factors) for factors in sets],
    )


def _compute(runner: Runner) -> Findings:
    model = runner["reduced"]
    base = runner.settle(model)
    if base.regime != "oscillating":
        nothing = {claim.id: NO_RHYTHM for claim in FIGURE.claims}
        return Findings({}, nothing, [describe_rhythm(base)], base.solver)

    def percent_off(periods: "pd.Series[float] | float") -> list[float]:
        return list(100 * abs(np.atleast_1d(periods) / base.period - 1))

    groups = _by_recipe(runner, model)
    singles, random = _one_at_a_time(runner, model), _at_random(runner, model)
    for table in (singles, random):
        table["robust"] = np.less_equal(percent_off(table["period"]), _BAND)
    binding, flips = cases(groups).values()
    with_delta = _period(runner, model, dict.fromkeys(_FLIPS[:-1], 2))
    faster = _period(runner, model, {"k_pf": 1.2, "k_ps": 1.2, "k_dps": 1.2})
    values: Values = {
        "robust-to-binding": percent_off(binding["period"]),
        "robust-to-flips": percent_off(flips["period"]),
        "delta-does-not-matter": percent_off(with_delta),
        "robust-one-at-a-time": 100 * singles["robust"].mean(),
        "robust-at-random": 100 * random["robust"].mean(),
        "random-without-level-zero": 100 * random["period_without_level_zero"].notna().mean(),
        "phosphorylation-rates-matter": percent_off(faster),
    }
    lost = [f"{name} × {factor:g}" for name, factor, *_ in singles[~singles["robust"]].to_numpy()]
    default = pd.DataFrame({"period": [base.period]})
    tables = {"": groups, "one-at-a-time": singles, "random": random, "default": default}
    remarks = [
        f"The period spans {binding['period'].min():.1f} to {binding['period'].max():.1f} h "
        f"for the dissociation constants and {flips['period'].min():.1f} to "
        f"{flips['period'].max():.1f} h for the flip rates.",
        f"Of {_SAMPLES} random sets, {random['period'].isna().sum()} have no rhythm. Single "
        f"changes that move the period by over {_BAND}% or end it: {', '.join(lost) or 'none'}.",
    ]
    return Findings(tables, values, remarks, name_solvers(runner.used))


def _draw_random(axes: Axes, sets: pd.DataFrame, base: float) -> None:
    """The edges of the band are edges of bins, so that each bar is inside it or outside."""
    reach = base * _BAND / 100
    periods, width = sets["period"].dropna(), reach / 4
    first, last = (periods.agg(["min", "max"]).fillna(base) - base) / width
    edges = base + width * np.arange(np.floor(first), np.ceil(last) + 1)
    axes.axvspan(base - reach, base + reach, color=style.RED, alpha=0.15, linewidth=0)
    is_inside = sets["robust"][periods.index]
    for chosen, colour, label in (
        (periods[is_inside], style.BLUE, f"within {_BAND}%"),
        (periods[~is_inside], style.ORANGE, "outside"),
    ):
        axes.hist(chosen, list(edges), color=colour, label=f"{label}: {len(chosen)}")
    lost, beside = len(sets) - len(periods), edges[-1] + 3 * width
    axes.bar(beside, lost, width, color=style.GREY, label=f"no rhythm: {lost}")
    ticks = [tick for tick in axes.get_xticks() if edges[0] <= tick <= edges[-1]]
    axes.set_xticks([*ticks, beside], [*(f"{tick:g}" for tick in ticks), "none"])
    axes.locator_params(axis="y", integer=True)
    axes.set(xlabel="period (h)", ylabel="number of random sets", title="All at random")
    axes.margins(y=0.45)
    axes.legend(loc="upper right", labelspacing=0.2, handlelength=0.8, borderaxespad=0)


def _draw(figure: Figure, tables: Tables) -> None:
    grid = figure.add_gridspec(2, 2)
    groups, random, singles = (
        figure.add_subplot(place) for place in (grid[0, 0], grid[1, 0], grid[:, 1])
    )
    for case, rows in cases(tables[""]).items():
        groups.semilogx(rows["factor"], rows["period"], label=case)
    groups.set(xlabel="factor on the constants", ylabel="period (h)", title="By the SI's recipe")
    groups.margins(y=1)
    groups.set_xticks([0.2, 0.5, 1, 2, 5], ["0.2", "0.5", "1", "2", "5"])
    groups.minorticks_off()
    groups.legend()
    _draw_random(random, tables["random"], tables["default"]["period"].item())
    for (factor, rows), marker in zip(tables["one-at-a-time"].groupby("factor"), "v^", strict=True):
        (marks,) = singles.plot(rows["period"], rows["name"], marker, label=f"× {factor:g}")
        for name in rows["name"][rows["period"].isna()]:
            singles.annotate(
                f"× {factor:g}: no rhythm",
                (0.02, name),
                xycoords=("axes fraction", "data"),
                va="center",
                fontsize=9,
                color=marks.get_color(),
            )
    singles.set(xlabel="period (h)", title="One at a time")
    singles.invert_yaxis()
    singles.grid(axis="y", color="0.92")
    singles.legend(loc="upper right", frameon=True)


FIGURE = ReportFigure(
    "temperature",
    "Robustness of the period",
    "Binding constants and flip rates from a fifth to five times their values, in the reduced "
    "model, which the paper used. The rates of (de)phosphorylation stay fixed, as the SI assumes "
    "they do when temperature changes. The shaded band is 10% on either side of the period with no "
    "change.",
    _compute,
    _draw,
    models=("reduced",),
    place=11,
    section="3.3",
    size=(9, 5.8),
    claims=(
        Claim(
            "robust-to-binding",
            "The period hardly depends on the dissociation constants (change of the period as they "
            "go from a fifth to five times their values).",
            at_most(5, "%"),
            threshold=_ROBUST,
        ),
        Claim(
            "robust-to-flips",
            "The period hardly depends on the flip rates (change of the period as they go from a "
            "fifth to five times their values).",
            at_most(5, "%"),
            threshold=_ROBUST,
        ),
        Claim(
            "delta-does-not-matter",
            "The text's δ of 2 /h and the table's 1 /h give the same clock (change of period).",
            at_most(5, "%"),
            threshold=_ROBUST,
        ),
        Claim(
            "robust-one-at-a-time",
            "The clock is robust to each binding and flip constant alone (changes that keep the "
            "period within 10%).",
            at_least(90, "%"),
            threshold=_NEARLY_ALL,
        ),
        Claim(
            "robust-at-random",
            "The clock is robust to all binding and flip constants changed at random (sets that "
            "keep the period within 10%).",
            at_least(90, "%"),
            panel="lower left panel",
            cause="The SI gives no range or criterion for this test, and ours is harsh: twenty "
            "constants move at once. Some sets shift the period further. Most that lose the rhythm "
            "let KaiB hold unphosphorylated KaiC inactive.",
            threshold=_NEARLY_ALL,
            see=("random-without-level-zero",),
        ),
        our_claim(
            "random-without-level-zero",
            "The random sets of constants keep a rhythm if KaiB cannot bind level 0 (share that "
            "do).",
            at_least(90, "%"),
            threshold="Nine in ten, as in the claim before.",
        ),
        Claim(
            "phosphorylation-rates-matter",
            "The rates of (de)phosphorylation are not free (change of period when they rise by "
            "20%).",
            at_least(10, "%"),
            threshold="Twice the 5% that we call robust.",
        ),
    ),
    seconds=12,
    tables={
        "": "groups of constants, changed as the SI does",
        "one-at-a-time": "each constant alone",
        "random": "all constants at random, a set in each row",
        "default": "the period with no change",
    },
    columns={
        "factor": ("factor on the constant, or on the group", ""),
        "constant": ("id of the constant in the model", ""),
        "name": ("what the constant is", ""),
        "robust": (f"whether the period stays within {_BAND}%", ""),
        "period_without_level_zero": ("period if KaiB cannot bind level 0", "h"),
        "k_Af": ("factor on KaiA's on-rate to active KaiC", ""),
        **{f"k_Ab{i}": (f"factor on KaiA's off-rate at level {i}", "") for i in range(7)},
        "k_Bf": ("factor on KaiB's on-rate", ""),
        "k_Bb": ("factor on KaiB's off-rate", ""),
        "k_Sf": ("factor on the rate at which KaiA is sequestered", ""),
        "k_Sb": ("factor on the rate at which sequestered KaiA is released", ""),
        **{f"f{i}": (f"factor on the rate of turning inactive at level {i}", "") for i in range(7)},
        "b": ("factor on the rate of turning active", ""),
    },
    alt="Three panels of the period: nearly flat as groups of constants change, spread over some "
    "hours when all change at random, and within about two hours when one changes at a time.",
)
