"""Tables of offsets in either layout, against the closed form of a wedge-ended barge."""

import numpy as np
import pytest

from stability_wb.common.errors import InputError
from stability_wb.geometry import load_hull
from stability_wb.geometry.files.offsets import read_offsets
from stability_wb.hydrostatics import hydrostatic_table

# Half-breadths of 2.5 m at the bottom and 4.5 m at the deck, which taper to nothing from x = 20.
VOLUME = 28 * 20 + 28 * 10 / 2
POINTS = "x,y,z\n0,2.5,0\n0,4.5,4\n20,2.5,0\n20,4.5,4\n30,0,0\n30,0,4\n"
GRID = "x,0,2,4\n0,2.5,3.5,4.5\n20,2.5,3.5,4.5\n30,0,0,0\n"


def hull_of(tmp_path, text, encoding="utf-8", **options):
    path = tmp_path / "offsets.csv"
    path.write_bytes(text.encode(encoding))
    return load_hull(path, **options)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        POINTS,
        GRID,
        "Cartilla de trazado\n\nSección (m);Semimanga (m);Altura (m)\n"
        + POINTS[6:].replace(",", ";").replace(".", ",").replace("\n", "\r\n\r\n"),
        "Z [mm]\tX [mm]\tY [mm]\n4000\t0\t4500\n0\t0\t2500\n0\t30000\t0\n4000\t30000\t0\n"
        "0\t20000\t2500\n4000\t20000\t4500\n",
        "Half-breadths in metres\nWaterline;0;20;30\n4;4,5;4,5;0\n0;2,5;2,5;0\n",
    ],
)
def test_either_layout_gives_the_hull_with_an_open_deck(tmp_path, text, encoding):
    hull = hull_of(tmp_path, text, encoding)
    assert hull.volume == pytest.approx(VOLUME, rel=1e-5)
    assert hull.flooding_line[:, 2] == pytest.approx(4)
    assert {finding.kind for finding in hull.findings} == {"offsets", "open-deck"}


def test_sections_that_end_on_the_centreplane_have_a_deck(tmp_path):
    hull = hull_of(tmp_path, "x,y,z\n0,3,0\n0,3,4\n0,0,4.5\n20,3,0\n20,3,4\n20,0,4.5\n")
    assert hull.volume == pytest.approx(20 * 25.5)
    assert not len(hull.flooding_line)


def test_fine_offsets_of_a_wigley_hull_approach_its_closed_form(tmp_path):
    x, z = np.linspace(0, 100, 41), np.linspace(0, 6.25, 21)
    y = 5 * np.outer(1 - (x / 50 - 1) ** 2, 1 - (1 - z / 6.25) ** 2)
    rows = [",".join(map(str, row)) for row in np.column_stack([x, y]).round(6)]
    hull = hull_of(tmp_path, "\n".join(["x," + ",".join(map(str, z)), *rows]))
    # The trapezoidal rule loses 1/n^2 of a whole parabola, and 1/(4 n^2) of half of one.
    expected = 4 / 9 * 100 * 10 * 6.25 * (1 - 1 / 40**2) * (1 - 1 / (4 * 20**2))
    assert hydrostatic_table(hull, [6.25])[0].volume == pytest.approx(expected, rel=2e-5)


def test_a_cut_away_forefoot_and_stern_may_be_left_empty(tmp_path):
    hull = hull_of(tmp_path, "x,0,2,4\n0,,3,3\n10,3,3,3\n20,3,3,3\n30,-,3,3\n")
    assert hull.volume == pytest.approx(6 * (30 * 4 - 20))


def test_the_sections_are_kept_for_lofting(tmp_path):
    hull_of(tmp_path, POINTS)
    sections = read_offsets(tmp_path / "offsets.csv").sections
    assert sections[1].tolist() == [[20, 0, 0], [20, 2.5, 0], [20, 4.5, 4]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (POINTS.replace("20,4.5", "20,-4.5"), "row 5: the half-breadth is negative"),
        (POINTS.replace("20,4.5", "20,4.5?x"), "row 5"),
        ("station,y,z\n0,2,0\n0,2,4\n1,2,0\n1,2,4\n", "number its stations"),
        (GRID.replace("20,2.5,3.5", "20,2.5,"), "x = 20, z = 2"),
        ("x,y,z\n0,2,0\n0,2,4\n", "at least two stations"),
    ],
)
def test_doubtful_offsets_are_refused_with_the_place(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        hull_of(tmp_path, text)


@pytest.mark.parametrize("station", ["3,0 4,8 4,5", "3,0 4,8 3.5,4.5", "3,2 0,0 4,1 2,0.5 4,8"])
def test_a_point_out_of_its_turn_is_refused(tmp_path, station):
    rows = [f"{x},{point}" for x in (0, 30) for point in station.split()]
    with pytest.raises(InputError, match="out of order"):
        hull_of(tmp_path, "\n".join(["x,y,z", *rows]))
