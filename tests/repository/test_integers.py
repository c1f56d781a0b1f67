"""Integer arrays are as wide on Windows, where numpy 1 takes 32 bits unless it is told."""

import re
import subprocess
import sys

from tests.support.freecad_profile import REPOSITORY
from tests.support.sources import MODULES

# More than 65 536 vertices, so that the number of an edge needs more than 32 bits.
_LARGE_OPEN_HULL = """
import tests.support.narrow_integers
import numpy as np
from stability_wb.geometry import Body
from tests.support.ships import hulls, spoiling

assert eval("np.cumsum(np.arange(3) > 0)", {"np": np, "__name__": "stability_wb"}).itemsize == 4
whole = hulls.round_bilge(frames=400, girth=90)
mended = Body.from_triangles(spoiling.open_deck(whole, None))
assert abs(mended.volume / Body.from_triangles(whole).volume - 1) < 1e-4
"""


def test_no_array_is_given_the_platform_s_own_integer():
    bare = re.compile(r"astype\(int\b|dtype=int\b|np\.int_\b")
    assert [name for name, path in MODULES.items() if bare.search(path.read_text("utf-8"))] == []


def test_a_large_hull_is_repaired_with_32_bit_defaults():
    subprocess.run([sys.executable, "-c", _LARGE_OPEN_HULL], cwd=REPOSITORY, check=True)
