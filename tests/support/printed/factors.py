"""Judging printed figures by their printed labels, with the factors of NIST SP 811, appendix B."""

import re

from pytest import approx

FT, IN, LB, LT, GAL, LBF, DEG = (
    0.3048,
    0.0254,
    0.4535924,
    1016.047,
    3.785412e-3,
    4.448222,
    0.01745329,
)

# Each label's kind of quantity, and its size in SI units.
METRIC = {
    "m": ("L", 1),
    "cm": ("L", 0.01),
    "mm": ("L", 1e-3),
    "m²": ("A", 1),
    "mm²": ("A", 1e-6),
    "m³": ("V", 1),
    "l": ("V", 1e-3),
    "m⁴": ("I", 1),
    "m/s": ("v", 1),
    "m/s²": ("a", 1),
    "t": ("M", 1e3),
    "kg": ("M", 1),
    "t·m": ("ML", 1e3),
    "kg·m": ("ML", 1),
    "t/cm": ("M/L", 1e5),
    "kg/cm": ("M/L", 100),
    "t/m": ("M/L", 1e3),
    "t·m/cm": ("ML/L", 1e5),
    "kg·m/cm": ("ML/L", 100),
    "kg·m·deg": ("MLr", DEG),
    "t/m²": ("M/A", 1e3),
    "kg/m²": ("M/A", 1),
    "t/m³": ("M/V", 1e3),
    "kg/l": ("M/V", 1e3),
    "m³/t": ("V/M", 1e-3),
    "m·rad": ("Lr", 1),
    "m·deg": ("Lr", DEG),
    "Pa": ("p", 1),
    "kN": ("F", 1e3),
    "kN·m": ("FL", 1e3),
    "N·m": ("FL", 1),
    "N·m·rad": ("FLr", 1),
}
IMPERIAL = {
    "ft": ("L", FT),
    "in": ("L", IN),
    "ft²": ("A", 0.09290304),
    "in²": ("A", 6.4516e-4),
    "ft³": ("V", 0.02831685),
    "gal": ("V", GAL),
    "ft⁴": ("I", 8.630975e-3),
    "ft/s": ("v", FT),
    "ft/s²": ("a", FT),
    "LT": ("M", LT),
    "lb": ("M", LB),
    "ft·LT": ("ML", FT * LT),
    "ft·lb": ("ML", 0.1382550),
    "ft·lb·deg": ("MLr", FT * LB * DEG),
    "LT/in": ("M/L", LT / IN),
    "lb/in": ("M/L", 17.85797),
    "LT/ft": ("M/L", LT / FT),
    "lb/ft": ("M/L", 1.488164),
    "ft·LT/in": ("ML/L", 12 * LT),
    "ft·lb/in": ("ML/L", 12 * LB),
    "lb/ft²": ("M/A", 4.882428),
    "lb/ft³": ("M/V", 16.01846),
    "lb/gal": ("M/V", 119.8264),
    "ft³/LT": ("V/M", 0.02831685 / LT),
    "ft·deg": ("Lr", FT * DEG),
    "lbf/ft²": ("p", 47.88026),
    "lbf": ("F", LBF),
    "ft·lbf": ("FL", 1.355818),
    "ft·lbf·deg": ("FLr", 1.355818 * DEG),
}
LABELS = METRIC | IMPERIAL

_NUMBER = r"\d+(?:[.,]\d+)?(?:e[-+]\d+)?"
_LABEL = "|".join(map(re.escape, sorted(LABELS, key=len, reverse=True)))
# A figure's label may stand at the end of its range or series.
_LATER = rf"(?:(?:[,;]| to| and| a| y| hasta| ×) (?:[xyz] = )?[-+]?{_NUMBER})*"
_FIGURE = re.compile(rf"(?<!MT)({_NUMBER})(?={_LATER} ({_LABEL})(?![\w/·²³])|)")


def factor(before, after):
    """What a figure is to be multiplied by when its label changes so."""
    if before == after:
        return 1.0
    (kind, old), (same, new) = LABELS[before], LABELS[after]
    assert kind == same, (before, after)
    return old / new


def figures(words):
    """The value, the label and the worth of the last digit of each number in a sentence."""
    found = []
    for digits, label in _FIGURE.findall(words):
        mantissa, _, power = digits.replace(",", ".").partition("e")
        last = 10.0 ** (int(power or 0) - len(mantissa.partition(".")[2]))
        found.append((float(digits.replace(",", ".")), label, last))
    return found


def assert_same_quantities(before, after, implied=1.0):
    """Two printed sentences say the same. A figure with no label may change by `implied`."""
    for old, new in zip(figures(before), figures(after), strict=True):
        if old[:2] != new[:2]:
            assert bool(old[1]) == bool(new[1]), (before, after)
            by = factor(old[1], new[1]) if old[1] or new[1] else implied
            assert by != 1 or old[1] != new[1], (before, after)
            assert new[0] == approx(by * old[0], abs=by * old[2] / 2 + new[2]), (before, after)
