"""SI 3.3: the period when binding and flipping change, as they might with temperature."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from kaiclock.model.model import Model, symbols
from kaiclock.paper.claims import Claim, at_least, at_most
from kaiclock.paper.figure import Findings, PaperFigure, Sources, Tables, cases
from kaiclock.rhythms.settling import settle
from kaiclock.sharing.scenarios import SEED

_NEARLY_ALL = (
    "The SI says “very robust”. We ask that nine changes in ten keep the "
    "period within 10%, about two hours."
)
_ROBUST = "The SI says “very robust”; 5% of the period is about an hour."
_SPAN = 5.0
_SAMPLES = 60
_RELEASE = [f"k_Ab{i}" for i in range(7)]
_FLIPS = [*(f"f{i}" for i in range(7)), "b"]
_BINDING = ["k_Af", *_RELEASE, "k_Bf", "k_Bb", "k_Sf", "k_Sb"]


def _period(model: Model, factors: dict[str, float]) -> float:
    return settle(
        model.with_values({name: model.value(name) * f for name, f in factors.items()})
    ).period


def _dissociation(factor: float) -> dict[str, float]:
    """The SI's recipe. Its K for sequestration is the root of k_Sb / k_Sf."""
    return {
        **dict.fromkeys(_RELEASE, factor),
        "k_Sb": factor**2,
        "k_Bf": factor**-0.5,
        "k_Bb": factor**0.5,
    }


def _compute(sources: Sources) -> Findings:
    model = sources["reduced"]
    base, names = _period(model, {}), [*_BINDING, *_FLIPS]
    factors = np.geomspace(1 / _SPAN, _SPAN, 21)
    groups = pd.DataFrame(
        [("dissociation constants", f, _period(model, _dissociation(f))) for f in factors]
        + [("flip rates", f, _period(model, dict.fromkeys(_FLIPS, f))) for f in factors],
        columns=["case", "factor", "period"],
    )
    singles = pd.DataFrame(
        [(name, f, _period(model, {name: f})) for name in names for f in (1 / _SPAN, _SPAN)],
        columns=["constant", "factor", "period"],
    )
    singles["name"] = [symbols(model).constants[name].name for name in singles["constant"]]
    draws = _SPAN ** np.random.default_rng(SEED).uniform(-1, 1, (_SAMPLES, len(names)))
    random = pd.DataFrame(draws, columns=names)
    random["period"] = [_period(model, dict(zip(names, row, strict=True))) for row in draws]
    unbound = model.with_values(w_Bf0=0)
    random["period_without_level_zero"] = [
        _period(unbound, dict(zip(names, row, strict=True))) for row in draws
    ]

    def shift(periods: "pd.Series[float] | list[float]") -> list[float]:
        return list(100 * abs(np.array(periods) / base - 1))

    binding, flips = cases(groups).values()
    lost = singles[~(np.array(shift(singles["period"])) <= 10)]
    return Findings(
        {"": groups, "one-at-a-time": singles, "random": random},
        {
            "robust-to-binding": shift(binding["period"]),
            "robust-to-flips": shift(flips["period"]),
            "delta-does-not-matter": shift([_period(model, dict.fromkeys(_FLIPS[:-1], 2))]),
            "robust-one-at-a-time": float(100 * (1 - len(lost) / len(singles))),
            "robust-at-random": float(100 * np.mean(np.array(shift(random["period"])) <= 10)),
            "random-without-level-zero": float(
                100 * random["period_without_level_zero"].notna().mean()
            ),
            "phosphorylation-rates-matter": shift(
                [_period(model, {"k_pf": 1.2, "k_ps": 1.2, "k_dps": 1.2})]
            ),
        },
        [
            f"The period spans {binding['period'].min():.1f} to {binding['period'].max():.1f} h "
            "for the dissociation "
            f"constants and {flips['period'].min():.1f} to {flips['period'].max():.1f} h for the "
            "flip rates.",
            f"Of {_SAMPLES} random sets, {random['period'].isna().sum()} have no rhythm. Single "
            "changes that move the period by over 10% or end it: "
            f"{', '.join(f'{c} × {f:g}' for c, f, *_ in lost.to_numpy()) or 'none'}.",
        ],
    )


def _draw(figure: Figure, tables: Tables) -> None:
    grid = figure.add_gridspec(2, 2)
    groups, random, singles = (
        figure.add_subplot(place) for place in (grid[0, 0], grid[1, 0], grid[:, 1])
    )
    for case, rows in cases(tables[""]).items():
        groups.semilogx(rows["factor"], rows["period"], label=case)
    groups.set(xlabel="factor on the constants", ylabel="period (h)", title="By the SI's recipe")
    groups.margins(y=1)
    groups.set_xticks([0.2, 0.5, 1, 2, 5], ["0.2", "0.5", "1", "2", "5"])
    groups.minorticks_off()
    groups.legend()
    random.hist(tables["random"]["period"].dropna(), bins=15)
    random.set(xlabel="period (h)", ylabel="number of random sets", title="All at random")
    for (factor, rows), marker in zip(tables["one-at-a-time"].groupby("factor"), "v^", strict=True):
        (marks,) = singles.plot(rows["period"], rows["name"], marker, label=f"× {factor:g}")
        for name in rows["name"][rows["period"].isna()]:
            singles.annotate(
                f"× {factor:g}: no rhythm", (0.02, name), xycoords=("axes fraction", "data"),
                va="center", fontsize=9, color=marks.get_color(),
            )  # fmt: skip
    singles.set(xlabel="period (h)", title="One at a time")
    singles.invert_yaxis()
    singles.grid(axis="y", color="0.92")
    singles.legend(loc="upper right", frameon=True)


FIGURES = [
    PaperFigure(
        "temperature",
        11,
        "3.3",
        "Robustness of the period",
        "Binding constants and flip rates from a fifth to five times their values, in the reduced "
        "model, which the paper used. The rates of (de)phosphorylation stay fixed, as the SI "
        "assumes they do when temperature changes.",
        ("reduced",),
        (
            Claim(
                "robust-to-binding",
                "The period hardly depends on the dissociation constants (change over a 25-fold "
                "range).",
                at_most(5, "%"),
                threshold=_ROBUST,
            ),
            Claim(
                "robust-to-flips",
                "The period hardly depends on the flip rates (change over a 25-fold range).",
                at_most(5, "%"),
                threshold=_ROBUST,
            ),
            Claim(
                "delta-does-not-matter",
                "The text's δ of 2 /h and the table's 1 /h give the same clock (change of period).",
                at_most(5, "%"),
                threshold=_ROBUST,
            ),
            Claim(
                "robust-one-at-a-time",
                "The clock is robust to each binding and flip constant alone (changes that keep "
                "the period within 10%).",
                at_least(90, "%"),
                threshold=_NEARLY_ALL,
            ),
            Claim(
                "robust-at-random",
                "The clock is robust to all binding and flip constants changed at random (sets "
                "that keep the period within 10%).",
                at_least(90, "%"),
                cause="The SI gives no range or criterion for this test, and ours is harsh: twenty "
                "constants move at once. Some sets shift the period further. Most that lose the "
                "rhythm let KaiB hold unphosphorylated KaiC inactive, as the next claim shows.",
                threshold=_NEARLY_ALL,
            ),
            Claim(
                "random-without-level-zero",
                "The random sets of constants keep a rhythm if KaiB cannot bind level 0 (share "
                "that do).",
                at_least(90, "%"),
                ours=True,
                threshold="Nine in ten, as in the claim before.",
            ),
            Claim(
                "phosphorylation-rates-matter",
                "The rates of (de)phosphorylation are not free (change of period when they rise by "
                "20%).",
                at_least(10, "%"),
                threshold="Twice the 5% that we call robust.",
            ),
        ),
        _compute,
        _draw,
        (9, 5.8),
        seconds=4,
        tables=("one-at-a-time", "random"),
        alt="Three panels of the period: nearly flat as groups of constants change, "
        "spread over some hours when all change at random, and within about two "
        "hours when one changes at a time.",
    )
]
