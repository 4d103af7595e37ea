"""Time `boundaries` beside a grid of plain runs. Exits 1 if the grid's edge is off the curve."""

import sys

import numpy as np
from timing import baseline, ours

RANGES, SIDE = {"A_T": (0.02, 0.9), "B_T": (0.01, 1.74)}, 40
ABOVE_FOLDS = 0.9  # µM of B_T: from there on the Hopf curve alone bounds the rhythm


def main() -> int:
    own = ours("boundaries full" + "".join(f" --vary {n}={a}:{b}" for n, (a, b) in RANGES.items()))
    kaia, kaib = (np.linspace(*ends, SIDE) for ends in RANGES.values())
    grid = baseline("roadrunner_loop", [{"A_T": a, "B_T": b} for b in kaib for a in kaia])
    hopf = own.table.query("kind == 'hopf'")
    misses = []
    for b, row in zip(kaib, np.isfinite(grid.numbers).reshape(SIDE, SIDE), strict=True):
        edges = sorted(
            one.A_T + (two.A_T - one.A_T) * (b - one.B_T) / (two.B_T - one.B_T)
            for _, curve in hopf.groupby("curve")
            for (_, one), (_, two) in zip(curve.iterrows(), curve[1:].iterrows(), strict=False)
            if (one.B_T - b) * (two.B_T - b) < 0
        )
        if b > ABOVE_FOLDS and edges:
            misses += list(abs(kaia[row][[0, -1]] - edges))
    cell = kaia[1] - kaia[0]
    print(
        f"`boundaries` takes {own.seconds:.1f} s, and a {SIDE} by {SIDE} grid of plain runs "
        f"{grid.seconds:.0f} s: {grid.seconds / own.seconds:.0f} times as long. The grid's "
        f"{len(misses)} edges lie up to {max(misses):.3f} µM from the Hopf curve, and its cell is "
        f"{cell:.3f} µM."
    )
    return int(max(misses) > 1.5 * cell)


if __name__ == "__main__":
    sys.exit(main())
