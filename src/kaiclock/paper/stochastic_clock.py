"""Past the SI: the clock with few molecules.

Exact stochastic runs (Gillespie, J. Phys. Chem. 81:2340, 1977). The errors of the coherence are by
the bootstrap (Efron, Ann. Statist. 7:1, 1979).
"""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from kaiclock.common.arrays import Array
from kaiclock.model.model import Model
from kaiclock.oscillations.measure import cycle_lengths
from kaiclock.paper.claims import Claim, Expectation, Measured, at_most, near, our_claim
from kaiclock.paper.figure import Findings, ReportFigure, Tables, cases
from kaiclock.paper.runner import Runner
from kaiclock.plotting import style
from kaiclock.sharing.scenarios import SCENARIOS, SEED
from kaiclock.simulation.solvers import name_solvers

_ID = "stochastic-clock"
_MODELS = ("full", "reduced")
_RUNS = {20: 16, 40: 10, 80: 8, 160: 6}  # by the number of hexamers, which sets the cost of a run
_HOURS = 320
_LARGE, _DAY = 500, 24
_RESAMPLES = 2000
_COMPARED_RUNS = {"gillespie": 20, "ssa": 80}


def _beside_its_ode(
    runner: Runner, model: Model, hexamers: int | None, hours: float
) -> pd.DataFrame:
    run = runner.simulate(model, hours, engine="ssa", hexamers=hexamers, seed=SEED)
    return run[["time", "p"]].assign(ode=runner.simulate(model, hours)["p"])


def _ensemble(runner: Runner, hours: float, **options: Any) -> pd.DataFrame:
    """p of the full model, with a row for each time and a column for each run."""
    table = runner.simulate(runner["full"], hours, jobs=1, **options)
    ensemble = table.pivot(index="time", columns="run", values="p")
    ensemble.attrs = table.attrs
    return ensemble


def _cycles(ensemble: pd.DataFrame) -> Array:
    """The lengths of the cycles of all its runs."""
    times, runs = ensemble.index.to_numpy(), ensemble.to_numpy().T
    return np.concatenate([cycle_lengths(times, run, is_alone=False) for run in runs])


def _against_gillespie(runner: Runner) -> dict[str, Measured]:
    """The mean and the spread of p on the two samplers, at the smallest size."""
    theirs, ours = (
        _ensemble(runner, _DAY, points=7, engine=engine, hexamers=min(_RUNS), runs=runs, seed=SEED)
        for engine, runs in _COMPARED_RUNS.items()
    )
    solver = theirs.attrs["solver"]
    theirs, ours = theirs.iloc[1:], ours.iloc[1:]  # all runs start alike
    error = ours.std(axis=1) * np.sqrt(sum(1 / runs for runs in _COMPARED_RUNS.values()))
    gaps = abs(ours.mean(axis=1) - theirs.mean(axis=1)) / error
    ratio = np.sqrt((theirs.var(axis=1) / ours.var(axis=1)).mean())
    return {
        "ssa-mean-is-gillespies": Measured(gaps.max(), solver),
        "ssa-spread-is-gillespies": Measured(ratio, solver),
    }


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


def _compute(runner: Runner) -> Findings:
    courses, measured = [], _against_gillespie(runner)
    for name in _MODELS:
        (shown,) = (scenario for scenario in SCENARIOS[name] if scenario.figure == _ID)
        run = _beside_its_ode(runner, runner[name], shown.hexamers, shown.hours)
        courses.append(run.assign(case=shown.label)[["time", "p", "case", "ode"]])
        large = _beside_its_ode(runner, runner[name], _LARGE, _DAY)
        gap = float(np.sqrt(((large["p"] - large["ode"]) ** 2).mean()))
        measured[f"{name}-follows-its-ode"] = Measured(gap, large.attrs["solver"])
    ensembles = {
        size: _ensemble(runner, _HOURS, engine="ssa", hexamers=size, runs=runs, seed=SEED + size)
        for size, runs in _RUNS.items()
    }
    precision = pd.DataFrame([_precision(size, _cycles(runs)) for size, runs in ensembles.items()])
    exponent, error = _exponent(precision.dropna())
    ratio = precision["period"].iloc[-1] / runner.settle(runner["full"]).period
    solver = name_solvers(ensemble.attrs["solver"] for ensemble in ensembles.values())
    measured["precision-grows"] = Measured(exponent, solver)
    measured["noisy-period"] = Measured(ratio, solver)
    remark = (
        f"The exponent has a standard error of {error:.2f}. It rests on "
        f"{precision['cycles'].sum()} cycles from {precision['runs'].sum()} runs."
    )
    remarks = ["No rhythm: too few runs have regular cycles." if np.isnan(exponent) else remark]
    return Findings({"": pd.concat(courses), "precision": precision}, measured, remarks)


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


def _on_full(name: str, statement: str, expected: Expectation, threshold: str) -> Claim:
    return our_claim(name, statement, expected, threshold=threshold, models=("full",))


FIGURE = ReportFigure(
    _ID,
    "The clock with few molecules",
    "Single exact stochastic runs beside the ODEs. On the right, the coherence of the full "
    f"model's rhythm, from {min(_RUNS.values())} to {max(_RUNS.values())} runs of {_HOURS} h "
    "for each size, with errors from resampling the cycles. It leaves out each run's first cycle, "
    "any more than 50% off the median, which noise has merged or split, and runs with no regular "
    "rhythm. The SI simulates only the single hexamer stochastically, so these claims are ours.",
    _compute,
    _draw,
    models=_MODELS,
    place=19,
    size=(10, 3.6),
    claims=(
        *(
            our_claim(
                f"{name}-follows-its-ode",
                f"With {_LARGE} hexamers the {name} model follows its ODE for a day (root mean "
                "square gap in p).",
                at_most(0.05),
                threshold=f"About twice the most that counting noise gives {_LARGE} "
                f"independent hexamers, which is {0.5 / _LARGE**0.5:.3f}.",
                models=(name,),
            )
            for name in _MODELS
        ),
        _on_full(
            "precision-grows",
            "The spread of the period falls as the root of the number of hexamers (exponent).",
            near(-0.5, 0.25),
            "Halfway to no gain from size (0), and to a gain in proportion (−1).",
        ),
        _on_full(
            "noisy-period",
            "At the largest size the mean period is that of the ODE (ratio).",
            near(1, 0.05),
            "About an hour in a day, which leaves room for the error in a mean of few cycles.",
        ),
        _on_full(
            "ssa-mean-is-gillespies",
            f"With {min(_RUNS)} hexamers, our sampler gives the mean p of libRoadRunner's "
            "Gillespie (largest gap at six times of a day, from {ssa} and {gillespie} "
            "runs).".format(**_COMPARED_RUNS),
            at_most(3.5, "standard errors"),
            "Two exact samplers pass this at six times in over 99 of 100 trials.",
        ),
        _on_full(
            "ssa-spread-is-gillespies",
            "In the same runs it gives Gillespie's spread of p (ratio of standard deviations).",
            near(1, 0.35),
            "About three standard errors of a ratio from so few runs.",
        ),
    ),
    seconds=42,
    alt="Two noisy time courses that follow the smooth rhythm of the equations and slowly drift "
    "from it, and a plot in which the rhythm's coherence rises with the number of hexamers.",
    tables={"": "one run of each model", "precision": "the cycles at each size"},
    columns={
        "ode": ("p by the rate equations", ""),
        "hexamers": ("number of KaiC hexamers", ""),
        "period": ("mean length of a cycle", "h"),
        "period_sd": ("standard deviation of the length of a cycle", "h"),
        "cycles": ("number of cycles counted", ""),
        "runs": ("number of runs", ""),
        "coherence": ("mean length of a cycle over its standard deviation", ""),
        "coherence_se": ("bootstrap standard error of the coherence", ""),
    },
)
