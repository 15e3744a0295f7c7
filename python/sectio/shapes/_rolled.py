"""Rolled and welded profiles."""

from .._section import Section
from ._build import MaterialLike, build


def i_beam(
    *,
    h: float,
    b: float,
    tw: float,
    tf: float,
    r: float | None = None,
    r_toe: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """I with equal, parallel flanges. Its origin is the centre.

    h: height
    b: flange width
    tw: web thickness
    tf: flange thickness
    r: root radius
    r_toe: toe radius
    """
    return build("i-beam", material, units, h=h, b=b, tw=tw, tf=tf, r=r, r_toe=r_toe)


def tapered_i(
    *,
    h: float,
    b: float,
    tw: float,
    tf: float,
    slope: float,
    r: float | None = None,
    r_toe: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """I with tapered flanges. Its origin is the centre.

    h: height
    b: flange width
    tw: web thickness
    tf: flange thickness halfway from web to tip
    slope: slope of the flange's inner face, as 0.14 for 14 %
    r: root radius
    r_toe: toe radius
    """
    return build("tapered-i", material, units, h=h, b=b, tw=tw, tf=tf, slope=slope, r=r, r_toe=r_toe)


def unequal_i(
    *,
    h: float,
    b_top: float,
    b_bottom: float,
    tw: float,
    tf_top: float,
    tf_bottom: float,
    r: float | None = None,
    r_toe: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """I with unequal flanges. Its origin is the web's axis at half height.

    h: height
    b_top: width of the top flange
    b_bottom: width of the bottom flange
    tw: web thickness
    tf_top: thickness of the top flange
    tf_bottom: thickness of the bottom flange
    r: root radius
    r_toe: toe radius
    """
    return build(
        "unequal-i",
        material,
        units,
        h=h,
        b_top=b_top,
        b_bottom=b_bottom,
        tw=tw,
        tf_top=tf_top,
        tf_bottom=tf_bottom,
        r=r,
        r_toe=r_toe,
    )


def channel(
    *,
    h: float,
    b: float,
    tw: float,
    tf: float,
    r: float | None = None,
    r_toe: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """Channel with parallel flanges, open to the right. Its origin is the lower left corner.

    h: height
    b: flange width
    tw: web thickness
    tf: flange thickness
    r: root radius
    r_toe: toe radius
    """
    return build("channel", material, units, h=h, b=b, tw=tw, tf=tf, r=r, r_toe=r_toe)


def tapered_channel(
    *,
    h: float,
    b: float,
    tw: float,
    tf: float,
    slope: float,
    r: float | None = None,
    r_toe: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """Channel with tapered flanges. Its origin is the lower left corner.

    h: height
    b: flange width
    tw: web thickness
    tf: flange thickness halfway from web to tip
    slope: slope of the flange's inner face, as 0.14 for 14 %
    r: root radius
    r_toe: toe radius
    """
    return build("tapered-channel", material, units, h=h, b=b, tw=tw, tf=tf, slope=slope, r=r, r_toe=r_toe)


def tee(
    *,
    h: float,
    b: float,
    tw: float,
    tf: float,
    slope: float | None = None,
    r: float | None = None,
    r_toe: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """Tee with its flange on top. Its origin is the middle of the stem's tip.

    h: height
    b: flange width
    tw: web thickness
    tf: flange thickness halfway from web to tip
    slope: slope of the flange's inner face, as 0.14 for 14 %
    r: root radius
    r_toe: toe radius
    """
    return build("tee", material, units, h=h, b=b, tw=tw, tf=tf, slope=slope, r=r, r_toe=r_toe)


def angle(
    *,
    h: float,
    b: float,
    t: float,
    r: float | None = None,
    r_toe: float | None = None,
    r_heel: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """Angle with legs along +x and +y. Its origin is the heel, at the lower left.

    h: length of the upright leg
    b: length of the level leg
    t: thickness
    r: root radius
    r_toe: toe radius
    r_heel: radius outside the heel
    """
    return build("angle", material, units, h=h, b=b, t=t, r=r, r_toe=r_toe, r_heel=r_heel)


def cruciform(
    *,
    h: float,
    b: float,
    t: float,
    tf: float | None = None,
    r: float | None = None,
    r_toe: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """Cross of two plates. Its origin is the centre.

    h: height
    b: width
    t: thickness of the upright plate
    tf: thickness of the level plate; t by default
    r: root radius
    r_toe: toe radius
    """
    return build("cruciform", material, units, h=h, b=b, t=t, tf=tf, r=r, r_toe=r_toe)


def bulb_flat(
    *,
    h: float,
    t: float,
    c: float,
    r: float,
    r_root: float | None = None,
    material: MaterialLike = None,
    units: str | None = None,
) -> Section:
    """Bulb flat, its bulb at the top right. Its origin is the middle of the base.

    h: height
    t: thickness
    c: how far the bulb stands out from the web
    r: radius of the bulb
    r_root: root radius under the bulb; r by default
    """
    return build("bulb-flat", material, units, h=h, t=t, c=c, r=r, r_root=r_root)
