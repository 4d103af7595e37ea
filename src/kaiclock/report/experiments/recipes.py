"""The period at the standard recipe, and with more or less of each protein (Li et al. 2025)."""

import math
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from kaiclock.errors import KaiclockWarning
from kaiclock.model.model import Model, symbols
from kaiclock.plotting import style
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
from kaiclock.rhythms import caveats
from kaiclock.simulation import ode

SOURCE = "Li et al. (2025), by way of the tables in their repository Alex-ZT-Li/ClockGUV-Model."
STANDARD = {"KaiA": 1.2, "KaiB": 3.5, "KaiC": 3.5}

_SCALED = {0.5: 23.27, 0.75: 22.58, 1.5: 22.58, 2.5: 22.34}
_BY_KAIA = {0.171: 1.3, 0.343: 0.0, 0.686: -0.6, 1.029: -0.9}
_BY_KAIB = {0.5: 0.1, 1.0: 0.0, 2.0: -0.6, 3.0: -0.6, 5.0: -1.3}
_AT_STANDARD = float(np.interp(1, list(_SCALED), list(_SCALED.values())))
_ERROR = float(np.std(list(_SCALED.values()), ddof=1))
_WHENCE = (
    f"We have no published errors for these values, so the error is ours: the standard deviation "
    f"of the source's four periods, {_ERROR:.2f} h."
)
_CURVE_POINTS = 61
_REACH = 15  # hours shown on either side of the measurements


def _mixed(model: Model, recipe: Mapping[str, float]) -> Model:
    present = {total.protein for total in symbols(model).roles.totals}
    return model.with_mix({name: amount for name, amount in recipe.items() if name in present})


def _period(model: Model, recipe: Mapping[str, float]) -> float:
    return period_of(_mixed(model, recipe))


def _is_meaningless(model: Model, recipe: Mapping[str, float]) -> bool:
    with warnings.catch_warnings(record=True, action="always", category=KaiclockWarning) as caught:
        caveats.check_model(_mixed(model, recipe))
    return bool(caught)


def _standard(models: Mapping[str, Model]) -> Outcome:
    rows, periods, times = [], [], np.linspace(0, 96, 481)
    courses = pd.DataFrame({"time": times})
    for name in MODELS:
        periods.append(period := _period(models[name], STANDARD))
        own = period_of(models[name])
        courses[name] = ode.integrate(_mixed(models[name], STANDARD), times, ["p"])[:, 0]
        rows.append(
            Row(
                "standard-period", name, f"{_AT_STANDARD:.2f} ± {_ERROR:.2f} h",
                listing([period], gap="no rhythm"),
                verdict(meets(period, _AT_STANDARD, _ERROR)),
                f"At its own recipe: {listing([own], gap='no rhythm')}.",
            )
        )  # fmt: skip
    return Outcome(
        {"": courses, "periods": pd.DataFrame({"model": MODELS, "period": periods})}, rows
    )


def _draw_standard(figure: Figure, tables: Tables) -> None:
    left, right = figure.subplots(1, 2, width_ratios=(4, 3))
    for name, period in tables["periods"].to_numpy():
        left.plot(tables[""]["time"], tables[""][name], color=COLOURS[name], label=name)
        right.plot(name, period, "o", color=COLOURS[name])
    left.set(xlabel=style.TIME, ylabel=style.P, ylim=(0, 1))
    reach = ERRORS * _ERROR
    right.errorbar(f"measured,\n± {ERRORS} errors", _AT_STANDARD, reach, fmt="ks", capsize=3)
    right.axhspan(_AT_STANDARD - reach, _AT_STANDARD + reach, color="0.92", zorder=0)
    right.set(ylabel="period (h)")
    right.margins(0.15)
    left.legend(ncols=3, loc="upper right")


@dataclass(frozen=True)
class _Series:
    """`measured` are periods, or with `is_change` their changes from the standard recipe."""

    id: str
    measured: dict[float, float]
    recipe: Callable[[float], dict[str, float]]
    label: str
    protein: str = "KaiC"
    is_change: bool = False

    @property
    def error(self) -> float:
        return _ERROR * (math.sqrt(2) if self.is_change else 1)

    def compute(self, models: Mapping[str, Model]) -> Outcome:
        points, values = np.array(list(self.measured.items())).T
        grid = np.union1d(np.geomspace(points[0] / 1.15, points[-1] * 1.15, _CURVE_POINTS), points)
        form = "+z.1f" if self.is_change else ".2f"
        where = ", ".join(f"{x:g}" for x in points)
        measured = f"at {where}: {listing(list(values), form)}, each ± {self.error:.2f} h"
        curves, rows = pd.DataFrame({"x": grid}), []
        for name in MODELS:
            model = models[name]
            if self.protein not in {total.protein for total in symbols(model).roles.totals}:
                note = f"It takes {self.protein} to be in excess, and has no amount of it."
                rows.append(Row(self.id, name, measured, "none", CANNOT_BE_ASKED, note))
                continue
            base = _period(model, STANDARD) if self.is_change else 0
            curves[name] = [_period(model, self.recipe(x)) - base for x in grid]
            predicted = curves[name][np.isin(grid, points)]
            is_standard = self.is_change & np.isclose(
                points, STANDARD[self.protein] / STANDARD["KaiC"], atol=1e-3
            )
            met = meets(predicted, values, self.error)[~is_standard]
            misses = abs(predicted - values)
            outside = [f"{x:g}" for x in points if _is_meaningless(model, self.recipe(x))]
            notes = [f"Its largest miss is {misses.max():.2f} h."] if misses.notna().all() else []
            if outside:
                notes.append(f"At {' and '.join(outside)} one of its rates can turn negative.")
            shown = listing(predicted, form, "no rhythm")
            note = " ".join(notes)
            rows.append(Row(self.id, name, measured, shown, verdict(met), note, tally(met)))
        table = pd.DataFrame({"x": points, "value": values, "error": self.error})
        return Outcome({"": curves, "measured": table}, rows)

    def draw(self, figure: Figure, tables: Tables) -> None:
        axes, curves, measured = figure.subplots(), tables[""], tables["measured"]
        for place, name in enumerate(curves.columns[1:]):
            axes.plot(curves["x"], curves[name], color=COLOURS[name], label=name)
            _mark_rest(axes, curves["x"], curves[name].isna(), place, COLOURS[name])
        axes.errorbar(
            measured["x"], measured["value"], ERRORS * measured["error"], fmt="ks", capsize=3,
            markersize=4, label=f"measured, ± {ERRORS} errors", zorder=3,
        )  # fmt: skip
        axes.plot([], [], color=style.GREY, alpha=0.5, linewidth=4, label="no rhythm (bars)")
        ylabel = "change of period (h)" if self.is_change else "period (h)"
        axes.set(xscale="log", xlabel=self.label, ylabel=ylabel)
        axes.set_xticks(measured["x"], [f"{x:g}" for x in measured["x"]])
        axes.minorticks_off()
        axes.margins(y=0.2)
        low, high = axes.get_ylim()  # a period grows without bound where a cycle meets a saddle
        middle = measured["value"].mean()
        axes.set_ylim(max(low, middle - _REACH), min(high, middle + _REACH))
        figure.legend(loc="outside right center")


def _mark_rest(axes: Axes, x: pd.Series, rests: pd.Series, place: int, colour: str) -> None:
    height = np.where(rests, 0.025 + 0.035 * place, np.nan)
    axes.plot(x, height, color=colour, alpha=0.5, linewidth=4, transform=axes.get_xaxis_transform())


def _experiment(series: _Series, title: str, caption: str) -> Experiment:
    what = "change" if series.is_change else "period"
    criterion = (
        f"A rhythm at every point, and each {what} within {ERRORS} errors, which is "
        f"{ERRORS * series.error:.2f} h. {_WHENCE}"
        + (" A change is a difference of two periods, with √2 times that." * series.is_change)
    )
    alt = f"The {what} against {series.label}: a curve for each model, and the measured points."
    return Experiment(
        series.id, title, caption, SOURCE, criterion, alt, series.compute, series.draw
    )


def _with_ratio(protein: str) -> Callable[[float], dict[str, float]]:
    return lambda ratio: {**STANDARD, protein: ratio * STANDARD["KaiC"]}


EXPERIMENTS = (
    Experiment(
        "standard-period",
        "The period at the standard recipe",
        "KaiA, KaiB and KaiC at 1.2, 3.5 and 3.5 µM of monomer. The source has the period at 0.75 "
        "and at 1.5 times this recipe; the two are equal, and we take that value. It is a weak "
        "test of full, whose constants we reconciled to give 20 to 28 h.",
        SOURCE,
        f"The period is within {ERRORS} errors, which is {ERRORS * _ERROR:.2f} h. {_WHENCE}",
        "Four days of each model's rhythm, and its period beside the measured one.",
        _standard,
        _draw_standard,
        (9, 3.4),
        tables=("periods",),
    ),
    _experiment(
        _Series(
            "all-scaled",
            _SCALED,
            lambda factor: {name: factor * amount for name, amount in STANDARD.items()},
            "factor on all three proteins",
        ),
        "All proteins scaled",
        "The standard recipe, diluted or concentrated. The real clock hardly notices.",
    ),
    _experiment(
        _Series(
            "kaia-varied", _BY_KAIA, _with_ratio("KaiA"), "KaiA per KaiC (monomers)", "KaiA", True
        ),
        "KaiA varied",
        "The change of period from the standard recipe. The real clock runs over a sixfold range "
        "of KaiA, a little faster with more.",
    ),
    _experiment(
        _Series(
            "kaib-varied", _BY_KAIB, _with_ratio("KaiB"), "KaiB per KaiC (monomers)", "KaiB", True
        ),
        "KaiB varied",
        "The change of period from the standard recipe, over a tenfold range of KaiB.",
    ),
)
