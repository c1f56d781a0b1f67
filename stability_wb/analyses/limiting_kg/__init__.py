"""The KG and GM that the enabled rule sets permit, over draught and trim."""

from stability_wb.analyses.limiting_kg.curves import LimitingKG, LimitRow, limiting_kg
from stability_wb.analyses.limiting_kg.exhibits import (
    limiting_kg_chart,
    limiting_kg_data,
    limiting_kg_exhibits,
    limiting_kg_table,
)

__all__ = [
    "LimitRow",
    "LimitingKG",
    "limiting_kg",
    "limiting_kg_chart",
    "limiting_kg_data",
    "limiting_kg_exhibits",
    "limiting_kg_table",
]
