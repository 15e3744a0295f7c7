"""Takes results from the native part, and issues their warnings."""

import inspect
import warnings
from collections.abc import Iterable
from typing import Any, TypeAlias

from ._errors import SectioWarning
from .results.notice import Notice

Document: TypeAlias = tuple[dict[str, Any], list[list[dict[str, Any]]]]
"""The values of a result, and the cures of each of its warnings."""


def values_of(document: Document, warned: str | None = None) -> dict[str, Any]:
    """`warned` is the key of the part that has the warnings, if they are not at the top."""
    values, cures = document
    for warning, own in zip((values[warned] if warned else values)["warnings"], cures, strict=True):
        warning["_cures"] = own
    return values


def notices_of(document: Document) -> list[Notice]:
    return [Notice(values) for values in values_of(document)["warnings"]]


def issue(name: str, notices: Iterable[Notice]) -> None:
    for notice in notices:
        warning = SectioWarning(f"{name}: {notice}", code=notice.code, at=notice.at, cures=notice.cures)
        warnings.warn(warning, stacklevel=_level_of_caller())


def _level_of_caller() -> int:
    """The `stacklevel` at which `issue` names the first line outside this package."""
    level = 0
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == __package__:
        level += 1
        frame = frame.f_back
    return level
