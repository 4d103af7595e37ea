"""SI 1.1 and 3.2: chemical potentials, the driven cycle, and the flip rates that energies imply."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.special import logsumexp

from kaiclock.paper import thermodynamics
from kaiclock.paper.claims import CALIBRATION, EXACT, MUCH, Claim, at_most, exactly, identity, near
from kaiclock.paper.figure import Findings, ReportFigure, Tables, Values
from kaiclock.paper.runner import Runner
from kaiclock.paper.thermodynamics import (
    ACTIVE,
    HYDROLYSIS,
    INACTIVE,
    LEVEL,
    LEVELS,
    Conformation,
    neighbour_counts,
)
from kaiclock.plotting import style

_LIMIT = "A limit is never quite reached; 0.01 kT changes a Boltzmann factor by 1%."
_TABLE_DIGITS = "The table has one digit; 0.01 decades is 2%."
_UNEVEN = Conformation(energy=0.7, atp=3, adp=-1.5, phosphate=-5)


def _summed(state: Conformation, p: int) -> float:
    """The chemical potential, term by term."""
    return -float(logsumexp([-state.free_energy(p, n) for n in LEVELS]))


def _potentials(runner: Runner) -> Findings:
    active, inactive = (
        np.array([s.chemical_potential(p) for p in LEVELS]) for s in (ACTIVE, INACTIVE)
    )
    full = runner["full"]
    table_rates = np.array([full.value(f"f{p}") for p in LEVELS])
    unlike, pairs = np.array([neighbour_counts(p) for p in LEVELS]).T
    # With a phosphate worth two interfaces, f is proportional to exp(epsilon * (2p - count)).
    # The SI's gamma of 0.1 sets epsilon, and the table's f3 the prefactor.
    implied = {}
    for name, count in (("interfaces", unlike), ("as_printed", pairs)):
        energy = 2 * np.array(LEVELS) - count
        implied[name] = table_rates[3] * 10.0 ** ((energy - energy[3]) / (energy[4] - energy[3]))
    signs = np.sign((active - inactive).round(9))
    values: Values = {
        "partition-sum": max(
            abs(_summed(s, p) - s.chemical_potential(p))
            for s in (ACTIVE, INACTIVE, _UNEVEN)
            for p in LEVELS
        ),
        "no-spontaneous-phosphorylation": [math.exp(mu[0] - mu[6]) for mu in (active, inactive)],
        "stability-turns-at-three": "active at {}; inactive at {}".format(
            *(", ".join(map(str, np.flatnonzero(signs == s))) for s in (-1, 1))
        ),
        "interface-flip-rates": float(abs(np.log10(implied["interfaces"] / table_rates)).max()),
        "interface-formula": float(abs(np.log10(implied["as_printed"] / table_rates)).max()),
        "active-more-stable": float(table_rates.max() / full.value("b")),
    }
    potentials = pd.DataFrame({"p": LEVELS, "active": active, "inactive": inactive})
    rates = pd.DataFrame({"p": LEVELS, "table": table_rates, **implied})
    return Findings({"": potentials, "flip-rates": rates}, values, [thermodynamics.REMARK])


def _draw_potentials(figure: Figure, tables: Tables) -> None:
    left, right = style.panels(figure, 1, 2)
    for state in ("active", "inactive"):
        left.plot(tables[""]["p"], tables[""][state], "o-", label=state)
    left.set(xlabel=LEVEL, ylabel="chemical potential (kT)", title="Symmetric model")
    rates = tables["flip-rates"]
    right.semilogy(rates["p"], rates["interfaces"], label="counting interfaces, as the text says")
    right.semilogy(rates["p"], rates["as_printed"], "--", label="the formula as printed")
    right.semilogy(rates["p"], rates["table"], "o", color=style.RED, label="the SI's table")
    right.set(xlabel=LEVEL, ylabel="rate of turning inactive (1/h)", title="Full model")
    left.legend()
    right.legend()


def _driven(state: Conformation, p: int) -> float:
    return state.chemical_potential(p) - state.chemical_potential(0) + p * HYDROLYSIS


def _cycle(_: Runner) -> Findings:
    flip, back = (_summed(INACTIVE, p) - _summed(ACTIVE, p) for p in (6, 0))
    up = np.array([_driven(ACTIVE, p) for p in LEVELS])
    down = up[6] + flip + np.array([_summed(INACTIVE, p) - _summed(INACTIVE, 6) for p in LEVELS])
    table = pd.DataFrame(
        {
            "p": LEVELS,
            "active_driven": up,
            "inactive_spontaneous": down,
            "inactive_driven": [back + _driven(INACTIVE, p) for p in LEVELS],
            "active_spontaneous": [up[6] + _summed(ACTIVE, p) - _summed(ACTIVE, 6) for p in LEVELS],
        }
    )
    strong, weak = replace(ACTIVE, atp=12, adp=10), replace(INACTIVE, atp=-12, adp=-10)
    log_k = {
        "T": math.log(thermodynamics.ATP) - strong.atp,
        "D": math.log(thermodynamics.ADP) - strong.adp,
        "P": math.log(thermodynamics.PHOSPHATE) - strong.phosphate,
    }
    transfer = -log_k["T"] + log_k["P"] + log_k["D"] + thermodynamics.STANDARD_HYDROLYSIS
    values: Values = {
        "cycle-runs-downhill": float(np.diff([*up, *down[::-1], down[0] - back]).max()),
        "six-hydrolyses": float((up[6] + flip + 6 * INACTIVE.phosphate - back) / HYDROLYSIS),
        "strong-binding-limit": abs(_driven(strong, 6) - 6 * transfer),
        "weak-binding-limit": abs(_summed(weak, 0) - _summed(weak, 6) - 6 * weak.phosphate),
    }
    return Findings({"": table}, values)


def _draw_cycle(figure: Figure, tables: Tables) -> None:
    axes, table = figure.subplots(), tables[""]
    for column, line, colour in (
        ("active_driven", "o-", style.BLUE),
        ("inactive_spontaneous", "o-", style.ORANGE),
        ("inactive_driven", ":", style.ORANGE),
        ("active_spontaneous", ":", style.BLUE),
    ):
        axes.plot(table["p"], table[column], line, color=colour, label=column.replace("_", ", "))
    for p, start, end in (
        (6, "active_driven", "inactive_spontaneous"),
        (0, "inactive_spontaneous", "active_spontaneous"),
    ):
        axes.annotate("", (p, table[end][p]), (p, table[start][p]), arrowprops={"arrowstyle": "->"})
    style.stated(axes, y=6 * HYDROLYSIS, label="six hydrolyses")
    axes.set(xlabel=LEVEL, ylabel="free energy of the system (kT)")
    figure.legend(loc="outside right center")


CHEMICAL_POTENTIAL = ReportFigure(
    "chemical-potential",
    "Chemical potential of a hexamer",
    "Left: each phosphate costs free energy in both conformations, and more in the active one."
    + thermodynamics.ILLUSTRATIVE
    + " Right: the flip rates that the interface model gives the full model.",
    _potentials,
    _draw_potentials,
    models=("full",),
    place=1,
    section="1.1, 3.2",
    claims=(
        identity(
            "partition-sum",
            "Summing the partition function over bound nucleotides gives the SI's closed form "
            "(largest error).",
            at_most(1e-9, "kT"),
            threshold=EXACT,
            models=(),
        ),
        identity(
            "no-spontaneous-phosphorylation",
            "Without hydrolysis, the odds of full phosphorylation are next to nothing in either "
            "state.",
            at_most(1e-6),
            CALIBRATION,
            threshold="The SI says “essentially zero”; we ask for one in a million.",
            models=(),
        ),
        identity(
            "stability-turns-at-three",
            "In the symmetric model the active state is the more stable below level 3, and the "
            "inactive above.",
            exactly("active at 0, 1, 2; inactive at 4, 5, 6"),
            CALIBRATION,
            models=(),
        ),
        identity(
            "interface-flip-rates",
            "A cost for each interface between unlike neighbours gives the table's flip rates, "
            "tenfold higher at both ends (largest gap between the two sets of rates, in powers of "
            "ten).",
            at_most(0.01, "decades"),
            threshold=_TABLE_DIGITS,
        ),
        Claim(
            "interface-formula",
            "The printed free-energy formula gives the table's flip rates (largest gap between the "
            "two sets of rates, in powers of ten).",
            at_most(0.01, "decades"),
            panel="right panel",
            cause="The formula sums over pairs of phosphorylated neighbours, where the text counts "
            "interfaces. That lowers the rates at both ends instead of raising them. The table "
            "follows the text.",
            threshold=_TABLE_DIGITS,
        ),
        identity(
            "active-more-stable",
            "In the full model the back flip is much faster than any forward flip (rate of the "
            "fastest flip to the inactive state, over that of the flip back).",
            at_most(0.1),
            threshold=MUCH,
        ),
    ),
    tables={"": "the chemical potentials", "flip-rates": "the rates of turning inactive"},
    columns={
        "p": thermodynamics.LEVEL_COLUMN,
        "active": ("chemical potential of the active hexamer", "kT"),
        "inactive": ("chemical potential of the inactive hexamer", "kT"),
        "table": ("flip rate in the SI's table", "1/h"),
        "interfaces": ("flip rate if interfaces are counted, as the SI's text says", "1/h"),
        "as_printed": ("flip rate by the SI's formula as printed", "1/h"),
    },
    alt="Left, two rising lines that cross at level 3. Right, flip rates that climb tenfold a "
    "level: the table's points lie on the line for interfaces, and off the printed formula at both "
    "ends.",
)

FREE_ENERGY_CYCLE = ReportFigure(
    "free-energy-cycle",
    "The driven cycle",
    "Solid lines are the path: hydrolysis drives phosphorylation of the active hexamer, it "
    "flips (arrow), loses its phosphates unaided, and flips back. Dotted lines are the paths "
    "not taken." + thermodynamics.ILLUSTRATIVE,
    _cycle,
    _draw_cycle,
    models=(),
    place=2,
    section="1.1",
    claims=(
        identity(
            "cycle-runs-downhill",
            "Every step of the driven cycle lowers the free energy (largest change).",
            at_most(0, "kT"),
            CALIBRATION,
            threshold="Zero divides downhill from uphill.",
        ),
        identity(
            "six-hydrolyses",
            "The four stages of a cycle add up to six ATP hydrolyses.",
            near(6, 0.01),
            threshold=EXACT,
        ),
        identity(
            "strong-binding-limit",
            "With strong binding, driven phosphorylation is six phosphotransfers, whatever the "
            "concentrations (error).",
            at_most(0.01, "kT"),
            threshold=_LIMIT,
        ),
        identity(
            "weak-binding-limit",
            "With weak binding, dephosphorylation changes the free energy by 6 kT ln([Pi]/K) "
            "(error).",
            at_most(0.01, "kT"),
            threshold=_LIMIT,
        ),
    ),
    tables={"": "the free energy of the system along each path, from the active level 0"},
    columns={
        "p": thermodynamics.LEVEL_COLUMN,
        "active_driven": ("active, phosphorylated by hydrolysis of ATP", "kT"),
        "inactive_spontaneous": ("inactive, losing its phosphates unaided", "kT"),
        "inactive_driven": ("inactive, phosphorylated by hydrolysis of ATP", "kT"),
        "active_spontaneous": ("active, losing its phosphates unaided", "kT"),
    },
    alt="Free energy against phosphorylation level. The path runs downhill from level 0 to 6, "
    "drops at the flip, and runs downhill back to 0, ending six hydrolyses lower.",
)
