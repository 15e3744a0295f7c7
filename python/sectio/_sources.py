"""From what Python users hold to what the native readers take: a path or a name, a file's bytes, or points."""

import json
import math
import os
from array import array
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Protocol, TypeAlias

from ._errors import InputError


class Geometry(Protocol):
    @property
    def __geo_interface__(self) -> Any: ...


class Array(Protocol):
    def tolist(self) -> Any: ...


FileLike: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]
SectionLike: TypeAlias = FileLike | Geometry | Array | Sequence[Sequence[float]]
Source: TypeAlias = str | bytes | dict[str, bytes]


def section_source(section: SectionLike) -> Source:
    if isinstance(section, (str, os.PathLike)):
        return os.fsdecode(section)
    shape = getattr(section, "__geo_interface__", section)
    if isinstance(shape, Mapping):
        return to_json({"parts": list(_parts(shape))} if "type" in shape else shape)
    return {"points": points(section)}


def to_json(document: Mapping[str, Any]) -> bytes:
    try:
        return json.dumps(document, default=_plain, allow_nan=False).encode()
    except ValueError as error:
        raise InputError(f"the input cannot be read ({error}); check it for NaN and infinity") from None


def _plain(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"a {type(value).__name__} cannot stand in a section or a body; use numbers, text, lists and dicts")


def points(given: Any) -> bytes:
    """The x and y of each point in turn, as doubles."""
    numbers = _from_buffer(given) or _from_rows(given)
    if not all(map(math.isfinite, numbers)):
        raise InputError("a point is NaN or infinite; give finite numbers")
    return numbers.tobytes()


def _from_buffer(given: Any) -> "array[float] | None":
    """The numbers of an array that holds two columns of doubles."""
    # The buffer of a masked array would give its masked numbers too.
    if hasattr(given, "mask"):
        return None
    try:
        view = memoryview(given)
    except (TypeError, ValueError):
        return None
    has_pairs = view.shape is not None and view.shape[1:] == (2,)
    return array("d", view.tobytes()) if has_pairs and view.format == "d" else None


def _from_rows(given: Any) -> "array[float]":
    try:
        rows = [[float(value) for value in row] for row in given]
    except (TypeError, ValueError):
        raise TypeError(f"this {type(given).__name__} does not hold (x, y) points; give a list of pairs") from None
    if any(len(row) != 2 for row in rows):
        # A third column could be z or a bulge.
        raise InputError("each point must be (x, y); drop z, or give bulges in the `outline` of a section dict")
    return array("d", (value for row in rows for value in row))


def _parts(shape: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """The polygons of GeoJSON, as the parts of a section file."""
    match shape:
        case {"type": "Polygon", "coordinates": [_, *_] as rings}:
            if len({tuple(point[2:3]) for ring in rings for point in ring}) > 1:
                raise InputError("the polygon's z varies; draw it in a plane of constant z")
            outline, *holes = ([point[:2] for point in ring] for ring in rings)
            yield {"outline": outline, "holes": holes}
        case {"type": "MultiPolygon", "coordinates": polygons}:
            for rings in polygons:
                yield from _parts({"type": "Polygon", "coordinates": rings})
        case {"type": "LinearRing" | "LineString", "coordinates": [first, *_, last] as ring} if first == last:
            yield from _parts({"type": "Polygon", "coordinates": [ring]})
        case {"type": "Feature", "geometry": {"type": _} as geometry}:
            yield from _parts(geometry)
        case {"geometries": members} | {"features": members}:
            for member in members:
                yield from _parts(member)
        case _:
            raise InputError(f"this {shape.get('type')} encloses no area; give a polygon or a closed ring")
