"""What a document object can calculate. An entry in `_DECLARED` is all that a new one needs.

Nothing in this package touches a document, so any of it may run off the main thread.
"""

from stability_wb.host.analyses import (
    damage,
    hull,
    loading,
    operation,
    strength,
    subdivision,
    verdicts,
)
from stability_wb.host.analyses.doubts import doubting
from stability_wb.host.analyses.kind import AnalysisKind, Case, Needs, Output, Result
from stability_wb.host.analyses.loading import CONDITION

_DECLARED = {
    "verdict": verdicts.VERDICT,
    "criteria": verdicts.CRITERIA,
    "hydrostatics": hull.HYDROSTATICS,
    "cross_curves": hull.CROSS_CURVES,
    "gz": loading.GZ,
    "dynamic_stability": loading.DYNAMIC_STABILITY,
    "sections": hull.SECTIONS,
    "tank_tables": loading.TANK_TABLES,
    "hold_tables": loading.HOLD_TABLES,
    "grain": loading.GRAIN,
    "lightship": loading.LIGHTSHIP,
    "strength": strength.STRENGTH,
    "damage": damage.DAMAGE,
    "floodable_length": damage.FLOODABLE_LENGTH,
    "docking": operation.DOCKING,
    "grounding": operation.GROUNDING,
    "load_lines": hull.LOAD_LINES,
    "subdivision": subdivision.SUBDIVISION,
    "limiting_kg": verdicts.LIMITING_KG,
    "design_category": verdicts.DESIGN_CATEGORY,
    "guidance": operation.GUIDANCE,
    "limitations": operation.LIMITATIONS,
    "simplified_guidance": operation.SIMPLIFIED_GUIDANCE,
    "rao": operation.RAO,
    "simulation": operation.SIMULATION,
    "hull_check": hull.HULL_CHECK,
    "booklet": verdicts.BOOKLET,
}
KINDS = {key: doubting(kind) for key, kind in _DECLARED.items()}

__all__ = ["CONDITION", "KINDS", "AnalysisKind", "Case", "Needs", "Output", "Result"]
