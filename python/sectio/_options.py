"""The keyword arguments that the functions share. Each is the command line's option of the same name."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, Literal, TypedDict

from . import _sources
from ._errors import InputError, UsageError
from ._material import Material


class ReadOptions(TypedDict, total=False):
    units: str | None
    to: str | None
    scale: float | None
    layer: str | Iterable[str]
    block: str | Iterable[str]
    part: int | Iterable[int]
    gap: float | None
    material: str | Material | Iterable[str] | Mapping[str, str | Material] | None
    spline: bool
    join: float | None
    wall: float | Literal["drawn"] | None
    view: int | None
    window: Sequence[float] | None
    pick: Sequence[float] | Iterable[Sequence[float]] | _sources.Array | None
    axis: Literal["x", "y", "z"] | Sequence[float] | None
    station: float | None
    grow: float | Sequence[float] | None
    set: Mapping[str, float] | None


class SolveOptions(TypedDict, total=False):
    tol: float
    only: str | Iterable[str]
    about: Sequence[float]
    thermal_break: Mapping[str, float] | None
    span: float | Iterable[float] | None


class StressOptions(ReadOptions, total=False):
    tol: float


class Options(ReadOptions, SolveOptions):
    pass


def listed(value: Any) -> list[Any]:
    """None as nothing, and a single value as a list of one."""
    if value is None:
        return []
    return [value] if isinstance(value, str) or not isinstance(value, Iterable) else list(value)


def names(value: str | Iterable[str] | None) -> list[str]:
    return [name for text in listed(value) for name in text.split(",")]


def check(given: Mapping[str, Any], allowed: type) -> None:
    """Refuses a keyword that the class does not list."""
    for key in given:
        if key not in allowed.__annotations__:
            raise TypeError(f"`{key}` is not an option here; the options are {', '.join(allowed.__annotations__)}")


def reading(given: Mapping[str, Any]) -> dict[str, Any]:
    """Every option of reading, in the form that the native part takes."""
    parts = listed(given.get("part"))
    if any(number < 1 for number in parts):
        raise UsageError("parts are counted from 1; give a higher number")
    view = given.get("view")
    if view is not None and view < 1:
        raise UsageError("views are counted from 1; give a higher number")
    window = None if given.get("window") is None else listed(given["window"])
    if window is not None and len(window) != 4:
        raise UsageError("`window` is not a box; give (x0, y0, x1, y1)")
    picks = listed(given.get("pick"))
    is_one_point = bool(picks) and not isinstance(picks[0], Iterable)
    return {
        **{key: given.get(key) for key in ("units", "to", "scale", "gap", "join", "wall", "station")},
        "axis": ",".join(map(str, listed(given.get("axis")))) or None,
        "grow": ",".join(map(str, listed(given.get("grow")))) or None,
        "set": list((given.get("set") or {}).items()),
        "view": view,
        "window": window,
        "pick": _sources.points([picks] if is_one_point else picks),
        "layer": listed(given.get("layer")),
        "block": listed(given.get("block")),
        "part": parts,
        "material": _materials(given.get("material")),
        "spline": bool(given.get("spline")),
    }


def solving(given: Mapping[str, Any], cut: str | None = None, steps: bool = False) -> dict[str, Any]:
    """Every option of solving, in the form that the native part takes. Results keep it, so it is a plain copy."""
    tol = given.get("tol")
    has_strips = "thermal_break" in given or "span" in given
    return {
        "tol": None if tol is None else float(tol),
        "only": names(given["only"]) if "only" in given else [],
        "about": _axes(given["about"]) if "about" in given else [0, 0, 0],
        "cut": cut,
        "steps": steps,
        "thermal_break": _strips(given.get("thermal_break"), listed(given.get("span"))) if has_strips else None,
    }


def goal(vary: Mapping[str, Sequence[float]], need: str | Iterable[str], least: str) -> dict[str, Any]:
    """A question of sizing, in the form that the native part takes."""
    if any(len(limits) != 2 for limits in vary.values()):
        raise UsageError('`vary` is not a dict of ranges; give it as {"t": (2, 8)}')
    return {"vary": [(name, *limits) for name, limits in vary.items()], "need": listed(need), "least": least}


def _axes(given: Any) -> list[float]:
    about = [float(value) for value in listed(given)] or [0, 0]
    if len(about) not in (2, 3):
        raise UsageError("`about` is not a pair of axes; give (x, y) or (x, y, degrees)")
    return [*about, 0][:3]


def _strips(given: Mapping[str, float] | None, spans: list[float]) -> tuple[str, float, list[float]] | None:
    if given is None and not spans:
        return None
    if not isinstance(given, Mapping) or len(given) != 1:
        raise UsageError('`thermal_break` must name the strips and their stiffness; give it as {"polyamide": 50}')
    ((material, stiffness),) = given.items()
    return material, float(stiffness), [float(span) for span in spans]


def _materials(given: Any) -> list[str]:
    if isinstance(given, Mapping):
        return [f"{layer}={_built_in_name(material)}" for layer, material in given.items()]
    return [_built_in_name(material) for material in listed(given)]


def _built_in_name(material: str | Material) -> str:
    """The readers know materials by name alone."""
    if not isinstance(material, Material):
        return material
    with suppress(InputError):
        if material == Material.named(material.name):
            return material.name
    raise UsageError(
        f"`{material.name}` is not built in, so it cannot be given to a layer or a batch; "
        "make a Section of each layer or input with `material`, and use those"
    )
