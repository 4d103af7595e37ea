"""The period at the standard recipe and at others, and the reactions that lack a protein."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from kaiclock.experiments.forward import obstacle
from kaiclock.experiments.measurements import Measurement
from kaiclock.paper.figure import Findings, ReportFigure, Tables, cases
from kaiclock.paper.runner import Runner
from kaiclock.plotting import style
from kaiclock.report.experiments import drawing
from kaiclock.report.experiments.drawing import BARS
from kaiclock.report.experiments.sections import (
    MODELS,
    comparison,
    conditions_of,
    for_each_model,
    measured_table,
    rows_of,
    standard,
    survey,
    under,
)

_CURVE_POINTS = 61
_MARGIN = 1.15  # the factor by which a curve goes past the outermost measurements
_REACH = 15  # hours shown on either side of the measurements
_MEASURED = "the measured points"


def _standard(runner: Runner) -> Findings:
    rows, courses = [standard()], pd.DataFrame()
    for name in MODELS:
        course = runner.simulate(rows[0].experiment.mixed(runner[name]), 96, 481)
        courses["time"], courses[name] = course["time"], course["p"]
    periods = [survey(runner, name, rows)[0] for name in MODELS]
    tables = {
        "": courses,
        "periods": pd.DataFrame({"model": MODELS, "period": periods}),
        "measured": measured_table(rows, "period"),
    }
    return Findings(tables)


def _draw_standard(figure: Figure, tables: Tables) -> None:
    left, right = figure.subplots(1, 2, width_ratios=(1, 1.2))
    drawing.draw_models(left, tables[""], "time")
    left.set(xlabel=style.TIME, ylabel=style.P, ylim=(0, 1))
    drawing.draw_scores(right, tables["scores"])
    figure.legend(loc="outside upper center", ncols=3)


@dataclass(frozen=True)
class _Titration:
    """The standard recipe with more or less of one `protein`, or without one, of all three."""

    axis: str
    protein: str | None = None

    def place(self, row: Measurement) -> float:
        """The protein's ratio to KaiC, or the factor on all three."""
        recipe = conditions_of(row)
        if self.protein:
            return recipe[self.protein] / recipe["KaiC"]
        return recipe["KaiC"] / conditions_of(standard())["KaiC"]

    def recipe(self, place: float) -> dict[str, float]:
        usual = conditions_of(standard())
        if self.protein:
            return usual | {self.protein: place * usual["KaiC"]}
        return {name: place * amount for name, amount in usual.items()}

    def compute(self, name: str, runner: Runner) -> Findings:
        rows = rows_of(name)
        places = [self.place(row) for row in rows]
        even = np.geomspace(min(places) / _MARGIN, max(places) * _MARGIN, _CURVE_POINTS)
        curves = pd.DataFrame({"x": np.union1d(even, places)})
        along = [under(rows[0], self.recipe(place)) for place in curves["x"]]
        for model in MODELS:
            if not obstacle(runner[model], rows[0]):
                curves[model] = survey(runner, model, along)
        return Findings({"": curves, "measured": measured_table(rows, x=places)})

    def draw(self, figure: Figure, tables: Tables) -> None:
        axes, curves, measured = figure.subplots(), tables[""], tables["measured"]
        drawing.draw_models(axes, curves, "x")
        drawing.draw_no_rhythm(axes, curves, "x")
        drawing.draw_measured(axes, measured, "x")
        axes.set(xscale="log", xlabel=self.axis, ylabel=f"{self.quantity} (h)")
        ticks = [*measured["x"], self.place(standard())]
        axes.set_xticks(ticks, [*(f"{x:.3g}" for x in ticks[:-1]), f"{ticks[-1]:.3g}\nstandard"])
        axes.minorticks_off()
        axes.margins(y=0.2)
        low, high = axes.get_ylim()  # a period grows without bound where a cycle meets a saddle
        middle = measured["value"].mean()
        axes.set_ylim(max(low, middle - _REACH), min(high, middle + _REACH))
        figure.legend(loc="outside right center")

    @property
    def quantity(self) -> str:
        return "change of period" if self.protein else "period"

    def figure(self, name: str, title: str, caption: str) -> ReportFigure:
        return comparison(
            name,
            title,
            f"{caption} {BARS}",
            partial(self.compute, name),
            self.draw,
            alt=f"The {self.quantity} against {self.axis}: each model's curve, and {_MEASURED}.",
            tables={"": "each model's curve", "measured": _MEASURED},
            columns={
                "x": (self.axis, ""),
                "value": (f"measured {self.quantity}", "h"),
                **for_each_model(self.quantity + " of {model}; empty without a rhythm", "h"),
            },
            seconds=3,
        )


def _tube(row: Measurement) -> str:
    amounts = conditions_of(row)
    words = "KaiC with KaiA" if amounts["KaiA"] else "KaiC alone"
    return f"{words}, {amounts['atp']:.0%} ATP" if "atp" in amounts else words


def _partial_reactions(runner: Runner) -> Findings:
    rows, courses = rows_of("partial-reactions"), []
    for tube, last in {_tube(row): row for row in rows}.items():
        times = np.linspace(0, 1.05 * (last.time or 0), 101)
        along = [replace(last, time=time) for time in times]
        asked = [name for name in MODELS if not obstacle(runner[name], last)]
        curves = {name: survey(runner, name, along) for name in asked}
        courses.append(pd.DataFrame({"case": tube, "time": times, **curves}))
    measured = measured_table(
        rows, "p", case=[_tube(row) for row in rows], time=[row.time for row in rows]
    )
    return Findings({"": pd.concat(courses), "measured": measured})


def _draw_partial_reactions(figure: Figure, tables: Tables) -> None:
    courses, measured = cases(tables[""]), cases(tables["measured"])
    panels = figure.subplots(1, len(courses), sharey=True)
    for axes, (tube, course) in zip(panels, courses.items(), strict=True):
        drawing.draw_models(axes, course, "time", dashed="phong2013")  # which would hide rust2007
        drawing.draw_measured(axes, measured[tube], "time", "p")
        axes.set(xlabel=style.TIME, title=tube)
    panels[0].set(ylabel=style.P, ylim=(0, 1.02))
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)


COMPARISONS = (
    comparison(
        "standard-period",
        "The period at the standard recipe",
        "A weak test of full, whose constants we reconciled to give 20 to 28 h. " + BARS,
        _standard,
        _draw_standard,
        size=(10.5, 3.8),
        alt="Four days of each model's rhythm, and its period beside the measured one.",
        tables={
            "": "the time courses",
            "periods": "each model's period",
            "measured": "the measured one",
        },
        columns=for_each_model("phosphorylated fraction p in {model}", ""),
    ),
    _Titration("factor on all three proteins").figure(
        "all-scaled",
        "All proteins scaled",
        "The standard recipe, diluted or concentrated. The real clock hardly notices.",
    ),
    _Titration("KaiA per KaiC (monomers)", "KaiA").figure(
        "kaia-varied",
        "KaiA varied",
        "The change of period from the standard recipe. The real clock runs at each amount of "
        "KaiA, a little faster with more.",
    ),
    _Titration("KaiB per KaiC (monomers)", "KaiB").figure(
        "kaib-varied", "KaiB varied", "The change of period from the standard recipe."
    ),
    comparison(
        "partial-reactions",
        "Partial reactions",
        "Without KaiB there is no rhythm. KaiC alone loses its phosphates, and with KaiA it gains "
        "them, to a lower level if ATP is scarce. The rates of rust2007 and phong2013 were "
        "derived from such reactions, so KaiC alone is a weak test of them. With KaiA they cannot "
        "be asked, since their KaiB cannot be left out. " + BARS,
        _partial_reactions,
        _draw_partial_reactions,
        alt="Phosphorylation over time in three tubes: each model's curve, and measured points.",
        tables={"": "each model's time courses", "measured": _MEASURED},
        columns=for_each_model("phosphorylated fraction p in {model}", ""),
    ),
)
