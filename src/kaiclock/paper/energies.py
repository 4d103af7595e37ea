"""The energies behind the free-energy figures. The SI gives none: these are ours, and illustrative.

They are symmetric as the SI asks. The monomer energies are equal, nucleotides favour the active
state by 8 kT each, and a phosphate favours the inactive one by as much.
"""

import math

from kaiclock.paper.thermodynamics import Conformation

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
