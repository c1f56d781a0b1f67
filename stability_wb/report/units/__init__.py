"""Results in the reader's units. All is worked out and stored metric, and converted to be printed.

A figure and its label change together or not at all. Whatever cannot be converted with certainty
stays metric, under its metric label.
"""

from stability_wb.report.units.blocks import converted, fitting
from stability_wb.report.units.systems import METRIC, System, Units, units_of

__all__ = ["METRIC", "System", "Units", "converted", "fitting", "units_of"]
