"""Finding equal records among many in linear time, which sorting cannot do."""

import numpy as np

from stability_wb.common.arrays import Indices

_MIX = 0x9E3779B97F4A7C15


def distinct_columns(words: np.ndarray) -> tuple[Indices, Indices]:
    """Of unsigned 64-bit `words` (k, n): one column of each kind, and the kind of each column."""
    twin = _twins(words, _MIX)
    chosen = np.flatnonzero(twin == np.arange(len(twin), dtype=np.intp))
    kind = np.empty(len(twin), dtype=np.intp)
    kind[chosen] = np.arange(len(chosen), dtype=np.intp)
    return chosen, kind.take(twin)


def _twins(words: np.ndarray, mix: int) -> Indices:
    """For each column, the one that stands for all that equal it.

    Columns share the slots of a table. Those that differ from the slot's holder try again.
    """
    count = words.shape[1]
    slot = np.zeros(count, dtype=np.uint64)
    for row in words:
        slot ^= slot >> np.uint64(29)
        slot += row
        slot *= np.uint64(mix)
    bits = count.bit_length() + 1
    slot >>= np.uint64(64 - bits)
    table = np.empty(1 << bits, dtype=np.int32)
    table[slot.view(np.int64)] = np.arange(count, dtype=np.int32)
    twin = table.take(slot.view(np.int64)).astype(np.intp)
    differs = np.zeros(count, dtype=bool)
    for row in words:
        differs |= row != row.take(twin)
    left = np.flatnonzero(differs)
    if len(left):
        twin[left] = left.take(_twins(words.take(left, axis=1), mix * _MIX % 2**64))
    return twin
