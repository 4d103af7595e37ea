"""The SI's rate equations and constants, transcribed from the paper and not from models/.

The misprinted indices are put right as docs/errata.md lists them. Each function takes the state
and the constants by id, and gives each rate of change by id.
"""

import numpy as np
from scipy.optimize import brentq


def by_level(stem, values):
    return {f"{stem}{i}": value for i, value in enumerate(values)}


MOLAR = 1e-6
PRINTED = {
    "A_T": 0.58, "B_T": 1.75, "C_T": 0.58, "k_ps": 0.025, "k_dps": 0.4, "k_pf": 1, "b": 100,
    "r_ps": 1, "r_dps": 1, "k_Af": 1.72e6 * MOLAR, "k_Bf": 2.97e12 * MOLAR**2, "k_Bb": 100,
    "k_Sf": 2.97e18 * MOLAR**2, "k_Sb": 100,
    **by_level("f", [1e-5, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 10]),
    **by_level("k_Ab", [10, 30, 90, 270, 810, 2430, 7290]),
    **by_level("w_Bf", [0.01, 1, 1, 1, 1, 1, 1]),
    **by_level("w_Bb", [10, 1, 1, 1, 1, 1, 1]),
    **by_level("w_Sf", [0, 1, 100, 100, 1, 0, 0]),
}  # fmt: skip


def levels(values, stem, count=7):
    return np.array([values[f"{stem}{i}"] if i < count else 0 for i in range(7)], float)


def up(flux):
    """The change at each level when `flux[i]` goes from level i to i + 1."""
    return np.r_[0, flux[:6]] - np.r_[flux[:6], 0]


def down(flux):
    return np.r_[flux[1:], 0] - np.r_[0, flux[1:]]


def allosteric(x, q):
    c, t = levels(x, "C"), levels(x, "I")
    flip = levels(q, "f") * c - levels(q, "b") * t
    return by_level("C", up(q["k_ps"] * c) - flip) | by_level("I", down(q["k_dps"] * t) + flip)


def _minimal_flips(x, q):
    return np.r_[-q["b0"] * x["I0"], np.zeros(5), q["f6"] * x["C6"]]


def minimal(x, q):
    c, ac, t = levels(x, "C"), levels(x, "AC", 6), levels(x, "I")
    bind = np.r_[(q["k_Af"] * x["A"] * c - levels(q, "k_Ab", 6) * ac)[:6], 0]
    made, flip = q["k_pf"] * ac, _minimal_flips(x, q)
    return (
        by_level("C", np.r_[0, made[:6]] - bind - flip)
        | by_level("AC", (bind - made)[:6])
        | by_level("I", down(q["k_dps"] * t) + flip)
        | {"A": (made - bind).sum()}
    )


def minimal_reduced(x, q):
    c, a, flip = levels(x, "C"), x["A"], _minimal_flips(x, q)
    k = levels(q, "k_Ab", 6) / q["k_Af"]
    return by_level("C", up(q["k_pf"] * a / (k + a) * c) - flip) | by_level(
        "I", down(q["k_dps"] * levels(x, "I")) + flip
    )


def generic(x, q):
    a = x["A"]
    rates = [q[f"k_cat{i}"] * a / (q[f"K{i}"] + a) if i < 2 else q["k_ps"] for i in range(5)]
    flux = rates * levels(x, "C", 5)[:5]
    return by_level("C", np.roll(flux, 1) - flux)


def _inactive(y, q):
    return up(q["r_ps"] * q["k_ps"] * y) + down(q["r_dps"] * q["k_dps"] * y)


def full(x, q):
    c, ac, t, bc, abc = (levels(x, stem) for stem in ("C", "AC", "I", "BC", "ABC"))
    bind = q["k_Af"] * x["A"] * c - levels(q, "k_Ab") * ac
    made = np.r_[q["k_pf"] * ac[:6], 0]
    flip = levels(q, "f") * c - q["b"] * t
    b = q["k_Bf"] * levels(q, "w_Bf") * x["B"] ** 2 * t - q["k_Bb"] * levels(q, "w_Bb") * bc
    s = q["k_Sf"] * levels(q, "w_Sf") * x["A"] ** 2 * bc - q["k_Sb"] * abc
    return (
        by_level("C", up(q["k_ps"] * c) + down(q["k_dps"] * c) + np.r_[0, made[:6]] - flip - bind)
        | by_level("AC", bind - made)
        | by_level("I", _inactive(t, q) + flip - b)
        | by_level("BC", _inactive(bc, q) + b - s)
        | by_level("ABC", _inactive(abc, q) + s)
        | {"A": (made - bind - 2 * s).sum(), "B": -2 * b.sum()}
    )


def _sequestering(a, q):
    odds = q["k_Sf"] * levels(q, "w_Sf") * a**2 / q["k_Sb"]
    return odds / (1 + odds), 1 / (1 + odds)


def reduced(x, q):
    c, t, bc, a = levels(x, "C"), levels(x, "I"), levels(x, "BCt"), x["A"]
    k = levels(q, "k_Ab") / q["k_Af"]
    ps, dps = (q["k_ps"] * k + q["k_pf"] * a) / (k + a), k * q["k_dps"] / (k + a)
    flip = levels(q, "f") * k / (k + a) * c - q["b"] * t
    off = q["k_Bb"] * levels(q, "w_Bb") * _sequestering(a, q)[1] * bc
    b = q["k_Bf"] * levels(q, "w_Bf") * x["B"] ** 2 * t - off
    return (
        by_level("C", up(ps * c) + down(dps * c) - flip)
        | by_level("I", _inactive(t, q) + flip - b)
        | by_level("BCt", _inactive(bc, q) + b)
        | {"B": -2 * b.sum()}
    )


def all_kaia(name, a, x, q):
    """Free plus bound KaiA in an equilibrated model, if `a` is free."""
    if name == "generic":
        return a + sum(a * x[f"C{i}"] / (q[f"K{i}"] + a) for i in (0, 1))
    count = 7 if name == "reduced" else 6
    total = a + sum(a * x[f"C{i}"] / (q[f"k_Ab{i}"] / q["k_Af"] + a) for i in range(count))
    return total + (2 * _sequestering(a, q)[0] @ levels(x, "BCt") if name == "reduced" else 0)


def free_kaia(name, x, q):
    return np.exp(brentq(lambda u: all_kaia(name, np.exp(u), x, q) - q["A_T"], -80, 10))


def phosphoforms(name, kaia=1.3, atp=1):
    """The two later models, in monomers, as a function of time and (U, T, D, S, DB, SB)."""
    k0 = np.array([0, 0, 0, 0, 0.21, 0, 0.31, 0.11])
    ka, binding = {
        "rust2007": ([0.479077, 0.212923, 0.505692, 0.0532308, 0.0798462, 0.173, -0.319385, -0.133077], 0),  # noqa: E501
        "phong2013": ([0.479, 0.213, 0.5057, 0.0532, 0.0798, 0.173, -0.32, -0.13], 0.133),
    }[name]  # fmt: skip

    def rates(_, x):
        u, t, d, s, db, sb = x
        a = max(0, kaia - (0.1 * db + 5 * sb if binding else 2 * s))
        k = (k0 + np.array(ka) * a / (0.43 + a)) * np.repeat([atp, 1], 4)
        ut, td, sd, us, tu, dt, ds, su = k
        return [
            tu * t + su * (s + sb) - (ut + us) * u,
            ut * u + dt * (d + db) - (tu + td) * t,
            td * t + sd * s - (dt + ds + binding) * d,
            us * u + ds * d - (su + sd + binding) * s,
            binding * d + sd * sb - (dt + ds) * db,
            binding * s + ds * db - (su + sd) * sb,
        ]

    return rates
