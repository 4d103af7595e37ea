"""The plot of an ensemble's mean and spread."""

from matplotlib.axes import Axes

from kaiclock.batches.ensembles import Summary
from kaiclock.plotting import time_course


def draw(axes: Axes, summary: Summary) -> None:
    time_course.draw(axes, summary.table)
