"""SI 2.3: the generic cycle, and the sizes at which it oscillates."""

import pandas as pd
from matplotlib.figure import Figure

from kaiclock.continuation.steady_equations import SteadyEquations
from kaiclock.continuation.steady_states import find_states
from kaiclock.model.kai.derived_models import cycle_like
from kaiclock.model.model import Model
from kaiclock.paper.claims import NO_RHYTHM, Claim, Measured, calibration, exactly
from kaiclock.paper.descriptions import RANGE_AXIS, range_of, regime_of
from kaiclock.paper.figure import Findings, ReportFigure, Tables, cases
from kaiclock.paper.runner import Runner
from kaiclock.plotting import style
from kaiclock.simulation.solvers import name_solvers

_SIZES = (2, 3, 4, 5, 6, 7, 8, 9, 10, 16, 32, 64)
_FIXED, _GROWS, _FALLS = "rate fixed", "rate grows as N − j", "rate falls as 1/(N − j)"


def _growth_rate(model: Model) -> float:
    steady = SteadyEquations(model)
    x = next(find_states(steady, steady.constants, 5))
    return float(steady.linearise(x, steady.constants).eigenvalues[0].real)


def _compute(runner: Runner) -> Findings:
    base = runner["generic"]
    outcomes, rows = {}, []
    for n in _SIZES:
        fixed = cycle_like(base, n, 1, scale_rate=False)
        for case, factor in ((_FIXED, 1), (_GROWS, (n - 1) / 3), (_FALLS, 3 / (n - 1))):
            model = fixed.with_values(k_ps=base.value("k_ps") * factor)
            outcome = outcomes[case, n] = runner.settle(model, max_hours=1e6)
            growth_rate = _growth_rate(model)
            rows.append((case, n, outcome.regime, outcome.period, range_of(outcome), growth_rate))
    sizes = pd.DataFrame(rows, columns=["case", "N", "regime", "period", "swing", "growth_rate"])
    oscillating = [str(n) for n in _SIZES if outcomes[_FIXED, n].regime == "oscillating"]
    solver = name_solvers(outcomes[_FIXED, n].solver for n in _SIZES)
    swapped = base.with_values(K0=base.value("K1"), K1=base.value("K0"))
    plentiful = base.with_values(A_T=base.value("C_T"))
    return Findings(
        {"": runner.courses("generic", "generic-cycle"), "sizes": sizes},
        {
            "generic-four-to-seven": Measured(", ".join(oscillating) or NO_RHYTHM, solver),
            "generic-large-n": regime_of(outcomes[_GROWS, _SIZES[-1]]),
            "generic-large-n-as-printed": regime_of(outcomes[_FALLS, _SIZES[-1]]),
            "generic-needs-scarcity": regime_of(runner.settle(plentiful)),
            "generic-needs-order": regime_of(runner.settle(swapped)),
        },
    )


def _draw(figure: Figure, tables: Tables) -> None:
    (left, right), course = style.panels(figure, 1, 2), tables[""]
    for state in (0, 1, 4):
        left.plot(course["time"], course[f"C{state}"], label=f"state {state}")
    left.set(xlabel=style.TIME, ylabel="concentration (µM)", title="N = 4, j = 1", ylim=(0, 1.12))
    left.legend(ncols=3, loc="upper right", columnspacing=1)
    for (case, rows), line in zip(cases(tables["sizes"]).items(), ("o-", "s-", "^--"), strict=True):
        right.semilogx(rows["N"], rows["swing"], line, label=case, markersize=4, base=2)
    right.set_xticks([2, 4, 7, 16, 32, 64], ["2", "4", "7", "16", "32", "64"])
    right.set(xlabel="length of the cycle, N", ylabel=RANGE_AXIS, title="Longer cycles")
    right.legend(loc="center right")


FIGURE = ReportFigure(
    "generic-cycle",
    "The generic cycle",
    "Two catalysed steps and a chain of first-order ones are enough for a rhythm. On the right the "
    "first-order rate is fixed or scaled with the length of the chain. The draft gives no "
    "constants; these are ours.",
    _compute,
    _draw,
    models=("generic",),
    place=8,
    section="2.3",
    claims=(
        calibration(
            "generic-four-to-seven",
            "With j = 1 and fixed constants, the cycle oscillates only for N from 4 to 7.",
            exactly("4, 5, 6, 7"),
        ),
        Claim(
            "generic-large-n",
            "If the time from Cj back to C0 is held constant, a long cycle oscillates too (N = "
            "64).",
            exactly("oscillating"),
        ),
        Claim(
            "generic-large-n-as-printed",
            "A long cycle oscillates if the first-order rate falls as 1/(N − j) (N = 64).",
            exactly("oscillating"),
            panel="right panel",
            cause="A slip: the rate must grow as N − j to hold the travel time. As printed, that "
            "time grows as the square of N − j.",
        ),
        Claim(
            "generic-needs-scarcity",
            "The catalyst must be scarce (here it equals the protein).",
            exactly("steady"),
        ),
        Claim(
            "generic-needs-order",
            "The catalyst must bind C0 more tightly than C1 (here the two are swapped).",
            exactly("steady"),
        ),
    ),
    seconds=3,
    tables={"": "the time course at N = 4", "sizes": "the rhythm at each length of the cycle"},
    columns={
        "p": ("modified fraction of the protein: 0 if all is in state 0, 1 if in N", ""),
        **{f"C{state}": (f"protein in state {state}", "µM") for state in (0, 1, 4)},
        "N": ("length of the cycle", ""),
        "growth_rate": ("real part of the steady state's leading eigenvalue", "1/h"),
    },
    alt="Left, sawtooth oscillations of three states. Right, the amplitude against the length of "
    "the cycle: it lasts to the longest only if the rate grows with the length.",
)
