"""SI 3.1 and 3.3: the full model's rhythm, and KaiC with and without its partners."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from kaiclock.continuation.steady_states import steady_states
from kaiclock.model.model import Model, with_parameter_set
from kaiclock.paper.claims import (
    CIRCADIAN,
    DAY,
    EXACT,
    SAME,
    Claim,
    Measured,
    at_least,
    at_most,
    between,
    calibration,
    exactly,
    identity,
    near,
)
from kaiclock.paper.descriptions import describe_rhythm, regime_of
from kaiclock.paper.figure import Findings, ReportFigure, Tables, cases
from kaiclock.paper.runner import Runner
from kaiclock.plotting import style
from kaiclock.simulation.solvers import NEWTON

_FIRST_HOURS = (10, 2001)  # the length and the points of a run that times a fast change
_AT_THE_SUM = "one exponential at the sum of the rates"


def _time_to_half(course: pd.DataFrame, quantity: str) -> float:
    return float(course["time"].where(course[quantity] >= 0.5).min())


def _oscillation(runner: Runner) -> Findings:
    model, table = runner["full"], runner.courses("full", "full-oscillation")
    ours = runner.settle(model)
    printed = runner.settle(with_parameter_set(model, "printed"))
    total, solver = model.value("C_T"), table.attrs["solver"]
    late = cases(table)["reconciled"].query("time > 48")
    sequestered = float(2 * late["ABC"].max() / model.value("A_T"))
    held = model.with_values(C0=0, BC0=total, B=max(model.value("B_T") - 2 * total, 0))
    release = runner.simulate(held, *_FIRST_HOURS)
    monomers = [2 * model.value("A_T") / 1.17, 2 * model.value("B_T") / 3.5, 6 * total / 3.5]
    return Findings(
        {"": table},
        {
            "full-oscillates": Measured(ours.period, ours.solver),
            "printed-table-oscillates": regime_of(printed),
            "kaia-is-sequestered": Measured(sequestered, solver),
            "empty-hexamers-flip-back": Measured(_time_to_half(release, "active"), solver),
            "monomer-concentrations": monomers,
        },
        [describe_rhythm(ours) + f" With the printed table p ends at {printed.high:.4f}."],
    )


def _draw_oscillation(figure: Figure, tables: Tables) -> None:
    grid = figure.subplots(2, 2, sharex=True, sharey="row")
    for (top, bottom), (case, rows) in zip(grid.T, cases(tables[""]).items(), strict=True):
        top.plot(rows["time"], rows["p"], "k", label="phosphorylated, p")
        top.plot(rows["time"], rows["active"], color=style.GREY, linestyle="-.", label="active")
        top.set(title=case.capitalize(), ylim=(0, 1.05))
        for name, label in (("AC", "KaiA-KaiC"), ("BC", "KaiB-KaiC"), ("ABC", "KaiA-KaiB-KaiC")):
            bottom.plot(rows["time"], rows[name], label=label)
        bottom.set(xlabel=style.TIME)
    for (left, right), label in zip(grid, ("fraction of KaiC", "complex (µM)"), strict=True):
        left.set(ylabel=label)
        right.legend(loc="center right")


def _control_of_rise(runner: Runner, model: Model, name: str) -> float:
    """By how many percent phosphorylation is faster for one percent more of a constant."""
    times = []
    for factor in (1 / 1.2, 1.2):
        changed = model.with_values({name: model.value(name) * factor})
        times.append(_time_to_half(runner.simulate(changed, *_FIRST_HOURS), "p"))
    return float(np.log(times[0] / times[1]) / np.log(1.2**2))


def _subsets(runner: Runner) -> Findings:
    model, table = runner["full"], runner.courses("full", "protein-subsets")
    alone, with_b, with_a, _ = cases(table).values()
    kaia_only, kaic_only = model.with_values(B_T=0), model.with_values(A_T=0, B_T=0)
    steady, bare = (runner.record(steady_states(mix)).iloc[0] for mix in (kaia_only, kaic_only))
    rates = {name: model.value(name) for name in ("k_ps", "k_dps")}
    doubled = runner.settle(kaic_only.with_values({name: 2 * k for name, k in rates.items()}))
    gap = float(abs(alone["p"].to_numpy() - with_b["p"].to_numpy()).max())
    catalysis, affinity = (_control_of_rise(runner, kaia_only, k) for k in ("k_pf", "k_Af"))
    decay = np.exp(-sum(rates.values()) * alone["time"])
    stated = alone.assign(p=bare["p"] + (1 - bare["p"]) * decay, case=_AT_THE_SUM)
    solver = table.attrs["solver"]
    return Findings(
        {"": pd.concat([table, stated])},
        {
            "kaib-changes-nothing": Measured(gap, solver),
            "ratio-sets-level": Measured(abs(doubled.high - bare["p"]), doubled.solver),
            "sum-sets-relaxation": Measured(-bare["growth_rate"] / sum(rates.values()), NEWTON),
            "kaia-alone-at-rest": Measured(steady["p"], NEWTON),
            "kaia-alone-is-active": Measured(steady["active"], NEWTON),
            "k-pf-sets-the-rise": Measured(catalysis - abs(affinity), solver),
            "no-rhythm-without-kaib": regime_of(runner.settle(kaia_only)),
        },
        [
            f"With KaiA alone, p is {np.interp(8, with_a['time'], with_a['p']):.3f} after 8 h, "
            f"and {_within(with_a)}."
        ],
    )


def _within(course: pd.DataFrame) -> str:
    times = course["time"][course["p"].between(0.9, 0.95)]
    if times.empty:
        return "never lies in the SI's range"
    return f"lies in the SI's range from {times.min():.1f} to {times.max():.1f} h"


def _draw_subsets(figure: Figure, tables: Tables) -> None:
    axes = figure.subplots()
    looks = (("-", style.BLUE), ("--", style.ORANGE), ("-", style.GREEN), ("-", "k"))
    *runs, (_, stated) = cases(tables[""]).items()
    for (case, rows), (line, colour) in zip(runs, looks, strict=True):
        axes.plot(rows["time"], rows["p"], line, label=case, color=colour)
    axes.plot(stated["time"], stated["p"], ":", color=style.RED, label="the SI, without KaiA")
    axes.axhspan(0.9, 0.95, color=style.RED, alpha=0.18, linewidth=0, label="the SI, with KaiA")
    axes.set(xlabel=style.TIME, ylabel=style.P, ylim=(0, 1.02))
    figure.legend(loc="outside right center")


FULL_OSCILLATION = ReportFigure(
    "full-oscillation",
    "The full model",
    "The same equations with the reconciled constants (left) and with the table as printed "
    "(right), from all KaiC unphosphorylated.",
    _oscillation,
    _draw_oscillation,
    models=("full",),
    place=9,
    section="3.1, 3.3",
    size=(9, 5.6),
    claims=(
        calibration(
            "full-oscillates",
            "At the table's concentrations the model keeps a circadian rhythm.",
            CIRCADIAN,
            threshold=DAY,
        ),
        Claim(
            "printed-table-oscillates",
            "The full model oscillates with the table exactly as printed.",
            exactly("oscillating"),
            panel="right panel",
            cause="Three binding constants seem to have lost powers of ten in a change of units. "
            "As printed, KaiA hardly binds.",
            see=("reconciliation",),
        ),
        Claim(
            "kaia-is-sequestered",
            "Inactive KaiC sequesters enough KaiA to make it scarce (largest share held).",
            at_least(0.5),
            threshold="The SI says “enough”; we ask for more than half.",
        ),
        Claim(
            "empty-hexamers-flip-back",
            "Unphosphorylated hexamers shed KaiB and turn active quickly (time for half of them).",
            at_most(1, "h"),
            threshold="The SI says “rapidly”; an hour is 4% of a cycle, and the time of one "
            "catalysed step.",
            if_missing="over 10 h",
        ),
        identity(
            "monomer-concentrations",
            "The totals are 1.17, 3.5 and 3.5 µM in monomers (ours over the SI's).",
            near(1, 0.02),
            threshold="The table's totals have two digits, so they can be 1% off; we allow twice "
            "that.",
        ),
    ),
    tables={"": "the time courses with each set of constants"},
    columns={
        "AC": ("KaiC hexamers bound to KaiA", "µM"),
        "BC": ("KaiC hexamers bound to KaiB alone", "µM"),
        "ABC": ("KaiC hexamers bound to KaiB and KaiA", "µM"),
    },
    alt="With the reconciled constants, phosphorylation and the three complexes oscillate about "
    "once a day. With the printed table all are flat.",
)

PROTEIN_SUBSETS = ReportFigure(
    "protein-subsets",
    "KaiC with and without its partners",
    "Without KaiA the runs start fully phosphorylated, and the two curves coincide. With KaiA they "
    "start unphosphorylated. The dotted line relaxes at the sum of the spontaneous rates.",
    _subsets,
    _draw_subsets,
    models=("full",),
    place=10,
    section="3.2, 3.3",
    claims=(
        identity(
            "kaib-changes-nothing",
            "KaiC dephosphorylates alike with and without KaiB (largest gap in p).",
            at_most(0.01),
            threshold=SAME,
        ),
        identity(
            "ratio-sets-level",
            "Without KaiA, the ratio of the spontaneous rates sets the final level (shift in p "
            "when both are doubled).",
            at_most(1e-3),
            threshold=EXACT,
        ),
        Claim(
            "sum-sets-relaxation",
            "The sum of the spontaneous rates sets the rate of relaxation (slowest rate over the "
            "sum).",
            near(1, 0.2),
            panel="dotted line",
            cause="That holds for one site. On a ladder of six the slowest rate is the sum less 2 "
            "√(k_ps k_dps) cos(π/7).",
            threshold="The SI says “determines”; we let the rate be a fifth off the sum.",
        ),
        Claim(
            "kaia-alone-at-rest",
            "With KaiA alone, KaiC ends up 90 to 95% phosphorylated.",
            between(0.9, 0.95),
            panel="shaded band",
            cause="KaiA equals KaiC in amount and binds tightly, so few hexamers are ever free to "
            "lose a phosphate. The model passes through the SI's range, and settles above.",
        ),
        identity(
            "kaia-alone-is-active",
            "Without KaiB the active state prevails (its steady-state share, with KaiA).",
            at_least(0.9),
            threshold="The SI's 90% phosphorylation needs about that share to be active.",
        ),
        Claim(
            "k-pf-sets-the-rise",
            "With KaiA, k_pf and not the affinity sets the speed of phosphorylation (difference of "
            "the two sensitivities).",
            at_least(0.5),
            threshold="The SI says “mostly”. Sole control gives 1, and equal control 0; we ask for "
            "halfway.",
            if_missing="p stays below 0.5",
        ),
        Claim("no-rhythm-without-kaib", "Without KaiB there is no rhythm.", exactly("steady")),
    ),
    seconds=3,
    tables={"": f"the time courses; the case “{_AT_THE_SUM}” is the SI's formula, and no run"},
    alt="Phosphorylation over two days. It decays without KaiA, rises to nearly complete with KaiA "
    "alone, and oscillates with both KaiA and KaiB.",
)
