"""Profiles that are formed from sheet."""

from .._section import Section
from ._build import MaterialLike, build


def cee(
    *,
    h: float,
    b: float,
    t: float,
    lip: float | None = None,
    r: float | None = None,
    r_inner: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """Cee, with or without lips, open to the right. Its origin is the lower left corner.

    h: height
    b: flange width
    t: wall thickness
    lip: length of each lip
    r: outer corner radius
    r_inner: inner corner radius; r − t by default, or 0
    """
    return build("cee", material, units, h=h, b=b, t=t, lip=lip, r=r, r_inner=r_inner)


def zed(
    *,
    h: float,
    b: float,
    t: float,
    lip: float | None = None,
    r: float | None = None,
    r_inner: float | None = None,
    b_bottom: float | None = None,
    lip_bottom: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """Zed, with or without lips, top flange to the right. Its origin is the middle of the web.

    h: height
    b: flange width
    t: wall thickness
    lip: length of each lip
    r: outer corner radius
    r_inner: inner corner radius; r − t by default, or 0
    b_bottom: width of the bottom flange; b by default
    lip_bottom: length of the bottom lip; lip by default
    """
    return build(
        "zed", material, units, h=h, b=b, t=t, lip=lip, r=r, r_inner=r_inner, b_bottom=b_bottom, lip_bottom=lip_bottom
    )


def hat(
    *,
    h: float,
    b: float,
    t: float,
    brim: float,
    r: float | None = None,
    r_inner: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """Hat, open at the bottom. Its origin is the middle of the base line.

    h: height
    b: width of the crown
    t: wall thickness
    brim: width of each brim beyond the crown
    r: outer corner radius
    r_inner: inner corner radius; r − t by default, or 0
    """
    return build("hat", material, units, h=h, b=b, t=t, brim=brim, r=r, r_inner=r_inner)
