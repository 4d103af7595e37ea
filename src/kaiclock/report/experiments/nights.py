"""The clock in constant night, under days and nights, and after a dark pulse (Leypunskiy 2017)."""

import math
from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from kaiclock.errors import InputError
from kaiclock.model.model import Model, symbols
from kaiclock.plotting import phase_response, style
from kaiclock.report.experiments.experiment import (
    CANNOT_BE_ASKED,
    COLOURS,
    ERRORS,
    MODELS,
    Experiment,
    Outcome,
    Row,
    Tables,
    listing,
    meets,
    period_of,
    tally,
    verdict,
)
from kaiclock.rhythms.entrainment import entrain
from kaiclock.rhythms.phase_response import prc

SOURCE = "Leypunskiy et al., eLife 6:e23539 (2017), doi:10.7554/eLife.23539."

_RECIPE = {"KaiA": 4.5, "KaiB": 10.5, "KaiC": 10.5}
_NIGHT_ATP = (0.21, 0.25)
_LONGER = (1.4, 2.0)
_PEAKS = pd.DataFrame(
    {
        "day_length": [6.0, 8.0, 10.0, 12.0, 14.0, 18.0],
        "peak": [5.94, 7.60, 8.43, 9.51, 10.38, 12.19],
        "error": [0.35, 0.48, 0.31, 0.31, 0.28, 0.36],
    }
)
_SLOPES = pd.DataFrame(
    {"method": ["gel", "polarisation"], "slope": [0.51, 0.38], "error": [0.04, 0.07]}
)
_PULSE_HOURS, _PHASES, _LARGE_SHIFT = 6, 48, 2
_READING = (
    " Each model runs at its own recipe. In rust2007 and phong2013 night is 25% ATP, through a "
    "later addition to them for which our source is weak. The model full has no ATP: that night "
    "lowers its catalysed phosphorylation k_pf to 21% is our reading."
)


def _night(model: Model, share: float | None = None) -> dict[str, float]:
    if (night := symbols(model).roles.night) is None:
        raise InputError(f"{model.name} has no parameter that night changes; keep atp or k_pf.")
    return {night.id: model.value(night.id) * (night.share if share is None else share)}


def _constant_night(models: Mapping[str, Model]) -> Outcome:
    shares = np.linspace(0.1, 1, 46)
    curves, rows = pd.DataFrame({"share": shares}), []
    for name in MODELS:
        model = models[name]
        day = period_of(model)
        curves[name] = [period_of(model.with_values(_night(model, s))) - day for s in shares]
        change = period_of(model.with_values(_night(model))) - day
        lowest = shares[curves[name].notna()].min(initial=math.inf)
        rows.append(
            Row(
                "constant-night", name, "a rhythm, {} to {} h longer".format(*_LONGER),
                listing([change], "+.1f", "no rhythm"), verdict(_LONGER[0] <= change <= _LONGER[1]),
                f"It keeps a rhythm down to about {lowest:.0%} of the day's "
                f"{next(iter(_night(model)))}." if math.isfinite(lowest) else "",
            )
        )  # fmt: skip
    return Outcome({"": curves}, rows)


def _draw_night(figure: Figure, tables: Tables) -> None:
    axes, curves = figure.subplots(), tables[""]
    for name in MODELS:
        last = curves.dropna(subset=name).head(1)
        axes.plot(100 * curves["share"], curves[name], color=COLOURS[name], label=name)
        axes.plot(100 * last["share"], last[name], "x", color=COLOURS[name])
    axes.errorbar(
        100 * np.mean(_NIGHT_ATP), np.mean(_LONGER), np.ptp(_LONGER) / 2, 50 * np.ptp(_NIGHT_ATP),
        fmt="ks", capsize=3, markersize=4, label="measured range",
    )  # fmt: skip
    axes.plot([], [], "x", color=style.GREY, label="last rhythm")
    axes.set(
        xlabel="ATP, or in full the catalysed rate (% of the day's)", ylabel="change of period (h)"
    )
    figure.legend(loc="outside right center")


def _peaks(model: Model, days: tuple[float, ...]) -> list[float]:
    return list(entrain(model, _night(model), days, observe="p", jobs=1)["peak"])


def _at_their_recipe(model: Model) -> str:
    totals = {t.id: _RECIPE[t.protein] / t.monomers for t in symbols(model).roles.totals}
    period = period_of(model.with_values(totals))
    return f"At the experiment's recipe, by day: {listing([period], gap='no rhythm')}."


def _peak_times(models: Mapping[str, Model]) -> Outcome:
    days = np.arange(5.0, 19.5, 0.5)
    curves, rows = pd.DataFrame({"day_length": days}), []
    lengths = ", ".join(f"{day:g}" for day in _PEAKS["day_length"])
    peaks = ", ".join(f"{peak:.2f} ± {error:.2f}" for _, peak, error in _PEAKS.to_numpy())
    measured = f"at days of {lengths} h: {peaks} h"
    for name in MODELS:
        curves[name] = _peaks(models[name], tuple(days))
        predicted = curves[name][np.isin(days, _PEAKS["day_length"])].reset_index(drop=True)
        near = meets(predicted, _PEAKS["peak"], _PEAKS["error"])
        note = _at_their_recipe(models[name])
        shown = listing(predicted, gap="not locked")
        rows.append(Row("peak-time", name, measured, shown, verdict(near), note, tally(near)))
    return Outcome({"": curves, "measured": _PEAKS}, rows)


def _draw_peaks(figure: Figure, tables: Tables) -> None:
    axes, curves = figure.subplots(), tables[""]
    for name in MODELS:
        axes.plot(curves["day_length"], curves[name], color=COLOURS[name], label=name)
    axes.errorbar(
        _PEAKS["day_length"], _PEAKS["peak"], ERRORS * _PEAKS["error"], fmt="ks", capsize=3,
        markersize=4, label=f"measured, ± {ERRORS} errors", zorder=3,
    )  # fmt: skip
    axes.set(xlabel="day length (h of 24)", ylabel="peak (h after dawn)")
    figure.legend(loc="outside right center")


def _slopes(models: Mapping[str, Model]) -> Outcome:
    days, rows, slopes = _PEAKS["day_length"] - _PEAKS["day_length"].mean(), [], []
    measured = ", ".join(f"{s:g} ± {e:g} by {method}" for method, s, e in _SLOPES.to_numpy())
    for name in MODELS:
        peaks = _peaks(models[name], tuple(_PEAKS["day_length"]))
        slopes.append(slope := float(days @ peaks / (days @ days)))
        met = meets(slope, _SLOPES["slope"], _SLOPES["error"])
        note = (
            f"It meets only the value by {_SLOPES['method'][met].item()}." if met.sum() == 1 else ""
        )
        shown = "not locked" if math.isnan(slope) else f"{slope:.3f}"
        rows.append(Row("peak-slope", name, measured, shown, verdict(met), note, tally(met)))
    table = pd.DataFrame({"model": MODELS, "slope": slopes})
    return Outcome({"": table, "measured": _SLOPES}, rows)


def _draw_slopes(figure: Figure, tables: Tables) -> None:
    axes = figure.subplots()
    names = [f"measured by {method}" for method in _SLOPES["method"]]
    axes.errorbar(_SLOPES["slope"], names, xerr=ERRORS * _SLOPES["error"], fmt="ks", capsize=3)
    for name, slope in tables[""].to_numpy():
        axes.plot(slope, name, "o", color=COLOURS[name])
    for slope, name in ((0, "dawn"), (0.5, "midday"), (1, "dusk")):
        axes.axvline(slope, color=style.GREY, linestyle=":", linewidth=1, zorder=0)
        axes.text(slope, 1.02, f"follows {name}", ha="center", transform=axes.get_xaxis_transform())
    axes.set(
        xlabel=f"delay of the peak for each hour more of day (h; bars are ± {ERRORS} errors)",
        xlim=(-0.1, 1.1),
    )
    axes.set_ylim(len(names) + len(MODELS) - 0.5, -0.5)


def _pulses(models: Mapping[str, Model]) -> Outcome:
    curves, rows = [], []
    for name in MODELS:
        table = prc(models[name], _night(models[name]), _PULSE_HOURS, _PHASES, observe="p", jobs=1)
        large = (abs(table["shift"]) > _LARGE_SHIFT).mean()
        shown = (
            f"{table.attrs['resetting']} resetting; a shift of over {_LARGE_SHIFT} h at "
            f"{large:.0%} of phases"
        )
        rows.append(Row("dark-pulse", name, "none", shown, CANNOT_BE_ASKED))
        curve = pd.DataFrame(table.attrs["curve"], columns=["phase", "shift"])
        curves.append(curve.assign(model=name, period=table.attrs["period"]))
    return Outcome({"": pd.concat(curves, ignore_index=True)}, rows)


def _draw_pulses(figure: Figure, tables: Tables) -> None:
    panels = figure.subplots(1, len(MODELS), sharey=True)
    for axes, name in zip(panels, MODELS, strict=True):
        rows = tables[""][tables[""]["model"] == name]
        phase, shift, period = (rows[column].to_numpy() for column in ("phase", "shift", "period"))
        phase_response.shifts(axes, phase, shift, period[0], color=COLOURS[name])
        axes.axhline(0, color=style.GREY, linewidth=0.8)
        axes.set(title=name, xlim=(0, period[0]))
    panels[1].set(xlabel="start of the pulse (h after the trough)")
    panels[0].set(ylabel="lasting shift (h; an advance is up)")


EXPERIMENTS = (
    Experiment(
        "constant-night",
        "Constant night",
        "In night buffer, with 21 to 25% ATP, the real clock runs on a little more slowly."
        + _READING,
        SOURCE,
        "A rhythm at night, with a change of period inside the measured range.",
        "The change of period against ATP for each model, and the measured range at night.",
        _constant_night,
        _draw_night,
        tables=(),
    ),
    Experiment(
        "peak-time",
        "Peak time against day length",
        "Days of 6 to 18 h in cycles of 24 h. The peak is that of a fitted cosine. The reactions "
        "had KaiA, KaiB and KaiC at 4.5, 10.5 and 10.5 µM." + _READING,
        SOURCE,
        f"Locked at every day length, and each peak within {ERRORS} of its published errors.",
        "The time of the peak against day length: a curve for each model, and six measured points.",
        _peak_times,
        _draw_peaks,
        seconds=5,
    ),
    Experiment(
        "peak-slope",
        "The slope of peak time against day length",
        "A slope of one half means that the clock follows midday. The models' slopes are those of "
        "a straight line through the same six day lengths." + _READING,
        SOURCE,
        f"The slope is within {ERRORS} published errors of each of the two measurements.",
        "Each model's slope beside the two measured ones, on a scale from dawn to dusk.",
        _slopes,
        _draw_slopes,
        (8, 2.6),
    ),
    Experiment(
        "dark-pulse",
        "The response to a dark pulse",
        f"The lasting shift after {_PULSE_HOURS} h of night. A shift of half a period is both an "
        "advance and a delay, so a curve may leave at the bottom and come back at the top."
        + _READING,
        "",
        "None, as we have no measured curve: this compares the models with each other.",
        "The phase response curve of each of the three models.",
        _pulses,
        _draw_pulses,
        tables=(),
        seconds=4,
    ),
)
