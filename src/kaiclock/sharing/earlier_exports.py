"""Recognise an export that has no manifest, as those of release 1.0.0 have none.

The files vouch for each other: an archive is packed as no other tool packs, it holds its model's
SBML, and a sheet follows from that SBML. An edit to any of them breaks the match.
"""

from importlib import resources

from kaiclock.ownership import digest


def is_released(content: bytes) -> bool:
    """Whether release 1.0.0 exported these very bytes for one of its own models."""
    listing = resources.files("kaiclock.sharing") / "exported_by_1_0.sha256"
    return digest(content) in listing.read_text("utf-8").split()
