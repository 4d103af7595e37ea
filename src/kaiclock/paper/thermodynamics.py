"""The statistical mechanics of one hexamer (SI 1.1, 1.2 and 3.2), in log space and units of kT.

The SI gives no energies: those here are ours, and illustrative. They are symmetric as the SI asks.
The monomer energies are equal, nucleotides favour the active state by 8 kT each, and a phosphate
favours the inactive one by as much.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import logsumexp

N = 6


@dataclass(frozen=True)
class Conformation:
    """A monomer's energy, and ln(concentration / dissociation constant) for each ligand."""

    energy: float
    atp: float
    adp: float
    phosphate: float

    def log_z(self, p: int, q: int, r: int) -> float:
        """ln Z with p phosphates, q ATP and r ADP."""
        ways = math.comb(N - p, q) * math.comb(p, r)
        return math.log(ways) - N * self.energy + q * self.atp + r * self.adp + p * self.phosphate

    def chemical_potential(self, p: int) -> float:
        """-ln Z, summed over nucleotides in closed form."""
        bare, loaded = np.logaddexp(0, self.atp), self.phosphate + np.logaddexp(0, self.adp)
        return float(N * self.energy - (N - p) * bare - p * loaded)

    def free_energy(self, p: int, n: int) -> float:
        """-ln Z with n nucleotides of either kind."""
        terms = [self.log_z(p, n - r, r) for r in range(max(0, n - N + p), min(p, n) + 1)]
        return -float(logsumexp(terms))

    def occupancy(self, p: int) -> float:
        """The mean number of nucleotides bound."""
        mu = self.chemical_potential(p)
        return sum(n * math.exp(mu - self.free_energy(p, n)) for n in range(N + 1))


def barriers(active: Conformation, inactive: Conformation, p: int) -> tuple[float, float]:
    """Out of the active state with 6 nucleotides, and the inactive with none, via n = p."""
    return (
        active.free_energy(p, p) - active.free_energy(p, N),
        inactive.free_energy(p, p) - inactive.free_energy(p, 0),
    )


def neighbour_counts(p: int) -> tuple[int, int]:
    """On a ring filled in sequence: the unlike neighbours, and the pairs both phosphorylated."""
    ring = np.arange(N) < p
    return int((ring != np.roll(ring, 1)).sum()), int((ring & np.roll(ring, 1)).sum())


ACTIVE = Conformation(energy=0, atp=4, adp=4, phosphate=-14)
INACTIVE = Conformation(energy=0, atp=-4, adp=-4, phosphate=-6)
ATP, ADP, PHOSPHATE = 1e-3, 1e-4, 1e-3  # molar
STANDARD_HYDROLYSIS = -12.0
HYDROLYSIS = STANDARD_HYDROLYSIS + math.log(ADP * PHOSPHATE / ATP)

LEVELS = range(7)
ILLUSTRATIVE = " The SI gives no energies, so these are illustrative."
ENERGY = "free energy (kT)"
LEVEL = "phosphorylation level"
LEVEL_COLUMN = ("phosphorylation level: the number of phosphates on the hexamer", "")
REMARK = (
    f"Chosen by us, as ln(concentration / dissociation constant): nucleotides {ACTIVE.atp:g} when "
    f"active and {INACTIVE.atp:g} when inactive, phosphate {ACTIVE.phosphate:g} and "
    f"{INACTIVE.phosphate:g}. One hydrolysis yields {-HYDROLYSIS:.1f} kT."
)
