"""The cross-sections of Nastran's PBARL and PBEAML cards."""

from .._section import Section
from ._build import MaterialLike, build


def pbarl(kind: str, *dims: float, material: MaterialLike = None, units: str | None = None) -> Section:
    """One by its type, such as "BOX", and its dimensions from DIM1 on. Its origin is the middle of its box."""
    return build(f"pbarl-{kind}", material, units, **{f"dim{number}": dim for number, dim in enumerate(dims, 1)})
