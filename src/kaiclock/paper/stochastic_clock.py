"""Past the SI: the clock with few molecules."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from kaiclock.arrays import Array
from kaiclock.batches.time_courses import simulate, time_grid
from kaiclock.model.model import Model
from kaiclock.paper.claims import PREDICTION, Claim, Expectation, Measured, at_most, near
from kaiclock.paper.figure import Findings, PaperFigure, Sources, Tables, cases
from kaiclock.plotting import style
from kaiclock.rhythms.oscillation import cycle_lengths
from kaiclock.rhythms.settling import settle
from kaiclock.sharing.scenarios import SCENARIOS, SEED

_ID = "stochastic-clock"
_MODELS = ("full", "reduced")
_RUNS = {20: 16, 40: 10, 80: 8, 160: 6}  # by the number of hexamers, which sets the cost of a run
_HOURS = 320
_LARGE, _DAY = 500, 24
_RESAMPLES = 2000


def _beside_its_ode(model: Model, hexamers: int | None, hours: float) -> pd.DataFrame:
    run = simulate(model, hours, engine="ssa", hexamers=hexamers, seed=SEED)
    return run[["time", "p"]].assign(ode=simulate(model, hours)["p"])


def _cycles(model: Model, hexamers: int) -> Array:
    """The lengths of the cycles of all runs of one size."""
    times, count, seed = time_grid(_HOURS, None), _RUNS[hexamers], SEED + hexamers
    table = simulate(model, _HOURS, engine="ssa", hexamers=hexamers, runs=count, seed=seed, jobs=1)
    runs = table["p"].to_numpy().reshape(count, len(times))
    return np.concatenate([cycle_lengths(times, run) for run in runs])


def _precision(hexamers: int, lengths: Array) -> dict[str, float]:
    row = {"hexamers": hexamers, "period": np.nan, "period_sd": np.nan, "cycles": len(lengths)}
    row |= {"runs": _RUNS[hexamers], "coherence": np.nan, "coherence_se": np.nan}
    if len(lengths) < 2:
        return row
    drawn = np.random.default_rng(SEED).choice(lengths, (_RESAMPLES, len(lengths)))
    period, spread = lengths.mean(), lengths.std(ddof=1)
    error = (drawn.mean(axis=1) / drawn.std(axis=1, ddof=1)).std()
    found = {"period": period, "period_sd": spread, "coherence": period / spread}
    return row | found | {"coherence_se": error}


def _exponent(rows: pd.DataFrame) -> tuple[float, float]:
    """The slope of the spread against the size, on log scales, and its standard error."""
    if len(rows) < 2:
        return np.nan, np.nan
    x, y = np.log(rows[["hexamers", "period_sd"]].to_numpy()).T
    weights = (rows["coherence"] / rows["coherence_se"]).to_numpy()
    (slope, _), covariance = np.polyfit(x, y, 1, w=weights, cov="unscaled")
    return float(slope), float(np.sqrt(covariance[0, 0]))


def _compute(sources: Sources) -> Findings:
    courses = []
    measured: dict[str, Measured] = {}
    for name in _MODELS:
        (shown,) = (scenario for scenario in SCENARIOS[name] if scenario.figure == _ID)
        run = _beside_its_ode(sources[name], shown.hexamers, shown.hours)
        courses.append(run.assign(case=shown.label)[["time", "p", "case", "ode"]])
        large = _beside_its_ode(sources[name], _LARGE, _DAY)
        gaps = large["p"] - large["ode"]
        measured[f"{name}-follows-its-ode"] = float(np.sqrt((gaps**2).mean()))
    full = sources["full"]
    precision = pd.DataFrame([_precision(size, _cycles(full, size)) for size in _RUNS])
    measured["precision-grows"], error = _exponent(precision.dropna())
    measured["noisy-period"] = float(precision["period"].iloc[-1] / settle(full).period)
    remark = (
        f"The exponent has a standard error of {error:.2f}. It rests on "
        f"{precision['cycles'].sum()} cycles from {precision['runs'].sum()} runs."
    )
    return Findings({"": pd.concat(courses), "precision": precision}, measured, [remark])


def _draw(figure: Figure, tables: Tables) -> None:
    *models, last = style.panels(figure, 1, 3)
    for axes, (case, rows) in zip(models, cases(tables[""]).items(), strict=True):
        axes.plot(rows["time"], rows["p"], linewidth=1, label="one stochastic run")
        axes.plot(rows["time"], rows["ode"], "k--", linewidth=1, label="ODE")
        axes.set(xlabel=style.TIME, ylabel=style.P, title=case.capitalize(), ylim=(0, 1))
        axes.legend(loc="lower right")
    _draw_coherence(last, tables["precision"].dropna())


def _draw_coherence(axes: Axes, rows: pd.DataFrame) -> None:
    sizes, coherence = rows["hexamers"], rows["coherence"]
    law = np.exp(np.log(coherence / np.sqrt(sizes)).mean()) * np.sqrt(sizes)
    axes.plot(sizes, law, color=style.GREY, label="square-root law")
    axes.errorbar(
        sizes, coherence, rows["coherence_se"], fmt="o", capsize=3, label="± standard error"
    )
    axes.set(xscale="log", yscale="log", title="Coherence of the full model")
    axes.set(xlabel="number of KaiC hexamers", ylabel="cycle length: mean / standard deviation")
    axes.set_xticks(list(_RUNS), map(str, _RUNS))
    axes.set_yticks(ticks := (5, 10, 15, 20, 30), map(str, ticks))
    axes.minorticks_off()
    axes.legend(loc="upper left")


def _ours(name: str, statement: str, expected: Expectation, threshold: str) -> Claim:
    return Claim(name, statement, expected, ours=True, kind=PREDICTION, threshold=threshold)


FIGURES = [
    PaperFigure(
        _ID,
        19,
        "",
        "The clock with few molecules",
        "Single exact stochastic runs beside the ODEs. On the right, the coherence of the full "
        f"model's rhythm, from {min(_RUNS.values())} to {max(_RUNS.values())} runs of {_HOURS} h "
        "for each size, with errors from resampling the cycles. It leaves out each run's first "
        "cycle, any more than 50% off the median, which noise has merged or split, and runs with "
        "no regular rhythm. The SI simulates only the single hexamer stochastically, so these "
        "claims are ours.",
        _MODELS,
        (
            *(
                _ours(
                    f"{name}-follows-its-ode",
                    f"With {_LARGE} hexamers the {name} model follows its ODE for a day (root mean "
                    "square gap in p).",
                    at_most(0.05),
                    f"About twice the most that counting noise gives {_LARGE} independent "
                    f"hexamers, which is {0.5 / _LARGE**0.5:.3f}.",
                )
                for name in _MODELS
            ),
            _ours(
                "precision-grows",
                "The spread of the period falls as the root of the number of hexamers (exponent).",
                near(-0.5, 0.25),
                "Halfway to no gain from size (0), and to a gain in proportion (−1).",
            ),
            _ours(
                "noisy-period",
                "At the largest size the mean period is that of the ODE (ratio).",
                near(1, 0.05),
                "About an hour in a day, which leaves room for the error in a mean of few cycles.",
            ),
        ),
        _compute,
        _draw,
        (10, 3.6),
        seconds=35,
        alt="Two noisy time courses that follow the smooth rhythm of the equations and slowly "
        "drift from it, and a plot in which the rhythm's coherence rises with the number of "
        "hexamers.",
        tables=("precision",),
    )
]
