"""The units that may stand for the metric ones, and how a figure is rounded in them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, Literal, get_args

from stability_wb.common.errors import InputError
from stability_wb.common.text import Measure, Text

System = Literal["metric", "imperial"]

# All exact, by the international yard and pound.
_FOOT, _INCH = 0.3048, 0.0254  # m
_POUND = 0.45359237e-3  # t
_LONG_TON = 2240 * _POUND
_GALLON = 231 * _INCH**3  # m3, the US one
_POUND_FORCE = 1000 * _POUND * 9.80665  # N
_DEGREE = math.pi / 180

_ABBREVIATIONS = {
    ("TPC", "LT/in"): "TPI",
    ("TPC", "lb/in"): "PPI",
    ("MCT", "ft.LT/in"): "MT1",
    ("MCT", "ft.lb/in"): "MT1",
}
_ON_THE_DIGIT = 1e-5  # of the last digit; a limit this near to one is that digit


@dataclass(frozen=True)
class Unit:
    """`size` is in the metric unit that it replaces, than which it takes `fewer` decimals."""

    symbol: str
    size: float = 1.0
    fewer: int = 0
    least: int = 0  # decimals

    def decimals(self, metric: int) -> int:
        """Those that suit it, where the metric unit has so many."""
        return max(metric - self.fewer, self.least)

    def heading(self, metric: Any) -> Any:
        """The name of a quantity, which changes only if it holds its unit, as TPC does."""
        return _ABBREVIATIONS.get((metric, self.symbol), metric)

    def figure(self, value: float, decimals: int) -> float:
        """A metric `value` in this unit. Only a limit is rounded, to its safe side."""
        limit = getattr(value, "bound", "") and self.size != 1
        return self.rounded(value, decimals) if limit else value / self.size

    def rounded(self, value: float, decimals: int) -> float:
        """Likewise, with any other figure rounded to the nearest."""
        found, bound = value / self.size, value.bound if isinstance(value, Measure) else ""
        if not bound or not math.isfinite(found):
            return round(found, decimals)
        sign = 1 if bound == "most" else -1
        digits = sign * math.floor(sign * found * 10**decimals + _ON_THE_DIGIT)
        return Measure(digits / 10**decimals, bound=bound)


@dataclass(frozen=True, eq=False)
class Units:
    """`changes` are by metric unit, and `liquids` are those that differ in a table of tanks."""

    system: System
    small: bool
    changes: Mapping[str, Unit] = field(default_factory=dict)
    liquids: Mapping[str, Unit] = field(default_factory=dict)

    @property
    def imperial(self) -> bool:
        return self.system == "imperial"

    @property
    def for_tanks(self) -> "Units":
        return replace(self, changes={**self.changes, **self.liquids})

    @property
    def length(self) -> float:
        """The metres in the unit of length."""
        return self.unit("m").size

    def unit(self, metric: str) -> Unit:
        """What is printed for `metric`, which may be that itself."""
        return self.changes.get(metric) or Unit(metric)

    def as_printed(self, value: float, unit: str = "m", decimals: int = 3) -> float:
        """The metric value of the very figure that is printed for `value`."""
        shown = self.unit(unit)
        found = shown.rounded(value, shown.decimals(decimals)) * shown.size
        return Measure(found, value.unit, value.bound) if isinstance(value, Measure) else found


_KILOGRAMS = {
    "t": Unit("kg", 1e-3, 4),
    "t.m": Unit("kg.m", 1e-3, 4),
    "t/cm": Unit("kg/cm", 1e-3, 4),
    "t.m/cm": Unit("kg.m/cm", 1e-3, 4),
    "t/m2": Unit("kg/m2", 1e-3, 4),
    "t/m3": Unit("kg/l"),
}
_LITRES = {"m3": Unit("l", 1e-3, 4)}
_FEET = {
    "m": Unit("ft", _FOOT),
    "cm": Unit("in", 100 * _INCH, -1),
    "mm": Unit("in", 1000 * _INCH, -2),
    "m2": Unit("ft2", _FOOT**2, 1),
    "mm2": Unit("in2", (1000 * _INCH) ** 2, -3),
    "m3": Unit("ft3", _FOOT**3, 1),
    "m4": Unit("ft4", _FOOT**4, 2),
    "m.rad": Unit("ft.deg", _FOOT * _DEGREE, 2, 2),
    "m.deg": Unit("ft.deg", _FOOT),
    "m/s": Unit("ft/s", _FOOT),
    "m/s2": Unit("ft/s2", _FOOT),
    "kn/√m": Unit("kn/√ft", _FOOT**-0.5),
    "t/m2": Unit("lb/ft2", _POUND / _FOOT**2, 2),
    "t/m3": Unit("lb/ft3", _POUND / _FOOT**3, 1),
    "m3/t": Unit("ft3/LT", _FOOT**3 / _LONG_TON, 1),
    "kN": Unit("lbf", _POUND_FORCE / 1000, 2),
    "kN.m": Unit("ft.lbf", _FOOT * _POUND_FORCE / 1000, 3),
    "N.m": Unit("ft.lbf", _FOOT * _POUND_FORCE),
    "N.m.rad": Unit("ft.lbf.deg", _FOOT * _POUND_FORCE * _DEGREE, 1),
    "Pa": Unit("lbf/ft2", _POUND_FORCE / _FOOT**2, -2),
    # A boat's report may come in kilograms.
    "kg": Unit("lb", 1000 * _POUND),
    "kg.m": Unit("ft.lb", 1000 * _POUND * _FOOT),
    "kg.m.deg": Unit("ft.lb.deg", 1000 * _POUND * _FOOT),
    "kg/cm": Unit("lb/in", 10 * _POUND / _INCH),
    "kg.m/cm": Unit("ft.lb/in", 10 * _POUND * _FOOT / _INCH),
    "kg/m2": Unit("lb/ft2", 1000 * _POUND / _FOOT**2, -1),
    "kg/l": Unit("lb/ft3", _POUND / _FOOT**3, 1),
    "l": Unit("gal", 1000 * _GALLON, -1),
}
_GALLONS = {
    "m3": Unit("gal", _GALLON, 3),
    "t/m3": Unit("lb/gal", _POUND / _GALLON),
    "kg/l": Unit("lb/gal", _POUND / _GALLON),
}


def _masses(symbol: str, size: float, fewer: int) -> dict[str, Unit]:
    per_inch = size / (100 * _INCH)
    return {
        "t": Unit(symbol, size, fewer),
        "t.m": Unit(f"ft.{symbol}", size * _FOOT, fewer),
        "t/m": Unit(f"{symbol}/ft", size / _FOOT, fewer - 1),
        "t/cm": Unit(f"{symbol}/in", per_inch, fewer),
        "t.m/cm": Unit(f"ft.{symbol}/in", per_inch * _FOOT, fewer + 1),
    }


@cache
def units_of(system: System, small: bool = False) -> Units:
    """Those of a system. `small` ones, kilograms or pounds, suit a boat."""
    if system not in get_args(System):
        raise InputError(
            Text('units is "{units}". Give "metric" or "imperial".', units=str(system))
        )
    if system == "metric":
        return Units(system, small, _KILOGRAMS, _LITRES) if small else Units(system, small)
    masses = _masses("lb", _POUND, 4) if small else _masses("LT", _LONG_TON, 0)
    return Units(system, small, _FEET | masses, _GALLONS)


METRIC = units_of("metric")
METRIC_UNITS = tuple(units_of("imperial").changes)
