import json

import numpy as np
import pytest
import trimesh

from stability_wb.cli import main
from tests.support.ships.hulls import box


class Command:
    """Runs `stability-wb` in this process."""

    def __init__(self, capsys):
        self.capsys = capsys

    def __call__(self, *words):
        status = main([str(word) for word in words])
        return status, *self.capsys.readouterr()

    def json(self, *words, status=0):
        found, out, error = self(*words, "--json")
        assert (found, error) == (status, "")
        data = json.loads(out, parse_constant=pytest.fail)
        assert all(isinstance(warning, str) for warning in data["warnings"])
        return data

    def refusal(self, *words):
        status, out, error = self(*words)
        assert (status, out) == (2, "")
        assert error.count("\n") == 1
        return error


@pytest.fixture
def command(capsys):
    return Command(capsys)


@pytest.fixture
def stl(tmp_path):
    def write(triangles, name="hull.stl"):
        corners = np.reshape(triangles, (-1, 3))
        faces = np.arange(len(corners)).reshape(-1, 3)
        trimesh.Trimesh(corners, faces, process=False).export(tmp_path / name)
        return tmp_path / name

    return write


@pytest.fixture
def barge(stl):
    """60 x 12 x 8 m, which displaces 2952 t at a draught of 4 m, with KM = 5 m."""
    return stl(box())
