"""The shapes of the library, each as a function that gives a `Section`.

>>> from sectio import shapes
>>> beam = shapes.i_beam(h=300, b=150, tw=7.1, tf=10.7, r=15, material="s355", units="mm")

Dimensions are given by keyword. One that is left out is 0, unless its line says otherwise. Angles are in degrees.
"""

from ._curved import (
    arc,
    circle,
    ellipse,
    half_ellipse,
    half_parabola,
    quarter_circle,
    quarter_ellipse,
    ring,
    sector,
    segment,
    semicircle,
    spandrel,
)
from ._formed import cee, hat, zed
from ._hollow import box_girder, elliptical_tube, polygon_tube, rectangular_tube, tube
from ._pbarl import pbarl
from ._rolled import angle, bulb_flat, channel, cruciform, i_beam, tapered_channel, tapered_i, tee, unequal_i
from ._straight import isosceles_triangle, polygon, rectangle, right_triangle, trapezoid, triangle

__all__ = [
    "angle",
    "arc",
    "box_girder",
    "bulb_flat",
    "cee",
    "channel",
    "circle",
    "cruciform",
    "ellipse",
    "elliptical_tube",
    "half_ellipse",
    "half_parabola",
    "hat",
    "i_beam",
    "isosceles_triangle",
    "pbarl",
    "polygon",
    "polygon_tube",
    "quarter_circle",
    "quarter_ellipse",
    "rectangle",
    "rectangular_tube",
    "right_triangle",
    "ring",
    "sector",
    "segment",
    "semicircle",
    "spandrel",
    "tapered_channel",
    "tapered_i",
    "tee",
    "trapezoid",
    "triangle",
    "tube",
    "unequal_i",
    "zed",
]
