"""Imitates numpy 1 on Windows, whose default integer has 32 bits, for the product's own calls.

Load it with `pytest -p tests.support.narrow_integers`. It cannot reach the methods of arrays, so
`tests/repository` forbids `astype(int)` instead.
"""

import sys
from functools import wraps

import numpy as np

_FROM_PYTHON = ("arange", "array", "asarray", "full", "repeat", "tile", "concatenate", "append")
_ACCUMULATING = ("cumsum", "cumprod", "sum", "prod")
# The arguments whose type the result takes; otherwise the first.
_DECIDING = {"arange": slice(0), "append": slice(2), "full": slice(1, 2), "where": slice(1, 3)}


def _is_wide(value):
    """Whether a 64-bit integer of numpy's own is in it, which is as wide on Windows."""
    if isinstance(value, list | tuple):
        return any(map(_is_wide, value))
    dtype = getattr(value, "dtype", None)
    return dtype is not None and dtype.kind in "iu" and dtype.itemsize == 8


def _narrowed(function, deciding):
    @wraps(function)
    def narrow(*given, **named):
        result = function(*given, **named)
        if getattr(result, "dtype", None) != np.int64:
            return result
        ours = sys._getframe(1).f_globals.get("__name__", "").startswith("stability_wb")
        types = [one for one in (*given, named.get("dtype")) if isinstance(one, type | np.dtype)]
        typed = any(one is not int for one in types)
        return (
            result.astype(np.int32) if ours and not (typed or _is_wide(given[deciding])) else result
        )

    return narrow


for _name in (*_FROM_PYTHON, *_ACCUMULATING, "where", "indices", "zeros", "ones", "empty"):
    setattr(np, _name, _narrowed(getattr(np, _name), _DECIDING.get(_name, slice(1))))
