"""Reading a ship again and again as it is edited: only what has changed is read anew."""

from collections.abc import Mapping
from typing import Any

from stability_wb.common.caching import Cache
from stability_wb.host.document.reading import Reader
from stability_wb.host.document.tree import ANALYSIS
from stability_wb.host.following import positions
from stability_wb.host.results.fingerprint import Fingerprints

_ships: Cache[dict[str, Any]] = Cache(9)  # few, since each holds a hull
_others: Cache[dict[str, Any]] = Cache(2000)


class CachingReader(Reader):
    """Keeps what it has read under its fingerprint. Make a new one after any change."""

    def __init__(self, ship: Any, prints: Fingerprints) -> None:
        super().__init__(ship)
        self._prints = prints
        named = (*ship.Tanks, *ship.Holds, *ship.SharedWeights)  # what a condition refers to
        self._named = tuple((each.Name, getattr(each, "Title", "")) for each in named)

    def inputs(self, obj: Any, given: Mapping[str, Any] | None = None) -> dict[str, Any]:
        read = super().inputs
        if given is not None:
            return _ships.get(self._prints.of_values(obj, given), lambda: read(obj, given))
        if obj.StabilityType.startswith(ANALYSIS):
            return read(obj)
        listed = self.frames if positions.tables(obj) else None  # a list that is moved uses them
        key = (self._prints.own(obj), self.frame, tuple(self.shift.values()), self._named, listed)
        return _others.get(key, lambda: read(obj))
