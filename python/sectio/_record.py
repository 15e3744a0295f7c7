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
        fields = values.copy()
        for key, record in _nested_records(owner):
            value = fields.get(key)
            if isinstance(value, dict):
                fields[key] = record(value)
            elif isinstance(value, list):
                fields[key] = [record(item) if isinstance(item, dict) else item for item in value]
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
        owner: type = type(self)
        fields = values | {"_svg": svg}
        for key in values.keys() - _hints(owner).keys():
            fields[key] = _without_class(values[key])
        super().__init__(fields)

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
def _hints(owner: type) -> dict[str, Any]:
    return get_type_hints(owner)


@cache
def _nested_records(owner: type) -> list[tuple[str, type[Record]]]:
    """Each field that is annotated as a record, an optional one or a list of them, with that record's class."""

    def record_in(hint: Any) -> type[Record] | None:
        if get_args(hint):
            return next(filter(None, map(record_in, get_args(hint))), None)
        return hint if isinstance(hint, type) and issubclass(hint, Record) else None

    return [(key, record) for key, hint in _hints(owner).items() if (record := record_in(hint))]


def _without_class(value: Any) -> Any:
    """A group that has no class of its own yet still has its keys as attributes."""
    if isinstance(value, list):
        return [_without_class(item) for item in value]
    if isinstance(value, dict):
        return Record({key: _without_class(inner) for key, inner in value.items()})
    return value


def _unwrapped(value: Any) -> Any:
    if isinstance(value, list):
        return [_unwrapped(item) for item in value]
    return value.to_dict() if isinstance(value, Record) else value
