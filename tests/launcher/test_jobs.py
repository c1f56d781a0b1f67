"""Calls into a second, real FreeCAD process."""

import FreeCAD
import pytest

from stability_wb.common.errors import InputError
from stability_wb.launcher.jobs import call_in_freecad


def test_a_call_returns_its_result_from_freecad():
    assert call_in_freecad("FreeCAD:Version")[:3] == FreeCAD.Version()[:3]


def test_bad_input_comes_back_as_the_same_error(tmp_path):
    with pytest.raises(InputError, match='no example "ketch"'):
        call_in_freecad("stability_wb.examples:write_example", "ketch", folder=tmp_path)


def test_a_fault_is_not_taken_for_bad_input():
    with pytest.raises(RuntimeError, match="ZeroDivisionError"):
        call_in_freecad("operator:truediv", 1, 0)
