"""Tubes and boxes."""

from .._section import Section
from ._build import MaterialLike, build


def tube(*, d: float, t: float, material: MaterialLike = None, units: str | None = None) -> Section:
    """Round tube. Its origin is the centre.

    d: outer diameter
    t: wall thickness
    """
    return build("tube", material, units, d=d, t=t)


def elliptical_tube(
    *, a: float, b: float, t: float, material: MaterialLike = None, units: str | None = None
) -> Section:
    """Tube between two ellipses. Its origin is the centre.

    a: outer semi-axis along x
    b: outer semi-axis along y
    t: wall thickness on the axes
    """
    return build("elliptical-tube", material, units, a=a, b=b, t=t)


def rectangular_tube(
    *,
    h: float,
    b: float,
    t: float,
    r: float | None = None,
    r_inner: float | None = None,
    t_top: float | None = None,
    t_bottom: float | None = None,
    t_left: float | None = None,
    t_right: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """Rectangular tube. Its origin is the centre.

    h: height
    b: width
    t: wall thickness
    r: outer corner radius
    r_inner: inner corner radius; r − t by default, or 0
    t_top: thickness of the top wall; t by default
    t_bottom: thickness of the bottom wall; t by default
    t_left: thickness of the left wall; t by default
    t_right: thickness of the right wall; t by default
    """
    return build(
        "rectangular-tube",
        material,
        units,
        h=h,
        b=b,
        t=t,
        r=r,
        r_inner=r_inner,
        t_top=t_top,
        t_bottom=t_bottom,
        t_left=t_left,
        t_right=t_right,
    )


def polygon_tube(
    *,
    n: int,
    t: float,
    r: float | None = None,
    side: float | None = None,
    r_corner: float | None = None,
    r_inner: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """Tube of a regular polygon. Its origin is the centre.

    n: number of sides
    t: wall thickness
    r: radius to the corners
    side: length of a side, in place of r
    r_corner: outer corner radius
    r_inner: inner corner radius; r_corner − t by default, or 0
    """
    return build("polygon-tube", material, units, n=n, t=t, r=r, side=side, r_corner=r_corner, r_inner=r_inner)


def box_girder(
    *,
    h: float,
    b_top: float,
    tw: float,
    tf_top: float,
    b_bottom: float | None = None,
    tf_bottom: float | None = None,
    overhang: float | None = None,
    r: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """Box girder with upright or leaning webs. Its origin is the middle of the base.

    h: height
    b_top: width over the webs at the top
    tw: web thickness
    tf_top: thickness of the top flange
    b_bottom: width at the bottom; b_top by default
    tf_bottom: thickness of the bottom flange; tf_top by default
    overhang: how far the top flange reaches beyond b_top on each side
    r: radius of the inside corners
    """
    return build(
        "box-girder",
        material,
        units,
        h=h,
        b_top=b_top,
        tw=tw,
        tf_top=tf_top,
        b_bottom=b_bottom,
        tf_bottom=tf_bottom,
        overhang=overhang,
        r=r,
    )
