"""The clock in constant night, under days and nights, and after a dark pulse.

The verdicts are at the experiment's recipe, where no published model has a rhythm. So each figure
also shows all the models at the standard recipe.
"""

from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from kaiclock.common.arrays import Array
from kaiclock.experiments.measurements import Measurement
from kaiclock.experiments.quantities import PERIOD
from kaiclock.experiments.scores import MET_WITHIN
from kaiclock.oscillations.phase_response import prc
from kaiclock.paper.claims import NO_RHYTHM
from kaiclock.paper.figure import Findings, Tables, cases
from kaiclock.paper.runner import Runner
from kaiclock.plotting import phase_response, style
from kaiclock.report.experiments import drawing
from kaiclock.report.experiments.drawing import BARS, COLOURS
from kaiclock.report.experiments.sections import (
    MODELS,
    Rows,
    changed,
    comparison,
    conditions_of,
    for_each_model,
    measured_table,
    rows_of,
    standard,
    survey,
    under,
)
from kaiclock.report.experiments.verdicts import recipe_of

_PULSE_HOURS, _PHASES, _LARGE_SHIFT = 6, 48, 2
_NIGHT = 0.23  # the share of ATP, as in the bundled table
_BY_OUR_FIT = -0.1  # hours: the change of period at night in our cosine fits to the study's gels
_DRAWN = (
    " Left: at the experiment's recipe, which decides the verdicts. Right: at the standard recipe, "
    "where every model has a rhythm by day, but nothing was measured."
)
_READING = (
    " In rust2007 and phong2013 ATP acts through a later addition to them, for which our source is "
    "weak. The model full has no ATP: that night lowers its catalysed phosphorylation k_pf in "
    "proportion is our reading."
)
_RECIPE_COLUMN = {"recipe": ("KaiA/KaiB/KaiC, as monomers", "µM")}


def _recipes(row: Measurement) -> dict[str, dict[str, float]]:
    """The experiment's recipe and the standard one, by how they are written."""
    return {recipe_of(one): conditions_of(one) for one in (row, standard())}


def _draw_recipes(figure: Figure, tables: Tables, x: str, y: str) -> list[Axes]:
    """A panel for each recipe. The measurements belong to the first."""
    panels = list(figure.subplots(1, 2, sharey=True))
    for axes, (recipe, curves) in zip(panels, cases(tables[""], "recipe").items(), strict=True):
        drawing.draw_models(axes, curves, x)
        drawing.draw_no_rhythm(axes, curves, x)
        axes.set_title(recipe)
        axes.margins(y=0.25)
    drawing.draw_measured(panels[0], tables["measured"], x, y)
    entries = style.entries(*panels)
    figure.legend(entries.values(), entries.keys(), loc="outside right center")
    return panels


def _constant_night(runner: Runner) -> Findings:
    (night,) = (row for row in rows_of("constant-night") if row.quantity == PERIOD)
    assert night.reference is not None
    shares, tables = np.linspace(0.2, 1, 41), []
    reaches: dict[str, list[str]] = {name: [] for name in MODELS}
    for words, recipe in _recipes(night.reference).items():
        day = under(night.reference, recipe)
        along = [replace(under(night, recipe | {"atp": share}), reference=day) for share in shares]
        curves = {name: survey(runner, name, along) for name in MODELS}
        tables.append(pd.DataFrame({"recipe": words, "share": shares, **curves}))
        for name, changes in curves.items():
            least = shares[np.isfinite(changes)].min(initial=np.inf)
            reach = f"down to {least:.0%} ATP" + (" or less" if least == shares[0] else "")
            reaches[name].append(f"at {words} {'none' if least == np.inf else reach}")
    notes = {name: f"It has a rhythm: {'; '.join(parts)}." for name, parts in reaches.items()}
    for name in MODELS:
        if np.isfinite(change := survey(runner, name, [night])[0]):
            z = (change - _BY_OUR_FIT) / night.error
            notes[name] += (
                f" Against our own fits to the gels, which the day's period comes from, it would "
                f"{'meet' if abs(z) <= MET_WITHIN else 'miss'} the night's (z {z:+.1f})."
            )
    measured = measured_table([night], share=[conditions_of(night)["atp"]])
    return Findings({"": pd.concat(tables), "measured": measured}, notes)


def _draw_night(figure: Figure, tables: Tables) -> None:
    panels = _draw_recipes(figure, tables, "share", "value")
    for axes in panels:
        axes.xaxis.set_major_formatter(PercentFormatter(1))
        axes.set_xlabel("ATP, as a share of ATP and ADP")
    panels[0].set_ylabel("change of period (h)")


def _peaks(
    runner: Runner, row: Measurement, recipe: dict[str, float], days: list[float]
) -> dict[str, Array]:
    along = [replace(changed(under(row, recipe), day_length=day), reference=None) for day in days]
    return {name: survey(runner, name, along) for name in MODELS}


def _day_lengths(rows: Rows) -> list[float]:
    return [hours for row in rows if (hours := row.experiment.day_length)]


def _peak_times(runner: Runner) -> Findings:
    rows, days = rows_of("peak-time"), list(np.arange(5.0, 20))
    curves = [
        pd.DataFrame({"recipe": words, "day_length": days, **_peaks(runner, rows[0], recipe, days)})
        for words, recipe in _recipes(rows[0]).items()
    ]
    measured = measured_table(rows, "peak", day_length=_day_lengths(rows))
    return Findings({"": pd.concat(curves), "measured": measured})


def _draw_peaks(figure: Figure, tables: Tables) -> None:
    panels = _draw_recipes(figure, tables, "day_length", "peak")
    for axes in panels:
        axes.set_xlabel("day length (h of 24)")
    panels[0].set_ylabel("peak (h after dawn)")


def _slope_by_gel() -> tuple[float, float]:
    """The weighted least-squares line through the measured peaks: its slope, and the error."""
    rows = rows_of("peak-time")
    peaks, weights = [row.value for row in rows], [1 / row.error for row in rows]
    (slope, _), covariance = np.polyfit(_day_lengths(rows), peaks, 1, w=weights, cov="unscaled")
    return slope, np.sqrt(covariance[0, 0])


def _peak_slopes(runner: Runner) -> Findings:
    (row,) = rows_of("peak-slope")
    assert row.reference is not None
    days = _day_lengths([row.reference, row])
    span = days[1] - days[0]
    slopes = [
        (name, (last - first) / span, words)
        for words, recipe in _recipes(row).items()
        for name, (first, last) in _peaks(runner, row, recipe, days).items()
    ]
    measured = [("gel", *_slope_by_gel()), ("polarisation", row.value / span, row.error / span)]
    tables = {
        "": pd.DataFrame(slopes, columns=["model", "slope", "recipe"]),
        "measured": pd.DataFrame(measured, columns=["method", "slope", "error"]),
    }
    return Findings(tables)


def _draw_peak_slopes(figure: Figure, tables: Tables) -> None:
    panels, measured = figure.subplots(1, 2, sharey=True), tables["measured"]
    names = [f"measured by {method}" for method in measured["method"]]
    errors = MET_WITHIN * measured["error"]
    panels[0].errorbar(measured["slope"], names, xerr=errors, fmt="ko", capsize=3)
    for axes, (recipe, slopes) in zip(panels, cases(tables[""], "recipe").items(), strict=True):
        for name, slope in slopes[["model", "slope"]].to_numpy():
            axes.plot(slope, drawing.label(name), "o", color=COLOURS[name])
            if np.isnan(slope):
                axes.text(0.05, drawing.label(name), "no value", va="center", fontsize=9)
        axes.set_xticks([0, 0.5, 1], ["0\ndawn", "0.5\nmidday", "1\ndusk"])
        axes.grid(axis="x", color=style.GREY, linestyle=":")
        axes.set(title=recipe, xlim=(-0.1, 1.1), ylim=(len(names) + len(MODELS) - 0.5, -0.5))
    figure.supxlabel("delay of the peak for each hour more of day (h)", fontsize=10)


def _pulses(runner: Runner) -> Findings:
    curves, notes = [], dict.fromkeys(MODELS, NO_RHYTHM)
    for name in MODELS:
        model = standard().experiment.mixed(runner[name])
        if runner.survey(model).regime != "oscillating":
            continue
        night, solver = {"atp": _NIGHT}, runner.solver
        table = prc(model, night, _PULSE_HOURS, _PHASES, observe="p", solver=solver, jobs=1)
        runner.record(table)
        large = (abs(table["shift"]) > _LARGE_SHIFT).mean()
        notes[name] = (
            f"{table.attrs['resetting']} resetting; a shift of over {_LARGE_SHIFT} h at "
            f"{large:.0%} of phases"
        )
        curve = pd.DataFrame(table.attrs["curve"], columns=["phase", "shift"])
        curves.append(curve.assign(model=name, period=table.attrs["period"]))
    return Findings({"": pd.concat(curves, ignore_index=True)} if curves else {}, notes)


def _draw_pulses(figure: Figure, tables: Tables) -> None:
    curves = cases(tables[""], "model")
    (panels,) = figure.subplots(1, len(curves), sharey=True, squeeze=False)
    for axes, (name, rows) in zip(panels, curves.items(), strict=True):
        phase, shift, period = (rows[column].to_numpy() for column in ("phase", "shift", "period"))
        phase_response.shifts(axes, phase, shift, period[0], color=COLOURS[name])
        axes.axhline(0, color=style.GREY, linewidth=0.8)
        axes.set(title=drawing.label(name), xlim=(0, period[0]))
    figure.supxlabel("start of the pulse (h after the trough)", fontsize=10)
    panels[0].set(ylabel="lasting shift (h; an advance is up)")


COMPARISONS = (
    comparison(
        "constant-night",
        "Constant night",
        f"In night buffer, which has little ATP, the real clock runs on. {BARS}{_DRAWN}{_READING}",
        _constant_night,
        _draw_night,
        alt="The change of period against ATP for each model, and the measured change at night.",
        tables={"": "each model's curve", "measured": "the measured change"},
        columns={
            "share": ("ATP as a share of ATP and ADP; in full, the factor on k_pf", ""),
            "value": ("measured change of period from the day's", "h"),
            **for_each_model("change of {model}'s period; empty without a rhythm", "h"),
            **_RECIPE_COLUMN,
        },
    ),
    comparison(
        "peak-time",
        "Peak time against day length",
        "Days and nights in cycles of 24 h. The peak is that of a fitted cosine. "
        f"{BARS}{_DRAWN}{_READING}",
        _peak_times,
        _draw_peaks,
        alt="The time of the peak against day length: a curve for each model, and measured points.",
        tables={"": "each model's curve", "measured": "the measured points"},
        columns={
            "day_length": ("length of the day, in a cycle of 24 h", "h"),
            "peak": ("measured time of the peak of p after dawn", "h"),
            **for_each_model("time of {model}'s peak after dawn; empty if it does not lock", "h"),
            **_RECIPE_COLUMN,
        },
        seconds=6,
    ),
    comparison(
        "peak-slope",
        "The slope of peak time against day length",
        "A slope of one half means that the clock follows midday. Only the slope by polarisation "
        "is scored: that by gel is our line through the peaks above, which are counted there. A "
        f"model's slope is that from the shortest day to the longest. Bars are ± {MET_WITHIN} "
        f"errors.{_DRAWN}",
        _peak_slopes,
        _draw_peak_slopes,
        size=(9, 3.2),
        alt="Each model's slope beside the two measured ones, on a scale from dawn to dusk.",
        tables={"": "each model's slope", "measured": "the measured slopes"},
        columns={
            "slope": ("delay of the peak for each hour more of day", "h/h"),
            "method": ("how the rhythm was read", ""),
            **_RECIPE_COLUMN,
        },
    ),
    comparison(
        "dark-pulse",
        "The response to a dark pulse",
        f"The lasting shift after {_PULSE_HOURS} h of night at {_NIGHT:.0%} ATP in the "
        f"standard recipe, {recipe_of(standard())}. A "
        "shift of half a period is both an advance and a delay, so a curve may leave at the bottom "
        "and come back at the top." + _READING,
        _pulses,
        _draw_pulses,
        alt="The phase response curve of each model.",
        tables={"": "the phase response curves"},
        columns={
            "phase": ("start of the pulse after the trough of p", "h"),
            "shift": ("lasting shift of the rhythm; an advance is positive", "h"),
        },
        seconds=5,
    ),
)
