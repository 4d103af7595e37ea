"""The bifurcation diagram: steady states, their special points, and the envelope of the cycles."""

from matplotlib.axes import Axes

from kaiclock.continuation.bifurcations import Diagram
from kaiclock.continuation.orbits import cycles_of, with_hopf_ends
from kaiclock.plotting import cycles, style


def draw(axes: Axes, diagram: Diagram) -> None:
    parameter, quantity = diagram.branches.columns[1:3]
    style.draw_branches(axes, diagram.branches, diagram.points, parameter, quantity)
    if diagram.source is not None:
        axes.set_xscale(cycles.scale_of(diagram.source.low, diagram.source.high))
        table = with_hopf_ends(cycles_of(diagram.source))
        cycles.draw_columns(axes, table, list(table.columns[2:4]))
    across, up = map(style.literal, diagram.branches.attrs.get("axes", (parameter, quantity)))
    axes.set(xlabel=across, ylabel=up)
    cycles.legend_above(axes)
