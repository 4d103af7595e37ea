"""A section for each experiment of the bundled table, in the table's order."""

from functools import cache

from kaiclock.paper.figure import Findings, ReportFigure
from kaiclock.report.experiments import drawing, nights, recipes
from kaiclock.report.experiments.sections import comparison, published

_TITLES = {"vesicles": "The period in vesicles", "constant-day": "Constant day"}


def _without_curves(name: str) -> ReportFigure:
    return comparison(
        name,
        _TITLES.get(name, name),
        f"Each model's value beside the measured one. {drawing.BARS}",
        lambda _: Findings({}),
        drawing.draw_each_row,
        alt="A point for each model, beside the measurement and its band of agreement.",
        size=(7.5, 2.6),
        seconds=1,
    )


@cache
def all_comparisons() -> dict[str, ReportFigure]:
    """Those that have no measurement come last."""
    drawn = {entry.id: entry for entry in (*recipes.COMPARISONS, *nights.COMPARISONS)}
    names = dict.fromkeys([*(row.group for row in published()), *drawn])
    return {name: drawn.get(name) or _without_curves(name) for name in names}
