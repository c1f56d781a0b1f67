"""Results as plain data, fit for strict JSON."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from stability_wb.common.text import translate


def plain_data(value: Any, language: str = "en") -> Any:
    """Turn arrays and tuples into lists, translate text, and put None for NaN and infinity."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, str):
        return str(translate(value, language))
    if isinstance(value, Mapping):
        return {str(key): plain_data(item, language) for key, item in value.items()}
    if isinstance(value, Iterable):
        return [plain_data(item, language) for item in value]
    if isinstance(value, float):
        return value + 0.0 if math.isfinite(value) else None  # adding zero turns -0.0 into 0.0
    return value
