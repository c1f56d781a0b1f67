"""The KG and GM that the enabled rule sets permit, over draught and trim."""

from stability_wb.analyses.limiting_kg.curves import LimitingKG, LimitTable, limiting_kg
from stability_wb.analyses.limiting_kg.exhibits.charts import limiting_kg_chart
from stability_wb.analyses.limiting_kg.exhibits.data import limiting_kg_data
from stability_wb.analyses.limiting_kg.exhibits.tables import (
    limiting_kg_exhibits,
    limiting_kg_table,
    limiting_kg_tables,
)
from stability_wb.analyses.limiting_kg.rows import LimitRow

__all__ = [
    "LimitRow",
    "LimitTable",
    "LimitingKG",
    "limiting_kg",
    "limiting_kg_chart",
    "limiting_kg_data",
    "limiting_kg_exhibits",
    "limiting_kg_table",
    "limiting_kg_tables",
]
