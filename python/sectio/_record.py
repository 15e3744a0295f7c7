"""JSON objects whose keys are attributes."""

import json
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, get_args, get_type_hints

from ._errors import UsageError


class Record:
    """A read-only part of a result. A field that the JSON leaves out is None."""

    def __init__(self, values: dict[str, Any]) -> None:
        owner: type = type(self)
        plain = _plain_fields(owner)
        fields = values.copy()
        if not plain.issuperset(values):
            classes = _record_classes(owner)
            for key in values.keys() - plain:
                # A group that has no class of its own yet still has its keys as attributes.
                fields[key] = _wrapped(values[key], classes.get(key, Record))
        object.__setattr__(self, "__dict__", fields)

    def to_dict(self) -> dict[str, Any]:
        """The same as the command line's JSON."""
        return {key: _unwrapped(value) for key, value in self._fields()}

    def to_row(self) -> dict[str, Any]:
        """One flat dict with the dotted keys of a batch table: `pandas.DataFrame(r.to_row() for r in results)`."""
        row: dict[str, Any] = {}
        for key, value in self._fields():
            if isinstance(value, Record):
                row.update({f"{key}.{inner}": cell for inner, cell in value.to_row().items()})
            elif key == "warnings":
                row[key] = " | ".join(f"{warning.code}: {warning}" for warning in value) or None
            else:
                row[key] = _unwrapped(value)
        return row

    def _json(self) -> str:
        return json.dumps(self.to_dict())

    def _fields(self) -> Iterator[tuple[str, Any]]:
        return ((key, value) for key, value in vars(self).items() if not key.startswith("_"))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a result cannot be changed; use to_dict() for a copy that can")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self.to_dict() == other.to_dict()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{key}={value!r}' for key, value in self._fields())})"


class Drawn(Record):
    """A result with a drawing, which is made when it is first asked for."""

    _svg: str | Callable[[], str] | None

    def __init__(self, values: dict[str, Any], svg: str | Callable[[], str] | None) -> None:
        super().__init__(values | {"_svg": svg})

    def to_svg(self) -> str:
        """The drawing, as the text of an SVG file."""
        drawing = self._svg
        if drawing is None:
            raise UsageError("nothing was drawn; give `show` a field")
        text = drawing if isinstance(drawing, str) else drawing()
        vars(self)["_svg"] = text
        return text

    def _repr_svg_(self) -> str | None:
        return None if self._svg is None else self.to_svg()


@cache
def _record_classes(owner: type) -> dict[str, type[Record] | None]:
    """Each annotated field, with its class if it is a record, an optional one or a list of them."""

    def record_in(hint: Any) -> type[Record] | None:
        if get_args(hint):
            return next(filter(None, map(record_in, get_args(hint))), None)
        return hint if isinstance(hint, type) and issubclass(hint, Record) else None

    return {key: record_in(hint) for key, hint in get_type_hints(owner).items()}


@cache
def _plain_fields(owner: type) -> frozenset[str]:
    """The annotated fields that hold no record, which most are."""
    return frozenset(key for key, record in _record_classes(owner).items() if record is None)


def _wrapped(value: Any, record: type[Record] | None) -> Any:
    if record is None:
        return value
    if isinstance(value, list):
        return [_wrapped(item, record) for item in value]
    return record(value) if isinstance(value, dict) else value


def _unwrapped(value: Any) -> Any:
    if isinstance(value, list):
        return [_unwrapped(item) for item in value]
    return value.to_dict() if isinstance(value, Record) else value
